package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// trialScenario describes a class of twenty with no counts, which is tried at
// another interval after two years.
type trialScenario struct {
	name      string
	from, to  float64
	detection float64
	// breakEven prices a visit so that the change neither saves nor loses. For useless
	// visits that makes them all but free, which is the hardest case for the test.
	breakEven bool
	// unruly adds repeat failures, and moves each asset's rate at random as the trial starts.
	unruly bool
}

const trialSize, trialStarts, trialMonths = 20, 730, 24

var trialScenarios = []trialScenario{
	{name: "Useless inspections doubled, at almost no cost", from: 60, to: 30, breakEven: true},
	{name: "The same, with repeat failures and shifting rates", from: 60, to: 30, breakEven: true, unruly: true},
	{name: "Useful inspections halved, for no net saving", from: 14, to: 30, detection: 0.8, breakEven: true},
	{name: "Useful inspections from 60 days to 14, at a true saving", from: 60, to: 14, detection: 0.8},
}

// trials counts trials by whether any night gave a verdict.
type trials struct {
	success, loss share
	// held are those whose range held the true ratio of failures on every night.
	held share
}

func planOf(p *pipeline.Pipeline, machines []*machine, until float64) (*plan.Made, error) {
	analyses, err := p.Analyse(context.Background(), pipeline.ContentsOf(recordsOf(machines, until)), model.Moment{}, plan.Slim)
	return plan.Make(plan.Input{Config: p.Config, Analyses: analyses}), err
}

func (t *trials) run(s trialScenario, seed uint64) error {
	rng := rand.New(rand.NewPCG(seed, uint64(len(s.name))))
	fleet := make([]asset, trialSize)
	var rates float64
	for i := range fleet {
		fleet[i].System = simulate.System{
			ArrivalRate: logUniform(rng, 0.02, 0.1), Delay: model.Exponential{Scale: 30}, Uncounted: 1,
			Inspections: simulate.Visits{IntervalDays: s.from, Jitter: 0.1, Detection: s.detection},
		}
		rates += fleet[i].ArrivalRate
	}
	machines := machinesOf(rng, fleet)
	for _, m := range machines {
		if s.unruly {
			m.Habits = repeating()
			m.StepDay = trialStarts
			m.StepFactor = math.Exp(0.3 * rng.NormFloat64())
		}
		m.run(trialStarts)
	}

	cfg, failing := settings(), fleet[0].truth()
	failing.ArrivalRate, failing.Amounts = rates/trialSize, model.Costs{Failure: 1}
	if s.breakEven {
		cfg.Defaults.Cost.Inspection = new(max(1, (costs.Failure-costs.Defect)*(failing.Value(s.from)-failing.Value(s.to))/(1/s.to-1/s.from)))
	}
	made, err := planOf(&pipeline.Pipeline{Config: cfg}, machines, trialStarts)
	if err != nil {
		return err
	}
	// It is run even if it is too small, since the test must hold then too.
	d, err := made.Design(plan.TrialRequest{Class: "0", IntervalDays: s.to, Months: trialMonths, Seed: int64(seed) + 1})
	if err != nil || d.Months == 0 {
		return err
	}
	d.Start(made.Rows[0].RecordsUntil, "")
	const ends = trialStarts + trialMonths*31
	for _, m := range machines {
		for _, a := range d.Assets {
			if a.Asset == m.name && a.Arm == model.ArmMove {
				m.Inspections.IntervalDays = s.to
			}
		}
		m.run(ends)
	}
	var tracks track.Fleet
	for _, each := range tracksOf(machines, ends) {
		tracks.Add(each)
	}
	seen, held := map[model.TrialStatus]bool{}, true
	for night := float64(trialStarts); night <= ends; night++ {
		reading := d.ReadUntil(&tracks, calendar.Day(dayAt(night).At))
		seen[reading.Status], held = true, held && within(failing.Value(s.to)/failing.Value(s.from), reading.FailureRatioLow, reading.FailureRatioHigh)
	}
	t.success.add(seen[model.TrialSuccess])
	t.loss.add(seen[model.TrialLoss])
	t.held.add(held)
	return nil
}

func printTrials(w io.Writer, seeds int) error {
	const trialsPerSeed = 50
	fmt.Fprintln(w, "| Simulated trials, read every night | Trials | Ever a success | Ever a loss | Range holds on every night |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|")
	for _, s := range trialScenarios {
		var t trials
		for seed := range uint64(seeds * trialsPerSeed) {
			if err := t.run(s, seed); err != nil {
				return err
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v |\n", s.name, t.success.of, t.success, t.loss, t.held)
	}
	return nil
}
