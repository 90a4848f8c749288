package plan

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/proof/trial"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// DefaultSeed is what a trial is drawn from unless it says.
const DefaultSeed = 1

const longestTrial = 120

// TrialRequest asks for a trial on one class.
type TrialRequest struct {
	// Plant may be left out if only one has the class.
	Plant string `json:"plant"`
	Class string `json:"class"`
	// Task is the name that like tasks share in the class. If it is empty, the design picks one.
	Task string `json:"task"`
	// IntervalDays and Months are left to the design if they are 0.
	IntervalDays float64 `json:"interval_days"`
	Months       int     `json:"months"`
	Seed         int64   `json:"seed"`
	// By is needed only to start it.
	By string `json:"started_by"`
	// Source is as in [Request].
	Source model.NameSource `json:"-"`
}

// StopRequest asks for a trial to end.
type StopRequest struct {
	// Revert sends the moved assets back to their old intervals.
	Revert bool   `json:"revert"`
	By     string `json:"stopped_by"`
	// Source is as in [Request].
	Source model.NameSource `json:"-"`
}

// bloc is the like tasks that a trial must treat alike: those that share an interval, or are
// on parts of one asset.
type bloc []*item

type classKey struct{ plant, class, task string }

func (it *item) classKey() classKey {
	return classKey{it.Plant, it.Recommendation.Class, it.task.Group}
}

// blocs returns those that have a task of each group of each class.
func (m *Made) blocs() map[classKey][]bloc {
	leader, first := map[int]int{}, map[[3]string]int{}
	find := func(group int) int {
		for leader[group] != 0 {
			group = leader[group]
		}
		return group
	}
	for _, it := range m.items {
		key := [3]string{it.Plant, it.Asset, it.task.Group}
		first[key] = cmp.Or(first[key], it.result.Group)
		if a, b := find(first[key]), find(it.result.Group); a != b && min(a, b) > 0 {
			leader[max(a, b)] = min(a, b)
		}
	}
	joined := map[int]bloc{}
	for _, it := range m.items {
		if group := find(it.result.Group); group > 0 {
			joined[group] = append(joined[group], it)
		}
	}
	byClass := map[classKey][]bloc{}
	for _, group := range slices.Sorted(maps.Keys(joined)) {
		seen := map[classKey]bool{}
		for _, it := range joined[group] {
			if key := it.classKey(); !seen[key] {
				seen[key] = true
				byClass[key] = append(byClass[key], joined[group])
			}
		}
	}
	return byClass
}

// candidate returns a row as it would enter a trial of an interval, or else why it cannot.
func (it item) candidate(key classKey, days float64) (c trial.Candidate, obstacle string) {
	// A trial is how a model in doubt gets tested, so its outlooks serve even without advice.
	r := &it.result
	it.priced = it.current > 0 && len(it.Outlooks) >= 4 && it.Recommendation.CurrentIntervalDays != nil && it.Basis != nil && it.Basis.Amounts != nil
	it.settle(it.current)
	then, priced := it.outlook(days)
	ceiling, _ := it.ceiling()
	switch {
	case r.Class != key.class:
		return c, "share a route or a PM with another class"
	case it.task.Group != key.task:
		return c, "share a route or a PM with another task"
	case it.Recommendation.Model == model.Hidden:
		return c, "have hidden failures, which no interval makes rarer"
	case it.inTrial() || it.besideTrial():
		return c, "are in another trial"
	case r.Status == model.PlanAccepted:
		return c, "have an accepted change still to be made"
	case max(days, it.current) > ceiling:
		return c, "would miss a required interval or an availability target"
	case !it.priced || it.Basis.Amounts.Failure <= it.Basis.Amounts.Defect:
		return c, "have no fit or no costs"
	case numeric.WithinRatio(days, it.current, apart):
		return c, "are at that interval already"
	case !priced || !it.permits(days) || days > it.longest():
		return c, "may not go to that interval in one step"
	}
	prices := it.Basis.Amounts
	c.TrialAsset = model.TrialAsset{
		Plant: it.Plant, Asset: it.Asset, Component: it.Component, Task: it.task.Task, IntervalBeforeDays: it.current,
		FailuresPerYear: it.now.Failures, FailuresOnRecord: it.Recommendation.Failures,
		InspectionPrice: prices.Inspection * it.turns(days) / perYear(days), FailurePrice: prices.Failure - prices.Defect,
	}
	c.Saving, c.Low, c.High = it.saving(then)
	return c, ""
}

// designAt designs a trial of one interval, for the blocs that it would shorten or else
// those that it would lengthen. It also counts the rows left out, by why.
func (m *Made) designAt(key classKey, blocs []bloc, q TrialRequest, days float64, shorten bool) (trial.Design, map[string]int) {
	question := trial.Question{
		Plant:        key.plant,
		Class:        key.class,
		IntervalDays: days,
		Seed:         cmp.Or(q.Seed, DefaultSeed),
		Months:       q.Months,
		Dispersion:   1,
	}
	leftOut := map[string]int{}
	for _, b := range blocs {
		var unit trial.Unit
		var obstacle string
		own := 0
		for _, it := range b {
			c, why := it.candidate(key, days)
			r := &it.result
			if r.Class == key.class {
				own++
				question.Objective = cmp.Or(question.Objective, r.Objective)
				question.Dispersion = max(question.Dispersion, it.Dispersion)
			}
			switch {
			case why != "":
			case days < c.IntervalBeforeDays != shorten:
				why = "would move the other way"
			case r.Objective != question.Objective:
				why = "have another objective"
			}
			unit = append(unit, c)
			obstacle = cmp.Or(obstacle, why)
		}
		if obstacle != "" {
			leftOut[obstacle] += own
		} else {
			question.Units = append(question.Units, unit)
		}
	}
	d := trial.Make(question)
	d.Task = key.task
	return d, leftOut
}

