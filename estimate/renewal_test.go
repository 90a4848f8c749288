package estimate

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

func onePart(asset model.Asset, records []model.Record, period model.Period) model.History {
	return model.ComponentHistories(asset, records, period)[0]
}

// namedLaws pools a class under one family for both distributions.
func namedLaws(family model.Family) RenewalOptions {
	return RenewalOptions{Onsets: []model.Family{family}, Delays: []model.Family{family}, ZeroDelay: Never, Pool: Always}
}

func totalLikelihood(fit *RenewalFit) (total float64) {
	for _, m := range fit.Members {
		total += m.LogLikelihood
	}
	return total
}

// The first figures are those of R's msm 1.7. The others are from an independent fit
// of the plain formula with SciPy.
func TestPartsMatchReferenceFits(t *testing.T) {
	perfect := namedLaws(model.FamilyWeibull)
	perfect.Detection = 1
	for _, c := range []struct {
		name, until                            string
		fit                                    func([]*model.History, RenewalOptions) []RenewalFit
		options                                RenewalOptions
		logLikelihood, onset, delay, detection float64
	}{
		{"exponential", "2030-01-01", Component, namedLaws(model.FamilyExponential), -474.779269, 245.54, 97.45, 0.4556},
		{"weibull", "2022-12-06T08:00:00Z", Component, namedLaws(model.FamilyWeibull), -2275.003547, 173.941, 40.0193, 0.753693},
		{"hidden", "2025-12-10T08:00:00Z", Hidden, perfect, -311.048073, 604.246, 0, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			fit := &c.fit(historiesIn(t, "parts/"+c.name, c.until, onePart), c.options)[0]
			if got := totalLikelihood(fit); !(math.Abs(got-c.logLikelihood) < 0.002) {
				t.Errorf("the log-likelihood is %v, want %v", got, c.logLikelihood)
			}
			for what, pair := range map[string][2]float64{
				"onset": {fit.MeanOnset.Estimate, c.onset}, "delay": {fit.MeanDelay.Estimate, c.delay}, "detection": {fit.Detection.Estimate, c.detection},
			} {
				if pair[1] > 0 && !(math.Abs(pair[0]/pair[1]-1) < 0.002) {
					t.Errorf("the %s is %v, want %v", what, pair[0], pair[1])
				}
			}
		})
	}
}

// BenchmarkComponentAgainstMSM fits the 100 units that R's msm was given. Ours also
// traces the confidence intervals, runs the checks and draws from the posterior.
func BenchmarkComponentAgainstMSM(b *testing.B) {
	histories := historiesIn(b, "parts/exponential", "2030-01-01", onePart)
	for b.Loop() {
		Component(histories, namedLaws(model.FamilyExponential))
	}
}

// plainCycle is a cycle's likelihood by quadrature, straight from the formula. One of
// unknown age was visited at some gap for ever before.
func plainCycle(c model.Cycle, onset, delay model.Law, q, gap float64) float64 {
	kernel, arises, sound := delay.Survival, onset.Density, onset.Survival(c.Age)
	if c.End == model.Failure {
		kernel = delay.Density
	}
	edges := []float64{0}
	if !c.Known {
		arises = func(u float64) float64 { return onset.Survival(u) / onset.Mean() }
		sound, edges = 1-onset.Area(c.Age)/onset.Mean(), nil
		for k := -60.0; k <= 0; k++ {
			edges = append(edges, k*gap)
		}
	}
	for _, visit := range c.Clear {
		edges = append(edges, visit.At)
	}
	sum := 0.0
	for i, from := range edges {
		to := c.Age
		if i+1 < len(edges) {
			to = edges[i+1]
		}
		sum = sum*(1-q) + quad.Fixed(func(u float64) float64 { return arises(u) * kernel(c.Age-u) }, from, to, 60, nil, 0)
	}
	switch c.End {
	case "":
		return sum + sound
	case model.Failure:
		return sum
	}
	return q * sum
}

var bearing = simulate.Component{
	Onset: model.Weibull{Shape: 2, Scale: 200}, Delay: model.Weibull{Shape: 1.5, Scale: 45},
	Inspections: simulate.Visits{IntervalDays: 30, Jitter: 0.2, Detection: 0.7},
}

// simulatedParts returns so many histories. Spoil, if not nil, changes their records.
func simulatedParts(records func(*rand.Rand, time.Time, float64) []model.Record, count int, days float64, spoil func([]model.Record) []model.Record) (histories []*model.History) {
	opens, rng := time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC), rand.New(rand.NewPCG(7, uint64(count)))
	period := model.Period{Zone: time.UTC, Until: model.Moment{At: opens.AddDate(0, 0, int(days))}}
	for range count {
		own := records(rng, opens, days)
		if spoil != nil {
			own = spoil(own)
		}
		histories = append(histories, new(onePart(model.Asset{}, own, period)))
	}
	return histories
}

