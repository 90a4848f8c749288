package advise

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/internal/proof/backtest"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// adapter is what one model must supply.
type adapter struct {
	// histories splits an asset's records into what the model follows.
	histories func(model.Asset, []model.Record, model.Period) []model.History
	// fit fits histories that may be pooled. Each is a member of one pool.
	fit func(*class, []*assessment, []*model.History, estimate.Prior) []*pool
	// needs completes the amounts, and lists those that advice cannot do without.
	needs func(*config.Amounts, model.Objective) []needed
	// prices gives the rates of each of the subject's draws at each point of a grid, in
	// operating days. If it is nil, they come from cycles and rates.
	prices func(*assessment, grid) func(draw, point int) rates
	// cycles says what a draw expects at each interval of a grid, in operating days. It
	// knows no amounts and no defect rate, so that a pool's members can share it.
	cycles func(model.Parameters, terms, grid) []optimise.Cycle
	// rates prices one of those cycles.
	rates func(*model.Basis, *model.Parameters, optimise.Cycle) rates
	// optimum is the best interval at the estimates, in calendar days, or +Inf for never.
	optimum func(*assessment) float64
	// finish adds to the decision what only this model has.
	finish func(*assessment)
}

// adapters is filled by each model's own file.
var adapters = map[model.Kind]adapter{}

// pool is a fit under any model, with the work that its members share.
type pool struct {
	diagnose.Pool
	members    []member
	candidates []model.Candidate
	// Best and draws hold the detection of the other type of visit as PMDetection.
	best  model.Parameters
	draws []model.Parameters
	// fit has a system's draws, and findings are those of its quarters.
	fit      *process.Fit
	findings locallevel.Series
	// folds are what it predicted from each of its class's cut-offs.
	folds []backtest.Fold
	// support is that of the assets which the draws rest on.
	support model.Support
	// meanCumulative is nil for parts.
	meanCumulative []model.CumulativePoint
	// parts is nil for systems.
	parts *partsFit
	// grid spans the grids of all the members, in operating days.
	grid        grid
	cycles      memo[cyclesKey, [][]optimise.Cycle]
	targets     memo[targetKey, *target]
	comparisons memo[terms, *policyComparison]
	offers      memo[offerKey, []offer]
	safeOffers  memo[safeOfferKey, []offer]
	chains      memo[optimise.ComponentChain, *optimise.Optimum]
	successors  memo[optimise.FiniteHorizon, optimise.HorizonPlan]
}

func (p *pool) histories() (histories []*model.History) {
	for _, a := range p.Assets {
		histories = append(histories, a.History)
	}
	return histories
}

// member is one subject's share of a fit.
type member struct {
	diagnose.Asset
	index         int
	logLikelihood float64
	bins          []model.FailureBin
	// arrivals is the change of rate in its estimates. Change is the one that the advice uses.
	arrivals *model.ArrivalChange
	subject  *assessment
	// byQuarter are a system's failures against its fit, and steady against a steady rate. Level brings its
	// rates to today's, and levelVariance is that of the log of next year's.
	byQuarter, steady    *locallevel.Series
	level, levelVariance float64
	// part is nil for a system.
	part *estimate.RenewalMember
}

// assessment is one subject on its way from a fit to advice.
type assessment struct {
	*Subject
	*model.Analysis
	pool *pool
	// recorded is its history with the types of visit as they were booked. Work is that with its tasks,
	// at some place in the class that it is fitted with, and job is the task in hand.
	recorded *model.History
	class    *history.Class
	timeline *history.Asset
	place    int
	job      *history.Task
	tallies  *tallies
	prices   *classPrices
	present  model.Cycle
	terms    terms
	// Best and draws hold, as Detection, that of the visits which the advice is on.
	// Best is nil unless every estimate exists.
	best  *model.Parameters
	draws []model.Parameters
	// modes are a system's draws in place of those, and today their rates as its tasks are done now.
	modes [][]model.ModeDraw
	today [][]process.Rate
	// multiples are each draw's amounts over their means, and miss is the backtest's.
	multiples []model.Costs
	miss      float64
	// onsetFactors, if not nil, are what its covariates multiply the onset of each of the pool's draws by.
	onsetFactors []float64
	// unsound is true if a check distrusts the fit for every purpose.
	unsound bool
	// rateChanged is true if its own defect rate is not what it was.
	rateChanged bool
}

