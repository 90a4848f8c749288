package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

// The amounts beside costs. A replacement is dear enough for each policy to be the
// cheapest for some parts.
const replacementCost, undetectedPerDay = 900.0, 60.0

// partScenario describes a fleet of components, or of parts whose failures are hidden.
type partScenario struct {
	name      string
	kind      model.Kind
	days      float64
	classSize int
	// uncounted is the share of visits with no count.
	uncounted float64
	// zeroDelay gives up to 40% of defects no warning, and harmless makes sure that
	// no defect which can be found would ever fail.
	zeroDelay, harmless bool
	// unlike is the most that a part's mean life differs from its class's, as a factor.
	unlike float64
	// falseAlarms and harm are the most that visits condemn, or harm, a sound part. Each
	// class has from a fifth of that to all of it.
	falseAlarms, harm float64
}

// unallowed ends the name of a fleet that is the one before it, analysed as if it had no habits.
const unallowed = ", not allowed for"

var componentScenarios = []partScenario{
	{name: "Each part alone, five years", kind: model.Component, days: 1825, classSize: 1},
	{name: "Classes of ten, five years", kind: model.Component, days: 1825, classSize: 10},
	{name: "Classes of ten, eighteen months", kind: model.Component, days: 548, classSize: 10},
	{name: "Classes of ten, a fifth of counts missing", kind: model.Component, days: 1825, classSize: 10, uncounted: 0.2},
	{name: "Classes of ten, some defects give no warning", kind: model.Component, days: 1825, classSize: 10, zeroDelay: true},
	{name: "Classes of ten, lives up to 1.5 times apart from the class's", kind: model.Component, days: 1825, classSize: 10, unlike: 1.5},
	{name: "Classes of ten, findings would never have failed", kind: model.Component, days: 1825, classSize: 10, harmless: true},
	{name: "Classes of ten, false alarms", kind: model.Component, days: 1825, classSize: 10, falseAlarms: 0.15},
	{name: "Classes of ten, false alarms" + unallowed, kind: model.Component, days: 1825, classSize: 10, falseAlarms: 0.15},
	{name: "Classes of ten, visits do harm", kind: model.Component, days: 1825, classSize: 10, harm: 0.15},
	{name: "Classes of ten, visits do harm" + unallowed, kind: model.Component, days: 1825, classSize: 10, harm: 0.15},
}

var hiddenScenarios = []partScenario{
	{name: "Each part alone, ten years", kind: model.Hidden, days: 3650, classSize: 1},
	{name: "Classes of ten, ten years", kind: model.Hidden, days: 3650, classSize: 10},
	{name: "Classes of ten, three years", kind: model.Hidden, days: 1095, classSize: 10},
	{name: "Classes of ten, a fifth of results missing", kind: model.Hidden, days: 3650, classSize: 10, uncounted: 0.2},
	{name: "Classes of ten, lives up to 1.5 times apart from the class's", kind: model.Hidden, days: 3650, classSize: 10, unlike: 1.5},
	{name: "Classes of ten, false alarms", kind: model.Hidden, days: 3650, classSize: 10, falseAlarms: 0.15},
	{name: "Classes of ten, false alarms" + unallowed, kind: model.Hidden, days: 3650, classSize: 10, falseAlarms: 0.15},
	{name: "Classes of ten, tests do harm", kind: model.Hidden, days: 3650, classSize: 10, harm: 0.15},
	{name: "Classes of ten, tests do harm" + unallowed, kind: model.Hidden, days: 3650, classSize: 10, harm: 0.15},
}

// part is a simulated part and its class. One with no delay fails unseen.
type part struct {
	simulate.Component
	class int
}

// draw makes a fleet whose intervals were guessed without regard to its laws. No
// part is new when its records begin.
func (s partScenario) draw(rng *rand.Rand, size int) []part {
	intervals := []float64{7, 14, 30, 60, 90}
	shortest := 100.0
	longest := 800.0
	if s.kind == model.Hidden {
		intervals = []float64{30, 60, 90, 180, 365}
		shortest = 300
		longest = 3000
	}
	fleet := make([]part, size)
	var shared simulate.Component
	var life model.FittedLaw
	for i := range fleet {
		if i%s.classSize == 0 {
			life = []model.FittedLaw{
				{Family: model.FamilyExponential}, {Family: model.FamilyLognormal, Shape: 0.7},
				{Family: model.FamilyWeibull, Shape: 0.8}, {Family: model.FamilyWeibull, Shape: 2}, {Family: model.FamilyWeibull, Shape: 3.5},
			}[rng.IntN(5)]
			life.Scale = 1
			life.Scale = logUniform(rng, shortest, longest) / life.Law().Mean()
			shared = simulate.Component{Inspections: simulate.Visits{Jitter: 0.2, Detection: 0.5 + 0.5*rng.Float64()}, Uncounted: s.uncounted}
			switch {
			case s.zeroDelay:
				shared.Delay = model.ZeroDelay{Fraction: 0.4 * rng.Float64(), Rest: drawDelay(rng)}
			case s.harmless:
				shared.Delay = model.ZeroDelay{Fraction: 0.1 + 0.4*rng.Float64(), Rest: model.Exponential{Scale: 1e6}}
			case s.kind == model.Component:
				shared.Delay = drawDelay(rng)
			}
			if s.falseAlarms+s.harm > 0 {
				size := logUniform(rng, 0.2, 1)
				shared.FalseAlarm = size * s.falseAlarms
				shared.Harm = size * s.harm
				shared.HarmDelay = model.Exponential{Scale: logUniform(rng, 2, 60)}
			}
		}
		own := life
		if s.unlike > 0 {
			own.Scale *= logUniform(rng, 1/s.unlike, s.unlike)
		}
		fleet[i] = part{shared, i / s.classSize}
		fleet[i].Onset, fleet[i].Inspections.IntervalDays = own.Law(), intervals[rng.IntN(len(intervals))]
	}
	return fleet
}

