package diagnose

import (
	"time"

	"github.com/delaytime/delaytime/model"
)

// InstalledBeforeRecords means that parts were installed long before any other record,
// so that their early years may only seem to have had no failure.
const InstalledBeforeRecords Code = "installed_before_records"

const (
	// With the records complete, the failures to expect before the first are exponential
	// with a mean of 1. So many as these have p-values of 0.02 and 0.0003.
	unrecordedDoubt, unrecordedPlain = 4, 8
)

func init() {
	onPool.add(bookkeeping, func(p *Pool) Finding {
		u := p.Unrecorded
		return when(u.Expected > unrecordedDoubt || u.Days > max(u.DaysSince, model.DaysPerYear) && p.Renewals > 0,
			Finding{
				Code:     InstalledBeforeRecords,
				Name:     u.Until.Format(time.DateOnly),
				Days:     u.Days,
				Expected: u.Expected,
			}.refuseIf(u.Expected > unrecordedPlain))
	}, model.System)
}
