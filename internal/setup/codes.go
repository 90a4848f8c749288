package setup

import (
	"cmp"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/ingest"
	"github.com/delaytime/delaytime/model"
)

// Code is the rows that have one value in a column.
type Code struct {
	Value string
	// When singles its rows out.
	When []config.Condition
	Rows int
	// Trend counts them in equal spans of the source's time.
	Trend []int
	// Examples are their commonest descriptions, and Outcomes what becomes of them.
	Examples []string
	Outcomes []Count
	// Meaning is what the rules make of it, and empty if some of its rows have none. OwnRule is true
	// if that comes from a rule that is about nothing wider.
	Meaning model.RecordType
	OwnRule bool
	// Mixed is true if its rows all have a meaning, but not the same.
	Mixed bool
	// Suggested is what its words mean, if some of its rows have no meaning yet.
	Suggested model.RecordType
	// SplitBy is the column whose values divide it into Parts, or empty.
	SplitBy string
	Parts   []Code
}

// mostCodes is as many as a person will go through. The rest can be given one meaning together.
const mostCodes = 60

// TypeColumn names the one that says what kind of work a row is, or is empty if there is none.
func (s *Source) TypeColumn() string {
	switch own := s.ColumnOf("type"); {
	case own != "":
		return own
	case len(s.Table.Codes) > 0:
		return s.Table.Codes[0]
	case s.column(config.FileColumn) >= 0:
		return config.FileColumn
	}
	return ""
}

// Span returns the first and the last month that any row is dated in, counted from the year 0. Both are 0 if none is.
func (s *Source) Span() (first, last int32) {
	for _, r := range s.rows {
		if r.month != 0 {
			first = min(cmp.Or(first, r.month), r.month)
			last = max(last, r.month)
		}
	}
	return first, last
}

// Codes lists the commonest of its type column, and counts those that are left out. Split names the
// column by which to divide the code in some place, if any. One that a rule divides is divided in any case.
func (s *Source) Codes(split func(place int) string) (codes []Code, more int) {
	all := make([]int, len(s.rows))
	for i := range all {
		all[i] = i
	}
	codes, members, more := s.divide(all, s.TypeColumn(), nil)
	for i := range codes {
		c := &codes[i]
		c.SplitBy = cmp.Or(split(i), s.splitOf(c.When))
		if c.SplitBy != "" {
			c.Parts, _, _ = s.divide(members[i], c.SplitBy, c.When)
		}
	}
	return codes, more
}

// splitOf returns the column by whose values some rule divides a code, or "".
func (s *Source) splitOf(code []config.Condition) string {
	for _, r := range s.Rules {
		if n := len(code); len(r.When) == n+1 && covers(r.When[:n], code) && r.When[n].In != nil && s.column(r.When[n].Column) >= 0 {
			return r.When[n].Column
		}
	}
	return ""
}

// Other is a column of codes beside the type's, such as a status.
type Other struct {
	Column string
	Codes  []Code
}

// Others lists the columns that might say which rows to leave out.
func (s *Source) Others() (others []Other) {
	const fewValues = 12
	all := make([]int, len(s.rows))
	for i := range all {
		all[i] = i
	}
	for _, name := range s.CodeColumns() {
		if len(s.columns[s.column(name)].values) <= fewValues+1 && name != s.ColumnOf("asset") {
			codes, _, _ := s.divide(all, name, nil)
			others = append(others, Other{name, codes})
		}
	}
	return others
}

// CodeColumns names those beside the type's that have few enough values to divide rows by.
func (s *Source) CodeColumns() (names []string) {
	for i, name := range s.Table.Header {
		values := len(s.columns[i].values)
		fewValues := values > 1 && values <= min(mostValues, len(s.rows))
		if fewValues && name != "" && s.column(name) == i && name != s.TypeColumn() {
			names = append(names, name)
		}
	}
	return names
}

