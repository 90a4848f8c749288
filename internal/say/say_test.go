package say

import (
	"testing"

	"github.com/delaytime/delaytime/model"
)

func TestNumbersAreWrittenAsPlannersSayThem(t *testing.T) {
	for _, c := range [][2]string{
		{Count(999), "999"}, {Count(-123), "-123"}, {Count(-1234567), "-1,234,567"},
		{Grouped("1234.5678 days"), "1,234.5678 days"}, {Grouped("NaN"), "NaN"},
		{Plural(1, "row"), "1 row"}, {Plural(0, "row"), "0 rows"}, {Plural(1200, "row"), "1,200 rows"},
		{Figures(0.00001234, 2), "0.000012"}, {Figures(12345, 3), "12300"},
		{Days(0.996), "1 day"}, {Days(5.46), "5.5 days"}, {Days(9.97), "10 days"}, {Days(364.6), "365 days"},
		{Amount(994, model.Cost), "990"}, {Amount(996, model.Cost), "1,000"}, {Amount(12.6, model.Downtime), "13 hours"},
		{TableAmount(-23456, model.Cost), "-23,500"}, {TableAmount(12.64, model.Downtime), "12.6 h"},
		{Percent(0.8999), "89%"}, {Percent(0.57), "57%"}, {Percent(1), "99%"},
	} {
		if got, want := c[0], c[1]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
