package advise

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
	"github.com/delaytime/delaytime/simulate"
)

func lifeOf(life model.Law) simulate.Component {
	return simulate.Component{Onset: life, Delay: model.Exponential{Scale: 1e-6}, New: true}
}

func TestReplacingAtAnAgeIsPricedAgainstRunningToFailure(t *testing.T) {
	t.Parallel()
	life := model.Weibull{Shape: 30, Scale: 200}
	r := partClass{kind: model.Component, records: lifeOf(life).Records}.first(t).Recommendation
	if !r.ChangesReplacement() || *r.ReplacementAction != model.StartReplacing || r.CurrentReplacementAgeDays != nil || r.ReplacementDate.IsZero() {
		t.Fatalf("the advice is %q", r.Reason)
	}
	truth := optimise.AgeReplacement{Lifetime: life, Replacement: 900, Failure: 2500}
	partNear(t, "the cost at the advised age", new(truth.Value(*r.RecommendedReplacementAgeDays)), truth.Optimum().Value, 0.01)
	partNear(t, "the saving", r.ReplacementSavingPerYear, model.DaysPerYear*(truth.Value(math.Inf(1))-truth.Optimum().Value), 0.03)
	partNear(t, "B10", r.B10Days, life.Quantile(0.1), 0.02)
}

// Only the failures name the seal, so a pump whose seal lasts has no record of it.
func TestComponentsThatNeverFailedCount(t *testing.T) {
	t.Parallel()
	analyses, _ := partClass{
		kind: model.Component, records: lifeOf(model.Exponential{Scale: 4000}).Records, size: 40,
		set: func(d *config.Analysis) { d.Onset = model.FamilyExponential },
		spoil: func(records []model.Record) []model.Record {
			for i := range records[1:] {
				records[1+i].Component = "seal"
			}
			return records
		},
	}.analyse(t)
	failures := 0
	for _, a := range analyses {
		if failures += a.Recommendation.Failures; a.Recommendation.Component != "seal" || a.Diagnosed("assumed_part") != (a.Recommendation.Failures == 0) {
			t.Errorf("%s has the component %q, with %v", a.Recommendation.Asset, a.Recommendation.Component, a.Diagnostics)
		}
	}
	partNear(t, "the mean life", analyses[0].Recommendation.MeanOnsetDays, 40*1825/float64(failures), 0.002)
}

func TestInstallationsLongBeforeTheRecordsAreDoubted(t *testing.T) {
	t.Parallel()
	begin := partsOpen.AddDate(3, 0, 0)
	class := partClass{kind: model.Component, records: lifeOf(model.Weibull{Shape: 2, Scale: 900}).Records, size: 40, spoil: func(records []model.Record) []model.Record {
		return slices.DeleteFunc(records, func(r model.Record) bool { return r.Type == model.Failure && r.Time.At.Before(begin) })
	}}
	if a := class.first(t); !a.Diagnosed("installed_before_records") {
		t.Errorf("with three years of failures missing, the checks find %v", a.Diagnostics)
	}
	if class.spoil = nil; class.first(t).Diagnosed("installed_before_records") {
		t.Error("complete records are doubted")
	}
}

func TestAComponentStretchesAsFarAsItsClassHasTried(t *testing.T) {
	t.Parallel()
	for limit, want := range map[float64]float64{4: 28, 2: 14} {
		n := 0
		records := func(rng *rand.Rand, opens time.Time, days float64) []model.Record {
			part := simulate.Component{Onset: model.Weibull{Shape: 2, Scale: 400}, Delay: model.Weibull{Shape: 2, Scale: 150}, New: true}
			part.Inspections, n = simulate.Visits{IntervalDays: []float64{7, 60}[n%2], Detection: 0.9}, n+1
			return part.Records(rng, opens, days)
		}
		a := partClass{kind: model.Component, records: records, set: func(d *config.Analysis) { d.Interval.MaxStretchInClass = &limit }}.first(t)
		partNear(t, "the interval", a.Recommendation.RecommendedIntervalDays, want, 0)
	}
}

// earlyAndWorn fails early of a misfit, or else wears out.
func earlyAndWorn(rng *rand.Rand, opens time.Time, days float64) []model.Record {
	records := []model.Record{{Type: model.Installed, Time: model.Moment{At: opens}}}
	for at := 0.0; ; {
		life, cause := misfit.Quantile(rng.Float64()), "misfit"
		if worn := wear.Quantile(rng.Float64()); worn < life {
			life, cause = worn, "wear"
		}
		if at += life; at > days {
			return records
		}
		records = append(records, model.Record{Type: model.Failure, FailureType: cause, Time: model.Moment{At: opens.Add(time.Duration(at * 24 * float64(time.Hour)))}})
	}
}

