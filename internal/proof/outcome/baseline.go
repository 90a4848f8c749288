package outcome

import (
	"math"
	"slices"

	"github.com/delaytime/delaytime/internal/proof/counts"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
)

const (
	month = model.DaysPerYear / 12
	// lookBack is the most time before a change that gives its baseline.
	lookBack = 4 * model.DaysPerYear
	// fewestPeers are needed to tell how much assets differ.
	fewestPeers = 3
	// leastSpread is the least that they are taken to differ by, in a standard error.
	leastSpread = 0.01
)

// method is one way to say what an asset's rate would have been without a change.
type method struct {
	count func(t *track.Track, from, to track.Day) track.Count
	// skip is the time just before the change that is left out.
	skip float64
	// shrink draws each rate towards those of its peers.
	shrink bool
}

// The methods. Empirical Bayes is right however the assets were picked, so long as
// each keeps its rate. Leaving out the last year is right if they were picked for
// that year, even if it was truly a bad one.
var (
	failures        = method{count: (*track.Track).Failed, shrink: true}
	earlierFailures = method{count: (*track.Track).Failed, skip: model.DaysPerYear}
	findings        = method{count: (*track.Track).Found, shrink: true}
)

// before counts a stretch up to a day. It returns false if too little of it is left.
func (m method) before(a *asset, s stretch, day track.Day) (track.Count, bool) {
	from, to := max(s.from, day-lookBack), day-m.skip
	if to-from < shortestStretch {
		return track.Count{}, false
	}
	c := m.count(a.Track, from, to)
	return c, c.Exposure > 0
}

// estimate is a figure, and the parts of its standard error: its own, that which
// its class shares, and that which its plant shares.
type estimate struct{ value, own, class, plant float64 }

func (e estimate) times(x float64) estimate {
	return estimate{value: e.value * x, own: e.own * math.Abs(x), class: e.class * x, plant: e.plant * x}
}

func (e estimate) plus(other estimate) estimate {
	return estimate{
		value: e.value + other.value,
		own:   math.Hypot(e.own, other.own),
		class: e.class + other.class,
		plant: e.plant + other.plant,
	}
}

func (e estimate) error() float64 { return math.Sqrt(e.own*e.own + e.class*e.class + e.plant*e.plant) }

// peer is an asset's record up to some day, at the interval that it then had.
type peer struct {
	*asset
	stretch
	track.Count
}

// prior is the gamma distribution of the rates of like assets, as in Hauer's
// empirical Bayes before-and-after study. Its mean depends on the interval.
type prior struct {
	mean func(logInterval ...float64) float64
	// spread estimates the squared coefficient of variation, and meanError is the relative
	// standard error of the mean. The spread is below 0 where assets differ less than
	// chance would have it: a floor would credit some of every bad run to the asset.
	spread, meanError float64
}

func priorOf(peers []peer) *prior {
	const slopePrior = 0.7
	observations, logs := make([]counts.Observation, len(peers)), make([]float64, len(peers))
	var events float64
	for i, p := range peers {
		logs[i] = logInterval(p.interval)
		observations[i] = counts.Observation{Count: p.Events, Exposure: p.Exposure, Covariates: logs[i : i+1]}
		events += p.Events
	}
	if len(peers) < fewestPeers || events == 0 {
		return nil
	}
	mean, n := counts.Regress(observations, slopePrior), float64(len(peers))
	// With this many degrees of freedom, the James-Stein estimate is unbiased for assets picked by rank.
	free := n - 2
	if slices.Max(logs)-slices.Min(logs) > math.Log(leastChange) {
		free = max(free-1, 1)
	}
	var excess, squares, chance float64
	for i, p := range peers {
		expected := p.Exposure * mean(logs[i])
		excess += (p.Events-expected)*(p.Events-expected)*n/free - p.class.dispersion*expected
		squares += expected * expected
		chance += p.class.dispersion * expected
	}
	spread := excess / squares
	return &prior{mean, spread, math.Sqrt(chance+max(spread, leastSpread)*squares) / events}
}

// logInterval is 0 for a month. An asset that is never visited counts as yearly.
func logInterval(days float64) float64 {
	if days == 0 {
		days = model.DaysPerYear
	}
	return math.Log(days / month)
}

// rate returns a peer's events per operating day. With no prior, that is its own.
func (p *prior) rate(of peer) estimate {
	dispersion := of.class.dispersion
	if p == nil {
		return estimate{value: of.Rate(), own: math.Sqrt(dispersion*(of.Events+1)) / of.Exposure}
	}
	mean := p.mean(logInterval(of.interval))
	// weight is that of the asset's own records, and at least -1.
	weight := func(spread float64) float64 { return 1 - 1/max(1+spread*mean*of.Exposure/dispersion, 0.5) }
	rate := max(mean+weight(p.spread)*(of.Rate()-mean), 0)
	own := weight(max(p.spread, leastSpread))
	return estimate{value: rate, own: math.Sqrt(dispersion * rate * own / of.Exposure), class: p.meanError * mean * (1 - own)}
}

