package pipeline

import (
	"fmt"
	"strings"

	"github.com/delaytime/delaytime/internal/proof/outcome"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

func newsOfLoss(plant string, l outcome.Loss) store.News {
	n := store.News{Key: fmt.Sprintf("loss %q %s", plant, l.Objective), Due: l.Harmful, Alert: model.Alert{Kind: model.AlertChangeHarmful, Plant: &plant}}
	what := fmt.Sprintf("The plant's latest %s of interval are", say.Plural(l.Changes, "change"))
	switch {
	case l.Moves != nil:
		c := &l.Moves[0]
		// The date is left out, since more records may move it a little.
		n.Key += fmt.Sprintf(" asset %q %q", c.Asset, c.Component)
		n.Alert.Asset, n.Alert.Component = &c.Asset, &c.Component
		var moves []string
		for _, m := range l.Moves {
			moves = append(moves, fmt.Sprintf("of %q from %s to %s on %s", m.Task, say.Days(m.IntervalBeforeDays), say.Days(m.IntervalAfterDays), m.ChangedOn))
		}
		what = "The change " + strings.Join(moves, ", and ") + " is"
		if len(moves) == 1 {
			n.Alert.Task = &c.Task
		}
	case l.Class != nil:
		n.Key += fmt.Sprintf(" class %q %q %s", *l.Class, *l.Component, l.Model)
		what = fmt.Sprintf("The latest %s of interval in class %s are", say.Plural(l.Changes, "change"), say.Class(*l.Class, *l.Component))
	}
	n.Alert.Reason = fmt.Sprintf("%s costing about %s a year (%s to %s). Go back to what it was, unless a rule requires the change or the equipment has itself got worse. See the outcomes.",
		what, say.Amount(l.PerYear, l.Objective), say.Amount(l.Low, l.Objective), say.Amount(l.High, l.Objective))
	return n
}

func newsOfTrial(t *model.Trial) store.News {
	due := t.Status == model.TrialSuccess || t.Status == model.TrialLoss || t.Status == model.TrialInconclusive
	var task *string
	if t.Task != "" {
		task = &t.Task
	}
	return store.News{Key: fmt.Sprintf("trial %d", t.ID), Due: due && t.StoppedOn.IsZero(), Alert: model.Alert{
		Kind: model.AlertTrialAnswered, Plant: &t.Plant, Task: task,
		Reason: fmt.Sprintf("Trial %d, of %s in class %s. %s", t.ID, say.Days(t.IntervalDays), say.Class(t.Class, ""), t.Reason),
	}}
}
