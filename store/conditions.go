package store

import (
	"strconv"
	"strings"
)

// conditions builds a WHERE clause whose values are all parameters.
type conditions struct {
	tests  []string
	values []any
}

// value adds a parameter and returns its placeholder.
func (c *conditions) value(v any) string {
	if text, ok := v.(string); ok {
		v = storable(text)
	}
	c.values = append(c.values, v)
	return "$" + strconv.Itoa(len(c.values))
}

func (c *conditions) where() string {
	if len(c.tests) == 0 {
		return ""
	}
	return " WHERE " + strings.Join(c.tests, " AND ")
}

// match adds a test such as "plant =", unless its value is zero.
func match[T comparable](c *conditions, test string, value T) {
	var zero T
	if value != zero {
		c.tests = append(c.tests, test+" "+c.value(value))
	}
}
