package web

import (
	"cmp"
	"fmt"
	"math"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// fitChecksOf returns the plots that set a fit against its class's records.
func fitChecksOf(a *model.Analysis) (views []lawView) {
	r, basis := &a.Recommendation, a.Basis
	if basis == nil {
		return nil
	}
	unit := "days"
	if basis.Duty != 1 {
		unit = "operating days"
	}
	if len(basis.MeanCumulative) > 1 {
		text := "Failures so far for each asset of its class. A gap that keeps growing means that the rate has changed."
		if r.PoolSize <= 1 {
			text = "Its failures so far. A gap that keeps growing means that the rate has changed."
		}
		views = append(views, lawView{"Mean cumulative function", text, cumulativePlot(basis.MeanCumulative, unit)})
	}
	if r.Parameters == nil || r.Parameters.Onset == nil || len(basis.Survival) < 2 {
		return views
	}
	fitted := r.Parameters.Life()
	name := "Kaplan–Meier"
	ended := "Failed (%)"
	lasting := "Still working (%)"
	text := "The share of its class that lasts to each age, with no distribution assumed."
	if basis.Survival[0].Drop == 0 {
		name = "Turnbull"
		text += " It allows for what inspections miss."
	}
	if r.Parameters.Delay != nil {
		ended, lasting = "With a defect (%)", "Still sound (%)"
	}
	if r.CovariateEffects != nil {
		text += " Each life is scaled to this part's covariates."
	}
	views = append(views, lawView{name + " curve", text, survivalPlot(basis.Survival, fitted, name, "Age ("+unit+")", lasting)})
	if p := probabilityPlot(basis.Survival, fitted, name, "Age ("+unit+", log scale)", ended); p != nil {
		views = append(views, lawView{"Weibull probability plot", "A Weibull distribution is a straight line here, whose slope is its shape. A corner suggests two failure modes.", p})
	}
	return views
}

func cumulativePlot(curve []model.CumulativePoint, unit string) *plot {
	last := curve[len(curve)-1]
	p := newPlot(fmt.Sprintf("Failures for each asset over %s %s: %s seen, and %s expected.", dayCount(last.Days), unit, figures(last.Seen, 2), figures(last.Expected, 2)),
		linearAxis("Time on record ("+unit+")", last.Days, 0), linearAxis("Failures for each asset", max(last.Seen, last.Expected), 0))
	seen, expected := []point{{}}, []point{{}}
	for _, c := range curve {
		seen = append(seen, point{c.Days, c.Seen})
		expected = append(expected, point{c.Days, c.Expected})
	}
	p.line("fitted", expected)
	p.line("observed", seen)
	p.explain("line", "observed", "Seen")
	p.explain("line", "fitted", "Best fit")
	return p
}

func survivalPlot(curve []model.SurvivalPoint, fitted model.Law, name, xLabel, yLabel string) *plot {
	const steps = 96
	last := curve[len(curve)-1]
	p := newPlot(fmt.Sprintf("By an age of %s, the records leave %s and the fit %s.", days(last.AgeDays), percent(last.Surviving), percent(fitted.Survival(last.AgeDays))),
		linearAxis(xLabel, last.AgeDays, 0), linearAxis(yLabel, 100, 0))
	seen, expected := []point{{0, 100}}, []point{{0, 100}}
	for _, c := range curve {
		// Where failures are dated it falls in steps. Otherwise it falls somewhere between two ages.
		seen = append(seen, point{c.AgeDays, 100 * (c.Surviving + c.Drop)}, point{c.AgeDays, 100 * c.Surviving})
	}
	for i := 1.0; i <= steps; i++ {
		age := p.X.high * i / steps
		expected = append(expected, point{age, 100 * fitted.Survival(age)})
	}
	p.line("fitted", expected)
	p.line("observed", seen)
	p.explain("line", "observed", name)
	p.explain("line", "fitted", "Best fit")
	return p
}

// probabilityPlot draws the cumulative hazard against age, both on log scales. A failure
// stands at the middle of its step. It returns nil if there are too few.
func probabilityPlot(curve []model.SurvivalPoint, fitted model.Law, name, xLabel, yLabel string) *plot {
	const steps, least = 48, 1e-4
	var dots []point
	before := 1.0
	for _, c := range curve {
		if surviving := c.Surviving + c.Drop/2; surviving > least && surviving < min(1-least, before*0.9999) {
			dots = append(dots, point{c.AgeDays, -math.Log(surviving)})
			before = surviving
		}
	}
	if len(dots) < 2 {
		return nil
	}
	first, last := dots[0], dots[len(dots)-1]
	margin := math.Pow(last.x/first.x, 0.05)
	x := logAxis(xLabel, first.x/margin, last.x*margin)
	y := axis{Label: yLabel, low: first.y / 1.5, high: last.y * 1.5, log: true}
	for _, share := range []float64{0.0001, 0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999} {
		if hazard := -math.Log1p(-share); hazard >= y.low && hazard <= y.high && (y.Ticks == nil || y.at(hazard)-y.Ticks[len(y.Ticks)-1].At > 9) {
			y.addTick(hazard, figures(100*share, 3))
		}
	}
	p := newPlot(fmt.Sprintf("The %s estimate at %s on Weibull scales, against the fit.", name, say.Plural(len(dots), "age")), x, y)
	var line []point
	for i := 0.0; i <= steps; i++ {
		age := x.low * math.Pow(x.high/x.low, i/steps)
		line = append(line, point{age, min(max(-math.Log1p(-fitted.CDF(age)), y.low/100), y.high*100)})
	}
	p.line("fitted", line)
	for _, d := range dots {
		p.dot("observed", d, fmt.Sprintf("%s by %s", percent(-math.Expm1(-d.y)), days(d.x)))
	}
	p.explain("dot", "observed", name)
	p.explain("line", "fitted", "Best fit")
	return p
}

// logAxis has round ticks, however many or few powers of ten it spans.
func logAxis(label string, low, high float64) axis {
	a := axis{Label: label, low: low, high: high, log: true}
	next := func(v float64) float64 { return roundUp(1.01 * v) }
	first := roundUp(low)
	if high < 12*low {
		step := roundUp((high - low) / mostTicks)
		first, next = step*math.Ceil(low/step), func(v float64) float64 { return v + step }
	}
	for v := first; v <= high; v = next(v) {
		if a.Ticks == nil || a.at(v)-a.Ticks[len(a.Ticks)-1].At > 100/(1.5*mostTicks) {
			a.addTick(v, figures(v, 4))
		}
	}
	return a
}

// lifeEstimates are those of a part's life and of its covariates.
func lifeEstimates(r *model.Recommendation) (estimates []estimate) {
	add := func(label string, value, low, high *float64, write func(float64) string) {
		if value != nil || low != nil || high != nil {
			estimates = append(estimates, estimate{label, orUnknown(write)(value), span(low, high, write)})
		}
	}
	family, scale := "", "scale"
	if r.Parameters != nil && r.Parameters.Onset != nil {
		family = familyName(r.Parameters.Onset.Family) + " "
		if r.Parameters.Onset.Family == model.FamilyLognormal {
			scale = "median"
		}
	}
	threeFigures := func(x float64) string { return figures(x, 3) }
	add("B10 life: a tenth have failed", r.B10Days, r.B10LowDays, r.B10HighDays, days)
	if r.OnsetShape != nil || r.OnsetSigma != nil || r.Parameters == nil {
		add(capitalised(family+"shape"), r.OnsetShape, r.OnsetShapeLow, r.OnsetShapeHigh, threeFigures)
		add("Lognormal sigma: the scatter of lives", r.OnsetSigma, r.OnsetSigmaLow, r.OnsetSigmaHigh, threeFigures)
		add(capitalised(family+scale), r.OnsetScaleDays, r.OnsetScaleLowDays, r.OnsetScaleHighDays, days)
	}
	if r.Parameters != nil && r.Parameters.Competing != nil {
		for _, risk := range r.Parameters.Competing.Risks {
			estimates = append(estimates, estimate{fmt.Sprintf("%s alone (%s)", cmp.Or(risk.FailureType, "Other types"), say.Plural(risk.Failures, "failure")), lifeText(risk.Life), unknown})
		}
	}
	for _, e := range r.CovariateEffects {
		label := fmt.Sprintf("Life where %s is %s, against %s", e.Covariate, e.Level, e.Reference)
		per := 1.0
		if e.Level == "" {
			// So many units as make a change that can be read.
			size := 1e-12
			for _, c := range []*float64{e.Coefficient, e.CoefficientLow, e.CoefficientHigh} {
				if c != nil {
					size = max(size, math.Abs(*c))
				}
			}
			per = math.Pow(10, math.Floor(math.Log10(1/size)))
			label = fmt.Sprintf("Life for each %s more of %s", figures(per, 1), e.Covariate)
		}
		add(label, e.Coefficient, e.CoefficientLow, e.CoefficientHigh, func(x float64) string { return "×" + figures(math.Exp(per*x), 3) })
	}
	return estimates
}

// lifeText is in operating days.
func lifeText(l model.FittedLaw) string {
	switch l.Family {
	case model.FamilyExponential:
		return "at random, once in " + days(l.Scale)
	case model.FamilyLognormal:
		return fmt.Sprintf("lognormal: median %s, sigma %s", days(l.Scale), figures(l.Shape, 2))
	}
	return fmt.Sprintf("%s: shape %s, scale %s", familyName(l.Family), figures(l.Shape, 2), days(l.Scale))
}

// replacementFacts are how long the part in service has left, and the advice to replace it at a set age.
func (v *assetView) replacementFacts() (facts []fact) {
	if v.FailureProbabilityNextYear != nil {
		facts = append(facts, fact{"Fails within a year", say.Percent(*v.FailureProbabilityNextYear), "if nothing is done"})
	}
	if v.RemainingLifeDays != nil {
		facts = append(facts, fact{"Remaining life", days(*v.RemainingLifeDays), "as likely less as more"})
	}
	if v.RecommendedReplacementAgeDays == nil {
		return facts
	}
	today := "not done today"
	if v.CurrentReplacementAgeDays != nil {
		today = "today at " + days(*v.CurrentReplacementAgeDays)
	}
	age := plan.ReplacementAge(&model.ReplacementDue{AgeDays: *v.RecommendedReplacementAgeDays, AgeMeter: v.RecommendedReplacementAgeMeter, MeterUnit: v.MeterUnit})
	facts = append(facts, fact{"Replace at an age of", age, today})
	if !v.ReplacementDate.IsZero() {
		facts = append(facts, fact{"Replacement due", v.Date(v.ReplacementDate), "for the part in service"})
	}
	if v.ChangesReplacement() {
		facts = append(facts,
			fact{"Replacing saves", v.amount(v.Objective, *v.ReplacementSavingPerYear), "a year, 95% credible interval " + figures(*v.ReplacementSavingLowPerYear, 2) + " to " + figures(*v.ReplacementSavingHighPerYear, 2)},
			fact{"Confidence in that", say.Percent(*v.ReplacementProbabilityBetter), "that replacing then is better"})
	}
	return facts
}

// ReplacesOnly reports whether the only advice is on replacing at a set age.
func (v assetView) ReplacesOnly() bool { return replacesOnly(&v.Recommendation) }

func replacesOnly(r *model.Recommendation) bool {
	return r.Action == model.NoAdvice && r.RecommendedReplacementAgeDays != nil
}