func TestCycleLikelihoodMatchesThePlainFormula(t *testing.T) {
	part := bearing
	part.Uncounted = 0.1
	histories := simulatedParts(part.Records, 3, 1500, nil)
	p := newPartPool(histories, everyIndex(histories), worn, &RenewalOptions{})
	for _, family := range model.Families() {
		v := values{form{onset: family, delay: family}, numeric.Vector{meanOnset: 150, meanDelay: 50, logOnsetSpread: -0.7, logDelaySpread: -0.4, detection: 0.6}}
		if !family.HasShape() {
			v.of[logOnsetSpread], v.of[logDelaySpread] = logExponentialSpread, logExponentialSpread
		}
		var dists partModel
		dists.set(&v, worn)
		onset, delay := p.parameters(v).Onset.Law(), p.parameters(v).Delay.Law()
		for _, m := range p.parts {
			for i, c := range m.cycles {
				want := plainCycle(c, onset, delay, v.of[detection], m.gap)
				if !c.Known {
					want /= plainCycle(model.Cycle{}, onset, delay, v.of[detection], m.gap)
				}
				for a, within := range map[accuracy]float64{approximate: 0.03, exact: 0.003} {
					if got := dists.logLikelihood(m.layouts[a][i : i+1]); !(math.Abs(got-math.Log(want)) < within) {
						t.Errorf("%s, accuracy %d: %+v has a log-likelihood of %v, want %v", family, a, c, got, math.Log(want))
					}
				}
			}
		}
	}
}

// In records this short most parts are never renewed. Taking them for new, or
// leaving them out, would make lives look far shorter than they are.
func TestPartsOfUnknownAgeDoNotBiasTheFit(t *testing.T) {
	part := bearing
	part.Onset = model.Weibull{Shape: 3, Scale: 900}
	histories := simulatedParts(part.Records, 1500, 500, nil)
	p := newPartPool(histories, everyIndex(histories), worn, new(namedLaws(model.FamilyWeibull)))
	best := p.flexibleFit()
	if mean := best.values(p).of[meanOnset]; math.Abs(mean/part.Onset.Mean()-1) > 0.07 {
		t.Errorf("the mean onset is %v, want about %v", mean, part.Onset.Mean())
	}
	s, truth := objective(p, best.form, approximate), numeric.Vector{
		meanOnset: math.Log(part.Onset.Mean() / p.life), logOnsetSpread: math.Log(exponentialSpread / 3),
		meanDelay: math.Log(part.Delay.Mean() / p.gap), logDelaySpread: math.Log(exponentialSpread / 1.5), detection: math.Log(0.7),
	}
	if ratio := 2 * (best.max.F - s.At(truth)); numeric.ChiSquaredTail(ratio, 5) < 0.01 {
		t.Errorf("the records reject the truth, with a likelihood ratio of %v", ratio)
	}
}

func everyIndex(histories []*model.History) (indices []int) {
	for i := range histories {
		indices = append(indices, i)
	}
	return indices
}

func TestComponentGivesPMsTheirOwnDetection(t *testing.T) {
	part := bearing
	part.Inspections.Detection, part.PMs = 0.4, simulate.Visits{IntervalDays: 70, Jitter: 0.2, Detection: 0.9}
	fit := Component(simulatedParts(part.Records, 25, 1825, nil), namedLaws(model.FamilyWeibull))[0]
	mustHold(t, "the inspections' detection", fit.Detection, 0.4)
	mustHold(t, "the PMs' detection", *fit.OtherDetection, 0.9)
	if fit.Detection.High >= fit.OtherDetection.Low {
		t.Errorf("%v and %v are not told apart", fit.Detection, *fit.OtherDetection)
	}
}

func TestPMsWithNoCountsChangeNothing(t *testing.T) {
	withPMs := func(records []model.Record) []model.Record {
		for at := records[0].Time.At.Add(time.Hour); at.Before(records[0].Time.At.AddDate(2, 0, 0)); at = at.AddDate(0, 0, 7) {
			records = append(records, model.Record{Type: model.PM, Time: model.Moment{At: at}})
		}
		return records
	}
	part, options := bearing, namedLaws(model.FamilyExponential)
	part.New = true
	plain, oiled := Component(simulatedParts(part.Records, 4, 1000, nil), options)[0], Component(simulatedParts(part.Records, 4, 1000, withPMs), options)[0]
	if totalLikelihood(&plain) != totalLikelihood(&oiled) || oiled.OtherDetection != nil {
		t.Errorf("the log-likelihood went from %v to %v", totalLikelihood(&plain), totalLikelihood(&oiled))
	}
}