// terms are all that a subject's costs depend on, beside its draws. Times are in operating days.
type terms struct {
	// swapped is true if the advice is on the pool's other type of visit.
	swapped    bool
	pmInterval float64
	amounts    model.Costs
	// replacement is for a component, and undetected for a hidden failure.
	replacement, undetected float64
	// onsetFactor is what its covariates multiply the onset by, or 0 if it has none.
	onsetFactor float64
	riskCosts   riskCosts
	// coverage and overhaul are 0 unless tests miss some kinds of hidden failure.
	coverage, overhaul float64
	// exchanged is as in the basis.
	exchanged bool
}

// advise is the one path from a fit to advice. What-if joins it at price.
func (t *assessment) advise(m *member, c *class) {
	var amounts config.Amounts
	if t.pool.Err == nil {
		t.report(m)
		if m.part != nil {
			t.reportLife(m.part)
		}
		amounts = t.amounts(t.settings.Objective, t.tallies)
		t.drawAmounts(&amounts)
		t.keepDraws()
	}
	t.record(m.Check()...)
	if t.pool.Err == nil {
		t.record(c.findings...)
		for _, d := range c.holds {
			t.AddDiagnostic(d)
		}
	}
	t.adviseTasks(amounts)
	t.adviseOtherDecisions()
	if m.part != nil {
		t.reportRemainingLife(m.part)
	}
	adviseByMeter(&t.Recommendation)
}

// keepDraws puts a few of a system's in its basis.
func (t *assessment) keepDraws() {
	for _, draws := range t.modes {
		t.Basis.Modes = append(t.Basis.Modes, thin(draws))
	}
	if t.modes != nil {
		t.Basis.Draws = asParameters(t.Basis.Modes[0], max(t.timeline.Lead().Group, 0))
	}
}

// report fills in the estimates, and makes the pool's draws the subject's own.
func (t *assessment) report(m *member) {
	p := t.pool
	r := &t.Recommendation
	duty := t.history.Duty
	t.Basis = &model.Basis{Duty: duty, MeanCumulative: p.meanCumulative, Arrivals: m.Change, Support: p.support}
	detection := p.Detection
	t.terms.swapped = p.OtherDetection != nil && t.history.Advised() != p.Visit
	if t.terms.swapped {
		detection = p.OtherDetection
	} else if p.OtherDetection != nil && t.history.Advised() != model.PM && t.history.PMGapDays > 0 {
		t.Basis.PMIntervalDays = t.history.PMGapDays
		r.PMDetection = nullable.Finite(p.OtherDetection.Estimate)
	}
	identified := true
	columns := func(e *estimate.Range, scale float64) (value, low, high *float64) {
		if e == nil {
			return nil, nil, nil
		}
		identified = identified && numeric.Finite(e.Estimate)
		return nullable.Finite(e.Estimate * scale), nullable.Finite(e.Low * scale), nullable.Finite(e.High * scale)
	}
	r.ArrivalRatePerDay, r.ArrivalRateLowPerDay, r.ArrivalRateHighPerDay = columns(m.ArrivalRate, duty)
	r.MeanOnsetDays, r.MeanOnsetLowDays, r.MeanOnsetHighDays = columns(p.MeanOnset, 1/duty)
	r.MeanDelayDays, r.MeanDelayLowDays, r.MeanDelayHighDays = columns(p.MeanDelay, 1/duty)
	r.Detection, r.DetectionLow, r.DetectionHigh = columns(detection, 1)
	r.LogLikelihood, r.PoolSize = nullable.Finite(m.logLikelihood), len(p.members)
	if p.best.Delay != nil {
		r.DelayFamily = &p.best.Delay.Family
	}
	for i := range m.bins {
		b := &m.bins[i]
		b.FromDays /= duty
		b.ToDays /= duty
		b.ExposedDays /= duty
	}
	t.Candidates, t.FailureBins = p.candidates, m.bins

	own := func(d model.Parameters) model.Parameters {
		if t.terms.swapped {
			d.Detection = d.PMDetection
		}
		if t.Basis.PMIntervalDays == 0 || math.IsNaN(d.PMDetection) {
			d.PMDetection = 0
		}
		return d
	}
	switch {
	case p.fit != nil:
		t.drawModes(m)
		t.Basis.Routines = t.routines()
		t.today = ratesToday(t.modes, t.Basis.Routines)
	case p.OtherDetection == nil:
		// Parts with one type of visit share their pool's, and may be thousands.
		t.draws, t.Basis.Draws = p.draws, p.parts.kept
	default:
		t.draws = slices.Clone(p.draws)
		for n, d := range t.draws {
			t.draws[n] = own(d)
		}
		t.Basis.Draws = thin(t.draws)
	}
	if identified {
		t.best = new(own(p.best))
		r.Parameters = t.best
		t.best.ArrivalRate = 0
		t.best.Arrivals = m.arrivals
		if m.ArrivalRate != nil {
			t.best.ArrivalRate = m.ArrivalRate.Estimate
		}
	}
}