// truth prices a part's schedules under its true parameters.
type truth interface {
	ValueOf(optimise.Schedule) float64
	Optimum() optimise.Optimum
}

func (p part) truth() truth {
	if p.Delay == nil {
		return optimise.Hidden{
			Lifetime:   p.Onset,
			Detection:  p.Inspections.Detection,
			Inspection: costs.Inspection,
			Failure:    costs.Failure,
			Undetected: undetectedPerDay,
			FalseAlarm: p.FalseAlarm,
			Harm:       p.Harm,
		}
	}
	c := optimise.Component{
		Onset:      p.Onset,
		Delay:      p.Delay,
		Detection:  p.Inspections.Detection,
		Amounts:    costs,
		FalseAlarm: p.FalseAlarm,
		Harm:       p.Harm,
	}
	if p.Harm > 0 {
		c.HarmDelay = p.HarmDelay.Mean()
	}
	return c
}

// bestPolicies holds each policy at its true best.
type bestPolicies map[model.Policy]optimise.Optimum

func (p part) best() bestPolicies {
	best := bestPolicies{model.Inspect: p.truth().Optimum()}
	if c, ok := p.truth().(optimise.Component); ok {
		best[model.AgeReplacement], best[model.RunToFailure] = c.Replacement(replacementCost), optimise.Optimum{Value: c.Value(math.Inf(1))}
	}
	return best
}

// prepare simulates a fleet's records. Each part is replaced as they end, so that
// its coming inspections show its schedule from new.
func (s partScenario) prepare(rng *rand.Rand, fleet []part) []*advise.Subject {
	cfg := settings()
	cfg.Defaults.Model = s.kind
	if strings.HasSuffix(s.name, unallowed) {
		cfg.Defaults.Habits.HabitualFindings = "false"
		cfg.Defaults.Habits.VisitsCauseDefects = "false"
	}
	cfg.Defaults.Cost = config.Amounts{
		Inspection:       &costs.Inspection,
		Defect:           &costs.Defect,
		Failure:          &costs.Failure,
		Replacement:      new(replacementCost),
		UndetectedPerDay: new(undetectedPerDay),
	}
	plant := model.Plant{Last: model.Moment{At: opens.Add(time.Duration(s.days * 24 * float64(time.Hour)))}, LogsFailures: true}
	var subjects []*advise.Subject
	for i, p := range fleet {
		records := p.Records
		if p.Delay == nil {
			records = simulate.Hidden{Lifetime: p.Onset, Tests: p.Inspections, Uncounted: p.Uncounted, FalseAlarm: p.FalseAlarm, Harm: p.Harm}.Records
		}
		all := append(records(rng, opens, s.days), model.Record{Type: model.Replacement, Time: plant.Last})
		subjects = append(subjects, advise.Prepare(cfg, plant, model.Asset{Name: fmt.Sprintf("A-%06d", i), Class: fmt.Sprint(p.class)}, all, model.Moment{})...)
	}
	return subjects
}

// partResults score the analyses of simulated parts against their truth.
type partResults struct {
	// gained is the saving won, of that which the best periodic interval would win.
	gained share
	// limit is what knowing the truth would win in one step of max_stretch.
	limit share
	// whole is the saving won by following the cheapest policy too, where one is named, of
	// that which the best policy would win. Of such parts, wholeHarmed are over 2% worse off.
	whole, wholeHarmed share
	// The parts left over 2% worse off by the advised interval, by the schedule that
	// the next inspection date follows, and by the optimum at the estimates.
	harmed, scheduleHarmed, pointHarmed share
	// How often each 95% range holds the truth.
	onset, delay, detection, optimum share
	// named are the components with a cheapest policy; of those, misnamed have
	// another that is over 2% cheaper.
	named, misnamed share
}

