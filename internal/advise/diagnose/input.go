package diagnose

import (
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/model"
)

// Pool is a fit of assets that share their parameters, under any model. A
// statistic that the model lacks is left zero, and an estimate nil.
type Pool struct {
	// Settings hold what the assets agree on: the model, its families and its prior.
	Settings *config.Analysis
	Assets   []*Asset
	// Err says why there is no fit.
	Err                                             error
	MeanOnset, MeanDelay, Detection, OtherDetection *estimate.Range
	// Visit is the type of visit that Detection is about.
	Visit model.RecordType
	// Uninspected is true of parts whose records show only whole lives.
	Uninspected bool
	// Exchanged is true of hidden parts that are renewed at each test.
	Exchanged bool
	// SystemChecks are the statistics that all models have, and the rest those of parts.
	estimate.SystemChecks
	ByAge                              estimate.Match
	Renewals, Repeats, RepeatsExpected float64
	OnsetShape                         *estimate.Range
	Unrecorded                         estimate.Unrecorded
	Unused                             []estimate.UnusedCovariate
	Opinions                           *estimate.OpinionFit
	// Habits are what a system's records suggest of each. SameDay is that of
	// [process.Fit], and Rejoined is true if the draws are those of the whole class
	// although the estimates are not.
	Habits            []process.Finding
	SameDay, Rejoined bool

	// Class is the one whose tasks and modes its assets are fitted with.
	Class *history.Class

	found, counted, zeros, blanks float64
	metered                       bool
	findings                      []Finding
}

// Asset is one asset or component of a pool.
type Asset struct {
	// Analysis holds its estimates, and no advice yet.
	*model.Analysis
	Pool     *Pool
	Settings *config.Analysis
	History  *model.History
	// Apart is true if it was to be pooled, but the records rejected that.
	Apart       bool
	ArrivalRate *estimate.Range
	Change      *model.ArrivalChange
	// Present is the life so far of the part in service.
	Present model.Cycle
	// Missing names the covariates that it has no value of.
	Missing []string
}

// Prices are the costs, or the hours, that advice is to rest on.
type Prices struct {
	Model model.Kind
	config.Amounts
	// Group is their key in the settings, and Missing names those that are needed and unknown.
	Group, Missing string
	// Optional is true if an availability target gives advice without them.
	Optional bool
}

// count totals the counts of findings. That of a visit which opens a window is never used.
func (p *Pool) count() {
	for _, a := range p.Assets {
		p.metered = p.metered || a.History.Clock == model.MeterTime
		for i, e := range slices.Concat(a.History.Earlier, a.History.Events) {
			switch {
			case !e.Type.IsVisit() || i == 0:
			case e.Found == model.NotRecorded:
				p.blanks++
			default:
				p.found += float64(e.Found)
				p.counted++
				if e.Found == 0 {
					p.zeros++
				}
			}
		}
	}
}

// visits counts those before a part's window too.
func (a *Asset) visits() int {
	earlier := model.History{Events: a.History.Earlier}
	return a.Recommendation.Inspections + earlier.Count(model.Inspection) + earlier.Count(model.PM)
}
