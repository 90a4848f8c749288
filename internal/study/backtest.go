package main

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// backtestScenario makes the records of so many classes of ten.
type backtestScenario struct {
	name  string
	model model.Kind
	make  func(rng *rand.Rand, classes int) []*model.Record
}

const classOfTen = 10

var (
	informed  = scenario{days: 1825, lowRate: 0.01, highRate: 0.2}
	uncounted = scenario{days: 1825, lowRate: 0.01, highRate: 0.2, uncounted: true}
	useless   = scenario{days: 1825, lowRate: 0.01, highRate: 0.2, uncounted: true, useless: true}
)

func repeating() *simulate.Habits {
	return &simulate.Habits{Repeats: 0.3, RepeatAfter: model.Exponential{Scale: 3}}
}

var backtestScenarios = []backtestScenario{
	{"Five years", model.System, systems(informed, nil)},
	{"Five years, no counts", model.System, systems(uncounted, nil)},
	{"Two years, sparse", model.System, systems(scenario{days: 730, lowRate: 0.002, highRate: 0.02}, nil)},
	{"Useless inspections", model.System, systems(useless, nil)},
	{"Useless, with findings", model.System, systems(useless, func(m *machine, _ float64) { m.Uncounted, m.Habits = 0, &simulate.Habits{Habitual: 1} })},
	{"Useless, with repeat failures", model.System, systems(useless, func(m *machine, _ float64) { m.Habits = repeating() })},
	{"Inspections stop working half-way", model.System, systems(informed, func(m *machine, days float64) {
		m.run(days / 2)
		earlier := m.records
		m.running, m.Inspections.Detection = nil, 0
		m.run(days)
		m.records = append(earlier, slices.DeleteFunc(m.records, func(r model.Record) bool { return r.Time.At.Before(dayAt(days / 2).At) })...)
	})},
	{"Components", model.Component, parts(partScenario{kind: model.Component, days: 1825, classSize: classOfTen})},
	{"Components, useless inspections", model.Component, parts(partScenario{
		kind:      model.Component,
		days:      1825,
		classSize: classOfTen,
		harmless:  true,
	})},
	{"Hidden failures, ten years", model.Hidden, parts(partScenario{kind: model.Hidden, days: 3650, classSize: classOfTen})},
}

// systems calls alter, if it is not nil, on each machine. It may run the machine itself.
func systems(s scenario, alter func(m *machine, days float64)) func(*rand.Rand, int) []*model.Record {
	s.classSize = classOfTen
	return func(rng *rand.Rand, classes int) []*model.Record {
		machines := machinesOf(rng, s.draw(rng, classes*s.classSize))
		for _, m := range machines {
			if alter != nil {
				alter(m, s.days)
			}
			if m.running == nil {
				m.run(s.days)
			}
		}
		return recordsOf(machines, s.days)
	}
}

func parts(s partScenario) func(*rand.Rand, int) []*model.Record {
	return func(rng *rand.Rand, classes int) (all []*model.Record) {
		for i, p := range s.draw(rng, classes*s.classSize) {
			records := p.Records
			if p.Delay == nil {
				records = simulate.Hidden{Lifetime: p.Onset, Tests: p.Inspections}.Records
			}
			for _, r := range records(rng, opens, s.days) {
				r.ID = fmt.Sprint(len(all))
				r.Plant = model.DefaultPlant
				r.Asset = fmt.Sprintf("A-%06d", i)
				r.Class = fmt.Sprint(p.class)
				all = append(all, &r)
			}
		}
		return all
	}
}

// backtests counts classes.
type backtests struct {
	failuresHeld, findingsHeld, supported, contradicted share
	// acted are the contradicted classes whose advice was weakened or blocked.
	acted share
}

func settingsFor(kind model.Kind) *config.Config {
	cfg := settings()
	cfg.Defaults.Model = kind
	if kind == model.Hidden {
		cfg.Defaults.Cost.UndetectedPerDay = new(undetectedPerDay)
	}
	return cfg
}

func (b *backtests) run(s backtestScenario, seed uint64, classes int) error {
	contents := pipeline.ContentsOf(s.make(rand.New(rand.NewPCG(seed, uint64(len(s.name)))), classes))
	p := &pipeline.Pipeline{Config: settingsFor(s.model)}
	results, err := p.Backtest(context.Background(), contents, model.Moment{}, nil, pipeline.DefaultCutoffs)
	if err != nil {
		return err
	}
	contradicted := map[string]bool{}
	for _, r := range results {
		if r.FailuresExpected != nil {
			b.failuresHeld.add(within(float64(r.FailuresSeen), r.FailuresLow, r.FailuresHigh))
		}
		if r.FindingsSeen != nil {
			b.findingsHeld.add(within(float64(*r.FindingsSeen), r.FindingsLow, r.FindingsHigh))
		}
		b.supported.add(r.Verdict == model.Supported)
		b.contradicted.add(r.Verdict == model.Contradicted)
		if r.Verdict == model.Contradicted {
			contradicted[r.Class] = true
		}
	}
	if len(contradicted) == 0 {
		return nil
	}
	analyses, err := p.Analyse(context.Background(), contents, model.Moment{}, func(a model.Analysis) model.Analysis { return a })
	for _, a := range analyses {
		if class := a.Recommendation.Class; contradicted[class] {
			delete(contradicted, class)
			acted := false
			for _, d := range a.Diagnostics {
				acted = acted || strings.HasPrefix(d.Code, "backtest")
			}
			b.acted.add(acted)
		}
	}
	return err
}

func printBacktests(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Simulated classes | Range holds the failures | the findings | Supported | Contradicted | Of those, advice affected |")
	fmt.Fprintln(w, "|---|--:|--:|--:|--:|--:|")
	for _, s := range backtestScenarios {
		if !rows.MatchString(s.name) {
			continue
		}
		var b backtests
		for seed := range uint64(seeds) {
			if err := b.run(s, seed, *assets/classOfTen); err != nil {
				return err
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v |\n", s.name, b.failuresHeld, b.findingsHeld, b.supported, b.contradicted, b.acted)
	}
	return nil
}
