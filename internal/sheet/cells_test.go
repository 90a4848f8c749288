package sheet

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"
)

const thisYear = 2026

// datesOf reads a column of dates as a file's would be read, in a zone.
func datesOf(zone *time.Location, stated DateOrder, cells ...string) (string, error) {
	c := &DateColumn{Name: "Date"}
	for i, cell := range cells {
		c.Observe(&Row{Line: i + 2, Cells: []string{cell}}, 0, thisYear)
	}
	if err := InferDateOrders([]*DateColumn{c}, stated); err != nil {
		return "", err
	}
	var times []string
	for _, cell := range cells {
		s, ok := ParseTimestamp(cell)
		if !ok {
			return "", errors.New("no date")
		}
		at, err := c.Time(&s, Origin{}, zone, thisYear)
		if err != nil {
			return "", err
		}
		times = append(times, strings.TrimSuffix(at.Format("2006-01-02 15:04"), " 00:00"))
	}
	return strings.Join(times, ", "), nil
}

func TestDatesAsPeopleWriteThem(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	for cell, want := range map[string]string{
		"2024-03-05": "2024-03-05", "20240305": "2024-03-05", "05.03.2024": "2024-03-05", "5 März 2024": "2024-03-05",
		"Tuesday, March 5th, 2024": "2024-03-05", "2024年3月5日": "2024-03-05", "45356": "2024-03-05", "05-MAR-98": "1998-03-05",
		"05MAR2024:14:00:00": "2024-03-05 13:00", "2024-07-05 2:30 PM": "2024-07-05 12:30", "2024-03-05T14:00:00-05:00": "2024-03-05 19:00",
		"1709647200": "2024-03-05 14:00", "45356.75": "2024-03-05 17:00",
		// The hour that comes twice.
		"2024-10-27 02:30 CEST": "2024-10-27 00:30", "2024-10-27 02:30 CET": "2024-10-27 01:30",
		"2023-02-29": "", "2024-03-1": "", "2024-03-05 25:00": "", "2024": "", "2024-03-05 10:00 EST": "",
	} {
		if got, err := datesOf(berlin, UnknownOrder, cell); got != want || (err != nil) != (want == "") {
			t.Errorf("%q is %q (%v), want %q", cell, got, err, want)
		}
	}
}

func TestAColumnSettlesTheOrderOfItsDatesOrIsRefused(t *testing.T) {
	for _, c := range []struct {
		stated      DateOrder
		cells, want string
	}{
		{UnknownOrder, "03/04/2024 25/04/2024", "2024-04-03, 2024-04-25"},
		{UnknownOrder, "03/04/2024 04/25/2024", "2024-03-04, 2024-04-25"},
		{MDY, "03/04/2024 05/06/2024", "2024-03-04, 2024-05-06"},
		{UnknownOrder, "03/04/2024 05/06/2024", ""},
		{UnknownOrder, "25/04/2024 04/25/2024", ""},
		{UnknownOrder, "24/03/05 24/03/17 24/04/28", ""},
		{MDY, "25/04/2024 26/04/2024", ""},
	} {
		got, err := datesOf(time.UTC, c.stated, strings.Fields(c.cells)...)
		if got != c.want || c.want == "" && !errors.Is(err, ErrDateOrder) {
			t.Errorf("%s, stated as %q, is %q (%v), want %q", c.cells, c.stated, got, err, c.want)
		}
	}
}

func TestNumbersAmountsAndTimes(t *testing.T) {
	refused := math.NaN()
	hours := func(text string, mark byte) (float64, error) { return ParseDuration(text, mark, Hour) }
	cycleDays := func(text string, mark byte) (float64, error) {
		n, err := ParseCycle(text, mark, Day)
		return n / Day, err
	}
	for _, c := range []struct {
		parse func(string, byte) (float64, error)
		text  string
		mark  byte
		want  float64
	}{
		{ParseNumber, "1,234.5", 0, 1234.5}, {ParseNumber, "1.234,5", 0, 1234.5}, {ParseNumber, "12,34,567", '.', 1234567},
		{ParseNumber, "(12)", 0, -12}, {ParseNumber, "12-", 0, -12}, {ParseNumber, "1.5E3", 0, 1500}, {ParseNumber, "1,234", ',', 1.234},
		{ParseNumber, "1,234", 0, refused}, {ParseNumber, "12,5", '.', refused}, {ParseNumber, "1e400", 0, refused},
		{ParseMoney, "£1,234", 0, 1234}, {ParseMoney, "1.234 EUR", 0, 1234}, {ParseMoney, "CHF 1’234.50", 0, 1234.5}, {ParseMoney, "$ -", 0, 0},
		{ParseMoney, "1.234 KWD", 0, refused}, {ParseMoney, "12 pumps", 0, refused},
		{hours, "2:30", 0, 2.5}, {hours, "40:00:00", 0, 40}, {hours, "2h 30m", 0, 2.5}, {hours, "PT150M", 0, 2.5}, {hours, "1,5 Std", 0, 1.5},
		{hours, "soon", 0, refused},
		{cycleDays, "every 2 weeks", 0, 14}, {cycleDays, "M06", 0, 182.625}, {cycleDays, "twice a year", 0, 182.625}, {cycleDays, "trimestral", 0, 91.3125},
		{cycleDays, "biweekly", 0, refused}, {cycleDays, "Y", 0, refused},
	} {
		got, err := c.parse(c.text, c.mark)
		if math.IsNaN(c.want) != (err != nil) || math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%q is %v (%v), want %v", c.text, got, err, c.want)
		}
	}
}

func TestAColumnTakesItsDecimalMarkFromTheOthers(t *testing.T) {
	row := &Row{Cells: []string{"1.234", "0,5"}}
	columns := []*NumberColumn{{}, {}}
	for i, c := range columns {
		c.Observe(row, i)
	}
	InferDecimalMarks(columns, 0)
	if mark := columns[0].Mark(row, 0); mark != ',' {
		t.Errorf("beside 0,5 the mark of 1.234 is %q", mark)
	}
}
