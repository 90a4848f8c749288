package advise

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/internal/rank"
	"github.com/delaytime/delaytime/model"
)

// intervalOf is what the plant really does, in calendar days; failing that, what its
// register plans; failing that, what is done to the parts of its class; failing that, 0.
func (t *assessment) intervalOf(job *history.Task) float64 {
	days := cmp.Or(job.Days, nullable.OrZero(history.Planned(t.asset, t.timeline.Named(job))))
	if days == 0 && job == t.timeline.Lead() {
		return t.classInterval()
	}
	return days
}

// routineOf says how a task is done today, in operating days.
func (t *assessment) routineOf(job *history.Task) model.Routine {
	r := model.Routine{GapDays: cmp.Or(job.MeanGap, t.intervalOf(job)) * t.history.Duty, Variation: job.Variation}
	if job.ByCalendar {
		r.GapDays *= t.history.Season.Share()
	}
	if job.Includes != nil && job.Includes.Group != job.Group {
		r.Includes = job.Includes.Group + 1
	}
	return r
}

// routines returns the subject's, by group. One-off jobs are taken to go on, at random.
func (t *assessment) routines() []model.Routine {
	routines := make([]model.Routine, len(t.class.Groups))
	for _, job := range t.timeline.Tasks {
		if job.Group >= 0 && !t.class.Groups[job.Group].Odd && (!job.Stopped || job == t.timeline.Lead()) {
			routines[job.Group] = t.routineOf(job)
			routines[job.Group].Amount = nullable.OrZero(t.visitAmount(job))
		}
	}
	if last := len(routines) - 1; last >= 0 && t.class.Groups[last].Odd {
		if visits := len(slices.DeleteFunc(slices.Clone(t.timeline.Visits), func(v history.Visit) bool {
			return v.Group != last
		})); visits > 0 && t.history.Span > 0 {
			routines[last] = model.Routine{GapDays: t.history.Span / float64(visits), Variation: 1}
		}
		for _, job := range t.timeline.Tasks {
			if job.Group == last && job.Days > 0 && !job.Stopped {
				routines[last].Amount += nullable.OrZero(t.visitAmount(job)) * routines[last].GapDays / t.routineOf(job).GapDays
			}
		}
	}
	return routines
}

// forTask returns a copy of the assessment that is about one task, with that task's checks made.
func (t *assessment) forTask(job *history.Task) *assessment {
	u := new(*t)
	u.Subject = new(*t.Subject)
	u.Analysis = new(*t.Analysis)
	u.job = job
	u.Diagnostics = slices.Clip(u.Diagnostics)
	u.Recommendation.Warnings = slices.Clip(u.Recommendation.Warnings)
	u.settings = t.cfg.ForTask(t.asset, t.history.Component, t.timeline.Named(job))
	u.settings.Model, u.Practice = t.settings.Model, t.practiceOf(job)
	r := &u.Recommendation
	r.Task, r.CurrentIntervalDays = job.Name, nullable.Positive(t.intervalOf(job))
	if r.MeterUnit != nil {
		r.CurrentIntervalMeter = nullable.Positive(t.intervalOf(job) * t.history.MeterPerDay)
	}
	if t.Basis != nil {
		u.Basis = new(*t.Basis)
		u.Basis.Routine = job.Group
	}
	u.record((&diagnose.Task{
		Task:      job,
		Asset:     t.timeline,
		Model:     t.settings.Model,
		From:      t.from.Day(t.zone),
		Until:     t.lastDate(),
		Odd:       job.Group >= 0 && t.class.Groups[job.Group].Odd,
		Safety:    u.settings.Safety != nil && *u.settings.Safety || u.guardsSafety(),
		HasTarget: u.hasTarget(),
	}).Check()...)
	return u
}

// recentVisits is how many visits are kept, to tell when a new interval has been taken up.
const recentVisits = 8

func dateOf(day int32) model.Moment {
	return model.Moment{At: calendar.Time(float64(day)), DateOnly: true}
}

// lastDate numbers the last that the subject's records speak for.
func (s *Subject) lastDate() int32 { return s.until.Day(s.zone) }

func (t *assessment) practiceOf(job *history.Task) model.Practice {
	p, until := t.Practice, t.lastDate()
	p.PMNumber = job.PMNumber
	p.Stopped = job.Stopped
	p.ByCalendar = job.ByCalendar
	if job.Days > 0 {
		p.Skipped = 1 - job.Days/job.MeanGap
	}
	turns := job.Turns()
	for _, o := range turns[max(len(turns)-recentVisits, 0):] {
		p.Visits = append(p.Visits, dateOf(o.Date))
	}
	p.OtherPMs = job.RaisedBySeveral()
	visits := history.Recent(job.Orders, until, history.Year)
	p.VisitsLastYear = len(visits)
	p.FindingsLastYear = t.class.Found(visits)
	p.FailuresLastYear = len(history.Recent(t.timeline.Of(model.Failure), until, history.Year))
	return p
}

