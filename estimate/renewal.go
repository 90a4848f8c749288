package estimate

import (
	"errors"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// RenewalOptions says what [Component] and [Hidden] may assume. The zero value
// leaves everything to the records.
type RenewalOptions struct {
	// Onsets and Delays are the families to choose among by AIC. Nil means all.
	Onsets, Delays []model.Family
	// ZeroDelay says whether a share of defects gives no warning.
	ZeroDelay Choice
	// Detection, if positive, is taken as known.
	Detection float64
	// Pool says whether the histories share their distributions and detection. Under Auto
	// they do, but for those whose records reject it.
	Pool  Choice
	Prior Prior
	// OnsetShape, if positive, is the known shape of a Weibull onset, from 0.2 to 50.
	// Parts that have never failed then have a fit too, with a lower limit for their life.
	OnsetShape float64
	Covariates []Covariate
	Habits     PartHabits
}

// RenewalFit is the fit of one pool of parts. Times are in the histories' unit.
type RenewalFit struct {
	Members []RenewalMember
	// Err says why there is no fit. Only the members' indices and present cycles
	// are then set.
	Err error

	// Best holds the estimates. One whose range has no estimate is merely where the
	// search stopped. Without a delay, the onset is the time to failure.
	Best model.Parameters
	// Uninspected is true of components whose visits have no counts, or who have
	// no visits. Their records show whole lives, and no delay or detection.
	Uninspected          bool
	MeanOnset, MeanDelay Range
	// Visit is the type of visit that Detection is about. OtherDetection is that
	// of the other type, and nil if the pool has only the one.
	Visit          model.RecordType
	Detection      Range
	OtherDetection *Range
	Candidates     []model.Candidate
	Checks         RenewalChecks
	// Draws hold the other type's detection as PMDetection.
	Draws []model.Parameters

	// Effects are those of the covariates. With any, Best, MeanOnset, Draws and Survival
	// are for a part with the mean of each number and the reference of each category.
	Effects []Effect
	Unused  []UnusedCovariate
	// Survival is the onset's with no family assumed: the Kaplan–Meier estimate for
	// uninspected parts, else Turnbull's.
	Survival []model.SurvivalPoint
}

// RenewalMember is one part's share of a [RenewalFit].
type RenewalMember struct {
	// Index is the place of its history among those that were given.
	Index int
	// Apart is true if it was to be pooled, but the records rejected that.
	Apart         bool
	LogLikelihood float64
	FailureBins   []model.FailureBin
	// Present is the cycle of the part that is in service when the window closes.
	Present model.Cycle
	Life    Life
	// OnsetFactor is what its covariates multiply the scale of the fit's onset by.
	// OnsetFactorDraws go with the fit's Draws, and are nil if there are no effects.
	OnsetFactor      float64
	OnsetFactorDraws []float64
	// Missing names the covariates that it has no value of.
	Missing []string

	reliability func(further float64) float64
}

// The reasons that a pool of parts has no fit.
var (
	ErrNoRenewals = errors.New("estimate: no part has failed or been found worn")
	ErrNoResults  = errors.New("estimate: no test has its result recorded")
	// ErrMissingCovariate is that of one part, which is left out of its pool.
	ErrMissingCovariate = errors.New("estimate: the part has no value of a covariate")
)

// Component fits the onset, the delay and the detection of parts that are renewed
// when they fail or are found worn. Each history is a member of exactly one of the
// fits that it returns.
//
// A cycle with clear visits at t₁…tₙ that ends at age t contributes
//
//	Σ (1−q)^(visits after gap j) ∫ f(u)·K(t−u) du, over each gap j
//
// where f is the onset's density and K the delay's density for a failure, q times
// its survival for a finding, and its survival for a censored cycle, which
// also adds the onset's survival at t. This is Choi's 3.39 to 3.42 (1997),
// extended to imperfect inspection.
//
// The failure types of uninspected parts are competing risks, if they differ in how they go with age.
//
// A part that is older than its records is conditioned on having reached its age when
// they begin. A part of unknown age is taken to be one picked at a random time from a long
// line of its kind. The cycles before each history's window are left out, unless
// some part of the pool has never been renewed: then they must all count, or the
// pool would hold only those first cycles that happened to be long. A type of
// visit that never has a count is taken to renew nothing.
func Component(histories []*model.History, options RenewalOptions) []RenewalFit {
	return fitParts(histories, worn, &options)
}

// Hidden fits the lifetime and the detection of parts whose failure shows only at a
// test. It is [Component] with a delay that never ends, so each life is known only
// to lie between two tests. A failure record is one that a real demand revealed.
func Hidden(histories []*model.History, options RenewalOptions) []RenewalFit {
	return fitParts(histories, unseen, &options)
}

// ending says what follows the onset.
type ending int

const (
	worn   ending = iota // a delay, then a failure
	unseen               // nothing, until it is found
	sudden               // the failure itself
)

func fitParts(histories []*model.History, how ending, options *RenewalOptions) []RenewalFit {
	return fitPools(histories, options.Pool, func(group []int) (pool[RenewalFit], []RenewalFit) {
		covariates, unused, group, incomplete := completeCases(options.Covariates, group)
		p := newPartPool(histories, group, how, options, covariates...)
		p.unused = append(unused, p.unused...)
		return p, incomplete
	})
}

func (p *partPool) fit(apart bool) RenewalFit {
	fit := RenewalFit{Members: make([]RenewalMember, len(p.parts)), Visit: p.visit, Uninspected: p.ending == sudden, Unused: p.unused}
	for i, m := range p.parts {
		fit.Members[i] = RenewalMember{Index: m.index, Apart: apart, Present: m.present}
	}
	defer slices.SortFunc(fit.Members, func(a, b RenewalMember) int { return a.Index - b.Index })
	if p.ending == unseen && len(p.counted) == 0 {
		fit.Err = ErrNoResults
		return fit
	}
	if p.life == 0 {
		fit.Err = ErrNoRenewals
		return fit
	}
	tried := fitCandidates(p, p.forms(), p.flexibleFit(), p.refit)
	ranked := byAIC(tried)
	if len(ranked) == 0 {
		fit.Err = ErrNoLikelihood
		return fit
	}
	chosen := ranked[0]
	if p.ending != sudden {
		p.explore(chosen)
	}
	refined := *chosen
	refined.max = new(objective(p, chosen.form, exact)).Maximise(chosen.max.X, 1e-4)
	chosen.logLikelihood = refined.max.F
	best := refined.values(p)
	fit.Best, fit.Candidates = p.parameters(best), describe(p, tried, chosen, 0)

	for i := range p.parts {
		fit.Members[i].LogLikelihood = p.some([]int{i}).logLikelihood(exact, &best)
	}
	risks := p.fitRisks(&best)
	if risks != nil {
		fit.Best.Competing = risks.best
	}
	p.check(&fit, &best, chosen)
	p.intervals(&fit, ranked, best)
	draws := p.draw(&fit, ranked)
	if risks != nil {
		risks.describe(&fit)
	}
	p.foresee(&fit, draws)
	fit.Survival = p.survival(&best)
	return fit
}
