package web

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/proof/outcome"
	"github.com/delaytime/delaytime/internal/proof/track"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// Analysed is the analysis of some files, in no database.
type Analysed struct {
	Config *config.Config
	*pipeline.MemoryResults
	// Analyses are in order of plant, asset and component.
	Analyses []model.Analysis
	// Records may be nil, for a report.
	Records iter.Seq[model.Record]

	register []model.Asset
	// warnings are those that reading the files gave, and rejections is true if rows were left out.
	warnings   []string
	rejections bool
	// unread says which files were refused, and notes what else the analysis had to say.
	unread, notes []string
	finished      time.Time
}

// NewAnalysed makes the plan of what was read from some files.
func NewAnalysed(in plan.Input, files []pipeline.FileReport) *Analysed {
	m := &Analysed{Config: in.Config, MemoryResults: pipeline.NewMemoryResults(in), Analyses: in.Analyses, register: in.Register, finished: in.Now}
	for _, f := range files {
		m.warnings = append(m.warnings, f.Warnings...)
		if f.Refusal != nil {
			m.unread = append(m.unread, f.Refusal.Error())
		}
		m.rejections = m.rejections || !f.Clean()
	}
	return m
}

func (m *Analysed) run(context.Context) (runView, error) {
	return runView{Finished: m.finished.In(m.Config.Location("")).Format(dateLayout), Rejections: m.rejections}, nil
}

func (m *Analysed) plan(context.Context) (*model.Plan, error) { return m.Plan(), nil }

func (m *Analysed) analyses(context.Context) ([]model.Analysis, error) { return m.Analyses, nil }

func (m *Analysed) analysis(_ context.Context, subject model.Subject) (*model.Analysis, error) {
	for i := range m.Analyses {
		if a := &m.Analyses[i]; subjectOf(&a.Recommendation) == subject {
			return a, nil
		}
	}
	return nil, store.ErrNotFound
}

func (m *Analysed) advice(_ context.Context, plant, asset string) (rows []model.Recommendation, _ error) {
	for i := range m.Analyses {
		if r := &m.Analyses[i].Recommendation; r.Plant == plant && r.Asset == asset {
			rows = append(rows, *r)
		}
	}
	return rows, nil
}

func (m *Analysed) pastAdvice(context.Context, model.Subject) ([]store.PastAdvice, error) {
	return nil, nil
}

func (m *Analysed) records(_ context.Context, plant, asset string) (records []model.Record, _ error) {
	within := map[string]bool{asset: true}
	for known := 0; known < len(within); {
		known = len(within)
		for _, a := range m.register {
			if a.Plant == plant && within[a.Parent] {
				within[a.Name] = true
			}
		}
	}
	for r := range m.Records {
		if r.Plant == plant && within[r.Asset] {
			records = append(records, r)
		}
	}
	return records, nil
}

func (m *Analysed) sources(_ context.Context, plant, class string) (findingSources, error) {
	from := findingSources{
		review:       &model.Review{},
		diagnostics:  map[model.Subject][]model.Diagnostic{},
		loadWarnings: m.warnings,
		unread:       m.unread,
		notes:        m.notes,
	}
	for i := range m.Analyses {
		a := &m.Analyses[i]
		from.diagnostics[subjectOf(&a.Recommendation)] = a.Diagnostics
		if b := a.Backtest; b != nil && inScope(b.Plant, b.Class, plant, class) {
			from.backtests = append(from.backtests, *b)
		}
		if r := a.Review; r != nil && inScope(a.Recommendation.Plant, a.Recommendation.Class, plant, class) {
			from.review.Append(*r)
		}
	}
	return from, nil
}

// proof has no trials, since those need a database.
func (m *Analysed) proof(ctx context.Context, plant, class string, forecasts []model.Forecast) (*proofView, error) {
	var fleet track.Fleet
	for i := range m.Analyses {
		a := &m.Analyses[i]
		if a.History != nil && inScope(a.Recommendation.Plant, "", plant, "") {
			fleet.Add(track.Of(a))
		}
	}
	var outcomes []model.ChangeOutcome
	var totals []model.OutcomeTotal
	for name, tracks := range fleet.Plants() {
		measured := outcome.Measure(tracks, m.Config.Zone(name))
		outcomes = append(outcomes, measured.Rows...)
		if class == "" {
			totals = append(totals, measured.Totals()...)
		}
	}
	outcomes = slices.DeleteFunc(outcomes, func(o model.ChangeOutcome) bool { return !inScope(o.Plant, o.Class, plant, class) })
	if forecasts == nil {
		forecasts = m.Plan().Forecasts
	}
	from, err := m.sources(ctx, plant, class)
	return proofOf(from.backtests, outcomes, totals, nil, forecastsWithin(forecasts, plant, class)), err
}

func (m *Analysed) decisions(_ context.Context, subject model.Subject, limit int) ([]model.Decision, error) {
	decisions := decisionsOn(subject, m.Decisions())
	return decisions[:min(limit, len(decisions))], nil
}
