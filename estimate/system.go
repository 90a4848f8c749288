package estimate

import (
	"errors"
	"slices"

	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// SystemOptions says what [System] may assume. The zero value leaves everything
// to the records.
type SystemOptions struct {
	// Families are the delay laws to choose among by AIC. Nil means all of them.
	Families []model.Family
	// ZeroDelay says whether a share of defects gives no warning.
	ZeroDelay Choice
	// Detection, if positive, is taken as known.
	Detection float64
	// Arrivals is the pattern of each asset's defect rate. If empty, it is
	// constant unless the records show a trend or a step.
	Arrivals model.Arrivals
	// Pool says whether the histories share their delay and detection. Under Auto
	// they do, but for those whose records reject it.
	Pool  Choice
	Prior Prior
}

// SystemFit is the fit of one pool: assets that share a delay law and a chance
// of detection, each with its own defect rate. Times are in the histories' unit.
type SystemFit struct {
	Members []SystemMember
	// Err says why there is no fit. Only the members' indices are then set.
	Err error

	// Delay is the chosen law. If MeanDelay has no estimate, it is merely where
	// the search stopped.
	Delay     model.FittedLaw
	MeanDelay Range
	// Visit is the type of visit that Detection is about. OtherDetection is that
	// of the other type, and nil if the pool has only the one.
	Visit          model.RecordType
	Detection      Range
	OtherDetection *Range
	Candidates     []model.Candidate
	Checks         SystemChecks
	// Opinions is nil unless engineers gave answers that could be used.
	Opinions *OpinionFit
	// Draws hold the delay and both detections, the other's as PMDetection. Their
	// rates are with the members.
	Draws []model.Parameters
}

// SystemMember is one asset's part of a [SystemFit].
type SystemMember struct {
	// Index is the place of its history among those that were given.
	Index int
	// Apart is true if it was to be pooled, but the records rejected that.
	Apart bool
	// ArrivalRate is the rate at the end of its window.
	ArrivalRate Range
	// Change is nil for a constant rate.
	Change        *model.ArrivalChange
	LogLikelihood float64
	FailureBins   []model.FailureBin
	// RateDraws go with the fit's Draws, one for one.
	RateDraws []float64
}

// The reasons that a history has no fit.
var (
	ErrTooFewVisits = errors.New("estimate: too few inspections to tell a failure's age")
	ErrNoLikelihood = errors.New("estimate: no model gives the records a likelihood")
)

// System fits the system model (Choi 1997, chapters 3 and 6). Each history is a
// member of exactly one of the fits that it returns.
//
// Counts of findings may be present, partly missing or absent. An asset that
// was not new when its window opened is taken to have been visited at its median
// gap for ever before.
func System(histories []*model.History, options SystemOptions) []SystemFit {
	groups := groupsOf(len(histories), options.Pool)
	fits := make([][]SystemFit, len(groups))
	parallel.For(len(groups), func(g int) { fits[g] = fitGroup(histories, groups[g], &options) })
	return slices.Concat(fits...)
}

// fitGroup fits histories that may be pooled.
func fitGroup(histories []*model.History, group []int, options *SystemOptions) []SystemFit {
	primary, usual := model.PM, make([]float64, 0, len(group))
	for _, i := range group {
		kind := histories[i].Advised()
		if gap := histories[i].MedianGap(kind); gap > 0 {
			if usual = append(usual, gap); kind == model.Inspection {
				primary = kind
			}
		}
	}
	all := make([]*member, len(group))
	if gap := median(usual); gap > 0 {
		parallel.For(len(group), func(n int) { all[n] = newMember(group[n], histories[group[n]], primary, gap) })
	}
	var fits []SystemFit
	var members []*member
	for n, m := range all {
		if m == nil {
			fits = append(fits, SystemFit{Members: []SystemMember{{Index: group[n]}}, Err: ErrTooFewVisits})
		} else {
			members = append(members, m)
		}
	}
	var apart []*member
	if options.Pool == Auto {
		members, apart = splitOff(members, func(m *member) float64 { return m.events }, func(m []*member) ([]float64, float64) { return ownGains(m, options) })
	}
	// The pool and those who stand alone take turns at the cores.
	rest := make([][]SystemFit, 1+len(apart))
	parallel.For(len(rest), func(n int) {
		switch {
		case n > 0:
			rest[n] = fitGroup(histories, []int{apart[n-1].index}, options)
			*apart[n-1] = member{} // there may be thousands
			rest[n][0].Members[0].Apart = true
		case len(members) > 0:
			rest[n] = []SystemFit{fitPool(members, primary, options)}
		}
	})
	return append(fits, slices.Concat(rest...)...)
}

func fitPool(members []*member, primary model.RecordType, options *SystemOptions) SystemFit {
	p := newPool(members, options)
	defer p.release()
	fit := SystemFit{Visit: primary, Members: make([]SystemMember, len(members))}
	for i, m := range members {
		fit.Members[i].Index = m.index
	}

	pilot := p.pilot()
	changed := p.fitArrivals(p.thetaAt(model.FamilyExponential, &pilot.x))
	if changed {
		pilot = p.pilot()
	}
	fits := p.candidates(pilot)
	ranked := byAIC(fits)
	if len(ranked) == 0 {
		fit.Err = ErrNoLikelihood
		return fit
	}
	chosen := ranked[0]
	p.polish(chosen)
	best := p.thetaAt(chosen.family, &chosen.top.x)
	fit.Delay, fit.Candidates = best.delay(), describe(fits, chosen)

	scores := p.check(&fit, best, chosen.parameters-len(members))
	for i, m := range members {
		fit.Members[i].LogLikelihood, fit.Members[i].Change = m.profiled(scores[i]), m.change
	}
	p.ranges(&fit, ranked, scores)
	p.draw(&fit, ranked)
	return fit
}
