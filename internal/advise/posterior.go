package advise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/internal/decide"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/optimise"
)

// rates are what one draw expects at one interval, per calendar day in season.
type rates struct{ amount, failures, findings, inspections float64 }

func (r rates) times(x float64) rates {
	return rates{amount: x * r.amount, failures: x * r.failures, findings: x * r.findings, inspections: x * r.inspections}
}

// posterior is what a year at each interval of one task may bring, over equally likely
// draws. Its grid is in calendar days.
type posterior struct {
	grid
	current float64
	// curves hold each draw's amount on the grid, and now that at the current interval.
	curves [][]float64
	now    []float64
	// These are the means over the draws, on the grid.
	mean, failures, findings, inspections []float64
	// alone, if not nil, is the same with the asset's other tasks left as they are today.
	alone *posterior
	// Draws differ in how often the task is really done: at any interval by the steps of the grid in
	// common, and at a new one by those in changed too. Both are nil if that is known.
	common, changed []float64
}

// newPosterior asks for the rates of each draw at each point of the grid, for a year of so many days.
func newPosterior(g grid, current, year float64, draws int, price func(draw, point int) rates) *posterior {
	space := make([]float64, (draws+4)*g.size)
	row := func(n int) []float64 { return space[n*g.size:][:g.size] }
	p := &posterior{
		grid:        g,
		current:     current,
		curves:      make([][]float64, draws),
		mean:        row(draws),
		failures:    row(draws + 1),
		findings:    row(draws + 2),
		inspections: row(draws + 3),
	}
	share := 1 / float64(draws)
	for n := range draws {
		p.curves[n] = row(n)
		for i := range g.size {
			r := price(n, i).times(year)
			p.curves[n][i] = r.amount
			p.mean[i] += share * r.amount
			p.failures[i] += share * r.failures
			p.findings[i] += share * r.findings
			p.inspections[i] += share * r.inspections
		}
	}
	p.now = p.draws(current)
	return p
}

type cyclesKey struct {
	swapped                 bool
	pmInterval, onsetFactor float64
	grid
}

// posterior prices the subject's draws, on what it shares with its pool. It
// returns nil if there is no interval or no amounts.
func (t *assessment) posterior() *posterior {
	current, basis := t.Recommendation.CurrentIntervalDays, t.Basis
	if current == nil || basis.Amounts == nil || t.pool.Uninspected {
		return nil
	}
	// As many visits will be skipped at any other interval as at this one.
	gap := *current * basis.Duty / (1 - t.Practice.Skipped) * t.Practice.Season.Share() / t.Practice.Clock().Share()
	prices := adapters[t.settings.Model].prices
	draws := len(t.draws)
	if prices == nil {
		prices = cyclePrices
	} else if basis.Routine < 0 || basis.Routines[basis.Routine].GapDays == 0 {
		return nil
	} else {
		draws = len(t.modes[0])
	}
	own := gridAbout(gap)
	p := newPosterior(grid{own.first * *current / gap, own.size, own.ratio}, *current, model.DaysPerYear*t.Practice.Season.Share(), draws, prices(t, own))
	for n := 0; n < draws && t.job != nil && t.job.Error > 0; n++ {
		p.common = append(p.common, t.job.Error*numeric.Deviate(n, forGap)/math.Log(own.ratio))
		p.changed = append(p.changed, t.job.Doubt*numeric.Deviate(n, forSkipping)/math.Log(own.ratio))
	}
	return p
}

// cyclePrices prices a part by its renewal cycle.
func cyclePrices(t *assessment, own grid) func(draw, point int) rates {
	adapter := adapters[t.settings.Model]
	key := cyclesKey{
		swapped:     t.terms.swapped,
		pmInterval:  t.terms.pmInterval,
		onsetFactor: t.terms.onsetFactor,
		grid:        t.pool.grid.spanning(own),
	}
	shared := &t.pool.cycles
	if t.pool.parts != nil && t.pool.parts.varied {
		key.grid, shared = own, new(memo[cyclesKey, [][]optimise.Cycle])
	} else if key.pmInterval > 0 {
		key.grid = own // few have the same gap between PMs
	}
	cycles := shared.get(key, func() [][]optimise.Cycle {
		return eachDraw(t.draws, func(p model.Parameters) []optimise.Cycle {
			return adapter.cycles(p, terms{pmInterval: key.pmInterval, exchanged: t.terms.exchanged}, key.grid)
		})
	})
	skip := key.nearest(own.first)
	bases := make([]model.Basis, len(t.draws))
	for n := range bases {
		amounts := *t.Basis.Amounts
		doubt := numeric.Lognormal(t.miss*t.miss, numeric.Deviate(n, forLevel))
		if t.multiples != nil {
			amounts.Failure *= t.multiples[n].Failure
			amounts.Defect *= t.multiples[n].Defect
		}
		amounts.Failure *= doubt
		bases[n] = model.Basis{Duty: t.Basis.Duty, Amounts: &amounts, UndetectedPerDay: doubt * t.Basis.UndetectedPerDay}
	}
	unrevealed := eachDraw(t.draws, t.terms.unrevealed)
	return func(n, i int) rates {
		y := cycles[n][skip+i]
		y.Failed += unrevealed[n] * (y.Length - y.Failed)
		return adapter.rates(&bases[n], &t.draws[n], y)
	}
}

