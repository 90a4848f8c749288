package config

import (
	"encoding"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// parseYAML turns the file into the tree that viper takes. Unlike viper's own
// reader it keeps every scalar as it was typed, so that asset 00735 is not an
// octal number nor the code TRUE a boolean, and it notes the line of each key.
func parseYAML(text []byte, p *problems) map[string]any {
	var doc yaml.Node
	if err := yaml.Unmarshal(text, &doc); err != nil {
		p.add("", "%s", strings.TrimPrefix(err.Error(), "yaml: "))
		return nil
	}
	if len(doc.Content) == 0 {
		return nil
	}
	tree, _ := treeOf(doc.Content[0], reflect.TypeFor[Config](), "", p).(map[string]any)
	return tree
}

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
		return n.Value
	case n.Kind == yaml.ScalarNode && t.Kind() == reflect.Slice && isScalar(t.Elem()):
		return []any{n.Value}
	case n.Kind == yaml.SequenceNode && t.Kind() == reflect.Slice:
		items := make([]any, len(n.Content))
		for i, item := range n.Content {
			itemKey := fmt.Sprintf("%s[%d]", key, i)
			p.Lines[itemKey] = item.Line
			items[i] = treeOf(item, t.Elem(), itemKey, p)
		}
		return items
	case n.Kind == yaml.MappingNode && len(keysOf(t)) > 0:
		return mappingOf(n, t, key, p)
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
	fields, tree, seen := keysOf(t), map[string]any{}, map[string]bool{}
	for pair := range slices.Chunk(n.Content, 2) {
		name := strings.ToLower(pair[0].Value)
		key := strings.TrimPrefix(parent+"."+name, ".")
		p.Lines[key] = pair[0].Line
		field, known := fields[name]
		switch {
		case !known:
			p.add(key, "unknown setting %q: the keys here are %s", pair[0].Value, keyList(t))
		case seen[name]:
			p.add(key, "is set twice: keep one")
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
		case "", "-":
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
