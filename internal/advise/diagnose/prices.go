package diagnose

import (
	"cmp"

	"github.com/delaytime/delaytime/model"
)

// These hang on the prices. The last three are found while deciding.
const (
	MissingCosts     Code = "missing_costs"
	CheapFailure     Code = "cheap_failure"
	CostNotFinite    Code = "cost_not_finite"
	OverhaulNeeded   Code = "overhaul_needed"
	TargetOutOfReach Code = "target_out_of_reach"
	TestsNeverPay    Code = "tests_never_pay"
)

// OfPrices lists the codes that other prices may do away with.
var OfPrices = []Code{MissingCosts, CheapFailure, CostNotFinite, OverhaulNeeded, TargetOutOfReach, TestsNeverPay}

func init() {
	onPrices.add(pricing, func(p *Prices) Finding {
		return when(p.Missing != "" && !p.Optional, Finding{Code: MissingCosts, Blocks: All, Name: p.Group, Detail: p.Missing})
	})
	// A failure that is cheaper than its prevention makes every inspection a loss,
	// and 2.500 typed for 2500 gives one.
	onPrices.add(pricing, func(p *Prices) (f Finding) {
		planned, key := cmp.Or(p.Defect, p.Replacement), "defect"
		if p.Defect == nil {
			key = "replacement"
		}
		if p.Failure != nil && planned != nil && *p.Failure < *planned {
			f = Finding{Code: CheapFailure, Seen: *p.Failure, Expected: *planned, Name: p.Group, Detail: key}.refuseIf(true)
		}
		return f
	}, model.Hidden)
}
