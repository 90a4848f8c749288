package problem

import "fmt"

// ranges are the values of the "is" tag.
var ranges = map[string]struct {
	words string
	holds func(float64) bool
}{
	"":             {"", func(float64) bool { return true }},
	"positive":     {" above 0", func(x float64) bool { return x > 0 }},
	"non-negative": {" from 0 up", func(x float64) bool { return x >= 0 }},
	"probability":  {" from 0 to 1", func(x float64) bool { return x >= 0 && x <= 1 }},
	"possible":     {" above 0 and at most 1", func(x float64) bool { return x > 0 && x <= 1 }},
	"uncertain":    {" from 0 to below 1", func(x float64) bool { return x >= 0 && x < 1 }},
}

// checker is a struct, at any depth, with rules that span its fields. The
// method runs only when each field is sound in itself.
type checker interface{ check(c check) }

// check reports on the fields of one struct, named as in the file and relative
// to it: "step", "cost.failure" or "units[2].name".
type check struct {
	reader *reader
	path   string
}

// given reports whether the file sets a field.
func (c check) given(field string) bool {
	_, ok := c.reader.Lines[join(c.path, field)]
	return ok
}

// fail notes a mistake. Its words follow the field's name, and end in a remedy.
func (c check) fail(field, format string, args ...any) {
	c.reader.add(join(c.path, field), format, args...)
}

// need fails if a field is left out. Why reads "the objective is cost".
func (c check) need(field, why string) {
	if !c.given(field) {
		c.fail(field, "is missing: give it, since %s", why)
	}
}

// refuse fails if a field is set, so that none is silently without effect.
func (c check) refuse(field, why string) {
	if c.given(field) {
		c.fail(field, "does not apply, since %s: remove it", why)
	}
}

// distinct fails for each item of a list that has the name of an earlier one.
func (c check) distinct(list string, names []string) {
	seen := map[string]bool{}
	for i, name := range names {
		if seen[name] {
			c.fail(fmt.Sprintf("%s[%d].name", list, i), "%q is used twice: give each its own name", name)
		}
		seen[name] = true
	}
}
