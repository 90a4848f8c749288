package alert

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// agreeing is how far, as a ratio, the best interval may be from an accepted one
// and still be no news. Schedulable intervals are about twice as far apart.
const agreeing = 1.5

// review goes through a run's plan, with the analyses behind it.
type review struct {
	minShift float64
	currency say.Currency
	// unseen has the rows of each subject that has yet to be considered.
	unseen map[model.Subject][]*model.TaskRow
	// replacing has the parts to replace at a set age.
	replacing []model.Recommendation
	alerts    []model.Alert
	baselines []store.Baseline
}

func newReview(p *model.Plan, minShift float64) *review {
	v := &review{minShift: minShift, currency: say.Currency(p.Currency), unseen: map[model.Subject][]*model.TaskRow{}}
	for i := range p.Tasks {
		r := &p.Tasks[i]
		v.unseen[r.Subject()] = append(v.unseen[r.Subject()], r)
	}
	return v
}

// consider compares a subject's rows with what was last announced of it, which may be nil.
// That moves only with an alert or a decision, so that slow change adds up.
func (v *review) consider(a *model.Analysis, stored json.RawMessage) error {
	r := &a.Recommendation
	subject := model.Subject{Plant: r.Plant, Asset: r.Asset, Component: r.Component}
	b, err := readBaseline(stored)
	if err != nil {
		return fmt.Errorf("the baseline of %s: %w", r.Asset, err)
	}
	before, _ := json.Marshal(b) // it was read from JSON
	rows, stances := v.unseen[subject], stancesOf(a)
	delete(v.unseen, subject)
	b.followNames(rows, stances)
	for _, row := range rows {
		if row.BoundBy == model.BoundOutOfService {
			continue
		}
		if known := v.announce(row, b.Tasks[row.Task], stances[row.Task]); known.Plan != nil {
			b.Tasks[row.Task] = known
		}
	}
	b.ReplacementAge = v.considerReplacement(r, b.ReplacementAge)
	// One asset's curve of infinities must not cost the fleet its run.
	if text, err := json.Marshal(b); err == nil && string(text) != string(before) {
		v.baselines = append(v.baselines, store.Baseline{Plant: r.Plant, Asset: r.Asset, Component: r.Component, Stance: text})
	}
	return nil
}

// considerRest takes the subjects that only the register knows of.
func (v *review) considerRest(baselines []store.Baseline) error {
	stored := map[model.Subject]json.RawMessage{}
	for _, b := range baselines {
		stored[model.Subject{Plant: b.Plant, Asset: b.Asset, Component: b.Component}] = b.Stance
	}
	subjects := slices.SortedFunc(maps.Keys(v.unseen), func(a, b model.Subject) int {
		return cmp.Or(cmp.Compare(a.Plant, b.Plant), cmp.Compare(a.Asset, b.Asset))
	})
	for _, s := range subjects {
		if err := v.consider(&model.Analysis{Recommendation: model.Recommendation{Plant: s.Plant, Asset: s.Asset, Component: s.Component}}, stored[s]); err != nil {
			return err
		}
	}
	return nil
}

// announce raises a task's alert if one is due, and returns what the planner now knows of it.
func (v *review) announce(row *model.TaskRow, was, now stance) stance {
	place := placeOf(row)
	if !now.advised() {
		now = was
	}
	now.Plan = &place
	// If nothing is said, the next move is still measured from the estimates that were last announced.
	quiet := was
	if !was.advised() {
		quiet = now
	}
	quiet.Plan = &place
	var causes []change
	if was.advised() {
		causes = moveBetween(&was, &now, v.minShift)
	}
	switch {
	case was.Plan == nil && !was.advised() && place.Proposed:
		v.alerts = append(v.alerts, firstAdvice(row))
	case was.Plan == nil && !now.advised():
		return was
	case was.Plan == nil && place.Proposed && causes != nil:
		// Release 0.2.0 announced only the best interval.
		v.alerts = append(v.alerts, planMoved(row, 0, causes))
	case was.Plan == nil:
		return quiet
	case row.Status == model.PlanAccepted && causes != nil && !numeric.WithinRatio(now.days(), place.Days, agreeing):
		v.alerts = append(v.alerts, bestMovedAway(row, &was, &now, causes, "Look at what was accepted again, before the list is loaded."))
	case place.Decided:
		return quiet
	case shifted(was.Plan.Days, place.Days, v.minShift) && (place.Proposed || was.Plan.Proposed):
		v.alerts = append(v.alerts, planMoved(row, was.Plan.Days, v.causes(row, &was, &now)))
	case causes != nil && place.Unbudgeted != place.Days && shifted(was.Plan.Unbudgeted, place.Unbudgeted, v.minShift):
		v.alerts = append(v.alerts, wouldMove(row, was.Plan.Unbudgeted, causes))
	case worsened(causes) && now.days() < min(was.days(), (1-v.minShift)*place.Days) && place.Unbudgeted == place.Days:
		// The plan has no step to take, but failures are on the rise.
		v.alerts = append(v.alerts, bestMovedAway(row, &was, &now, causes, "Find out why, and see whether a shorter interval can be scheduled."))
	case place.Proposed && !was.Plan.Decided:
		// Moves too small to tell of add up.
		quiet.Plan = new(*was.Plan)
		quiet.Plan.Proposed = true
		return quiet
	default:
		place.Unbudgeted = cmp.Or(was.Plan.Unbudgeted, place.Unbudgeted)
		return quiet
	}
	return now
}

// worsened reports whether the asset itself is behind a move to a shorter interval.
func worsened(causes []change) bool {
	return slices.ContainsFunc(causes, func(c change) bool { return c.cause == model.CauseDefectRate || c.cause == model.CauseDelay })
}

// causes says why the plan for a task has moved. There is at least one.
func (v *review) causes(row *model.TaskRow, was, now *stance) (changes []change) {
	if was.advised() {
		changes = changesBetween(was, now, clearShift(v.minShift))
	}
	switch before, after := was.Plan, now.Plan; {
	case before.Required != after.Required:
		return append(changes, change{model.CauseSettings, "its required interval has changed"})
	case changes != nil:
		return changes
	case before.Decided:
		return []change{{model.CauseEvidence, "the decision on it no longer stands"}}
	case row.BoundBy == model.BoundNoAdvice:
		return []change{{model.CauseEvidence, "there is no longer any advice on it"}}
	case before.Unbudgeted == after.Unbudgeted:
		return []change{{model.CauseHours, "the hours that are left for it have changed"}}
	}
	return []change{{model.CauseEvidence, "there are more records, though no one estimate has clearly moved"}}
}

func (v *review) bySaving() []model.Alert {
	saving := func(a model.Alert) float64 { return nullable.OrZero(a.ExpectedSavingPerYear) }
	slices.SortStableFunc(v.alerts, func(a, b model.Alert) int { return cmp.Compare(saving(b), saving(a)) })
	return v.alerts
}
