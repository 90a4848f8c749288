package alert

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// taskAlert fills in what every alert about a task has.
func taskAlert(kind model.AlertKind, r *model.TaskRow, moved model.Moved, changes []change) (a model.Alert, why string) {
	a = model.Alert{
		Kind: kind, Plant: &r.Plant, Asset: &r.Asset, Component: &r.Component, Moved: &moved,
		NewIntervalDays: r.PlanIntervalDays, RecommendedIntervalDays: r.PlanIntervalDays, ExpectedSavingPerYear: r.ExpectedSavingPerYear,
	}
	if r.Task != "" {
		a.Task = &r.Task
	}
	var words []string
	for _, c := range changes {
		words = append(words, c.words)
		if !slices.Contains(a.Causes, c.cause) {
			a.Causes = append(a.Causes, c.cause)
		}
	}
	return a, strings.Join(words, "; ")
}

func firstAdvice(r *model.TaskRow) model.Alert {
	a, _ := taskAlert(model.AlertFirstAdvice, r, model.MovedPlan, nil)
	a.Reason = "The plan now has a change for it. " + plan.Instruction(&r.PlanRow) + " " + r.Reason
	return a
}

// planMoved takes 0 for an earlier interval that is not known.
func planMoved(r *model.TaskRow, was float64, changes []change) model.Alert {
	a, why := taskAlert(model.AlertIntervalMoved, r, model.MovedPlan, changes)
	move := "The plan has moved"
	if was > 0 {
		a.PreviousIntervalDays = &was
		move += " from " + say.Days(was)
	}
	if r.PlanIntervalDays != nil {
		move += " to " + say.Days(*r.PlanIntervalDays)
	}
	a.Reason = fmt.Sprintf("%s: %s. %s %s", move, why, plan.Instruction(&r.PlanRow), r.Reason)
	return a
}

func wouldMove(r *model.TaskRow, was float64, changes []change) model.Alert {
	a, why := taskAlert(model.AlertIntervalMoved, r, model.MovedBest, changes)
	a.PreviousIntervalDays, a.NewIntervalDays = &was, r.UnbudgetedIntervalDays
	a.Reason = fmt.Sprintf("The plan stays at %s, but with more hours it would now be %s: %s.", say.Days(*r.PlanIntervalDays), say.Days(*r.UnbudgetedIntervalDays), why)
	return a
}

func bestMovedAway(r *model.TaskRow, was, now *stance, changes []change, remedy string) model.Alert {
	a, why := taskAlert(model.AlertIntervalMoved, r, model.MovedBest, changes)
	a.PreviousIntervalDays, a.NewIntervalDays = was.Best.Value, now.Best.Value
	side := "longer"
	if now.days() < *r.PlanIntervalDays {
		side = "shorter"
	}
	a.Reason = fmt.Sprintf("The plan stays at %s, but the best interval is now %s: %s. %s", say.Days(*r.PlanIntervalDays), side, why, remedy)
	return a
}

func wentFrom(what string, from, to float64, unit string) string {
	verb := "rose"
	if to < from {
		verb = "fell"
	}
	return fmt.Sprintf("%s %s from %s to %s%s", what, verb, say.Round(from), say.Round(to), unit)
}

// summary stands for all the alerts of a first run.
func summary(p *model.Plan, replacing []model.Recommendation, quiet []store.Feed) model.Alert {
	const named = 5
	totals, currency := plan.TotalByTask(p.Rows, p.Tasks), say.Currency(p.Currency)
	sentences := append([]string{plan.Headline(totals, currency), plan.Outcome(totals, currency)}, plan.Warnings(p)...)
	if totals.Breaches > 0 {
		sentences = append(sentences, fmt.Sprintf("Required intervals that are not being met: %s.", say.Count(totals.Breaches)))
	}
	if proposals := plan.Proposals(p); len(proposals) > 0 {
		sentences = append(sentences, fmt.Sprintf("There %s to make. Start here.", isOrAre(len(proposals), "decision")))
		for _, q := range proposals[:min(named, len(proposals))] {
			sentences = append(sentences, oneLine(q.Title))
		}
	}
	if len(replacing) > 0 {
		savings := map[model.Objective]float64{}
		for _, r := range replacing {
			savings[r.Objective] += *r.ReplacementSavingPerYear
		}
		var amounts []string
		for _, objective := range slices.Sorted(maps.Keys(savings)) {
			amounts = append(amounts, currency.Amount(savings[objective], objective))
		}
		sentences = append(sentences, fmt.Sprintf("Parts to replace at a set age: %d, saving about %s a year besides.", len(replacing), strings.Join(amounts, " and ")))
	}
	var plants []string
	for _, feed := range quiet {
		plants = append(plants, feed.Plant)
	}
	if plants != nil {
		sentences = append(sentences, fmt.Sprintf("There are no recent records from: %s.", strings.Join(plants, ", ")))
	}
	sentences = append(sentences, "From now on you will hear only of what changes.")
	return model.Alert{Kind: model.AlertSummary, Reason: strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")}
}

func isOrAre(n int, noun string) string {
	if n == 1 {
		return "is " + say.Plural(n, noun)
	}
	return "are " + say.Plural(n, noun)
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
