package sheet

import (
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// jsonForm is the way in which a file's objects follow each other.
type jsonForm int

const (
	jsonLines    jsonForm = iota // one to a line, so that a bad line costs only itself
	jsonIndented                 // each over several lines
	jsonArray
)

var jsonOrigin = Origin{Sparse: true, DefaultPoint: true}

func jsonFormOf(start string) jsonForm {
	switch first, _, _ := strings.Cut(start, "\n"); {
	case start[0] == '[':
		return jsonArray
	case Trim(first) == "{":
		return jsonIndented
	}
	return jsonLines
}

// jsonTable reads a list of objects. Its header is every key
// that any object has, with those of inner objects written as outer.inner.
func jsonTable(content opener, form jsonForm) Table {
	var header []string
	columns := map[string]int{}
	return func(yield func(*Row) error) error {
		if header == nil {
			err := eachObject(content, form, func(r *Row, object map[string]any) error {
				return eachValue(object, "", func(key, _ string, _ bool) error {
					if _, known := columns[Fold(key)]; !known {
						columns[Fold(key)] = len(header)
						header = append(header, Clip(key))
					}
					if len(header) > MaxColumns || len(key) > MaxNameBytes {
						return tooWide(r.Line)
					}
					return nil
				})
			})
			if err != nil {
				return err
			}
		}
		if header == nil {
			header = []string{"asset", "type", "time"} // for a list without an object
		}
		if err := yield(&Row{Origin: jsonOrigin, Line: 1, Cells: header}); err != nil {
			return err
		}
		return eachObject(content, form, func(r *Row, object map[string]any) error {
			err := eachValue(object, "", func(key, value string, typed bool) error { return r.set(columns[Fold(key)], value, typed) })
			if err != nil {
				return err
			}
			return yield(r)
		})
	}
}

func eachValue(object map[string]any, prefix string, visit func(key, value string, typed bool) error) (err error) {
	if len(prefix) > MaxNameBytes {
		return visit(prefix, "", false)
	}
	for _, name := range slices.Sorted(maps.Keys(object)) {
		switch key := prefix + name; value := object[name].(type) {
		case nil:
			err = visit(key, "", false)
		case string:
			err = visit(key, value, false)
		case json.Number:
			err = visit(key, value.String(), true)
		case bool:
			err = visit(key, strconv.FormatBool(value), false)
		case map[string]any:
			err = eachValue(value, key+".", visit)
		default:
			list, _ := json.Marshal(value) // it has just been decoded
			err = visit(key, string(list), false)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// eachObject passes on every object with a row that has no cells yet. What is
// not an object comes as a nil one, with a flaw.
func eachObject(content opener, form jsonForm, visit func(*Row, map[string]any) error) error {
	from, err := content()
	if err != nil {
		return err
	}
	w := window{from: from}
	r := Row{Origin: jsonOrigin}
	line := 1
	closed := form != jsonArray
	for {
		if err := w.fill(); err != nil {
			return err
		}
		between := " \t\r\n\ufeff"
		if form == jsonArray {
			between += "[,]"
		}
		if rest := strings.TrimLeft(w.text, between); len(rest) < len(w.text) {
			skipped := w.text[:len(w.text)-len(rest)]
			w.text = rest
			line += strings.Count(skipped, "\n")
			closed = closed || strings.Contains(skipped, "]")
			continue
		}
		if w.text == "" {
			if !closed {
				return Truncated(line, "its array never ends")
			}
			return nil
		}
		r.reset(line)
		object, length, err := nextObject(&r, w.text, form)
		if err != nil {
			return err
		}
		r.Text = w.text[:length]
		w.text = w.text[length:]
		closed = form != jsonArray
		line += strings.Count(r.Text, "\n")
		if err := visit(&r, object); err != nil {
			return err
		}
	}
}

// nextObject decodes the start of text, and returns how much of it that took.
func nextObject(r *Row, text string, form jsonForm) (object map[string]any, length int, err error) {
	length = strings.IndexByte(text, '\n')
	if form != jsonLines || length < 0 {
		length = len(text)
	}
	decoder := json.NewDecoder(strings.NewReader(text[:min(length, MaxRowBytes)]))
	decoder.UseNumber()
	err = decoder.Decode(&object)
	switch {
	case err == nil:
		return object, int(decoder.InputOffset()), nil
	case length > MaxRowBytes && (form == jsonLines || err == io.ErrUnexpectedEOF): //nolint:errorlint // Decode returns it bare
		return nil, 0, tooLong(r.Line)
	case err == io.ErrUnexpectedEOF && Trim(text[length:]) == "": //nolint:errorlint // as above
		return nil, 0, Truncated(r.Line, "its last object never ends")
	case form != jsonLines:
		return nil, 0, Refuse(r.Line, "it is not a list of JSON objects (%v): export it again", err)
	}
	r.Flaw = "the line is not a JSON object (" + err.Error() + "): correct it"
	return nil, length, nil
}
