package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// DeferDays is how long a deferral lasts unless it says.
const DeferDays = 90

// largeLoss is the share of today's cost that an interval may add without being confirmed.
const largeLoss = 0.5

const longestName, longestNote, longestDays = 200, 2000, 36525

// Request is a planner's verdict on some rows of a plan.
type Request struct {
	Verdict model.Verdict `json:"decision"`
	// Targets name the rows, and Proposals the IDs of like changes. With All there are
	// neither, and it takes every proposed change.
	Targets   []Target `json:"assets"`
	Proposals []string `json:"proposals"`
	All       bool     `json:"all"`
	// IntervalDays, if set, is accepted in place of the plan's.
	IntervalDays *float64 `json:"interval_days"`
	// ConfirmLoss lets that interval be one that costs much more than today's.
	ConfirmLoss bool     `json:"confirm_loss"`
	DeferDays   *float64 `json:"defer_days"`
	Note        string   `json:"note"`
	By          string   `json:"decided_by"`
	// Source is how By is known. It is no caller's to say, and by default the name was typed.
	Source model.NameSource `json:"-"`
	// RunID, if set, is the run whose plan the planner saw.
	RunID int64 `json:"run_id"`

	// restores is true if it takes a task back to where it was before a trial.
	restores bool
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
	// SeenDecision, if set, is the decision that the planner saw on it, or 0 for none.
	SeenDecision *int64 `json:"decision_id"`
}

// Refusal says why a request cannot be carried out, and what to do.
type Refusal struct {
	Reason string
	// Stale is true if the plan has changed since the planner saw it, or has that decision already.
	Stale bool
	// Loss is true if confirming a loss would let it through.
	Loss bool
}

func (r *Refusal) Error() string { return r.Reason }

func refuse(format string, args ...any) error { return &Refusal{Reason: fmt.Sprintf(format, args...)} }

func stale(format string, args ...any) error {
	return &Refusal{Reason: fmt.Sprintf(format, args...) + " Look at the new plan, and decide again.", Stale: true}
}

// Validate checks what can be checked without a plan.
func (q *Request) Validate() error {
	outOfRange := func(days *float64, least float64) bool {
		return days != nil && !(*days >= least && *days <= longestDays)
	}
	switch {
	case statuses[q.Verdict] == "":
		return refuse("%q is not a decision: use accept, reject or defer.", q.Verdict)
	case q.All == (len(q.Targets)+len(q.Proposals) > 0):
		return refuse("Name the assets to decide on, or else ask for all proposed changes.")
	case q.IntervalDays != nil && (q.Verdict != model.Accept || q.All):
		return refuse("Another interval can only be accepted, and only for assets or proposals that are named.")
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
		return nil, stale("Run %d has replaced the plan of run %d.", shown.RunID, q.RunID)
	}
	groups, err := m.groupsAskedFor(&q, shown)
	if err != nil {
		return nil, err
	}
	drafts := map[int][]model.Decision{}
	var order []int
	rows := taskRowsOf(shown)
	for i := range rows {
		r := &rows[i]
		it := m.find(r.Subject(), r.Task, r.PMNumber)
		if !groups[r.Group] || it == nil {
			continue
		}
		d, err := q.draft(it, r, now)
		if err != nil {
			return nil, err
		}
		if drafts[r.Group] == nil {
			order = append(order, r.Group)
		}
		drafts[r.Group] = append(drafts[r.Group], d)
	}
	var decisions []model.Decision
	var repeated *model.Decision
	for _, group := range order {
		if standing := m.standing(drafts[group]); standing != nil {
			repeated = standing
			continue
		}
		if err := m.checkLoss(&q, drafts[group]); err != nil {
			return nil, err
		}
		decisions = append(decisions, drafts[group]...)
	}
	switch {
	case decisions != nil:
		return decisions, nil
	case repeated != nil:
		return nil, &Refusal{Reason: fmt.Sprintf("%s has that decision already. %s", repeated.Asset, decided(repeated)), Stale: true}
	}
	return nil, refuse("The plan has no proposed change left to decide on.")
}

// standing returns a decision that the drafts would only repeat, or nil if any of them is new.
func (m *Made) standing(drafts []model.Decision) (same *model.Decision) {
	for _, d := range drafts {
		it := m.find(d.Subject(), d.Task, d.PMNumber)
		same = it.decision
		if it.result.DecisionID == nil || !it.with(&d) || same.DeferredUntil != d.DeferredUntil {
			return nil
		}
	}
	return same
}

// checkLoss refuses another interval that costs one group far more than today's, unless that is confirmed.
func (m *Made) checkLoss(q *Request, drafts []model.Decision) error {
	if q.IntervalDays == nil || q.ConfirmLoss {
		return nil
	}
	var cost, loss, proposedLoss float64
	for _, d := range drafts {
		it := m.find(d.Subject(), d.Task, d.PMNumber)
		cost += it.weight * it.now.PerYear
		loss -= it.weight * nullable.OrZero(d.ExpectedSavingPerYear)
		proposedLoss += it.weight * (it.expected(cmp.Or(nullable.OrZero(d.PlanIntervalDays), it.current)).PerYear - it.now.PerYear)
	}
	// A requirement may force a loss, which is then not this decision's.
	if loss-max(proposedLoss, 0) <= largeLoss*cost {
		return nil
	}
	return &Refusal{Loss: true, Reason: fmt.Sprintf("Every %s would cost %s about %s a year more, on today's %s.",
		say.Days(*q.IntervalDays), drafts[0].Asset, m.yearly(loss, m.Objective), m.yearly(cost, m.Objective))}
}

