package typed

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/internal/sheet"
)

// Kind is what a number measures, which decides what may be written beside it.
type Kind int

// The kinds.
const (
	Plain     Kind = iota // a count or a share, which may be a percentage
	Money                 // with any currency, and k for thousands
	Days                  // in any unit of time
	Hours                 // the same
	WorkHours             // in hours or less, since a working day has no one length
)

// Unit is what a bare number means.
type Unit struct {
	Kind Kind
	// PerHours is the length of the time that a rate is for, and otherwise 0.
	PerHours float64
}

// UnitOf tells a setting's or a flag's unit from its name, such as
// "defaults.interval.max_days" or "cost.undetected_per_day". So a new one needs
// only to be named like the others.
func UnitOf(name string) (u Unit) {
	path := strings.Split(Key(index.ReplaceAllString(name, "")), ".")
	own, per, _ := strings.Cut(path[len(path)-1], "_per_")
	group := path[max(0, len(path)-2)]
	has := func(words ...string) bool {
		return slices.ContainsFunc(strings.Split(own, "_"), func(w string) bool { return slices.Contains(words, w) })
	}
	u.PerHours = sheet.UnitOf(per)
	switch {
	case group == "downtime_hours" || own == "downtime_hours":
		u.Kind = Hours
	case group == "cost" || has("cost", "saving", "revenue", "income", "idle", "production", "purchase", "salvage", "price"):
		u.Kind = Money
	case has("hours"):
		u.Kind = WorkHours
	case has("days", "day", "interval", "intervals", "mean"):
		u.Kind = Days
	}
	return u
}

// Number is a value as it was read.
type Number struct {
	// Value is in the unit that was asked for.
	Value float64
	// Hours is the length of the unit of time that was written, if any was.
	Hours float64
	// Currency is as it was written, if it was.
	Currency string
}

// ErrNoNumber is the error of text that has no reading at all.
var ErrNoNumber = errors.New("cannot be read")

// longestNumber is the length in bytes of the longest text that is read as a number.
const longestNumber = 100

var (
	index       = regexp.MustCompile(`\[\d+\]`)
	numberParts = regexp.MustCompile(`^(-?) ?([^\d.+-]*\.??) ?([+-]?\.?\d(?:[\d.,'_ ]*\d)?) ?(.*)$`)
	rateParts   = regexp.MustCompile(`(?i)^(.+?)(?: ?/ ?| per | an? )(\pL+)$`)
	thousands   = regexp.MustCompile(`^[kK](?:$|\PL)`)
	// scaledSign is a multiple such as M€, which would pass for a currency.
	scaledSign = regexp.MustCompile(`^[KM]\p{Sc}$`)
)

// Example shows how numbers of the unit are written.
func (u Unit) Example() string {
	return [...]string{
		Plain: "a number such as 3, 0.8 or 80%", Money: "an amount such as 2500 or £2,500", Days: "a time such as 28 or 4 weeks",
		Hours: "a time such as 1.5 or 90 min", WorkHours: "a time such as 1.5 or 90 min",
	}[u.Kind]
}

// Read reads a number in decimal, and converts it to the unit. A month is a twelfth
// of 365.25 days. Its errors read on from the text, quoted.
func (u Unit) Read(text string) (n Number, err error) {
	n.Value, err = strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err == nil {
		return n, nil
	}
	if len(text) > longestNumber {
		return Number{}, ErrNoNumber
	}
	text = strings.NewReplacer("−", "-", "’", "'").Replace(strings.Join(strings.Fields(text), " "))
	factor, per := 1.0, 0.0
	if m := rateParts.FindStringSubmatch(text); m != nil && u.PerHours > 0 && sheet.UnitOf(m[2]) > 0 {
		text, per = m[1], sheet.UnitOf(m[2])
		factor = u.PerHours / per
	}
	if hours, named := sheet.ParseFrequency(text); named && u.Kind == Days {
		return Number{Value: hours / sheet.Day * factor, Hours: cmp.Or(per, hours)}, nil
	}
	if n, err = u.read(text); err != nil {
		return Number{}, err
	}
	n.Value *= factor
	if per > 0 {
		n.Hours = per
	}
	return n, nil
}

