package advise

import (
	"errors"
	"fmt"
	"math"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// partDoubts are what the checks of a component or hidden fit say, in a planner's words.
type partDoubts struct {
	warnings []string
	// misfit is why the model plainly does not fit, or "".
	misfit string
	// dried is true if failures have all but stopped being recorded.
	dried bool
}

func partDoubtsOf(fit *estimate.RenewalFit, settings *config.Analysis) (d partDoubts) {
	if fit.Err != nil {
		return d
	}
	c := &fit.Checks
	warn := func(format string, args ...any) { d.warnings = append(d.warnings, fmt.Sprintf(format, args...)) }
	match := func(m estimate.Match, what, misfit string) {
		if m.Chance < doubtChance {
			warn("%s: %s are out of place (chance %s).", what, say.Percent(m.Misplaced), chanceOf(m.Chance))
		}
		if m.Chance < plainChance && m.Misplaced > plainShare {
			d.misfit = misfit
		}
	}
	match(c.ByAge, "Parts do not wear out in the fitted pattern by age",
		"The parts' lives do not follow the fitted law. Check that every replacement is on record and that the class holds one kind of part, or set onset: auto.")
	match(c.SinceVisit, "Failures do not follow the fitted pattern by time since inspection",
		"The failures do not follow any delay-time pattern. Check that they are dated when they happened, and that repairs of what was found are recorded as defects.")
	if c.EarlyExcess {
		warn("Failures are commoner just after an inspection than later.")
		d.misfit = "Failures are commoner just after an inspection that found nothing than later. Either the visits cause them, or what they found is booked as a failure: record that as a defect, or as a count of 1."
	}
	if excess := c.Repeats - c.RepeatsExpected; excess > 1+3.3*math.Sqrt(c.RepeatsExpected) {
		warn("%.0f failures come within three days of a failure or a finding, where about %.0f were to be expected. One breakdown may have several orders.", c.Repeats, c.RepeatsExpected)
		if excess > plainShare*float64(c.Failures+c.Findings) {
			d.misfit = "Failures come in bursts, so they are not those of separate parts. Keep one failure record for each breakdown, and mark its other orders ignore."
		}
	}
	if uncounted := c.Visits - c.Counted; uncounted > 0 {
		warn("%d of %d inspections have no count, so the part's age after each is taken as unknown.", uncounted, c.Visits)
		if c.Clear == 0 {
			d.misfit = "Only inspections that found something have a count. Record 0 for those that find nothing: an empty count is not read as zero."
		}
	}
	if settings.Model == model.Component && !fit.Uninspected {
		switch {
		case c.Failures == 0:
			warn("No failure is on record, so nothing shows how long a defect can be left.")
		case c.Findings == 0:
			warn("No inspection has found a defect, so nothing shows that failures give any warning.")
		case c.EffectChance > effectChance:
			warn("The records do not show that what inspections find would have failed (likelihood ratio %.2f).", c.EffectRatio)
		}
		if c.Failures > 0 && math.IsNaN(fit.MeanDelay.Estimate) {
			warn("The likelihood has no maximum: the records do not pin down the delay.")
		}
	}
	if q := fit.Detection; settings.Model == model.Hidden && len(settings.Prior.Detection) == 0 && q.High > 0.9 && !(q.Low > 0.6) {
		warn("The records cannot tell a long life from a shorter one whose failure the tests often miss, and the advice allows for both. If you know the share of failures that a test shows, set detection or prior.detection.")
	}
	if math.IsNaN(fit.MeanOnset.Estimate) {
		warn("The likelihood has no maximum: the records do not pin down how long a part lasts.")
	}
	if d.dried = driedUp(c.RecentFailures, c.RecentExpected, 1); d.dried {
		warn("Only %.0f failures are recorded lately, where %.0f were to be expected.", c.RecentFailures, c.RecentExpected)
	}
	return d
}

func (t *part) ownWarnings(m *estimate.RenewalMember) (warnings []string) {
	if m.Apart {
		warnings = append(warnings, "It is fitted alone, since the records show that the parts of its class do not all last alike.")
	}
	if !t.present.Known {
		warnings = append(warnings, "The age of the part in service is unknown. Add an installed or replacement record, and a count to each inspection since.")
	}
	if t.pool.Uninspected && t.visits() > 0 {
		warnings = append(warnings, "Its inspections have no counts, and are taken to renew nothing. If parts were replaced for being found worn, they last less long than this fit says.")
	}
	if t.pmsBeside() > 0 && t.pool.OtherDetection == nil && t.pool.Visit == model.Inspection {
		warnings = append(warnings, "Its PMs have no counts, and are taken to renew nothing.")
	}
	return warnings
}

// visits counts those before the part's window too.
func (t *part) visits() int {
	earlier := model.History{Events: t.history.Earlier}
	return t.Recommendation.Inspections + earlier.Count(model.Inspection) + earlier.Count(model.PM)
}

const noCounts = "No inspection has a count of findings, so nothing shows when a part was found worn and renewed. Record 0 or 1 for each."

// unfitReason says why the part's pool has no fit.
func (t *part) unfitReason() string {
	hidden, visited := t.settings.Model == model.Hidden, t.visits() > 0
	switch err := t.pool.Err; {
	case errors.Is(err, estimate.ErrNoResults) && visited:
		return "No test has its result recorded. Give each a count: 0 if the part worked, 1 if it was found failed."
	case errors.Is(err, estimate.ErrNoResults):
		return "No test is on record. Record each as an inspection, with a count of 0 if the part worked and 1 if it was found failed."
	case !errors.Is(err, estimate.ErrNoRenewals):
		return "No model could be fitted to these records. Check their dates and types."
	case hidden:
		return "No test has yet found a failure, so the records cannot tell how long a part lasts. Keep testing, and give like parts one class."
	case t.pool.Uninspected && visited:
		return noCounts
	}
	return "No part has yet been followed until it failed or was found worn, so the records cannot tell how long one lasts. Record each renewal, and give like parts one class."
}

// objection is the reason that the part can have no advice at any price, or "".
func (t *part) objection() string {
	if reason := t.outOfService(); reason != "" {
		return reason
	}
	return t.pool.misfit
}

// objectionToInterval is the reason that nothing can be said of its interval, or "".
func (t *part) objectionToInterval() string {
	p, r := t.pool, &t.Recommendation
	switch {
	case t.visits() == 0:
		return "No inspection or PM is on record, so there is no interval to advise on."
	case p.Uninspected || p.OtherDetection == nil && t.history.Advised() != p.Visit:
		return noCounts
	case t.settings.Model == model.Component && !t.history.FailuresLogged:
		return noFailuresLogged
	case r.CurrentIntervalDays == nil:
		return "Only one inspection is on record. Wait for a few more, and record what each finds."
	case p.Checks.Counted < fewestVisits || t.visits() < fewestVisits && p.Checks.Counted < 3*fewestVisits:
		return fmt.Sprintf("Only %d inspections with a count are on record. Wait for at least %d, and record what each finds.", min(t.visits(), p.Checks.Counted), fewestVisits)
	}
	return t.lapse()
}
