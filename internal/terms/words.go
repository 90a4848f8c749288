package terms

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// word is one word of a text.
type word struct {
	spelling string
	// term is the same for all the spellings of a word.
	term string
	role role
	// pause is true after punctuation that ends a phrase.
	pause bool
	// coded is true for letters that touch digits, as in p101.
	coded bool
}

// line is a text as words.
type line struct {
	words []word
	rows  int
}

// wordsRead is how far into a text its subject is looked for.
const wordsRead = 24

const unspaced = `\p{Han}\p{Hiragana}\p{Katakana}ー\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}`

// token finds a date, a run of a script without spaces, initials such as a/c, or a word.
var token = regexp.MustCompile(strings.NewReplacer("LETTER", `[^\PL`+unspaced+`]`).Replace(
	`\d+(?:[-/.:]\d+){2,}|\d{1,3}[,.]000|[\p{Katakana}ー]+|\p{Hiragana}+|\p{Han}+|[\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}]+|` +
		`[a-z](?:[/.][a-z])+\b|(?:LETTER|[\pM\p{Nd}])+(?:['’][st]\b)?`))

// measure finds a number that is written against its unit or its code, as in 250hr or pm500.
var measure = regexp.MustCompile(`^(\pL*)(\d+)(\pL*)$`)

func isUnspaced(c rune) bool {
	return c >= 0xE00 && unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
}

func isNumber(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return !unicode.IsDigit(c) })
}

// spell lowers the case, but for the Turkish İ, which (?i)i would not match.
func spell(text string) string {
	return strings.Map(func(c rune) rune {
		if c == 'İ' {
			return c
		}
		return unicode.ToLower(c)
	}, text)
}

// caseless goes by way of capitals, since σ and ς share one.
func caseless(text string) string { return strings.ToLower(strings.ToUpper(text)) }

// fold drops letter case, accents and punctuation.
func fold(spelling string) string {
	return strings.Map(func(c rune) rune {
		isAccent := c >= 0x300 && c <= 0x36F
		if isAccent || unicode.IsPunct(c) {
			return -1
		}
		return c
	}, norm.NFKD.String(strings.ReplaceAll(caseless(spelling), "ß", "ss")))
}

// read splits texts into words, each with its term and role. One text alone tells nothing.
func read(texts []Text) (lines []line, language string) {
	seen := map[string]bool{}
	for _, t := range sample(texts) {
		lines = append(lines, line{split(spell(t.Text)), t.Rows})
		seen[caseless(t.Text)] = true
	}
	if len(seen) < 2 {
		return nil, ""
	}
	segment(lines)
	known, language := lexiconFor(lines)
	joinCompounds(lines, known)
	joinSpellings(lines, known)
	assignRoles(lines, known)
	return lines, language
}

func split(text string) (words []word) {
	end := 0
	for _, at := range token.FindAllStringIndex(text, wordsRead) {
		between := text[end:at[0]]
		pause := strings.ContainsAny(between, ",;:()&、。，\n") || strings.Contains(between, " -")
		end = at[1]
		spellings := []string{text[at[0]:end]}
		parts := measure.FindStringSubmatch(spellings[0])
		if parts != nil && (parts[1] == "" || parts[3] == "") {
			spellings = parts[1:]
		}
		for _, spelling := range spellings {
			if fold(spelling) != "" {
				words = append(words, word{spelling: spelling, term: fold(spelling), pause: pause, coded: len(spellings) > 1})
				pause = false
			}
		}
	}
	return words
}

// phrase writes words as they were spelt.
func phrase(words []word) string {
	text := ""
	for i, w := range words {
		together := i == 0 || strings.ContainsFunc(words[i-1].spelling, isUnspaced) && strings.ContainsFunc(w.spelling, isUnspaced)
		if !together {
			text += " "
		}
		text += w.spelling
	}
	return text
}
