package problem

import (
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/internal/testkit"
)

// The examples are the reference for the fields, so a new field must be described in one.
func TestTheExamplesNameEveryField(t *testing.T) {
	files, err := os.ReadDir("../../examples/problems")
	testkit.Must(t, err)
	for kind, blank := range models {
		var text string
		for _, file := range files {
			if strings.HasPrefix(file.Name(), kind) {
				text += example(t, file.Name())
			}
		}
		for _, name := range fieldsOf(reflect.TypeOf(blank())) {
			if !regexp.MustCompile(`\b` + name + `\b`).MatchString(text) {
				t.Errorf("no example of %s names %s", kind, name)
			}
		}
	}
}

func fieldsOf(t reflect.Type) (names []string) {
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice:
		return fieldsOf(t.Elem())
	case reflect.Struct:
		for _, f := range reflect.VisibleFields(t) {
			if name, _, _ := strings.Cut(f.Tag.Get("field"), ","); name != "" {
				names = append(append(names, name), fieldsOf(f.Type)...)
			}
		}
	}
	return names
}
