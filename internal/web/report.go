package web

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"slices"
	"strconv"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

var errNoRun = errors.New("there is no complete run to report: start with 'delaytime run'")

// ReportOptions say what a report covers.
type ReportOptions struct {
	// Plan, if nil, is the one that was saved.
	Plan *model.Plan
	// Plant and Class, if set, narrow the fleet.
	Plant, Class string
	// Rows is the length of the list. The first Top of the assets in it each get a
	// sheet of their own, which is folded away, and so not printed, unless PrintSheets.
	Rows, Top   int
	PrintSheets bool
}

// The usual Rows and Top of a report.
const (
	DefaultRows = 100
	DefaultTop  = 10
)

type report struct {
	Run          runView
	RecordsUntil string
	Scope        string
	Filtered     bool
	PrintSheets  bool
	Sheets       []assetSheet

	Overview *overview
	Findings *findings
	List     []planRow
	// Proposals are the first of the overview's, and Accepted those that have been.
	Proposals, Accepted listing[proposal]
	// Largest are the few of both that a manager should know of.
	Largest []proposal
	// Contradicted names the classes whose backtest went against the model.
	Contradicted []string
	// Listed counts all that List could have had.
	Listed   int
	ByClass  []classTotals
	Cautions []caution
	// Replacing are the first few of so many Replacements that are advised.
	Replacing    []planRow
	Replacements int
	Proof        *proofView
}

// assetSheet is an asset's analysis, and the plan for the task that this is about, if there is one.
type assetSheet struct {
	assetView
	Card *planCard
}

// classTotals is what the plan does to one class.
type classTotals struct {
	Class string
	plan.Totals
}

// caution is one check's finding, in the words that it has for one of those that it is about.
type caution struct {
	Count                    int
	Example, Message, Remedy string
	Blocks                   bool
}

// ForReport drops from an analysis the bulk that neither a plan nor a report reads.
func ForReport(a model.Analysis) model.Analysis {
	if a.Basis != nil {
		basis := *a.Basis
		a.Basis = &basis
		basis.Draws = nil
		basis.Modes = nil
	}
	return a
}

// WriteReport writes the latest run as one HTML file that needs no other.
func WriteReport(ctx context.Context, w io.Writer, db *store.Store, cfg *config.Config, options ReportOptions) error {
	return storedSite(db, cfg, nil).writeReport(ctx, w, options)
}

// WriteReport is the function of that name, for results in memory.
func (m *Analysed) WriteReport(ctx context.Context, w io.Writer, options ReportOptions) error {
	return newSite(m, nil, m.Config, nil).writeReport(ctx, w, options)
}

// reportFile sends the report on what the plan page shows for the same query.
func (s *site) reportFile(w http.ResponseWriter, r *http.Request) error {
	q, whole, rows, err := s.picked(r.Context(), r.URL.Query())
	if err != nil {
		return err
	}
	if len(rows) == 0 {
		return &problem{http.StatusNotFound, "There is nothing to report", "The plan has no asset in that plant and class."}
	}
	var html bytes.Buffer
	if err := s.writeReport(r.Context(), &html, ReportOptions{
		Plan:  whole,
		Plant: q.Plant,
		Class: q.Class,
		Rows:  DefaultRows,
		Top:   DefaultTop,
	}); err != nil {
		return err
	}
	attach(w, "pm-review.html")
	_, _ = html.WriteTo(w) // the reader has gone
	return nil
}

func (s *site) writeReport(ctx context.Context, w io.Writer, options ReportOptions) error {
	for {
		run, err := s.results.run(ctx)
		if errors.Is(err, store.ErrNotFound) {
			return errNoRun
		} else if err != nil {
			return err
		}
		r, err := s.report(ctx, run, options)
		// Each part comes from whichever run is the latest, so start again if
		// another was published meanwhile.
		if latest, failure := s.results.run(ctx); failure == nil && latest.ID != run.ID {
			continue
		}
		if err != nil {
			return err
		}
		return s.templates().ExecuteTemplate(w, "report", r)
	}
}

func (s *site) report(ctx context.Context, run runView, options ReportOptions) (r report, err error) {
	r.Run = run
	if options.Plan == nil || options.Plan.RunID != run.ID {
		if options.Plan, err = s.results.plan(ctx); err != nil {
			return r, err
		}
	}
	proof, err := s.results.proof(ctx, options.Plant, options.Class, options.Plan.Forecasts)
	if err != nil {
		return r, err
	}
	from, err := s.results.sources(ctx, options.Plant, options.Class)
	if err != nil {
		return r, err
	}
	proof.money = s.money
	r.Proof = proof.forReport(from.review)
	analyses, err := s.results.analyses(ctx)
	if err != nil {
		return r, err
	}
	err = s.planned(ctx, &r, analyses, from, options)
	return r, err
}

func (r *report) scope(options ReportOptions, rows int) error {
	r.Scope, r.PrintSheets = joined(options.Plant, options.Class), options.PrintSheets
	r.Filtered = r.Scope != ""
	switch {
	case rows > 0:
		return nil
	case r.Filtered:
		return errors.New("there is no asset in that plant and class: check their spelling and letter case")
	}
	return errors.New("there are no assets to report")
}

