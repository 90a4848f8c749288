package plan

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// Input is all that a plan is made from.
type Input struct {
	Config *config.Config
	RunID  int64
	// Analyses need only what [Slim] keeps.
	Analyses []model.Analysis
	Register []model.Asset
	// Decisions are oldest first. Only the latest on each task counts.
	Decisions []model.Decision
	// Trials has the ID of each decision that a trial made, and whether it is under way.
	Trials map[int64]bool
	// Previous, if not nil, is kept to wherever little would be gained by leaving it.
	Previous *model.Plan
	// Now says whether a deferral has run out.
	Now time.Time
}

// Slim drops from an analysis the bulk that a plan does not read.
func Slim(a model.Analysis) model.Analysis {
	slim := model.Analysis{
		Recommendation: a.Recommendation,
		Outlooks:       a.Outlooks,
		Diagnostics:    a.Diagnostics,
		Practice:       a.Practice,
		Dispersion:     a.Dispersion,
		LevelVariance:  a.LevelVariance,
		Tasks:          a.Tasks,
		Review:         a.Review,
	}
	if a.Basis != nil {
		slim.Basis = &model.Basis{Amounts: a.Basis.Amounts}
	}
	return slim
}

// Made is a plan, with what it takes to decide on it.
type Made struct {
	model.Plan
	// Applied are the accepted decisions that the records show for the first time.
	Applied []model.Decision
	items   []*item
	// bystanders are the register's tasks that have no records, and no part in the plan.
	bystanders []*item
	// intervals are those that can be scheduled.
	intervals []float64
}

// Make returns the plan of least expected cost that meets the constraints, with
// the caution of the advice. If the hours cannot be met, it takes the least that will do.
func Make(in Input) *Made {
	settings, intervals := in.Config.Plan, in.Config.Plan.Intervals()
	m := &Made{Plan: model.Plan{RunID: in.RunID, Settings: digest(settings), Notes: []string{}, Currency: in.Config.Currency}, intervals: intervals}
	m.items, m.bystanders = itemsOf(in)
	m.recall(in)
	groups := groupsOf(m.items)
	for _, g := range groups {
		g.settle(intervals)
	}
	m.weigh(settings)

	crews := map[string]int{}
	for i, crew := range settings.Crews {
		crews[crew.Name] = i + 1
	}
	for _, g := range groups {
		g.setFee(settings)
		g.hold(in.Now)
	}
	k := &knapsack{choices: choicesOf(groups, intervals, crews)}
	m.budget(k, settings, crews)
	crewPrices := k.crewPrices()
	s := k.solve(crewPrices)
	// The search is bounded, and must not end on a plan that is worse than none.
	alone, possible := leftAlone(groups, k)
	if possible && k.loss(alone) < k.loss(s.picks) {
		s.picks = alone
	}
	m.Chosen, m.GapPerYear = k.point(s.picks), s.gap

	// What other budgets would buy must not depend on the last plan.
	fresh := k
	if m.forget() {
		fresh = &knapsack{choicesOf(groups, intervals, crews), k.limits}
		crewPrices = fresh.crewPrices()
		s.prices = fresh.prices(crewPrices)
	}
	for i, used := range k.used(s.picks) {
		m.Budgets[i].HoursPerYearPlan, m.Budgets[i].HourValue = used, s.hourValue(i)
	}
	m.place(groups, k, s, intervals, crews)
	propose(groups)
	m.Tasks, m.Rows = m.taskRows(), m.assetRows()
	m.Forced = m.whyForced(groups)
	m.Sensitivities, m.Replacements = m.sensitivities(), replacementsDue(in.Analyses)
	m.SameHours = m.Chosen
	if today := max(m.Today.HoursPerYear, m.Budgets[0].LeastHoursPerYear); today != fresh.limits[0] {
		fresh.limits[0] = today
		m.SameHours = fresh.point(fresh.solve(crewPrices).picks)
	}
	m.Curve = fresh.curve(crewPrices, m.Chosen, m.SameHours)
	m.note(settings)
	m.Forecasts = m.forecasts()
	return m
}

