package web

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// shownModes is how many of a class's failure types are listed, and shownCatchers how many tasks are set against them.
const shownModes, shownCatchers = 10, 4

// classReview is the review of one class's PMs.
type classReview struct {
	Name  string
	Books []bookRow
	Tasks []taskEvidence
	Modes []modeRow
	// Catchers are the tasks that are set against the modes.
	Catchers []taskEvidence
	// MoreModes counts those that are left out.
	MoreModes int
}

// taskEvidence is what the records show of a task, with no model.
type taskEvidence struct {
	model.TaskEvidence
	Name  string
	Facts []fact
	Plot  *plot
}

type modeRow struct {
	model.FailureMode
	Defects, Delay, Cost ranged
	// Chances are those that one visit of each of the class's Catchers finds it.
	Chances []ranged
}

// bookRow is a figure of the model's beside the plain counts, for one class or several.
type bookRow struct {
	model.BookCheck
	money
	// Differing names those of its Classes in which the two do not agree.
	Classes   int
	Differing []string
}

// Label names what is counted.
func (b bookRow) Label() string {
	if b.Measure == model.MeasureSpending && b.Objective == model.Downtime {
		return "Downtime"
	}
	return sentenceCase(string(b.Measure))
}

// Write writes one of its figures.
func (b bookRow) Write(v float64) string {
	if b.Measure == model.MeasureSpending {
		return b.amount(b.Objective, v)
	}
	return dayCount(v)
}

// booksOf totals the checks by measure. Money and hours down stay apart.
func (m money) booksOf(checks []model.BookCheck, where placer) (rows []bookRow) {
	for _, c := range checks {
		i := slices.IndexFunc(rows, func(r bookRow) bool {
			return r.Measure == c.Measure && (c.Measure != model.MeasureSpending || r.Objective == c.Objective)
		})
		if i < 0 {
			i = len(rows)
			rows = append(rows, bookRow{money: m, BookCheck: model.BookCheck{Measure: c.Measure, Objective: c.Objective}})
		}
		r := &rows[i]
		r.Assets += c.Assets
		r.ModelPerYear += c.ModelPerYear
		r.LastYear += c.LastYear
		r.LastTwoYears += c.LastTwoYears
		r.Classes++
		if !c.Agrees {
			r.Differing = append(r.Differing, where(c.Plant, c.Class, c.Component))
		}
	}
	order := []model.Measure{model.MeasureVisits, model.MeasureFailures, model.MeasureSpending}
	slices.SortStableFunc(rows, func(a, b bookRow) int { return slices.Index(order, a.Measure) - slices.Index(order, b.Measure) })
	return rows
}

// placer names a class, with its plant if there are several.
type placer func(plant, class, component string) string

func placerOf(severalPlants bool) placer {
	return func(plant, class, component string) string {
		name := say.Class(class, component)
		if class == "" && component == "" {
			name = "Assets with no class"
		}
		if severalPlants {
			return plant + ": " + name
		}
		return name
	}
}

// classPart is the part of a review that is about one class.
type classPart struct {
	plant, class string
	model.Review
	visits int
}

// classesIn divides a review, and puts the classes with most visits first.
func classesIn(all *model.Review) (parts []*classPart) {
	places := map[[2]string]*classPart{}
	of := func(plant, class string) *classPart {
		key := [2]string{plant, class}
		if places[key] == nil {
			places[key] = &classPart{plant: plant, class: class}
			parts = append(parts, places[key])
		}
		return places[key]
	}
	for _, e := range all.Evidence {
		p := of(e.Plant, e.Class)
		p.Evidence = append(p.Evidence, e)
		p.visits += e.VisitsLastYear
	}
	for _, m := range all.FailureModes {
		p := of(m.Plant, m.Class)
		p.FailureModes = append(p.FailureModes, m)
	}
	for _, c := range all.Coverage {
		p := of(c.Plant, c.Class)
		p.Coverage = append(p.Coverage, c)
	}
	for _, b := range all.Books {
		p := of(b.Plant, b.Class)
		p.Books = append(p.Books, b)
	}
	slices.SortFunc(parts, func(a, b *classPart) int {
		return cmp.Or(b.visits-a.visits, cmp.Compare(a.plant, b.plant), cmp.Compare(a.class, b.class))
	})
	return parts
}

