package advise

import (
	"cmp"
	"slices"
	"sync"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/internal/proof/backtest"
	"github.com/delaytime/delaytime/model"
)

// partsFit is what a pool of parts has beside what every pool has.
type partsFit struct {
	effects  []model.CovariateEffect
	survival []model.SurvivalPoint
	// kept are the few draws that are kept with an analysis.
	kept []model.Parameters
	// varied is true if its members' covariates make too many different onsets to hold the work for each.
	varied bool
	// lifeTables are the pool's draws of the onset, ready for pricing lives.
	lifeTables               func() []life
	replacementAge, usualGap func() float64
	replacements             memo[replacementKey, *replacement]
}

// fitParts fits parts that are renewed, under the component model or the hidden one.
func fitParts(class *class, subjects []*assessment, histories []*model.History, prior estimate.Prior) (pools []*pool) {
	settings := &subjects[0].settings
	const fewOnsets = 32
	fit := estimate.Component
	if settings.Model == model.Hidden {
		fit = estimate.Hidden
	}
	options := estimate.RenewalOptions{
		Onsets: familiesOf(settings.Onset), Delays: familiesOf(settings.Delay), ZeroDelay: choices[settings.ZeroDelay],
		Detection: settings.Detection.Value(), Pool: choices[settings.Pool], Prior: prior,
		OnsetShape: nullable.OrZero(settings.OnsetShape), Covariates: covariatesOf(subjects), Habits: partHabitsOf(subjects[0].Subject),
	}
	for _, f := range fit(histories, options) {
		p, c := &pool{candidates: f.Candidates, draws: f.Draws, best: f.Best}, &f.Checks
		p.Pool = diagnose.Pool{
			Err: f.Err, MeanOnset: &f.MeanOnset, OtherDetection: f.OtherDetection, Visit: f.Visit, Uninspected: f.Uninspected,
			ByAge: c.ByAge, Renewals: float64(c.Failures + c.Findings), Repeats: c.Repeats, RepeatsExpected: c.RepeatsExpected,
			Habits: habitsIn(f.Draws), Unrecorded: c.Unrecorded, Unused: f.Unused,
			SystemChecks: estimate.SystemChecks{
				Failures: c.Failures, Visits: c.Visits, Counted: c.Counted, SinceVisit: c.SinceVisit, EarlyExcess: c.EarlyExcess,
				EffectRatio: c.EffectRatio, EffectChance: c.EffectChance, RecentFailures: c.RecentFailures, RecentExpected: c.RecentExpected,
			},
		}
		if f.Best.Onset != nil && f.Best.Onset.Family.HasShape() && f.Best.Competing == nil {
			p.OnsetShape = &f.Members[0].Life.Shape
		}
		if f.Best.Delay != nil {
			p.MeanDelay = &f.MeanDelay
		}
		if !f.Uninspected {
			p.Detection = &f.Detection
		}
		own, onsets := make([]*model.History, len(f.Members)), map[float64]bool{}
		for i := range f.Members {
			m := &f.Members[i]
			p.members = append(p.members, member{
				Asset: diagnose.Asset{Apart: m.Apart, Present: m.Present, Missing: m.Missing},
				index: m.Index, logLikelihood: m.LogLikelihood, bins: m.FailureBins, part: m,
			})
			own[i], onsets[m.OnsetFactor] = histories[m.Index], true
		}
		p.Exchanged = settings.Model == model.Hidden && areExchanged(own)
		p.parts = &partsFit{
			kept: thin(f.Draws), effects: effectsOf(&f), survival: f.Survival, varied: len(onsets) > fewOnsets,
			replacementAge: sync.OnceValue(func() float64 { return routineReplacementAge(own) }),
			usualGap:       sync.OnceValue(func() float64 { return usualGap(own) }),
			lifeTables: sync.OnceValue(func() []life {
				return eachDraw(p.draws, func(d model.Parameters) life { return tabulated(&d, false) })
			}),
		}
		pools = append(pools, p)
	}
	// As for systems, the backtest has no plant's prior.
	first := *subjects[0].Subject
	first.plantPrior = nil
	pools[0].folds, options.Habits = class.folds(), partHabitsOf(&first)
	parallel.For(len(pools[0].folds), func(n int) {
		fold, pasts := &pools[0].folds[n], make([]*model.History, len(histories))
		for i, h := range histories {
			pasts[i] = h.Until(fold.From)
		}
		for _, f := range fit(pasts, options) {
			draws := thin(f.Draws)
			for _, m := range f.Members {
				if f.Err == nil && pasts[m.Index].Span > 0 {
					fold.Members = append(fold.Members, backtest.Member{
						Past:      pasts[m.Index],
						Whole:     histories[m.Index],
						Draws:     drawsOf(&f, &m, draws, pasts[m.Index]),
						Objective: settings.Objective,
					})
				}
			}
		}
	})
	return pools
}