// bestDesign returns the design that is worth most, of those that can give an answer.
func (m *Made) bestDesign(keys []classKey, blocs map[classKey][]bloc, q TrialRequest) (best trial.Design) {
	intervals := m.intervals
	if q.IntervalDays > 0 {
		intervals = []float64{q.IntervalDays}
	}
	viable := map[model.TrialStatus]int{model.TrialTooSmall: 1, model.TrialProposed: 2}
	var leftOut map[string]int
	for _, key := range keys {
		for i := range 2 * len(intervals) {
			d, out := m.designAt(key, blocs[key], q, intervals[i/2], i%2 == 0)
			// A sure answer is no use if it is surely no.
			if cmp.Or(
				cmp.Compare(viable[d.Status]*min(d.Months, 1)*worthSomething(d), viable[best.Status]*min(best.Months, 1)*worthSomething(best)),
				cmp.Compare(d.WorthPerYear, best.WorthPerYear), cmp.Compare(d.Pairs, best.Pairs), cmp.Compare(viable[d.Status], viable[best.Status])) > 0 {
				best, leftOut = d, out
			}
		}
	}
	var notes []string
	for _, why := range slices.Sorted(maps.Keys(leftOut)) {
		notes = append(notes, fmt.Sprintf("%s that %s", say.Count(leftOut[why]), why))
	}
	if notes != nil {
		best.Reason += " Left out: " + strings.Join(notes, "; ") + "."
	}
	return best
}

// worthSomething is 1 if a design's answer could save more than a trifle, else 0.
func worthSomething(d trial.Design) int {
	var cost float64
	for _, a := range d.Assets {
		cost += a.FailurePrice*a.FailuresPerYear + a.InspectionPrice*perYear(a.IntervalBeforeDays)
	}
	if d.WorthPerYear > trivial*cost {
		return 1
	}
	return 0
}

// Designs returns a design for each class that has weak evidence and no trial under way.
func (m *Made) Designs() (designs []model.Trial) {
	weak, busy := map[classKey]int{}, map[classKey]bool{}
	for _, it := range m.items {
		r := &it.Recommendation
		key, class := it.classKey(), classKey{plant: r.Plant, class: r.Class}
		busy[class] = busy[class] || it.inTrial()
		switch {
		case it.outOfService() || len(it.Outlooks) == 0 || r.Model == model.Hidden:
		case r.Evidence == nil || *r.Evidence == model.Weak:
			weak[key]++
		default:
			weak[key]--
		}
	}
	blocs, open := m.blocs(), map[classKey][]classKey{}
	for _, key := range sortedKeys(blocs) {
		if class := (classKey{plant: key.plant, class: key.class}); weak[key] > 0 && !busy[class] {
			open[class] = append(open[class], key)
		}
	}
	for _, keys := range open {
		// There is nothing to offer where no answer would be worth having.
		if d := m.bestDesign(keys, blocs, TrialRequest{}); d.Status == model.TrialTooSmall || worthSomething(d) > 0 {
			designs = append(designs, d.Trial)
		}
	}
	slices.SortFunc(designs, func(a, b model.Trial) int {
		return cmp.Or(cmp.Compare(b.WorthPerYear, a.WorthPerYear), cmp.Compare(a.Plant, b.Plant), cmp.Compare(a.Class, b.Class))
	})
	return designs
}

// Design designs the trial that is asked for. Any error is a [*Refusal].
func (m *Made) Design(q TrialRequest) (trial.Design, error) {
	switch {
	case q.IntervalDays != 0 && !(q.IntervalDays >= 0.01 && q.IntervalDays <= longestDays):
		return trial.Design{}, refuse("%v days is out of range: give from 1 to %d.", q.IntervalDays, longestDays)
	case q.Months < 0 || q.Months > longestTrial:
		return trial.Design{}, refuse("%d months is out of range: give from 1 to %d.", q.Months, longestTrial)
	}
	blocs := m.blocs()
	keys := slices.DeleteFunc(sortedKeys(blocs), func(key classKey) bool { return key.class != q.Class || q.Plant != "" && key.plant != q.Plant })
	switch {
	case len(keys) == 0:
		return trial.Design{}, refuse("The plan has no asset in service of class %q: check its spelling, letter case and plant.", q.Class)
	case keys[0].plant != keys[len(keys)-1].plant:
		return trial.Design{}, refuse("Plants %q and %q both have class %q: name the plant.", keys[0].plant, keys[len(keys)-1].plant, q.Class)
	}
	if example := keys[0].task; q.Task != "" {
		keys = slices.DeleteFunc(keys, func(key classKey) bool { return key.task != q.Task })
		if len(keys) == 0 {
			return trial.Design{}, refuse("Class %q has no task %q: give one as the view task_evidence names it, such as %q.", q.Class, q.Task, example)
		}
	}
	return m.bestDesign(keys, blocs, q), nil
}

func sortedKeys(blocs map[classKey][]bloc) []classKey {
	return slices.SortedFunc(maps.Keys(blocs), func(a, b classKey) int {
		return cmp.Or(cmp.Compare(a.plant, b.plant), cmp.Compare(a.class, b.class), cmp.Compare(a.task, b.task))
	})
}
