package alert

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// assetAlert fills in what every alert about an asset has.
func assetAlert(kind model.AlertKind, r *model.Recommendation, now *stance) model.Alert {
	a := model.Alert{
		Kind: kind, Plant: new(r.Plant), Asset: new(r.Asset), Component: new(r.Component), NewIntervalDays: now.Best.Value,
		RecommendedIntervalDays: r.RecommendedIntervalDays, ExpectedSavingPerYear: r.ExpectedSavingPerYear,
	}
	if r.Task != "" {
		a.Task = new(r.Task)
	}
	return a
}

func firstAdvice(r *model.Recommendation, now *stance) model.Alert {
	a := assetAlert(model.AlertFirstAdvice, r, now)
	a.Reason = "There is now advice for it. " + r.Reason
	return a
}

func intervalMoved(r *model.Recommendation, was, now *stance, changes []change) model.Alert {
	a := assetAlert(model.AlertIntervalMoved, r, now)
	a.PreviousIntervalDays = was.Best.Value
	var why []string
	for _, c := range changes {
		if why = append(why, c.words); !slices.Contains(a.Causes, c.cause) {
			a.Causes = append(a.Causes, c.cause)
		}
	}
	var move string
	switch {
	case was.Best.Value == nil:
		move = "Inspection did not seem to pay, but now the best interval is " + say.Days(now.days())
	case now.Best.Value == nil:
		move = "The best interval was " + say.Days(was.days()) + ", but now inspection does not seem to pay"
	default:
		move = "The best interval has moved from " + say.Days(was.days()) + " to " + say.Days(now.days())
	}
	a.Reason = fmt.Sprintf("%s: %s. %s", move, strings.Join(why, "; "), r.Reason)
	return a
}

func wentFrom(what string, from, to float64, unit string) string {
	verb := "rose"
	if to < from {
		verb = "fell"
	}
	return fmt.Sprintf("%s %s from %s to %s%s", what, verb, say.Round(from), say.Round(to), unit)
}

// tally adds up a run for its summary.
type tally struct {
	actions map[model.Action]int
	savings map[model.Objective]float64
	// dearer counts the changes that cost more, as one to meet an availability target may.
	dearer int
	// replacements counts the parts to replace at a set age, and byReplacing is what that saves.
	replacements int
	byReplacing  map[model.Objective]float64
}

func (t *tally) add(r *model.Recommendation) {
	if t.actions == nil {
		t.actions, t.savings, t.byReplacing = map[model.Action]int{}, map[model.Objective]float64{}, map[model.Objective]float64{}
	}
	t.actions[r.Action]++
	switch saving := r.ExpectedSavingPerYear; {
	case saving == nil:
	case *saving < 0:
		t.dearer++
	default:
		t.savings[r.Objective] += *saving
	}
}

func (t *tally) addReplacement(r *model.Recommendation) {
	if r.ChangesReplacement() {
		t.replacements++
		t.byReplacing[r.Objective] += *r.ReplacementSavingPerYear
	}
}

// summary stands for all the alerts of a first run, which come most pressing first.
func (t *tally) summary(alerts []model.Alert) model.Alert {
	const named = 5
	var text strings.Builder
	fmt.Fprintf(&text, "Intervals to shorten: %d. To lengthen: %d. To keep: %d. Without advice: %d.",
		t.actions[model.Shorten], t.actions[model.Lengthen], t.actions[model.Keep], t.actions[model.NoAdvice])
	var savings, largest, quiet []string
	for _, objective := range []model.Objective{model.Cost, model.Downtime} {
		if t.savings[objective] > 0 {
			savings = append(savings, say.Amount(t.savings[objective], objective))
		}
	}
	for _, a := range alerts {
		switch {
		case a.Kind == model.AlertFeedQuiet:
			quiet = append(quiet, *a.Plant)
		case len(largest) < named && a.RecommendedIntervalDays != nil:
			largest = append(largest, subjectOf(&a)+" every "+say.Days(*a.RecommendedIntervalDays))
		}
	}
	if savings != nil {
		fmt.Fprintf(&text, " The changes should save about %s a year. Start with: %s.", strings.Join(savings, " and "), strings.Join(largest, "; "))
	}
	if t.replacements > 0 {
		var amounts []string
		for _, objective := range slices.Sorted(maps.Keys(t.byReplacing)) {
			amounts = append(amounts, say.Amount(t.byReplacing[objective], objective))
		}
		fmt.Fprintf(&text, " Parts to replace at a set age: %d, saving about %s a year.", t.replacements, strings.Join(amounts, " and "))
	}
	if t.dearer > 0 {
		fmt.Fprintf(&text, " Changes that cost more, to meet an availability target: %d.", t.dearer)
	}
	if quiet != nil {
		fmt.Fprintf(&text, " There are no recent records from: %s.", strings.Join(quiet, ", "))
	}
	text.WriteString(" From now on you will hear only of what changes.")
	return model.Alert{Kind: model.AlertSummary, Reason: text.String()}
}

// subjectOf names what an alert is about, on one line.
func subjectOf(a *model.Alert) string {
	switch {
	case a.Kind == model.AlertSummary:
		return "First results"
	case a.Kind == kindTest:
		return "A test"
	case a.Kind == model.AlertRunFailed:
		return fmt.Sprintf("Run %d failed", a.RunID)
	case a.Kind == model.AlertTrialAnswered && a.Task != nil:
		return oneLine("A trial of " + *a.Task + " at plant " + *a.Plant)
	case a.Kind == model.AlertTrialAnswered:
		return oneLine("A trial at plant " + *a.Plant)
	case a.Kind == model.AlertChangeHarmful && a.Asset == nil:
		return oneLine("Changes at plant " + *a.Plant)
	case a.Asset == nil:
		return oneLine("No new records from " + *a.Plant)
	}
	name := *a.Asset
	if *a.Component != "" {
		name += " " + *a.Component
	}
	if *a.Plant != model.DefaultPlant {
		name += " (" + *a.Plant + ")"
	}
	// Every interval is an inspection's unless it says otherwise.
	if a.Task != nil && *a.Task != string(model.Inspection) {
		name += ", " + *a.Task
	}
	return oneLine(name)
}

func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

// clip shortens text to at most so many characters.
func clip(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}
