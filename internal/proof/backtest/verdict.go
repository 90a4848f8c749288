package backtest

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

const (
	// supportLevel is the p-value under which the model is taken to beat the rival.
	supportLevel = 0.025
	// contradictionLevel is the p-value under which the records reject the model.
	// It is strict, since every class is tested again each night.
	contradictionLevel = 0.002
	// materialMiss is the factor by which the count must also be out. In a large
	// class a miss of a few percent is significant, and changes no advice.
	materialMiss = 1.25
	// fewestFailures are needed before their times are judged at all.
	fewestFailures = 5
)

// pValue is the chance that the failures' times would favour the model as much, if
// visits did nothing.
func (r Result) pValue() float64 { return distuv.UnitNormal.Survival(r.timing.overRival.z()) }

func (r Result) beatsRival() bool {
	return r.failures.seen >= fewestFailures && r.timing.gain > 0 && r.pValue() < supportLevel
}

// losesToRival reports whether a steady rate did better, by more than bad luck explains.
func (r Result) losesToRival() bool {
	short := r.timing.overModel
	short.variance += r.timing.doubt
	return r.failures.seen >= fewestFailures && r.timing.gain < 0 && distuv.UnitNormal.CDF(short.z()) < contradictionLevel
}

func (r Result) missesCount() bool {
	f := r.failures
	return r.cutoffs > 0 && f.PValue(f.seen) < contradictionLevel && r.materiallyOut()
}

func (r Result) materiallyOut() bool {
	return math.Abs(math.Log(float64(r.failures.seen)/r.failures.Mean)) > math.Log(materialMiss)
}

func (r Result) missesCost() bool {
	return r.cost.known() && r.failures.seen >= fewestFailures && r.cost.pValue() < contradictionLevel && math.Abs(math.Log(r.cost.seen/r.cost.mean)) > math.Log(materialMiss)
}

// Miss is the log of the factor by which a contradicted count or cost was out, or 0.
// The advice takes next year's to be as uncertain as that.
func (r Result) Miss() float64 {
	switch {
	case r.missesCount():
		return math.Abs(math.Log((float64(r.failures.seen) + 0.5) / (r.failures.Mean + 0.5)))
	case r.missesCost():
		return math.Abs(math.Log(r.cost.seen / r.cost.mean))
	}
	return 0
}

func (r Result) verdict() (model.BacktestVerdict, string) {
	count := fmt.Sprintf("%s came where %s were expected", say.Plural(r.failures.seen, "failure"), say.Grouped(say.Round(r.failures.Mean)))
	rival, when := "a steady rate", "when they fell between visits"
	if r.kind == model.Hidden {
		rival, when = "an equal chance at every test", "which tests would find them"
	}
	switch {
	case r.cutoffs == 0:
		return model.Unclear, "The earlier records were too few to fit, so nothing could be predicted."
	case r.losesToRival():
		return model.Contradicted, fmt.Sprintf("%s, and %s did better than the model at saying %s.", count, rival, when)
	case r.missesCount() && r.beatsRival():
		return model.Contradicted, fmt.Sprintf("%s, which is far outside the prediction interval, though the model beat %s at saying %s.", count, rival, when)
	case r.missesCount():
		return model.Contradicted, count + ", which is far outside the prediction interval."
	case r.missesCost():
		return model.Contradicted, fmt.Sprintf("%s, but they cost %s times what was expected, which is far outside the prediction interval.", count, say.Figures(r.cost.seen/r.cost.mean, 2))
	}
	if low, high := r.failures.Range(); float64(r.failures.seen) < low || float64(r.failures.seen) > high {
		count += ", which is outside the prediction interval"
		if r.materiallyOut() {
			return model.Unclear, count + ", though not so far that chance is ruled out."
		}
	}
	switch {
	case r.beatsRival():
		return model.Supported, fmt.Sprintf("%s, and the model beat %s at saying %s.", count, rival, when)
	case r.failures.seen < fewestFailures:
		return model.Unclear, count + ": too few to tell whether visits prevent them."
	}
	return model.Unclear, fmt.Sprintf("%s, and the model did not clearly beat %s at saying %s.", count, rival, when)
}

// Row reports the result. The caller names the class and the first cut-off.
func (r Result) Row() model.Backtest {
	row := model.Backtest{Model: r.kind, Assets: r.assets, Cutoffs: r.cutoffs, FailuresSeen: r.failures.seen}
	row.Verdict, row.Reason = r.verdict()
	if r.cutoffs == 0 {
		return row
	}
	row.FailuresExpected, row.FailuresLow, row.FailuresHigh = r.failures.columns()
	row.FailuresRival = nullable.Finite(r.rival)
	row.LogScoreGain = nullable.Finite(r.timing.gain)
	row.PValue = nullable.Finite(r.pValue())
	if c := r.cost; c.known() {
		row.CostSeen = &c.seen
		row.CostExpected = &c.mean
		row.CostLow = new(c.distribution().Quantile(0.025))
		row.CostHigh = new(c.distribution().Quantile(0.975))
	}
	if r.counted {
		row.FindingsSeen = &r.found.seen
		row.FindingsExpected, row.FindingsLow, row.FindingsHigh = r.found.columns()
	}
	return row
}

func (t tally) columns() (mean, low, high *float64) {
	if !numeric.Finite(t.Mean + t.Variance) {
		return nil, nil, nil
	}
	from, to := t.Range()
	return &t.Mean, &from, &to
}

// The codes of the two ways in which a model is contradicted.
const (
	CodeCount  = "backtest_count"
	CodeTiming = "backtest_timing"
)

// Diagnostic returns what a contradicted result means for the class's advice, and
// false for any other. If visits did not do what the model said, no more of them
// may be advised; a wrong count or cost widens the draws by its [Result.Miss].
func (r Result) Diagnostic() (model.Diagnostic, bool) {
	verdict, reason := r.verdict()
	d := model.Diagnostic{
		Code: CodeCount, Severity: model.SeverityWarning,
		Message: "Fitted to this class's earlier records, the model did not predict its later ones: " + reason,
		Remedy:  "Look for a change in the equipment, its use or the way work is recorded, and leave out the records before it (the setting from).",
	}
	if r.losesToRival() {
		d.Code = CodeTiming
		d.Severity = model.SeverityBlocks
		d.Blocks = []model.Action{model.Shorten}
		d.Remedy = "Check what the visits cover and how failures are dated, or test a shorter interval with 'delaytime trial'."
	}
	return d, verdict == model.Contradicted
}
