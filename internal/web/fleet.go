package web

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

const longestSearch = 200

var actions = []model.Action{model.Shorten, model.Lengthen, model.Keep, model.NoAdvice}

// column is a heading of the fleet table that ranks it.
type column struct {
	Order store.FleetOrder
	Label string
	// figure is what a column of numbers ranks by. A row that lacks it comes last in either direction.
	figure func(*model.PlanRow) *float64
	// descending is the direction that the column starts in.
	descending bool
	// Link ranks by the column. Sorted is the direction, if it is ranked so now.
	Link, Sorted string
}

// Number reports whether it is set to the right.
func (c column) Number() bool { return c.figure != nil }

var fleetColumns = []column{
	{Order: store.OrderAsset, Label: "Asset"},
	{Order: store.OrderAction, Label: "Change"},
	{Order: store.OrderCurrent, Label: "Today", figure: func(r *model.PlanRow) *float64 { return r.CurrentIntervalDays }},
	{Order: store.OrderRecommended, Label: "Plan", figure: func(r *model.PlanRow) *float64 { return r.PlanIntervalDays }},
	{Order: store.OrderSaving, Label: "Saving a year", descending: true, figure: savingOf},
	{Order: store.OrderConfidence, Label: "Confidence", descending: true, figure: func(r *model.PlanRow) *float64 { return r.ProbabilityBetter }},
	{
		Order:      store.OrderFailures,
		Label:      "Failures a year",
		descending: true,
		figure:     func(r *model.PlanRow) *float64 { return r.FailuresPerYearNow },
	},
}

func savingOf(r *model.PlanRow) *float64 {
	if !r.Changed() {
		return nil
	}
	return r.ExpectedSavingPerYear
}

// actionOf tells a row that stays for want of advice from one that is kept.
func actionOf(r *model.PlanRow) model.Action {
	if !r.Changed() && r.BoundBy == model.BoundNoAdvice {
		return model.NoAdvice
	}
	return r.Action
}

// compare ranks two rows by the column. Money and hours down cannot be compared, so savings in money lead.
func (c column) compare(a, b *model.PlanRow, descending bool) int {
	order := cmp.Compare(strings.ToLower(a.Asset), strings.ToLower(b.Asset))
	switch {
	case c.Order == store.OrderAction:
		order = slices.Index(actions, actionOf(a)) - slices.Index(actions, actionOf(b))
	case c.figure == nil:
	case c.figure(a) == nil && c.figure(b) == nil:
		return 0
	case c.figure(a) == nil:
		return 1
	case c.figure(b) == nil:
		return -1
	case c.Order == store.OrderSaving && a.Objective != b.Objective:
		return cmp.Compare(a.Objective, b.Objective)
	default:
		order = cmp.Compare(*c.figure(a), *c.figure(b))
	}
	if descending {
		return -order
	}
	return order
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
	i := columnOf(q.Order)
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

func columnOf(order store.FleetOrder) int {
	return slices.IndexFunc(fleetColumns, func(c column) bool { return c.Order == order })
}

// tile counts the rows that have one action.
type tile struct {
	Action model.Action
	Rows   int
	Link   string
	Chosen bool
}

type fleetPage struct {
	frame
	Run             runView
	Overview        *overview
	Findings        *findings
	Query           store.FleetQuery
	Filtered        bool
	Plants, Classes []string
	Tiles           []tile
	Columns         []column
	Rows            []fleetRow
	Pager           pager
	// Download is the query of the links to files.
	Download url.Values
}

// fleetRow is the plan for one asset.
type fleetRow struct {
	planRow
	// Share is the saving as a percentage of the largest in the table.
	Share float64
}

func (s *site) fleet(w http.ResponseWriter, r *http.Request) error {
	ctx, query := r.Context(), r.URL.Query()
	q, err := fleetQueryOf(query)
	if err != nil {
		return err
	}
	run, err := s.results.run(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return s.welcome(w, r, run)
	} else if err != nil {
		return err
	}
	whole, err := s.results.plan(ctx)
	if err != nil {
		return err
	}
	if len(whole.Rows) == 0 {
		return s.welcome(w, r, run)
	}
	from, err := s.results.sources(ctx, q.Plant, q.Class)
	if err != nil {
		return err
	}
	rows, tasks := within(whole, q.Plant, q.Class), tasksWithin(whole, q.Plant, q.Class, true)
	p := fleetPage{
		frame:    frame{"Fleet", "fleet"},
		Run:      run,
		Query:    q,
		Columns:  slices.Clone(fleetColumns),
		Overview: s.overviewOf(whole, rows, tasks),
		Findings: s.findingsIn(rows, from),
		Filtered: q.Search != "" || q.Plant != "" || q.Class != "" || q.Action != "",
	}
	p.Findings.Link = link("proof", nil, "plant", q.Plant, "class", q.Class)
	p.Plants = choices(whole.Rows, q.Plant, func(r *model.PlanRow) string { return r.Plant })
	p.Classes = choices(within(whole, q.Plant, ""), q.Class, func(r *model.PlanRow) string { return r.Class })

	rows = p.pick(rows)
	p.Pager = pagerOf("./", query, "page", "#assets", pageSize, len(rows))
	shown := uncounted(rows[p.Pager.offset():p.Pager.Last], true)
	for i := range shown {
		shown[i].Several = slices.ContainsFunc(tasks, func(t planRow) bool { return t.Several && t.Subject() == shown[i].Subject() })
	}
	if err := s.addAdvice(ctx, shown); err != nil {
		return err
	}
	p.setRows(shown)
	query.Del("page")
	p.addLinks(query)
	return render(s, w, http.StatusOK, "fleet", p)
}

// pick returns the rows that its query asks for, in order. The tiles ignore the action, since they are the way to choose another.
func (p *fleetPage) pick(rows []model.PlanRow) (picked []model.PlanRow) {
	counts := map[model.Action]int{}
	for i := range rows {
		r := &rows[i]
		if !holdsWords(p.Query.Search, r.Asset, r.Component, r.Class, r.Plant) {
			continue
		}
		counts[actionOf(r)]++
		if p.Query.Action == "" || actionOf(r) == p.Query.Action {
			picked = append(picked, *r)
		}
	}
	for _, a := range actions {
		p.Tiles = append(p.Tiles, tile{Action: a, Rows: counts[a], Chosen: a == p.Query.Action})
	}
	by := fleetColumns[columnOf(p.Query.Order)]
	slices.SortStableFunc(picked, func(a, b model.PlanRow) int { return by.compare(&a, &b, p.Query.Descending) })
	return picked
}

// holdsWords reports whether each word of a search is part of some text, in any letter case.
func holdsWords(search string, texts ...string) bool {
	all := strings.ToLower(strings.Join(texts, " "))
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(search)), func(word string) bool { return !strings.Contains(all, word) })
}

