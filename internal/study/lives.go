package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// lifeScenario describes classes of parts that nobody inspects, each on record for five years.
type lifeScenario struct {
	name      string
	classSize int
	// old parts were installed up to two mean lives before their records begin, and only
	// those that lasted until then are known. The others are installed during the records.
	old bool
	// oneLife retires each part when it fails.
	oneLife bool
	// loaded parts have a covariate, which makes some last up to 2.7 times as long as others.
	loaded bool
}

var lifeScenarios = []lifeScenario{
	{name: "Classes of 20, installed at any time", classSize: 20},
	{name: "Classes of 20, older than their records", classSize: 20, old: true},
	{name: "Classes of 100 with one life each, older than their records", classSize: 100, old: true, oneLife: true},
	{name: "Classes of 50 with a covariate", classSize: 50, loaded: true},
}

// lifeResults score the analyses of such parts against their truth.
type lifeResults struct {
	// How often each confidence interval holds the truth, and a part stays in its class.
	mean, b10, pooled share
	// gained is the saving won by the advised replacement age, of that which the best would win.
	gained share
	// The parts left over 2% worse off than running to failure: by that age, and by the
	// cheapest policy at the age of the estimates. Misnamed is against the best policy.
	harmed, policyHarmed, misnamed share
}

const lifeDays = 1825

// lifeClass simulates a class, and returns each part's true life.
func (s lifeScenario) lifeClass(rng *rand.Rand, cfg *config.Config, class string) (subjects []*advise.Subject, lives []model.Law) {
	life := []model.FittedLaw{
		{Family: model.FamilyExponential}, {Family: model.FamilyLognormal, Shape: 0.7}, {Family: model.FamilyWeibull, Shape: 0.8},
		{Family: model.FamilyWeibull, Shape: 1.3}, {Family: model.FamilyWeibull, Shape: 2}, {Family: model.FamilyWeibull, Shape: 3.5},
	}[rng.IntN(6)]
	life.Scale = 1
	mean := logUniform(rng, 300, 3000)
	life.Scale = mean / life.Law().Mean()
	on := func(day float64) model.Moment {
		return model.Moment{At: opens.Add(time.Duration(day * 24 * float64(time.Hour)))}
	}
	plant := model.Plant{First: on(0), Last: on(lifeDays), LogsFailures: true}
	for len(lives) < s.classSize {
		asset := model.Asset{Name: fmt.Sprintf("%s-%05d", class, len(lives)), Class: class}
		own := life
		if s.loaded {
			load := rng.Float64()
			asset.Covariates = &model.Covariates{Values: []model.CovariateValue{{Name: "load", Text: "x", Number: &load}}}
			own.Scale *= math.Exp(0.5 - load)
		}
		born := lifeDays * rng.Float64()
		if s.old {
			born = -2 * mean * rng.Float64()
		}
		records := []model.Record{{Type: model.Installed, Time: on(born)}}
		day := born + own.Law().Quantile(rng.Float64())
		if day < 0 {
			continue
		}
		for ; day < lifeDays; day += own.Law().Quantile(rng.Float64()) {
			records = append(records, model.Record{Type: model.Failure, Time: on(day)})
			if s.oneLife {
				records = append(records, model.Record{Type: model.Retired, Time: on(day)})
				break
			}
		}
		subjects = append(subjects, advise.Prepare(cfg, plant, asset, records, model.Moment{})...)
		lives = append(lives, own.Law())
	}
	return subjects, lives
}

func (s lifeScenario) settings(replacement float64) *config.Config {
	cfg := settings()
	d := &cfg.Defaults
	d.Model = model.Component
	d.From = model.Moment{At: opens}
	d.Cost = config.Amounts{Replacement: &replacement, Failure: &costs.Failure}
	if s.loaded {
		d.Covariates = []string{"load"}
	}
	return cfg
}

func (d *lifeResults) run(s lifeScenario, seed uint64, classes int) error {
	rng := rand.New(rand.NewPCG(seed, uint64(len(s.name))))
	for range classes {
		replacement := costs.Failure * logUniform(rng, 0.05, 0.5)
		subjects, lives := s.lifeClass(rng, s.settings(replacement), "A")
		analyses, err := advise.Fleet(context.Background(), subjects, nil)
		if err != nil {
			return err
		}
		var best float64
		for i := range analyses {
			truth := optimise.AgeReplacement{Lifetime: lives[i], Replacement: replacement, Failure: costs.Failure}
			if i == 0 {
				best = truth.Optimum().Value / truth.Value(math.Inf(1))
			}
			d.add(&analyses[i], truth, best)
		}
	}
	return nil
}

// add scores one part, whose best policy costs some share of running to failure.
func (d *lifeResults) add(a *model.Analysis, truth optimise.AgeReplacement, best float64) {
	r, now := &a.Recommendation, truth.Value(math.Inf(1))
	if r.LogLikelihood != nil {
		d.mean.add(within(truth.Lifetime.Mean(), r.MeanOnsetLowDays, r.MeanOnsetHighDays))
		d.b10.add(within(truth.Lifetime.Quantile(0.1), r.B10LowDays, r.B10HighDays))
	}
	d.pooled.add(!a.Diagnosed("fitted_alone"))
	if a.Practice.Retired {
		return
	}
	advised, named := now, now
	if r.ChangesReplacement() {
		advised = truth.Value(*r.RecommendedReplacementAgeDays)
	}
	if r.CheapestPolicy != nil && *r.CheapestPolicy == model.AgeReplacement {
		named = truth.Value(*r.ReplacementAgeDays)
	}
	d.gained.yes += now - advised
	d.gained.of += now - best*now
	d.harmed.add(advised > 1.02*now)
	d.policyHarmed.add(named > 1.02*now)
	d.misnamed.add(r.CheapestPolicy != nil && (named > 1.02*now || *r.CheapestPolicy == model.RunToFailure && now > 1.02*best*now))
}

func printLives(w io.Writer, seeds int) error {
	fmt.Fprintln(w, "| Simulated fleet | Interval holds the mean life | B10 | Kept in its class | Saving gained | Harmed by the age | by the policy | Wrong policy |\n|---|--:|--:|--:|--:|--:|--:|--:|")
	for _, s := range lifeScenarios {
		var d lifeResults
		for seed := uint64(0); int(seed) < seeds && rows.MatchString(s.name); seed++ {
			if err := d.run(s, seed, *assets/4); err != nil {
				return err
			}
		}
		fmt.Fprintf(w, "| %s | %v | %v | %v | %v | %v | %v | %v |\n", s.name, d.mean, d.b10, d.pooled, d.gained, d.harmed, d.policyHarmed, d.misnamed)
	}
	return nil
}
