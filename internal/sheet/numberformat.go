package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

// numberFormat is what a workbook's number format says about a cell's meaning.
type numberFormat struct {
	date, clock bool
	// pattern is set for a format such as 00000 or "P-"000, which dresses a whole
	// number as an id. It is a format for fmt.
	pattern string
}

// builtInFormat knows the formats of ECMA-376 that have a number but no code.
func builtInFormat(id string) numberFormat {
	switch n, _ := strconv.Atoi(id); {
	case n == 22:
		return numberFormat{date: true, clock: true}
	case n >= 18 && n <= 21, n >= 32 && n <= 35, n >= 45 && n <= 47:
		return numberFormat{clock: true}
	case n >= 14 && n <= 17, n >= 27 && n <= 36, n >= 50 && n <= 58:
		return numberFormat{date: true}
	}
	return numberFormat{}
}

var (
	idFormat = regexp.MustCompile(`^(?:"([A-Za-z][A-Za-z_-]*)"|((?:\\[A-Za-z_-])+))?(00{1,30})$`)
	// decoration is quoted and escaped text, padding, colours and locales, but
	// not the [h] of a duration.
	decoration       = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^hms\]][^\]]*\]|\[magenta\]`)
	generalFormat    = regexp.MustCompile(`^[^;]*(general|standard)`)
	fractionOfSecond = regexp.MustCompile(`s\]?[.,]0+`)
)

func formatOf(code string) numberFormat {
	if m := idFormat.FindStringSubmatch(code); m != nil {
		return numberFormat{pattern: fmt.Sprintf("%s%s%%0%d.0f", m[1], strings.ReplaceAll(m[2], `\`, ""), len(m[3]))}
	}
	// Further sections are for negative numbers, zero and text.
	code, _, _ = strings.Cut(decoration.ReplaceAllString(strings.ToLower(code), ""), ";")
	// Beside a place for digits, as in 0.00 hrs, letters are only a unit.
	if strings.ContainsAny(fractionOfSecond.ReplaceAllString(code, "s"), "0#?") || generalFormat.MatchString(code) {
		return numberFormat{}
	}
	clock := strings.ContainsAny(code, "hs") || strings.Contains(code, "[m")
	// With no month or year, as in d hh:mm, the days are those of a duration.
	return numberFormat{clock: clock, date: strings.Contains(code, "y") || strings.Contains(code, "m") && !clock ||
		strings.Contains(code, "d") && (!clock || strings.Contains(code[:strings.IndexAny(code, "hs[")], "m"))}
}

const (
	// The serial numbers of 1 January 1970 and 1904, and of the last date there is.
	serialOf1970, serialOf1904, lastSerial = 25569, 1462, 2958465
)

// show writes a stored number as text that loses nothing.
func (f numberFormat) show(value string, from1904 bool) string {
	n, err := strconv.ParseFloat(value, 64)
	switch {
	case err != nil || math.IsNaN(n) || math.Abs(n) > 1e20:
		return value
	case f.pattern != "" && n == math.Trunc(n):
		return fmt.Sprintf(f.pattern, n)
	case !f.date && !f.clock || n < 0 || n > lastSerial:
		if strings.ContainsAny(value, ".eE") {
			return strconv.FormatFloat(n, 'f', -1, 64)
		}
		return value
	case f.date && n == 0:
		return "" // what a formula makes of an empty cell
	case n < 1 || !f.date && n < serialOf1970:
		seconds := int(math.Round(n * calendar.SecondsPerDay))
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case from1904:
		n += serialOf1904
	}
	if f.clock || n != math.Trunc(n) {
		return timeOfSerial(n).Format(time.DateTime)
	}
	return timeOfSerial(n).Format(time.DateOnly)
}

// timeOfSerial reads a spreadsheet's count of days, to the nearest second.
func timeOfSerial(days float64) time.Time {
	return calendar.Time(days - serialOf1970)
}