// cohort is what a whole plant says, by one method, of the changes made in one month.
type cohort struct {
	method
	priors map[*class]*prior
	// controls are the assets that went on as they were.
	controls map[*class][]control
	opens    track.Day
	trends   map[int]trends
}

type control struct {
	peer
	rate float64
}

func newCohort(m method, classes []*class, opens track.Day) *cohort {
	c := &cohort{method: m, opens: opens, priors: map[*class]*prior{}, controls: map[*class][]control{}, trends: map[int]trends{}}
	peers, byModel := map[*class][]peer{}, map[model.Kind][]peer{}
	for _, k := range classes {
		for _, a := range k.assets {
			for _, s := range a.stretches {
				if s.from >= opens || s.to < opens {
					continue
				}
				if count, ok := m.before(a, s, opens); ok {
					peers[k] = append(peers[k], peer{a, s, count})
				}
			}
		}
		byModel[k.model] = append(byModel[k.model], peers[k]...)
	}
	wide := map[model.Kind]*prior{}
	for _, k := range classes {
		if m.shrink {
			c.priors[k] = priorOf(peers[k])
			if len(peers[k]) < fewestPeers {
				if _, known := wide[k.model]; !known {
					wide[k.model] = priorOf(byModel[k.model])
				}
				c.priors[k] = wide[k.model]
			}
		}
		for _, p := range peers[k] {
			// One that is changed later is a control until then.
			if p.to > opens+month {
				c.controls[k] = append(c.controls[k], control{p, c.priors[k].rate(p).value})
			}
		}
	}
	return c
}

// unchanged returns the rate per operating day that an asset would have had after a
// change, had it not been made. It returns false if the method cannot tell.
func (c *cohort) unchanged(ch *change, classes []*class) (estimate, bool) {
	count, ok := c.before(ch.asset, ch.before, ch.after.from)
	if !ok {
		return estimate{}, false
	}
	months := int(math.Ceil((ch.after.to - c.opens) / month))
	if c.trends[months] == nil {
		c.trends[months] = c.trendsUntil(c.opens+float64(months)*month, classes)
	}
	rate := c.priors[ch.class].rate(peer{ch.asset, ch.before, count})
	trend := c.trends[months][ch.class]
	e := rate.times(trend.value)
	e.class = math.Hypot(e.class, rate.value*trend.class)
	e.plant = rate.value * trend.plant
	return e, true
}

// covers reports whether a control stayed unchanged for half the time up to a day. One
// that was changed soon after says little of that time, and would only add noise.
func (c *cohort) covers(p control, until track.Day) bool { return p.to-c.opens >= (until-c.opens)/2 }

// controlsOf counts those of a change's class.
func (c *cohort) controlsOf(ch *change) (n int) {
	for _, p := range c.controls[ch.class] {
		if c.covers(p, ch.after.to) {
			n++
		}
	}
	return n
}

// trends are the factors by which each class's rate has moved.
type trends map[*class]estimate

// trendSpread is the least standard deviation of a class's trend about its plant's,
// and of a plant's about none. It is all that is known where nothing stayed unchanged.
const trendSpread = 0.1

// trendsUntil sets what the controls did against what their earlier records predicted.
// The controls had the good years if the others had the bad, which their prior allows for.
func (c *cohort) trendsUntil(until track.Day, classes []*class) trends {
	type ratio struct{ value, variance float64 }
	ratios := make([]ratio, len(classes))
	var sum, weight float64
	for i, k := range classes {
		var seen, expected, earlier float64
		for _, p := range c.controls[k] {
			if !c.covers(p, until) {
				continue
			}
			later := c.count(p.Track, c.opens, min(p.to, until))
			seen += later.Events
			expected += p.rate * later.Exposure
			earlier += p.rate * p.Exposure
		}
		ratios[i] = ratio{1, math.Inf(1)}
		if expected > 0 {
			ratios[i] = ratio{seen / expected, k.dispersion * (1/expected + 1/earlier)}
		}
		w := 1 / (ratios[i].variance + trendSpread*trendSpread)
		sum += w * ratios[i].value
		weight += w
	}
	plant, plantError := 1.0, trendSpread
	if weight > 0 {
		plant, plantError, _ = shrink(sum/weight, 1/weight, 1)
	}
	out := make(trends, len(classes))
	for i, k := range classes {
		value, err, own := shrink(ratios[i].value, ratios[i].variance, plant)
		out[k] = estimate{value: value, class: err, plant: (1 - own) * plantError}
	}
	return out
}

// shrink draws a noisy figure towards a centre, and less so the more clearly the two
// differ. It also returns the standard error, and the weight that the figure kept.
func shrink(value, variance, centre float64) (shrunk, err, weight float64) {
	spread := max(trendSpread*trendSpread, (value-centre)*(value-centre)-variance)
	weight = spread / (spread + variance)
	return centre + weight*(value-centre), math.Sqrt(spread * (1 - weight)), weight
}