// eachDraw works out something that does not depend on the defect rate for each
// draw, once for a run of equal ones.
func eachDraw[V any](draws []model.Parameters, work func(model.Parameters) V) []V {
	values := make([]V, len(draws))
	same := func(a, b *model.FittedLaw) bool { return a == nil || *a == *b }
	repeats := func(n int) bool {
		a, b := &draws[n], &draws[max(n-1, 0)]
		return n > 0 && same(a.Onset, b.Onset) && a.Competing == b.Competing && same(a.Delay, b.Delay) && a.Detection == b.Detection && a.PMDetection == b.PMDetection
	}
	parallel.For(len(draws), func(n int) {
		if !repeats(n) {
			for values[n] = work(draws[n]); n+1 < len(draws) && repeats(n+1); n++ {
				values[n+1] = values[n]
			}
		}
	})
	return values
}

// cheapest is the point of the grid with the least expected cost.
func (p *posterior) cheapest() float64 { return p.interval(float64(floats.MinIdx(p.mean))) }

// draws returns each one's amount at an interval.
func (p *posterior) draws(interval float64) []float64 {
	at, amounts := p.at(interval), make([]float64, len(p.curves))
	for n, curve := range p.curves {
		amounts[n] = at.Of(curve)
	}
	return amounts
}

// saving is that of an interval against the current one.
func (p *posterior) saving(interval float64) decide.Saving {
	var space [2][numeric.DrawCount]float64
	before, after := space[0][:0], space[1][:0]
	from, to := p.position(p.current), p.position(interval)
	known := p.common == nil || interval == p.current
	at := numeric.CubicAt(to, p.size)
	for n, curve := range p.curves {
		if known {
			before = append(before, p.now[n])
			after = append(after, at.Of(curve))
		} else {
			before = append(before, numeric.CubicAt(from+p.common[n], p.size).Of(curve))
			after = append(after, numeric.CubicAt(to+p.common[n]+p.changed[n], p.size).Of(curve))
		}
	}
	s := decide.SavingOf(before, after)
	if !known {
		s.Mean = numeric.CubicAt(from, p.size).Of(p.mean) - at.Of(p.mean)
	}
	if p.alone != nil {
		s.Probability = min(s.Probability, p.alone.saving(interval).Probability)
	}
	return s
}

// outlook is what a year at an interval brings. It starts from today's, whatever other tasks are to change.
func (p *posterior) outlook(interval float64) model.Outlook {
	at := p.at(interval)
	now := p.at(p.current)
	today := p
	s := p.saving(interval)
	if p.alone != nil {
		today = p.alone
	}
	moved := func(own, todays []float64) float64 { return max(at.Of(own)-now.Of(own)+now.Of(todays), 0) }
	return model.Outlook{
		IntervalDays: interval, PerYear: moved(p.mean, today.mean), SavingLow: s.Low, SavingHigh: s.High, ProbabilityBetter: s.Probability,
		Failures: moved(p.failures, today.failures), Findings: moved(p.findings, today.findings), Inspections: at.Of(p.inspections),
	}
}

// describe fills in the range of the optimum, the outlooks, the curve, and the columns
// that compare the current interval with the advised one.
func (p *posterior) describe(a *model.Analysis) {
	r, values := &a.Recommendation, make([]float64, len(p.curves))
	for n, curve := range p.curves {
		values[n] = p.optimumOf(curve)
	}
	low, high := decide.Middle95(values)
	// Where the defect rate is open, only the prior would cut the tails; and in
	// simulation a component's middle 95% holds the truth too seldom.
	if r.Model == model.Component || r.ArrivalRateLowPerDay != nil && r.ArrivalRateHighPerDay == nil {
		low, high = slices.Min(values), slices.Max(values)
	}
	// The range always holds the point optimum, which ignores the prior.
	point := math.Inf(1)
	if r.OptimalIntervalDays != nil {
		point = *r.OptimalIntervalDays
	}
	r.OptimalIntervalLowDays = nullable.Positive(min(low, point))
	r.OptimalIntervalHighDays = nullable.Positive(max(high, point))

	today := p.outlook(p.current)
	r.FailuresPerYearNow, r.InspectionsPerYearNow = &today.Failures, &today.Inspections
	from, to := min(p.cheapest(), p.current)/4, max(p.cheapest(), p.current)*4
	if days := r.RecommendedIntervalDays; days != nil && *days >= p.first {
		o := p.outlook(*days)
		r.ExpectedSavingPerYear = new(today.PerYear - o.PerYear)
		r.ExpectedSavingLowPerYear = &o.SavingLow
		r.ExpectedSavingHighPerYear = &o.SavingHigh
		r.FailuresPerYearAdvised = &o.Failures
		r.InspectionsPerYearAdvised = &o.Inspections
		from = min(from, *days/2)
	}
	a.Outlooks, a.Curve = make([]model.Outlook, p.size), nil
	for i, interval := range p.intervals() {
		a.Outlooks[i] = p.outlook(interval)
		if interval >= from/gridRatio && interval <= to*gridRatio {
			for n, curve := range p.curves {
				values[n] = curve[i]
			}
			low, high := decide.Middle95(values)
			a.Curve = append(a.Curve, model.CurvePoint{IntervalDays: interval, PerYear: p.mean[i], PerYearLow: low, PerYearHigh: high})
		}
	}
	a.Outlooks[p.nearest(p.current)] = today
}
