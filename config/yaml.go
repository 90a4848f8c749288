package config

import (
	"cmp"
	"encoding"
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/typed"
)

// parseYAML turns the file into the tree that viper takes. Unlike viper's own
// reader it keeps every scalar as it was typed, so that asset 00735 is not an
// octal number nor the code TRUE a boolean, and it notes the line of each key.
func parseYAML(text string, p *problems) map[string]any {
	documents, fault := typed.YAML(text)
	hasMore := len(documents) > 1 || fault != nil
	if len(documents) > 0 && fault != nil {
		// The parser also ends a document at a line that is indented less than its first.
		_, fault = typed.YAML(beforeDashes(text, documents[0].Line))
	}
	switch {
	case fault != nil:
		p.addFault(fault)
		return map[string]any{}
	case hasMore:
		p.warnings = append(p.warnings, p.File+" has a line of three dashes, and what follows it is not read. Remove that line.")
	}
	if len(documents) > 0 {
		if tree, ok := treeOf(documents[0], reflect.TypeFor[Config](), "", p).(map[string]any); ok {
			return tree
		}
	}
	return map[string]any{}
}

var endOfDocument = regexp.MustCompile(`^(---|\.\.\.)(\s|$)`)

// beforeDashes cuts a text at the first end of a document below a line.
func beforeDashes(text string, line int) string {
	lines := strings.SplitAfter(text, "\n")
	for i := line; i < len(lines); i++ {
		if endOfDocument.MatchString(lines[i]) {
			return strings.Join(lines[:i], "")
		}
	}
	return text
}

// unspaced is a key and a value that YAML takes for one piece of text.
var unspaced = regexp.MustCompile(`^\w+(?::| ?= ?)[^\s/\\]`)

// longestList bounds the memory of a list, where even an empty override takes a kilobyte.
const longestList = 300_000

// treeOf converts one node, checking its shape against the type it will fill.
func treeOf(n *yaml.Node, t reflect.Type, key string, p *problems) any {
	if n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch {
	case n.Tag == "!!null":
	case n.Kind == yaml.ScalarNode && isScalar(t):
		return scalarOf(n.Value, t, key, p)
	case n.Kind == yaml.ScalarNode && t.Kind() == reflect.Slice && isScalar(t.Elem()):
		return []any{scalarOf(n.Value, t.Elem(), key+"[0]", p)}
	case n.Kind == yaml.SequenceNode && len(n.Content) > longestList:
		p.add(key, "has %s items, which is over the limit of %s: shorten it, or use patterns", say.Count(len(n.Content)), say.Count(longestList))
	case n.Kind == yaml.SequenceNode && t.Kind() == reflect.Slice:
		if fault := typed.SplitNumber(n); fault != nil && t.Elem().Kind() == reflect.Float64 {
			p.add(key, "%s", fault.Reason)
		}
		items := make([]any, len(n.Content))
		for i, item := range n.Content {
			if len(p.Found) > mostProblems {
				break
			}
			itemKey := fmt.Sprintf("%s[%d]", key, i)
			p.Lines[itemKey] = item.Line
			items[i] = treeOf(item, t.Elem(), itemKey, p)
		}
		return items
	case n.Kind == yaml.MappingNode && len(keysOf(t)) > 0:
		return mappingOf(n, t, key, p)
	case n.Kind == yaml.ScalarNode && unspaced.MatchString(n.Value):
		p.Lines[key] = n.Line
		p.Add(cmp.Or(key, "line "+strconv.Itoa(n.Line)), fmt.Sprintf("%q is not a key and a value: put a colon and a space between them", strings.TrimSpace(unspaced.FindString(n.Value))+"…"))
	case t.Kind() == reflect.Slice:
		p.add(key, "must be a list, each item starting with a dash")
	case isScalar(t):
		p.add(key, "must be a single value")
	default:
		p.add(key, "must be a set of keys from: %s", keyList(t))
	}
	return nil
}

func mappingOf(n *yaml.Node, t reflect.Type, parent string, p *problems) map[string]any {
	fields := keysOf(t)
	tree := map[string]any{}
	seen := map[string]bool{}
	for pair := range slices.Chunk(n.Content, 2) {
		if len(p.Found) > mostProblems {
			break
		}
		name := typed.Key(pair[0].Value)
		key := strings.TrimPrefix(parent+"."+name, ".")
		p.Lines[key] = pair[0].Line
		field, known := fields[name]
		switch {
		case !known:
			guess := ""
			if nearest, edits := typed.Nearest(name, slices.Sorted(maps.Keys(fields))); 3*edits <= len(name) {
				guess = fmt.Sprintf(" (is it %s?)", nearest)
			}
			p.add(key, "unknown setting %q%s: the keys here are %s", pair[0].Value, guess, keyList(t))
		case seen[name]:
			p.add(key, "is set twice: keep one")
		case t == reflect.TypeFor[Match]() && cmp.Or(pair[1].Alias, pair[1]).Kind == yaml.SequenceNode:
			lists, _ := tree[listsKey].(map[string]any)
			if lists == nil {
				lists = map[string]any{}
			}
			items, _ := treeOf(pair[1], reflect.TypeFor[[]string](), key, p).([]any)
			if len(items) == 0 || slices.Contains(items, nil) || slices.Contains(items, any("")) {
				p.add(key, "has an empty list or item: name what it is to match, or remove it")
			}
			lists[name], tree[listsKey] = items, lists
		default:
			if value := treeOf(pair[1], field, key, p); value != nil {
				tree[name] = value
			}
		}
		seen[name] = true
	}
	return tree
}

// keysOf maps the keys of a settings struct to their types.
func keysOf(t reflect.Type) map[string]reflect.Type {
	keys := map[string]reflect.Type{}
	if t.Kind() != reflect.Struct {
		return keys
	}
	for field := range t.Fields() {
		switch name := field.Tag.Get("mapstructure"); name {
		case "", "-", listsKey:
		case ",squash":
			maps.Copy(keys, keysOf(field.Type))
		default:
			keys[name] = field.Type
		}
	}
	return keys
}

func keyList(t reflect.Type) string {
	return strings.Join(slices.Sorted(maps.Keys(keysOf(t))), ", ")
}

// isScalar reports whether a value of type t can be written as one piece of text.
func isScalar(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t.Kind() != reflect.Struct && t.Kind() != reflect.Slice ||
		reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}
