package sheet

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/currency"
)

// The ways in which a number may fail to be read.
var (
	errNotNumber = errors.New("not a number")
	ErrAmbiguous = errors.New("the decimal mark is not settled")
	ErrOtherMark = errors.New("written with the other decimal mark")
)

// largest is beyond any cost, count or duration.
const largest = 1e15

// ParseNumber reads digits with a sign and marks. mark is the decimal mark, or 0
// if that is not known.
func ParseNumber(text string, mark byte) (float64, error) {
	if mark != 0 {
		n, ok := numberWith(text, mark)
		if ok {
			return n, nil
		}
		if _, ok := numberWith(text, otherMark(mark)); ok {
			return 0, ErrOtherMark
		}
		return 0, errNotNumber
	}
	withPoint, pointFits := numberWith(text, '.')
	withComma, commaFits := numberWith(text, ',')
	switch {
	case pointFits && commaFits && withPoint != withComma:
		return 0, ErrAmbiguous
	case pointFits:
		return withPoint, nil
	case commaFits:
		return withComma, nil
	}
	return 0, errNotNumber
}

func otherMark(mark byte) byte { return '.' + ',' - mark }

// numberWith reads a number whose decimal mark is known. Its thousands, if they
// are marked, must be in threes, or in twos and a three as in India.
func numberWith(text string, mark byte) (float64, bool) {
	sign := 1.0
	switch last := len(text) - 1; {
	case last < 0 || last > 60:
		return 0, false
	case text[0] == '-':
		sign = -1
		text = text[1:]
	case text[0] == '+':
		text = text[1:]
	case text[last] == '-':
		sign = -1
		text = text[:last]
	case text[0] == '(' && text[last] == ')':
		sign = -1
		text = text[1:last]
	}
	if n, ok := shortNumber(text, mark); ok && (n > 0 || sign > 0) {
		return sign * n, true
	}
	var buffer [64]byte
	bare := buffer[:0]
	run := 0
	groups := 0
	whole := true
	for i := range len(text) {
		switch c := text[i]; {
		case IsDigit(c):
			run++
			bare = append(bare, c)
		case whole && (c == otherMark(mark) || c == ' ' || c == '\''):
			if run == 0 || run > 3 || groups > 0 && run < 2 || text[0] == '0' {
				return 0, false
			}
			run = 0
			groups++
		case whole && groups > 0 && run != 3:
			return 0, false
		case whole && c == mark:
			bare = append(bare, '.')
			whole = false
		case c == 'e' || c == 'E' || i > 0 && (c == '-' || c == '+'):
			bare = append(bare, c)
			whole = false
		default:
			return 0, false
		}
	}
	n, err := strconv.ParseFloat(string(bare), 64)
	if n == 0 {
		sign = 1
	}
	return sign * n, err == nil && math.Abs(n) < largest && (!whole || groups == 0 || run == 3)
}

// shortNumber reads the commonest form quickly: a few digits and at most a mark.
// Both numbers of its division are exact, so it rounds as strconv does.
func shortNumber(text string, mark byte) (float64, bool) {
	if text == "" || len(text) > 15 || !IsDigit(text[0]) {
		return 0, false
	}
	n := 0
	scale := 1
	whole := true
	for i := range len(text) {
		switch c := text[i]; {
		case IsDigit(c):
			n = 10*n + int(c-'0')
			if !whole {
				scale *= 10
			}
		case c == mark && whole:
			whole = false
		default:
			return 0, false
		}
	}
	return float64(n) / float64(scale), true
}

// ParseMoney reads an amount, with or without its currency.
func ParseMoney(text string, mark byte) (float64, error) {
	if n, err := ParseNumber(text, mark); !errors.Is(err, errNotNumber) {
		return n, err
	}
	text = strings.NewReplacer("−", "-", "’", "'").Replace(Normalise(text))
	isName := func(c rune) bool { return unicode.IsLetter(c) || unicode.Is(unicode.Sc, c) }
	if start := strings.IndexFunc(text, isName); start >= 0 {
		rest := strings.TrimLeftFunc(text[start:], isName)
		name := text[start : len(text)-len(rest)]
		if !IsCurrency(name) || HasDigit(text[:start]) && HasDigit(rest) {
			return 0, errNotNumber
		}
		if !strings.ContainsFunc(name, func(c rune) bool { return unicode.Is(unicode.Sc, c) }) {
			rest = strings.TrimPrefix(rest, ".") // kr. 12
		}
		text = strings.TrimSpace(text[:start]) + strings.TrimSpace(rest)
		// Three digits after the only mark are thousands, unless the currency has them as decimals.
		if _, err := ParseNumber(text, mark); errors.Is(err, ErrAmbiguous) && !hasThreeDecimals(name) {
			mark = otherMark(text[strings.IndexAny(text, ".,")])
		}
	}
	if text == "-" {
		return 0, nil // a spreadsheet's accounting format shows zero as $ -
	}
	return ParseNumber(text, mark)
}

