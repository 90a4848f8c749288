package advise

import (
	"cmp"
	"maps"
	"slices"

	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/model"
)

// review sums up a class that has been advised.
func (c *class) review() *model.Review {
	r := &model.Review{Books: c.checkBooks(), Evidence: c.evidence()}
	if c.subjects[0].settings.Model == model.System {
		r.FailureModes, r.Coverage = c.failureModes()
	}
	return r
}

// evidence counts what each group of tasks does, with no model.
func (c *class) evidence() (rows []model.TaskEvidence) {
	first := &c.subjects[0].Recommendation
	var failures, found float64
	typed := false
	for _, a := range c.whole.Assets {
		for _, e := range a.Events {
			found += e.Count
			if e.Kind == history.Failure {
				failures += e.Count
				typed = typed || e.Type != ""
			}
		}
	}
	for g, group := range c.whole.Groups {
		row := model.TaskEvidence{Plant: first.Plant, Class: first.Class, Component: first.Component, Objective: first.Objective, Task: group.Name}
		var planned, achieved []float64
		var visits []*model.Order
		haphazard := 0
		for i, t := range c.subjects {
			a := c.whole.Assets[i]
			for _, job := range a.Tasks {
				if job.Group != g {
					continue
				}
				visits = append(visits, job.Orders...)
				if !t.inService() || job.Stopped {
					continue
				}
				recent := history.Recent(job.Orders, t.lastDate(), history.Year)
				row.Assets++
				row.VisitsLastYear += len(recent)
				if amount := t.amountOf(job.Name); amount != nil {
					row.CostLastYear = new(nullable.OrZero(row.CostLastYear) + spent(recent, first.Objective, *amount))
				}
				if days := history.Planned(t.asset, a.Named(job)); days != nil {
					planned = append(planned, *days)
				}
				if job.MeanGap > 0 {
					achieved = append(achieved, job.MeanGap)
				}
				if job.Haphazard {
					haphazard++
				}
			}
		}
		if group.Odd || row.Assets == 0 {
			continue
		}
		row.PlannedIntervalDays, row.AchievedIntervalDays = nullable.Positive(numeric.Median(planned)), nullable.Positive(numeric.Median(achieved))
		row.Visits, row.Findings = len(visits), c.whole.Found(visits)
		if row.Findings != nil {
			row.FindingsPerVisit = new(float64(*row.Findings) / float64(row.Visits))
		}
		row.SinceVisit = c.whole.SinceVisit(g, nullable.OrZero(row.AchievedIntervalDays), c.dispersion)
		explain.Evidence(&row, explain.Records{
			Counted:   c.whole.Counted,
			Typed:     typed,
			Haphazard: 2*haphazard > row.Assets,
			Defects:   found,
			Failures:  failures,
		})
		rows = append(rows, row)
	}
	return rows
}

// amountOf is that of one visit of a task that has been advised on, or nil.
func (t *assessment) amountOf(task string) *float64 {
	if i := slices.IndexFunc(t.Tasks, func(a model.TaskAdvice) bool { return a.Task == task }); i >= 0 {
		return t.Tasks[i].VisitAmount
	}
	return nil
}

// spent totals some orders, with a usual amount for each that has none.
func spent(orders []*model.Order, objective model.Objective, usual float64) (total float64) {
	for _, o := range orders {
		total += cmp.Or(o.Amount(objective), usual)
	}
	return total
}

