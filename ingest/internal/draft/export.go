package draft

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/model"
)

// Export is what came of reading one table, or several with one header.
type Export struct {
	Paths []string
	// Sheet is the one sheet that its source must name, if any.
	Sheet  string
	Header []string
	// Mapping is nil if a profile fits. Recognised then lists the columns that it
	// reads, and Unread the others.
	Mapping    *Mapping
	Profile    string
	Recognised []Field
	Unread     []string
	// Offered is what else the header and the values suggest.
	Offered []Field
	// WasRead is false if too little is known to read the rows.
	WasRead, HoldsOrders bool
	// ParentColumn names the order that another followed from.
	ParentColumn string
	Rows         int
	// Plants are the first few that differ.
	Plants []string
	// DateProblem says why the order of the dates must be stated, if it must.
	DateProblem                          string
	LocalTimes, AmbiguousMark            bool
	HasFindings, HasCosts, HasComponents bool
	HasClasses                           bool
	// These are the texts of its visits and its repairs that have no name, and its assets.
	Jobs, Repairs, Assets Texts
	// Rejected counts the rows that no rule would mend. RejectedLine is 0 if it
	// would not say of which file.
	Rejected, RejectedLine int
	RejectedReason         string
	Warnings               []string
	Undated                Undated

	codes map[Cell]map[string]int
	// open has the rules that are still to be written, by their conditions.
	open map[string]*openRule
}

// Cell is a value of the column at some place in the header.
type Cell struct {
	Column int
	Value  string
}

type openRule struct {
	rows int
	// kind is what the rows are if their status means done.
	kind  model.RecordType
	cells []Cell
}

// maxCodes is more than any site has.
const maxCodes = 1000

// CountCode counts rows with a code by what they are read as.
func (e *Export) CountCode(code Cell, readAs string, rows int) {
	if e.codes == nil {
		e.codes = map[Cell]map[string]int{}
	}
	if e.codes[code] == nil {
		if len(e.codes) == maxCodes {
			return
		}
		e.codes[code] = map[string]int{}
	}
	e.codes[code][readAs] += rows
}

// NeedRule counts rows that need a rule with some conditions, which test the cells.
// kind is set if only their status is in doubt.
func (e *Export) NeedRule(conditions string, kind model.RecordType, cells []Cell, rows int) {
	if e.open == nil {
		e.open = map[string]*openRule{}
	}
	if e.open[conditions] == nil {
		e.open[conditions] = &openRule{kind: kind, cells: cells}
	}
	e.open[conditions].rows += rows
}

// isAlike reports whether two exports would have the same settings but for their paths.
func (e *Export) isAlike(other *Export) bool {
	return slices.Equal(e.Header, other.Header) && e.Sheet == other.Sheet && e.Paths[0] != other.Paths[0] &&
		(e.Mapping == nil || other.Mapping == nil || !e.Mapping.IsOneOfSeveralDates() || e.Mapping.header("time") == other.Mapping.header("time"))
}

// absorb adds in an export that is alike.
func (e *Export) absorb(other *Export) {
	e.Paths = append(e.Paths, other.Paths...)
	e.Rows += other.Rows
	for code, ways := range other.codes {
		for readAs, rows := range ways {
			e.CountCode(code, readAs, rows)
		}
	}
	for conditions, rule := range other.open {
		e.NeedRule(conditions, rule.kind, rule.cells, rule.rows)
	}
	e.Undated.absorb(other.Undated)
	e.Jobs.absorb(other.Jobs)
	e.Repairs.absorb(other.Repairs)
	e.Assets.absorb(other.Assets)
	e.HasClasses = e.HasClasses || other.HasClasses
	if e.Mapping != nil && other.Mapping != nil && !e.Mapping.IsOneOfSeveralDates() {
		for _, c := range e.Mapping.columns {
			if same := other.Mapping.column(c.Name); same != nil && c.values != nil {
				for value, rows := range same.values {
					c.values[value] += rows
					c.filled += rows
				}
			}
		}
	}
	e.Plants = slices.Compact(slices.Sorted(slices.Values(append(e.Plants, other.Plants...))))
	e.DateProblem = cmp.Or(e.DateProblem, other.DateProblem)
	e.LocalTimes = e.LocalTimes || other.LocalTimes
	e.AmbiguousMark = e.AmbiguousMark || other.AmbiguousMark
	e.HasFindings = e.HasFindings || other.HasFindings
	e.HasCosts = e.HasCosts || other.HasCosts
	e.HasComponents = e.HasComponents || other.HasComponents
	e.Rejected += other.Rejected
	e.RejectedLine = 0
	e.RejectedReason = cmp.Or(e.RejectedReason, other.RejectedReason)
}

// Code is one value of a column of types or statuses.
type Code struct {
	Column, Value, Label string
	Rows                 int
	ReadAs               string
}

// Codes lists the types and statuses, column by column, the commonest first.
func (e *Export) Codes() (codes []Code) {
	rows := map[Cell]int{}
	for cell, ways := range e.codes {
		for _, n := range ways {
			rows[cell] += n
		}
	}
	for _, cell := range slices.SortedFunc(maps.Keys(rows), func(a, b Cell) int {
		return cmp.Or(cmp.Compare(a.Column, b.Column), cmp.Compare(rows[b], rows[a]), cmp.Compare(a.Value, b.Value))
	}) {
		column := e.Header[cell.Column]
		codes = append(codes, Code{
			Column: column,
			Value:  cell.Value,
			Label:  e.label(column, cell.Value),
			Rows:   rows[cell],
			ReadAs: describe(e.codes[cell]),
		})
	}
	m := e.Mapping
	if m == nil || m.Register {
		return codes
	}
	others := append([]*Column{m.status}, m.otherCodes()...)
	if !e.WasRead {
		others = slices.Insert(others, 0, m.kind)
	}
	for _, c := range slices.DeleteFunc(others, func(c *Column) bool { return c == nil }) {
		for _, value := range c.commonestFirst() {
			codes = append(codes, Code{Column: c.Name, Value: value, Label: e.label(c.Name, value), Rows: c.values[value]})
		}
	}
	return codes
}

func (e *Export) label(column, value string) string {
	if e.Mapping != nil {
		if c := e.Mapping.column(column); c != nil && e.Mapping.isLabelled(c) {
			return c.labels[value]
		}
	}
	return ""
}

func describe(rows map[string]int) string {
	ways := slices.SortedFunc(maps.Keys(rows), func(a, b string) int { return cmp.Or(cmp.Compare(rows[b], rows[a]), cmp.Compare(a, b)) })
	if len(ways) > 1 {
		for i, way := range ways {
			ways[i] = fmt.Sprintf("%d %s", rows[way], way)
		}
	}
	return strings.Join(ways, ", ")
}
