package setup

import (
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/typed"
)

// node is a part of the settings file, with its comments. Nil stands for what is not there.
type node yaml.Node

func (n *node) items() (items []*node) {
	if n == nil || n.Kind != yaml.SequenceNode {
		return nil
	}
	for i := range n.Content {
		items = append(items, n.own(i))
	}
	return items
}

// own returns a child. An alias becomes a copy, so that a change to it is to nothing else.
func (n *node) own(i int) *node {
	if n.Content[i].Kind == yaml.AliasNode {
		n.Content[i] = copyOf(n.Content[i].Alias)
	}
	return (*node)(n.Content[i])
}

func copyOf(n *yaml.Node) *yaml.Node {
	c := *n
	c.Anchor, c.Content = "", nil
	for _, child := range n.Content {
		c.Content = append(c.Content, copyOf(child))
	}
	return &c
}

// walk visits it and all that is in it.
func (n *node) walk(visit func(*yaml.Node)) {
	visit((*yaml.Node)(n))
	for _, child := range n.Content {
		(*node)(child).walk(visit)
	}
}

// keepAliases notes what each alias stands for. The function that it returns writes
// that out in place of any whose anchor has since been changed or taken away.
func (n *node) keepAliases() (restore func()) {
	was := map[*yaml.Node]*yaml.Node{}
	n.walk(func(own *yaml.Node) {
		if own.Kind == yaml.AliasNode {
			was[own] = copyOf(own.Alias)
		}
	})
	return func() {
		present := map[*yaml.Node]bool{}
		n.walk(func(own *yaml.Node) { present[own] = true })
		for alias, value := range was {
			if !present[alias.Alias] || !reflect.DeepEqual(copyOf(alias.Alias), value) {
				*alias = *value
			}
		}
	}
}

// place returns that of a key's value, or -1. The settings take a key in several spellings.
func (n *node) place(key string) int {
	for i := 0; n != nil && n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
		if typed.Key(n.Content[i].Value) == key {
			return i + 1
		}
	}
	return -1
}

// get follows keys with dots between them.
func (n *node) get(path string) *node {
	for key := range strings.SplitSeq(path, ".") {
		i := n.place(key)
		if i < 0 {
			return nil
		}
		n = n.own(i)
	}
	return n
}

// text is that of a single value, or empty.
func (n *node) text() string {
	if n == nil || n.Kind != yaml.ScalarNode || n.Tag == "!!null" {
		return ""
	}
	return n.Value
}

// texts are those of a list, or the one that stands for it.
func (n *node) texts() (texts []string) {
	if n != nil && n.Kind == yaml.ScalarNode && n.Tag != "!!null" {
		return []string{n.Value}
	}
	for _, item := range n.items() {
		texts = append(texts, item.text())
	}
	return texts
}

// explanations stand above the keys that are written here.
var explanations = map[string]string{
	"sources":       "Where the exports are, and how to read them. A folder stands for every file in it.",
	"columns":       "Which column holds what.",
	"rules":         "What each row is. The first rule that matches wins.",
	"tasks":         "The name of each recurring job, from its text. The first that matches wins.",
	"failure_types": "The failure mode of each repair, from its text. The first that matches wins.",
	"classes":       "Like assets, which are analysed together. The first that matches wins.",
	"defaults":      "What holds for every asset. A failure's cost includes lost production.",
	"overrides":     "What differs for a class, a task or a failure type.",
	"plan":          "The limits on the plan as a whole.",
	"currency":      "Amounts are shown with this. Nothing is converted.",
	"timezone":      "The zone of times that state none.",
}

// put gives a key of a mapping a value, and keeps the comments of one that it replaces.
func (n *node) put(key string, value *node) {
	if i := n.place(key); i >= 0 {
		old := n.Content[i]
		value.HeadComment = old.HeadComment
		value.LineComment = old.LineComment
		value.FootComment = old.FootComment
		value.Anchor = old.Anchor
		*old = yaml.Node(*value)
		return
	}
	name := scalar(key)
	if n.Style != yaml.FlowStyle {
		name.HeadComment = explanations[key]
	}
	n.Content = append(n.Content, (*yaml.Node)(name), (*yaml.Node)(value))
}

// group returns the mapping or the list under a key, and makes it if it is not there.
func (n *node) group(key string, kind yaml.Kind) *node {
	if own := n.get(key); own == nil || own.Kind != kind {
		n.put(key, &node{Kind: kind})
	}
	return n.get(key)
}

// set gives a path a single value, or takes it away if that is empty. A group that is left empty goes too.
func (n *node) set(path, text string) {
	key, rest, deeper := strings.Cut(path, ".")
	switch {
	case n.get(path).text() == text:
	case deeper:
		inner := n.group(key, yaml.MappingNode)
		inner.set(rest, text)
		if len(inner.Content) == 0 {
			n.remove(key)
		}
	case text == "":
		n.remove(key)
	default:
		n.put(key, scalar(text))
	}
}

func (n *node) remove(key string) {
	if i := n.place(key); i >= 0 {
		n.Content = slices.Delete(n.Content, i-1, i+1)
	}
}

func (n *node) insert(i int, item *node) {
	n.Content = slices.Insert(n.Content, i, (*yaml.Node)(item))
}

func (n *node) add(item *node) { n.insert(len(n.Content), item) }

// drop takes from a list the items that a test picks.
func (n *node) drop(picks func(i int, item *node) bool) {
	var kept []*yaml.Node
	for i, item := range n.items() {
		if !picks(i, item) {
			kept = append(kept, (*yaml.Node)(item))
		}
	}
	if n != nil {
		n.Content = kept
	}
}

func scalar(text string) *node {
	n := &node{Kind: yaml.ScalarNode, Value: text}
	if text == "" || text == "~" || strings.EqualFold(text, "null") {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}

// line is a mapping that is written on one line, from keys and values in turn.
func line(pairs ...string) *node {
	n := &node{Kind: yaml.MappingNode, Style: yaml.FlowStyle}
	for pair := range slices.Chunk(pairs, 2) {
		n.put(pair[0], scalar(pair[1]))
	}
	return n
}

func list(texts []string) *node {
	n := &node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, text := range texts {
		n.add(scalar(text))
	}
	return n
}

// conditional is an entry such as {type: pm, when: [...]}.
func conditional(key, value string, when []config.Condition) *node {
	entry, conditions := line(key, value), list(nil)
	for _, c := range when {
		test := line("column", c.Column)
		if c.In != nil {
			test.put("in", list(c.In))
		}
		test.set("matches", c.Matches)
		conditions.add(test)
	}
	if len(when) > 0 {
		entry.put("when", conditions)
	}
	return entry
}
