package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// DeferDays is how long a deferral lasts unless it says.
const DeferDays = 90

const longestName, longestNote, longestDays = 200, 2000, 36525

// Request is a planner's verdict on some rows of a plan.
type Request struct {
	Verdict model.Verdict `json:"decision"`
	// Targets name the rows. With All there are none, and it takes every proposed change.
	Targets []Target `json:"assets"`
	All     bool     `json:"all"`
	// IntervalDays, if set, is accepted in place of the plan's.
	IntervalDays *float64 `json:"interval_days"`
	DeferDays    *float64 `json:"defer_days"`
	Note         string   `json:"note"`
	By           string   `json:"decided_by"`
	// RunID, if set, is the run whose plan the planner saw.
	RunID int64 `json:"run_id"`
}

// Target names an asset. Plant may be left out if only one has it, and Component or Task to take them all.
type Target struct {
	Plant     string `json:"plant"`
	Asset     string `json:"asset"`
	Component string `json:"component"`
	// Task is its name or its PM number.
	Task string `json:"task"`
	// SeenDays, if set, is the interval that the planner saw proposed.
	SeenDays *float64 `json:"plan_interval_days"`
}

// Refusal says why a request cannot be carried out, and what to do.
type Refusal struct {
	Reason string
	// Stale is true if the plan has changed since the planner saw it.
	Stale bool
}

func (r *Refusal) Error() string { return r.Reason }

func refuse(format string, args ...any) error { return &Refusal{Reason: fmt.Sprintf(format, args...)} }

// Validate checks what can be checked without a plan.
func (q *Request) Validate() error {
	outOfRange := func(days *float64, least float64) bool {
		return days != nil && !(*days >= least && *days <= longestDays)
	}
	switch {
	case statuses[q.Verdict] == "":
		return refuse("%q is not a decision: use accept, reject or defer.", q.Verdict)
	case q.All == (len(q.Targets) > 0):
		return refuse("Name the assets to decide on, or else ask for all proposed changes.")
	case q.IntervalDays != nil && (q.Verdict != model.Accept || q.All):
		return refuse("Another interval can only be accepted, and only for assets that are named.")
	case q.DeferDays != nil && q.Verdict != model.Defer:
		return refuse("Only a deferral has a length.")
	case outOfRange(q.IntervalDays, 0.01) || outOfRange(q.DeferDays, 1):
		return refuse("%v days is out of range: give from 1 to %d.", *cmp.Or(q.IntervalDays, q.DeferDays), longestDays)
	case strings.TrimSpace(q.By) == "":
		return refuse("Say who is deciding.")
	case utf8.RuneCountInString(q.By) > longestName || utf8.RuneCountInString(q.Note) > longestNote:
		return refuse("A name may have %d characters, and a note %d.", longestName, longestNote)
	}
	return nil
}

// Decide drafts the decisions that a request asks for on the rows that the
// planner was shown. Those that share an interval are decided together. It drafts
// all or none, and any error is a [*Refusal].
func (m *Made) Decide(shown *model.Plan, q Request, now time.Time) ([]model.Decision, error) {
	if err := q.Validate(); err != nil {
		return nil, err
	}
	if q.RunID != 0 && q.RunID != shown.RunID {
		return nil, &Refusal{fmt.Sprintf("Run %d has replaced the plan of run %d. Look at the new plan, and decide again.", shown.RunID, q.RunID), true}
	}
	rows := taskRowsOf(shown)
	groups, err := q.groups(rows, shown.Rows)
	if err != nil {
		return nil, err
	}
	var decisions []model.Decision
	for i := range rows {
		r := &rows[i]
		if it := m.find(r.Subject(), r.Task, r.PMNumber); groups[r.Group] && it != nil {
			d, err := q.draft(it, r, now)
			if err != nil {
				return nil, err
			}
			decisions = append(decisions, d)
		}
	}
	if decisions == nil {
		return nil, refuse("The plan has no proposed change left to decide on.")
	}
	return decisions, nil
}

