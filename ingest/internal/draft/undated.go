package draft

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// Undated is the planned work to which a profile gives no date, as when a list has
// only the dates for which it was planned.
type Undated struct {
	// Dated counts the planned work that has one.
	Dated int
	// Own are the columns that should have had it.
	Own []string
	// rules has the type of that work, by the conditions that single it out.
	rules map[string]model.RecordType
	// dates counts, by column, the rows that have a date there.
	dates          map[string]int
	rows, rejected int
}

// Add counts a row, which has dates in some other columns. Its kind is empty if that
// is still to be decided.
func (u *Undated) Add(conditions string, kind model.RecordType, dates []string) {
	if u.rules == nil {
		u.rules, u.dates = map[string]model.RecordType{}, map[string]int{}
	}
	u.rows++
	if kind != "" {
		u.rejected++
	}
	if kind != "" && len(u.rules) < codesShown {
		u.rules[conditions] = kind
	}
	for _, column := range dates {
		u.dates[column]++
	}
}

func (u *Undated) absorb(other Undated) {
	u.Dated += other.Dated
	if u.rules == nil {
		u.rules, u.dates = map[string]model.RecordType{}, map[string]int{}
	}
	u.rows += other.rows
	u.rejected += other.rejected
	maps.Copy(u.rules, other.rules)
	for column, rows := range other.dates {
		u.dates[column] += rows
	}
}

// isUsual tells a column that the export lacks from a few cells left empty.
func (u *Undated) isUsual() bool { return u.rows > u.Dated }

// time proposes the key of a rule that dates the work: the columns nearest to when it
// was done, as many as it takes to date every row.
func (u *Undated) time() string {
	rank := func(column string) int {
		key := keyOf(column)
		if headers().reported.MatchString(key) { // a PM is raised well ahead
			return len(headers().time.names) + 1
		}
		for i, name := range headers().time.names {
			if name.MatchString(key) {
				return i
			}
		}
		return len(headers().time.names)
	}
	var columns []string
	for _, column := range u.Own {
		columns = append(columns, Scalar(column))
	}
	for _, column := range slices.SortedFunc(maps.Keys(u.dates), func(a, b string) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b)) }) {
		columns = append(columns, Scalar(column))
		if u.dates[column] == u.rows {
			break
		}
	}
	return "time: [" + cmp.Or(strings.Join(columns, ", "), "COLUMN") + "]"
}

func (w *writer) undated(u *Undated) {
	until := ""
	if u.rejected > 0 {
		until = " Until then, " + say.Plural(u.rejected, "row") + " will be rejected."
	}
	w.decide(6, "Which column dates planned work, since the export does not say when it was finished.%s", until)
	w.comment(6, "It is best to export the actual finish too. Otherwise give every rule of type pm or inspection %s.", u.time())
	for _, conditions := range slices.Sorted(maps.Keys(u.rules)) {
		w.line(6, "# - {type: %s, when: [%s], %s}", u.rules[conditions], conditions, u.time())
	}
}