// With an exponential life and no inspections, the mean is the time over the failures.
func TestUninspectedLivesMatchTheirClosedForm(t *testing.T) {
	part := simulate.Component{Onset: model.Exponential{Scale: 200}, Delay: model.Exponential{Scale: 1e-6}, ReplacementAge: 150, New: true}
	histories := simulatedParts(part.Records, 10, 1000, nil)
	fit := Component(histories, namedLaws(model.FamilyExponential))[0]
	want := 10 * 1000 / float64(fit.Checks.Failures)
	if !fit.Uninspected || fit.Best.Delay != nil || math.Abs(fit.MeanOnset.Estimate/want-1) > 1e-3 {
		t.Errorf("got %+v, want a mean life of %v and no delay", fit.MeanOnset, want)
	}
}

func TestHiddenFindsImperfectTests(t *testing.T) {
	valve := simulate.Hidden{Lifetime: model.Weibull{Shape: 4, Scale: 400}, Tests: simulate.Visits{IntervalDays: 120, Jitter: 0.2, Detection: 0.6}}
	fit := Hidden(simulatedParts(valve.Records, 80, 3650, nil), namedLaws(model.FamilyWeibull))[0]
	mustHold(t, "the mean life", fit.MeanOnset, valve.Lifetime.Mean())
	mustHold(t, "the detection", fit.Detection, 0.6)
	if fit.Detection.High > 0.8 {
		t.Errorf("the detection's range is %v, which does not show that tests miss", fit.Detection)
	}
}

func TestPartsPoolAClassButForItsOddOne(t *testing.T) {
	odd := bearing
	odd.Onset = model.Weibull{Shape: 2, Scale: 40}
	options := namedLaws(model.FamilyWeibull)
	options.Pool = Auto
	fits := Component(append(simulatedParts(bearing.Records, 8, 1825, nil), simulatedParts(odd.Records, 1, 1825, nil)...), options)
	if len(fits) != 2 || len(fits[0].Members) != 8 || fits[1].Members[0].Index != 8 || !fits[1].Members[0].Apart {
		t.Errorf("got %d fits, the first of %d parts", len(fits), len(fits[0].Members))
	}
}

func TestPartsWithNothingToFitSayWhy(t *testing.T) {
	sound := simulate.Hidden{Lifetime: model.Exponential{Scale: 1e9}, Tests: bearing.Inspections, New: true}
	if err := Hidden(simulatedParts(sound.Records, 2, 500, nil), RenewalOptions{})[0].Err; !errors.Is(err, ErrNoRenewals) {
		t.Errorf("parts that never fail give %v", err)
	}
	sound.Uncounted = 1
	if err := Hidden(simulatedParts(sound.Records, 2, 500, nil), RenewalOptions{})[0].Err; !errors.Is(err, ErrNoResults) {
		t.Errorf("tests with no results give %v", err)
	}
}

func TestPartChecks(t *testing.T) {
	checkOf := func(parts int, family model.Family, spoil func([]model.Record) []model.Record) RenewalChecks {
		histories := simulatedParts(bearing.Records, parts, 1825, spoil)
		p := newPartPool(histories, everyIndex(histories), worn, new(namedLaws(family)))
		best := p.flexibleFit()
		values := best.values(p)
		fit := RenewalFit{Members: make([]RenewalMember, parts), Best: p.parameters(values)}
		p.check(&fit, &values, best)
		return fit.Checks
	}
	doubted := 0
	for parts := 15; parts < 39; parts++ {
		if c := checkOf(parts, model.FamilyWeibull, nil); c.ByAge.Chance < 0.01 || c.SinceVisit.Chance < 0.01 || c.EarlyExcess || c.EffectChance > 0.05 {
			doubted++
		}
	}
	if doubted > 4 {
		t.Errorf("the true model is doubted in %d fleets of 24", doubted)
	}
	if c := checkOf(20, model.FamilyExponential, nil); c.ByAge.Chance > 1e-3 {
		t.Errorf("wear-out passes for an exponential onset: %+v", c)
	}
	bookedAsFailures := func(records []model.Record) []model.Record {
		for i, r := range records {
			if r.DefectsFound != nil && *r.DefectsFound > 0 && i%2 == 0 {
				records[i].DefectsFound = new(0)
				records = append(records, model.Record{Type: model.Failure, Time: model.Moment{At: r.Time.At.AddDate(0, 0, 2)}})
			}
		}
		return records
	}
	if c := checkOf(20, model.FamilyWeibull, bookedAsFailures); !c.EarlyExcess {
		t.Errorf("findings that were booked as failures pass: %+v", c)
	}
}