// failureModes counts each failure type, and adds the estimates of the fit that most of the class shares.
func (c *class) failureModes() (modes []model.FailureMode, coverage []model.TaskCoverage) {
	first, counted := &c.subjects[0].Recommendation, map[string]*model.FailureMode{}
	for i, a := range c.whole.Assets {
		for _, e := range slices.Concat(a.Events, c.whole.PartialFindings(a)) {
			m := counted[e.Type]
			if m == nil {
				m = &model.FailureMode{Plant: first.Plant, Class: first.Class, Objective: first.Objective, FailureType: e.Type}
				counted[e.Type] = m
			}
			*[]*int{history.Failure: &m.Failures, history.Report: &m.Reports, history.Finding: &m.Findings}[e.Kind] += int(e.Count)
			if e.Kind == history.Failure {
				m.FailuresLastYear += len(history.Recent([]*model.Order{e.Order}, c.subjects[i].lastDate(), history.Year))
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(counted)) {
		modes = append(modes, *counted[name])
	}
	for _, p := range c.pools {
		if t := p.members[0].subject; p.fit != nil && 2*len(t.class.Assets) > len(c.subjects) {
			coverage = t.estimateModes(p, modes)
			break
		}
	}
	explain.Uncaught(modes, len(c.whole.Modes) > 1)
	return modes, coverage
}

// estimateModes fills in the estimates of some failure types, and returns each task's detection of them.
func (t *assessment) estimateModes(p *pool, modes []model.FailureMode) (coverage []model.TaskCoverage) {
	var duties []float64
	events, found := make([]float64, len(t.class.Modes)), map[[2]string]int{}
	for _, a := range t.class.Assets {
		duties = append(duties, a.Duty)
		for _, e := range a.Events {
			events[e.Mode] += e.Count
			if e.Kind == history.Finding {
				found[[2]string{t.class.Groups[a.Visits[e.Visit].Group].Name, e.Type}] += int(e.Count)
			}
		}
	}
	duty, amounts := numeric.Median(duties), t.classAmounts(p.fit)
	for i := range modes {
		m := &modes[i]
		mode, kind := t.class.ModeOf(m.FailureType), t.prices.kindOf(m.FailureType)
		draws := p.fit.OfClass(mode)
		share := min(float64(m.Failures+m.Findings+m.Reports)/max(events[mode], 1), 1)
		each := func(value func(*model.ModeDraw) float64) (values []float64) {
			for n := range draws {
				if v := value(&draws[n]); v >= 0 {
					values = append(values, v)
				}
			}
			return values
		}
		m.FittedAlone = len(t.class.Modes[mode].Types) == 1
		m.DefectsPerYear, m.DefectsLowPerYear, m.DefectsHighPerYear = summary(each(func(d *model.ModeDraw) float64 {
			return d.ArrivalRate * share * duty * t.history.Season.Share() * model.DaysPerYear
		}))
		if warned := each(func(d *model.ModeDraw) float64 {
			if d.Delay.ZeroFraction == 1 {
				return -1
			}
			return model.FittedLaw{Family: d.Delay.Family, Scale: d.Delay.Scale, Shape: d.Delay.Shape}.Law().Mean() / duty
		}); 2*len(warned) > len(draws) {
			m.MeanDelayDays, m.MeanDelayLowDays, m.MeanDelayHighDays = summary(warned)
		}
		if amounts != nil {
			m.FailureCost, m.FailureCostLow, m.FailureCostHigh = summary(amounts[kind])
		}
		for g, group := range t.class.Groups {
			// What a type shares with others says nothing of it, unless there are no types.
			// Nor can failure times alone tell a poor detection from a short delay.
			if !group.Odd && t.class.Counted && (m.FittedAlone || m.FailureType == "") {
				median, low, high := summary(each(func(d *model.ModeDraw) float64 { return d.Tasks[g].Detection * (1 - d.Delay.ZeroFraction) }))
				coverage = append(coverage, model.TaskCoverage{
					Plant: m.Plant, Class: m.Class, Task: group.Name, FailureType: m.FailureType,
					Findings: found[[2]string{group.Name, m.FailureType}], Detection: *median, DetectionLow: *low, DetectionHigh: *high,
				})
			}
		}
	}
	return coverage
}

// classAmounts draws what a failure of each kind costs an average asset, or returns nil if nothing says.
func (t *assessment) classAmounts(fit *process.Fit) [][]float64 {
	kinds, weights := t.prices.kinds, make([]float64, len(t.prices.kinds))
	set, _ := t.setForKinds()
	for k := range kinds {
		weights[k] = kinds[k].failures + 1e-9
	}
	mean := t.prices.meanSet
	draws, amounts := make([][]float64, len(kinds)), make([]float64, len(kinds))
	for n := range fit.OfClass(0) {
		if !t.prices.failures.draw(-1, n, mean, set, weights, amounts) {
			return nil
		}
		for k, amount := range amounts {
			draws[k] = append(draws[k], amount)
		}
	}
	return draws
}

// summary is the median of some draws, and their 95% credible interval.
func summary(values []float64) (median, low, high *float64) {
	from, to := decide.Middle95(values)
	return nullable.Finite(numeric.Median(values)), nullable.Finite(from), nullable.Finite(to)
}
