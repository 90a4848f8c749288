package sheet

import (
	"strconv"
	"strings"
	"time"
	"unicode"
)

// DatePart is what a column holds of a date that stands in three.
type DatePart int

// The parts of a date.
const (
	NoDatePart DatePart = iota
	YearPart
	MonthPart
	DayPart
)

var partWords = numbered("year yr yy yyyy año ano anio jahr année annee an", "month mon mm mes mês monat mois", "day dd día dia tag jour")

// DatePartOf recognises a header such as Year, Mês or "Day of failure".
func DatePartOf(header string) DatePart {
	for word := range strings.FieldsFuncSeq(strings.ToLower(Normalise(header)), func(c rune) bool { return !unicode.IsLetter(c) }) {
		if part := partWords[word]; part > 0 {
			return DatePart(part)
		}
	}
	return NoDatePart
}

// JoinDate writes the three cells of a date as one. Unless parts says which is
// which, they stay in their order, which the column's values must then settle.
func JoinDate(cells [3]string, parts [3]DatePart) string {
	var known [DayPart + 1]string
	var filled []string
	for i, cell := range cells {
		cell = groupedYear.ReplaceAllString(strings.TrimSuffix(Normalise(cell), ".0"), "$1$2")
		if !IsBlank(cell) {
			known[parts[i]] = cell
			filled = append(filled, cell)
		}
	}
	year := known[YearPart]
	month := known[MonthPart]
	day := known[DayPart]
	if year == "" || month == "" || day == "" {
		return strings.Join(filled, "/")
	}
	// The month's name leaves no doubt, whatever the length of the year.
	if n, err := strconv.Atoi(month); err == nil && n >= 1 && n <= 12 {
		month = time.Month(n).String()
	} else if err == nil {
		month = "month " + month
	}
	if len(year) == 1 {
		year = "0" + year
	}
	return day + " " + month + " " + year
}
