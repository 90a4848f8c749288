package terms

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// gap stands in a phrase for other words, such as an asset's id.
const gap = "*"

// piece finds the parts of a phrase that a text must hold as they are, and its gaps.
var piece = regexp.MustCompile(`[\pL\pM]+|\p{Nd}+|\*`)

// Pattern returns a regular expression that finds any of some words or phrases, whole and
// in any letter case. Spaces and punctuation within a phrase are optional, so "o ring"
// finds "O-ring" and "oring", and a * stands for other words. With no words it finds nothing.
func Pattern(words []string) string {
	// Phrases with the same boundaries share them, to keep the pattern short.
	var boundaries [][2]string
	bodies := map[[2]string][]string{}
	for _, word := range words {
		pieces := piece.FindAllString(strings.Trim(spell(norm.NFC.String(word)), gap+" "), -1)
		if !slices.ContainsFunc(pieces, func(p string) bool { return p != gap }) {
			continue
		}
		ends := [2]string{boundary(pieces[0]), boundary(pieces[len(pieces)-1])}
		if bodies[ends] == nil {
			boundaries = append(boundaries, ends)
		}
		body := joinPieces(slices.CompactFunc(pieces, func(a, b string) bool { return a == gap && b == gap }))
		if !slices.Contains(bodies[ends], body) {
			bodies[ends] = append(bodies[ends], body)
		}
	}
	if boundaries == nil {
		return `[^\s\S]`
	}
	var choices []string
	for _, ends := range boundaries {
		choice := "(" + strings.Join(bodies[ends], "|") + ")"
		if ends[0] != "" {
			choice = "(^|" + ends[0] + ")" + choice
		}
		if ends[1] != "" {
			choice += "(" + ends[1] + "|$)"
		}
		choices = append(choices, choice)
	}
	return "(?i)" + strings.Join(choices, "|")
}

func joinPieces(pieces []string) string {
	body := pieces[0]
	for i := 1; i < len(pieces); i++ {
		before, next := pieces[i-1], pieces[i]
		switch {
		case next == gap:
			body += boundary(before) + ".*"
		case before == gap:
			body += boundary(next) + next
		case isNumber(before) || isNumber(next):
			body += `[^\pL\d]*` + next
		default:
			body += `\PL*` + next
		}
	}
	return body
}

// boundary is the class of the characters that may stand beside a piece. Go's \b would
// take any letter outside ASCII for one.
func boundary(piece string) string {
	switch {
	case piece == gap || strings.ContainsFunc(piece, isUnspaced):
		return ""
	case isNumber(piece):
		return `\P{Nd}`
	case unicode.In([]rune(piece)[0], unicode.Latin, unicode.Cyrillic, unicode.Greek):
		return `\PL`
	}
	// Other scripts write vowels as marks, which are part of the word.
	return `[^\pL\pM]`
}

// prefilter returns a quick test that the caseless form of every text that matches passes.
func prefilter(words []string) func(text string) bool {
	var phrases [][]string
	for _, word := range words {
		phrases = append(phrases, piece.FindAllString(strings.ReplaceAll(caseless(word), gap, " "), -1))
	}
	return func(text string) bool {
		lacks := func(piece string) bool { return !strings.Contains(text, piece) }
		return slices.ContainsFunc(phrases, func(pieces []string) bool { return !slices.ContainsFunc(pieces, lacks) })
	}
}

var (
	bodyOfPattern = regexp.MustCompile(`\(\^\|[^()]*\)\(([^()]*)\)`)
	spacing       = regexp.MustCompile(`(\\PL|\[[^\]]*\]|\.)[*+]\??`)
)

// WordsOf returns the words that a [Pattern] finds, for people to read, or nil for another regular expression.
func WordsOf(pattern string) (words []string) {
	for _, body := range bodyOfPattern.FindAllStringSubmatch(pattern, -1) {
		words = append(words, strings.Split(spacing.ReplaceAllString(body[1], " "), "|")...)
	}
	return words
}
