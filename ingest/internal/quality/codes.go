package quality

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// shift is a change in a code's share of all records.
type shift struct {
	Code
	month         int
	before, after float64
}

// changes finds the codes that fall out of use or come into it, where that could spoil a fit.
func (p *plantCounts) changes() (warnings []string) {
	var all []int32
	kinds := map[model.RecordType][]int32{}
	for _, c := range p.codes {
		all = added(all, c.months)
		kinds[c.Kind] = added(kinds[c.Kind], c.months)
	}
	slices.SortFunc(p.codes, func(a, b codeUse) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Value, b.Value)) })
	var shifts []shift
	for _, c := range p.codes {
		month, before, after := changePoint(c.months, all, c.Kind == model.Failure)
		s := shift{Code: c.Code, month: month, before: before, after: after}
		if month > 0 && s.isLasting(c.months, all) {
			shifts = append(shifts, s)
		}
	}
	for _, c := range shifts {
		if slices.ContainsFunc(shifts, c.offsetBy) || !c.showsIn(kinds[c.Kind], all) {
			continue
		}
		name := fmt.Sprintf("The type %s", c.Kind)
		if c.Value != "" && !strings.EqualFold(c.Value, string(c.Kind)) {
			name = fmt.Sprintf("%s=%s (%s)", sheet.Clip(c.Column), sheet.Clip(c.Value), c.Kind)
		}
		change, setting := "falls out of use", "until"
		if c.after > c.before {
			change, setting = "comes into use", "from"
		}
		warnings = append(warnings, fmt.Sprintf("%s %s around %s: %s%% of records before, %s%% from then on. "+
			"If only the coding changed, add a rule for the other code, or set %s.",
			name, change, time.Date(firstYear, time.Month(c.month+1), 1, 0, 0, 0, 0, time.UTC).Format("January 2006"), say.Figures(100*c.before, 2), say.Figures(100*c.after, 2), setting))
	}
	return warnings
}

func added(sum, months []int32) []int32 {
	sum = append(sum, make([]int32, max(0, len(months)-len(sum)))...)
	for m, n := range months {
		sum[m] += n
	}
	return sum
}

// isLasting tells a change from the pause between two rounds of work. That pause is like
// earlier ones, and it moves the share of the other codes without moving their number.
func (s shift) isLasting(code, all []int32) bool {
	type month struct{ own, all float64 }
	var busy, quiet []month
	for m, n := range all {
		if n == 0 {
			continue
		}
		one := month{all: float64(n)}
		if m < len(code) {
			one.own = float64(code[m])
		}
		if (m < s.month) == (s.before > s.after) {
			busy = append(busy, one)
		} else {
			quiet = append(quiet, one)
		}
	}
	sum := func(months []month) (total month) {
		for _, m := range months {
			total.own += m.own
			total.all += m.all
		}
		return total
	}
	if 2*sum(quiet).own/float64(len(quiet)) > sum(busy).own/float64(len(busy)) {
		return false
	}

	// Only between its first and last use can a code be said to pause.
	for busy[0].own == 0 {
		busy = busy[1:]
	}
	for busy[len(busy)-1].own == 0 {
		busy = busy[:len(busy)-1]
	}
	low, high := min(s.before, s.after), max(s.before, s.after)
	pause := (len(quiet) + 1) / 2
	for i := 0; i+pause <= len(busy); i++ {
		total := sum(busy[i : i+pause])
		if total.own/total.all <= low+(high-low)/4 {
			return false
		}
	}
	return len(busy) > 1 // one round is no habit
}

// offsetBy reports whether one of the two codes took the other's place. Both then have their rule.
func (s shift) offsetBy(other shift) bool {
	return other.Kind == s.Kind && max(other.month-s.month, s.month-other.month) <= 1 && (other.before-other.after)/(s.after-s.before) > 0.5
}

// showsIn reports whether the share of its whole type of record moved with it, and by more than a trifle.
func (s shift) showsIn(kind, all []int32) bool {
	const trifle = 0.1
	var own, total [2]float64
	for m, n := range all {
		side := min(m/s.month, 1)
		total[side] += float64(n)
		if m < len(kind) {
			own[side] += float64(kind[m])
		}
	}
	before := own[0] / total[0]
	after := own[1] / total[1]
	change := s.after - s.before
	return (after-before)/change > 0.5 && math.Abs(change) > trifle*max(before, after)
}

// changePoint finds the month at which a code's share of all records changes most,
// and returns 0 unless the share on one side is beyond doubt a fraction of the other. A
// code that is most of the records can dwindle with less change in its share, so for one that
// matters most a fall in its number a month will do too.
func changePoint(code, all []int32, matters bool) (month int, before, after float64) {
	const (
		fraction, dwindling = 0.2, 1.0 / 3
		// The gain in log-likelihood that chance does not reach.
		beyondDoubt  = 15
		fewestMonths = 3
	)
	logLikelihood := func(k, n float64) float64 {
		if k == 0 || k == n {
			return 0
		}
		return k*math.Log(k/n) + (n-k)*math.Log(1-k/n)
	}
	var codeTotal, total, k, n float64
	var active []int
	for m, records := range all {
		total += float64(records)
		if records > 0 {
			active = append(active, m)
		}
		if m < len(code) {
			codeTotal += float64(code[m])
		}
	}
	best, dwindles := float64(beyondDoubt), false
	for i, m := range active {
		if i >= fewestMonths && len(active)-i >= fewestMonths {
			if gain := logLikelihood(k, n) + logLikelihood(codeTotal-k, total-n) - logLikelihood(codeTotal, total); gain > best {
				best = gain
				month = m
				before = k / n
				after = (codeTotal - k) / (total - n)
				dwindles = matters && after < before && (codeTotal-k)/float64(len(active)-i) < dwindling*k/float64(i)
			}
		}
		n += float64(all[m])
		if m < len(code) {
			k += float64(code[m])
		}
	}
	if min(before, after) > fraction*max(before, after) && !dwindles {
		return 0, 0, 0
	}
	return month, before, after
}
