package ingest

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest/internal/draft"
	"github.com/delaytime/delaytime/ingest/internal/quality"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// Examination is what an export shows of how to read it. [Draft] writes it out as
// settings.
type Examination struct {
	// exports has an entry for each source that the file needs.
	exports []*draft.Export
	// passedOver are the sheets that hold neither orders nor assets.
	passedOver []string
}

// Code is one value of a column of types or statuses.
type Code struct {
	Column string `json:"column"`
	Value  string `json:"value"`
	// Label is what the next column says of the code, if it explains it.
	Label string `json:"label"`
	Rows  int    `json:"rows"`
	// ReadAs says what becomes of its rows, such as "40 pm, 2 ignored". It is
	// empty if the column has no say in that yet.
	ReadAs string `json:"read_as"`
}

// Codes lists the types and statuses, column by column, the commonest first.
func (e *Examination) Codes() (codes []Code) {
	for _, export := range e.exports {
		for _, code := range export.Codes() {
			codes = append(codes, Code(code))
		}
	}
	return codes
}

// Examine looks at every sheet of an export for which there are no settings yet.
// Only a [*FileError] or the error of ctx keeps it from saying something.
func Examine(ctx context.Context, in Input) (e *Examination, err error) {
	err = withFile(in, func(file io.ReaderAt, size int64) error {
		e, err = examine(ctx, file, size, Input{Path: in.Path, Name: in.Name}, time.Now())
		return err
	})
	if err != nil {
		return nil, err
	}
	return e, nil
}

// examiner reads the tables of one file, each under the settings that it seems to need.
type examiner struct {
	file io.ReaderAt
	size int64
	in   Input
	now  time.Time
}

func examine(ctx context.Context, file io.ReaderAt, size int64, in Input, now time.Time) (*Examination, error) {
	w, err := newScanner(file, size, &in)
	if err != nil {
		return nil, err
	}
	tables, err := findTables(ctx, w)
	if err != nil {
		return nil, err
	}
	x, e := examiner{file: file, size: size, in: in, now: now}, &Examination{}
	anyComplete := slices.ContainsFunc(tables, (*table).isComplete)
	for _, t := range tables {
		if anyComplete && !t.isComplete() && !t.hasDates() {
			e.passedOver = append(e.passedOver, t.names()...)
			continue
		}
		for _, part := range t.apartFrom(tables) {
			for _, m := range part.mappings {
				export, err := x.read(ctx, part, m)
				if err != nil {
					return nil, err
				}
				e.exports = append(e.exports, export)
			}
		}
	}
	if e.passedOver != nil {
		e.exports[0].Warnings = append(e.exports[0].Warnings, "No orders or assets were found in "+sheet.List(e.passedOver)+".")
	}
	return e, nil
}

// sourceFor returns the settings under which a table is read as suggested.
func sourceFor(m *draft.Mapping) (s config.Source) {
	if m == nil {
		return s
	}
	for _, f := range m.Fields {
		if i := slices.IndexFunc(fields[:], func(spec fieldSpec) bool { return spec.name == f.Setting }); i >= 0 {
			*fields[i].in(&s.Columns) = config.Headers{f.Header}
		}
	}
	if m.Register {
		s.Profile = "register"
	} else if !m.Has("type") {
		s.Rules = []config.Rule{{}} // it gives no type, but lets the header fit
	}
	return s
}

// read reads a table under a mapping or, if that is nil, under its profile.
func (x examiner) read(ctx context.Context, t *table, m *draft.Mapping) (*draft.Export, error) {
	e := &draft.Export{
		Paths:       []string{x.in.Path},
		Sheet:       t.sheet,
		Header:      t.header,
		Mapping:     m,
		Offered:     t.offered,
		HoldsOrders: m != nil && !m.Register,
	}
	if m != nil && !m.IsComplete() {
		return e, nil
	}
	x.in.Source = sourceFor(m)
	w, err := newScanner(x.file, x.size, &x.in)
	if err != nil {
		return nil, err
	}
	w.doc.Rows = t.only(w.doc.Rows)
	if err := w.inferFormats(ctx, x.now); err != nil {
		if _, unfit := errors.AsType[*headerError](err); unfit && m != nil {
			return e, nil
		}
		return nil, err
	}
	if err := w.resolveFormats(); err != nil {
		refusal, ok := errors.AsType[*sheet.Error](err)
		if !ok || !errors.Is(err, sheet.ErrDateOrder) {
			return nil, err
		}
		e.DateProblem = refusal.Reason
	}
	first, c := w.layouts[0], newConverter(w, x.in, x.now)
	describeLayout(e, first)
	err = w.scan(ctx, func(l *layout, r *sheet.Row) error {
		if out := c.convert(l, r); l == first {
			describeRow(e, &c.cells, &out)
		}
		return nil
	})
	e.Warnings = c.summarise(w).Warnings
	if len(w.layouts) > 1 {
		e.Warnings = append(e.Warnings, "It has more than one header, and only the rows under the first are counted here.")
	}
	return e, err
}

