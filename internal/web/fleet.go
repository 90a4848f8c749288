package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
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

// fleetView is the summary and the table, on the page and in the report.
type fleetView struct {
	Run runView
	// Money and Hours are the yearly savings under each objective.
	Money, Hours float64
	// Assets and Changes count the rows that the query picks.
	Assets, Changes int
	// Noun is what the rows are, in the singular and the plural.
	Noun, Nouns      string
	LeastProbability *float64
	Tiles            []tile
	Plants, Classes  []string
	Columns          []column
	Rows             []fleetRow
}

// tile counts the rows that have one action.
type tile struct {
	Action model.Action
	Rows   int
	Link   string
	Chosen bool
}

type fleetRow struct {
	model.Recommendation
	// Where names the class and, if there are several, the plant.
	Where, Link string
	// Share is the saving as a percentage of the largest in the table.
	Share float64
}

// summarise totals the groups that the query picks. The tiles ignore its
// action, since they are the way to choose another.
func summarise(groups []store.FleetGroup, q store.FleetQuery) fleetView {
	v := fleetView{Noun: "asset", Nouns: "assets", Columns: slices.Clone(fleetColumns)}
	rows, least := map[model.Action]int{}, 1.0
	for _, g := range groups {
		v.Plants = append(v.Plants, g.Plant)
		if q.Plant != "" && g.Plant != q.Plant {
			continue
		}
		if g.Class != "" {
			v.Classes = append(v.Classes, g.Class)
		}
		if !g.Found || q.Class != "" && g.Class != q.Class {
			continue
		}
		rows[g.Action] += g.Rows
		if q.Action != "" && g.Action != q.Action {
			continue
		}
		v.Assets += g.Rows
		if g.Components > 0 {
			v.Noun, v.Nouns = "component", "assets and components"
		}
		if g.Action == model.Shorten || g.Action == model.Lengthen {
			v.Changes += g.Rows
			least, v.LeastProbability = min(least, g.LeastProbability), &least
		}
		if g.Objective == model.Downtime {
			v.Hours += g.SavingPerYear
		} else {
			v.Money += g.SavingPerYear
		}
	}
	v.Plants, v.Classes = choices(v.Plants, q.Plant), choices(v.Classes, q.Class)
	for _, a := range actions {
		v.Tiles = append(v.Tiles, tile{Action: a, Rows: rows[a], Chosen: a == q.Action})
	}
	return v
}

// choices sorts the names of a filter. The chosen one is always among them, so
// that the form shows why a list is empty.
func choices(names []string, chosen string) []string {
	if chosen != "" {
		names = append(names, chosen)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Counted writes the number of rows with their noun.
func (v fleetView) Counted() string {
	if v.Assets == 1 {
		return "1 " + v.Noun
	}
	return count(v.Assets) + " " + v.Nouns
}

func (s *site) recommendations(ctx context.Context, run int64, q store.FleetQuery) (rows []model.Recommendation, err error) {
	err = s.db.Fleet(ctx, run, q, func(r model.Recommendation) error {
		rows = append(rows, r)
		return nil
	})
	return rows, err
}

func (v *fleetView) setRows(rows []model.Recommendation) {
	largest := map[model.Objective]float64{}
	for _, r := range rows {
		if r.ExpectedSavingPerYear != nil {
			largest[r.Objective] = max(largest[r.Objective], *r.ExpectedSavingPerYear)
		}
	}
	for _, r := range rows {
		row := fleetRow{Recommendation: r, Where: r.Class}
		if len(v.Plants) > 1 {
			row.Where = joined(r.Class, r.Plant)
		}
		if saving := r.ExpectedSavingPerYear; saving != nil && *saving > 0 {
			row.Share = math.Ceil(100 * *saving / largest[r.Objective])
		}
		v.Rows = append(v.Rows, row)
	}
}

// joined sets the parts that are not empty side by side.
func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

// runView says which run is shown.
type runView struct {
	ID             int64
	Finished, AsOf string
	// Failure is the error of a later run that failed.
	Failure string
}

// latestRun returns [store.ErrNotFound] before the first complete run, with the
// Failure of any attempt.
func (s *site) latestRun(ctx context.Context) (runView, error) {
	var v runView
	// A few, since the newest may be still waiting or under way.
	recent, err := s.db.Runs(ctx, 3, 0)
	if err != nil {
		return v, err
	}
	if i := slices.IndexFunc(recent, store.Run.Over); i >= 0 && recent[i].Error != nil {
		v.Failure = *recent[i].Error
	}
	run, err := s.db.LatestRun(ctx)
	if err != nil {
		return v, err
	}
	v.ID, v.Finished = run.ID, s.clock().Time(*run.FinishedAt)
	if !run.AsOf.IsZero() {
		v.AsOf = dateIn(s.cfg.Location(""), run.AsOf)
	}
	return v, nil
}

type fleetPage struct {
	frame
	fleetView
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
	p := fleetPage{frame: frame{"Fleet", "fleet"}, fleetView: summarise(groups, q), Query: q}
	p.Run, p.Filtered = run, q.Search != "" || q.Plant != "" || q.Class != "" || q.Action != ""
	p.Pager = pagerOf("./", query, "page", "#assets", pageSize, p.Assets)
	q.Offset, q.Limit = p.Pager.offset(), pageSize
	rows, err := s.recommendations(ctx, run.ID, q)
	if err != nil {
		return err
	}
	p.setRows(rows)
	query.Del("page")
	p.addLinks(query)
	return render(w, http.StatusOK, "fleet", p)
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