// drawsOf returns a member's version of the few draws that are kept of its fit.
func drawsOf(f *estimate.RenewalFit, m *estimate.RenewalMember, kept []model.Parameters, h *model.History) []model.Parameters {
	swapped := f.OtherDetection != nil && h.Advised() != f.Visit
	if !swapped && m.OnsetFactorDraws == nil {
		return kept
	}
	draws, factors := slices.Clone(kept), thin(m.OnsetFactorDraws)
	for n := range draws {
		if swapped {
			draws[n].Detection, draws[n].PMDetection = draws[n].PMDetection, 0
		}
		if len(factors) > 0 {
			draws[n] = withOnsetTimes(draws[n], factors[n])
		}
	}
	return draws
}

// partHabitsOf returns the prior probabilities of the habits. The plant's prevalence is
// learned from its systems, so it is only a guide to how its parts are inspected.
func partHabitsOf(s *Subject) estimate.PartHabits {
	const unknown, least, most = 0.25, 0.1, 0.75
	of := func(habit model.Habit, otherwise float64) float64 {
		if known, present, _ := s.settings.Habits.Of(habit); known {
			return numeric.Indicator(present)
		}
		if s.plantPrior != nil {
			if i := slices.IndexFunc(s.plantPrior.Habits, func(h model.PlantHabit) bool { return h.Habit == habit }); i >= 0 {
				return min(max(s.plantPrior.Habits[i].Prevalence, least), most)
			}
		}
		return otherwise
	}
	return estimate.PartHabits{FalseAlarms: of(model.HabitualFindings, unknown), Harm: of(model.VisitsCauseDefects, unknown), NoWarning: of(model.UnseenFailures, 0)}
}

// habitsIn says how likely the draws find false alarms and harm, and their median sizes.
func habitsIn(draws []model.Parameters) (found []process.Finding) {
	for _, habit := range []model.Habit{model.HabitualFindings, model.VisitsCauseDefects} {
		var sizes []float64
		for _, d := range draws {
			h := cmp.Or(d.Habits, &model.HabitSizes{})
			size := h.HabitualFindings
			if habit == model.VisitsCauseDefects {
				size = h.VisitsCauseDefects
			}
			if size > 0 {
				sizes = append(sizes, size)
			}
		}
		found = append(found, process.Finding{Habit: habit, Probability: float64(len(sizes)) / float64(max(len(draws), 1)), Size: numeric.Median(sizes)})
	}
	return found
}

// reportLife fills in how long the part lasts, and moves the onset of its estimates and
// its draws to that of its own covariates.
func (t *assessment) reportLife(m *estimate.RenewalMember) {
	r, duty := &t.Recommendation, t.history.Duty
	columns := func(e estimate.Range, scale float64) (value, low, high *float64) {
		return nullable.Finite(e.Estimate * scale), nullable.Finite(e.Low * scale), nullable.Finite(e.High * scale)
	}
	r.MeanOnsetDays, r.MeanOnsetLowDays, r.MeanOnsetHighDays = columns(m.Life.MeanOnset, 1/duty)
	r.OnsetScaleDays, r.OnsetScaleLowDays, r.OnsetScaleHighDays = columns(m.Life.Scale, 1/duty)
	// A large shape is a regular life, and a large sigma the opposite.
	if t.pool.best.Onset.Family == model.FamilyLognormal {
		r.OnsetSigma, r.OnsetSigmaLow, r.OnsetSigmaHigh = columns(m.Life.Shape, 1)
	} else {
		r.OnsetShape, r.OnsetShapeLow, r.OnsetShapeHigh = columns(m.Life.Shape, 1)
	}
	if risks := t.pool.best.Competing; risks != nil {
		t.terms.riskCosts = t.costsOfRisks(risks.Risks)
	}
	r.B10Days, r.B10LowDays, r.B10HighDays = columns(m.Life.B10, 1/duty)
	t.Basis.Exchanged = t.pool.Exchanged
	r.CovariateEffects, t.Basis.Survival = t.pool.parts.effects, t.pool.parts.survival
	t.onsetFactors = m.OnsetFactorDraws
	if t.onsetFactors == nil {
		return
	}
	t.draws = slices.Clone(t.draws)
	for n := range t.draws {
		t.draws[n] = withOnsetTimes(t.draws[n], t.onsetFactors[n])
	}
	t.terms.onsetFactor = m.OnsetFactor
	t.Basis.Draws = thin(t.draws)
	t.Basis.Survival = slices.Clone(t.Basis.Survival)
	for i := range t.Basis.Survival {
		t.Basis.Survival[i].AgeDays *= m.OnsetFactor
	}
	if r.MeanOnsetDays == nil {
		t.best, r.Parameters = nil, nil
	} else if t.best != nil {
		*t.best = withOnsetTimes(*t.best, m.OnsetFactor)
	}
}
