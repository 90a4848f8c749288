package advise

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/internal/proof/backtest"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

func init() {
	adapters[model.System] = adapter{
		histories: func(a model.Asset, records []model.Record, p model.Period) []model.History {
			return []model.History{model.AssetHistory(a, records, p)}
		},
		fit: fitSystems, needs: threeAmounts, prices: systemPrices, finish: func(*assessment) {},
		optimum: func(t *assessment) float64 {
			system := systemOf(*t.best, t.terms.pmInterval)
			system.Amounts = t.terms.amounts
			return t.optimalDays(system)
		},
	}
}

// fitSystems takes the estimates from the plain model, and the draws from the one with tasks, modes and habits.
func fitSystems(c *class, subjects []*assessment, histories []*model.History, _ estimate.Prior) (pools []*pool) {
	settings := &subjects[0].settings
	options := estimate.SystemOptions{
		Families: familiesOf(settings.Delay), ZeroDelay: choices[settings.ZeroDelay], Pool: choices[settings.Pool],
		Detection: settings.Detection.Value(), NoDraws: true,
	}
	if settings.Arrivals != config.Auto {
		options.Arrivals = settings.Arrivals
	}
	var fitted []*pool
	for _, f := range estimate.System(histories, options) {
		p := &pool{candidates: f.Candidates, meanCumulative: f.MeanCumulative, best: model.Parameters{Delay: new(f.Delay), Detection: f.Detection.Estimate}}
		p.Pool = diagnose.Pool{
			Err:            f.Err,
			MeanDelay:      &f.MeanDelay,
			Detection:      &f.Detection,
			OtherDetection: f.OtherDetection,
			Visit:          f.Visit,
			SystemChecks:   f.Checks,
		}
		if f.OtherDetection != nil {
			p.best.PMDetection = f.OtherDetection.Estimate
		}
		for _, m := range f.Members {
			p.members = append(p.members, member{
				Asset: diagnose.Asset{Apart: m.Apart, History: histories[m.Index], ArrivalRate: new(m.ArrivalRate), Change: m.Change},
				index: m.Index, subject: subjects[m.Index], arrivals: m.Change, logLikelihood: m.LogLikelihood, bins: m.FailureBins,
			})
		}
		pools = append(pools, p)
		if f.Err == nil {
			fitted = append(fitted, p)
		}
	}
	// The draws let each asset differ from its class, so they need no class split. But assets
	// with no class need have nothing in common.
	if len(fitted) > 0 && subjects[0].asset.Class != "" {
		c.drawFor(fitted)
	} else {
		parallel.For(len(fitted), func(n int) { c.drawFor(fitted[n : n+1]) })
	}
	return pools
}

// drawFor gives some pools the draws of one posterior, and the first their backtest's predictions.
func (c *class) drawFor(pools []*pool) {
	var members []*member
	for _, p := range pools {
		for i := range p.members {
			members = append(members, &p.members[i])
		}
	}
	slices.SortFunc(members, func(a, b *member) int { return a.index - b.index })
	subjects := make([]*assessment, len(members))
	histories := make([]*model.History, len(members))
	changes := make([]*model.ArrivalChange, len(members))
	for i, m := range members {
		subjects[i] = m.subject
		histories[i] = m.History
		changes[i] = m.arrivals
	}
	if len(subjects) < len(subjects[0].class.Assets) {
		join(subjects)
	}
	design := process.NewDesign(subjects[0].class)
	options := knownOf(subjects[0].Subject, subjects[0].class)
	if design == nil {
		return
	}
	pools[0].folds = c.folds()
	// The backtest goes without the plant's prior, which has learned from later records.
	earlier := design.QuickFits(options)
	for n := range pools[0].folds {
		predictFold(&pools[0].folds[n], design, earlier, subjects)
	}
	options.Plant, options.Changes = subjects[0].plantPrior, changes
	if subjects[0].settings.Arrivals == config.Auto {
		options.Changes = design.Recheck(options)
	}
	fit := design.Fit(options)
	if fit == nil {
		return
	}
	for i, m := range members {
		failures, findings := design.Predict(fit, i).Quarters(c.end)
		m.Change = options.Changes[i]
		m.byQuarter = &failures
		m.steady = steadyQuarters(&failures, m.History, c)
		pools[0].findings.Add(&findings)
	}
	support := supportOf(histories)
	if options.Plant != nil {
		support.Classes = options.Plant.Classes
	}
	weighed := map[*classPrices]bool{}
	for _, t := range subjects {
		if !weighed[t.prices] {
			t.prices.weigh(fit)
			weighed[t.prices] = true
		}
	}
	for _, p := range pools {
		p.fit = fit
		p.support = support
		p.Habits = fit.Habits
		p.SameDay = fit.SameDay
		p.Rejoined = len(pools) > 1
		// What the plain model cannot explain is no fault if a habit can.
		p.SinceVisit = estimate.Match{Chance: fit.PValue, Misplaced: fit.Misplaced}
		p.EarlyExcess = false
		if fit.Answers > 0 {
			p.Opinions = &estimate.OpinionFit{Answers: int(fit.Answers), Stretch: fit.Stretch, MeanDelay: fit.MeanDelay}
		}
	}
}

