package ingest

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/delaytime/delaytime/ingest/internal/quality"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/sheet"
)

// Summary says what became of the rows of one file.
type Summary struct {
	// Profile is the kind of export that the file was read as. It is empty for one
	// that is read by the source's columns and rules alone.
	Profile string `json:"profile"`
	// Read is the sum of the four counts after it. Titles, headers, totals and
	// blank rows are not counted.
	Read       int `json:"read"`
	Loaded     int `json:"loaded"`
	Registered int `json:"registered"`
	Ignored    int `json:"ignored"`
	Rejected   int `json:"rejected"`
	// WhyIgnored divides Ignored by reason, the commonest first.
	WhyIgnored []Tally `json:"why_ignored"`
	// Uncovered has one entry for each code that no rule covers, the commonest
	// first. Their rows are among the Rejected.
	Uncovered []Tally `json:"uncovered"`
	// Warnings are doubts about the file, each a sentence for a planner.
	Warnings []string `json:"warnings"`
}

// Tally counts the rows that share a reason.
type Tally struct {
	Reason string `json:"reason"`
	Rows   int    `json:"rows"`
	// Line is where the first of them starts.
	Line int `json:"line"`
}

// maxTallies is more codes than any site has.
const maxTallies = 1000

// tallies counts rows by reason.
type tallies struct {
	all   []Tally
	index map[string]int
}

// add counts a row, unless there are too many reasons already.
func (t *tallies) add(reason string, line int) bool { return t.addAs(reason, reason, line) }

// addAs counts a row under a key, for which the first row's reason stands.
func (t *tallies) addAs(key, reason string, line int) bool {
	i, known := t.index[key]
	if !known {
		i = len(t.all)
		if i == maxTallies {
			return false
		}
		if t.index == nil {
			t.index = map[string]int{}
		}
		t.index[key] = i
		t.all = append(t.all, Tally{Reason: reason, Line: line})
	}
	t.all[i].Rows++
	return true
}

func (t *tallies) commonestFirst() []Tally {
	return slices.SortedStableFunc(slices.Values(t.all), func(a, b Tally) int { return cmp.Compare(b.Rows, a.Rows) })
}

func (c *converter) summarise(w *scanner) Summary {
	s := c.summary
	s.Profile = w.layouts[0].profile.Name
	s.WhyIgnored = c.ignored.commonestFirst()
	s.Uncovered = c.uncovered.commonestFirst()
	if w.layouts[0].isCustom() {
		s.Profile = ""
	}
	warn := func(warnings ...string) {
		for _, warning := range warnings {
			if !slices.Contains(s.Warnings, warning) {
				s.Warnings = append(s.Warnings, warning)
			}
		}
	}
	for _, fault := range c.unreadCells.commonestFirst() {
		warn(fmt.Sprintf("%s:%d: %s. %s loaded without that value.", c.file, fault.Line, fault.Reason, say.Plural(fault.Rows, "row")))
	}
	for _, clash := range c.clashes.commonestFirst() {
		warn(fmt.Sprintf("%s:%d: %s. The file has %s like this.", c.file, clash.Line, clash.Reason, say.Plural(clash.Rows, "row")))
	}
	warn(w.doc.Warnings()...)
	warn(w.warnings...)
	for _, l := range w.layouts {
		warn(l.warnings...)
		for _, i := range l.dates {
			if serial := l.columns[i].dates.Serial; serial.N > 0 {
				epoch := 1900
				if l.columns[i].dates.From1904 {
					epoch = 1904
				}
				warn(fmt.Sprintf("Column %s has bare numbers, such as %s on line %d. They were read as a spreadsheet's days since %d.",
					sheet.Quote(l.columns[i].name), serial.Value, serial.Line, epoch))
			}
		}
	}
	if c.swallowed.N > 0 {
		warn(fmt.Sprintf("A quoted text on line %d seems to hold further rows, which were not loaded. Look there for a stray quote.", c.swallowed.Line))
	}
	for i, odd := range c.oddStatuses.commonestFirst() {
		if i < quality.MaxExamples {
			warn(fmt.Sprintf("%s is not a known status; its %s of failures and defects loaded. If it means cancelled, add a rule that ignores it.",
				odd.Reason, say.Plural(odd.Rows, "row")))
		}
	}
	warn(c.quality.Warnings()...)
	return s
}
