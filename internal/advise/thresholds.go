package advise

// The thresholds of the decision. Each has a test on either side of it. Those of
// the checks are in package diagnose.
const (
	// asCheap is the share by which one policy may cost more than another and count as no dearer.
	// Less is lost in a year's noise.
	asCheap = 0.02
	// worthChanging is the least share of the cost that pays for changing a plan.
	worthChanging = 0.01
	// worthWaiting is the share of the cost at stake above which a kept interval
	// is called uncertain rather than right.
	worthWaiting = 0.03
	// worthNaming is the least probability of being better at which a change that
	// is not advised is mentioned: more likely than not.
	worthNaming = 0.5
	// worthLengthening is the least stretch that is advised for a target alone, so
	// that the advice does not creep with every test.
	worthLengthening = 1.15
	// worthUnequal is the least share of the cost that unequal intervals must be expected
	// to save. It is the error of the quick pricing.
	worthUnequal = 0.002
	// bigStep is the cut in an interval beyond which the records show nothing like it.
	bigStep = 4
	// overrun is how far a mean of real gaps may exceed the plan that it follows.
	overrun = 1.05
	// fewRecords are too few for a mean: a subject with fewer takes the costs of its class.
	fewRecords = 5
)

// The thresholds of the evidence.
const (
	// Records are weak with under so many failures, or failures and findings, in the pool,
	// or visits to the asset itself: the prior then says more than they do.
	weakFailures, weakEvents, weakVisits = 5, 15, 5
	// strongFailures give a failure rate to within about 40%.
	strongFailures = 25
	// enoughClasses can show that a plant's inspections work, where one class's records cannot.
	enoughClasses = 10
	// triedGaps in a row make an interval one that was kept to.
	triedGaps = 5
	// untried is the factor beyond all tried intervals at which the assumed shape of the
	// delay matters more than the records. It is a little over the default stretch. Beyond it
	// the evidence is at best moderate, and without counts it is weak beyond its square.
	untried = 2.5
)

// The thresholds of the other decisions.
const (
	// nearlyPerfect is the detection from which Choi's chain, which takes it as 1, errs by about 1%.
	nearlyPerfect = 0.99
	// horizonTolerance is the share of the revenue that is too little to plan
	// more tests for. A fitted life is not known nearly as well as that.
	horizonTolerance = 1e-4
	// roughLife is the ratio of the ends of the mean life's confidence interval above
	// which a plan is called rough: its dates could be out by half.
	roughLife = 2
	// pricedFailures of one type must have a cost, for a mean and some idea of its error.
	pricedFailures = 3
	// steadyOrder is the number of failures under which one more can change a search order.
	steadyOrder = 20
)
