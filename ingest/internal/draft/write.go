package draft

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// codesShown is how many codes of a column are listed.
const codesShown = 100

// PatternFunc returns a pattern that names some files and no other, if there is one.
type PatternFunc func(paths []string) (pattern string, ok bool)

// Write returns a settings file for the folder dir, and the decisions that it
// leaves open. The exports are used up.
func Write(dir string, exports []*Export, pattern PatternFunc) (settings string, decisions []string) {
	w := writer{dir: dir, sources: grouped(exports, pattern)}
	for _, e := range w.sources {
		for _, other := range w.sources {
			if e.Mapping != nil && other.Mapping != nil {
				e.Mapping.borrowComponents(other.Mapping)
			}
		}
	}
	if slices.ContainsFunc(w.sources, func(e *Export) bool { return e.LocalTimes }) {
		w.decide(0, "The time zone in which the exports' times are written.")
		w.line(0, "# timezone: Europe/London")
		w.line(0, "")
	}
	w.line(0, "sources:")
	for _, e := range w.sources {
		w.source(e)
		w.line(0, "")
	}
	w.defaults()
	head := "# Settings for delaytime. Look for DECIDE: a line comes into force once its \"# \" is removed.\n" +
		"# Then check the reading with \"delaytime ingest --dry-run\", and get advice with \"delaytime fit\".\n\n"
	return head + w.text.String(), w.decisions
}

// grouped joins the exports that are alike and that one pattern can name. It
// leaves each with that pattern as its only path.
func grouped(exports []*Export, patternOf PatternFunc) (sources []*Export) {
	left := slices.Clone(exports)
	for len(left) > 0 {
		e := left[0]
		sources = append(sources, e)
		left = left[1:]
		alike := slices.DeleteFunc(slices.Clone(left), func(other *Export) bool { return !e.isAlike(other) })
		paths := slices.Clone(e.Paths)
		for _, other := range alike {
			paths = append(paths, other.Paths...)
		}
		if pattern, ok := patternOf(paths); ok {
			for _, other := range alike {
				e.absorb(other)
			}
			e.Paths, left = []string{pattern}, slices.DeleteFunc(left, func(other *Export) bool { return slices.Contains(alike, other) })
		}
	}
	return sources
}

type writer struct {
	dir       string
	sources   []*Export
	text      strings.Builder
	decisions []string
	// file is the name of the source being written.
	file     string
	hasMeter bool
}

func (w *writer) line(indent int, format string, args ...any) {
	fmt.Fprintln(&w.text, strings.TrimRight(strings.Repeat(" ", indent)+fmt.Sprintf(format, args...), " "))
}

// comment writes a paragraph, whatever a file has put into it.
func (w *writer) comment(indent int, format string, args ...any) {
	const width = 100
	line := "#"
	for word := range strings.FieldsSeq(sheet.Escaped(fmt.Sprintf(format, args...))) {
		if indent+len(line)+len(word) >= width && line != "#" {
			w.line(indent, "%s", line)
			line = "#"
		}
		line += " " + word
	}
	w.line(indent, "%s", line)
}

func (w *writer) decide(indent int, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	w.comment(indent, "DECIDE: %s", text)
	if w.file != "" {
		text = w.file + ": " + text
	}
	w.decisions = append(w.decisions, sheet.Escaped(text))
}

func (w *writer) source(e *Export) {
	path := e.Paths[0]
	if near, err := filepath.Rel(w.dir, path); err == nil && strings.Count(near, "..") < 3 {
		path = near
	}
	w.file = filepath.Base(path)
	defer func() { w.file = "" }()
	w.line(2, "- path: %s", Scalar(filepath.ToSlash(path)))
	if e.Sheet != "" {
		w.file += ", sheet " + sheet.Quote(e.Sheet)
		w.line(4, "sheet: %s", Scalar(e.Sheet))
	}
	if e.Mapping == nil {
		w.recognised(e)
	} else {
		w.suggested(e.Mapping)
	}
	w.plant(e)
	if e.DateProblem != "" {
		w.decide(4, "%s.", e.DateProblem)
		w.line(4, "# date_order: dmy")
	}
	if e.AmbiguousMark {
		w.decide(4, "Whether a number such as 1.250 has a decimal point, or the decimal mark is a comma.")
		w.line(4, "# decimal_mark: point")
	}
	w.codes(e)
	if e.HoldsOrders {
		w.rules(e)
		w.names(e)
	}
	switch {
	case e.RejectedLine > 0:
		w.comment(4, "%s cannot be read, first on line %d: %s.", say.Plural(e.Rejected, "row"), e.RejectedLine, e.RejectedReason)
	case e.Rejected > 0:
		w.comment(4, "%s cannot be read, such as: %s.", say.Plural(e.Rejected, "row"), e.RejectedReason)
	}
	for _, warning := range e.Warnings {
		w.comment(4, "Warning: %s", warning)
	}
}

