package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/term"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/tabular"
	"github.com/delaytime/delaytime/model"
)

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
	_, err := io.WriteString(w, newAdviceTable(rows, widthOf(w)).String())
	return err
}

// widthOf is 0 for anything but a terminal.
func widthOf(w io.Writer) (width int) {
	if file, ok := w.(*os.File); ok {
		width, _, _ = term.GetSize(int(file.Fd()))
	}
	return width
}

// adviceTable lays recommendations out for a planner.
type adviceTable struct {
	rows []model.Recommendation
	// width is the terminal's, or 0 for a file or a pipe, which gets every row unwrapped.
	width int
	// plants is true if there are several, so that a name needs its plant.
	plants bool
}

func newAdviceTable(rows []model.Recommendation, width int) adviceTable {
	rank := func(r model.Recommendation) int {
		if r.Action == model.NoAdvice && r.ChangesReplacement() {
			return 1
		}
		return map[model.Action]int{model.Keep: 2, model.NoAdvice: 3}[r.Action]
	}
	rows = slices.SortedStableFunc(slices.Values(rows), func(a, b model.Recommendation) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Objective, b.Objective), cmp.Compare(savingOf(b), savingOf(a)))
	})
	return adviceTable{rows, width, slices.ContainsFunc(rows, func(r model.Recommendation) bool { return r.Plant != rows[0].Plant })}
}

// String gives a line to each row, except that a crowd of assets which lack
// advice for one reason share a paragraph.
func (s adviceTable) String() string {
	const crowd, named = 5, 25
	// On a terminal, a long list would scroll the largest savings out of sight.
	most := len(s.rows)
	if s.width > 0 {
		most = 25
	}
	unadvised := s.groupBy(func(r model.Recommendation) []string {
		if !isUnadvised(r) {
			return nil
		}
		return []string{r.Reason}
	})
	var parts []string
	crowded := map[string]bool{}
	for _, g := range unadvised {
		if len(g.names) >= crowd {
			crowded[g.text] = true
			parts = append(parts, s.sentence("no_advice for "+say.Count(len(g.names))+": "+g.text)+"  "+s.wrap(say.Some(g.names, named), 2)+"\n")
		}
	}
	listed := slices.DeleteFunc(slices.Clone(s.rows), func(r model.Recommendation) bool { return isUnadvised(r) && crowded[r.Reason] })
	if len(listed) > most {
		parts = slices.Insert(parts, 0, s.table(listed[:most])+s.sentence("And "+say.Plural(len(listed)-most, "more row")+". To see them all, add '| less' or '> advice.txt'."))
	} else if len(listed) > 0 {
		parts = slices.Insert(parts, 0, s.table(listed))
	}
	return strings.Join(append(parts, s.warnings()+s.totals()), "\n")
}

// group is a sentence and those whom it is about.
type group struct {
	text  string
	names []string
}

// groups gathers names under sentences.
type groups struct {
	all    []group
	places map[string]int
}

func (g *groups) add(text, name string) {
	if g.places == nil {
		g.places = map[string]int{}
	}
	if _, known := g.places[text]; !known {
		g.places[text] = len(g.all)
		g.all = append(g.all, group{text: text})
	}
	own := &g.all[g.places[text]]
	own.names = append(own.names, name)
}

func (g *groups) commonestFirst() []group {
	return slices.SortedStableFunc(slices.Values(g.all), func(a, b group) int { return cmp.Compare(len(b.names), len(a.names)) })
}

// groupBy gathers the rows under each of their sentences, the commonest first.
func (s adviceTable) groupBy(sentences func(model.Recommendation) []string) []group {
	var all groups
	for _, r := range s.rows {
		for _, text := range sentences(r) {
			all.add(text, s.name(r))
		}
	}
	return all.commonestFirst()
}

func isChange(r model.Recommendation) bool {
	return r.Action == model.Shorten || r.Action == model.Lengthen
}

func isUnadvised(r model.Recommendation) bool {
	return r.Action == model.NoAdvice && !r.ChangesReplacement()
}

func savingOf(r model.Recommendation) float64 {
	if !isChange(r) || r.ExpectedSavingPerYear == nil {
		return 0
	}
	return *r.ExpectedSavingPerYear
}

// adviceColumns head the table. Those from extraColumns on go with the reason if
// the terminal has no room for them.
var adviceColumns = []string{"asset", "action", "days now", "days advised", "saves a year", "sure", "95% credible interval", "evidence", "failures a year", "inspections a year"}

const extraColumns, blankCell = 6, "-"

