package advise

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// doubts are what the checks of a system fit say, in a planner's words.
type doubts struct {
	checks   estimate.SystemChecks
	warnings []string
	// misfit is why the model plainly does not fit, or "".
	misfit string
	// dried is true if failures have all but stopped being recorded.
	dried bool
	// barren is true if the visits are on record as finding next to nothing, and
	// unlinked if that rests on a want of follow-up orders while failures go on.
	barren, unlinked bool
}

const (
	// A check under doubtChance is a warning. Under plainChance, and with at least
	// plainShare of the failures misplaced, it stops the advice: with enough
	// records every model is slightly wrong, and that alone is no reason.
	doubtChance, plainChance, plainShare = 0.01, 1e-4, 0.12
	// effectChance is the level of the test against "inspection does nothing".
	effectChance = 0.05
	// plainClustering is the scatter of failures past which they cannot be separate defects.
	plainClustering = 5
	// fewestVisits is the least that advice may rest on, with those of the class.
	fewestVisits = 4
)

func doubtsOf(fit *estimate.SystemFit) doubts {
	c := fit.Checks
	d := doubts{checks: c}
	warn := func(format string, args ...any) { d.warnings = append(d.warnings, fmt.Sprintf(format, args...)) }
	switch {
	case c.EarlyExcess:
		d.misfit = "Failures are commoner just after an inspection than later. Either the visits cause them, or repairs of what was found are booked as failures: record those as defects."
		warn("Failures are commoner just after an inspection than later.")
	case c.SinceVisit.Chance < doubtChance:
		warn("Failures do not follow the fitted pattern by time since inspection: %s are out of place (chance %s).", say.Percent(c.SinceVisit.Misplaced), chanceOf(c.SinceVisit.Chance))
		if c.SinceVisit.Chance < plainChance && c.SinceVisit.Misplaced > plainShare {
			d.misfit = "The failures do not follow any delay-time pattern. Check that they are dated when they happened, and that planned work is not counted as failures."
		}
	}
	switch {
	case c.Clustering > 1:
		warn("Failures come in clusters, varying %s times as much as chance explains; the ranges are widened to match. One breakdown may have several orders.", say.Figures(c.Clustering, 2))
		if c.Clustering > plainClustering && d.misfit == "" {
			d.misfit = "Failures come in bursts, so they are not separate defects. Keep one failure record for each breakdown, and mark its other orders ignore."
		}
	case c.Dispersion > 1:
		warn("Findings vary more from one inspection to the next than chance explains; the ranges are widened to match.")
	}
	switch {
	case c.Failures == 0:
		warn("No failure is on record, so nothing shows how long a defect can be left.")
	case c.EffectChance > effectChance:
		warn("The records do not show that failures are rarer after an inspection (likelihood ratio %.2f).", c.EffectRatio)
	}
	if c.Counted == 0 {
		warn("No inspection has a count of findings, so the estimates rest on failure times alone.")
	}
	if c.Failures > 0 {
		const noMaximum = "The likelihood has no maximum: the records do not pin down the %s."
		switch {
		case math.IsNaN(fit.MeanDelay.Estimate):
			warn(noMaximum, "delay")
		case math.IsNaN(fit.Detection.Estimate):
			warn(noMaximum, "detection")
		case math.IsNaN(fit.Members[0].ArrivalRate.Estimate):
			warn(noMaximum, "defect rate")
		}
	}
	if driedUp(c.RecentFailures, c.RecentExpected, c.Clustering) {
		d.dried = true
		warn("Only %.0f failures are recorded lately, where %.0f were to be expected.", c.RecentFailures, c.RecentExpected)
	}
	if o := fit.Opinions; o != nil {
		warn("The advice also uses %d engineers' answers, multiplied by %s to match the failures; with them the mean delay is about %s.", o.Answers, say.Figures(o.Stretch, 2), say.Days(o.MeanDelay))
	}
	return d
}

// doubtVisitDays stops the advice if failures crowd into the day before visits.
// That is where findings fall when they are booked as failures with only a date,
// and they make inspection look useless.
func (d *doubts) doubtVisitDays(members []estimate.SystemMember, subjects []*Subject) {
	// The sharpest delay law puts about five times the mean rate just before a visit.
	const sharpest, share, fewest = 5, 0.25, 8
	var failures, crowded, byChance float64
	for _, m := range members {
		h := &subjects[m.Index].history
		next, visits, own := math.Inf(1), 0.0, float64(h.Count(model.Failure))
		for _, e := range slices.Backward(h.Events) {
			if e.Type.IsVisit() {
				next, visits = e.At, visits+1
			} else if e.Type == model.Failure && next-e.At < h.Duty {
				crowded++
			}
		}
		if own > 0 && h.Span > 0 {
			failures, byChance = failures+own, byChance+own*visits*h.Duty/h.Span
		}
	}
	// No law accounts for most of them, unless visits come every few days.
	explained := min(sharpest*byChance, max(2*byChance, failures/2))
	if crowded >= fewest && crowded > share*failures && crowded > explained+2*math.Sqrt(explained) {
		d.warnings = append(d.warnings, fmt.Sprintf("%s of the failures fall on the day of a visit, where chance would put %s.", say.Percent(crowded/failures), say.Percent(byChance/failures)))
		d.misfit = "Failures crowd on the days of visits. If they are repairs of what was found, record those as defects; if the visits were made because of them, mark those visits ignore."
	}
}

