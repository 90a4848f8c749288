package setup

import (
	"cmp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/terms"
	"github.com/delaytime/delaytime/model"
)

// Kind is a kind of name that rows have. Its value is its key in a source.
type Kind string

// The kinds.
const (
	Tasks        Kind = "tasks"
	FailureTypes Kind = "failure_types"
	Classes      Kind = "classes"
)

// Kinds lists them all.
func Kinds() []Kind { return []Kind{Tasks, FailureTypes, Classes} }

// matchKeys are the kinds' own in the match of an override.
var matchKeys = map[Kind]string{Tasks: "task", FailureTypes: "failure_type", Classes: "class"}

// of returns a row's name of the kind, and whether the row is one that should have it.
func (k Kind) of(r *row) (name string, wanted bool) {
	switch kind := model.RecordType(r.outcome); k {
	case Tasks:
		return r.task, kind.IsVisit()
	case FailureTypes:
		return r.failureType, kind == model.Failure || kind == model.Defect
	}
	return r.class, r.outcome != Ignored && r.outcome != Undecided && r.outcome != Rejected
}

// Names are those of one kind in one source.
type Names struct {
	Kind Kind
	// Rows counts those that should have a name, and Named those that have one or are proposed one.
	Rows, Named int
	// From says what gives the names, if neither the settings nor the proposals do.
	From string
	// Column is that of the texts.
	Column string
	// Proposed is true if the entries are not yet in the settings.
	Proposed bool
	Entries  []Name
}

// Name is one, with the rows that have it.
type Name struct {
	Count
	Examples []string
	// Words are the spellings that a proposal covers.
	Words []string
}

// Names returns those that a source's rows have, or else proposes some from a column of text.
// If that is not named, it is the description or the asset.
func (s *Survey) Names(source *Source, kind Kind, column string) Names {
	n := Names{Kind: kind, Column: cmp.Or(column, source.textColumn(kind))}
	text := source.column(n.Column)
	named := counter{}
	unnamed := counter{}
	examples := map[string]counter{}
	numbered := 0
	for i := range source.rows {
		r := &source.rows[i]
		name, wanted := kind.of(r)
		if !wanted {
			continue
		}
		n.Rows++
		switch {
		case name != "":
			if examples[name] == nil {
				examples[name] = counter{}
			}
			n.Named++
			named[name]++
			examples[name][source.cell(text, i)]++
		case kind == Tasks && r.numbered:
			numbered++
		default:
			unnamed[source.cell(text, i)]++
		}
	}
	entry := func(name string) Name {
		return Name{Count: Count{name, named[name]}, Examples: examples[name].commonest(3)}
	}
	switch own := source.namings(kind); {
	case len(own) > 0:
		for _, naming := range own {
			n.Entries = append(n.Entries, entry(naming.Name))
		}
	case 2*n.Named > n.Rows:
		n.From = "the column " + source.Reads(matchKeys[kind])
		for _, name := range named.commonest(terms.Most) {
			n.Entries = append(n.Entries, entry(name))
		}
	case 2*numbered > n.Rows:
		n.From = "their PM numbers"
		n.Named += numbered
	case kind == Classes && s.registersClasses():
		n.From, n.Named = "the register", n.Rows
	default:
		n.propose(unnamed, n.Column == source.ColumnOf("asset"))
	}
	return n
}

func (n *Names) propose(unnamed counter, fromTags bool) {
	var texts []terms.Text
	for text, rows := range unnamed {
		texts = append(texts, terms.Text{Text: text, Rows: rows})
	}
	method := terms.Parts
	switch {
	case n.Kind == Tasks:
		method = terms.Jobs
	case fromTags:
		method = terms.Kinds
	}
	n.Proposed = true
	for _, g := range terms.Propose(texts, method) {
		n.Entries = append(n.Entries, Name{Count{g.Name, g.Rows}, g.Examples, g.Words})
		n.Named += g.Rows
	}
}

func (s *Source) textColumn(kind Kind) string {
	if own := s.namings(kind); len(own) > 0 && len(own[0].When) > 0 {
		return own[0].When[0].Column
	}
	if kind == Classes {
		return s.ColumnOf("asset")
	}
	return cmp.Or(s.ColumnOf("description"), s.TypeColumn())
}

func (s *Source) namings(kind Kind) []config.Naming {
	return map[Kind][]config.Naming{Tasks: s.Tasks, FailureTypes: s.FailureTypes, Classes: s.Classes}[kind]
}

func (s *Survey) registersClasses() bool {
	return slices.ContainsFunc(s.Sources, func(source *Source) bool {
		return slices.ContainsFunc(source.rows, func(r row) bool { return r.outcome == Registered && r.class != "" })
	})
}

// Naming is a person's choice of the names of one kind in one source.
type Naming struct {
	Place int
	Kind  Kind
	// Renamed has a name for each entry that the settings have. An empty one drops it.
	Renamed []string
	// Added are new entries, which look for their words in Column.
	Added  []Name
	Column string
}

// SetNames saves the choices. What is set for a name follows it when it changes.
func (f *Folder) SetNames(choices []Naming) error {
	return f.edit(func(root *node) error {
		for _, c := range choices {
			s, err := source(root, c.Place)
			if err != nil {
				return err
			}
			entries := s.get(string(c.Kind))
			if len(c.Renamed) != len(entries.items()) {
				return Mistake("The settings have changed since this page was shown. Open it again.")
			}
			c.rename(root, entries.items())
			entries.drop(func(_ int, entry *node) bool { return entry.get("name") == nil })
			c.add(s)
			if len(s.get(string(c.Kind)).items()) == 0 {
				s.remove(string(c.Kind))
			}
		}
		return nil
	})
}

// rename changes all the names at once, since one may take another's. An old name that
// some of its entries keep, or that they all drop, keeps what is set for it.
func (c Naming) rename(root *node, entries []*node) {
	becomes := map[string]string{}
	for i, entry := range entries {
		old, name := entry.get("name").text(), strings.TrimSpace(c.Renamed[i])
		entry.set("name", name)
		if becomes[old] == "" || name == old {
			becomes[old] = name
		}
	}
	for _, override := range root.get("overrides").items() {
		match := override.get("match")
		if name := becomes[match.get(matchKeys[c.Kind]).text()]; name != "" {
			match.set(matchKeys[c.Kind], name)
		}
	}
}

// add puts the new entries first, in their order, since a person adds one to take rows from a wider one.
func (c Naming) add(source *node) {
	place := 0
	for _, added := range c.Added {
		if name := strings.TrimSpace(added.Name); name != "" && len(added.Words) > 0 {
			when := []config.Condition{{Column: c.Column, Matches: terms.Pattern(added.Words)}}
			source.group(string(c.Kind), yaml.SequenceNode).insert(place, conditional("name", name, when))
			place++
		}
	}
}
