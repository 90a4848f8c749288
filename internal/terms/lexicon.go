package terms

import (
	_ "embed"
	"strings"
	"unicode"
)

//go:embed lexicon.txt
var lexiconText string

// lexicon gives the role of listed words, and of stems, which end in a hyphen.
type lexicon map[string]role

var roleNames = map[string]role{"work": work, "place": place, "filler": filler, "period": period, "unit": unit, "date": id}

func (x lexicon) roleOf(term string) role {
	if r, ok := x[term]; ok {
		return r
	}
	// Japanese writes its particles and endings in hiragana.
	if !strings.ContainsFunc(term, func(c rune) bool { return !unicode.In(c, unicode.Hiragana, unicode.Mn) }) {
		return filler
	}
	for end := len(term); end > 2; end-- {
		if r, ok := x[term[:end]+"-"]; ok {
			return r
		}
	}
	return noun
}

// lexiconFor joins the lists of the languages that the lines are in, and names the chief
// one, if any. Other lists would do harm: "links" is a position in German and a part in English.
func lexiconFor(lines []line) (joined lexicon, chief string) {
	languages := map[string]lexicon{}
	for entry := range strings.Lines(lexiconText) {
		fields := strings.Fields(entry)
		if len(fields) < 3 || fields[0] == "#" {
			continue
		}
		if languages[fields[0]] == nil {
			languages[fields[0]] = lexicon{}
		}
		for _, term := range fields[2:] {
			languages[fields[0]][term] = roleNames[fields[1]]
		}
	}
	hits := counts{}
	for term, n := range termCounts(lines) {
		for language, x := range languages {
			// Short words are shared by too many languages to tell them apart.
			if len(term) > 3 && x.roleOf(term) != noun && isAlphabetic(term) {
				hits[language] += n
			}
		}
	}
	ranked := hits.ranked()
	// Any language borrows a few words.
	if len(ranked) == 0 || hits[ranked[0]]*5 < len(lines) {
		return nil, ""
	}
	joined = lexicon{}
	for _, language := range ranked {
		if hits[language]*4 < hits[ranked[0]] {
			break
		}
		for term, r := range languages[language] {
			if joined[term] == noun {
				joined[term] = r
			}
		}
	}
	return joined, ranked[0]
}
