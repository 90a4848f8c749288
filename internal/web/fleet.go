package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

const longestSearch = 200

var actions = []model.Action{model.Shorten, model.Lengthen, model.Keep, model.NoAdvice}

// column is a heading of the fleet table that ranks it.
type column struct {
	Order store.FleetOrder
	Label string
	// Number columns are set to the right.
	Number bool
	// descending is the direction that the column starts in.
	descending bool
	// Link ranks by the column. Sorted is the direction, if it is ranked so now.
	Link, Sorted string
}

var fleetColumns = []column{
	{Order: store.OrderAsset, Label: "Asset"},
	{Order: store.OrderAction, Label: "Advice"},
	{Order: store.OrderCurrent, Label: "Today", Number: true},
	{Order: store.OrderRecommended, Label: "Recommended", Number: true},
	{Order: store.OrderSaving, Label: "Saving a year", Number: true, descending: true},
	{Order: store.OrderConfidence, Label: "Confidence", Number: true, descending: true},
	{Order: store.OrderFailures, Label: "Failures", Number: true, descending: true},
}

// fleetQueryOf reads what the fleet's form and links send.
func fleetQueryOf(query url.Values) (store.FleetQuery, error) {
	q := store.FleetQuery{
		Search: strings.TrimSpace(query.Get("q")), Plant: query.Get("plant"), Class: query.Get("class"),
		Action: model.Action(query.Get("action")), Order: cmp.Or(store.FleetOrder(query.Get("sort")), store.OrderSaving),
	}
	refuse := func(format string, args ...any) (store.FleetQuery, error) {
		return q, &problem{http.StatusBadRequest, "This list cannot be shown", fmt.Sprintf(format, args...)}
	}
	i := slices.IndexFunc(fleetColumns, func(c column) bool { return c.Order == q.Order })
	switch order := query.Get("order"); {
	case utf8.RuneCountInString(q.Search) > longestSearch:
		return refuse("Search for at most %d characters.", longestSearch)
	case q.Action != "" && !slices.Contains(actions, q.Action):
		return refuse("“%s” is not an action: use shorten, lengthen, keep or no_advice.", q.Action)
	case i < 0:
		return refuse("It cannot be sorted by “%s”: use saving, asset, action, current, recommended, confidence or failures.", q.Order)
	case order != "" && order != "asc" && order != "desc":
		return refuse("“%s” is not an order: use asc or desc.", order)
	default:
		q.Descending = order == "desc" || order == "" && fleetColumns[i].descending
	}
	return q, nil
}

type fleetPage struct {
	frame
	fleetView
	// Overview is nil if the run has no plan.
	Overview  *overview
	Findings  *findings
	Query     store.FleetQuery
	Filtered  bool
	Pager     pager
	CSV, XLSX string
}

func (s *site) fleet(w http.ResponseWriter, r *http.Request) error {
	ctx, query := r.Context(), r.URL.Query()
	q, err := fleetQueryOf(query)
	if err != nil {
		return err
	}
	run, err := s.latestRun(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return s.welcome(w, run)
	} else if err != nil {
		return err
	}
	groups, err := s.db.FleetGroups(ctx, run.ID, q.Search)
	if err != nil {
		return err
	}
	if len(groups) == 0 {
		return s.welcome(w, run)
	}
	p := fleetPage{frame: frame{"Fleet", "fleet"}, fleetView: s.summarise(groups, q), Query: q}
	p.Run, p.Filtered = run, q.Search != "" || q.Plant != "" || q.Class != "" || q.Action != ""
	p.Pager = pagerOf("./", query, "page", "#assets", pageSize, p.Assets)
	q.Offset, q.Limit = p.Pager.offset(), pageSize
	rows, err := s.recommendations(ctx, run.ID, q)
	if err != nil {
		return err
	}
	p.setRows(rows)
	if err := s.addPlan(ctx, &p); err != nil {
		return err
	}
	query.Del("page")
	p.addLinks(query)
	return render(w, http.StatusOK, "fleet", p)
}

// addPlan puts the plan at the head of the page, and beside each row's advice.
func (s *site) addPlan(ctx context.Context, p *fleetPage) error {
	whole, err := s.db.LatestPlan(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	plant, class := p.Query.Plant, p.Query.Class
	from, err := s.storedSources(ctx, plant, class)
	if err != nil {
		return err
	}
	rows := within(whole, plant, class)
	p.Overview, p.Findings = overviewOf(whole, rows, tasksWithin(whole, plant, class, true)), findingsIn(rows, from)
	p.Findings.Link = link("proof", nil, "plant", plant, "class", class)
	shown := map[model.Subject]*fleetRow{}
	for i := range p.Rows {
		r := &p.Rows[i]
		shown[subjectOf(&r.Recommendation)] = r
	}
	for i := range whole.Rows {
		if r := shown[whole.Rows[i].Subject()]; r != nil {
			r.Plan, r.PlanIntervalDays = &planRow{PlanRow: &whole.Rows[i]}, whole.Rows[i].PlanIntervalDays
		}
	}
	// The asset's row may be about another task than its advice is.
	for i := range whole.Tasks {
		t := &whole.Tasks[i]
		if r := shown[t.Subject()]; r != nil {
			if r.Tasks++; t.Task == r.Task {
				r.PlanIntervalDays = t.PlanIntervalDays
			}
		}
	}
	return nil
}

// addLinks makes the links, which all keep the reader's search and filters.
func (p *fleetPage) addLinks(query url.Values) {
	p.CSV, p.XLSX = link("fleet.csv", query), link("fleet.xlsx", query)
	for i := range p.Rows {
		r := &p.Rows[i]
		r.Link = assetLink(r.Plant, r.Asset, r.Component)
	}
	for i := range p.Tiles {
		t := &p.Tiles[i]
		if t.Link = link("./", query, "action", string(t.Action)); t.Chosen {
			t.Link = link("./", query, "action", "")
		}
	}
	for i := range p.Columns {
		c := &p.Columns[i]
		reverse := ""
		if c.Order == p.Query.Order {
			if c.Sorted, reverse = "ascending", "desc"; p.Query.Descending {
				c.Sorted, reverse = "descending", "asc"
			}
		}
		c.Link = link("./", query, "sort", string(c.Order), "order", reverse)
	}
}

// welcome says what to do while there is no advice to show.
func (s *site) welcome(w http.ResponseWriter, run runView) error {
	page := struct {
		frame
		Run      runView
		Sources  []string
		Schedule string
	}{frame: frame{"Getting started", "fleet"}, Run: run, Schedule: s.cfg.Schedule}
	for _, source := range s.cfg.Sources {
		page.Sources = append(page.Sources, source.Path)
	}
	return render(w, http.StatusOK, "welcome", page)
}
