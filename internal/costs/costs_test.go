package costs

import (
	"math"
	"math/rand/v2"
	"testing"
)

// classOf simulates four orders on each asset, and returns each one's true mean.
func classOf(rng *rand.Rand, assets int) (orders []Order, means []float64) {
	const noise = 1.0
	for a := range assets {
		means = append(means, 1000*math.Exp(0.4*rng.NormFloat64()))
		for range 4 {
			orders = append(orders, Order{Asset: a, Amount: means[a] * math.Exp(noise*rng.NormFloat64()-noise*noise/2)})
		}
	}
	return orders, means
}

func TestAFewOrdersLeanOnTheirClassAndKeepTheirDoubt(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var plain, fitted, held, n float64
	for range 60 {
		orders, means := classOf(rng, 12)
		m := Fit(orders, 12, 1)
		for a, mean := range means {
			own := (orders[4*a].Amount + orders[4*a+1].Amount + orders[4*a+2].Amount + orders[4*a+3].Amount) / 4
			plain, fitted, n = plain+math.Pow(math.Log(own/mean), 2), fitted+math.Pow(math.Log(m.Mean(a, 0)/mean), 2), n+1
			centre := math.Log(m.Level(a, 0, 0))
			sd := math.Hypot(math.Log(m.Level(a, 1, 0))-centre, math.Log(m.Level(a, 0, 1))-centre)
			if math.Abs(math.Log(mean)-centre) < 1.96*sd {
				held++
			}
		}
	}
	if fitted > plain/2 || held/n < 0.9 {
		t.Errorf("the squared error is %.2f against a plain mean's %.2f, and %.2f of the intervals hold", fitted/n, plain/n, held/n)
	}
}

func TestFittedAmountsAddUpToWithinAStandardErrorOfTheBooks(t *testing.T) {
	orders, _ := classOf(rand.New(rand.NewPCG(3, 4)), 10)
	for i := range orders {
		orders[i].Kind = i % 3
	}
	orders[0].Amount *= 200
	var booked, fitted float64
	m := Fit(orders, 10, 4)
	for _, o := range orders {
		booked, fitted = booked+o.Amount, fitted+m.Mean(o.Asset, o.Kind)
	}
	if math.Abs(math.Log(fitted/booked)) > math.Sqrt(m.levelVariance)+1e-9 || m.Has(3) || !m.Has(2) || Fit(nil, 1, 1).Booked() {
		t.Errorf("%v are fitted to %v booked", fitted, booked)
	}
}

func TestAFixedPriceIsItsOwnMean(t *testing.T) {
	if got := Fit([]Order{{0, 0, 120}, {0, 0, 120}, {1, 0, 120}}, 2, 1).Mean(0, 0); math.Abs(got/120-1) > 0.01 {
		t.Errorf("orders of 120 have a mean of %v", got)
	}
}