func choicesOf(groups []*group, intervals []float64, crews map[string]int) []choice {
	choices := make([]choice, len(groups))
	for i, g := range groups {
		choices[i] = g.choice(intervals, crews)
	}
	return choices
}

// leftAlone returns the options that change nothing but what has been accepted, and whether the constraints allow them.
func leftAlone(groups []*group, k *knapsack) (picks []int, possible bool) {
	picks = make([]int, len(groups))
	for i, g := range groups {
		if g.held == nil {
			picks[i] = slices.IndexFunc(k.choices[i].options, func(o option) bool { return o.days == g.current() })
		}
		if picks[i] < 0 {
			return nil, false
		}
	}
	used := k.used(picks)
	for limit := range k.limits {
		if !k.within(used, limit) {
			return nil, false
		}
	}
	return picks, true
}

// forget takes each item's place in the last plan from it, and reports whether any had one.
func (m *Made) forget() (had bool) {
	for _, it := range m.items {
		had = had || it.previous != 0
		it.previous, it.passedOver = 0, false
	}
	return had
}

// hourValue is what one more hour is worth to a crew, or at 0 to the plan in all.
func (s *solution) hourValue(crew int) float64 {
	if crew == 0 {
		return s.prices[0]
	}
	return s.prices[0] + s.prices[crew]
}

func digest(settings config.Plan) string {
	text, _ := json.Marshal(settings) // valid settings hold only finite numbers
	return fmt.Sprintf("%.8x", sha256.Sum256(text))
}

// recall gives each item its latest decision and its place in the last plan.
func (m *Made) recall(in Input) {
	for _, d := range in.Decisions {
		if it := m.find(d.Subject(), d.Task, d.PMNumber); it != nil && (it.decision == nil || d.ID >= it.decision.ID) {
			it.decision = &d
		}
	}
	// Other constraints deserve a fresh start.
	if in.Previous != nil && in.Previous.Settings == m.Settings {
		for _, r := range taskRowsOf(in.Previous) {
			if it := m.find(r.Subject(), r.Task, r.PMNumber); it != nil && (r.Status == model.PlanProposed || r.Status == model.PlanUnchanged) {
				it.previous = nullable.OrZero(r.PlanIntervalDays)
				it.passedOver = r.Status == model.PlanUnchanged && r.BoundBy == model.BoundEvidence
			}
		}
	}
	// The first decision agrees a budget of today's hours. It must not then follow the changes that it paid for.
	if in.Previous != nil && len(in.Decisions) > 0 {
		for _, r := range in.Previous.Tasks {
			if it := m.find(r.Subject(), r.Task, r.PMNumber); it != nil && r.BudgetVisitsPerYear != nil {
				it.budgetVisits = new(nullable.OrZero(it.budgetVisits) + *r.BudgetVisitsPerYear)
			}
		}
	}
	for _, it := range m.items {
		d := it.decision
		if d == nil {
			continue
		}
		if underWay, ofTrial := in.Trials[d.ID]; ofTrial {
			it.trial = &underWay
		}
		if d.Verdict == model.Accept && d.AppliedOn.IsZero() {
			d.AppliedOn = it.appliedOn()
			if !d.AppliedOn.IsZero() {
				m.Applied = append(m.Applied, *d)
			}
		}
		if it.lapsed() && it.trial == nil {
			it.decision = nil
		}
		it.planned = it.heldByCMMS()
	}
}

// taskRowsOf returns a plan's row for each task. In one that an earlier release made, each asset has one.
func taskRowsOf(p *model.Plan) []model.PlanRow {
	if p.Tasks == nil {
		return p.Rows
	}
	rows := make([]model.PlanRow, len(p.Tasks))
	for i := range rows {
		rows[i] = p.Tasks[i].PlanRow
	}
	return rows
}

