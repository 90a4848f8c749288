package main

import (
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// machine is an asset that is simulated a stretch at a time, so that its interval can
// be changed in the light of what has happened to it.
type machine struct {
	asset
	name    string
	seed    uint64
	running *simulate.Run
	records []model.Record
}

func machinesOf(rng *rand.Rand, fleet []asset) []*machine {
	machines := make([]*machine, len(fleet))
	for i, a := range fleet {
		machines[i] = &machine{asset: a, name: fmt.Sprintf("A-%06d", i), seed: rng.Uint64()}
	}
	return machines
}

func dayAt(day float64) model.Moment {
	return model.Moment{At: opens.Add(time.Duration(day*24*60) * time.Minute)}
}

// run goes on to a day, at the interval that the machine now has.
func (m *machine) run(until float64) {
	if m.running == nil {
		m.running = m.Start(rand.New(rand.NewPCG(m.seed, 0)), opens)
	}
	m.running.Until(until, m.Inspections.IntervalDays)
	m.records = m.running.Records()
}

// sum adds up a figure of its records between two days.
func (m *machine) sum(from, to float64, figure func(*model.Record) int) (total float64) {
	for i := range m.records {
		if r := &m.records[i]; r.Time.At.After(dayAt(from).At) && !r.Time.At.After(dayAt(to).At) {
			total += float64(figure(r))
		}
	}
	return total
}

func (m *machine) count(kind model.RecordType, from, to float64) float64 {
	return m.sum(from, to, func(r *model.Record) int {
		if r.Type == kind {
			return 1
		}
		return 0
	})
}

func (m *machine) found(from, to float64) float64 {
	return m.sum(from, to, func(r *model.Record) int { return nullable.OrZero(r.DefectsFound) })
}

// spend is a year's cost between two days.
func (m *machine) spend(from, to float64) float64 {
	return costs.Of(m.count(model.Inspection, from, to), m.found(from, to), m.count(model.Failure, from, to)) / (to - from) * model.DaysPerYear
}

// recordsOf returns the machines' records up to a day.
func recordsOf(machines []*machine, until float64) (records []*model.Record) {
	for _, m := range machines {
		for i := range m.records {
			if r := &m.records[i]; !r.Time.At.After(dayAt(until).At) {
				r.ID = fmt.Sprint(len(records))
				r.Plant = model.DefaultPlant
				r.Asset = m.name
				r.Class = fmt.Sprint(m.class)
				records = append(records, r)
			}
		}
	}
	return records
}

// tracksOf returns the machines' tracks up to a day, which need no fit.
func tracksOf(machines []*machine, until float64) (tracks []*track.Track) {
	period := model.Period{Zone: time.UTC, Until: dayAt(until), Plant: model.Plant{Last: dayAt(until), LogsFailures: true}}
	histories, classes := make([]model.History, len(machines)), map[int][]*model.History{}
	for i, m := range machines {
		histories[i] = model.AssetHistory(model.Asset{}, m.records, period)
		classes[m.class] = append(classes[m.class], &histories[i])
	}
	dispersions := map[int]float64{}
	for class, members := range classes {
		dispersions[class] = track.DispersionOf(members)
	}
	for i, m := range machines {
		tracks = append(tracks, track.Of(&model.Analysis{
			Recommendation: model.Recommendation{
				Plant:     model.DefaultPlant,
				Asset:     m.name,
				Class:     fmt.Sprint(m.class),
				Model:     model.System,
				Objective: model.Cost,
			},
			History: &histories[i], Basis: &model.Basis{Amounts: &costs}, Dispersion: dispersions[m.class],
		}))
	}
	return tracks
}