// predictFold fits the events up to a cut-off. It has no plant's prior, since today's has learned from later ones.
func predictFold(fold *backtest.Fold, design *process.Design, earlier *process.QuickFits, subjects []*assessment) {
	var fit *process.Fit
	for i, t := range subjects {
		past := t.history.Until(fold.From)
		if past.Count(model.Inspection)+past.Count(model.PM) < 2 || !t.history.Closes.After(fold.From) {
			continue
		}
		if fit == nil {
			fit = earlier.Until(fold.From)
			if fit == nil {
				return
			}
		}
		fold.AddSystem(backtest.Member{Past: past, Whole: &t.history, Objective: t.settings.Objective}, design.Predict(fit, i))
	}
}

// No asset is quite what the model says (Kennedy and O'Hagan's model discrepancy). These are the standard
// deviations of what it may miss in the elasticity of failures to an interval: where findings are counted
// and orders dated, and where either is not. They are set so that the probabilities hold in simulation.
const directDiscrepancy, indirectDiscrepancy = 0.025, 0.15

// drawModes gives the subject its own draws, at the level that its class's rates have reached.
func (t *assessment) drawModes(m *member) {
	t.modes = t.pool.fit.Of(t.place)
	discrepancy := directDiscrepancy
	if !t.class.Counted || t.class.Misdated(1) > 0 {
		discrepancy = indirectDiscrepancy / math.Sqrt(float64(len(t.timeline.Tasks))) // its tasks share it
	}
	for _, draws := range t.modes {
		for n := range draws {
			draws[n].Discrepancy = discrepancy
			draws[n].ArrivalRate *= m.level * numeric.Lognormal(m.levelVariance+t.miss*t.miss, numeric.Deviate(n, forLevel))
		}
	}
}

// asParameters puts draws of a mode in the plain model's terms, for one of its tasks.
func asParameters(draws []model.ModeDraw, task int) []model.Parameters {
	plain := make([]model.Parameters, len(draws))
	for n := range draws {
		d := &draws[n]
		plain[n] = model.Parameters{ArrivalRate: d.ArrivalRate, Delay: &d.Delay, Detection: d.Tasks[task].Detection}
		if d.Habits != (model.HabitSizes{}) {
			plain[n].Habits = &d.Habits
		}
	}
	return plain
}

func systemOf(p model.Parameters, pmInterval float64) optimise.System {
	return optimise.System{
		ArrivalRate: p.ArrivalRate,
		Delay:       p.Delay.Law(),
		Detection:   p.Detection,
		PMInterval:  pmInterval,
		PMDetection: p.PMDetection,
	}
}

