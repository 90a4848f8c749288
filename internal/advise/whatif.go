package advise

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// thin picks the few draws that are kept with an analysis, evenly.
func thin[D any](draws []D) []D {
	kept := make([]D, min(32, len(draws)))
	for i := range kept {
		kept[i] = draws[(2*i+1)*len(draws)/(2*len(kept))]
	}
	return kept
}

func ofPrices(d model.Diagnostic) bool {
	return slices.Contains(diagnose.OfPrices, diagnose.Code(d.Code))
}

// Decidable reports whether an analysis could give advice at some prices.
func Decidable(a *model.Analysis) bool {
	return a.Basis != nil && len(a.Basis.Draws) > 0 && a.Recommendation.CurrentIntervalDays != nil &&
		!slices.ContainsFunc(a.Diagnostics, func(d model.Diagnostic) bool { return len(d.Blocks) == len(diagnose.All) && !ofPrices(d) })
}

// WhatIf decides again under other amounts and, if detection is positive, as if
// inspections were changed to catch that share of defects. The run's diagnostics
// bind it. It rests on the few draws that were kept, so it can differ a little from
// the run's own advice, and its optimum is that of the averaged cost. An analysis
// that is not [Decidable] is returned as it is.
func WhatIf(settings config.Analysis, a *model.Analysis, amounts model.Costs, detection float64) model.Analysis {
	out := *a
	if !Decidable(a) {
		return out
	}
	r, basis := &out.Recommendation, *a.Basis
	out.Basis = &basis
	out.Diagnostics = nil
	r.Warnings = []string{}
	basis.Draws = slices.Clone(basis.Draws)
	for _, d := range a.Diagnostics {
		if !ofPrices(d) {
			out.AddDiagnostic(d)
		}
	}
	if detection > 0 {
		r.Detection = &detection
		r.DetectionLow = &detection
		r.DetectionHigh = &detection
		for i := range basis.Draws {
			basis.Draws[i].Detection = detection
		}
	}
	settings.Model, settings.Objective = r.Model, r.Objective
	t := assessment{Subject: &Subject{settings: settings}, Analysis: &out, pool: &pool{}, draws: basis.Draws}
	if r.Model == model.System {
		if basis.Modes == nil {
			withModes(&basis, *r.CurrentIntervalDays)
		}
		t.modes = withDetection(&basis, detection)
		t.today = ratesToday(t.modes, basis.Routines)
	}
	t.price(config.Amounts{
		Inspection:       &amounts.Inspection,
		Defect:           &amounts.Defect,
		Failure:          &amounts.Failure,
		UndetectedPerDay: new(basis.UndetectedPerDay),
	})
	p := t.posterior()
	if p == nil {
		return *a
	}
	r.OptimalIntervalDays = nullable.Positive(p.optimumOf(p.mean))
	t.conclude(p)
	adviseByMeter(r)
	return out
}

// withModes gives a basis that an earlier release stored its one mode and its routines.
func withModes(basis *model.Basis, current float64) {
	basis.Routines = []model.Routine{{GapDays: current * basis.Duty}, {GapDays: basis.PMIntervalDays * basis.Duty}}
	basis.Modes = make([][]model.ModeDraw, 1)
	for _, d := range basis.Draws {
		const least = 1e-3
		basis.Modes[0] = append(basis.Modes[0], model.ModeDraw{
			ArrivalRate: d.ArrivalRate, Delay: *d.Delay, Habits: *cmp.Or(d.Habits, &model.HabitSizes{}), FailureCost: 1, DefectCost: 1, Preventable: 1,
			Tasks: []model.TaskEffect{{
				Detection: max(d.Detection, least),
				Habitual:  1,
				Caused:    1,
				Services:  true,
			}, {Detection: max(d.PMDetection, least)}},
		})
	}
}

// withDetection returns the draws of a basis, with its task's detection set if that is positive.
func withDetection(basis *model.Basis, detection float64) (modes [][]model.ModeDraw) {
	for _, draws := range basis.Modes {
		draws = slices.Clone(draws)
		for n := 0; n < len(draws) && detection > 0; n++ {
			draws[n].Tasks = slices.Clone(draws[n].Tasks)
			draws[n].Tasks[basis.Routine].Detection = detection
		}
		modes = append(modes, draws)
	}
	return modes
}