func (s adviceTable) cells(r model.Recommendation) []string {
	saving := blankCell
	sure := blankCell
	savings := blankCell
	evidence := blankCell
	if isChange(r) && r.ExpectedSavingPerYear != nil {
		saving = say.TableAmount(*r.ExpectedSavingPerYear, r.Objective)
	}
	if isChange(r) && r.ProbabilityBetter != nil {
		sure = say.Percent(*r.ProbabilityBetter)
	}
	if isChange(r) && r.ExpectedSavingLowPerYear != nil && r.ExpectedSavingHighPerYear != nil {
		savings = rangeText(*r.ExpectedSavingLowPerYear, *r.ExpectedSavingHighPerYear, r.Objective)
	}
	action := string(r.Action)
	if r.Action == model.NoAdvice && r.ChangesReplacement() {
		action = "replace"
		saving = say.TableAmount(*r.ReplacementSavingPerYear, r.Objective)
		sure = say.Percent(*r.ReplacementProbabilityBetter)
		savings = rangeText(*r.ReplacementSavingLowPerYear, *r.ReplacementSavingHighPerYear, r.Objective)
	}
	if r.Evidence != nil {
		evidence = string(*r.Evidence)
	}
	counts := func(now, advised *float64) string {
		switch {
		case now == nil || advised == nil:
			return blankCell
		case isChange(r):
			return plan.Yearly(*now) + " -> " + plan.Yearly(*advised)
		}
		return plan.Yearly(*now)
	}
	failures := counts(r.FailuresPerYearNow, r.FailuresPerYearAdvised)
	if r.Model == model.Hidden {
		failures = blankCell // rarer tests give fewer, but only because the part lies failed
	}
	name := s.name(r)
	if !model.RecordType(r.Task).IsVisit() {
		name = withTask(name, r.Task)
	}
	return []string{name, action, daysText(r.CurrentIntervalDays), daysText(r.RecommendedIntervalDays), saving, sure, savings, evidence,
		failures, counts(r.InspectionsPerYearNow, r.InspectionsPerYearAdvised)}
}

func rangeText(low, high float64, objective model.Objective) string {
	return say.TableAmount(low, objective) + " to " + say.TableAmount(high, objective)
}

func (s adviceTable) table(rows []model.Recommendation) string {
	lines := [][]string{adviceColumns}
	for _, r := range rows {
		lines = append(lines, s.cells(r))
	}
	// ends[n] is where the text after n columns would start.
	w, ends := make([]int, len(adviceColumns)), []int{0}
	for i := range w {
		for _, cells := range lines {
			w[i] = max(w[i], utf8.RuneCountInString(cells[i]))
		}
		ends = append(ends, ends[i]+w[i]+2)
	}
	shown := len(w)
	if s.width > 0 && ends[shown] > s.width {
		shown = extraColumns
	}

	// A reason stands beside its figures if there is room, and otherwise under them.
	const narrowest, under = 50, 4
	beside := s.width == 0 || s.width-ends[shown] >= narrowest
	var out strings.Builder
	for i, c := range lines {
		fmt.Fprintf(&out, "%-*s  %-*s", w[0], c[0], w[1], c[1])
		var left []string
		for j := 2; j < len(c); j++ {
			if j < shown {
				fmt.Fprintf(&out, "  %*s", w[j], c[j])
			} else if c[j] != blankCell {
				left = append(left, adviceColumns[j]+" "+c[j])
			}
		}
		reason := "reason"
		if i > 0 {
			reason = rows[i-1].Reason
		}
		if i > 0 && left != nil {
			reason += " [" + strings.Join(left, "; ") + "]"
		}
		if beside {
			out.WriteString("  " + s.wrap(reason, ends[shown]))
		} else if i > 0 {
			out.WriteString("\n" + strings.Repeat(" ", under) + s.wrap(reason, under))
		}
		out.WriteByte('\n')
	}
	return out.String()
}

func (s adviceTable) name(r model.Recommendation) string {
	name := r.Asset
	if s.plants {
		name = r.Plant + ": " + name
	}
	if r.Component != "" {
		name += " (" + r.Component + ")"
	}
	return tabular.Printable(name)
}

func withTask(name, task string) string {
	if task == "" {
		return name
	}
	return name + ", " + tabular.Printable(task)
}

