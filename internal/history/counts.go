package history

import (
	"slices"
	"sort"

	"gonum.org/v1/gonum/mathext"

	"github.com/delaytime/delaytime/model"
)

// Year is the number of days in a plain count of the last year.
const Year = 365

// Recent returns those of some orders that are dated within so many days up to a date, which it includes.
func Recent(orders []*model.Order, until int32, days int) []*model.Order {
	return slices.DeleteFunc(slices.Clone(orders), func(o *model.Order) bool { return o.Date > until || o.Date <= until-int32(days) })
}

// Of returns its orders of one type.
func (a *Asset) Of(kind model.RecordType) (orders []*model.Order) {
	for i := range a.Orders {
		if a.Orders[i].Type == kind {
			orders = append(orders, &a.Orders[i])
		}
	}
	return orders
}

// Found totals what some visits found, or returns nil if none has a count.
func (c *Class) Found(visits []*model.Order) *int {
	var found *int
	for _, o := range visits {
		if o.Found != model.NotRecorded && (c.Counted || c.Partial) {
			if found == nil {
				found = new(0)
			}
			*found += o.Found
		}
	}
	if c.Partial && found != nil && *found == 0 {
		return nil
	}
	return found
}

// Observed is how many of so many days up to a date its records cover.
func (a *Asset) Observed(until int32, days int) float64 {
	if len(a.Orders) == 0 {
		return 0
	}
	return float64(max(min(int32(days), until-a.Orders[0].Date+1), 0))
}

// Occasions counts some visits, with those on days in a row as one. A daily round is no such job.
func Occasions(visits []*model.Order) (n float64) {
	for i, o := range visits {
		if i == 0 || o.Date > visits[i-1].Date+1 {
			n++
		}
	}
	if all := float64(len(visits)); n < all/4 {
		return all
	}
	return n
}

// PerYear turns a count of such days into a yearly rate.
func (a *Asset) PerYear(count float64, until int32, days int) float64 {
	return a.Yearly(count, until, a.Observed(until, days))
}

// Yearly turns a count of so many days up to a date into a yearly rate, whether it was observed or not.
func (a *Asset) Yearly(count float64, until int32, days float64) float64 {
	end := float64(until) + 1
	if running := a.Season.Days(end-days, end); running > 0 {
		return count * Year * a.Season.Share() / running
	}
	return 0
}

// bandEdges end the bands of time since a visit, in days.
var bandEdges = []float64{1, 3, 7, 14, 30, 60, 120, 240}

// SinceVisit counts the failures by time since a visit of a group. Long gaps may belong to quiet
// assets, so each band is set against its own assets' mean rates (indirect standardisation).
func (c *Class) SinceVisit(group int, usualDays, dispersion float64) (rates []model.FailureRate) {
	edges := bandEdges[:sort.SearchFloat64s(bandEdges, 0.75*usualDays)]
	seen, expected := make([]float64, len(edges)+1), make([]float64, len(edges)+1)
	var failures, years float64
	for _, a := range c.Assets {
		var times []float64
		for _, v := range a.Visits {
			if v.Covers&(1<<group) != 0 {
				times = append(times, v.At)
			}
		}
		if len(times) == 0 || a.Span <= times[0] {
			continue
		}
		own, span := 0.0, a.Span-times[0]
		for _, e := range a.Events {
			if last := sort.SearchFloat64s(times, e.At) - 1; e.Kind == Failure && last >= 0 {
				seen[sort.SearchFloat64s(edges, (e.At-times[last])/a.Duty)]++
				own++
			}
		}
		for i, end := range append(times[1:], a.Span) {
			from := 0.0
			for b, edge := range append(slices.Clip(edges), a.Span/a.Duty) {
				to := min(edge*a.Duty, end-times[i])
				expected[b] += own * max(to-from, 0) / span
				from = edge * a.Duty
			}
		}
		failures += own
		years += span / a.Duty / a.Season.Share() / model.DaysPerYear
	}
	// Bands are merged until each expects enough to say something.
	const enough = 10
	var r model.FailureRate
	var count, due, later = 0.0, 0.0, failures
	for b := range seen {
		count += seen[b]
		due += expected[b]
		later -= expected[b]
		if last := b == len(edges); due > 0 && (last || due >= enough && later >= enough) {
			scale, n := failures/years/due, count/dispersion
			r.Failures = int(count)
			r.PerYear = scale * count
			r.HighPerYear = scale * dispersion * mathext.GammaIncRegInv(n+1, 0.975)
			if n > 0 {
				r.LowPerYear = scale * dispersion * mathext.GammaIncRegInv(n, 0.025)
			}
			if !last {
				r.ToDays = &edges[b]
			}
			rates = append(rates, r)
			count = 0
			due = 0
			if !last {
				r = model.FailureRate{FromDays: edges[b]}
			}
		}
	}
	return rates
}