var (
	currencySign  = regexp.MustCompile(`^[A-Z]{0,2}\p{Sc}$`)
	currencyWords = numbered("kr zł kč ft lei r rs fr euro euros")
)

// IsCurrency recognises a currency's sign, ISO code or short name.
func IsCurrency(name string) bool {
	_, err := currency.ParseISO(name)
	return err == nil || currencySign.MatchString(name) || currencyWords[strings.ToLower(name)] > 0
}

func hasThreeDecimals(name string) bool {
	unit, err := currency.ParseISO(name)
	decimals, _ := currency.Standard.Rounding(unit)
	return err == nil && decimals == 3
}

// The units of time, in hours.
const (
	Hour = 1.0
	Day  = 24.0

	month = 365.25 / 12 * Day
	year  = 12 * month
)

// UnitOf returns the hours in a unit of time, or 0 if the word is none.
func UnitOf(word string) float64 {
	return [...]float64{0, Hour / 3600, Hour / 60, Hour, Day, 7 * Day, month, year}[unitWords[strings.ToLower(word)]]
}

var (
	unitWords = numbered("s sec secs second seconds sekunden segundos secondes", "min mins minute minutes minuten minuto minutos",
		"h hr hrs hour hours std stunde stunden hora horas heure heures", "d day days tag tage tagen día días dia dias jour jours",
		"w wk wks week weeks woche wochen semana semanas semaine semaines", "mo mth mths month months monat monate monaten mes mês meses mois",
		"y yr yrs year years jahr jahre jahren año años ano anos an ans")
	// frequencyWords are in the order of the lengths in [ParseFrequency].
	frequencyWords = numbered("daily täglich diario diaria diário diária quotidien quotidienne", "weekly wöchentlich semanal hebdomadaire",
		"fortnightly", "monthly monatlich mensual mensal mensuel mensuelle", "quarterly vierteljährlich trimestral trimestriel trimestrielle",
		"semiannual semiannually halfyearly halbjährlich semestral semestriel semestrielle", "yearly annual annually jährlich anual annuel annuelle")
	multipleFrequency = regexp.MustCompile(`^([1-9]\d?)(weekly|monthly|yearly)$`)
	durationTerm      = regexp.MustCompile(`^(?:(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(?: ?h(?:rs?)?\b)?|(\d[\d.,' ]*?) ?(\pL+)\.?)[ ,]*`)
	isoDuration       = regexp.MustCompile(`^P((?:\d+[YMWD])*)(?:T((?:[\d.]+[HMS])+))?$`)
	errNoDuration     = errors.New("not a duration")
)

// ParseFrequency reads monthly, trimestral or 6-monthly, and returns the hours
// between two times. Biweekly and biannual are not read: each has two meanings.
func ParseFrequency(text string) (hours float64, ok bool) {
	word, times := Fold(text), 1
	if m := multipleFrequency.FindStringSubmatch(word); m != nil && strings.HasPrefix(text, m[1]) {
		times, _ = strconv.Atoi(m[1])
		word = m[2]
	}
	hours = float64(times) * [...]float64{0, Day, 7 * Day, 14 * Day, month, 3 * month, 6 * month, 12 * month}[frequencyWords[word]]
	return hours, hours > 0
}

// ParseDuration reads 2.5, 2:30, 40:00:00, 150 min, 2h 30m or PT2H30M, and
// returns hours. A bare number counts in unit. Where that is days or more, it also
// reads a frequency, and a capital M as months.
func ParseDuration(text string, mark byte, unit float64) (float64, error) {
	n, err := ParseNumber(text, mark)
	if errors.Is(err, errNotNumber) && !IsASCII(text) {
		text = Normalise(text)
		n, err = ParseNumber(text, mark)
	}
	if !errors.Is(err, errNotNumber) {
		return n * unit, err
	}
	if hours, ok := ParseFrequency(text); ok && unit >= Day {
		return hours, nil
	}
	if m := isoDuration.FindStringSubmatch(text); m != nil && text != "P" {
		// M is months before the T, and minutes after it.
		text = strings.ReplaceAll(m[1], "M", "mo") + m[2]
		mark = '.'
		unit = Hour
	}
	hours, previous := 0.0, math.Inf(1)
	for text != "" {
		m := durationTerm.FindStringSubmatch(text)
		if m == nil {
			return 0, errNoDuration
		}
		text = text[len(m[0]):]
		if m[1] != "" {
			for i, part := range m[1:4] {
				n, _ := strconv.ParseFloat(part, 64)
				hours += n / math.Pow(60, float64(i))
			}
			continue
		}
		size := UnitOf(m[5])
		switch {
		case !strings.EqualFold(m[5], "m"):
		case unit <= Hour || previous == Hour:
			size = Hour / 60
		case m[5] == "M" && previous > month: // a small m could be either
			size = month
		}
		previous = size
		if size == 0 {
			return 0, errNoDuration
		}
		if n, err = ParseNumber(m[4], mark); err != nil {
			return 0, err
		}
		hours += n * size
	}
	if hours >= largest {
		return 0, errNoDuration
	}
	return hours, nil
}
