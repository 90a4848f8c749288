package web

import (
	"cmp"
	"math"
	"net/http"
	"slices"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// proofView is what the records say of the advice, for a page or a report.
type proofView struct {
	money
	Classes   listing[classReview]
	Backtests listing[model.Backtest]
	Totals    []model.OutcomeTotal
	Outcomes  listing[model.ChangeOutcome]
	Trials    listing[model.Trial]
	Forecasts listing[forecastPair]
	// Verdicts counts the backtests by verdict.
	Verdicts      map[model.BacktestVerdict]int
	SeveralPlants bool
	// Form is zero in a report.
	Form operatorForm
}

// listing is the part of a list that is shown.
type listing[Row any] struct {
	Rows  []Row
	Pager pager
}

// Cut reports whether rows are left out that no link leads to.
func (l listing[Row]) Cut() bool {
	return len(l.Rows) < l.Pager.Total && l.Pager.Next == "" && l.Pager.Previous == ""
}

func (l *listing[Row]) show(p pager) { l.Rows, l.Pager = l.Rows[p.offset():p.Last], p }

// first shows at most so many rows, with no way to the rest.
func (l *listing[Row]) first(n int) { l.show(firstOf(n, len(l.Rows))) }

func firstOf(n, total int) pager { return pager{First: 1, Last: min(n, total), Total: total} }

type forecastPair struct{ Today, Plan model.Forecast }

// proofOf puts each list in the order in which it deserves attention.
func proofOf(backtests []model.Backtest, outcomes []model.ChangeOutcome, totals []model.OutcomeTotal, trials []model.Trial, forecasts []model.Forecast) *proofView {
	v := &proofView{Totals: totals, Verdicts: map[model.BacktestVerdict]int{}}
	urgency := []model.BacktestVerdict{model.Contradicted, model.Supported, model.Unclear}
	slices.SortStableFunc(backtests, func(a, b model.Backtest) int {
		return cmp.Or(cmp.Compare(slices.Index(urgency, a.Verdict), slices.Index(urgency, b.Verdict)), cmp.Compare(b.FailuresSeen, a.FailuresSeen))
	})
	for _, b := range backtests {
		v.Verdicts[b.Verdict]++
	}
	effects := []model.Effect{model.EffectLoss, model.EffectSaving, model.EffectUnclear, model.EffectUnpriced, model.EffectTooShort}
	size := func(o model.ChangeOutcome) float64 { return math.Abs(nullable.OrZero(o.SavingPerYear)) }
	slices.SortStableFunc(outcomes, func(a, b model.ChangeOutcome) int {
		return cmp.Or(cmp.Compare(slices.Index(effects, a.Effect), slices.Index(effects, b.Effect)), cmp.Compare(size(b), size(a)))
	})
	for two := range slices.Chunk(forecasts, 2) {
		v.Forecasts.Rows = append(v.Forecasts.Rows, forecastPair{two[0], two[len(two)-1]})
		v.SeveralPlants = v.SeveralPlants || two[0].Plant != forecasts[0].Plant
	}
	slices.SortStableFunc(v.Forecasts.Rows, func(a, b forecastPair) int { return cmp.Compare(b.Today.Failures, a.Today.Failures) })
	v.Backtests.Rows = backtests
	v.Outcomes.Rows = outcomes
	v.Trials.Rows = trials
	return v
}

func inScope(plant, class, wantedPlant, wantedClass string) bool {
	return (wantedPlant == "" || plant == wantedPlant) && (wantedClass == "" || class == wantedClass)
}

func forecastsWithin(forecasts []model.Forecast, plant, class string) []model.Forecast {
	return slices.DeleteFunc(slices.Clone(forecasts), func(f model.Forecast) bool { return !inScope(f.Plant, f.Class, plant, class) })
}

// showClasses draws those of a review that a pager picks.
func (v *proofView) showClasses(review *model.Review, paged func(total int) pager) {
	parts := classesIn(review)
	v.Classes.Pager = paged(len(parts))
	where := placerOf(slices.ContainsFunc(parts, func(p *classPart) bool { return p.plant != parts[0].plant }))
	for _, part := range parts[v.Classes.Pager.offset():v.Classes.Pager.Last] {
		v.Classes.Rows = append(v.Classes.Rows, part.view(where, v.money))
	}
}

// forReport adds the review, and cuts the lists to what fits on a few sheets.
func (v *proofView) forReport(review *model.Review) *proofView {
	const rows = 6
	v.showClasses(review, func(total int) pager { return firstOf(2*rows, total) })
	v.Backtests.first(rows)
	v.Outcomes.first(rows)
	v.Trials.first(rows / 2)
	v.Forecasts.first(rows)
	return v
}

type proofPage struct {
	frame
	*proofView
	Scope string
}

func (s *site) proof(w http.ResponseWriter, r *http.Request) error {
	const rows = 20
	query := r.URL.Query()
	plant, class := query.Get("plant"), query.Get("class")
	v, err := s.results.proof(r.Context(), plant, class, nil)
	if err != nil {
		return err
	}
	from, err := s.results.sources(r.Context(), plant, class)
	if err != nil {
		return err
	}
	v.money = s.money
	v.showClasses(from.review, func(total int) pager { return pagerOf("proof", query, "classes", "#review", rows/4, total) })
	v.Form = s.operatorFormOf(r)
	paged := func(key string, total int) pager { return pagerOf("proof", query, key, "#"+key, rows, total) }
	v.Backtests.show(paged("backtests", len(v.Backtests.Rows)))
	v.Outcomes.show(paged("outcomes", len(v.Outcomes.Rows)))
	v.Trials.show(paged("trials", len(v.Trials.Rows)))
	v.Forecasts.show(paged("forecasts", len(v.Forecasts.Rows)))
	return render(s, w, http.StatusOK, "proof", proofPage{frame{"Proof", "proof"}, v, joined(plant, class)})
}

// Count is the number of backtests with a verdict.
func (v *proofView) Count(verdict model.BacktestVerdict) int { return v.Verdicts[verdict] }

// Costed reports whether any backtest that is shown has a cost.
func (v *proofView) Costed() bool {
	return slices.ContainsFunc(v.Backtests.Rows, func(b model.Backtest) bool { return b.CostSeen != nil })
}

// Where names a class, with its plant if there are several.
func (v *proofView) Where(plant, class, component string) string {
	return placerOf(v.SeveralPlants)(plant, class, component)
}

// ranged is a figure and its range, as text.
type ranged struct{ Figure, Range string }

func rangedOf(figure, low, high *float64, write func(float64) string) ranged {
	switch {
	case figure == nil:
		return ranged{Figure: unknown}
	case low != nil && high != nil && *low == *high:
		return ranged{Figure: write(*figure)}
	case low != nil && high != nil:
		return ranged{write(*figure), write(*low) + " to " + write(*high)}
	}
	return ranged{write(*figure), span(low, high, write)}
}

// Counted writes a count and its range.
func (*proofView) Counted(figure, low, high *float64) ranged {
	return rangedOf(figure, low, high, func(v float64) string { return say.Grouped(say.Round(v)) })
}

// Spent writes a backtest's cost or hours down, and its range.
func (*proofView) Spent(figure, low, high *float64) ranged {
	return rangedOf(figure, low, high, func(v float64) string { return figures(v, 3) })
}

// Priced writes an amount and its range.
func (v *proofView) Priced(objective model.Objective, figure, low, high *float64) ranged {
	return rangedOf(figure, low, high, func(x float64) string { return v.amount(objective, x) })
}

// badgeStyles are those of the verdicts, effects and statuses that have one.
var badgeStyles = map[string]string{
	string(model.Supported): "good", string(model.EffectSaving): "good", string(model.TrialSuccess): "good",
	string(model.Contradicted): "bad", string(model.EffectLoss): "bad",
	string(model.TrialNotFollowed): "waiting", string(model.TrialRunning): "lengthen", string(model.TrialWaiting): "lengthen",
}

// Badge is the style of the badge for a verdict, an effect or a status.
func (*proofView) Badge(name string) string { return badgeStyles[name] }
