package web

import (
	"fmt"
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// shownFindings is how many breaches, or plans not kept, an overview names.
const shownFindings = 5

// overview is what the pages and the report lead with.
type overview struct {
	plan.Totals
	Headline string
	// Partial is true for a part of the plan.
	Partial                 bool
	Warnings, Values, Notes []string
	// Proposals are those that touch its rows.
	Proposals        []proposal
	Breached, Unkept []planRow
	Facts            []fact
	Budgets          []model.Budget
	Objective        model.Objective
	Curve            *plot
	// Due are the first of the replacements that fall due.
	Due         listing[*model.ReplacementDue]
	Sensitivity *sensitivity
}

// MoreBreached counts those that are not named.
func (o *overview) MoreBreached() int { return o.Breaches - len(o.Breached) }

// MoreUnkept counts those that are not named.
func (o *overview) MoreUnkept() int { return o.NotKept - len(o.Unkept) }

// Accepted counts the changes that wait for the CMMS.
func (o *overview) Accepted() int { return o.Statuses[model.PlanAccepted] }

// overviewOf sums up some or all of a plan's assets, and their tasks, which must be ranked.
func (s *site) overviewOf(p *model.Plan, rows []model.PlanRow, tasks []planRow) *overview {
	o := &overview{
		Totals: plan.TotalByTask(rows, taskRows(tasks)), Partial: len(rows) < len(p.Rows), Budgets: p.Budgets, Objective: p.Objective,
		Warnings: plan.Warnings(p), Values: plan.HourValues(p), Notes: p.Notes, Curve: hoursPlot(p), Proposals: proposalsOn(p, tasks),
		Sensitivity: sensitivityOf(p),
	}
	shown := map[model.Subject]bool{}
	for i := range rows {
		shown[rows[i].Subject()] = true
	}
	for i := range p.Replacements {
		if r := &p.Replacements[i]; shown[model.Subject{Plant: r.Plant, Asset: r.Asset, Component: r.Component}] {
			o.Due.Rows = append(o.Due.Rows, r)
		}
	}
	o.Due.first(pageSize)
	o.Headline = plan.Headline(o.Totals, s.currency)
	for _, r := range tasks {
		if r.Breach && len(o.Breached) < shownFindings {
			o.Breached = append(o.Breached, r)
		}
		if r.NotKept && len(o.Unkept) < shownFindings {
			o.Unkept = append(o.Unkept, r)
		}
	}
	pair := func(label string, p plan.Pair) fact {
		return fact{label, plan.Yearly(p.Now) + " → " + plan.Yearly(p.Plan), growth(p)}
	}
	for _, a := range o.Amounts {
		write := func(v float64) string { return typeset(s.currency.Amount(v, a.Objective)) }
		if a.Cost.Now > 0 {
			o.Facts = append(o.Facts, fact{"Spent a year today", write(a.Cost.Now), visitsShare(tasks, a.Objective, write)})
		}
		f := fact{"The plan saves a year", write(a.Saving()), "95% sure: " + write(a.Low) + " to " + write(a.High)}
		if a.Saving() < 0 {
			f = fact{"The plan adds a year", write(-a.Saving()), "95% sure: " + write(-a.High) + " to " + write(-a.Low)}
		}
		if a.Low == a.High {
			f.Note = ""
		}
		o.Facts = append(o.Facts, f)
	}
	o.Facts = append(o.Facts, pair("Inspections a year", o.Inspections), pair("Their hours a year", o.Hours))
	if o.Failures.Now > 0 {
		o.Facts = append(o.Facts, pair("Failures a year", o.Failures))
	}
	o.Facts = append(o.Facts, fact{"Intervals changed", say.Count(o.Changes), "of " + say.Count(o.Rows)})
	return o
}

// visitsShare says how much of today's spending is on the visits of the tasks that have advice.
func visitsShare(tasks []planRow, objective model.Objective, write func(float64) string) string {
	advised := map[model.Subject]bool{}
	for _, t := range tasks {
		if t.CostPerYearNow != nil && t.Objective == objective {
			advised[t.Subject()] = true
		}
	}
	var spent float64
	for _, t := range tasks {
		if advised[t.Subject()] && t.Counts != nil && t.Counts.VisitCostPerYearNow != nil {
			spent += *t.Counts.VisitCostPerYearNow
		}
	}
	if spent == 0 {
		return ""
	}
	return write(spent) + " on visits, the rest on repairs and failures"
}

func growth(p plan.Pair) string {
	switch ratio := p.Plan / p.Now; {
	case p.Now == 0:
		return ""
	case ratio >= 2:
		return figures(ratio, 2) + " times as many"
	case ratio >= 1.005:
		return fmt.Sprintf("%.0f%% more", 100*(ratio-1))
	case ratio <= 0.995:
		return fmt.Sprintf("%.0f%% fewer", 100*(1-ratio))
	}
	return "as now"
}

// hoursPlot draws the least cost against the hours, or returns nil if nothing has a cost.
func hoursPlot(p *model.Plan) *plot {
	if p.Today.CostPerYear == 0 || len(p.Curve) < 2 {
		return nil
	}
	at := func(p model.PlanPoint) point { return point{p.HoursPerYear, p.CostPerYear} }
	var line []point
	left := p.Today.HoursPerYear
	right := p.Today.HoursPerYear
	top := p.Today.CostPerYear
	bottom := p.Today.CostPerYear
	for _, c := range p.Curve {
		line = append(line, at(c))
		left = min(left, c.HoursPerYear)
		right = max(right, c.HoursPerYear)
		top = max(top, c.CostPerYear)
		bottom = min(bottom, c.CostPerYear)
	}
	what := "Expected cost a year"
	if p.Objective == model.Downtime {
		what = "Expected hours down a year"
	}
	summary := fmt.Sprintf("%s against inspection hours. Today it is %s with %s hours, and under the plan %s with %s.", what,
		amount(p.Objective, p.Today.CostPerYear), plan.Yearly(p.Today.HoursPerYear), amount(p.Objective, p.Chosen.CostPerYear), plan.Yearly(p.Chosen.HoursPerYear))
	drawn := newPlot(summary, spanAxis("Inspection hours a year", left, right), spanAxis(what, bottom, top))
	drawn.Style = "tall"
	drawn.line("fitted", line)
	drawn.explain("line", "fitted", "The best plan for those hours")
	label := func(style, name string, p model.PlanPoint, objective model.Objective) {
		drawn.dot(style, at(p), fmt.Sprintf("%s: %s hours, %s a year", name, plan.Yearly(p.HoursPerYear), amount(objective, p.CostPerYear)))
	}
	if p.SameHours != p.Chosen {
		label("expected", "Today's hours, moved", p.SameHours, p.Objective)
		drawn.explain("dot", "expected", "Today's hours, moved")
	}
	drawn.mark("today", at(p.Today), "Today: "+plan.Yearly(p.Today.HoursPerYear)+" h", true)
	label("today", "Today", p.Today, p.Objective)
	drawn.mark("advised", at(p.Chosen), "The plan: "+plan.Yearly(p.Chosen.HoursPerYear)+" h", false)
	label("advised", "The plan", p.Chosen, p.Objective)
	return drawn
}

// spanAxis holds the values from low to high between round figures. It need not start at zero.
func spanAxis(label string, low, high float64) axis {
	margin := max(high-low, high/50) / 8
	low = max(low-margin, 0)
	high += margin / 2
	step := roundUp((high - low) / (mostTicks - 1))
	a := axis{Label: label, low: step * math.Floor(low/step), high: step * math.Ceil(high/step)}
	for v := a.low; v < a.high+step/2; v += step {
		a.addTick(v, compact(v, a.high))
	}
	return a
}

// within returns the ranked rows of a plant and a class, either of which may be "" for all.
func within(p *model.Plan, plant, class string) []model.PlanRow {
	return slices.DeleteFunc(plan.Ranked(p.Rows), func(r model.PlanRow) bool {
		return plant != "" && r.Plant != plant || class != "" && r.Class != class
	})
}
