package pipeline

import (
	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

// understatement is the ratio by which the cost of the failures under an asset may
// pass what its advice counts. The best interval goes by its square root, so a quarter
// moves that by about a tenth.
const understatement = 1.25

// exposure sums up the failures that an asset's inspections are there to prevent.
type exposure struct {
	// failures and amount are of those that its history counts, where the settings price them.
	failures, amount float64
	// dearest names the asset whose failure is priced highest, at most.
	dearest string
	most    float64
	// counted is all that its history counts, and apart those of the parts that keep their
	// own rows, of which part is the first.
	counted, apart int
	part           string
}

// failureAmount is what the settings give for a failure, or 0.
func failureAmount(settings config.Analysis, objective model.Objective) float64 {
	amount := settings.Cost.Failure
	if objective == model.Downtime {
		amount = settings.DowntimeHours.Failure
	}
	if amount == nil {
		return 0
	}
	return *amount
}

// exposureNotices finds the inspected assets whose advice would make too little of the
// failures under them: it prices all alike, and knows nothing of parts.
func (c *census) exposureNotices(p *plantCensus, names []string, assetOf func(string) model.Asset, ancestorOf func(string) string) map[string][]model.Notice {
	exposures := map[string]*exposure{}
	for _, name := range names {
		failures, ancestor := p.facts[name].failures, ancestorOf(name)
		if failures == 0 || ancestor == "" {
			continue
		}
		whole, own := c.cfg.For(assetOf(ancestor), ""), c.cfg.For(assetOf(name), "")
		if whole.Model != model.System {
			continue
		}
		e := exposures[ancestor]
		if e == nil {
			e = &exposure{}
			e.add(ancestor, p.facts[ancestor].failures, failureAmount(whole, whole.Objective))
			exposures[ancestor] = e
		}
		if own.Model == model.System {
			e.add(name, failures, failureAmount(own, whole.Objective))
		} else if e.apart += failures; e.part == "" {
			e.part = name
		}
	}

	notices := map[string][]model.Notice{}
	for name, e := range exposures {
		whole := c.cfg.For(assetOf(name), "")
		if e.amount > understatement*e.failures*failureAmount(whole, whole.Objective) {
			notices[name] = append(notices[name], model.Notice{Code: model.NoticeDearerDescendants, Value: e.amount / e.failures, Text: e.dearest})
		}
		if float64(e.counted+e.apart) > understatement*float64(e.counted) {
			notices[name] = append(notices[name], model.Notice{Code: model.NoticePartsApart, Count: e.apart, Text: e.part})
		}
	}
	return notices
}

func (e *exposure) add(name string, failures int, amount float64) {
	e.counted += failures
	if amount == 0 {
		return
	}
	e.failures += float64(failures)
	e.amount += float64(failures) * amount
	if amount > e.most {
		e.dearest, e.most = name, amount
	}
}
