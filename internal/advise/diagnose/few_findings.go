package diagnose

import (
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/model"
)

// The visits are on record as finding next to nothing. Where that rests on a want of follow-up
// orders, those are only some of what is found: a system's advice then goes by its failures alone.
const (
	FewFindings Code = "few_findings"
	NoFollowUps Code = "no_follow_ups"
)

func init() {
	onPool.add(remark, func(p *Pool) Finding {
		f := Finding{Code: FewFindings, Seen: p.found, Expected: float64(p.Failures)}
		if p.Class.Partial {
			f.Code = NoFollowUps
		}
		// A part's renewals are its findings, so its life is wrong without them.
		if p.Class.Partial && p.Settings.Model != model.System {
			f.Blocks, f.Unsound = []model.Action{model.Lengthen, model.Keep}, true
		}
		return when(p.counted > 0 && p.found <= history.FewFindings*float64(p.Failures), f)
	})
}
