package setup

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// Survey is what some settings make of their files.
type Survey struct {
	Files   []File
	Sources []*Source
}

// File is what came of reading one.
type File struct {
	Name string
	ingest.Summary
	// Refusal says why none of it was read, if so.
	Refusal string
}

// Source holds the rows of one of the settings', as far as the pages ask about them.
type Source struct {
	config.Source
	// Place is its own among the settings' sources.
	Place int
	// Table is nil if none of its files can be read. If Refusal is set, it has only the header.
	Table   *ingest.Table
	Refusal string
	// Samples are some of its first rows.
	Samples [][]string
	// Rejections are the commonest reasons, but for codes that have no meaning yet.
	Rejections []ingest.Tally

	files   int
	columns []column
	rows    []row
	causes  map[string]int
}

// column holds a cell for each row, as its place among the distinct values.
type column struct {
	values []string
	places map[string]int32
	cells  []int32
}

// A column with more than mostValues holds no codes. One with mostTexts holds ids, and is forgotten.
const mostValues, mostTexts = 200, 200_000

func (c *column) add(cell string) {
	place, known := c.places[cell]
	switch {
	case known:
	case len(c.values) < mostTexts:
		place = int32(len(c.values))
		cell = strings.Clone(cell)
		c.values = append(c.values, cell)
		c.places[cell] = place
	default:
		place = c.places[""]
	}
	c.cells = append(c.cells, place)
}

// row is what became of one.
type row struct {
	// outcome is a record type, or one of those below.
	outcome string
	// month counts from the year 0, and is 0 if the row has no date.
	month                    int32
	task, failureType, class string
	// numbered is true if it names a PM.
	numbered bool
	cost     float64
}

// What can become of a row, beside being a record of some type.
const (
	Registered = "registered"
	Undecided  = "undecided"
	Rejected   = "rejected"
	Ignored    = string(config.Ignore)
)

// Look reads every file of the settings. It calls progress after each thousand rows.
func Look(ctx context.Context, cfg *config.Config, progress func(file string, rows int)) (*Survey, error) {
	s := &Survey{}
	for i, settings := range cfg.Sources {
		s.Sources = append(s.Sources, &Source{Source: settings, Place: i, files: len(inputsOf(cfg, settings)), causes: map[string]int{}})
	}
	for _, in := range ingest.Inputs(cfg, nil) {
		owners, read := map[*ingest.Table]*Source{}, 0
		summary, err := ingest.Preview(ctx, in, func(r ingest.PreviewRow) {
			if owners[r.Table] == nil {
				owners[r.Table] = s.ownerOf(r.Table)
			}
			owners[r.Table].add(r, cfg.Location(r.Table.Source.Timezone))
			read++
			if read%1000 == 0 {
				progress(in.Name, 1000)
			}
		})
		file := File{Name: in.Name, Summary: summary}
		if refusal, refused := errors.AsType[*ingest.FileError](err); refused {
			file.Refusal, err = refusal.Reason, s.lookAgain(ctx, cfg, in, refusal.Reason)
		}
		if err != nil {
			return nil, err
		}
		s.Files = append(s.Files, file)
	}
	for _, source := range s.Sources {
		slices.SortStableFunc(source.Rejections, func(a, b ingest.Tally) int { return b.Rows - a.Rows })
	}
	s.Sources = slices.DeleteFunc(s.Sources, func(source *Source) bool { return source.files == 0 })
	return s, nil
}

func (s *Survey) ownerOf(t *ingest.Table) *Source {
	settings := t.Source
	settings.Covariates = nil
	return s.Sources[max(slices.IndexFunc(s.Sources, func(own *Source) bool { return reflect.DeepEqual(own.Source, settings) }), 0)]
}

// lookAgain shows the cells of a file that its settings do not fit, so that they can be mended.
func (s *Survey) lookAgain(ctx context.Context, cfg *config.Config, in ingest.Input, refusal string) error {
	seen, err := examine(ctx, in.Path)
	if err != nil {
		return ctx.Err() // the refusal says enough
	}
	for _, source := range s.Sources {
		header := seen.Header(source.Sheet)
		named := slices.IndexFunc(header, func(name string) bool { return name != "" })
		if source.Table != nil && source.Refusal == "" || named < 0 || !slices.ContainsFunc(inputsOf(cfg, source.Source), func(own ingest.Input) bool {
			return own.Path == in.Path
		}) {
			continue
		}
		// Any table can be read as a register of its first column.
		bare := config.Source{
			Profile:   "register",
			Sheet:     source.Sheet,
			Encoding:  source.Encoding,
			DateOrder: "dmy",
			Columns:   config.Columns{Asset: config.Headers{header[named]}},
		}
		source.Refusal = refusal
		_, _ = ingest.Preview(ctx, ingest.Input{Path: in.Path, Source: bare, Zone: in.Zone}, func(r ingest.PreviewRow) {
			r.Table = &ingest.Table{Header: r.Table.Header, Register: source.Profile == "register"}
			r.Row = model.Row{Outcome: model.Rejected, Code: "unread"}
			source.add(r, in.Zone)
		}) // whatever it shows is a help
	}
	return ctx.Err()
}

