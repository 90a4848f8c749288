package web

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/advise/diagnose"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/rank"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// shownOfAKind keeps the findings to a part of the first page.
const shownOfAKind = 3

// retiredCode finds the month in the warning that a load gives when a code falls out of use.
var retiredCode = regexp.MustCompile(` falls out of use around (\pL+ \d{4})`)

// retiredWithin reports whether a warning is of a code that fell out of use in the records behind some rows.
func retiredWithin(warning string, rows []model.PlanRow) bool {
	match := retiredCode.FindStringSubmatch(warning)
	if match == nil {
		return false
	}
	month, err := time.Parse("January 2006", match[1])
	return err != nil || slices.ContainsFunc(rows, func(r model.PlanRow) bool { return r.RecordsUntil.IsZero() || r.RecordsUntil.At.After(month) })
}

// recodings are the diagnostics that such a code sets off.
var recodings = []diagnose.Code{diagnose.FailuresDriedUp, diagnose.FailuresFellAlone, diagnose.UnlikeFailures}

// findings are what an engineer should know before reading the plan.
type findings struct {
	Books []bookRow
	Items []finding
	// Link leads to the whole review.
	Link string
	// named has the codes of the diagnostics among the items.
	named map[string]bool
}

type finding struct{ Badge, Style, Where, Text string }

// findingSources are about the same selection as the rows that they are used with.
type findingSources struct {
	review    *model.Review
	backtests []model.Backtest
	// diagnostics need hold only those that block.
	diagnostics  map[model.Subject][]model.Diagnostic
	loadWarnings []string
	// unread and notes are as in [Analysed]. A database has them on pages of their own.
	unread, notes []string
}

// findingsIn picks out what matters for some assets' rows of the plan.
func (s *site) findingsIn(rows []model.PlanRow, from findingSources) *findings {
	where := placerOf(slices.ContainsFunc(rows, func(r model.PlanRow) bool { return r.Plant != rows[0].Plant }))
	f := &findings{Books: s.booksOf(from.review.Books, where), named: map[string]bool{}}
	var unread, notes, codes, idle, uncaught []finding
	for _, text := range from.unread {
		unread = append(unread, finding{Badge: "File not read", Style: "bad", Text: text})
	}
	for _, text := range from.notes {
		notes = append(notes, finding{Badge: "Take note", Style: "waiting", Text: text})
	}
	for _, warning := range slices.Compact(slices.Sorted(slices.Values(from.loadWarnings))) {
		if retiredWithin(warning, rows) {
			codes = append(codes, finding{Badge: "Code out of use", Style: "bad", Text: warning})
		}
	}
	dearestFirst := slices.SortedStableFunc(slices.Values(from.review.Evidence), func(a, b model.TaskEvidence) int {
		return cmp.Compare(nullable.OrZero(b.CostLastYear), nullable.OrZero(a.CostLastYear))
	})
	for _, e := range dearestFirst {
		if !e.Idle {
			continue
		}
		text := fmt.Sprintf("%q has %s in %s, and shows no sign of preventing a failure.", e.Task, say.Plural(nullable.OrZero(e.Findings), "finding"), say.Plural(e.Visits, "visit"))
		if e.CostLastYear != nil {
			text += " It cost " + s.amount(e.Objective, *e.CostLastYear) + " last year."
		}
		idle = append(idle, finding{Badge: "Idle task", Style: "waiting", Where: where(e.Plant, e.Class, e.Component), Text: text})
	}
	for _, m := range from.review.FailureModes {
		if m.Uncaught {
			uncaught = append(uncaught, finding{Badge: "Not caught", Style: "waiting", Where: where(m.Plant, m.Class, ""), Text: m.Message})
		}
	}
	for _, kind := range [][]finding{unread, notes, codes, f.held(rows, from.diagnostics, where), idle, uncaught, verdicts(from.backtests, where)} {
		if more := len(kind) - shownOfAKind; more > 0 {
			kind = kind[:shownOfAKind]
			kind[shownOfAKind-1].Text += fmt.Sprintf(" And %s more of this kind.", say.Count(more))
		}
		f.Items = append(f.Items, kind...)
	}
	return f
}

// held says, for each class, why most of its assets have no advice, or what suggests
// that its failures are now booked under another code. The latter come first.
func (f *findings) held(rows []model.PlanRow, diagnostics map[model.Subject][]model.Diagnostic, where placer) (items []finding) {
	type cause struct {
		model.Diagnostic
		class, example string
		assets         int
		recoding       bool
	}
	var causes []*cause
	byCode := map[[2]string]*cause{}
	inService := map[string]int{}
	unadvised := map[string]int{}
	for i := range rows {
		r := &rows[i]
		if r.BoundBy == model.BoundOutOfService {
			continue
		}
		class := where(r.Plant, r.Class, r.Component)
		inService[class]++
		if r.CostPerYearNow == nil {
			unadvised[class]++
		}
		seen := map[string]bool{}
		for _, d := range diagnostics[r.Subject()] {
			recoding := slices.Contains(recodings, diagnose.Code(d.Code))
			key := [2]string{class, d.Code}
			if d.Severity != model.SeverityBlocks || seen[d.Code] || !recoding && r.CostPerYearNow != nil {
				continue
			}
			seen[d.Code] = true
			if byCode[key] == nil {
				byCode[key] = &cause{Diagnostic: d, class: class, example: r.Asset, recoding: recoding}
				causes = append(causes, byCode[key])
			}
			byCode[key].assets++
		}
	}
	order := func(c *cause) int { return rank.First(c.recoding) }
	slices.SortStableFunc(causes, func(a, b *cause) int { return cmp.Or(order(a)-order(b), b.assets-a.assets) })
	said := map[string]bool{}
	for _, c := range causes {
		if said[c.class] || !c.recoding && 2*unadvised[c.class] <= inService[c.class] {
			continue
		}
		said[c.class] = true
		f.named[c.Code] = f.named[c.Code] || len(items) < shownOfAKind
		whom := c.class + " (" + c.example + ")"
		if inService[c.class] > 1 {
			whom = fmt.Sprintf("%s (%s of %s, such as %s)", c.class, say.Count(c.assets), say.Count(inService[c.class]), c.example)
		}
		items = append(items, finding{Badge: "Advice held", Style: "bad", Where: whom, Text: c.String()})
	}
	return items
}

// verdicts has an item for each verdict that some class got, with the reason if only one did.
func verdicts(backtests []model.Backtest, where placer) (items []finding) {
	for _, verdict := range []model.BacktestVerdict{model.Contradicted, model.Supported, model.Unclear} {
		var classes []string
		var reason string
		for _, b := range backtests {
			if b.Verdict == verdict {
				classes = append(classes, where(b.Plant, b.Class, b.Component))
				reason = b.Reason
			}
		}
		item := finding{Badge: "Backtest " + string(verdict), Style: badgeStyles[string(verdict)]}
		switch {
		case classes == nil:
			continue
		case len(classes) == 1:
			item.Where, item.Text = classes[0], reason
		default:
			item.Text = say.Some(classes, shownFindings) + "."
		}
		items = append(items, item)
	}
	return items
}

func subjectOf(r *model.Recommendation) model.Subject {
	return model.Subject{Plant: r.Plant, Asset: r.Asset, Component: r.Component}
}
