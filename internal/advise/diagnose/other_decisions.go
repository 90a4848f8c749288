package diagnose

// These are found on the way: by the other decisions, or on a fault in delaytime.
const (
	Fault           Code = "fault"
	PlanNotMade     Code = "plan_not_made"
	ChainNotExact   Code = "chain_not_exact"
	ChainDetection  Code = "chain_detection"
	HorizonGap      Code = "horizon_gap"
	HorizonTarget   Code = "horizon_target"
	HorizonRough    Code = "horizon_rough"
	RepairUndecided Code = "repair_undecided"
	RepairClose     Code = "repair_close"
	RepairScheme    Code = "repair_scheme"
	SearchUnnamed   Code = "search_unnamed"
	SearchRough     Code = "search_rough"
	SearchLocal     Code = "search_local"
)
