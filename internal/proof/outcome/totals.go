package outcome

import (
	"math"

	"github.com/delaytime/delaytime/model"
)

// sum adds up savings whose errors are partly shared.
type sum struct {
	assets, changes int
	value, cost     float64
	own, plant      float64
	classes         []*class
	byClass         map[*class]float64
}

func (s *sum) add(c *change) {
	if s.byClass == nil {
		s.byClass = map[*class]float64{}
	}
	if _, known := s.byClass[c.class]; !known {
		s.classes = append(s.classes, c.class)
	}
	s.assets++
	s.changes += len(c.after.moves)
	s.value += c.saving.value
	s.cost += c.cost
	s.own = math.Hypot(s.own, c.saving.own)
	s.plant += c.saving.plant
	s.byClass[c.class] += c.saving.class
}

func (s *sum) error() float64 {
	err := math.Hypot(s.own, s.plant)
	for _, k := range s.classes {
		err = math.Hypot(err, s.byClass[k])
	}
	return err
}

var objectives = []model.Objective{model.Cost, model.Downtime}

// inForce reports whether a change counts towards a total: it is measured, in the
// objective's unit, on an asset that is still in service.
func (c *change) inForce(objective model.Objective) bool {
	return c.saving != nil && c.Objective == objective && c.InService
}

// Totals adds up the measured changes of the assets in service, for each objective.
// Each change is set against the interval before it, so an asset's changes add up
// to the saving against its first.
func (p Plant) Totals() (totals []model.OutcomeTotal) {
	for _, objective := range objectives {
		var all sum
		var promised, delivered float64
		t := model.OutcomeTotal{Objective: objective}
		for _, c := range p.changes {
			if !c.inForce(objective) {
				continue
			}
			all.add(c)
			t.Plant = c.Plant
			for _, r := range c.rows {
				if promise := r.PromisedSavingPerYear; promise != nil {
					t.PromisedChanges++
					promised += *promise
					delivered += *r.SavingPerYear
					t.PromisedSavingPerYear, t.DeliveredPerYear = &promised, &delivered
				}
			}
		}
		if all.changes > 0 {
			t.Changes, t.SavingPerYear = all.changes, all.value
			t.Effect, t.SavingLowPerYear, t.SavingHighPerYear = judge(all.value, all.error())
			totals = append(totals, t)
		}
	}
	return totals
}

// Loss is what the latest changes of an asset, a class or a whole plant are costing.
type Loss struct {
	// Moves are set for one asset, and the next three for one class.
	Moves            []model.ChangeOutcome
	Class, Component *string
	Model            model.Kind
	Objective        model.Objective
	Changes          int
	// PerYear is above zero. Low and High are its 95% confidence interval.
	PerYear, Low, High float64
	// Harmful is true if the loss is beyond doubt and worth undoing, and is not
	// part of a wider one that is.
	Harmful bool
}

const (
	// A loss is beyond doubt at so many standard errors. Every change is looked at
	// every night, and there are far more assets than classes.
	harmOfMany, harmOfOne = 3, 3.7
	// worthUndoing is the least loss that is harm, as a share of the old cost.
	worthUndoing = 0.05
)

// Losses returns each asset, class and plant whose latest changes have lost money so far.
func (p Plant) Losses() (losses []Loss) {
	for _, objective := range objectives {
		var plant sum
		classes := map[*class]*sum{}
		var latest []*change
		for _, c := range p.changes {
			if c.inForce(objective) && c.after.to == c.Closes {
				latest = append(latest, c)
				if classes[c.class] == nil {
					classes[c.class] = &sum{}
				}
				plant.add(c)
				classes[c.class].add(c)
			}
		}
		note := func(l Loss, s *sum, errors float64, covered bool) (harmful bool) {
			if s.value >= 0 {
				return false
			}
			l.Objective = objective
			l.Changes = s.changes
			l.PerYear = -s.value
			_, l.Low, l.High = judge(l.PerYear, s.error())
			l.Harmful = !covered && l.PerYear > errors*s.error() && l.PerYear > worthUndoing*s.cost
			losses = append(losses, l)
			return l.Harmful
		}
		plantHarmed := len(plant.classes) > 1 && note(Loss{}, &plant, harmOfMany, false)
		harmed := map[*class]bool{}
		for _, k := range plant.classes {
			harmed[k] = classes[k].assets > 1 && note(Loss{Class: &k.name, Component: &k.component, Model: k.model}, classes[k], harmOfMany, plantHarmed)
		}
		for _, c := range latest {
			var one sum
			one.add(c)
			note(Loss{Moves: c.rows}, &one, harmOfOne, plantHarmed || harmed[c.class])
		}
	}
	return losses
}
