package simulate

import (
	"math/rand/v2"
	"time"

	"github.com/delaytime/delaytime/model"
)

// Hidden is a part whose failure shows only when it is tested. A test that finds
// it failed renews it, and its tests start again.
type Hidden struct {
	// Lifetime is in days.
	Lifetime model.Law
	Tests    Visits
	// Ages, if any, are those of each part's first tests. The rest follow at the
	// usual interval.
	Ages []float64
	// FalseAlarm is the chance that a test condemns a working part, and Harm that it
	// leaves one that it passes failed.
	FalseAlarm, Harm float64
	// Uncounted is the share of tests whose result is not recorded.
	Uncounted float64
	// New starts the records with the part's installation. Otherwise parts have
	// long been coming and going.
	New bool
}

// Records returns a part's records over so many days from opens, in order. Each
// test is an inspection, with one finding if the part was found failed.
func (h Hidden) Records(rng *rand.Rand, opens time.Time, days float64) []model.Record {
	log := partLog{rng: rng, opens: opens, days: days, uncounted: h.Uncounted}
	for now := log.start(h.New, h.Lifetime.Mean()); now < days; {
		born, life := now, h.Lifetime.Quantile(rng.Float64())
		for n, found := 0, false; !found && now < days; n++ {
			now = born + h.Tests.next(rng, h.Ages, n, now-born)
			chance := h.FalseAlarm
			if now-born > life {
				chance = h.Tests.Detection
			}
			found = log.visit(model.Inspection, now, chance)
			if h.Harm > 0 && rng.Float64() < h.Harm {
				life = min(life, now-born)
			}
		}
	}
	return log.records
}
