// Package trial designs a randomised trial of an inspection interval, and reads it
// as the records arrive.
//
// Assets are matched in pairs, and a seeded coin moves one of each. Within a pair,
// the share of failures that falls on the moved asset gives the ratio of their
// rates, whatever trend they share. The range of that ratio is a confidence
// sequence, so looking at it every night misleads no more than looking once.
package trial

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Candidate is an asset or a part that may be moved to the interval on trial.
type Candidate struct {
	// Its pair, arm and new interval are left to the design.
	model.TrialAsset
	// Saving is what the move is expected to save a year, and Low and High its 95% range.
	Saving, Low, High float64
}

// Unit is the candidates that must move together, such as those on one route.
type Unit []Candidate

func (u Unit) failures() (perYear float64) {
	for _, c := range u {
		perYear += c.FailuresPerYear
	}
	return perYear
}

// Question is what a trial is to find out.
type Question struct {
	Plant, Class string
	Objective    model.Objective
	IntervalDays float64
	// Units are all shortened or all lengthened by the move.
	Units      []Unit
	Dispersion float64
	Seed       int64
	// Months is 0 for as long as it takes.
	Months int
}

// Design is a trial and its assets.
type Design struct {
	model.Trial
	Assets []model.TrialAsset `json:"assets"`
}

// The lengths that a design chooses from, in months.
var lengths = []int{6, 12, 18, 24, 36}

const (
	// A trial lasts until it has a good chance of an answer, or nearly all the chance
	// that it ever will. It is too small if it cannot reach the least.
	goodChance, nearlyAll, leastChance = 0.8, 0.9, 0.5
	// fewestPairs keeps the answer from resting on the quirks of one or two assets.
	fewestPairs = 3
)

// Make designs a trial. The same question always gives the same design.
func Make(q Question) Design {
	d := Design{Trial: model.Trial{
		Plant: q.Plant, Class: q.Class, Objective: q.Objective, IntervalDays: q.IntervalDays, Seed: q.Seed,
		Dispersion: q.Dispersion, Status: model.TrialProposed, ExpectedFailureRatio: 1,
	}}
	var all, moved prospect
	coin := rand.New(rand.NewPCG(uint64(q.Seed), 0))
	for n, pair := range match(q.Units) {
		moves := coin.IntN(2)
		for i, unit := range pair {
			for _, c := range unit {
				a := c.TrialAsset
				a.Pair = n + 1
				a.Arm = model.ArmStay
				a.IntervalDays = a.IntervalBeforeDays
				all.add(c, q.IntervalDays)
				if i == moves {
					a.Arm, a.IntervalDays = model.ArmMove, q.IntervalDays
					moved.add(c, q.IntervalDays)
				}
				d.Assets = append(d.Assets, a)
			}
		}
		d.Pairs++
	}
	d.Move, d.Stay = d.names(model.ArmMove), d.names(model.ArmStay)
	if d.Pairs < fewestPairs || all.failures <= 0 {
		d.Status = model.TrialTooSmall
		d.Reason = fmt.Sprintf("Too small to tell: a trial needs %d assets or routes that can move on their own, and the class has %d.", 2*fewestPairs, len(q.Units))
		return d
	}
	d.ExpectedSavingPerYear, d.ExpectedFailureRatio = moved.saving, all.ratio(all.saving)

	pairs, options := pairsOf(d.Assets, q.Dispersion), lengths
	if q.Months > 0 {
		options = []int{q.Months}
	}
	information := func(months int) float64 {
		return informationOf(pairs, (float64(months)*month-washout(d.Assets))/model.DaysPerYear, d.ExpectedFailureRatio, q.Dispersion)
	}
	most, _ := all.value(information(slices.Max(options)))
	for _, d.Months = range options {
		d.ChanceOfAnswer, d.WorthPerYear = all.value(information(d.Months))
		if d.ChanceOfAnswer >= max(leastChance, min(goodChance, nearlyAll*most)) {
			break
		}
	}
	if d.ChanceOfAnswer < leastChance {
		d.Status, d.Reason = model.TrialTooSmall, fmt.Sprintf("Too small to tell: %s over %d months have a %s chance of an answer. %s",
			say.Plural(d.Pairs, "pair"), d.Months, say.Percent(d.ChanceOfAnswer), all.needs(d.Pairs, information(d.Months)))
		return d
	}
	d.Reason = fmt.Sprintf("Move one of each of %s to %s for %d months. There is a %s chance of an answer, and acting on it is worth about %s a year.",
		say.Plural(d.Pairs, "pair"), say.Days(q.IntervalDays), d.Months, say.Percent(d.ChanceOfAnswer), say.Amount(d.WorthPerYear, q.Objective))
	return d
}