var misfit, wear = model.Weibull{Shape: 0.5, Scale: 3000}, model.Weibull{Shape: 5, Scale: 400}

// bestAgeAgainstBoth finds by plain sums the age of least cost, where the two failures cost so much.
func bestAgeAgainstBoth(misfit, wear model.Law, replacement, ofMisfit, ofWear float64) (best, least float64) {
	var spent, served float64
	least = math.Inf(1)
	for age := 1.0; age < 600; age++ {
		spent += ofMisfit*(misfit.CDF(age)-misfit.CDF(age-1))*wear.Survival(age-0.5) + ofWear*(wear.CDF(age)-wear.CDF(age-1))*misfit.Survival(age-0.5)
		served += misfit.Survival(age-0.5) * wear.Survival(age-0.5)
		if rate := (spent + replacement*misfit.Survival(age)*wear.Survival(age)) / served; rate < least {
			best, least = age, rate
		}
	}
	return best, least
}

func TestEarlyFailuresAndWearOutAreCompetingRisks(t *testing.T) {
	t.Parallel()
	class := partClass{kind: model.Component, records: earlyAndWorn, size: 80}
	r := class.first(t).Recommendation
	age, rate := bestAgeAgainstBoth(misfit, wear, 900, 2500, 2500)
	partNear(t, "the age", r.RecommendedReplacementAgeDays, age, 0.08)
	partNear(t, "its cost", r.ReplacementCostPerYear, rate*model.DaysPerYear, 0.08)
	partNear(t, "the shape of the wear", &r.Parameters.Competing.Risks[0].Life.Shape, 5, 0.12)
	if r.OnsetShape != nil || len(r.Warnings) > 0 {
		t.Errorf("the whole life has the shape %v, and the warnings %q", r.OnsetShape, r.Warnings)
	}

	class.overrides = []config.Override{{Match: config.Match{FailureType: "wear"}, Analysis: config.Analysis{Cost: config.Amounts{Failure: new(20000.0)}}}}
	r = class.first(t).Recommendation
	fitted := r.Parameters.Competing.Risks
	age, rate = bestAgeAgainstBoth(fitted[1].Life.Law(), fitted[0].Life.Law(), 900, 2500, 20000)
	partNear(t, "the age where wear is dearer", r.ReplacementAgeDays, age, 0.02)
	partNear(t, "its cost", r.ReplacementCostPerYear, rate*model.DaysPerYear, 0.05)
}

func TestTypesThatGoAlikeWithAgeAreOneLife(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	r := partClass{kind: model.Component, records: lifeOf(wear).Records, size: 40, spoil: func(records []model.Record) []model.Record {
		for i := range records {
			records[i].FailureType = []string{"leak", "crack", "seized"}[rng.IntN(3)]
		}
		return records
	}}.first(t).Recommendation
	partNear(t, "the shape", r.OnsetShape, 5, 0.15)
}

func TestALognormalHasASigmaAndNoShape(t *testing.T) {
	t.Parallel()
	r := partClass{kind: model.Component, records: lifeOf(model.Lognormal{Median: 200, Sigma: 0.3}).Records, set: func(d *config.Analysis) { d.Onset = model.FamilyLognormal }}.first(t).Recommendation
	partNear(t, "sigma", r.OnsetSigma, 0.3, 0.15)
	if r.OnsetShape != nil || r.OnsetShapeLow != nil {
		t.Error("its sigma is given as a shape, which would say that it does not wear out")
	}
}

func TestEachPartHasItsChanceOfFailingAndItsRemainingLife(t *testing.T) {
	t.Parallel()
	life := model.Weibull{Shape: 3, Scale: 1500}
	for _, class := range []partClass{
		{kind: model.Component, records: lifeOf(life).Records},
		{kind: model.Hidden, records: simulate.Hidden{Lifetime: life, Tests: simulate.Visits{IntervalDays: 30, Detection: 1}, New: true}.Records, set: func(d *config.Analysis) { d.Detection.Found = new(1.0) }},
	} {
		class.size, class.days = 150, 3650
		analyses, _ := class.analyse(t)
		for _, a := range analyses[:20] {
			cycles := a.History.Cycles()
			age, r := cycles[len(cycles)-1].Age, &a.Recommendation
			fitted := r.Parameters.Onset.Law()
			if want := 1 - fitted.Survival(age+model.DaysPerYear)/fitted.Survival(age); math.Abs(*r.FailureProbabilityNextYear-want) > 0.03 {
				t.Errorf("%s, %.0f days old, fails in a year with the chance %.3f, want %.3f", class.kind, age, *r.FailureProbabilityNextYear, want)
			}
			partNear(t, "the remaining life", r.RemainingLifeDays, life.Quantile(1-life.Survival(age)/2)-age, 0.15)
		}
	}
}

