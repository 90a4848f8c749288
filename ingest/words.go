package ingest

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// fold keeps only letters and digits, in lower case, so that "Defects found"
// and defects_found are one name.
func fold(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, plain(name))
}

// plain turns full-width letters, no-break spaces and the like into ordinary ones.
func plain(s string) string {
	if isASCII(s) {
		return s
	}
	return norm.NFKC.String(s)
}

// isBlank recognises the ways in which programs and people write "no value".
func isBlank(cell string) bool {
	switch cell {
	case "", "-", "--", "–", "—", "?", `\N`, "NULL", "null", "(null)", "NaN", "nan", "NaT", "None", "N/A", "n/a", "#N/A", "#NV":
		return true
	}
	return false
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isPrintableASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

func hasDigit(s string) bool {
	for i := range len(s) {
		if isDigit(s[i]) {
			return true
		}
	}
	return false
}

// flagOf reads a tick box.
func flagOf(cell string) (set, ok bool) {
	switch strings.ToLower(plain(cell)) {
	case "1", "x", "y", "yes", "true", "t", "j", "ja", "wahr", "vrai", "oui":
		return true, true
	case "", "0", "n", "no", "false", "f", "nein", "falsch", "faux", "non":
		return false, true
	}
	if n, err := parseNumber(plain(cell), 0); err == nil {
		return n != 0, n == 0 || math.Abs(n) == 1
	}
	return false, isBlank(cell)
}

// clip makes a value from a file fit for a message: short, and with nothing
// that a terminal would act on.
func clip(s string) string { return printable(shorten(s)) }

// shorten returns a copy of s, or of its start if it is long.
func shorten(s string) string {
	const most = 80
	if utf8.RuneCountInString(s) > most {
		return string([]rune(s)[:most]) + "…"
	}
	return strings.Clone(s)
}

// printable spells out control characters.
func printable(s string) string {
	var out strings.Builder
	for _, c := range s {
		if unicode.IsPrint(c) {
			out.WriteRune(c)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(c), "'"))
		}
	}
	return out.String()
}

func quote(s string) string { return `"` + clip(s) + `"` }

// list quotes the first few of some names.
func list(names []string) string {
	const most = 30
	var quoted []string
	for _, name := range names {
		if name != "" {
			quoted = append(quoted, quote(name))
		}
	}
	if len(quoted) > most {
		quoted = append(quoted[:most], fmt.Sprintf("and %d more", len(quoted)-most))
	}
	return strings.Join(quoted, ", ")
}

// count writes "1 row" or "2 rows".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