func (u Unit) read(text string) (n Number, err error) {
	m := numberParts.FindStringSubmatch(text)
	if m == nil {
		return n, ErrNoNumber
	}
	before := strings.TrimSpace(m[2])
	digits := m[1] + strings.ReplaceAll(m[3], "_", "")
	after := m[4]
	if u.Kind == Money {
		return money(before, digits, after)
	}
	if before != "" {
		return n, ErrNoNumber
	}
	n.Value, err = bare(digits)
	if err != nil || after == "" {
		return n, err
	}
	if u.Kind == Plain {
		if after != "%" && !strings.EqualFold(strings.ReplaceAll(after, " ", ""), "percent") {
			return n, ErrNoNumber
		}
		// By way of text, so that 1.1% is 0.011 to the last bit.
		n.Value, err = strconv.ParseFloat(strconv.FormatFloat(n.Value, 'f', -1, 64)+"e-2", 64)
		return n, err
	}

	size := sheet.Hour
	if u.Kind == Days {
		size = sheet.Day
	}
	hours := 0.0
	n.Hours = sheet.UnitOf(strings.TrimSuffix(after, "."))
	if n.Hours > 0 {
		hours = n.Value * n.Hours
	} else if hours, err = sheet.ParseDuration(text, 0, size); err != nil { // 1:30, or 1h 30m
		return n, ErrNoNumber
	} else if n.Hours = sheet.Hour; hours >= sheet.Day && !strings.Contains(text, ":") {
		n.Hours = sheet.Day
	}
	if u.Kind == WorkHours && n.Hours > sheet.Hour {
		return n, errors.New("could be working time or calendar time: write it in hours")
	}
	n.Value = hours / size
	return n, nil
}

// bare reads digits with either decimal mark, and with marks between thousands.
func bare(digits string) (float64, error) {
	if x, err := strconv.ParseFloat(digits, 64); err == nil {
		return x, nil
	}
	x, err := sheet.ParseNumber(digits, 0)
	switch {
	case errors.Is(err, sheet.ErrAmbiguous):
		return 0, ambiguous(digits)
	case err != nil:
		return 0, ErrNoNumber
	}
	return x, nil
}

func ambiguous(digits string) error {
	decimal := strings.TrimSuffix(strings.TrimRight(strings.ReplaceAll(digits, ",", "."), "0"), ".")
	return fmt.Errorf("could be %s or %s: write the one that you mean", strings.NewReplacer(",", "", ".", "").Replace(digits), decimal)
}

func money(before, digits, after string) (n Number, err error) {
	factor := 1.0
	if thousands.MatchString(after) {
		factor = 1000
		after = strings.TrimSpace(after[1:])
	}
	n.Currency = before + after
	if before != "" && after != "" || n.Currency != "" && !isCurrency(n.Currency) {
		return n, ErrNoNumber
	}
	// Nobody writes money to three decimals, so 2,500 is thousands. So is 2.500 in
	// half the world, but a bare 2.500 has always been two and a half here.
	if _, err := sheet.ParseNumber(digits, 0); errors.Is(err, sheet.ErrAmbiguous) {
		if factor > 1 || strings.Contains(digits, ".") {
			return n, ambiguous(digits)
		}
		digits = strings.ReplaceAll(digits, ",", "")
	}
	n.Value, err = bare(digits)
	n.Value *= factor
	return n, err
}

func isCurrency(name string) bool {
	return sheet.IsCurrency(strings.TrimSuffix(name, ".")) && !scaledSign.MatchString(name)
}

// Whole returns the number as an integer. A time in another unit, such as a year
// in days, is rounded.
func (n Number) Whole() (int, bool) {
	rounded := math.Round(n.Value)
	return int(rounded), math.Abs(rounded) <= 1<<53 && (rounded == n.Value || n.Hours > 0 && math.Abs(rounded) > 1)
}

// Currencies watches the amounts of one file, which must all be in one currency.
type Currencies struct{ first string }

// Check returns an error if n is plainly in another currency than those before it.
func (c *Currencies) Check(n Number) error {
	code := func(name string) string {
		if known, ok := map[string]string{"£": "GBP", "€": "EUR", "EURO": "EUR", "EUROS": "EUR"}[strings.ToUpper(name)]; ok {
			return known
		}
		return strings.ToUpper(name)
	}
	// A sign such as $ or kr stands for many currencies, though not for those two.
	isCode := func(s string) bool { return len(s) == 3 && sheet.IsASCII(s) && !strings.ContainsAny(s, "$.") }
	a, b := code(c.first), code(n.Currency)
	switch {
	case a == "":
		c.first = n.Currency
	case b != "" && a != b && (isCode(a) && isCode(b) || slices.Contains([]string{a, b}, "GBP") || slices.Contains([]string{a, b}, "EUR")):
		return fmt.Errorf("is in %s, but an earlier amount is in %s: convert them to one currency", n.Currency, c.first)
	}
	return nil
}
