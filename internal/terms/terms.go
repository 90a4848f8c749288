// Package terms proposes failure types and tasks from the free text of work orders.
//
// It splits the texts into words, joins the spellings of each word into a term, and sets
// aside the terms that tell what was done, what was wrong or where. [Parts] then groups
// by the head of the first noun phrase, and [Jobs] by the phrase that recurs. Lists of
// words help in seven languages; in any other, the statistics of the texts must do.
package terms

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Text is a distinct description, and how many rows have it.
type Text struct {
	Text string
	Rows int
}

// Group is a proposed failure type or task.
type Group struct {
	Name string
	// Words are the spellings that it covers, the commonest first.
	Words []string
	// Pattern is what [Pattern] makes of Words.
	Pattern string
	// Rows counts those that match Pattern and no earlier group's.
	Rows int
	// Examples are the commonest texts of those rows.
	Examples []string
}

// Most is as many groups as a person will check, and as the records can tell apart.
const Most = 30

// Propose returns the groups that a method finds in some texts, or nil unless they are
// worth a person's time: one group tells nothing apart, and a handful of rows shows nothing.
func Propose(texts []Text, method func(texts []Text, most int) []Group) []Group {
	const fewestRows = 30
	groups, rows := method(texts, Most), 0
	for _, g := range groups {
		rows += g.Rows
	}
	if len(groups) < 2 || rows < fewestRows {
		return nil
	}
	return groups
}

const (
	mostWords    = 16
	mostExamples = 3
	// sampleSize is enough texts to show every word that could name a group.
	sampleSize = 5000
)

// counts gives each string a weight, such as its rows.
type counts map[string]int

// ranked returns the strings, the heaviest first.
func (c counts) ranked() []string {
	return slices.SortedFunc(maps.Keys(c), func(a, b string) int {
		return cmp.Or(cmp.Compare(c[b], c[a]), cmp.Compare(a, b))
	})
}

func (c counts) total() (sum int) {
	for _, weight := range c {
		sum += weight
	}
	return sum
}

// table holds counts for each of several strings.
type table map[string]counts

func (t table) add(row, column string, weight int) {
	if t[row] == nil {
		t[row] = counts{}
	}
	t[row][column] += weight
}

// tidy composes accents as the settings' conditions do, and puts the commonest text first.
func tidy(texts []Text) []Text {
	rows := counts{}
	for _, t := range texts {
		text := norm.NFC.String(strings.TrimSpace(t.Text))
		if text != "" && t.Rows > 0 {
			rows[text] += t.Rows
		}
	}
	tidied := make([]Text, 0, len(rows))
	for text, n := range rows {
		tidied = append(tidied, Text{text, n})
	}
	slices.SortFunc(tidied, func(a, b Text) int {
		return cmp.Or(cmp.Compare(b.Rows, a.Rows), cmp.Compare(a.Text, b.Text))
	})
	return tidied
}

// sample keeps the commonest texts, and a systematic sample that stands for the rest.
func sample(texts []Text) []Text {
	kept := slices.Clone(texts[:min(len(texts), sampleSize)])
	step := max(1, len(texts)/sampleSize)
	for i := sampleSize; i < len(texts); i += step {
		kept = append(kept, Text{texts[i].Text, texts[i].Rows * step})
	}
	return kept
}

// commonest returns the candidates with most rows, leaving out those too rare to plan for.
// The rows without a candidate are under "".
func commonest(rows counts, most int) []string {
	least := max(2, rows.total()/1000)
	ranked := slices.DeleteFunc(rows.ranked(), func(name string) bool { return name == "" || rows[name] < least })
	return ranked[:min(len(ranked), max(most, 0))]
}

func newGroup(name string, spellings counts) Group {
	words := spellings.ranked()
	words = words[:min(len(words), mostWords)]
	return Group{Name: name, Words: words, Pattern: Pattern(words)}
}

// tally gives each text to the first group that matches, and drops the groups left empty.
func tally(groups []Group, texts []Text) []Group {
	lowered := make([]string, len(texts))
	left := make([]int, len(texts))
	for i, t := range texts {
		lowered[i] = caseless(t.Text)
		left[i] = i
	}
	var filled []Group
	for _, g := range groups {
		pattern := regexp.MustCompile(g.Pattern)
		mayMatch := prefilter(g.Words)
		left = slices.DeleteFunc(left, func(i int) bool {
			if !mayMatch(lowered[i]) || !pattern.MatchString(texts[i].Text) {
				return false
			}
			g.Rows += texts[i].Rows
			if len(g.Examples) < mostExamples {
				g.Examples = append(g.Examples, texts[i].Text)
			}
			return true
		})
		if g.Rows > 0 {
			filled = append(filled, g)
		}
	}
	return filled
}
