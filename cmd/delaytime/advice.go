package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

var english = message.NewPrinter(language.BritishEnglish)

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return english.Sprintf("%d %s", n, noun)
}

// printAdvice prints recommendations: whole as JSON or CSV, and as a table only
// what a planner needs, with the largest savings first.
func printAdvice(w io.Writer, f format, rows []model.Recommendation) error {
	if f != formatTable {
		return printRows(w, f, rows)
	}
	if len(rows) == 0 {
		notify("There are no records to advise on.")
		return nil
	}
	width := 0
	if file, ok := w.(*os.File); ok {
		width, _, _ = term.GetSize(int(file.Fd())) // 0 unless it is a terminal
	}
	_, err := io.WriteString(w, adviceTable(rows, width)+"\n"+adviceTotals(rows)+adviceWarnings(rows))
	return err
}

func isChange(r model.Recommendation) bool {
	return r.Action == model.Shorten || r.Action == model.Lengthen
}

func savingOf(r model.Recommendation) float64 {
	if !isChange(r) || r.ExpectedSavingPerYear == nil {
		return 0
	}
	return *r.ExpectedSavingPerYear
}

// adviceTable wraps each reason to a width, unless that is 0.
func adviceTable(rows []model.Recommendation, width int) string {
	plants := slices.ContainsFunc(rows, func(r model.Recommendation) bool { return r.Plant != rows[0].Plant })
	rank := map[model.Action]int{model.Keep: 1, model.NoAdvice: 2}
	rows = slices.SortedStableFunc(slices.Values(rows), func(a, b model.Recommendation) int {
		return cmp.Or(cmp.Compare(rank[a.Action], rank[b.Action]), cmp.Compare(a.Objective, b.Objective), cmp.Compare(savingOf(b), savingOf(a)))
	})

	// The empty last column pads the one before it, for the reasons to follow.
	var aligned strings.Builder
	table := tabular.NewTable(&aligned, []string{"asset", "action", "now (days)", "advised", "saves a year", "sure", ""})
	reasons := []string{"reason"}
	for _, r := range rows {
		saving, sure := "-", "-"
		if isChange(r) {
			saving = amountText(r.Objective, savingOf(r))
			if p := r.ProbabilityBetter; p != nil {
				sure = fmt.Sprintf("%.0f%%", min(100**p, 99))
			}
		}
		_ = table.Write(tabular.Texts(subjectName(r, plants), string(r.Action), daysText(r.CurrentIntervalDays), daysText(r.RecommendedIntervalDays), saving, sure, ""))
		reasons = append(reasons, tabular.Printable(r.Reason))
	}
	_ = table.Flush() // a Builder cannot fail

	const narrowest, under = 50, 4
	var out strings.Builder
	for i, line := range strings.Split(aligned.String(), "\n")[:len(reasons)] {
		switch used := utf8.RuneCountInString(line); {
		case width == 0:
			line += reasons[i]
		case width-used >= narrowest:
			line += wrap(reasons[i], used, width)
		case i > 0:
			line = strings.TrimRight(line, " ") + "\n" + strings.Repeat(" ", under) + wrap(reasons[i], under, width)
		}
		out.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return out.String()
}

func subjectName(r model.Recommendation, withPlant bool) string {
	name := r.Asset
	if withPlant {
		name = r.Plant + ": " + name
	}
	if r.Component != "" {
		name += " (" + r.Component + ")"
	}
	return name
}

// wrap breaks text that starts at column indent into lines that start there too.
func wrap(text string, indent, width int) string {
	var out strings.Builder
	column := indent
	for i, word := range strings.Fields(text) {
		length := utf8.RuneCountInString(word)
		if i > 0 && column+1+length >= width {
			out.WriteString("\n" + strings.Repeat(" ", indent))
			column = indent
		} else if i > 0 {
			out.WriteByte(' ')
			column++
		}
		out.WriteString(word)
		column += length
	}
	return out.String()
}

func daysText(days *float64) string {
	if days == nil {
		return "-"
	}
	return english.Sprint(rounded(*days, 2, 0))
}

func amountText(objective model.Objective, amount float64) string {
	text := english.Sprint(rounded(amount, 3, math.Inf(-1)))
	if objective == model.Downtime {
		text += " h"
	}
	return text
}

// rounded keeps so many significant figures, but at least so many decimals.
func rounded(x float64, figures int, decimals float64) number.Formatter {
	if x != 0 {
		decimals = max(decimals, float64(figures-1)-math.Floor(math.Log10(math.Abs(x))))
		scale := math.Pow(10, decimals)
		x = math.Round(x*scale) / scale
	}
	return number.Decimal(x)
}

func adviceTotals(rows []model.Recommendation) string {
	actions, savings := map[model.Action]int{}, map[model.Objective]float64{}
	for _, r := range rows {
		if actions[r.Action]++; isChange(r) {
			savings[r.Objective] += savingOf(r)
		}
	}
	text := english.Sprintf("%d to shorten, %d to lengthen, %d to keep, %d without advice.",
		actions[model.Shorten], actions[model.Lengthen], actions[model.Keep], actions[model.NoAdvice])
	var totals []string
	for _, objective := range slices.Sorted(maps.Keys(savings)) {
		totals = append(totals, amountText(objective, savings[objective]))
	}
	if len(totals) > 0 {
		text += " Total expected saving: " + strings.Join(totals, " and ") + " a year."
	}
	return text + "\n"
}

// adviceWarnings lists the commonest warnings, each with whom it is about.
func adviceWarnings(rows []model.Recommendation) string {
	const shown = 8
	plants := slices.ContainsFunc(rows, func(r model.Recommendation) bool { return r.Plant != rows[0].Plant })
	about := map[string][]string{}
	var warnings []string
	for _, r := range rows {
		for _, warning := range r.Warnings {
			if about[warning] == nil {
				warnings = append(warnings, warning)
			}
			about[warning] = append(about[warning], subjectName(r, plants))
		}
	}
	slices.SortStableFunc(warnings, func(a, b string) int { return cmp.Compare(len(about[b]), len(about[a])) })
	text := ""
	for _, warning := range warnings[:min(shown, len(warnings))] {
		who := about[warning][0]
		if others := len(about[warning]) - 1; others > 0 {
			who += " and " + counted(others, "other")
		}
		text += tabular.Printable("Warning for "+who+": "+warning) + "\n"
	}
	if more := len(warnings) - shown; more > 0 {
		return text + "For " + counted(more, "more warning") + ", the estimates and their ranges, use --format csv or json.\n"
	}
	return text + "For the estimates and their ranges, use --format csv or json.\n"
}
