// Package backtest scores fits of a class's earlier records against its later ones.
//
// Each fit predicts from its cut-off date to the next, given the visits that were
// really made. Two things are judged. The number of failures is set against the
// posterior predictive distribution. Their times are set against a rival under
// which each asset fails at its own steady rate and visits do nothing. The rival is
// told that rate with hindsight, so the model can beat it only by knowing when
// failures fall between visits, which is what the advice rests on.
package backtest

import (
	"cmp"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/internal/proof/counts"
	"github.com/delaytime/delaytime/model"
)

// Fold is one cut-off date, and the predictions that run from it.
type Fold struct {
	// From is the end of the cut-off date. Until is zero for the end of the records.
	From, Until time.Time
	Members     []Member

	// failures and findings are those of its systems' past.
	failures, findings locallevel.Series
}

// Member is an asset or a part that had a fit at a cut-off.
type Member struct {
	// Past is what the fit saw, and Whole holds the later records too.
	Past, Whole *model.History
	// Draws are a part's. Those of one pool go together, one for one.
	Draws []model.Parameters
	// Objective says which of its orders' amounts are checked.
	Objective model.Objective

	system *system
}

// Result is what the folds of one class add up to.
type Result struct {
	kind            model.Kind
	assets, cutoffs int
	failures, found tally
	counted         bool
	cost            cost
	// rival is the number of failures at each member's own earlier rate.
	rival  float64
	timing timing
}

// tally sets a count against its prediction.
type tally struct {
	seen int
	counts.Prediction
}

// add takes in one fold of so many quarters, at the level that its rate had reached. Errors of
// successive folds are uncorrelated, since each fit has seen the one before.
func (t *tally) add(s *sum, past *locallevel.Series, dispersion, quarters float64) counts.Prediction {
	level := locallevel.Follow(past, dispersion)
	p := counts.Prediction{Mean: level.Today * s.mean}
	p.Variance = dispersion*p.Mean + level.Today*level.Today*(s.own+stat.PopVariance(s.shared, nil)) + p.Mean*p.Mean*level.Variation(quarters)
	t.seen += s.seen
	t.Add(p)
	return p
}

// sum is a count over the members in one fold, and its prediction.
type sum struct {
	seen int
	mean float64
	// shared is the mean under each draw, without the errors that are each member's
	// own. Those are independent, and own is their variance.
	shared []float64
	own    float64
}

// add takes in a member's mean under each draw, and the squared coefficient of variation of its own rate.
func (s *sum) add(seen int, means []float64, own float64) {
	mean := stat.Mean(means, nil)
	s.seen += seen
	s.mean += mean
	s.own += mean * mean * own
	floats.Add(s.shared, means)
}

// Score predicts each fold under a model, and compares.
func Score(kind model.Kind, folds []Fold) Result {
	r := Result{kind: kind}
	predicted := map[*model.History]bool{}
	for _, f := range folds {
		members := slices.DeleteFunc(slices.Clone(f.Members), func(m Member) bool {
			from, to := f.window(m.Whole)
			return len(m.Draws) == 0 && m.system == nil || to <= from
		})
		if len(members) == 0 {
			continue
		}
		for _, m := range members {
			predicted[m.Whole] = true
		}
		f.Members = members
		r.cutoffs++
		r.add(f)
	}
	r.assets = len(predicted)
	return r
}

// window is the fold in a history's operating days.
func (f Fold) window(h *model.History) (from, to float64) {
	if f.Until.IsZero() {
		return h.AgeAt(f.From), h.Span
	}
	return h.AgeAt(f.From), h.AgeAt(f.Until)
}

func (r *Result) add(f Fold) {
	draws, closes := process.PredictedDraws, f.From
	var failureSpread, findingSpread numeric.PeriodDispersion
	for _, m := range f.Members {
		draws = max(draws, len(m.Draws))
		if m.Whole.Closes.After(closes) {
			closes = m.Whole.Closes
		}
		addSpread(r.kind, m.Past, &failureSpread, &findingSpread)
	}
	failures := sum{shared: make([]float64, draws)}
	findings := sum{shared: make([]float64, draws)}
	times, tables := newComparison(r.kind, draws, failureSpread.Factor()), tables{}
	var spent spending
	for _, m := range f.Members {
		from, to := f.window(m.Whole)
		var p prediction
		means, own := make([]float64, draws), 0.0
		if m.system != nil {
			p, own = m.system.prediction(), m.system.ownVariance
		} else {
			p = predictPart(r.kind, m, from, to, draws, tables)
		}
		for n := range means {
			means[n] = floats.Sum(p.expected[n])
		}
		failures.add(p.failed(), means, own)
		findings.add(p.found, p.findings, own)
		r.counted = r.counted || p.counted
		if m.Past.Span > 0 {
			r.rival += float64(len(failureTimes(r.kind, m.Past))) / m.Past.Span * (to - from)
		}
		times.add(m, p)
		spent.add(m, from, to)
	}
	quarters := calendar.Days(cmp.Or(f.Until, closes).Sub(f.From)) / locallevel.QuarterDays
	r.cost.add(&spent, r.failures.add(&failures, &f.failures, failureSpread.Factor(), quarters))
	r.found.add(&findings, &f.findings, findingSpread.Factor(), quarters)
	r.timing.add(times.finish())
}

// failureTimes returns the ages at which a history's failures came to light.
func failureTimes(kind model.Kind, h *model.History) (times []float64) {
	for _, e := range h.Events {
		if kind == model.Hidden && e.Found > 0 || kind != model.Hidden && e.Type == model.Failure {
			times = append(times, e.At)
		}
	}
	return times
}

// addSpread takes in how a history's failures and findings vary from one quarter
// to the next. A period holds whole gaps, or visits alone would seem to cluster.
func addSpread(kind model.Kind, h *model.History, failures, findings *numeric.PeriodDispersion) {
	const quarter = 91
	gap := usualGap(h)
	length := gap * math.Ceil(quarter/gap)
	failures.Add(failureTimes(kind, h), gap/2, h.Span, length)
	var found []float64
	for _, e := range h.Events {
		for range min(e.Found, mostFound) {
			found = append(found, e.At)
		}
	}
	findings.Add(found, gap/2, h.Span, length)
}

// mostFound keeps one mistyped count from filling the memory.
const mostFound = 1000

// usualGap is the scale of the time between visits, and above zero.
func usualGap(h *model.History) float64 {
	const shortest, unvisited = 0.25, 91
	if gap := h.MedianGap(h.Advised()); gap > 0 {
		return max(gap, shortest)
	}
	return unvisited
}
