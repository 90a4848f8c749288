package advise

import (
	"cmp"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// replacement is advice to replace a part at an age. Amounts are per operating day.
type replacement struct {
	age float64
	decide.Saving
}

// replacementKey holds all that such advice depends on, beside the draws. Times are in
// operating days. The interval is 0 for a part that nobody inspects.
type replacementKey struct {
	terms
	interval, duty, stretch, minProbability float64
}

// adviseReplacement decides on replacing the part at a set age, by the rule for
// intervals. It is set against today's age, else against the advised inspections, else
// against running to failure. It reports whether it advises a change.
func (t *assessment) adviseReplacement() bool {
	r := &t.Recommendation
	duty := t.history.Duty
	today := t.pool.parts.replacementAge()
	r.CurrentReplacementAgeDays = nullable.Positive(today / duty)
	key := replacementKey{
		terms:          t.terms,
		duty:           duty,
		stretch:        *t.settings.Interval.MaxStretch,
		minProbability: *t.settings.Interval.MinProbability,
	}
	if !t.pool.Uninspected {
		// Inspecting and replacing by age are priced apart, and never together.
		if today > 0 || r.Action == model.NoAdvice || r.CheapestPolicy == nil || *r.CheapestPolicy != model.AgeReplacement {
			return false
		}
		key.interval = *r.RecommendedIntervalDays * duty
	}
	advice := t.pool.parts.replacements.get(key, func() *replacement { return t.bestReplacement(key, today) })
	action := model.KeepReplacing
	age := today
	year := duty * model.DaysPerYear * t.history.Season.Share()
	if advice != nil {
		action, age = model.ReplaceLater, advice.age
		if today == 0 {
			action = model.StartReplacing
		} else if age < today {
			action = model.ReplaceSooner
		}
		r.ReplacementSavingPerYear = new(year * advice.Mean)
		r.ReplacementProbabilityBetter = new(advice.Probability)
		r.ReplacementSavingLowPerYear = new(year * advice.Low)
		r.ReplacementSavingHighPerYear = new(year * advice.High)
	}
	r.ReplacementAction = &action
	r.RecommendedReplacementAgeDays = nullable.Positive(math.Round(1e6*age/duty) / 1e6)
	if age > 0 && r.MeterUnit != nil {
		r.RecommendedReplacementAgeMeter = nullable.Positive(age / duty * t.history.MeterPerDay)
	}
	if age > 0 && t.present.Known && (age-t.present.Age)/duty < farthestDays {
		r.ReplacementDate = t.dateAt(age)
	}
	explain.Replacement(r, key.interval > 0)
	// Having no inspections is no fault in a part that is replaced by age.
	if i := slices.IndexFunc(t.Diagnostics, func(d model.Diagnostic) bool { return d.Code == string(diagnose.NoVisits) }); i >= 0 && age > 0 {
		d := &t.Diagnostics[i]
		d.Severity, r.Warnings = model.SeverityNote, slices.DeleteFunc(r.Warnings, func(w string) bool { return w == d.String() })
	}
	return advice != nil
}

// bestReplacement returns the age that the rule chooses over today's practice, or nil.
func (t *assessment) bestReplacement(key replacementKey, today float64) *replacement {
	now := math.Inf(1)
	if today > 0 {
		now = today
	}
	ages := slices.DeleteFunc(t.replacementAges(), func(age float64) bool { return age > key.stretch*now })
	values := t.replacementValues(t.everyDraw(), append(ages, now))
	before := make([]float64, len(values))
	for n := range before {
		before[n] = values[n][len(ages)]
	}
	if key.interval > 0 {
		before = eachDraw(t.draws, func(p model.Parameters) float64 {
			return t.terms.componentRates(p, periodic([]float64{key.interval}))[0]
		})
	}
	savings, after := make([]decide.Saving, len(ages)), make([]float64, len(before))
	for i := range ages {
		for n := range after {
			after[n] = values[n][i]
		}
		savings[i] = decide.SavingOf(before, after)
	}
	if i := t.rule().Choose(savings, worthChanging*stat.Mean(before, nil)); i >= 0 {
		return &replacement{ages[i], savings[i]}
	}
	return nil
}

// replacementAges lists the ages worth trying, in operating days. They are round numbers
// of calendar days, as close together as the onset is sharp.
func (t *assessment) replacementAges() (ages []float64) {
	const first, last, step = -7, 3, 1.0 / 3 // in the log-odds of an onset by then
	typical, duty := t.best, t.history.Duty
	if typical == nil {
		typical = &t.draws[len(t.draws)/2]
	}
	warning := 0.0
	if typical.Delay != nil {
		warning = typical.Delay.Law().Quantile(0.1)
	}
	onset, before := typical.Life(), 0.0
	for odds := float64(first); odds <= last; odds += step {
		days := (onset.Quantile(numeric.Logistic(odds)) + warning) / duty
		unit := math.Pow(10, math.Floor(math.Log10(min(days-before, days/10))))
		if unit < 1 && days >= 20 {
			unit = 1
		} else if 5*unit <= min(days-before, days/10) {
			unit *= 5
		}
		before = days
		if unit > 0 {
			ages = append(ages, duty*unit*math.Round(days/unit))
		}
	}
	return slices.Compact(ages)
}

// routineReplacementAge is the operating age at which a class's parts are replaced as a
// rule, or 0. It goes by the latest replacements, and the lives that have outlasted them since.
func routineReplacementAge(histories []*model.History) float64 {
	const fewest, latest, tolerance = 3, 12, 1.25
	type life struct {
		ended time.Time
		age   float64
	}
	var planned, others []life
	for _, h := range histories {
		born := math.NaN()
		if h.New {
			born = -h.AgeAtOpening
		}
		for _, e := range h.Events {
			if e.Type.IsVisit() && e.Found <= 0 {
				continue
			}
			if l := (life{h.TimeAt(e.At), e.At - born}); e.Type == model.Replacement && l.age > 0 {
				planned = append(planned, l)
			} else {
				others = append(others, l)
			}
			born = e.At
		}
		others = append(others, life{h.Closes, h.Span - born})
	}
	if len(planned) < fewest {
		return 0
	}
	slices.SortFunc(planned, func(a, b life) int { return cmp.Or(b.ended.Compare(a.ended), cmp.Compare(a.age, b.age)) })
	since := planned[min(latest, len(planned))-1].ended
	var ages []float64
	for _, l := range planned {
		if !l.ended.Before(since) {
			ages = append(ages, l.age)
		}
	}
	usual := numeric.Median(ages)
	kept := 0
	outlasted := 0
	for _, age := range ages {
		if age <= usual*tolerance && age*tolerance >= usual {
			kept++
		}
	}
	for _, l := range others {
		if l.age > usual*tolerance && !l.ended.Before(since) {
			outlasted++
		}
	}
	if kept < fewest || 2*kept < len(ages) || kept < outlasted {
		return 0
	}
	return usual
}
