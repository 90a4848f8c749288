package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fold keeps only letters and digits, in lower case, so that "Defects found"
// and defects_found are one name.
func Fold(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, Normalise(name))
}

// Normalise turns full-width letters, no-break spaces and the like into ordinary ones.
func Normalise(s string) string {
	if IsASCII(s) {
		return s
	}
	return norm.NFKC.String(s)
}

// IsBlank recognises the ways in which programs and people write "no value".
func IsBlank(cell string) bool {
	switch cell {
	case "", "-", "--", "–", "—", "?", `\N`, "NULL", "null", "(null)", "NaN", "nan", "NaT", "None", "N/A", "n/a", "#N/A", "#NV", "#N/D", "#N/B":
		return true
	}
	return false
}

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return c >= '0' && c <= '9' }

// IsPrintableASCII reports whether s has only ASCII and no control characters.
func IsPrintableASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

// HasDigit reports whether s holds an ASCII digit.
func HasDigit(s string) bool {
	for i := range len(s) {
		if IsDigit(s[i]) {
			return true
		}
	}
	return false
}

// ParseBool reads a tick box.
func ParseBool(cell string) (set, ok bool) {
	switch strings.ToLower(Normalise(cell)) {
	case "1", "x", "y", "yes", "true", "t", "j", "ja", "wahr", "vrai", "oui", "sí", "si", "sim", "verdadero", "verdadeiro":
		return true, true
	case "", "0", "n", "no", "false", "f", "nein", "falsch", "faux", "non", "não", "nao", "falso":
		return false, true
	}
	if n, err := ParseNumber(Normalise(cell), 0); err == nil {
		return n != 0, n == 0 || math.Abs(n) == 1
	}
	return false, IsBlank(cell)
}

// Clip makes a value from a file fit for a message: short, and with nothing
// that a terminal would act on.
func Clip(s string) string { return Escaped(Shorten(s)) }

// Shorten returns a copy of s, or of its start if it is long.
func Shorten(s string) string {
	const most = 80
	if utf8.RuneCountInString(s) > most {
		return string([]rune(s)[:most]) + "…"
	}
	return strings.Clone(s)
}

// Escaped spells out control characters.
func Escaped(s string) string {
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

// Quote is [Clip] within quotes.
func Quote(s string) string { return `"` + Clip(s) + `"` }

// List quotes the first few of some names.
func List(names []string) string {
	const mostBytes = 500
	var quoted []string
	size, more := 0, 0
	for _, name := range names {
		switch {
		case name == "":
		case size > mostBytes:
			more++
		default:
			quoted = append(quoted, Quote(name))
			size += len(Quote(name)) + len(", ")
		}
	}
	if more > 0 {
		quoted = append(quoted, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(quoted, ", ")
}

// Uncalculated stands for a formula that was saved without its value.
const Uncalculated = "#UNCALCULATED"

// errorValue has the form of #REF!, #SPILL! and #NAME? in any language, of
// LibreOffice's Err:502, and of the marks that fill a column that is too narrow.
var errorValue = regexp.MustCompile(`^(#[¡¿]?\p{Lu}[\p{Lu}/_0 ]+[!?]|#GETTING_DATA|Err:5\d\d|##+)$`)

// IsError recognises what a spreadsheet shows in place of a value.
func IsError(cell string) bool {
	return len(cell) > 1 && (cell[0] == '#' || cell[0] == 'E' && cell[1] == 'r') && (cell == Uncalculated || errorValue.MatchString(cell))
}

// IsASCII reports whether s has only ASCII bytes.
func IsASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
