package quality

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/model"
)

func (p *plantCounts) gaps() (warnings []string) {
	for _, g := range p.Gaps() {
		if len(warnings) < MaxExamples && !p.isYearlyRest(g) {
			warnings = append(warnings, fmt.Sprintf("There is no record in the %d days between %s and %s. "+
				"A gap in the feed can read as a time without failures: check those two dates for a wrong year, export the days between, or set from or until.", g.Days(), g.After, g.Before))
		}
	}
	return warnings
}

// isYearlyRest reports whether the same dates are quiet in most of the file's other years.
func (p *plantCounts) isYearlyRest(g model.Gap) bool {
	const (
		year = 365
		// quiet is the share of the orders due that a rest may have. Seasons begin
		// early or late, and machines are repaired while laid up.
		quiet = 1.0 / 3
		// fewestDue orders tell a quiet time from chance.
		fewestDue = 5
	)
	length := int32(g.Days())
	if length >= year {
		return false
	}
	days := slices.Collect(maps.Keys(p.orders))
	first, last := slices.Min(days), slices.Max(days)
	begins := g.After.Day(time.UTC) + 1
	others, rests := 0, 0
	for years := (first - begins) / year; years <= (last-begins)/year; years++ {
		from := begins + int32(math.Round(float64(years)*model.DaysPerYear))
		if years == 0 || from < first || from+length > last {
			continue
		}
		due := p.ordersIn(from-(year-length)/2, year) * float64(length) / year
		if due < fewestDue {
			continue
		}
		others++
		if p.ordersIn(from, length) <= quiet*due {
			rests++
		}
	}
	return 2*rests > others
}

func (p *plantCounts) ordersIn(from, days int32) (orders float64) {
	for day := range days {
		orders += float64(p.orders[from+day])
	}
	return orders
}
