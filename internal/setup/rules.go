package setup

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

// Meaning is a person's word on what some rows of a source are.
type Meaning struct {
	Place int
	Type  model.RecordType
	// When is empty for the rows that no other rule covers.
	When []config.Condition
	// Overrules is true if its rows have a meaning already, from rules that it must then come before.
	Overrules bool
}

// RulePlace is that of a rule, within that of its source.
type RulePlace struct{ Source, Rule int }

// SetMeanings drops some rules, and then saves the meanings.
func (f *Folder) SetMeanings(meanings []Meaning, dropped []RulePlace) error {
	return f.edit(func(root *node) error {
		for place, s := range root.get("sources").items() {
			s.get("rules").drop(func(i int, _ *node) bool { return slices.Contains(dropped, RulePlace{place, i}) })
		}
		for _, m := range meanings {
			s, err := source(root, m.Place)
			if err != nil {
				return err
			}
			m.addTo(s.group("rules", yaml.SequenceNode))
		}
		return nil
	})
}

// addTo changes the rule that is about the same rows, or else adds one. That goes before any
// rule that is wider. It goes after all the rest unless it overrules them.
func (m Meaning) addTo(rules *node) {
	entry := conditional("type", string(m.Type), m.When)
	for i, rule := range rules.items() {
		when := conditionsOf(rule)
		if len(when) > len(m.When) || !covers(when, m.When) {
			continue
		}
		if len(when) < len(m.When) {
			rules.insert(m.placeBefore(rules, i), entry)
			return
		}
		if rule.get("type").text() == string(m.Type) {
			return
		}
		shared := slices.ContainsFunc(when, func(c config.Condition) bool { return len(c.In) > 1 })
		if shared {
			// The rule goes on for its other codes, and may date these.
			if time := rule.get("time"); time != nil {
				entry.put("time", (*node)(copyOf((*yaml.Node)(time))))
			}
			rules.insert(m.placeBefore(rules, i), entry)
			return
		}
		rule.set("type", string(m.Type))
		if !m.Type.IsVisit() {
			rule.remove("found")
		}
		return
	}
	rules.insert(m.placeBefore(rules, len(rules.Content)), entry)
}

// placeBefore returns i, or an earlier place if it overrules. Even then it comes after
// the narrower rules, and after those at the top that leave rows out.
func (m Meaning) placeBefore(rules *node, i int) int {
	if !m.Overrules {
		return i
	}
	place := 0
	for n, rule := range rules.items()[:i] {
		when := conditionsOf(rule)
		leavesOut := n == place && rule.get("type").text() == string(config.Ignore)
		if leavesOut || len(when) > len(m.When) && covers(m.When, when) {
			place = n + 1
		}
	}
	return place
}

func conditionsOf(entry *node) (when []config.Condition) {
	for _, c := range entry.get("when").items() {
		when = append(when, config.Condition{
			Column:  c.get("column").text(),
			In:      c.get("in").texts(),
			NotIn:   c.get("not_in").texts(),
			Matches: c.get("matches").text(),
		})
	}
	return when
}

// Words cuts a list that a person has typed at its commas.
func Words(text string) (words []string) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
		word = strings.TrimSpace(word)
		if word != "" {
			words = append(words, word)
		}
	}
	return words
}