func describeLayout(e *draft.Export, l *layout) {
	e.WasRead = true
	e.Profile = l.profile.Name
	e.Unread = l.unused()
	e.Header = nil
	e.HoldsOrders = !l.profile.Register && l.profile.Name != "meters"
	for _, c := range l.columns {
		e.Header = append(e.Header, c.name)
	}
	describe := func(setting string, where places) {
		if len(where) > 0 {
			e.Recognised = append(e.Recognised, draft.Field{Setting: setting, Header: sheet.Escaped(l.describe(where))})
		}
	}
	for f, where := range l.fields {
		describe(fields[f].name, where)
		if field(f) == fieldTime {
			describe("time of planned work", l.finished)
		}
	}
	for _, place := range l.finished {
		e.Undated.Own = append(e.Undated.Own, l.columns[place[0]].name)
	}
	if parent := l.fields[fieldParentID]; parent != nil {
		e.ParentColumn = l.columns[parent[0][0]].name
	}
}

// describeRow adds what came of the row that c has just read.
func describeRow(e *draft.Export, c *cells, out *model.Row) {
	r := c.row
	has := func(f field) bool {
		return slices.ContainsFunc(c.fields[f], func(place []int) bool { return !sheet.IsBlank(r.Cell(place[0])) })
	}
	if e.Mapping != nil && e.Mapping.IsOneOfSeveralDates() && !has(fieldTime) {
		return
	}
	e.Rows++
	readAs, v := "rejected", c.classify(r)
	switch {
	case out.Outcome == model.Ignored:
		readAs = "ignored"
	case out.Code != "":
		readAs = "undecided"
		var tested []draft.Cell
		for _, column := range v.untested {
			tested = append(tested, draft.Cell{Column: column, Value: sheet.Clip(r.Cell(column))})
		}
		e.NeedRule(c.tests(r, v.untested), v.kind, tested, 1)
		describeTexts(e, c, cmp.Or(v.kind, e.Guess(tested)))
	case out.Outcome == model.Loaded || e.DateProblem != "" && c.needsDateOrder:
		readAs = string(v.kind)
		e.HasFindings = e.HasFindings || v.kind == model.Defect
		describeTexts(e, c, v.kind)
	case out.Outcome == model.Rejected:
		e.Rejected++
		if e.Rejected == 1 {
			e.RejectedLine, e.RejectedReason = out.Line, out.Reason
		}
	}
	describeDate(&e.Undated, c, v, out)
	for _, column := range c.codeColumns() {
		e.CountCode(draft.Cell{Column: column, Value: sheet.Clip(r.Cell(column))}, readAs, 1)
	}
	plant := out.Record.Plant
	if out.Asset != nil {
		plant = out.Asset.Plant
	}
	if plant != "" && len(e.Plants) < quality.MaxExamples && !slices.Contains(e.Plants, plant) {
		e.Plants = append(e.Plants, plant)
	}
	e.AmbiguousMark = e.AmbiguousMark || c.needsDecimalMark
	e.HasFindings, e.HasComponents = e.HasFindings || has(fieldDefectsFound), e.HasComponents || has(fieldComponent)
	e.HasClasses = e.HasClasses || has(fieldClass)
	e.HasCosts = e.HasCosts || has(fieldCost) || has(fieldFailureCost)
	const enoughRows = 2000
	for _, place := range c.fields[fieldTime] {
		if !e.LocalTimes && e.Rows < enoughRows {
			s, ok := sheet.ParseTimestamp(r.Cell(place[len(place)-1]))
			e.LocalTimes = ok && s.IsLocal()
		}
	}
}

// describeTexts counts the texts of a row that has no task or failure type. Work of an unknown kind is taken for a repair.
func describeTexts(e *draft.Export, c *cells, kind model.RecordType) {
	if asset, column := c.text(fieldAsset); asset != "" {
		e.Assets.Add(c.columns[column].name, asset, 1)
	}
	text, column := c.text(fieldDescription)
	switch {
	case text == "":
	case kind.IsVisit() && c.name(fieldTask) == "" && c.name(fieldPMNumber) == "":
		e.Jobs.Add(c.columns[column].name, text, 1)
	case (kind == "" || kind == model.Failure || kind == model.Defect) && c.name(fieldFailureType) == "":
		e.Repairs.Add(c.columns[column].name, text, 1)
	}
}

// describeDate notes whether a profile can date a row that is, or may be, planned work.
func describeDate(u *draft.Undated, c *cells, v classification, out *model.Row) {
	var kind model.RecordType
	switch {
	case c.finished == nil:
		return
	case c.undated:
		kind = v.kind
	case out.Code != "" && len(c.finished) == 0:
	default:
		if out.Outcome == model.Loaded && v.kind.IsVisit() {
			u.Dated++
		}
		return
	}
	var dates []string
	for i, column := range c.columns {
		cell := c.row.Cell(i)
		// A bare number is more likely an id than a day.
		_, notNumber := sheet.ParseNumber(cell, 0)
		if s, ok := sheet.ParseTimestamp(cell); ok && s.HasDate() && !s.IsPlaceholder() && (notNumber != nil || slices.Contains(c.dates, i)) {
			dates = append(dates, column.name)
		}
	}
	u.Add(c.tests(c.row, c.codes), kind, dates)
}

// codeColumns are the columns whose values decide what a row is.
func (l *layout) codeColumns() []int {
	if l.status < 0 {
		return l.codes
	}
	return append(slices.Clip(l.codes), l.status)
}
