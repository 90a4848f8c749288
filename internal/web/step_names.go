package web

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/setup"
)

// kindWords are those for a kind of name.
type kindWords struct{ Title, One, Rows, Why string }

var kinds = map[setup.Kind]kindWords{
	setup.Tasks:        {"Tasks", "task", "inspections and PMs", "Each recurring job gets an interval of its own."},
	setup.FailureTypes: {"Failure modes", "failure mode", "repairs", "They show which task catches what, and what each failure costs."},
	setup.Classes:      {"Classes", "class", "rows", "Like assets are analysed together. Those with no class are taken as one."},
}

const useField = viewField + "use"

// sourceNames are the names of one kind in one source.
type sourceNames struct {
	setup.Names
	Words     kindWords
	Source    *setup.Source
	Text, Use selector
	// kind is the place of its kind among them all.
	kind int
}

// Field names one of its form's.
func (n sourceNames) Field(name string) string { return fieldName(name, n.Source.Place, n.kind) }

// nameRow is an entry, and the field that renames it.
type nameRow struct {
	setup.Name
	Field string
}

// Ranked puts the commonest first. The entries' own order is that in which they are tried.
func (n sourceNames) Ranked() (rows []nameRow) {
	for i, entry := range n.Entries {
		rows = append(rows, nameRow{entry, fieldName(n.Field("name"), i)})
	}
	slices.SortStableFunc(rows, func(a, b nameRow) int { return b.Rows - a.Rows })
	return rows
}

// Share is that of its rows which have a name.
func (n sourceNames) Share() float64 { return float64(n.Named) / float64(n.Rows) }

func (p *stepPage) sourceNames() (all []sourceNames) {
	for _, s := range p.Survey.Sources {
		for i, kind := range setup.Kinds() {
			if !s.HoldsOrders() {
				continue
			}
			n := sourceNames{Words: kinds[kind], Source: s, kind: i}
			name := n.Field(viewField + "text")
			n.Names = p.Survey.Names(s, kind, p.Query.Get(name))
			n.Text = selector{
				Name:    name,
				Label:   "Take the words from",
				Chosen:  p.Query.Get(name),
				Choices: columnChoices(n.Column, slices.DeleteFunc(slices.Clone(s.Table.Header), func(h string) bool { return h == n.Column })),
			}
			n.Text.Choices[0].Value = n.Text.Chosen
			n.Use = selector{
				Name:    n.Field(useField),
				Label:   "Use these proposals",
				Chosen:  p.Query.Get(n.Field(useField)),
				Choices: []choice{{"yes", "Yes"}, {"no", "No"}},
			}
			if n.Use.Chosen == "" && 2*n.Named <= n.Rows {
				n.Use.Chosen = "no"
			}
			if n.Rows > 0 {
				all = append(all, n)
			}
		}
	}
	return all
}

func (l *local) names(p *stepPage, w http.ResponseWriter, _ *http.Request) error {
	return render(l.site, w, http.StatusOK, "names", struct {
		*stepPage
		Lists []sourceNames
	}{p, p.sourceNames()})
}

func (l *local) saveNames(p *stepPage, r *http.Request) error {
	var choices []setup.Naming
	for _, n := range p.sourceNames() {
		form := r.PostForm
		c := setup.Naming{Place: n.Source.Place, Kind: n.Kind, Column: cmp.Or(form.Get(n.Text.Name), n.Column)}
		var typed []string
		for i := range n.Entries {
			typed = append(typed, form[fieldName(n.Field("name"), i)]...)
		}
		// A name will do for its words, and a word for its name.
		name, words := form.Get(n.Field("new_name")), form.Get(n.Field("new_words"))
		if own := setup.Words(cmp.Or(strings.TrimSpace(words), name)); own != nil {
			c.Added = []setup.Name{{Count: setup.Count{Name: cmp.Or(strings.TrimSpace(name), own[0])}, Words: own}}
		}
		// One who asks for another column has not taken the proposals from this one.
		taken := form.Get(n.Use.Name) == "yes" && form.Get(n.Text.Name) == n.Text.Chosen
		switch {
		case n.From != "":
			continue
		case len(typed) != len(n.Entries):
			return errChanged
		case !n.Proposed:
			c.Renamed = typed
		case taken:
			for i, entry := range n.Entries {
				entry.Name = typed[i]
				c.Added = append(c.Added, entry)
			}
		}
		choices = append(choices, c)
	}
	return l.folder.SetNames(choices)
}
