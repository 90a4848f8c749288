package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/delaytime/delaytime/internal/proof/trial"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// inTrial reports whether its latest decision is that of a trial which is under way.
func (it *item) inTrial() bool { return it.trial != nil && *it.trial }

// besideTrial reports whether another task of its asset is in one, which a change to this would spoil.
func (it *item) besideTrial() bool {
	return !it.inTrial() && slices.ContainsFunc(it.siblings, (*item).inTrial)
}

func checkName(by string) error {
	if strings.TrimSpace(by) == "" || utf8.RuneCountInString(by) > longestName {
		return refuse("Say who is deciding, in up to %d characters.", longestName)
	}
	return nil
}

// Start is [Made.Design] for a trial that is to begin where the records end. It
// refuses one that is too small to tell.
func (m *Made) Start(q TrialRequest) (trial.Design, error) {
	d, err := m.Design(q)
	if err = cmp.Or(err, checkName(q.By)); err != nil {
		return d, err
	}
	if d.Status == model.TrialTooSmall {
		return d, refuse("%s", d.Reason)
	}
	d.Start(m.find(d.Assets[0].Subject(), d.Assets[0].Task, "").result.RecordsUntil, strings.TrimSpace(q.By))
	return d, nil
}

// Enrol drafts a decision for each of a started trial's assets, in order: to accept
// its interval for those that move, and to defer any change for those that stay.
func (m *Made) Enrol(d *trial.Design, source model.NameSource, now time.Time) ([]model.Decision, error) {
	decisions := make([]model.Decision, len(d.Assets))
	for i, a := range d.Assets {
		q := Request{Verdict: model.Accept, IntervalDays: &d.IntervalDays, By: d.StartedBy, Note: fmt.Sprintf("Moved in trial %d.", d.ID)}
		if a.Arm == model.ArmStay {
			q = Request{
				Verdict:   model.Defer,
				DeferDays: new(daysBetween(d.StartedOn, d.EndsOn)),
				By:        d.StartedBy,
				Note:      fmt.Sprintf("Held as a control in trial %d.", d.ID),
			}
		}
		q.Source = source
		it := m.find(a.Subject(), a.Task, "")
		var err error
		if decisions[i], err = q.draft(it, &it.result, now); err != nil {
			return nil, err
		}
	}
	return decisions, nil
}

// Stop ends a trial where the records end, unless it has ended by itself. It drafts
// the decisions that withdraw the moves which have not been made, and that undo the
// rest if that is asked for. An asset that has since been decided on is left alone.
func (m *Made) Stop(d *trial.Design, q StopRequest, now time.Time) (decisions []model.Decision, err error) {
	if err := checkName(q.By); err != nil {
		return nil, err
	}
	until := d.StartedOn
	for _, a := range d.Assets {
		it := m.find(a.Subject(), a.Task, "")
		if it == nil {
			continue
		}
		r := &it.result
		if r.RecordsUntil.At.After(until.At) {
			until = r.RecordsUntil
		}
		if a.Arm != model.ArmMove || it.decision == nil || it.decision.ID != *a.DecisionID || it.outOfService() {
			continue
		}
		request := Request{Verdict: model.Reject, By: q.By, Source: q.Source, Note: fmt.Sprintf("Trial %d was stopped.", d.ID)}
		switch made := !it.decision.AppliedOn.IsZero(); {
		case made && q.Revert:
			// The advice may not yet have caught up with the move that is being undone.
			it = new(*it)
			it.settle(a.IntervalDays)
			request.Verdict = model.Accept
			request.IntervalDays = &a.IntervalBeforeDays
			request.restores = true
			r = new(*r)
			r.CurrentIntervalDays = &a.IntervalDays
		case made:
			continue
		}
		decision, err := request.draft(it, r, now)
		if err != nil {
			return nil, err
		}
		decisions = append(decisions, decision)
	}
	if d.Over && decisions == nil {
		return nil, refuse("Trial %d of %s is over already.", d.ID, say.Days(d.IntervalDays))
	}
	if !d.Over {
		d.StoppedOn = until
	}
	return decisions, nil
}
