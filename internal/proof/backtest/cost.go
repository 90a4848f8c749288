package backtest

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/proof/counts"
	"github.com/delaytime/delaytime/model"
)

// spending holds the amounts of one fold's failures, and of those before it.
type spending struct {
	earlier, later []float64
	// unbooked counts the later ones that have none.
	unbooked float64
}

func (s *spending) add(m Member, from, to float64) {
	for i := range m.Whole.Orders {
		o := &m.Whole.Orders[i]
		switch amount := o.Amount(m.Objective); {
		case o.Type != model.Failure || o.At > to:
		case o.At <= from && amount > 0:
			s.earlier = append(s.earlier, amount)
		case amount > 0:
			s.later = append(s.later, amount)
		case o.At > from:
			s.unbooked++
		}
	}
}

// cost sets what the failures cost against the predicted number, at the mean of the earlier amounts.
type cost struct{ seen, mean, variance float64 }

func (c *cost) add(s *spending, failures counts.Prediction) {
	if len(s.earlier) < fewestFailures {
		return
	}
	each, variance := stat.MeanVariance(s.earlier, nil)
	// A sample of a long tail mostly shows too little of it.
	logs := make([]float64, len(s.earlier))
	for i, amount := range s.earlier {
		logs[i] = math.Log(amount)
	}
	variance = max(variance, each*each*math.Expm1(stat.Variance(logs, nil)))
	c.seen += s.unbooked * each
	for _, amount := range s.later {
		c.seen += amount
	}
	c.mean += failures.Mean * each
	c.variance += failures.Variance*each*each + failures.Mean*variance*(1+failures.Mean/float64(len(s.earlier)))
}

func (c cost) known() bool { return c.mean > 0 && c.variance > 0 && numeric.Finite(c.variance) }

func (c cost) distribution() distuv.Gamma {
	return distuv.Gamma{Alpha: c.mean * c.mean / c.variance, Beta: c.mean / c.variance}
}

// pValue is the two-sided chance of a cost as far out as the one seen.
func (c cost) pValue() float64 {
	below := c.distribution().CDF(c.seen)
	return 2 * min(below, 1-below)
}