// adviseTasks chooses the intervals of the subject's tasks together, and leaves it
// about the one with most at stake. Amounts lack the cost of a visit.
//
// The task that would save most goes first, and each of the rest is priced on top of the changes
// before it, so that their savings add up. A planner may take any change alone, so each must
// also be sure enough with the others left as they are.
func (t *assessment) adviseTasks(amounts config.Amounts) {
	lead := t.timeline.Lead()
	tasks := make([]*assessment, len(t.timeline.Tasks))
	alone := map[*assessment]*posterior{}
	saving := map[*assessment]float64{}
	for i, job := range t.timeline.Tasks {
		u := t.forTask(job)
		tasks[i], amounts.Inspection = u, t.visitAmount(job)
		if t.Basis == nil {
			continue
		}
		u.price(amounts)
		if job == lead || t.modes != nil && Decidable(u.Analysis) {
			alone[u] = u.posterior()
		}
		if alone[u] != nil && len(tasks) > 1 && Decidable(u.Analysis) {
			saving[u] = alone[u].best(u.limits()).saving.Mean
		}
	}
	slices.SortStableFunc(tasks, func(a, b *assessment) int {
		return cmp.Or(cmp.Compare(saving[b], saving[a]), rank.First(a.job == lead)-rank.First(b.job == lead))
	})
	var changed []*assessment
	var last *posterior
	routines := cmp.Or(t.Basis, &model.Basis{}).Routines
	for _, u := range tasks {
		p := alone[u]
		if p != nil && changed != nil {
			u.Basis.Routines = routines
			p, u.Basis.Routines = u.posterior(), t.Basis.Routines
			p.alone = alone[u]
		}
		u.estimateOptimum(p)
		u.conclude(p)
		if r := &u.Recommendation; p != nil && t.modes != nil && (r.Action == model.Shorten || r.Action == model.Lengthen) {
			changed = append(changed, u)
			last = p
			routines = slices.Clone(routines)
			routines[u.job.Group].GapDays *= *r.RecommendedIntervalDays / *r.CurrentIntervalDays
		}
	}
	first := tasks[max(slices.IndexFunc(tasks, func(u *assessment) bool { return u.Recommendation.Action != model.NoAdvice }), 0)]
	if changed != nil {
		first = changed[0]
	} else if t.modes == nil {
		first = tasks[slices.IndexFunc(tasks, func(u *assessment) bool { return u.job == lead })]
	}
	if t.Basis != nil {
		adapters[t.settings.Model].finish(first)
	}
	var advice []model.TaskAdvice
	for _, u := range tasks {
		advice = append(advice, u.taskAdvice())
	}
	if t.modes != nil && len(tasks) > 1 {
		first.sumUp(alone[first], last, changed, routines)
	}
	first.Tasks = advice
	t.Subject = first.Subject
	t.job = first.job
	t.terms = first.terms
	t.unsound = first.unsound
	*t.Analysis = *first.Analysis
}

// estimateOptimum fills in the best interval at the estimates. Those know only the lead task.
func (t *assessment) estimateOptimum(p *posterior) {
	switch r := &t.Recommendation; {
	case t.Basis == nil || t.Basis.Amounts == nil:
	case t.job != t.timeline.Lead():
		r.Detection = nil
		r.DetectionLow = nil
		r.DetectionHigh = nil
		r.PMDetection = nil
		if p != nil {
			r.OptimalIntervalDays = nullable.Positive(p.optimumOf(p.mean))
		}
	case t.best != nil:
		r.OptimalIntervalDays = nullable.Finite(adapters[t.settings.Model].optimum(t))
	}
}

func (t *assessment) taskAdvice() model.TaskAdvice {
	r := &t.Recommendation
	a := model.TaskAdvice{
		Task:                      r.Task,
		Main:                      t.job.Main,
		Safety:                    t.Diagnosed(string(diagnose.Safety)),
		Practice:                  t.Practice,
		Action:                    r.Action,
		Reason:                    r.Reason,
		Evidence:                  r.Evidence,
		CurrentIntervalDays:       r.CurrentIntervalDays,
		RecommendedIntervalDays:   r.RecommendedIntervalDays,
		ProbabilityBetter:         r.ProbabilityBetter,
		ExpectedSavingPerYear:     r.ExpectedSavingPerYear,
		ExpectedSavingLowPerYear:  r.ExpectedSavingLowPerYear,
		ExpectedSavingHighPerYear: r.ExpectedSavingHighPerYear,
		VisitAmount:               t.visitAmount(t.job),
		Outlooks:                  t.Outlooks,
	}
	if t.job.Group >= 0 {
		a.Group = t.class.Groups[t.job.Group].Name
	}
	if t.job.Includes != nil {
		a.Includes = t.job.Includes.Name
	}
	a.Blocks = slices.DeleteFunc(slices.Clone(diagnose.All), func(action model.Action) bool { return !t.Blocked(action) })
	return a
}

// sumUp makes the row's saving, failures and inspections those of all the asset's tasks. Today is
// the posterior of the first change, last is that of the last, and routines are the advised ones.
func (t *assessment) sumUp(today, last *posterior, changed []*assessment, routines []model.Routine) {
	r := &t.Recommendation
	visits := func(routines []model.Routine) (total float64) {
		each := make([]float64, len(routines))
		process.Visits(routines, each)
		for k, n := range each {
			if !t.class.Groups[k].Odd {
				total += n * t.Basis.Duty * t.Practice.Season.Share() * model.DaysPerYear
			}
		}
		return total
	}
	if r.InspectionsPerYearNow != nil {
		r.InspectionsPerYearNow = new(visits(t.Basis.Routines))
	}
	if r.InspectionsPerYearAdvised != nil {
		r.InspectionsPerYearAdvised = new(visits(routines))
	}
	if changes := len(changed); changes > 1 {
		days := *changed[changes-1].Recommendation.RecommendedIntervalDays
		s := decide.SavingOf(today.now, last.draws(days))
		r.ExpectedSavingPerYear = &s.Mean
		r.ExpectedSavingLowPerYear = &s.Low
		r.ExpectedSavingHighPerYear = &s.High
		r.FailuresPerYearAdvised = new(max(last.at(days).Of(last.failures), 0))
		explain.OtherTasks(r, changes-1)
	}
}
