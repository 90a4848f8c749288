package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// shownRecords is how many of the latest work orders the page lists.
const shownRecords = 20

type assetPage struct {
	frame
	assetView
	Run runView
	// Card is nil if the run has no plan.
	Card *planCard
	// Other is true if the task that is picked is not the one that the analysis is about.
	Other bool
	// Review is that of its class, or nil.
	Review *classReview
	// Siblings are the asset's other components.
	Siblings []model.Recommendation
	WhatIf   *whatIf
	Timeline *plot
	// Records are the latest of RecordCount, newest first.
	Records     []model.Record
	RecordCount int
	History     historyView

	Link, CurveCSV, RecordsCSV string
}

// Details joins what only some work orders have.
func (assetPage) Details(r model.Record) string {
	found := ""
	if r.DefectsFound != nil {
		found = say.Plural(*r.DefectsFound, "defect") + " found"
	}
	return joined(r.Component, found, excerpt(r.Description))
}

// analysis returns that of the asset which the query names.
func (s *site) analysis(ctx context.Context, query url.Values) (*model.Analysis, error) {
	plant := cmp.Or(query.Get("plant"), model.DefaultPlant)
	a, err := s.results.analysis(ctx, model.Subject{Plant: plant, Asset: query.Get("asset"), Component: query.Get("component")})
	if errors.Is(err, store.ErrNotFound) {
		err = &problem{http.StatusNotFound, "This asset is not in the latest run", fmt.Sprintf(
			"Plant “%s” has no row for “%s”. It may have been renamed, or be analysed by component: search the fleet for it.",
			plant, joined(query.Get("asset"), query.Get("component")))}
	}
	return a, err
}

func (s *site) whatIf(a *model.Analysis, query url.Values) *whatIf {
	r := &a.Recommendation
	return whatIfOf(s.cfg.For(model.Asset{Plant: r.Plant, Name: r.Asset, Class: r.Class}, r.Component), a, query)
}

// records returns the work orders that bear on a recommendation, oldest first.
func (s *site) records(ctx context.Context, r *model.Recommendation) (records []model.Record, err error) {
	all, err := s.results.records(ctx, r.Plant, r.Asset)
	for _, record := range all {
		if record.Asset != r.Asset {
			record.Component = joined(record.Asset, record.Component)
		}
		if r.Component == "" || record.Component == "" || record.Component == r.Component {
			records = append(records, record)
		}
	}
	slices.SortFunc(records, func(a, b model.Record) int {
		return cmp.Or(a.Time.At.Compare(b.Time.At), cmp.Compare(a.ID, b.ID), cmp.Compare(a.Type, b.Type))
	})
	return records, err
}

func (s *site) asset(w http.ResponseWriter, r *http.Request) error {
	ctx, query := r.Context(), r.URL.Query()
	a, err := s.analysis(ctx, query)
	if err != nil {
		return err
	}
	p := assetPage{assetView: s.assetViewOf(a), WhatIf: s.whatIf(a, query), CurveCSV: link("curve.csv", query)}
	p.frame = frame{p.Name, "fleet"}
	p.Link = assetLink(p.Plant, p.Asset, p.Component)
	p.RecordsCSV = link("records.csv", nil, "plant", p.Plant, "asset", p.Asset, "component", p.Component)
	if p.Run, err = s.results.run(ctx); err != nil {
		return err
	}
	if err := s.addTasks(r, &p); err != nil {
		return err
	}
	from, err := s.results.sources(ctx, p.Plant, p.Class)
	if err != nil {
		return err
	}
	for _, part := range classesIn(from.review) {
		if part.class == p.Class { // no class selects them all
			p.Review = new(part.view(placerOf(false), s.money))
		}
	}
	if p.Component != "" {
		if p.Siblings, err = s.results.advice(ctx, p.Plant, p.Asset); err != nil {
			return err
		}
		p.Siblings = slices.DeleteFunc(p.Siblings, func(r model.Recommendation) bool { return r.Component == p.Component })
	}

	records, err := s.records(ctx, &a.Recommendation)
	if err != nil {
		return err
	}
	p.Timeline, p.RecordCount = timelinePlot(&a.Recommendation, records), len(records)
	p.Records = records[max(0, len(records)-shownRecords):]
	slices.Reverse(p.Records)

	past, err := s.results.pastAdvice(ctx, subjectOf(&p.Recommendation))
	if err != nil {
		return err
	}
	p.History = historyOf(past, s.cfg.Location(""))

	status := http.StatusOK
	switch {
	case p.WhatIf == nil:
	case p.WhatIf.Refused:
		status, p.CurveCSV = http.StatusBadRequest, ""
	case p.WhatIf.Outcome != nil:
		p.Cost = costPlot(p.WhatIf.Outcome, a.Curve, "What if:")
	}
	return render(s, w, status, "asset", p)
}

// addTasks puts an asset's tasks on its page, and the plan for the one that the query picks.
func (s *site) addTasks(r *http.Request, p *assetPage) error {
	whole, err := s.results.plan(r.Context())
	if err != nil {
		return err
	}
	tasks := tasksOf(whole, subjectOf(&p.Recommendation))
	card := p.follow(tasks, r.URL.Query().Get("task"))
	if card == nil {
		return nil
	}
	p.Card, p.Other = card, card.Several && card.Task != p.Task
	card.Warnings = plan.Warnings(whole)
	return s.addForm(r, card)
}