// weigh puts hours down and money on one scale, if the plan has both.
func (m *Made) weigh(settings config.Plan) {
	var money, down struct{ sum, n float64 }
	for _, it := range m.items {
		if it.carries() && it.Recommendation.Objective == model.Downtime {
			down.sum += it.now.PerYear
			down.n++
		} else if it.carries() {
			money.sum += it.now.PerYear
			money.n++
		}
	}
	m.Objective = model.Cost
	if down.n > 0 && money.n == 0 {
		m.Objective = model.Downtime
	}
	if !(down.sum > 0 && money.sum > 0) {
		return
	}
	weight := *cmp.Or(settings.DowntimeCostPerHour, new(money.sum/money.n/(down.sum/down.n)))
	if settings.DowntimeCostPerHour == nil {
		m.noteWeight(weight)
	}
	for _, it := range m.items {
		if it.Recommendation.Objective == model.Downtime {
			it.weight = weight
		}
	}
}

// budget totals today's hours, and sets the knapsack's limits.
func (m *Made) budget(k *knapsack, settings config.Plan, crews map[string]int) {
	all := append([]config.Crew{{HoursPerYear: settings.HoursPerYear}}, settings.Crews...)
	m.Budgets, k.limits = make([]model.Budget, len(all)), make([]float64, len(all))
	agreed := make([]float64, len(all))
	followsToday := slices.ContainsFunc(all, func(c config.Crew) bool { return c.HoursPerYear.Today })
	for _, it := range m.items {
		if !followsToday {
			it.budgetVisits = nil
		}
		if it.outOfService() {
			continue
		}
		if followsToday {
			it.budgetVisits = cmp.Or(it.budgetVisits, new(it.visits(it.current)))
		}
		hours := it.hours() * it.visits(it.current)
		allowed := it.hours() * nullable.OrZero(it.budgetVisits)
		agreed[0] += allowed
		cost, failures := it.part(it.now)
		m.Today = model.PlanPoint{HoursPerYear: m.Today.HoursPerYear + hours, CostPerYear: m.Today.CostPerYear + cost, FailuresPerYear: m.Today.FailuresPerYear + failures}
		if crew := crews[it.Crew]; crew > 0 {
			m.Budgets[crew].HoursPerYearNow += hours
			agreed[crew] += allowed
		}
	}
	m.Budgets[0].HoursPerYearNow = m.Today.HoursPerYear
	for i, least := range k.used(make([]int, len(k.choices))) {
		b := &m.Budgets[i]
		b.Crew = all[i].Name
		b.BudgetHoursPerYear = all[i].HoursPerYear.PerYear
		b.LeastHoursPerYear = least
		if all[i].HoursPerYear.Today {
			b.BudgetHoursPerYear = &agreed[i]
		}
		limit := *cmp.Or(b.BudgetHoursPerYear, new(math.Inf(1)))
		b.Met, k.limits[i] = least <= limit*(1+rounding), max(limit, least)
	}
}

func (k *knapsack) point(picks []int) (p model.PlanPoint) {
	for i, pick := range picks {
		o := &k.choices[i].options[pick]
		p.HoursPerYear += o.hours
		p.CostPerYear += o.cost
		p.FailuresPerYear += o.failures
	}
	return p
}

// curve returns the best plans from the fewest hours to as many as pay, with the
// crews' budgets in force. Between two plans, the price that makes them tie finds a third.
func (k *knapsack) curve(crewPrices []float64, points ...model.PlanPoint) []model.PlanPoint {
	type corner struct{ hours, loss float64 }
	keep := func(picks []int) corner {
		points = append(points, k.point(picks))
		return corner{points[len(points)-1].HoursPerYear, k.loss(picks)}
	}
	var split func(a, b corner, depth int)
	split = func(a, b corner, depth int) {
		if depth == 0 || b.hours <= a.hours || a.loss <= b.loss {
			return
		}
		if c := keep(k.picksAt(withTotal(crewPrices, (a.loss-b.loss)/(b.hours-a.hours)))); a.hours < c.hours && c.hours < b.hours {
			split(a, c, depth-1)
			split(c, b, depth-1)
		}
	}
	split(keep(make([]int, len(k.choices))), keep(k.picksAt(crewPrices)), 5)
	slices.SortFunc(points, func(a, b model.PlanPoint) int {
		return cmp.Or(cmp.Compare(a.HoursPerYear, b.HoursPerYear), cmp.Compare(a.CostPerYear, b.CostPerYear))
	})
	return slices.CompactFunc(points, func(a, b model.PlanPoint) bool { return a.HoursPerYear == b.HoursPerYear })
}
