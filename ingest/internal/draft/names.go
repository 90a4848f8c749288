package draft

import (
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/terms"
	"github.com/delaytime/delaytime/model"
)

// Texts counts the values of a column in which to look for names that no column gives.
type Texts struct {
	column string
	rows   map[string]int
}

// Add counts a row's value.
func (t *Texts) Add(column, text string, rows int) {
	const mostTexts = 100_000
	if t.rows == nil {
		t.column, t.rows = column, map[string]int{}
	}
	if _, known := t.rows[text]; known {
		t.rows[text] += rows
	} else if len(t.rows) < mostTexts {
		t.rows[strings.Clone(text)] = rows
	}
}

func (t *Texts) absorb(other Texts) {
	for text, rows := range other.rows {
		t.Add(other.column, text, rows)
	}
}

// Guess returns the type that the words of a row's codes stand for, or nothing.
func (e *Export) Guess(cells []Cell) model.RecordType {
	kind, _, _ := strings.Cut(e.meaning(cells), ",")
	return model.RecordType(kind)
}

// names proposes a source's tasks, failure types and classes from its texts.
func (w *writer) names(e *Export) {
	w.namings("tasks", "tasks", e.Jobs, terms.Jobs)
	w.namings("failure_types", "failure types", e.Repairs, terms.Parts)
	if !slices.ContainsFunc(w.sources, func(other *Export) bool { return other.HasClasses }) {
		w.namings("classes", "classes", e.Assets, terms.Kinds)
	}
}

func (w *writer) namings(key, what string, from Texts, propose func([]terms.Text, int) []terms.Group) {
	var texts []terms.Text
	all, covered := 0, 0
	for text, rows := range from.rows {
		texts = append(texts, terms.Text{Text: text, Rows: rows})
		all += rows
	}
	groups := terms.Propose(texts, propose)
	if groups == nil {
		return
	}
	for _, g := range groups {
		covered += g.Rows
	}
	w.decide(4, "Whether these %s are right. They are proposed from the words in %s, and name %s of %s. "+
		"Rename or delete any, and give two the same name to merge them.", what, Scalar(from.column), say.Count(covered), say.Plural(all, "row"))
	w.line(4, "%s:", key)
	for _, g := range groups {
		w.line(6, "- {name: %s, when: [{column: %s, matches: '%s'}]}  # %s", Scalar(g.Name), Scalar(from.column), g.Pattern, say.Plural(g.Rows, "row"))
	}
}
