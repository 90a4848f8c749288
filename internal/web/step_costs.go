package web

import (
	"math"
	"net/http"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/setup"
	"github.com/delaytime/delaytime/model"
)

// input is a setting on the form.
type input struct {
	setup.Setting
	Field, Label string
	// Hint says what holds if it is left empty.
	Hint string
	// Tick is true of a yes or no.
	Tick bool
}

// costTable has the settings for each name of one kind.
type costTable struct {
	Words    kindWords
	Headings []string
	Rows     []costRow
}

type costRow struct {
	setup.Booked
	Inputs []input
}

type costsPage struct {
	*stepPage
	Costs, Limits []input
	Tables        []costTable
	// Strays are names that something is set for, and that no row has.
	Strays []string
	// Unpriced is true if there is a plan, and no task in it has advice.
	Unpriced bool
	// Sensitivity is nil until there is a plan under these settings.
	Sensitivity *sensitivity
}

// costColumns are what can be set for one name. The first is the cost that its orders speak of.
var costColumns = map[setup.Kind][]input{
	setup.Tasks: {
		{Setting: setup.Setting{Key: "cost.inspection"}, Label: "Cost of a visit"},
		{Setting: setup.Setting{Key: "inspection_hours"}, Label: "Hours of a visit"},
		{Setting: setup.Setting{Key: "required_interval_days"}, Label: "Required at least every, days"},
		{Setting: setup.Setting{Key: "safety"}, Label: "Safety-critical", Tick: true},
	},
	setup.FailureTypes: {
		{Setting: setup.Setting{Key: "cost.failure"}, Label: "Cost of a failure"},
		{Setting: setup.Setting{Key: "safety"}, Label: "Safety-critical", Tick: true},
	},
	setup.Classes: {
		{Setting: setup.Setting{Key: "cost.failure"}, Label: "Cost of a failure"},
		{Setting: setup.Setting{Key: "safety"}, Label: "Safety-critical", Tick: true},
	},
}

func booked(mean float64, otherwise string) string {
	if mean == 0 {
		return otherwise
	}
	return "booked: " + figures(mean, 3)
}

func (l *local) costsOf(p *stepPage) (page costsPage, err error) {
	values, err := l.folder.Values()
	if err != nil {
		return page, err
	}
	page.stepPage = p
	whole := func(key, label, hint string) input {
		return input{Setting: values.Of("", "", key), Field: key, Label: label, Hint: hint}
	}
	page.Costs = []input{
		whole("currency", "Currency", "such as £, € or USD"),
		whole("defaults.cost.inspection", "A visit with no booked cost", booked(p.Survey.MeanCost(model.Inspection, model.PM), "needed")),
		whole("defaults.cost.defect", "A repair before failure", booked(p.Survey.MeanCost(model.Defect), "needed")),
		whole("defaults.cost.failure", "A failure, with lost production", booked(p.Survey.MeanCost(model.Failure), "needed")),
	}
	page.Limits = []input{
		whole("defaults.inspection_hours", "Hours of one visit", "1"),
		whole("plan.hours_per_year", "Hours a year in all, or “today”", "no limit"),
		whole("defaults.from", "Use the records from, as 2019-12-31", "the first"),
		whole("defaults.until", "and up to", "the last"),
	}
	const mostNames = 40
	for k, kind := range setup.Kinds() {
		table := costTable{Words: kinds[kind]}
		for _, column := range costColumns[kind] {
			table.Headings = append(table.Headings, column.Label)
		}
		all := p.Survey.Booked(kind, math.MaxInt)
		names := slices.Clone(all[:min(len(all), mostNames)])
		for _, name := range values.Named(kind) {
			if !slices.ContainsFunc(all, func(b setup.Booked) bool { return b.Name == name }) && !p.Survey.HasPM(name) {
				names = append(names, setup.Booked{Count: setup.Count{Name: name}})
				page.Strays = append(page.Strays, name)
			}
		}
		for i, name := range names {
			row := costRow{name, slices.Clone(costColumns[kind])}
			for j := range row.Inputs {
				in := &row.Inputs[j]
				in.Setting, in.Field = values.Of(kind, name.Name, in.Key), fieldName("set", k, i, j)
			}
			row.Inputs[0].Hint = booked(name.MeanCost, "")
			table.Rows = append(table.Rows, row)
		}
		if table.Rows != nil {
			page.Tables = append(page.Tables, table)
		}
	}
	return page, nil
}

func (l *local) costs(p *stepPage, w http.ResponseWriter, r *http.Request) error {
	page, err := l.costsOf(p)
	if err != nil {
		return err
	}
	done := l.review.ready(p.analysis)
	if done == nil && p.Query.Has(viewField+"result") {
		done, err = l.reviewed(p.settings, w, r)
		if done == nil {
			return err
		}
	}
	if done != nil {
		page.Sensitivity = sensitivityOf(done.Plan())
		page.Unpriced = page.Sensitivity == nil
	}
	return render(l.site, w, http.StatusOK, "costs", page)
}

func (l *local) saveCosts(p *stepPage, r *http.Request) error {
	page, err := l.costsOf(p)
	if err != nil {
		return err
	}
	inputs := slices.Concat(page.Costs, page.Limits)
	for _, table := range page.Tables {
		for _, row := range table.Rows {
			inputs = append(inputs, row.Inputs...)
		}
	}
	var changed []setup.Setting
	for _, in := range inputs {
		typed := strings.TrimSpace(r.PostForm.Get(in.Field))
		if in.Tick && in.IsOn() != (typed != "") || !in.Tick && typed != in.Value {
			in.Value = typed
			changed = append(changed, in.Setting)
		}
	}
	return l.folder.Set(changed)
}