func (d *partResults) run(s partScenario, seed uint64, size int) error {
	rng := rand.New(rand.NewPCG(seed, uint64(len(strings.TrimSuffix(s.name, unallowed)))))
	fleet := s.draw(rng, size)
	analyses, err := advise.Fleet(context.Background(), s.prepare(rng, fleet), nil)
	var best bestPolicies
	for i := range analyses {
		if p := fleet[i]; i == 0 || p.class != fleet[i-1].class || s.unlike > 0 {
			best = p.best()
		}
		d.add(fleet[i], best, &analyses[i])
	}
	return err
}

func (d *partResults) add(p part, policies bestPolicies, a *model.Analysis) {
	r := &a.Recommendation
	truth := p.truth()
	current := p.Inspections.IntervalDays
	advised, point := intervalsOf(r, current)
	followed := optimise.Periodic(advised)
	for _, task := range a.Schedule {
		if task.Policy == a.Schedule[0].Policy && task.Policy != "periodic" {
			followed.Then = task.AgeDays - followed.Age(len(followed.Ages))
			followed.Ages = append(followed.Ages, task.AgeDays)
		}
	}
	best := policies[model.Inspect]
	now := truth.ValueOf(optimise.Periodic(current))
	then := truth.ValueOf(optimise.Periodic(advised))
	d.gained.yes += now - then
	d.gained.of += now - min(best.Value, then)
	allowed := min(now, truth.ValueOf(optimise.Periodic(min(best.Interval, 2*current))))
	d.limit.yes += now - allowed
	d.limit.of = d.gained.of
	if c, ok := truth.(optimise.Component); ok {
		followed := then
		if r.ChangesReplacement() {
			followed = c.ReplacementValue(*r.RecommendedReplacementAgeDays, replacementCost)
		} else if r.CheapestPolicy != nil && *r.CheapestPolicy == model.RunToFailure {
			followed = policies[model.RunToFailure].Value
		}
		d.whole.yes += now - followed
		d.whole.of += now - min(followed, best.Value, policies[model.AgeReplacement].Value)
		d.wholeHarmed.add(followed > 1.02*now)
	}
	d.harmed.add(then > 1.02*now)
	d.scheduleHarmed.add(truth.ValueOf(followed) > 1.02*now)
	d.pointHarmed.add(truth.ValueOf(optimise.Periodic(point)) > 1.02*now)
	if r.LogLikelihood == nil {
		return
	}
	d.onset.add(within(p.Onset.Mean(), r.MeanOnsetLowDays, r.MeanOnsetHighDays))
	d.detection.add(within(p.Inspections.Detection, r.DetectionLow, r.DetectionHigh))
	if !best.Never() {
		d.optimum.add(within(best.Interval, r.OptimalIntervalLowDays, r.OptimalIntervalHighDays))
	}
	if p.Delay == nil {
		return
	}
	d.delay.add(within(p.Delay.Mean(), r.MeanDelayLowDays, r.MeanDelayHighDays))
	d.named.add(r.CheapestPolicy != nil)
	if r.CheapestPolicy != nil {
		d.misnamed.add(policies[*r.CheapestPolicy].Value > 1.02*min(best.Value, policies[model.AgeReplacement].Value))
	}
}

func printParts(w io.Writer, scenarios []partScenario, seeds int) error {
	scenarios = slices.DeleteFunc(slices.Clone(scenarios), func(s partScenario) bool { return !rows.MatchString(s.name) })
	results := make([]partResults, len(scenarios))
	for i, s := range scenarios {
		for seed := range uint64(seeds) {
			if err := results[i].run(s, seed, *assets); err != nil {
				return err
			}
		}
	}
	// A hidden failure has no delay and no other policy, so its tables end sooner.
	table := func(headings []string, forHidden int, cells func(partResults) []share) {
		if len(scenarios) > 0 && scenarios[0].kind == model.Hidden {
			headings = headings[:forHidden]
		}
		fmt.Fprintf(w, "| Simulated fleet | %s |\n|---|%s\n", strings.Join(headings, " | "), strings.Repeat("--:|", len(headings)))
		for i, d := range results {
			fmt.Fprintf(w, "| %s |", scenarios[i].name)
			for _, cell := range cells(d)[:len(headings)] {
				fmt.Fprintf(w, " %v |", cell)
			}
			fmt.Fprintln(w)
		}
	}
	table([]string{"Saving gained", "by the truth, at most doubling", "Harmed by the interval", "by the schedule", "by point estimates", "Cheapest policy named", "wrongly", "Gained with the policy", "harmed"}, 5,
		func(d partResults) []share {
			return []share{d.gained, d.limit, d.harmed, d.scheduleHarmed, d.pointHarmed, d.named, d.misnamed, d.whole, d.wholeHarmed}
		})
	fmt.Fprintln(w)
	table([]string{"Range holds the optimal interval", "mean onset", "detection", "mean delay"}, 3,
		func(d partResults) []share { return []share{d.optimum, d.onset, d.detection, d.delay} })
	return nil
}