// groupsAskedFor returns the numbers of those that a request is about, in the plan that was shown.
func (m *Made) groupsAskedFor(q *Request, shown *model.Plan) (map[int]bool, error) {
	groups, waiting := map[int]bool{}, map[string]bool{}
	for i := range shown.Tasks {
		r := &shown.Tasks[i]
		if r.Proposal != "" && slices.Contains(q.Proposals, r.Proposal) {
			groups[r.Group], waiting[r.Proposal] = true, true
		}
	}
	for _, id := range q.Proposals {
		if !waiting[id] {
			return nil, stale("The plan has no proposal %q: it has been decided, or has changed.", id)
		}
	}
	shownTask := map[model.Subject]string{}
	for i := range shown.Rows {
		shownTask[shown.Rows[i].Subject()] = shown.Rows[i].Task
	}
	changing, byAsset := map[int]bool{}, map[string][]*model.PlanRow{}
	rows := taskRowsOf(shown)
	for i := range rows {
		r := &rows[i]
		byAsset[r.Asset] = append(byAsset[r.Asset], r)
		changing[r.Group] = changing[r.Group] || r.Status != model.PlanUnchanged && r.Status != model.PlanApplied
		if q.All && r.Status == model.PlanProposed {
			groups[r.Group] = true
		}
	}
	for _, t := range q.Targets {
		named, err := q.rowsNamed(t, byAsset[t.Asset], shownTask)
		if err != nil {
			return nil, err
		}
		found := false
		for _, r := range q.withoutTurnedDown(t, named) {
			if err := m.checkSeen(q, t, r); err != nil {
				return nil, err
			}
			if r.Group != 0 && (changing[r.Group] || q.IntervalDays != nil) {
				groups[r.Group], found = true, true
			}
		}
		switch {
		case found:
		case named[0].Group == 0:
			return nil, refuse("%s is out of service, and has no interval to decide on.", t.Asset)
		default:
			return nil, refuse("The plan proposes no change for %s. To change it all the same, or to undo a change that has been made, accept another interval.", t.Asset)
		}
	}
	return groups, nil
}

// withoutTurnedDown leaves out what has been rejected or deferred, where all of an asset's changes are accepted and there are others.
func (q *Request) withoutTurnedDown(t Target, rows []*model.PlanRow) []*model.PlanRow {
	open := func(r *model.PlanRow) bool { return r.Status == model.PlanProposed || r.Status == model.PlanAccepted }
	if q.Verdict != model.Accept || t.Task != "" || !slices.ContainsFunc(rows, open) {
		return rows
	}
	return slices.DeleteFunc(rows, func(r *model.PlanRow) bool { return r.Status == model.PlanRejected || r.Status == model.PlanDeferred })
}

// rowsNamed returns those of an asset's rows that a target names, which are at least one.
func (q *Request) rowsNamed(t Target, rows []*model.PlanRow, shownTask map[model.Subject]string) ([]*model.PlanRow, error) {
	// An interval with no task is about the one that the asset's row shows. Once that has
	// it, the row may show another, and the same request must not move that one too.
	meant := map[model.Subject]string{}
	for _, r := range rows {
		if _, known := meant[r.Subject()]; !known {
			meant[r.Subject()] = shownTask[r.Subject()]
		}
		if q.IntervalDays != nil && t.SeenDays == nil && r.Status == model.PlanAccepted && *r.PlanIntervalDays == *q.IntervalDays {
			meant[r.Subject()] = r.Task
		}
	}
	named := slices.DeleteFunc(slices.Clone(rows), func(r *model.PlanRow) bool {
		switch {
		case t.Plant != "" && r.Plant != t.Plant, t.Component != "" && r.Component != t.Component:
			return true
		case t.Task != "":
			return r.Task != t.Task && r.PMNumber != t.Task
		}
		namesInterval := t.SeenDays != nil || q.IntervalDays != nil
		return namesInterval && r.Task != meant[r.Subject()]
	})
	// The jobs of a sequence share their PM's number, and each may be decided on alone.
	if slices.ContainsFunc(named, func(r *model.PlanRow) bool { return t.Task != "" && r.Task == t.Task }) {
		named = slices.DeleteFunc(named, func(r *model.PlanRow) bool { return r.Task != t.Task })
	}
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
	return named, nil
}

// checkSeen refuses a row that is no longer as the planner saw it. One who names a run
// or an interval, but no decision, is taken not to have seen another's on that run.
func (m *Made) checkSeen(q *Request, t Target, r *model.PlanRow) error {
	standing := &model.Decision{}
	if it := m.find(r.Subject(), r.Task, r.PMNumber); it != nil && r.DecisionID != nil && it.decision != nil {
		standing = it.decision
	}
	unseen := (q.RunID != 0 || t.SeenDays != nil) && standing.ID != 0 && standing.RunID == r.RunID && standing.DecidedBy != strings.TrimSpace(q.By)
	if t.SeenDecision != nil {
		unseen = *t.SeenDecision != standing.ID
	}
	switch {
	case unseen && standing.ID != 0:
		return stale("%s has been decided on since it was shown. %s", r.Asset, decided(standing))
	case unseen, t.SeenDays != nil && *t.SeenDays != nullable.OrZero(r.PlanIntervalDays):
		return stale("The plan for %s has changed since it was shown.", r.Asset)
	}
	return nil
}
