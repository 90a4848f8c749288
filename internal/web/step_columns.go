package web

import (
	"net/http"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/setup"
)

// selector is a list to choose from.
type selector struct {
	Name, Label, Chosen string
	Choices             []choice
}

// columnChoices offers some columns after a first choice of none.
func columnChoices(none string, names []string) []choice {
	choices := []choice{{"", none}}
	for _, name := range names {
		if name != "" && !slices.Contains(choices, choice{name, name}) {
			choices = append(choices, choice{name, name})
		}
	}
	return choices
}

// sourceColumns is how one source is read.
type sourceColumns struct {
	*setup.Source
	Fields                       []columnField
	Kind, DateOrder, DecimalMark selector
}

type columnField struct {
	selector
	key    string
	Needed bool
	// Examples are the cells of its column in the sample rows.
	Examples string
}

func columnsOf(s *setup.Source) sourceColumns {
	v := sourceColumns{
		Source: s,
		Kind: selector{
			Name:    fieldName("kind", s.Place),
			Label:   "Each row is",
			Chosen:  "orders",
			Choices: []choice{{"orders", "A work order"}, {"register", "An asset, or one of its PMs"}},
		},
		DateOrder: selector{
			Name:    fieldName("date_order", s.Place),
			Label:   "Dates",
			Chosen:  s.DateOrder,
			Choices: []choice{{"", "As the file shows"}, {"dmy", "Day first"}, {"mdy", "Month first"}, {"ymd", "Year first"}},
		},
		DecimalMark: selector{
			Name:    fieldName("decimal_mark", s.Place),
			Label:   "Decimals",
			Chosen:  s.DecimalMark,
			Choices: []choice{{"", "As the file shows"}, {"point", "1,234.5"}, {"comma", "1.234,5"}},
		},
	}
	if s.Table == nil {
		return v
	}
	if s.Table.Register {
		v.Kind.Chosen = "register"
	}
	for i, f := range s.Fields() {
		own := columnField{selector: selector{
			Name:    fieldName("column", s.Place, i),
			Label:   f.Label,
			Chosen:  s.Reads(f.Key),
			Choices: columnChoices("None", s.Table.Header),
		}, key: f.Key, Needed: f.Needed}
		if !slices.ContainsFunc(own.Choices, func(c choice) bool { return c.Value == own.Chosen }) {
			own.Choices = append(own.Choices, choice{own.Chosen, own.Chosen}) // several columns, or one that the file lacks
		}
		if column := slices.Index(s.Table.Header, s.ColumnOf(f.Key)); own.Chosen != "" && column >= 0 {
			var cells []string
			for _, sample := range s.Samples {
				cells = append(cells, sample[column])
			}
			cells = distinct(cells)
			own.Examples = excerpt(strings.Join(cells[:min(len(cells), 3)], " · "))
		}
		v.Fields = append(v.Fields, own)
	}
	return v
}

func (l *local) columns(p *stepPage, w http.ResponseWriter, _ *http.Request) error {
	page := struct {
		*stepPage
		Sources []sourceColumns
	}{stepPage: p}
	for _, s := range p.Survey.Sources {
		page.Sources = append(page.Sources, columnsOf(s))
	}
	return render(l.site, w, http.StatusOK, "columns", page)
}

func (l *local) saveColumns(p *stepPage, r *http.Request) error {
	var readings []setup.Reading
	for _, s := range p.Survey.Sources {
		if s.Table == nil {
			continue
		}
		v, form := columnsOf(s), r.PostForm
		reading := setup.Reading{
			Place: s.Place, Columns: map[string]string{}, Plant: strings.TrimSpace(form.Get(fieldName("plant", s.Place))),
			DateOrder: form.Get(v.DateOrder.Name), DecimalMark: form.Get(v.DecimalMark.Name),
		}
		if kind := form.Get(v.Kind.Name); kind != v.Kind.Chosen {
			reading.Register = new(kind == "register")
		}
		for _, f := range v.Fields {
			if chosen := form.Get(f.Name); chosen != f.Chosen {
				reading.Columns[f.key] = chosen
			}
		}
		readings = append(readings, reading)
	}
	zone := strings.TrimSpace(r.PostForm.Get("timezone"))
	if zone == "UTC" {
		zone = ""
	}
	return l.folder.SetColumns(readings, zone)
}
