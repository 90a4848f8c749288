package plan

import (
	"fmt"
	"math"
	"strings"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Yearly writes a yearly number of hours, inspections or failures.
func Yearly(count float64) string { return say.Grouped(say.Round(count)) }

// yearly writes an amount a year, and says so of hours down.
func yearly(currency say.Currency, amount float64, objective model.Objective) string {
	text := currency.Amount(amount, objective)
	if objective == model.Downtime {
		text += " of downtime"
	}
	return text
}

func (m *Made) yearly(amount float64, objective model.Objective) string {
	return yearly(say.Currency(m.Currency), amount, objective)
}

// Headline is the answer in one sentence: what the rows behind some totals save, and in what hours.
func Headline(t Totals, currency say.Currency) string {
	switch {
	case t.Changes == 0 && t.Amounts == nil:
		return "The plan changes no interval, since no asset has advice on one."
	case t.Changes == 0:
		return "The plan changes no interval."
	case t.Amounts == nil:
		return "The plan only meets the required intervals and routes, since no asset has advice on its interval."
	}
	var effects []string
	for _, a := range t.Amounts {
		verb := "saves"
		if a.Saving() < 0 {
			verb = "adds"
		}
		effects = append(effects, verb+" about "+yearly(currency, math.Abs(a.Saving()), a.Objective))
	}
	return fmt.Sprintf("The plan %s a year, in %s hours of inspection against today's %s.", strings.Join(effects, " and "), Yearly(t.Hours.Plan), Yearly(t.Hours.Now))
}

// Warnings says which budgets cannot be met and what would do, and what forces a plan that loses.
func Warnings(p *model.Plan) (sentences []string) {
	for _, b := range p.Budgets {
		if b.Met {
			continue
		}
		whose := "The budget"
		if b.Crew != "" {
			whose = fmt.Sprintf("The budget of crew %s", b.Crew)
		}
		sentences = append(sentences, fmt.Sprintf("%s, %s hours a year, cannot be met. The least that will do is %s, with what is required and decided, and the plan takes that.",
			whose, Yearly(*b.BudgetHoursPerYear), Yearly(math.Ceil(b.LeastHoursPerYear))))
	}
	if p.Forced != "" {
		sentences = append(sentences, p.Forced)
	}
	return sentences
}

// Outcome follows the [Headline] with the rest of the figures. It is empty if nothing changes.
func Outcome(t Totals, currency say.Currency) string {
	if t.Changes == 0 {
		return ""
	}
	text := fmt.Sprintf("It changes %s of %s. Inspections go from %s to %s a year",
		say.Count(t.Changes), say.Plural(t.Rows, "interval"), Yearly(t.Inspections.Now), Yearly(t.Inspections.Plan))
	if t.Failures.Now > 0 {
		text += fmt.Sprintf(", and expected failures from %s to %s", Yearly(t.Failures.Now), Yearly(t.Failures.Plan))
	}
	text += "."
	for _, a := range t.Amounts {
		if a.Low != a.High {
			text += fmt.Sprintf(" The saving is 95%% sure to lie between %s and %s.", currency.Amount(a.Low, a.Objective), currency.Amount(a.High, a.Objective))
		}
	}
	if t.Weak > 0 {
		text += fmt.Sprintf(" The evidence is weak for %s of the changes: try those on a few assets first.", say.Count(t.Weak))
	}
	return text
}

// HourValues says what one more hour is worth, under each budget that presses.
func HourValues(p *model.Plan) (sentences []string) {
	for _, b := range p.Budgets {
		switch worth := say.Currency(p.Currency).Amount(b.HourValue, p.Objective); {
		case b.Crew == "" && b.HourValue > 0:
			sentences = append(sentences, "One more inspection hour a year would save about "+worth+".")
		case b.HourValue > p.Budgets[0].HourValue:
			sentences = append(sentences, "One more hour a year for crew "+b.Crew+" would save about "+worth+".")
		}
	}
	return sentences
}

// Instruction is the plan for one task, in a short sentence.
func Instruction(r *model.PlanRow) string {
	if r.PlanIntervalDays == nil {
		return "No inspection is planned."
	}
	days := say.Grouped(say.Days(*r.PlanIntervalDays))
	switch {
	case !r.Changed():
		return "Stay at every " + days + "."
	case r.CurrentIntervalDays == nil || *r.CurrentIntervalDays == *r.PlanIntervalDays:
		return "Schedule it every " + days + "."
	case r.KeepsToPM():
		return fmt.Sprintf("Do it every %s instead of every %s, under the PM that it has.", days, say.Grouped(say.Days(*r.CurrentIntervalDays)))
	}
	return fmt.Sprintf("Schedule it every %s instead of every %s.", days, say.Grouped(say.Days(*r.CurrentIntervalDays)))
}