// divide sorts some rows by their value in a column, in any letter case, as rules do.
func (s *Source) divide(rows []int, name string, within []config.Condition) (codes []Code, members [][]int, more int) {
	column := s.column(name)
	byValue := map[string][]int{}
	sizes := counter{}
	spelling := map[string]string{}
	for _, i := range rows {
		value := s.cell(column, i)
		lower := strings.ToLower(value)
		spelling[lower] = cmp.Or(spelling[lower], value)
		byValue[spelling[lower]] = append(byValue[spelling[lower]], i)
		sizes[spelling[lower]]++
	}
	ranked := sizes.ranked()
	first, last := s.Span()
	for _, size := range ranked[:min(len(ranked), mostCodes)] {
		c := Code{Value: size.Name, Rows: size.Rows, When: slices.Clip(within)}
		if column >= 0 {
			c.When = append(c.When, config.Condition{Column: name, In: []string{c.Value}})
		}
		s.describe(&c, byValue[c.Value], column, first, last)
		codes = append(codes, c)
		members = append(members, byValue[c.Value])
	}
	return codes, members, len(ranked) - len(codes)
}

func (s *Source) describe(c *Code, rows []int, column int, first, last int32) {
	const mostSpans, examples = 24, 3
	months := (last-first)/mostSpans + 1
	if months > 6 {
		months = (months + 11) / 12 * 12 // whole years show no seasons
	}
	c.Trend = make([]int, (last-first)/months+1)
	texts := counter{}
	outcomes := counter{}
	text := s.explaining(column)
	for _, i := range rows {
		r := &s.rows[i]
		if r.month != 0 {
			c.Trend[(r.month-first)/months]++
		}
		texts[s.cell(text, i)]++
		outcomes[r.outcome]++
	}
	c.Examples, c.Outcomes = texts.commonest(examples), outcomes.ranked()
	if outcomes[Undecided] == 0 {
		s.mean(c)
		return
	}
	c.Suggested = ingest.Meaning(c.Value)
	if c.Suggested == "" && column >= 0 && strings.EqualFold(c.Value, "true") {
		c.Suggested = ingest.Meaning(s.Table.Header[column])
	}
}

// mean takes a code's meaning from the first rule that covers all its rows, or else from what they all are.
func (s *Source) mean(c *Code) {
	for _, r := range s.Rules {
		if covers(r.When, c.When) {
			c.Meaning, c.OwnRule = r.Type, len(r.When) == len(c.When)
			return
		}
	}
	kinds := slices.DeleteFunc(slices.Clone(c.Outcomes), func(o Count) bool { return o.Name == Rejected || o.Name == Ignored })
	switch {
	case len(kinds) == 1:
		c.Meaning = model.RecordType(kinds[0].Name)
	case len(kinds) > 1:
		c.Mixed = true
	case slices.ContainsFunc(c.Outcomes, func(o Count) bool { return o.Name == Ignored }):
		c.Meaning = config.Ignore
	}
}

// covers reports whether all the rows that meet the narrow conditions meet the wide ones.
func covers(wide, narrow []config.Condition) bool {
	return !slices.ContainsFunc(wide, func(c config.Condition) bool {
		return !slices.ContainsFunc(narrow, func(own config.Condition) bool { return holds(c, own) })
	})
}

// explaining returns the column that best tells what a code in another means: the description,
// else the next column if that has one text for each code.
func (s *Source) explaining(column int) int {
	if text := s.column(s.ColumnOf("description")); text >= 0 && text != column {
		return text
	}
	if next := column + 1; column >= 0 && next < len(s.columns) && len(s.columns[next].values) <= len(s.columns[column].values)+1 && len(s.columns[next].values) >= len(s.columns[column].values)-1 {
		return next
	}
	return -1
}

// holds reports whether a rule's condition takes in a code's.
func holds(rule, code config.Condition) bool {
	if !strings.EqualFold(rule.Column, code.Column) || rule.NotIn != nil || rule.Matches != code.Matches {
		return false
	}
	return code.In == nil && rule.In == nil || len(code.In) == 1 && slices.ContainsFunc(rule.In, func(value string) bool {
		return strings.EqualFold(value, code.In[0])
	})
}
