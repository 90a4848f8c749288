package ingest

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/sheet"
	"github.com/delaytime/delaytime/model"
)

// furtherSources lists the sources that read a file as well as its first: those
// with the same path, and those that hold the file and name another sheet of it.
// Any other pattern is only for the files that nothing before it has taken.
func furtherSources(cfg *config.Config, path string, first config.Source) (further []Input) {
	base := filepath.Dir(cfg.Path)
	taken := []Input{{Source: first, Zone: cfg.Location(first.Timezone)}}
	for _, source := range cfg.Sources {
		in := Input{Source: source, Zone: cfg.Location(source.Timezone)}
		otherSheet := source.Sheet != "" && holds(base, source, path, matchesInAnyCase) &&
			!slices.ContainsFunc(taken, func(t Input) bool { return t.Source.Sheet == "" || strings.EqualFold(t.Source.Sheet, source.Sheet) })
		if (otherSheet || first.Path != "" && under(base, source.Path) == under(base, first.Path)) &&
			!slices.ContainsFunc(taken, func(t Input) bool { return t.Fingerprint() == in.Fingerprint() }) {
			taken = append(taken, in)
			further = append(further, in)
		}
	}
	return further
}

// sharing is what one source must know of the others that read its file.
type sharing struct {
	// used holds the rows that any of them loads.
	used map[uint64]bool
	// datedApart is true if another dates the same rows by another column.
	datedApart bool
	// register has the assets that those before it have read.
	register entries
}

// leftToAnother says why a row is no concern of this source, if it is none.
func (c *converter) leftToAnother(v classification, origin uint64) string {
	isFilled := func(place []int) bool { return !sheet.IsBlank(c.row.Cell(place[0])) }
	switch {
	case c.shared == nil:
	case v.uncovered != "" && c.shared.used[origin]:
		return "read by another source"
	case c.shared.datedApart && len(v.time) > 0 && !slices.ContainsFunc(v.time, isFilled):
		return "no date in " + sheet.Quote(c.columns[v.time[0][0]].name)
	}
	return ""
}

// readShared reads a file once for each of its sources, after a first round to
// see which rows and ids each takes.
func readShared(ctx context.Context, file io.ReaderAt, size int64, in Input, now time.Time, emit func(model.Row) error) (all Summary, err error) {
	type order struct{ plant, id string }
	type owner struct {
		source int
		digest uint64
	}
	inputs := append([]Input{in}, in.further...)
	used := map[uint64]bool{}
	owners := map[order]owner{}
	for i := range inputs {
		inputs[i].Path = in.Path
		inputs[i].Name = in.Name
		inputs[i].watch = nil
		_, err := readSource(ctx, file, size, inputs[i], now, nil, func(row model.Row) error {
			if row.Outcome == model.Loaded || row.Outcome == model.Registered {
				used[row.Origin] = true
			}
			key := order{row.Record.Plant, row.Record.ID}
			if o, owned := owners[key]; row.Outcome == model.Loaded && key.id != "" && (!owned || o.source == i) {
				owners[key] = owner{i, row.Record.Digest()}
			}
			return nil
		})
		if err != nil {
			return all, err
		}
	}
	register := entries{}
	for i, own := range inputs {
		own.watch = in.watch
		shared := &sharing{used, slices.ContainsFunc(inputs, func(other Input) bool {
			return strings.EqualFold(other.Source.Sheet, own.Source.Sheet) && !slices.Equal(datedBy(other.Source), datedBy(own.Source))
		}), register}
		summary, err := readSource(ctx, file, size, own, now, shared, func(row model.Row) error {
			// One source's row must neither replace nor withdraw another's.
			r := &row.Record
			o, owned := owners[order{r.Plant, r.ID}]
			clashes := o.source != i && (owned || row.Outcome == model.Ignored)
			if r.ID != "" && clashes && (row.Outcome != model.Loaded || r.Digest() != o.digest) {
				r.ID = fmt.Sprintf("%s#%d", r.ID, i+1)
			}
			return emit(row)
		})
		if err != nil {
			return all, err
		}
		all.add(summary)
	}
	return all, nil
}

func datedBy(source config.Source) []string {
	columns := slices.Clone(source.Columns.Time)
	for _, rule := range source.Rules {
		columns = append(columns, rule.Time...)
	}
	return columns
}

func (s *Summary) add(other Summary) {
	s.Profile = cmp.Or(s.Profile, other.Profile)
	s.Read += other.Read
	s.Loaded += other.Loaded
	s.Registered += other.Registered
	s.Ignored += other.Ignored
	s.Rejected += other.Rejected
	s.WhyIgnored, s.Uncovered = addTallies(s.WhyIgnored, other.WhyIgnored), addTallies(s.Uncovered, other.Uncovered)
	for _, warning := range other.Warnings {
		if !slices.Contains(s.Warnings, warning) {
			s.Warnings = append(s.Warnings, warning)
		}
	}
}

func addTallies(sum, more []Tally) []Tally {
	for _, t := range more {
		if i := slices.IndexFunc(sum, func(s Tally) bool { return s.Reason == t.Reason }); i >= 0 {
			sum[i].Rows += t.Rows
		} else {
			sum = append(sum, t)
		}
	}
	return (&tallies{all: sum}).commonestFirst()
}