func (w *writer) recognised(e *Export) {
	w.line(4, "profile: %s", e.Profile)
	w.comment(4, "%s. These columns were recognised; to read another, name it under columns.", say.Plural(e.Rows, "row"))
	for _, f := range e.Recognised {
		w.line(4, "#   %-22s %s", f.Setting, f.Header)
	}
	if e.Unread != nil {
		w.comment(4, "Not read: %s.", sheet.List(e.Unread))
	}
	var offers []string
	for _, f := range e.Offered {
		if slices.Contains(e.Unread, f.Header) && !slices.ContainsFunc(e.Recognised, func(r Field) bool { return r.Setting == f.Setting }) {
			offers = append(offers, f.Setting+": "+Scalar(f.Header))
			w.hasMeter = w.hasMeter || f.Setting == "meter"
		}
	}
	if offers != nil {
		w.decide(4, "Whether to read these columns too, which are guessed from their names and values.")
		w.line(4, "# columns: {%s}", strings.Join(offers, ", "))
	}
}

func (w *writer) suggested(m *Mapping) {
	if m.Register {
		w.line(4, "profile: register")
	}
	w.decide(4, "No profile fits, so check the columns, which are guessed from their names and values.")
	w.line(4, "columns:")
	w.hasMeter = w.hasMeter || m.Has("meter")
	for _, f := range m.Fields {
		w.line(6, "%s: %s", f.Setting, Scalar(f.Header))
	}
	if !m.Has("asset") {
		w.decide(6, "Which column gives the asset. Write \"@sheet\" or \"@file\" if each asset has its own.")
		w.line(6, "# asset: COLUMN")
	}
	if !m.Has("time") && !m.Register {
		if m.lacksDay {
			w.decide(6, "Which column gives the time. A year and a month are too coarse to show a delay: export the day too.")
		} else {
			w.decide(6, "Which column gives the time.")
		}
		w.line(6, "# time: COLUMN")
	}
	var unread []string
	for _, c := range m.free(func(*Column) bool { return true }) {
		unread = append(unread, c.Name)
	}
	if unread != nil {
		w.comment(4, "Not read: %s.", sheet.List(unread))
	}
}

// plant asks for the plant of a file that names none, beside others that do.
func (w *writer) plant(e *Export) {
	if !slices.Equal(e.Plants, []string{model.DefaultPlant}) {
		return
	}
	for _, other := range w.sources {
		if len(other.Plants) > 0 && other.Plants[0] != model.DefaultPlant {
			w.decide(4, "Which plant this is. It names none, so its assets are taken to be others than those of %s.", sheet.List(other.Plants))
			w.line(4, "# plant: %s", Scalar(other.Plants[0]))
			return
		}
	}
}

func (w *writer) codes(e *Export) {
	codes := e.Codes()
	for len(codes) > 0 {
		n, width := 0, 0
		for ; n < len(codes) && codes[n].Column == codes[0].Column; n++ {
			width = max(width, len([]rune(codes[n].Value)), len("(empty)"))
		}
		w.line(4, "# Column %s:", sheet.Quote(codes[0].Column))
		for _, c := range codes[:min(n, codesShown)] {
			w.line(4, "#   %-*s %7d  %s", width, cmp.Or(c.Value, "(empty)"), c.Rows, strings.TrimSpace(c.Label+"  "+c.ReadAs))
		}
		if n > codesShown {
			w.line(4, "#   and %d more", n-codesShown)
		}
		codes = codes[n:]
	}
}

func (w *writer) defaults() {
	some := func(has func(*Export) bool) bool { return slices.ContainsFunc(w.sources, has) }
	w.line(0, "defaults:")
	if some(func(e *Export) bool { return e.HasCosts }) {
		w.decide(2, "Whether the recorded costs will do. They seldom include lost production; if not, state the whole costs.")
	} else {
		w.decide(2, "What an inspection, putting a defect right and a failure cost, lost production included. There is no advice without them.")
	}
	w.line(2, "# cost: {inspection: AMOUNT, defect: AMOUNT, failure: AMOUNT}")
	if some(func(e *Export) bool { return e.HasComponents }) {
		w.comment(2, "The records name components. To follow each by itself, instead of each asset as a whole:")
		w.line(2, "# model: component")
	}
	if w.hasMeter {
		w.decide(2, "What the meter counts. Until then it is taken for hours.")
		w.line(2, "# meter_unit: km")
	}
	w.comment(2, "If the assets do not run all the time:")
	w.line(2, "# operating_pattern: Mon-Fri 06:00-22:00")
	if !some(func(e *Export) bool { return e.HasFindings }) {
		w.line(0, "")
		w.comment(0, "So far nothing says what the inspections found. The advice is much surer with follow-up orders "+
			"(a rule of type defect) or with a count (columns.defects_found).")
	}
}
