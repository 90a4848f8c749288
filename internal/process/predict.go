package process

import (
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/locallevel"
	"github.com/delaytime/delaytime/model"
)

// PredictedDraws is the number of draws in a [Prediction].
const PredictedDraws = 16

// Prediction is what the CMMS should hold for one member, given the visits that were really made.
type Prediction struct {
	// OwnVariance is the squared coefficient of variation of the member's own defect rate. That
	// error is no other member's, so the draws leave it out.
	OwnVariance float64

	design *Design
	member int
	change *model.ArrivalChange
	// rates has, for each context that the member has, what each draw expects of a day or a visit.
	rates []*predicted
}

type predicted struct{ own, added [PredictedDraws]float64 }

// Predict works out a member of a fit of the design.
func (d *Design) Predict(f *Fit, member int) *Prediction {
	t := &d.timelines[member]
	p := &Prediction{design: d, member: member, change: f.options.changeOf(member, d.class.Assets[member])}
	var contexts []*context
	p.rates = make([]*predicted, d.contexts)
	use := func(c *context) {
		if p.rates[c.place] == nil {
			p.rates[c.place] = new(predicted)
			contexts = append(contexts, c)
		}
	}
	for _, c := range t.visits {
		use(c)
	}
	for _, piece := range t.pieces {
		use(piece.context)
	}
	e := d.spare.Get().(*intensities)
	defer d.spare.Put(e)
	var total, variance float64
	for _, m := range f.modes {
		var mean, spread float64
		for n := range PredictedDraws {
			at := (2*n + 1) * len(m.draws) / (2 * PredictedDraws)
			draw, own := m.drawOf(f, member, at), m.own[member*len(m.draws)+at]
			e.set(&draw, []float64{0}, t.regimes)
			for _, c := range contexts {
				row, rates := &e.table[c.place], p.rates[c.place]
				rates.own[n] += float64(own.meanRate) * row.own[0]
				rates.added[n] += row.own[caused] + draw.Habits.HabitualFindings*row.habitual
			}
			mean += float64(own.meanRate)
			spread += float64((own.rate - own.meanRate) * (own.rate - own.meanRate))
		}
		total += mean / PredictedDraws
		variance += spread / PredictedDraws
	}
	p.OwnVariance = variance / (total * total)
	return p
}

// Cell is some days in one context, or visits with a count.
type Cell struct {
	Exposure, Seen float64
	// Expected has the events under each draw.
	Expected [PredictedDraws]float64
}

// Cells returns the failures after one age and up to another, by context, and the findings in all.
func (p *Prediction) Cells(from, to float64) (failures []Cell, findings Cell) {
	a, t := p.design.class.Assets[p.member], &p.design.timelines[p.member]
	if t.pieces == nil || to <= from {
		return nil, findings
	}
	expose := func(cell *Cell, c *context, at, amount float64) {
		rate, _ := rateAt(p.change, a.Span, at)
		cell.Exposure += amount
		rates := p.rates[c.place]
		for n := range cell.Expected {
			cell.Expected[n] += amount * (rate*rates.own[n] + rates.added[n])
		}
	}
	const usual = 16
	contexts := make([]*context, 0, usual)
	failures = make([]Cell, 0, usual)
	for _, piece := range t.pieces[t.pieceAt(from+simultaneous/2) : t.pieceAt(to)+1] {
		n := slices.Index(contexts, piece.context)
		if n < 0 {
			n = len(contexts)
			contexts = append(contexts, piece.context)
			failures = append(failures, Cell{})
		}
		expose(&failures[n], piece.context, (piece.from+piece.to)/2, max(min(piece.to, to)-max(piece.from, from), simultaneous))
	}
	for n, v := range a.Visits {
		if v.Counted && from < v.At && v.At <= to {
			expose(&findings, t.visits[n], v.At, 1)
		}
	}
	for _, e := range a.Events {
		switch {
		case e.At <= from || e.At > to:
		case e.Kind == history.Finding:
			findings.Seen += e.Count
		case e.Kind == history.Failure:
			at := max(min(p.design.failureTime(p.member, e.At), to), from+simultaneous/2)
			failures[slices.Index(contexts, t.pieces[t.pieceAt(at)].context)].Seen++
		}
	}
	return failures, findings
}

// Count sums up a cell.
func (c *Cell) Count() (count locallevel.Count) {
	for _, expected := range c.Expected {
		count.Expected += expected / PredictedDraws
	}
	count.Seen = c.Seen
	return count
}

// Counts sums up the [Prediction.Cells].
func (p *Prediction) Counts(from, to float64) (failures, findings locallevel.Count) {
	cells, found := p.Cells(from, to)
	for i := range cells {
		failures.Add(cells[i].Count())
	}
	return failures, found.Count()
}

// Quarters sums them up for each quarter back from an instant.
func (p *Prediction) Quarters(end time.Time) (failures, findings locallevel.Series) {
	for q, ages := range quartersOf(p.design.class.Assets[p.member], end) {
		failures[q], findings[q] = p.Counts(ages[0], ages[1])
	}
	return failures, findings
}

// quartersOf returns the ages that bound each quarter of an asset's, back from an instant.
func quartersOf(a *history.Asset, end time.Time) (ages [][2]float64) {
	for q := 0; q < locallevel.Quarters && locallevel.Bounds(end, q)[1].After(a.Opens); q++ {
		bounds := locallevel.Bounds(end, q)
		ages = append(ages, [2]float64{a.AgeAt(bounds[0]), a.AgeAt(bounds[1])})
	}
	return ages
}
