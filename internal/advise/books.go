package advise

import (
	"slices"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// bookComparison is a yearly figure of the model's, and the plain counts of the last year and the last two.
type bookComparison struct {
	model  float64
	counts [2]float64
}

// add takes in an asset, given what counts its orders in so many days.
func (l *bookComparison) add(t *assessment, figure float64, count func(days int) float64) {
	l.model += figure
	for i := range l.counts {
		days := (i + 1) * history.Year
		l.counts[i] += t.timeline.PerYear(count(days), t.lastDate(), days)
	}
}

func (l *bookComparison) agrees(size, dispersion float64) bool {
	return diagnose.AgreesWithBooks(l.model, l.counts[0], l.counts[1], size, dispersion)
}

// checkBooks sets what the model says of a year as things are against plain counts, and
// withholds the advice of a class of systems whose failures it has misread.
func (c *class) checkBooks() (rows []model.BookCheck) {
	first := &c.subjects[0].Recommendation
	var visits, failures, spending, settled bookComparison
	var priced []*assessment
	var dearest float64
	for _, t := range c.subjects {
		r := &t.Recommendation
		if r.Action == model.NoAdvice || r.FailuresPerYearNow == nil || r.Objective != first.Objective || r.Model == model.Hidden {
			continue
		}
		priced = append(priced, t)
		dearest = max(dearest, t.Basis.Amounts.Failure)
		recent := func(orders []*model.Order, days int) []*model.Order {
			return history.Recent(orders, t.lastDate(), days)
		}
		live := slices.DeleteFunc(slices.Clone(t.timeline.Tasks), func(job *history.Task) bool { return job.Stopped || job.Days == 0 })
		visits.add(t, *r.InspectionsPerYearNow, func(days int) (n float64) {
			for _, job := range live {
				if r.Model == model.System && !t.class.Groups[job.Group].Odd || job.Name == r.Task {
					n += float64(len(recent(job.Orders, days)))
				}
			}
			return n
		})
		failed := func(days int) float64 { return float64(len(recent(t.timeline.Of(model.Failure), days))) }
		failures.add(t, *r.FailuresPerYearNow, failed)
		// The failures of a time with other intervals, or another rate, are no check on today's. But
		// planners change what has failed, so the rest are no check alone.
		if !t.rateChanged && !slices.ContainsFunc(live, func(job *history.Task) bool { return job.Age > 0 && job.Age < history.Year }) {
			settled.add(t, *r.FailuresPerYearNow*t.runningShare(), failed)
		}
		today := t.Outlooks[slices.IndexFunc(t.Outlooks, func(o model.Outlook) bool { return o.IntervalDays == *r.CurrentIntervalDays })]
		spending.add(t, today.PerYear, func(days int) float64 {
			amounts, defects := t.Basis.Amounts, recent(t.timeline.Of(model.Defect), days)
			total := spent(recent(t.timeline.Of(model.Failure), days), r.Objective, amounts.Failure) + spent(defects, r.Objective, amounts.Defect)
			found := 0
			for _, job := range live {
				total += spent(recent(job.Orders, days), r.Objective, nullable.OrZero(t.amountOf(job.Name)))
				if n := t.class.Found(recent(job.Orders, days)); n != nil {
					found += *n
				}
			}
			return total + float64(max(found-len(defects), 0))*amounts.Defect
		})
	}
	if priced == nil {
		return nil
	}
	row := func(measure model.Measure, l bookComparison, size, dispersion float64) model.BookCheck {
		return model.BookCheck{
			Plant: first.Plant, Class: first.Class, Component: first.Component, Objective: first.Objective, Measure: measure,
			Assets: len(priced), ModelPerYear: l.model, LastYear: l.counts[0], LastTwoYears: l.counts[1], Agrees: l.agrees(size, dispersion),
		}
	}
	// A part's long-run rate is not this year's, and time out of use keeps failures off the books.
	if first.Model == model.System && !priced[0].Diagnosed(string(model.TimeOutOfUse)) && !settled.agrees(1, 1) && !failures.agrees(1, 1) {
		for _, t := range priced {
			t.withhold(diagnose.Books(row(model.MeasureFailures, settled, 1, 1)))
		}
	}
	return []model.BookCheck{
		row(model.MeasureVisits, visits, 1, 1), row(model.MeasureFailures, failures, 1, 1), row(model.MeasureSpending, spending, dearest, c.dispersion),
	}
}

// runningShare is the share of its usual running time that an asset has had of late, after
// the downtime of its visits and any shutdown.
func (t *assessment) runningShare() float64 {
	h := &t.history
	days := t.timeline.Observed(t.lastDate(), 2*history.Year)
	ran := h.Span - h.AgeAt(h.Closes.AddDate(0, 0, -int(days)))
	return min(ratioOrOne(ran, days*h.Duty*h.Season.Share()), 1)
}

// withhold takes back the advice on all of a subject's tasks.
func (t *assessment) withhold(f diagnose.Finding) {
	t.record(f)
	enforce(t.Analysis)
	for i := range t.Tasks {
		if a := &t.Tasks[i]; a.Action != model.NoAdvice {
			*a = model.TaskAdvice{
				Task:                a.Task,
				Group:               a.Group,
				Main:                a.Main,
				Safety:              a.Safety,
				Includes:            a.Includes,
				Practice:            a.Practice,
				CurrentIntervalDays: a.CurrentIntervalDays,
				VisitAmount:         a.VisitAmount,
				Outlooks:            a.Outlooks,
				Action:              model.NoAdvice,
				Reason:              t.Recommendation.Reason,
				Blocks:              diagnose.All,
			}
		}
	}
}
