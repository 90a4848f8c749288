// Package diagnose holds the checks that stand between a fit and advice. Each is
// one file, which registers it, and runs for every model but those that it names.
// A check gives a code, figures and the actions that it blocks. The words for
// them are in package explain.
//
// # Adding a check
//
// This one would stop an asset with few failures from being lengthened:
//
//	const FewFailures Code = "few_failures"
//
//	func init() {
//		onAsset.add(scarcity, func(a *Asset) Finding {
//			n := a.History.Count(model.Failure)
//			return when(n < 3, Finding{Code: FewFailures, Seen: float64(n), Blocks: longer})
//		}, model.Hidden) // the models that opt out
//	}
//
// Its words are one entry in explain/findings.go, and a test fails without them.
// onPool checks a fit that assets share, onTask one task, and onPrices the costs. The rank, here
// scarcity, decides which of several blocks becomes the reason. A threshold goes in
// thresholds.go with its reason, and a case on either side in its test. A fault of
// bookkeeping gets a row in TestBookkeepingFaults, which takes it through every
// model and the what-if.
package diagnose

import (
	"cmp"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// Code names what a check found. Codes are public, in the diagnostics view.
type Code string

// Finding is what one check found.
type Finding struct {
	Code Code
	// Blocks lists the actions that may not be advised.
	Blocks []model.Action
	// Unsound is true if the fit cannot be trusted to compare policies either.
	Unsound bool
	// Note is true if it is no fault, and the advice has allowed for it.
	Note bool
	// These are its figures. Its sentence says what each one means.
	Seen, Expected, Share, Ratio, PValue, Days, OtherDays float64
	Name, Detail                                          string

	rank rank
}

// All are the actions that can be blocked.
var All = []model.Action{model.Shorten, model.Lengthen, model.Keep}

// refuseIf makes the finding rule out all advice, if the fault is a grave one.
func (f Finding) refuseIf(grave bool) Finding {
	if grave {
		f.Blocks, f.Unsound = All, true
	}
	return f
}

// when returns the finding if its condition holds, and otherwise none.
func when(holds bool, f Finding) Finding {
	if holds {
		return f
	}
	return Finding{}
}

// rank orders the findings. The first that blocks the advice is given as its
// reason, so a cause comes before its symptoms.
type rank int

const (
	status rank = iota
	bookkeeping
	pattern
	misfit
	scarcity
	remark
	pricing
)

// checks are all those that look at one kind of input.
type checks[In any] []func(model.Kind, *In) Finding

var (
	onPool   checks[Pool]
	onAsset  checks[Asset]
	onPrices checks[Prices]
	onTask   checks[Task]
)

// add registers a check, for every model but those named.
func (c *checks[In]) add(r rank, check func(*In) Finding, except ...model.Kind) {
	*c = append(*c, func(kind model.Kind, in *In) (f Finding) {
		if !slices.Contains(except, kind) {
			f = check(in)
		}
		f.rank = r
		return f
	})
}

func (c checks[In]) run(kind model.Kind, in *In, findings []Finding) []Finding {
	for _, check := range c {
		if f := check(kind, in); f.Code != "" {
			findings = append(findings, f)
		}
	}
	slices.SortStableFunc(findings, func(a, b Finding) int { return cmp.Compare(a.rank, b.rank) })
	return findings
}

// Check runs the checks of a pool that has a fit. It comes before its assets'.
func (p *Pool) Check() {
	if p.Err == nil {
		p.count()
		p.findings = onPool.run(p.Settings.Model, p, nil)
	}
}

// Check returns the findings on an asset and on its pool.
func (a *Asset) Check() []Finding {
	return onAsset.run(a.Settings.Model, a, slices.Clone(a.Pool.findings))
}

// Check returns the findings on the prices, which what-if asks for afresh.
func (p *Prices) Check() []Finding { return onPrices.run(p.Model, p, nil) }
