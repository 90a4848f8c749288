package diagnose

import (
	"time"

	"github.com/delaytime/delaytime/model"
)

// These say what else the advice rests on.
const (
	RateChanged  Code = "rate_changed"
	OpinionsUsed Code = "opinions_used"
	PMsLeftOut   Code = "pms_left_out"
)

func init() {
	onAsset.add(remark, func(a *Asset) (f Finding) {
		if c, h := a.Change, a.History; c != nil {
			f = Finding{Code: RateChanged, Ratio: c.Factor}
			if c.Pattern == model.Step {
				f.Name = h.Opens.Add(time.Duration(float64(h.Closes.Sub(h.Opens)) * c.StepAt / h.Span)).Format(time.DateOnly)
			}
		}
		return f
	})
	onPool.add(remark, func(p *Pool) (f Finding) {
		if o := p.Opinions; o != nil {
			f = Finding{Code: OpinionsUsed, Seen: float64(o.Answers), Ratio: o.Stretch, Days: o.MeanDelay}
		}
		return f
	})
	onAsset.add(remark, func(a *Asset) Finding {
		return when(a.Basis != nil && a.Basis.PMIntervalDays > 0, Finding{Code: PMsLeftOut})
	}, model.System, model.Component)
}