// planned fills in a report on a plan.
func (s *site) planned(ctx context.Context, r *report, analyses []model.Analysis, from findingSources, options ReportOptions) error {
	rows := within(options.Plan, options.Plant, options.Class)
	if err := r.scope(options, len(rows)); err != nil {
		return err
	}
	tasks := tasksWithin(options.Plan, options.Plant, options.Class, false)
	r.Overview, r.Findings = s.overviewOf(options.Plan, rows, tasks), s.findingsIn(rows, from)
	r.Listed, r.ByClass = len(tasks), byClass(rows, tasks)
	r.Proposals.Rows = r.Overview.Proposals
	r.Accepted.Rows = acceptedAmong(tasks)
	r.Largest = largest(slices.Concat(r.Accepted.Rows, r.Proposals.Rows))
	r.Proposals.first(options.Rows)
	r.Accepted.first(options.Rows)
	for _, b := range from.backtests {
		if b.Verdict == model.Contradicted {
			r.Contradicted = append(r.Contradicted, r.Proof.Where(b.Plant, b.Class, b.Component))
		}
	}
	if until := slices.MaxFunc(rows, func(a, b model.PlanRow) int { return a.RecordsUntil.At.Compare(b.RecordsUntil.At) }).RecordsUntil; !until.IsZero() {
		r.RecordsUntil = until.At.Format(dateLayout)
	}
	of := make(map[model.Subject]*model.Analysis, len(analyses))
	for i := range analyses {
		of[subjectOf(&analyses[i].Recommendation)] = &analyses[i]
	}
	r.Cautions = cautionsOf(rows, of, r.Findings.named)
	r.addReplacements(rows, of)
	links := map[model.Subject]string{}
	for i, row := range tasks {
		subject := row.Subject()
		a := of[subject]
		if a != nil && links[subject] == "" && len(r.Sheets) < options.Top {
			a, err := s.results.analysis(ctx, subject)
			if err != nil {
				return err
			}
			own := slices.DeleteFunc(slices.Clone(tasks), func(t planRow) bool { return t.Subject() != subject })
			view := s.assetViewOf(a)
			card := view.follow(own, "")
			links[subject] = "#sheet-" + strconv.Itoa(len(r.Sheets))
			r.Sheets = append(r.Sheets, assetSheet{view, card})
		}
		if i >= max(options.Rows, options.Top) {
			continue
		}
		row.Link = links[subject]
		if a != nil && row.Task == a.Recommendation.Task {
			row.Advice = &a.Recommendation
		}
		r.List = append(r.List, row)
	}
	return nil
}

// addReplacements names the parts that would save most by being replaced at a set age.
func (r *report) addReplacements(rows []model.PlanRow, analyses map[model.Subject]*model.Analysis) {
	for i := range rows {
		if a := analyses[rows[i].Subject()]; a != nil && replacementOf(&a.Recommendation) != "" {
			r.Replacing = append(r.Replacing, planRow{PlanRow: &rows[i], Advice: &a.Recommendation})
		}
	}
	saving := func(r planRow) float64 { return nullable.OrZero(r.Advice.ReplacementSavingPerYear) }
	slices.SortStableFunc(r.Replacing, func(a, b planRow) int { return cmp.Compare(saving(b), saving(a)) })
	r.Replacements = len(r.Replacing)
	r.Replacing = r.Replacing[:min(shownFindings, len(r.Replacing))]
}

// byClass totals the classes whose hours are largest, or returns nil if there is only one.
func byClass(rows []model.PlanRow, tasks []planRow) (classes []classTotals) {
	const shown = 8
	members := map[string][]model.PlanRow{}
	for _, r := range rows {
		members[r.Class] = append(members[r.Class], r)
	}
	if len(members) < 2 {
		return nil
	}
	jobs := map[string][]planRow{}
	for _, t := range tasks {
		jobs[t.Class] = append(jobs[t.Class], t)
	}
	for class, rows := range members {
		classes = append(classes, classTotals{cmp.Or(class, "No class"), plan.TotalByTask(rows, taskRows(jobs[class]))})
	}
	size := func(c classTotals) float64 { return max(c.Hours.Now, c.Hours.Plan) }
	slices.SortFunc(classes, func(a, b classTotals) int {
		return cmp.Or(cmp.Compare(size(b), size(a)), cmp.Compare(a.Class, b.Class))
	})
	return classes[:min(shown, len(classes))]
}

// cautionsOf lists the commonest findings of the checks and habits, each once, but for those already named.
func cautionsOf(rows []model.PlanRow, analyses map[model.Subject]*model.Analysis, named map[string]bool) (cautions []caution) {
	const shown = 4
	places := map[string]int{}
	for i := range rows {
		a := analyses[rows[i].Subject()]
		if a == nil || rows[i].BoundBy == model.BoundOutOfService {
			continue
		}
		for n, d := range a.Diagnostics {
			habit := slices.Contains(model.Habits(), model.Habit(d.Code))
			if named[d.Code] || d.Severity == model.SeverityNote && !habit || slices.ContainsFunc(a.Diagnostics[:n], func(e model.Diagnostic) bool {
				return e.Code == d.Code
			}) {
				continue
			}
			if _, seen := places[d.Code]; !seen {
				places[d.Code] = len(cautions)
				cautions = append(cautions, caution{
					Example: joined(rows[i].Asset, rows[i].Component),
					Message: d.Message,
					Remedy:  d.Remedy,
					Blocks:  d.Severity == model.SeverityBlocks,
				})
			}
			cautions[places[d.Code]].Count++
		}
	}
	slices.SortStableFunc(cautions, func(a, b caution) int { return cmp.Compare(b.Count, a.Count) })
	return cautions[:min(shown, len(cautions))]
}
