// Package advise turns an asset's records and settings into a recommendation.
// It does no I/O, and the same input always gives the same output.
//
// [Prepare] boils one asset's records down to compact histories, so that a
// fleet's records need never be in memory together. [Fleet] then fits them,
// class by class. Every model is an adapter, and takes the one path in
// path.go: estimates, diagnostics, prices, posterior, decision.
package advise

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/internal/parallel"
	"github.com/delaytime/delaytime/model"
)

// Subject is an asset or a component, ready to be analysed.
type Subject struct {
	asset    model.Asset
	settings config.Analysis
	history  model.History
	zone     *time.Location
	cfg      *config.Config
	// from and until are the first and last dates that its plant's records speak for.
	from, until model.Moment
	// whole is set on one subject of an asset that is to be planned as a whole.
	whole *wholeAsset
	// unnamed is set on one subject of an asset that may have components on no record.
	unnamed    *unnamedPart
	plantPrior *model.PlantPrior
}

// ClassOf returns the class of an asset: the register's, else that of its
// latest record that names one.
func ClassOf(asset model.Asset, records []model.Record) string {
	if asset.Class != "" {
		return asset.Class
	}
	var latest model.Record
	for i := range records {
		r := &records[i]
		if r.Class != "" && cmp.Or(r.Time.At.Compare(latest.Time.At), cmp.Compare(r.Class, latest.Class)) > 0 {
			latest = *r
		}
	}
	return latest.Class
}

// Prepare turns the current records of one asset, in any order, into subjects.
// It keeps no reference to records. Both records and plant must leave out
// whatever is after asOf, which may be unset.
func Prepare(cfg *config.Config, plant model.Plant, asset model.Asset, records []model.Record, asOf model.Moment) []*Subject {
	asset.Class = ClassOf(asset, records)
	settings := cfg.For(asset, "")
	asset.OperatingPattern, asset.MeterUnit = settings.OperatingPattern, settings.MeterUnit
	period := model.Period{
		From:          settings.From,
		Until:         settings.Until,
		Zone:          cfg.Zone(asset.Plant),
		Plant:         plant,
		SameVisitDays: settings.SameVisitDays.Days(),
	}
	period.SinceInService = settings.AgeAtStart == config.SinceInService
	if period.Until.After(asOf, period.Zone) {
		period.Until = model.Moment{}
	}
	until := plant.Last
	if until.IsZero() || until.After(period.Until, period.Zone) {
		until = period.Until
	}
	from := plant.First
	if from.IsZero() || period.From.At.After(from.At) {
		from = period.From
	}
	records = history.Label(asset, records, func(task string) bool {
		named := history.Named(asset, history.Identity{Name: task})
		own := cfg.OfTask(asset, "", named)
		return named.Row != nil || own.Safety != nil && *own.Safety || own.RequiredIntervalDays != nil
	})
	var subjects []*Subject
	for _, h := range adapters[settings.Model].histories(asset, records, period) {
		s := &Subject{
			asset:      asset,
			settings:   settings,
			history:    h,
			zone:       period.Zone,
			cfg:        cfg,
			from:       cmp.Or(from, model.Moment{At: h.Opens}),
			until:      until,
			plantPrior: plant.Prior,
		}
		if h.Component != "" {
			s.settings = cfg.For(asset, h.Component)
			if s.settings.Model == model.System {
				s.settings.Model = settings.Model
			}
		}
		subjects = append(subjects, s)
	}
	if settings.Model != model.System {
		subjects[0].addUnnamedPart(cfg, records, period)
	}
	prepareWholeAsset(subjects, settings, records, period)
	return subjects
}

// poolKey holds all that subjects must agree on to be fitted together.
type poolKey struct {
	// alone names an asset that is to be fitted so.
	alone                   string
	plant, class, component string
	model                   model.Kind
	delay, onset            model.Family
	arrivals                model.Arrivals
	zeroDelay, pool, prior  string
	detection               float64
	habits                  config.Habits
}

