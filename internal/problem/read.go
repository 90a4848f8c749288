package problem

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/internal/mistakes"
	"github.com/delaytime/delaytime/internal/typed"
)

// reader fills structs from a file's tree. It collects every mistake, so that
// one run of the command shows them all.
type reader struct {
	mistakes.List
	units units
}

// selfReader is a type that is written in a way of its own.
type selfReader interface {
	read(r *reader, n *yaml.Node, path string)
}

func (r *reader) add(path, format string, args ...any) { r.Add(path, fmt.Sprintf(format, args...)) }

func (r *reader) err() error {
	if len(r.Found) == 0 {
		return nil
	}
	return &Error{Mistakes: r.Found}
}

func join(path, name string) string { return strings.Trim(path+"."+name, ".") }

// readKind reads a set of fields in which one, the selector, says which struct
// the rest belong to. The caller reads the fields named in others.
func readKind[T any](r *reader, n *yaml.Node, path, selector string, kinds map[string]func() T, others ...string) (kind string, value T) {
	names := strings.Join(slices.Sorted(maps.Keys(kinds)), ", ")
	if n.Kind != yaml.MappingNode {
		r.add(path, "must be a set of fields, with a %s that is one of: %s", selector, names)
		return "", value
	}
	key, chosen := child(n, selector)
	if chosen == nil {
		r.add(join(path, selector), "is missing: give one of: %s", names)
		return "", value
	}
	kind, ok := typed.Choice(chosen.Value, slices.Collect(maps.Keys(kinds))...)
	if !ok {
		r.Lines[join(path, selector)] = key.Line
		r.add(join(path, selector), "%q is not one of: %s", chosen.Value, names)
		return "", value
	}
	value = kinds[kind]()
	r.readStruct(n, reflect.ValueOf(value).Elem(), path, append(others, selector)...)
	return kind, value
}

// child returns the key and value of a field, or nil if it is absent or null.
func child(n *yaml.Node, name string) (key, value *yaml.Node) {
	for pair := range slices.Chunk(n.Content, 2) {
		if len(pair) == 2 && typed.Key(pair[0].Value) == name && !isNull(resolve(pair[1])) {
			return pair[0], resolve(pair[1])
		}
	}
	return nil, nil
}

// readValue fills v from n, under the rules in tag.
func (r *reader) readValue(n *yaml.Node, v reflect.Value, path string, tag reflect.StructTag) {
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	if own, ok := v.Addr().Interface().(selfReader); ok {
		own.read(r, n, path)
		return
	}
	switch {
	case v.Kind() == reflect.Struct:
		r.readStruct(n, v, path)
	case v.Kind() == reflect.Slice && n.Kind == yaml.SequenceNode:
		if fault := typed.SplitNumber(n); fault != nil {
			r.add(path, "%s", fault.Reason)
			return
		}
		v.Set(reflect.MakeSlice(v.Type(), len(n.Content), len(n.Content)))
		for i, item := range n.Content {
			itemPath := fmt.Sprintf("%s[%d]", path, i)
			r.Lines[itemPath] = item.Line
			r.readValue(resolve(item), v.Index(i), itemPath, tag)
		}
	case v.Kind() == reflect.Slice:
		r.add(path, "must be a list: put its items in square brackets")
	case n.Kind != yaml.ScalarNode || isNull(n):
		r.add(path, "must be a single value: give %s", wanted(v.Type(), tag))
	default:
		if err := r.setScalar(v, n.Value, path, tag); errors.Is(err, errUnfit) || errors.Is(err, typed.ErrNoNumber) {
			r.add(path, "cannot be %q: give %s", n.Value, wanted(v.Type(), tag))
		} else if err != nil {
			r.add(path, "%q %v", n.Value, err)
		}
	}
}

func (r *reader) readStruct(n *yaml.Node, v reflect.Value, path string, others ...string) {
	fields := map[string]reflect.StructField{}
	var names []string
	for _, f := range reflect.VisibleFields(v.Type()) {
		if name, _, _ := strings.Cut(f.Tag.Get("field"), ","); name != "" {
			fields[name] = f
			names = append(names, name)
		}
	}
	known := strings.Join(append(others, names...), ", ")
	if n.Kind != yaml.MappingNode {
		r.add(path, "must be a set of fields from: %s", known)
		return
	}
	before, seen := len(r.Found), map[string]bool{}
	for pair := range slices.Chunk(n.Content, 2) {
		name, value := typed.Key(pair[0].Value), resolve(pair[1])
		fieldPath := join(path, name)
		r.Lines[fieldPath] = pair[0].Line
		f, ok := fields[name]
		switch {
		case seen[name]:
			r.add(fieldPath, "is given twice: keep one")
		case !ok && !slices.Contains(others, name):
			r.add(fieldPath, "is unknown: the fields here are %s", known)
		case isNull(value):
			delete(r.Lines, fieldPath)
		case ok:
			r.readValue(value, v.FieldByIndex(f.Index), fieldPath, f.Tag)
		}
		seen[name] = true
	}
	c := check{r, path}
	for _, name := range names {
		f := fields[name]
		switch value := v.FieldByIndex(f.Index); {
		case !strings.HasSuffix(f.Tag.Get("field"), ",required"):
		case !c.given(name):
			c.fail(name, "is missing: give %s", wanted(f.Type, f.Tag))
		case len(r.Found) == before && value.Kind() == reflect.Slice && value.Len() == 0:
			c.fail(name, "is empty: give at least one item")
		}
	}
	if own, ok := v.Addr().Interface().(checker); ok && len(r.Found) == before {
		own.check(c)
	}
}

// errUnfit is the error of a value that its field's type or tag does not allow.
var errUnfit = errors.New("not allowed here")

func (r *reader) setScalar(v reflect.Value, text, path string, tag reflect.StructTag) error {
	fits := text != ""
	switch v.Kind() {
	case reflect.String:
		if choices := strings.Fields(tag.Get("of")); len(choices) > 0 {
			text, fits = typed.Choice(text, choices...)
		}
		v.SetString(text)
	case reflect.Bool:
		var truth bool
		truth, fits = typed.Bool(text)
		v.SetBool(truth)
	default:
		x, err := r.units.read(text, path)
		if err != nil {
			return err
		}
		fits = !math.IsInf(x, 0) && !math.IsNaN(x) && ranges[tag.Get("is")].holds(x)
		if v.CanFloat() {
			v.SetFloat(x)
		} else {
			v.SetInt(int64(x))
			fits = fits && x == math.Trunc(x) && math.Abs(x) <= math.MaxInt32
		}
	}
	if !fits {
		return errUnfit
	}
	return nil
}

// wanted describes what a field takes.
func wanted(t reflect.Type, tag reflect.StructTag) string {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if own, ok := reflect.New(t).Interface().(interface{ wanted() string }); ok {
		return own.wanted()
	}
	switch t.Kind() {
	case reflect.Struct:
		var names []string
		for _, f := range reflect.VisibleFields(t) {
			if name, _, _ := strings.Cut(f.Tag.Get("field"), ","); name != "" {
				names = append(names, name)
			}
		}
		return "the fields " + strings.Join(names, ", ")
	case reflect.Slice:
		return "a list, each item with " + wanted(t.Elem(), tag)
	case reflect.Bool:
		return "true or false"
	case reflect.Int:
		return "a whole number" + ranges[tag.Get("is")].words
	case reflect.Float64:
		return "a number" + ranges[tag.Get("is")].words
	}
	if choices := strings.Fields(tag.Get("of")); len(choices) > 0 {
		return "one of: " + strings.Join(choices, ", ")
	}
	return "some text"
}