// wrap breaks text that starts at column indent into lines that start there too.
func (s adviceTable) wrap(text string, indent int) string {
	var out strings.Builder
	column := indent
	for i, word := range strings.Fields(tabular.Printable(text)) {
		length := utf8.RuneCountInString(word)
		if i > 0 && s.width > 0 && column+1+length >= s.width {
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

// sentence starts at the margin, and goes on a little further in.
func (s adviceTable) sentence(text string) string { return s.wrap(text, 2) + "\n" }

func daysText(v *float64) string {
	if v == nil {
		return blankCell
	}
	return say.Grouped(say.Round(*v))
}

// amountTotal adds up savings and the ends of their ranges, as if all erred together.
// Assets that are fitted together nearly do.
type amountTotal struct{ mean, low, high float64 }

func (s adviceTable) totals() string {
	actions := map[model.Action]int{}
	savings, extra := map[model.Objective]amountTotal{}, map[model.Objective]amountTotal{}
	var failures, inspections [2]float64 // now, and advised
	changes := map[model.Evidence]int{}
	replacing := map[model.Objective]amountTotal{}
	replacements := 0
	for _, r := range s.rows {
		if r.Action != model.NoAdvice || isUnadvised(r) {
			actions[r.Action]++
		}
		if saving := savingOf(r); saving != 0 {
			low := *cmp.Or(r.ExpectedSavingLowPerYear, &saving)
			high := *cmp.Or(r.ExpectedSavingHighPerYear, &saving)
			totals := savings
			if saving < 0 {
				saving, low, high, totals = -saving, -high, -low, extra
			}
			t := totals[r.Objective]
			totals[r.Objective] = amountTotal{t.mean + saving, t.low + low, t.high + high}
		}
		if r.ChangesReplacement() {
			t := replacing[r.Objective]
			replacing[r.Objective] = amountTotal{t.mean + *r.ReplacementSavingPerYear, t.low + *r.ReplacementSavingLowPerYear, t.high + *r.ReplacementSavingHighPerYear}
			replacements++
		}
		if isChange(r) && r.Evidence != nil {
			changes[*r.Evidence]++
		}
		if r.FailuresPerYearAdvised != nil && r.Model != model.Hidden {
			failures[0] += *r.FailuresPerYearNow
			failures[1] += *r.FailuresPerYearAdvised
		}
		if r.InspectionsPerYearAdvised != nil {
			inspections[0] += *r.InspectionsPerYearNow
			inspections[1] += *r.InspectionsPerYearAdvised
		}
	}
	text := fmt.Sprintf("%s to shorten, %s to lengthen, %s to keep, %s without advice.",
		say.Count(actions[model.Shorten]), say.Count(actions[model.Lengthen]), say.Count(actions[model.Keep]), say.Count(actions[model.NoAdvice]))
	text = s.sentence(text + yearly("Total expected saving", savings) + yearly("Extra cost of meeting targets", extra) +
		yearly("Replacing "+say.Plural(replacements, "part")+" at a set age saves", replacing))
	if inspections[0] != inspections[1] {
		counts := fmt.Sprintf("Where there is advice, inspections go from %s to %s a year", plan.Yearly(inspections[0]), plan.Yearly(inspections[1]))
		if failures[0] > 0 {
			counts += fmt.Sprintf(", and breakdowns from %s to %s", plan.Yearly(failures[0]), plan.Yearly(failures[1]))
		}
		text += s.sentence(counts + ".")
	}
	if len(changes) > 0 {
		text += s.sentence(fmt.Sprintf("The evidence is strong for %s of the changes, moderate for %s and weak for %s.",
			say.Count(changes[model.Strong]), say.Count(changes[model.Moderate]), say.Count(changes[model.Weak])))
	}
	return text + s.sentence("For the estimates, their confidence intervals and every warning, use --format csv or json.")
}

func yearly(label string, amounts map[model.Objective]amountTotal) string {
	if len(amounts) == 0 {
		return ""
	}
	var texts []string
	for _, objective := range slices.Sorted(maps.Keys(amounts)) {
		t := amounts[objective]
		text := say.TableAmount(t.mean, objective)
		if t.low != t.high {
			text += " (95% credible interval " + rangeText(t.low, t.high, objective) + ")"
		}
		texts = append(texts, text)
	}
	return " " + label + ": " + strings.Join(texts, " and ") + " a year."
}

// warnings lists the commonest, each with whom it is about. One that is given as a
// reason has been printed already.
func (s adviceTable) warnings() (text string) {
	const shown, named = 8, 3
	groups := s.groupBy(func(r model.Recommendation) []string {
		return slices.DeleteFunc(slices.Clone(r.Warnings), func(warning string) bool { return strings.HasPrefix(r.Reason, warning) })
	})
	for _, g := range groups[:min(shown, len(groups))] {
		text += s.sentence("Warning for " + say.Some(g.names, named) + ": " + g.text)
	}
	if more := len(groups) - shown; more > 0 {
		text += "And " + say.Plural(more, "more warning") + ".\n"
	}
	if text != "" {
		text += "\n"
	}
	return text
}