const mostSamples = 5

func (s *Source) add(r ingest.PreviewRow, zone *time.Location) {
	if s.Table == nil {
		s.Table = new(*r.Table)
		// Some plants export each kind of work to a file of its own.
		if s.files > 1 && !slices.Contains(s.Table.Header, config.FileColumn) {
			s.Table.Header = append(slices.Clip(s.Table.Header), config.FileColumn)
		}
		s.columns = make([]column, len(s.Table.Header))
		for i := range s.columns {
			s.columns[i] = column{values: []string{""}, places: map[string]int32{"": 0}}
		}
	}
	// Later files may have their columns in another order.
	for i, name := range s.Table.Header {
		own, cell := i, ""
		if i >= len(r.Table.Header) || r.Table.Header[i] != name {
			own = slices.Index(r.Table.Header, name)
		}
		if 0 <= own && own < len(r.Cells) {
			cell = r.Cells[own]
		} else if name == config.FileColumn {
			cell = r.File
		}
		s.columns[i].add(cell)
	}
	if n := len(s.rows); len(s.Samples) < mostSamples {
		var sample []string
		for i := range s.columns {
			sample = append(sample, s.cell(i, n))
		}
		s.Samples = append(s.Samples, sample)
	}
	own := row{
		outcome:     outcomeOf(&r.Row),
		task:        r.Record.Task,
		failureType: r.Record.FailureType,
		class:       r.Record.Class,
		numbered:    r.Record.PMNumber != "",
	}
	own.cost = nullable.OrZero(r.Record.Cost)
	if r.Asset != nil {
		own.class = r.Asset.Class
	}
	if at := cmp.Or(r.Record.Time, r.Time); !at.IsZero() {
		date := at.Start(zone).In(zone)
		own.month = int32(12*date.Year() + int(date.Month()) - 1)
	}
	s.rows = append(s.rows, own)
	if own.outcome == Rejected {
		s.reject(&r.Row)
	}
}

func outcomeOf(r *model.Row) string {
	switch {
	case r.Outcome == model.Loaded:
		return string(r.Record.Type)
	case r.Outcome == model.Registered:
		return Registered
	case r.Outcome == model.Ignored:
		return Ignored
	case r.Code != "":
		return Undecided
	}
	return Rejected
}

func (s *Source) reject(r *model.Row) {
	const mostCauses = 10
	i, known := s.causes[r.Cause]
	if !known && len(s.Rejections) == mostCauses {
		return
	}
	if !known {
		i, s.causes[r.Cause] = len(s.Rejections), len(s.Rejections)
		s.Rejections = append(s.Rejections, ingest.Tally{Reason: r.Reason, Line: r.Line})
	}
	s.Rejections[i].Rows++
}

// cell is empty for a column of -1.
func (s *Source) cell(column, row int) string {
	if column < 0 {
		return ""
	}
	return s.columns[column].values[s.columns[column].cells[row]]
}

// column returns the place of one by its name, or -1.
func (s *Source) column(name string) int {
	return slices.IndexFunc(s.Table.Header, func(own string) bool { return name != "" && strings.EqualFold(own, name) })
}

// ColumnOf names the first column that a field is read from, or is empty.
func (s *Source) ColumnOf(field string) string {
	name, _, _ := strings.Cut(s.Reads(field), ", else ")
	if s.column(name) < 0 {
		return ""
	}
	return name
}

// HoldsOrders reports whether its rows are work orders, and can be looked at.
func (s *Source) HoldsOrders() bool {
	return s.Table != nil && !s.Table.Register && s.Table.Profile != "meters"
}

// Count is a number of rows that have something in common.
type Count struct {
	Name string
	Rows int
}

// counter counts rows by name.
type counter map[string]int

// ranked puts the commonest first.
func (c counter) ranked() (counts []Count) {
	for name, rows := range c {
		counts = append(counts, Count{name, rows})
	}
	slices.SortFunc(counts, func(a, b Count) int { return cmp.Or(b.Rows-a.Rows, cmp.Compare(a.Name, b.Name)) })
	return counts
}

// commonest names up to so many, and never the empty name.
func (c counter) commonest(most int) (names []string) {
	for _, count := range c.ranked() {
		if count.Name != "" && len(names) < most {
			names = append(names, count.Name)
		}
	}
	return names
}

// Outcomes counts its rows by what became of them.
func (s *Source) Outcomes() []Count {
	outcomes := counter{}
	for _, r := range s.rows {
		outcomes[r.outcome]++
	}
	return outcomes.ranked()
}

// Rows counts, over all the sources, those with any of some outcomes.
func (s *Survey) Rows(outcomes ...string) (rows int) {
	for _, source := range s.Sources {
		for _, count := range source.Outcomes() {
			if slices.Contains(outcomes, count.Name) {
				rows += count.Rows
			}
		}
	}
	return rows
}