// doubtCounts looks for counts of findings that come of how the plant books its
// work, and not of what its visits find.
func (d *doubts) doubtCounts(members []estimate.SystemMember, subjects []*Subject) {
	const (
		barren = 0.1 // findings for each failure
		plenty = 5   // events that chance would not leave out
	)
	var failures, found, counted, implied, zeros, blanks float64
	for _, m := range members {
		s := subjects[m.Index]
		for i, e := range s.history.Events {
			switch {
			case e.Type == model.Failure:
				failures++
			case !e.Type.IsVisit() || i == 0:
			case e.Found == model.NotRecorded:
				blanks++
			default:
				found, counted = found+float64(e.Found), counted+1
				if e.Found == 0 {
					zeros++
				}
				if s.impliedCounts {
					implied++
				}
			}
		}
	}
	if counted == 0 {
		return
	}
	d.barren = found <= barren*failures
	d.unlinked = d.barren && failures >= plenty && implied > counted/2
	if expected := counted * math.Exp(-found/counted); zeros == 0 && expected >= plenty && blanks >= expected/2 && d.misfit == "" {
		d.misfit = "Only visits that found something have a count, which overstates the defects. Write 0 in defects_found where a visit found nothing."
	}
}

// driedUp reports whether far fewer failures were seen lately than were expected.
func driedUp(seen, expected, clustering float64) bool {
	// The expectation is itself an estimate, from three times the exposure.
	const spread = 4.0 / 3
	return seen < expected/4 && expected-seen > 3.5*math.Sqrt(spread*clustering*expected)
}

const (
	noFailuresLogged = "The plant's records hold no failure at all. Check that the export and the rules include breakdowns."
	driedReason      = "Failures have all but stopped being recorded. If a code fell out of use, add a rule for the new one; if the asset really improved, set from to the date it did."
)

// objection is the reason that a subject can have no advice at any price, or "".
func (p *systemPool) objection(s *Subject) string {
	visits := s.history.Count(model.Inspection) + s.history.Count(model.PM)
	switch {
	case p.misfit != "":
		return p.misfit
	case !s.history.FailuresLogged:
		return noFailuresLogged
	case visits < fewestVisits && p.Checks.Visits < 3*fewestVisits:
		return fmt.Sprintf("Only %d inspections are on record. Wait for at least %d, and record what each finds.", visits, fewestVisits)
	}
	return ""
}

// lapse says that the visits have stopped although other records go on, so that
// the current interval is no longer kept to, or is "".
func (s *Subject) lapse() string {
	const intervals, fewestDays = 3, 180
	h := &s.history
	kind, since := h.Advised(), h.Span
	for _, e := range h.Events {
		if e.Type == kind {
			since = h.Span - e.At
		}
	}
	current := s.currentInterval()
	if since /= h.Duty; current == 0 || since <= max(fewestDays, intervals*current) {
		return ""
	}
	return fmt.Sprintf("Its records of type %s have stopped while others go on, so there is no current interval to advise on. "+
		"If the visits are now booked under another code, add a rule for it; if they really stopped, set until to that date for advice on taking them up again.", kind)
}

// objectionTo is the reason that the decision just made cannot stand, or "".
func (d doubts) objectionTo(r *model.Recommendation) string {
	blind := d.checks.Counted == 0 && d.checks.EffectChance > effectChance
	switch {
	case r.Action == model.Lengthen && d.dried:
		return driedReason
	case r.Action != model.Shorten && d.unlinked:
		return "Next to no follow-up order is on record for its visits: either they find nothing, or what they find is not booked as a defect. Record the number of defects that each finds, 0 included."
	case blind && (r.Action == model.Keep || d.checks.Clustering > 1):
		return "The records cannot tell what inspections achieve: no findings are recorded, and failures are not clearly rarer after one. Record the number of defects that each inspection finds."
	}
	return ""
}

// caveat is what a planner must know before making the change just advised, or "".
func (d doubts) caveat(r *model.Recommendation) string {
	const bigStep = 4
	switch {
	case r.Action == model.Lengthen && d.barren:
		return " This rests on the visits finding next to nothing: check first that what they put right is really recorded."
	case d.checks.Counted > 0:
	case r.Action == model.Lengthen:
		return " This rests on failure times alone: record what each inspection finds, and watch the failures."
	case r.Action == model.Shorten && *r.RecommendedIntervalDays*bigStep < *r.CurrentIntervalDays:
		return " So big a step rests on the lull in failures after a visit, which time out of service would also cause: try it on a few assets first, and record what each inspection finds."
	}
	return ""
}

func memberWarnings(m *estimate.SystemMember, h *model.History) []string {
	var warnings []string
	if m.Apart {
		warnings = append(warnings, "It is fitted alone, since the records show that it and its class do not all share one delay and detection.")
	}
	if c := m.Change; c != nil {
		when := "over the window"
		if c.Pattern == model.Step {
			window := h.Closes.Sub(h.Opens)
			when = "around " + h.Opens.Add(time.Duration(float64(window)*c.StepAt/h.Span)).Format(time.DateOnly)
		}
		warnings = append(warnings, fmt.Sprintf("The defect rate changed by a factor of %s %s; the advice uses today's rate.", say.Figures(c.Factor, 2), when))
	}
	return warnings
}

func chanceOf(chance float64) string {
	if chance < 0.001 {
		return "under 0.001"
	}
	return say.Figures(chance, 2)
}