func (d *Design) names(arm model.Arm) []string {
	names := []string{}
	for _, a := range d.Assets {
		if a.Arm == arm {
			names = append(names, a.Asset)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

const month = model.DaysPerYear / 12

// match pairs units of one interval that are expected to fail about as often. Of an
// odd number, it leaves out the one that would tell least.
func match(units []Unit) (pairs [][2]Unit) {
	units = slices.Clone(units)
	slices.SortFunc(units, func(a, b Unit) int {
		return cmp.Or(cmp.Compare(b.failures(), a.failures()), cmp.Compare(a[0].Asset, b[0].Asset), cmp.Compare(a[0].Component, b[0].Component))
	})
	units = units[:len(units)/2*2]
	slices.SortStableFunc(units, func(a, b Unit) int { return cmp.Compare(a[0].IntervalBeforeDays, b[0].IntervalBeforeDays) })
	for two := range slices.Chunk(units, 2) {
		pairs = append(pairs, [2]Unit(two))
	}
	return pairs
}

// prospect is what moving some assets is expected to do, in amounts a year. They
// share a fit, so their errors are taken to add up.
type prospect struct {
	saving, low, high float64
	// visits is what fewer visits save, and failures what today's failures cost.
	visits, failures float64
}

func (p *prospect) add(c Candidate, days float64) {
	p.saving += c.Saving
	p.low += c.Low
	p.high += c.High
	p.visits += c.InspectionPrice * model.DaysPerYear * (1/c.IntervalBeforeDays - 1/days)
	p.failures += c.FailurePrice * c.FailuresPerYear
}

// ratio is that of the failures at the new interval to today's, given the saving.
func (p prospect) ratio(saving float64) float64 {
	const least = 0.05
	return max(1-(saving-p.visits)/p.failures, least)
}

// boundary is about how many standard errors the confidence sequence reaches.
const boundary = 3

// value returns the chance of an answer, and the expected saving from acting on it,
// averaged over what the saving may truly be.
func (p prospect) value(information float64) (chance, worth float64) {
	const points = 40
	for i := range points {
		z := distuv.UnitNormal.Quantile((float64(i) + 0.5) / points)
		saving := p.saving + z/numeric.Z95*(p.high-p.saving)
		if z < 0 {
			saving = p.saving + z/numeric.Z95*(p.saving-p.low)
		}
		// The standard errors between the true ratio and that which breaks even.
		apart := math.Log(p.ratio(0)/p.ratio(saving)) * math.Sqrt(information)
		success := distuv.UnitNormal.CDF(apart - boundary)
		chance += (success + distuv.UnitNormal.CDF(-apart-boundary)) / points
		worth += saving * success / points
	}
	return chance, max(worth, 0)
}

// needs says how large a trial would do.
func (p prospect) needs(pairs int, information float64) string {
	const most = 20
	for times := 1.25; times <= most; times *= 1.25 {
		if chance, _ := p.value(times * information); chance >= leastChance {
			return fmt.Sprintf("An even chance would take about %s pairs.", say.Figures(math.Ceil(times*float64(pairs)), 2))
		}
	}
	return "No trial of a likely size would settle it."
}

// informationOf is one over the variance of the logarithm of the ratio, after so many years.
func informationOf(pairs []pair, years, ratio, dispersion float64) (information float64) {
	if years <= 0 {
		return 0
	}
	for _, p := range pairs {
		if p.moved.perYear > 0 && p.stayed.perYear > 0 {
			information += 1 / (p.mismatch + dispersion/years*(1/(ratio*p.moved.perYear)+1/p.stayed.perYear))
		}
	}
	return information
}

// washout is the days after the start that are not counted, while the old interval
// still has its effect.
func washout(assets []model.TrialAsset) (days float64) {
	for _, a := range assets {
		days = max(days, a.IntervalBeforeDays, a.IntervalDays)
	}
	return days
}