// choices sorts the names that a filter offers. The chosen one is always among them, so
// that the form shows why a list is empty.
func choices(rows []model.PlanRow, chosen string, name func(*model.PlanRow) string) []string {
	names := []string{chosen}
	for i := range rows {
		names = append(names, name(&rows[i]))
	}
	return distinct(names)
}

func (p *fleetPage) setRows(rows []planRow) {
	largest := map[model.Objective]float64{}
	for _, r := range rows {
		largest[r.Objective] = max(largest[r.Objective], nullable.OrZero(savingOf(r.PlanRow)))
	}
	for _, r := range rows {
		row := fleetRow{planRow: r}
		if saving := savingOf(r.PlanRow); saving != nil && *saving > 0 {
			row.Share = math.Ceil(100 * *saving / largest[r.Objective])
		}
		p.Rows = append(p.Rows, row)
	}
}

// addLinks makes the links, which all keep the reader's search and filters.
func (p *fleetPage) addLinks(query url.Values) {
	p.Download = query
	for i := range p.Tiles {
		t := &p.Tiles[i]
		t.Link = link("./", query, "action", string(t.Action)) + "#assets"
		if t.Chosen {
			t.Link = link("./", query, "action", "") + "#assets"
		}
	}
	for i := range p.Columns {
		c := &p.Columns[i]
		reverse := ""
		switch {
		case c.Order != p.Query.Order:
		case p.Query.Descending:
			c.Sorted, reverse = "descending", "asc"
		default:
			c.Sorted, reverse = "ascending", "desc"
		}
		c.Link = link("./", query, "sort", string(c.Order), "order", reverse) + "#assets"
	}
}

// welcome says what to do while there is no plan to show.
func (s *site) welcome(w http.ResponseWriter, r *http.Request, run runView) error {
	page := struct {
		frame
		Run     runView
		Sources []string
		Form    operatorForm
	}{frame: frame{"Getting started", "fleet"}, Run: run, Form: s.operatorFormOf(r)}
	for _, source := range s.cfg.Sources {
		page.Sources = append(page.Sources, source.Path)
	}
	return render(s, w, http.StatusOK, "welcome", page)
}
