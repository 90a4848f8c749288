package outcome

import (
	"fmt"
	"math"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// clearStep is the standard errors by which an asset's last year must differ from
// those before. It is high because assets are picked for that year.
const clearStep = 4

// followStep mends the baselines of an asset whose rate had clearly moved in the year before
// its change, as the plan will have seen. The time since shows how much of that lasted: a defect
// ends as a failure or a finding whatever the interval, which decides only the shares.
func (c *change) followStep() {
	day := c.after.from
	opens, step := max(c.before.from, day-lookBack), day-model.DaysPerYear
	if c.failures == nil || c.Model != model.System || step-opens < shortestStretch {
		return
	}
	// defects returns their number, that of operating days, and whether the findings are among them.
	defects := func(from, to float64) (events, days float64, counted bool) {
		failed, found := c.Failed(from, to), c.Found(from, to)
		if found.Exposure < failed.Exposure/2 {
			return failed.Events, failed.Exposure, false
		}
		return failed.Events + found.Rate()*failed.Exposure, failed.Exposure, true
	}
	early, earlyDays, earlyCounted := defects(opens, step)
	late, lateDays, lateCounted := defects(step, day)
	since, sinceDays, sinceCounted := defects(day, c.after.to)
	all, share := early+late, lateDays/(earlyDays+lateDays)
	if earlyCounted != lateCounted || sinceDays <= 0 || !(math.Abs(late-all*share) > clearStep*math.Sqrt(c.class.dispersion*all*share*(1-share))) {
		return
	}
	perYear := func(from, to float64) string {
		return say.Round(c.Failed(from, to).Events / (to - from) * model.DaysPerYear)
	}
	c.note = fmt.Sprintf("Its failures had gone from %s a year to %s in the year before the change.", perYear(opens, step), perYear(step, day))
	if !lateCounted || !sinceCounted || c.findings == nil {
		c.note += " The plan may have taken that to last. With no counts of findings to show that it did, the baseline does not."
		return
	}
	c.note += " The baseline follows that as far as its failures and findings since show it to have lasted."
	// More visits may write up more trifles, so the level stays between those that were seen.
	was, became := early/earlyDays, late/lateDays
	level := min(max(since/sinceDays, min(was, became)), max(was, became))
	failing := c.Failed(opens, day).Events / all
	rate := func(share float64) *estimate {
		return &estimate{value: share * level, own: level * math.Sqrt(c.class.dispersion*(share*(1-share)/all+share*share/(since+1)))}
	}
	c.failures, c.findings = rate(failing), rate(1-failing)
}
