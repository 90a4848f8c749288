package draft

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// placeholder stands for a type that the user must choose.
const placeholder = "TYPE"

const typesHelp = "For TYPE write failure (it broke), pm or inspection (a chance to find defects), " +
	"defect (found before it broke), replacement (of a component) or ignore."

// rules proposes, in comments, the rules that an export lacks.
func (w *writer) rules(e *Export) {
	m := cmp.Or(e.Mapping, &Mapping{})
	if len(e.open) == 0 && e.WasRead && m.status == nil && !e.Undated.isUsual() {
		return
	}
	w.line(4, "rules:")
	if m.status != nil {
		var done []string
		for _, value := range m.status.commonestFirst() {
			if isDone(value) {
				done = append(done, Scalar(value))
			}
		}
		w.decide(6, "Which values of %s mean that the work was done. Until then, open and cancelled orders count too.", sheet.Quote(m.status.Name))
		w.line(6, "# - {type: ignore, when: [{column: %s, not_in: [%s]}]}", Scalar(m.status.Name), cmp.Or(strings.Join(done, ", "), "STATUS"))
	}
	_, untyped := e.open[""]
	switch {
	case !e.WasRead && m.kind != nil:
		for value, rows := range m.kind.values {
			e.NeedRule(fmt.Sprintf("{column: %s, in: [%s]}", Scalar(m.kind.Name), Scalar(value)), "", []Cell{{slices.Index(m.columns, m.kind), value}}, rows)
		}
		w.rulesForCodes(e)
	case untyped || !e.WasRead:
		w.decide(6, "What its rows are, since no column seems to say.")
		w.comment(6, "%s To tell them apart by a column, add when: [{column: NAME, in: [CODE]}].", typesHelp)
		w.line(6, "# - {type: %s}", cmp.Or(e.meaningOfAll(), placeholder))
	case len(e.open) > 0:
		w.rulesForCodes(e)
	}
	// These come last, since a rule above may single out some of their rows.
	if e.Undated.isUsual() {
		w.undated(&e.Undated)
	}
}

func (w *writer) rulesForCodes(e *Export) {
	rows := 0
	for _, rule := range e.open {
		rows += rule.rows
	}
	w.decide(6, "The meaning of %s. Until then, %s of %s will be rejected.", say.Plural(len(e.open), "code"), say.Plural(rows, "row"), say.Count(max(e.Rows, rows)))
	w.comment(6, "%s The first rule that matches wins. To divide a code by another column, add a condition to when.", typesHelp)
	open := slices.SortedFunc(maps.Keys(e.open), func(a, b string) int { return cmp.Or(cmp.Compare(e.open[b].rows, e.open[a].rows), cmp.Compare(a, b)) })
	for _, conditions := range open[:min(len(open), codesShown)] {
		rule, note := e.open[conditions], ""
		if rule.kind != "" {
			note = "; if that status does not mean done, write ignore"
		}
		kind, time := cmp.Or(string(rule.kind), e.meaning(rule.cells), placeholder), ""
		if e.Undated.isUsual() && model.RecordType(kind).IsVisit() {
			time = ", " + e.Undated.time()
		}
		w.line(6, "# - {type: %s, when: [%s]%s}  # %s%s", kind, conditions, time, say.Plural(rule.rows, "row"), note)
	}
	if len(open) > codesShown {
		w.line(6, "# - {type: %s}  # the other %d", config.Ignore, len(open)-codesShown)
	}
	if e.Mapping != nil && e.Mapping.failedAt != nil {
		w.comment(6, "A failure is best dated when it happened, not when it was repaired: add time: %s to its rule.", Scalar(e.Mapping.failedAt.Name))
	}
	if e.ParentColumn != "" {
		w.comment(6, "A repair that follows from an inspection is a defect, and no failure. To say so, put first a rule of type defect "+
			"with the further condition {column: %s, matches: .}.", Scalar(e.ParentColumn))
	}
}

// meaning proposes what follows "type:" in the rule for some cells.
func (e *Export) meaning(cells []Cell) string {
	if len(cells) != 1 {
		return ""
	}
	column, value := e.Header[cells[0].Column], cells[0].Value
	if m := e.Mapping; m != nil && m.kind != nil && m.kind.isChecklist() {
		switch {
		case isPass(value):
			return "inspection, found: 0"
		case isFail(value):
			return "inspection, found: 1"
		}
	}
	if ticked, _ := sheet.ParseBool(value); ticked && Meaning(column) != "" {
		return string(Meaning(column))
	}
	return string(cmp.Or(Meaning(value), Meaning(e.label(column, value))))
}

// meaningOfAll proposes one type for all rows, from the header of their date or
// the name of their sheet or file.
func (e *Export) meaningOfAll() model.RecordType {
	var date string
	if e.Mapping != nil {
		date = e.Mapping.header("time")
	}
	file := filepath.Base(e.Paths[0])
	return cmp.Or(Meaning(date), Meaning(e.Sheet), Meaning(strings.TrimSuffix(file, filepath.Ext(file))))
}

var plainScalar = regexp.MustCompile(`^[\pL\d]([\pL\d _./+-]*[\pL\d.])?$`)

// Scalar writes text as a value in a settings file.
func Scalar(text string) string {
	if plainScalar.MatchString(text) && !strings.EqualFold(text, "null") {
		return text
	}
	return fmt.Sprintf("%q", text)
}