// view draws it and puts it in words.
func (p *classPart) view(where placer, in money) classReview {
	v := classReview{Name: where(p.plant, p.class, ""), Books: in.booksOf(p.Books, where)}
	for _, e := range p.Evidence {
		name := joined(e.Component, taskName(e.Task, "", len(p.Evidence) > 1))
		v.Tasks = append(v.Tasks, taskEvidence{
			TaskEvidence: e,
			Name:         name,
			Facts:        in.evidenceFacts(&e),
			Plot:         sinceVisitPlot(e.SinceVisit),
		})
	}
	slices.SortStableFunc(v.Tasks, func(a, b taskEvidence) int { return b.VisitsLastYear - a.VisitsLastYear })

	v.Catchers = p.catchers(v.Tasks)

	modes := slices.Clone(p.FailureModes)
	weight := func(m model.FailureMode) float64 { return float64(m.Failures) * *cmp.Or(m.FailureCost, new(1.0)) }
	slices.SortStableFunc(modes, func(a, b model.FailureMode) int { return cmp.Compare(weight(b), weight(a)) })
	v.MoreModes = max(len(modes)-shownModes, 0)
	for _, m := range modes[:len(modes)-v.MoreModes] {
		v.Modes = append(v.Modes, modeRow{
			FailureMode: m, Chances: p.chances(m.FailureType, v.Catchers),
			Defects: rangedOf(m.DefectsPerYear, m.DefectsLowPerYear, m.DefectsHighPerYear, func(x float64) string { return figures(x, 2) }),
			Delay:   rangedOf(m.MeanDelayDays, m.MeanDelayLowDays, m.MeanDelayHighDays, dayCount),
			Cost:    rangedOf(m.FailureCost, m.FailureCostLow, m.FailureCostHigh, func(x float64) string { return in.amount(m.Objective, x) }),
		})
	}
	return v
}

// catchers returns those of the tasks that find most, or that are done most where nothing says.
func (p *classPart) catchers(tasks []taskEvidence) []taskEvidence {
	found := map[string]int{}
	for _, c := range p.Coverage {
		found[c.Task] += c.Findings
	}
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(t taskEvidence) bool { return t.Component != "" })
	slices.SortStableFunc(tasks, func(a, b taskEvidence) int { return found[b.Task] - found[a.Task] })
	return tasks[:min(len(tasks), shownCatchers)]
}

func (p *classPart) chances(failureType string, tasks []taskEvidence) (chances []ranged) {
	whole := func(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }
	for _, t := range tasks {
		chance := ranged{Figure: "?"}
		for _, c := range p.Coverage {
			if c.FailureType == failureType && c.Task == t.Task {
				chance = rangedOf(&c.Detection, &c.DetectionLow, &c.DetectionHigh, whole)
			}
		}
		chances = append(chances, chance)
	}
	return chances
}

func (m money) evidenceFacts(e *model.TaskEvidence) []fact {
	planned := "no plan is given"
	spent := "Cost last year"
	found := fact{Label: "Findings a visit", Value: unknown, Note: "not recorded"}
	if e.PlannedIntervalDays != nil {
		planned = "planned " + days(*e.PlannedIntervalDays)
	}
	if e.Objective == model.Downtime {
		spent = "Down last year"
	}
	if e.Findings != nil && e.FindingsPerVisit != nil {
		found.Value = figures(*e.FindingsPerVisit, 2)
		found.Note = "in " + say.Plural(e.Visits, "visit")
	}
	return []fact{
		{"Achieved interval", orUnknown(days)(e.AchievedIntervalDays), planned},
		{"Visits last year", say.Count(e.VisitsLastYear), "on " + say.Plural(e.Assets, "asset")},
		{spent, orUnknown(func(x float64) string { return m.amount(e.Objective, x) })(e.CostLastYear), ""},
		found,
	}
}

// sinceVisitPlot draws the failure rate by time since a visit, or returns nil if there is nothing to compare.
func sinceVisitPlot(bands []model.FailureRate) *plot {
	if len(bands) < 2 {
		return nil
	}
	x, top := axis{Label: "Days since it was done", high: float64(len(bands))}, 0.0
	var titles []string
	for i, b := range bands {
		x.addTick(float64(i), dayCount(b.FromDays))
		top = max(top, b.HighPerYear)
		titles = append(titles, fmt.Sprintf("From day %s: %s a year (%s to %s)", dayCount(b.FromDays), figures(b.PerYear, 2), figures(b.LowPerYear, 2), figures(b.HighPerYear, 2)))
	}
	p := newPlot("Failures of an asset by time since the task was done. "+strings.Join(titles, ". "), x, linearAxis("Failures a year, per asset", top, roundUp(top/3)))
	p.Style = "small"
	for i, b := range bands {
		middle := float64(i) + 0.5
		p.box("bar", point{middle - 0.44, 0}, point{middle + 0.44, b.PerYear})
		p.line("whisker", []point{{middle, b.LowPerYear}, {middle, b.HighPerYear}})
		p.dot("expected", point{middle, b.PerYear}, titles[i])
	}
	return p
}
