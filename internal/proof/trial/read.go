package trial

import (
	"cmp"
	"fmt"
	"math"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Start dates a design from the last day of the records.
func (d *Design) Start(on model.Moment, by string) {
	d.StartedOn, d.StartedBy = on, by
	d.EndsOn = model.Moment{At: on.At.AddDate(0, d.Months, 0), DateOnly: true}
	d.Trial = d.Read(&track.Fleet{})
}

// arm totals one side of a trial, since the washout.
type arm struct {
	side
	// Of the visits made, before were due at the old intervals, and due at the trial's.
	made, before, due float64
	// The rest are amounts a year: for the visits made, for those due at the old
	// intervals, and for the failures that were expected at them.
	madeCost, beforeCost, failureCost float64
}

// Read returns a started trial with what a fleet's records show of it.
func (d *Design) Read(fleet *track.Fleet) model.Trial {
	return d.ReadUntil(fleet, fleet.Until(d.Plant))
}

// ReadUntil is Read as it was on a day.
func (d *Design) ReadUntil(fleet *track.Fleet, until track.Day) model.Trial {
	t := d.Trial
	t.FailureRatio = nil
	t.FailureRatioLow = nil
	t.FailureRatioHigh = nil
	t.SavingPerYear = nil
	t.SavingLowPerYear = nil
	t.SavingHighPerYear = nil
	ends, settling := calendar.Day(cmp.Or(t.StoppedOn, t.EndsOn).At)+1, washout(d.Assets)
	t.Over = !t.StoppedOn.IsZero() || until >= ends
	from, to := calendar.Day(t.StartedOn.At)+1+settling, min(until, ends)

	pairs := pairsOf(d.Assets, t.Dispersion)
	var moved, stayed arm
	for i := range d.Assets {
		a, total := &d.Assets[i], &stayed
		if a.Arm == model.ArmMove {
			total = &moved
		}
		if work := fleet.Of(a.Subject()); work != nil {
			total.add(a, work, from, min(to, work.Closes), pairs[a.Pair-1].side(a.Arm))
		}
	}
	t.FailuresMoved, t.FailuresStayed = int(moved.seen), int(stayed.seen)
	const shortest = 30
	if wait := from + max(settling, shortest); to < wait || moved.before == 0 || stayed.before == 0 {
		t.Status, t.Reason = model.TrialWaiting, "It can first be read once the records reach "+calendar.Time(wait).Format("2006-01-02")+"."
		if t.Over {
			t.Status, t.Reason = model.TrialInconclusive, "It ended with too few records to read."
		}
		return t
	}

	ratio, low, high := ratioOf(pairs, t.ExpectedFailureRatio, t.Dispersion)
	// The assets that stayed show how many visits and failures the others would have had.
	const priorFailures = 5
	visits := moved.beforeCost*stayed.made/stayed.before - moved.madeCost
	level := (stayed.seen + priorFailures) / (stayed.expected + priorFailures)
	doubt := math.Exp(math.Sqrt(t.Dispersion / (stayed.seen + priorFailures)))
	saving := func(ratio, level float64) float64 { return visits + moved.failureCost*level*(1-ratio) }
	least := min(saving(high, level/doubt), saving(high, level*doubt))
	most := max(saving(low, level/doubt), saving(low, level*doubt))
	t.FailureRatio = &ratio
	t.FailureRatioLow = &low
	t.FailureRatioHigh = nullable.Finite(high)
	t.SavingPerYear = new(saving(ratio, level))
	t.SavingLowPerYear = nullable.Finite(least)
	t.SavingHighPerYear = &most

	sofar := fmt.Sprintf("The moved assets had %s, and the others %s", say.Plural(t.FailuresMoved, "failure"), say.Count(t.FailuresStayed))
	// The arms must differ by at least half as much as was meant.
	shift := math.Log(moved.made/moved.before/(stayed.made/stayed.before)) / math.Log(moved.due/moved.before)
	switch {
	case !(shift >= 0.5):
		t.Status = model.TrialNotFollowed
		t.Reason = fmt.Sprintf("The moved assets had %s visits where %s were due, and the others %s where %s were. Check the intervals in the CMMS.",
			say.Count(int(moved.made)), say.Grouped(say.Round(moved.due)), say.Count(int(stayed.made)), say.Grouped(say.Round(stayed.due)))
	case least > 0:
		t.Status = model.TrialSuccess
		t.Reason = fmt.Sprintf("%s. An interval of %s saves them about %s a year: move the others too.", sofar, say.Days(t.IntervalDays), say.Amount(*t.SavingPerYear, t.Objective))
	case most < 0:
		t.Status = model.TrialLoss
		t.Reason = fmt.Sprintf("%s. An interval of %s costs them about %s a year more: stop the trial, and move them back.", sofar, say.Days(t.IntervalDays), say.Amount(-*t.SavingPerYear, t.Objective))
	case t.Over:
		t.Status = model.TrialInconclusive
		t.Reason = sofar + ", which does not settle whether the change pays."
	default:
		t.Status, t.Reason = model.TrialRunning, sofar+". That does not yet settle it."
	}
	return t
}

// add counts one asset's work, in the arm and on its side of its pair.
func (m *arm) add(a *model.TrialAsset, work *track.Track, from, to track.Day, own *side) {
	if to <= from {
		return
	}
	years, seen := (to-from)/model.DaysPerYear, work.Failed(from, to).Events
	made := float64(len(work.Turns(work.Task(a.Task), from, to)))
	for _, s := range []*side{own, &m.side} {
		s.seen += seen
		s.expected += a.FailuresPerYear * years
	}
	m.made += made
	m.before += (to - from) / a.IntervalBeforeDays
	m.due += (to - from) / a.IntervalDays
	m.madeCost += a.InspectionPrice * made / years
	m.beforeCost += a.InspectionPrice * model.DaysPerYear / a.IntervalBeforeDays
	m.failureCost += a.FailurePrice * a.FailuresPerYear
}