func (s *Subject) poolKey() poolKey {
	a := &s.settings
	return poolKey{
		alone:     map[string]string{"none": s.asset.Name}[a.Pool],
		plant:     s.asset.Plant,
		class:     s.asset.Class,
		component: s.history.Component,
		model:     a.Model,
		delay:     a.Delay,
		onset:     a.Onset,
		arrivals:  a.Arrivals,
		zeroDelay: a.ZeroDelay,
		pool:      a.Pool,
		prior:     fmt.Sprintf("%v %q %v", a.Prior, a.Covariates, nullable.OrZero(a.OnsetShape)),
		detection: a.Detection.Value(),
		habits:    a.Habits,
	}
}

// Fleet analyses the subjects on every core, and returns the analyses in order
// of plant, asset and component. A class must come whole in one call. Progress,
// if not nil, is told of each number of subjects finished, from any goroutine.
// The only error is the context's.
func Fleet(ctx context.Context, subjects []*Subject, progress func(done int)) ([]model.Analysis, error) {
	return Options{Cutoffs: DefaultCutoffs}.Fleet(ctx, subjects, progress)
}

// Options say how a fleet is analysed.
type Options struct {
	// Dates are the cut-offs of every backtest, in order. If there are none, so many Cutoffs are chosen for each class.
	Dates   []model.Moment
	Cutoffs int
	// WithoutDraws leaves those of a system out of its basis, where they are most of the memory that it takes.
	WithoutDraws bool
}

// Fleet is [Fleet], with other options.
func (o Options) Fleet(ctx context.Context, subjects []*Subject, progress func(done int)) ([]model.Analysis, error) {
	subjects = withSurvivors(subjects)
	slices.SortFunc(subjects, func(a, b *Subject) int {
		return cmp.Or(cmp.Compare(a.asset.Plant, b.asset.Plant), cmp.Compare(a.asset.Name, b.asset.Name), cmp.Compare(a.history.Component, b.history.Component))
	})
	analyses := make([]model.Analysis, len(subjects))
	all := make([]*assessment, len(subjects))
	for i, s := range subjects {
		analyses[i] = s.blank()
		all[i] = &assessment{Subject: new(*s), Analysis: &analyses[i], recorded: &s.history}
	}
	classes := groupBy(all, func(t *assessment) [4]string {
		return [...]string{t.asset.Plant, t.asset.Class, t.history.Component, string(t.settings.Model)}
	})
	clear(all)
	parallel.For(len(classes), func(n int) {
		if ctx.Err() == nil {
			(&class{options: o, subjects: classes[n]}).analyse(ctx)
			if progress != nil {
				progress(len(classes[n]))
			}
			classes[n] = nil
		}
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return analyses, nil
}

// blank is the analysis of a subject before any fit: its evidence, and no advice.
func (s *Subject) blank() model.Analysis {
	h := &s.history
	r := model.Recommendation{
		Plant: s.asset.Plant, Asset: s.asset.Name, Component: h.Component, Class: s.asset.Class,
		Model: s.settings.Model, Objective: s.settings.Objective, Action: model.NoAdvice,
		Failures: h.Count(model.Failure), Inspections: h.Count(model.Inspection) + h.Count(model.PM),
		WindowOpens: model.Moment{At: h.Opens}, WindowCloses: model.Moment{At: h.Closes},
		Warnings: []string{},
	}
	if found, counted := h.Findings(); counted > 0 {
		r.DefectsFound = &found
	}
	if unit := h.MeterUnit; unit != "" {
		r.MeterUnit = &unit
	}
	a := model.Analysis{Recommendation: r, Practice: model.Practice{Retired: h.Retired, Dormant: h.Dormant, Season: h.Season}, History: h}
	if !s.until.IsZero() {
		a.Practice.Until = dateOf(s.lastDate())
	}
	for _, n := range h.Notices {
		a.AddDiagnostic(n.Diagnostic())
	}
	return a
}