// groups returns those that the request is about, given a row for each task and for each asset.
func (q *Request) groups(rows, assets []model.PlanRow) (map[int]bool, error) {
	shownTask := map[model.Subject]string{}
	for i := range assets {
		shownTask[assets[i].Subject()] = assets[i].Task
	}
	groups, changing, byAsset := map[int]bool{}, map[int]bool{}, map[string][]*model.PlanRow{}
	for i := range rows {
		r := &rows[i]
		byAsset[r.Asset] = append(byAsset[r.Asset], r)
		changing[r.Group] = changing[r.Group] || r.Status != model.PlanUnchanged && r.Status != model.PlanApplied
		if q.All && r.Status == model.PlanProposed {
			groups[r.Group] = true
		}
	}
	for _, t := range q.Targets {
		named := slices.DeleteFunc(slices.Clone(byAsset[t.Asset]), func(r *model.PlanRow) bool {
			// An interval with no task is about the one that the asset's row shows.
			other := t.Task != "" && r.Task != t.Task && r.PMNumber != t.Task || t.Task == "" && cmp.Or(t.SeenDays, q.IntervalDays) != nil && r.Task != shownTask[r.Subject()]
			return t.Plant != "" && r.Plant != t.Plant || t.Component != "" && r.Component != t.Component || other
		})
		// A page names a row exactly, so its empty component is the one without a name.
		if i := slices.IndexFunc(named, func(r *model.PlanRow) bool { return r.Component == t.Component }); i >= 0 && t.SeenDays != nil {
			named = named[i : i+1]
		}
		switch {
		case len(named) == 0:
			return nil, refuse("The plan has no row for %q: check its spelling, letter case, plant, component and task.", strings.Join(strings.Fields(t.Asset+" "+t.Component+" "+t.Task), " "))
		case named[0].Plant != named[len(named)-1].Plant:
			return nil, refuse("Plants %q and %q both have %q: name the plant.", named[0].Plant, named[len(named)-1].Plant, t.Asset)
		}
		found := false
		for _, r := range named {
			if t.SeenDays != nil && *t.SeenDays != orZero(r.PlanIntervalDays) {
				return nil, &Refusal{fmt.Sprintf("The plan for %s has changed since it was shown. Look at the new plan, and decide again.", r.Asset), true}
			}
			if r.Group != 0 && (changing[r.Group] || q.IntervalDays != nil) {
				groups[r.Group], found = true, true
			}
		}
		if !found && named[0].Group == 0 {
			return nil, refuse("%s is out of service, and has no interval to decide on.", t.Asset)
		} else if !found {
			return nil, refuse("The plan proposes no change for %s. To change it all the same, accept another interval.", t.Asset)
		}
	}
	return groups, nil
}

func (q *Request) draft(it *item, r *model.PlanRow, now time.Time) (model.Decision, error) {
	days := orZero(r.PlanIntervalDays)
	// The plan holds a rejected or deferred row as it is, so go back to what was proposed.
	if it.decision != nil && (r.Status == model.PlanRejected || r.Status == model.PlanDeferred) {
		days = it.decision.IntervalDays
	}
	proposed := days
	if q.IntervalDays != nil {
		days = *q.IntervalDays
	}
	ceiling, bound := it.ceiling()
	need := map[model.Bound]string{model.BoundRequired: "its required interval", model.BoundAvailability: "its availability target"}[bound]
	switch {
	case q.Verdict == model.Accept && days > ceiling:
		return model.Decision{}, refuse("%s cannot be inspected every %s: %s allows %s at most.", r.Asset, say.Days(days), need, say.Days(ceiling))
	case q.Verdict == model.Accept && it.safety && it.current > 0 && days > it.current && q.IntervalDays != nil && it.trial == nil:
		return model.Decision{}, refuse("%s is marked for safety, so it cannot go from %s to %s. To allow that, take the marking away.", r.Asset, say.Days(it.current), say.Days(days))
	case q.Verdict != model.Accept && (it.current > ceiling || it.current == 0 && it.required > 0):
		return model.Decision{}, refuse("%s cannot stay as it is: %s allows %s at most. Accept that or a shorter interval, or correct the requirement.", r.Asset, need, say.Days(ceiling))
	case q.Verdict == model.Accept && days == it.current && q.IntervalDays != nil && q.names(r):
		return model.Decision{}, refuse("%s is already inspected every %s. To keep that, reject the change.", r.Asset, say.Days(days))
	}
	var then model.PlanRow
	it.project(&then, days)
	d := model.Decision{
		DecidedAt: now.UTC(), DecidedBy: strings.TrimSpace(q.By), RunID: r.RunID, Plant: r.Plant, Asset: r.Asset, Component: r.Component,
		Task: it.task.Task, PMNumber: it.PMNumber, Verdict: q.Verdict, Note: strings.TrimSpace(q.Note), Objective: r.Objective, RecordsUntil: r.RecordsUntil,
		CurrentIntervalDays: r.CurrentIntervalDays, PlannedIntervalDays: r.PlannedIntervalDays, PlanIntervalDays: orNil(proposed), IntervalDays: days,
		ExpectedSavingPerYear: then.ExpectedSavingPerYear, ExpectedSavingLowPerYear: then.ExpectedSavingLowPerYear, ExpectedSavingHighPerYear: then.ExpectedSavingHighPerYear,
		FailuresPerYearNow: then.FailuresPerYearNow, FailuresPerYearPlan: then.FailuresPerYearPlan,
	}
	if q.Verdict == model.Defer {
		d.DeferredUntil = daysAfter(model.Moment{At: now.UTC().Truncate(24 * time.Hour)}, *cmp.Or(q.DeferDays, new(float64(DeferDays))))
	}
	return d, nil
}

// names reports whether the request names a row that shares its interval with no other.
func (q *Request) names(r *model.PlanRow) bool {
	return r.Route == "" && r.Component == "" && slices.ContainsFunc(q.Targets, func(t Target) bool { return t.Asset == r.Asset })
}