// A clear visit shows that a part is sound, so it has a whole delay still to go at the least.
func TestAnInspectedPartsRemainingLifeIsItsOnsetAndItsDelay(t *testing.T) {
	t.Parallel()
	part := simulate.Component{Onset: model.Exponential{Scale: 300}, Delay: model.Exponential{Scale: 300}, Inspections: simulate.Visits{IntervalDays: 20, Detection: 1}, New: true}
	r := partClass{kind: model.Component, records: part.Records, size: 150, set: func(d *config.Analysis) {
		d.Onset, d.Delay, d.Detection.Found = model.FamilyExponential, model.FamilyExponential, new(1.0)
	}}.first(t).Recommendation
	partNear(t, "the chance", r.FailureProbabilityNextYear, model.Gamma{Shape: 2, Scale: 300}.CDF(model.DaysPerYear), 0.2)
}

func TestValvesThatAreTestedOnceOnRemoval(t *testing.T) {
	t.Parallel()
	life, n := model.Weibull{Shape: 3, Scale: 4000}, 0
	valve := func(rng *rand.Rand, opens time.Time, days float64) []model.Record {
		age := 400 + 3200*rng.Float64()
		end := opens.AddDate(0, 0, int(days)-rng.IntN(300))
		records := []model.Record{{Type: model.Installed, Time: model.Moment{At: end.AddDate(0, 0, -int(age))}}}
		if n++; n == 1 { // one that is still in service
			return records
		}
		found := 0
		if life.Quantile(rng.Float64()) < age {
			found = 1
		}
		return append(records, model.Record{Type: model.Inspection, Time: model.Moment{At: end}, DefectsFound: &found}, model.Record{Type: model.Replacement, Time: model.Moment{At: end.Add(time.Hour)}})
	}
	analyses, _ := partClass{kind: model.Hidden, records: valve, size: 300, days: 4000, set: func(d *config.Analysis) {
		d.Cost, d.Detection.Found, d.AvailabilityTarget, d.Interval.MaxDays = config.Amounts{}, new(1.0), new(0.95), new(3650.0)
	}}.analyse(t)
	for _, a := range analyses[:2] {
		r := &a.Recommendation
		if r.Action == model.NoAdvice || !a.Diagnosed("exchanged_at_tests") {
			t.Fatalf("%s: %s", r.Asset, r.Reason)
		}
		if days := *r.AvailabilityIntervalDays; life.Area(days)/days < 0.95 || life.Area(days)/days > 0.985 {
			t.Errorf("%s may go %.0f days, for a true availability of %.3f", r.Asset, days, life.Area(days)/days)
		}
	}
}

func TestWhatATestCannotRevealIsMissedEveryTime(t *testing.T) {
	t.Parallel()
	// Of one failure in ten years, the tests see six in ten.
	valves := simulate.Hidden{Lifetime: model.Exponential{Scale: 3650 / 0.6}, Tests: simulate.Visits{IntervalDays: 100, Detection: 1}, New: true}
	under := func(overhaul, target *float64) *model.Analysis {
		return partClass{kind: model.Hidden, records: valves.Records, size: 300, set: func(d *config.Analysis) {
			d.Onset, d.Detection.Found, d.Coverage, d.OverhaulDays, d.AvailabilityTarget = model.FamilyExponential, new(1.0), new(0.6), overhaul, target
		}}.first(t)
	}
	a := under(new(1825.0), new(0.95))
	partSays(t, a, model.NoAdvice, "failures that tests cannot reveal leave it failed about")
	rate := 1 / *a.Recommendation.MeanOnsetDays
	working := func(x float64) float64 { return -math.Expm1(-x) / x }
	partNear(t, "the unavailability", a.Recommendation.Unavailability, 1-working(rate*100)*working(rate*0.4/0.6*1825), 0.01)
	if r := under(new(1825.0), new(0.85)).Recommendation; r.Action == model.NoAdvice || *r.Unavailability > 0.15 {
		t.Errorf("a target within reach: %s", r.Reason)
	}
	partSays(t, under(nil, nil), model.NoAdvice, "overhaul_days")
}