// price checks the amounts, and enters them in the terms and, if none is missing, the basis.
func (t *assessment) price(amounts config.Amounts) {
	s, basis := &t.settings, t.Basis
	t.allowClassInterval()
	t.terms.exchanged = basis.Exchanged
	if basis.Exchanged && amounts.Inspection != nil {
		amounts.Inspection = new(*amounts.Inspection + nullable.OrZero(amounts.Replacement))
	}
	missing := unset(groupOf[s.Objective], adapters[s.Model].needs(&amounts, s.Objective)...)
	t.terms.amounts = model.Costs{Inspection: nullable.OrZero(amounts.Inspection), Defect: nullable.OrZero(amounts.Defect), Failure: nullable.OrZero(amounts.Failure)}
	t.terms.pmInterval = basis.PMIntervalDays * basis.Duty
	t.terms.replacement = nullable.OrZero(amounts.Replacement)
	t.terms.undetected = nullable.OrZero(amounts.UndetectedPerDay) / basis.Duty
	t.cover()
	if missing == "" {
		basis.Amounts = new(t.terms.amounts)
		basis.UndetectedPerDay = nullable.OrZero(amounts.UndetectedPerDay)
	}
	// Cheap trips may well bring the mean failure under the mean repair. It is enough that one mode's is dearer.
	if len(t.modes) > 1 && missing == "" {
		amounts.Failure = new(*amounts.Failure * max(t.dearestMode(), 1))
	}
	t.record((&diagnose.Prices{
		Model:    s.Model,
		Amounts:  amounts,
		Group:    groupOf[s.Objective],
		Missing:  missing,
		Optional: t.hasTarget() || t.pool.Uninspected,
	}).Check()...)
}

// record words the findings, and adds them to the analysis.
func (t *assessment) record(findings ...diagnose.Finding) {
	for _, f := range findings {
		t.unsound = t.unsound || f.Unsound
		warn(t.Analysis, f)
	}
}

func warn(a *model.Analysis, f diagnose.Finding) { a.AddDiagnostic(explain.Diagnostic(f)) }

// enforce withholds the advice if a diagnostic blocks it, and gives the first such as
// the reason. Where nothing was decided, that is the first to block every action.
func enforce(a *model.Analysis) {
	r := &a.Recommendation
	for _, d := range a.Diagnostics {
		if slices.Contains(d.Blocks, r.Action) || len(d.Blocks) == len(diagnose.All) {
			clearAdvice(r)
			r.Reason, r.Grounds = d.String(), d.String()
			return
		}
	}
}

// adviseByMeter gives the recommended interval in the meter's unit too.
func adviseByMeter(r *model.Recommendation) {
	r.RecommendedIntervalMeter = nil
	if r.RecommendedIntervalDays != nil && r.CurrentIntervalMeter != nil {
		r.RecommendedIntervalMeter = new(*r.CurrentIntervalMeter * (*r.RecommendedIntervalDays / *r.CurrentIntervalDays))
	}
}

func clearAdvice(r *model.Recommendation) {
	r.RecommendedIntervalMeter = nil
	r.Action = model.NoAdvice
	r.RecommendedIntervalDays = nil
	r.ExpectedSavingPerYear = nil
	r.ProbabilityBetter = nil
	r.Evidence = nil
	r.ExpectedSavingLowPerYear = nil
	r.ExpectedSavingHighPerYear = nil
	r.FailuresPerYearAdvised = nil
	r.InspectionsPerYearAdvised = nil
}