// ratesToday returns each mode's under each draw, with the routines as they are.
func ratesToday(modes [][]model.ModeDraw, routines []model.Routine) [][]process.Rate {
	varied := slices.IndexFunc(routines, func(r model.Routine) bool { return r.GapDays > 0 })
	if varied < 0 {
		return nil
	}
	worker := process.NewRates(routines, varied, routines[varied].GapDays, 1)
	today := make([][]process.Rate, len(modes))
	for mode, draws := range modes {
		today[mode] = make([]process.Rate, len(draws))
		for n := range draws {
			worker.Of(&draws[n], today[mode][n:n+1])
		}
	}
	return today
}

// systemPrices works out each mode at a few gaps of the task, and reads between them. A draw's amount a day is
//
//	Σ tasks visits·amount + Σ modes (repairs·defect amount + failures·failure amount)
func systemPrices(t *assessment, own grid) func(draw, point int) rates {
	basis := t.Basis
	// Today's gap is one of them, so that what is priced as no change is none.
	below := int(math.Ceil(math.Log(basis.Routines[basis.Routine].GapDays/own.first) / math.Log(process.Ratio)))
	nodes := grid{basis.Routines[basis.Routine].GapDays / math.Pow(process.Ratio, float64(below)), 0, process.Ratio}
	nodes.size = nodes.nearest(own.interval(float64(own.size-1))) + 2
	worker := process.NewRates(basis.Routines, basis.Routine, nodes.first, nodes.size)
	each := make([]process.Rate, nodes.size)
	type curves struct{ amount, failures, repairs []float64 }
	all := make([]curves, len(t.modes[0]))
	space := make([]float64, 3*nodes.size*len(t.modes[0]))
	discrepancies := make([]float64, nodes.size)
	for n := range all {
		c := &all[n]
		for _, curve := range []*[]float64{&c.amount, &c.failures, &c.repairs} {
			*curve, space = space[:nodes.size], space[nodes.size:]
		}
		// The modes share one discrepancy, which grows with the log of the change.
		for i := range discrepancies {
			deviation := t.modes[0][n].Discrepancy * float64(i-below) * math.Log(process.Ratio)
			discrepancies[i] = numeric.Exp(deviation*numeric.Deviate(n, forDiscrepancy) - deviation*deviation/2)
		}
		for mode := range t.modes {
			d, today := &t.modes[mode][n], t.today[mode][n].Failures
			worker.Of(d, each)
			for i, r := range each {
				failures := r.Failures * discrepancies[i]
				c.amount[i] += basis.Amounts.Of(0, d.DefectCost*r.Repairs, d.FailureCost*costEquivalent(failures, today, d.Preventable))
				c.failures[i] += failures + r.Misbooked
				c.repairs[i] += r.Repairs - r.Misbooked
			}
		}
	}
	readings, fixed := make([]numeric.Cubic, own.size), make([]rates, own.size)
	routines, visits := slices.Clone(basis.Routines), make([]float64, len(basis.Routines))
	routines[basis.Routine].Amount = basis.Amounts.Inspection
	for i, gap := range own.intervals() {
		routines[basis.Routine].GapDays, readings[i] = gap, nodes.at(gap)
		process.Visits(routines, visits)
		for k, n := range visits {
			fixed[i].amount += n * routines[k].Amount
		}
		fixed[i].inspections = visits[basis.Routine]
	}
	return func(n, i int) rates {
		at, c := readings[i], &all[n]
		return rates{
			amount:      fixed[i].amount + at.Of(c.amount),
			failures:    at.Of(c.failures),
			findings:    at.Of(c.repairs),
			inspections: fixed[i].inspections,
		}.times(basis.Duty)
	}
}

// costEquivalent is the number of today's failures that would cost as much as some others, where each
// that is added or removed costs a multiple of today's mean. Those that are left cannot cost
// less than nothing, so a fall is taken in proportion.
func costEquivalent(failures, today, multiple float64) float64 {
	if failures >= today || multiple == 1 {
		return today + multiple*(failures-today)
	}
	return today * numeric.Exp(multiple*math.Log(max(failures, 1e-300)/today))
}
