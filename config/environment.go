package config

import (
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/internal/typed"
)

const variablePrefix = "DELAYTIME_"

// variable is a setting that the environment can give.
type variable struct {
	key   string
	field reflect.Type
}

// variablesOf names the variable of every single-valued key.
func variablesOf(prefix string, t reflect.Type) map[string]variable {
	variables := map[string]variable{}
	for key, field := range keysOf(t) {
		key = prefix + key
		if isScalar(field) {
			variables[variablePrefix+strings.ToUpper(strings.ReplaceAll(key, ".", "_"))] = variable{key, field}
		} else {
			maps.Copy(variables, variablesOf(key+".", field))
		}
	}
	return variables
}

// applyEnvironment sets in the tree what the variables give.
func applyEnvironment(tree map[string]any, p *problems) {
	variables := variablesOf("", reflect.TypeFor[Config]())
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		text, v := os.Getenv(name), variables[name]
		if text == "" {
			continue
		}
		p.variables[v.key] = name
		group, path := tree, strings.Split(v.key, ".")
		for _, step := range path[:len(path)-1] {
			inner, _ := group[step].(map[string]any)
			if inner == nil {
				inner = map[string]any{}
			}
			group[step], group = inner, inner
		}
		group[path[len(path)-1]] = scalarOf(text, v.field, v.key, p)
	}
}

// unknownVariables warns of each variable that looks like a setting but is none,
// unless a secret names it.
func unknownVariables(file string) (warnings []string) {
	variables := variablesOf("", reflect.TypeFor[Config]())
	for _, pair := range slices.Sorted(slices.Values(os.Environ())) {
		name, _, _ := strings.Cut(pair, "=")
		if _, known := variables[name]; known || !strings.HasPrefix(strings.ToUpper(name), variablePrefix) || strings.Contains(file, "${"+name+"}") {
			continue
		}
		nearest, _ := typed.Nearest(strings.ToUpper(name), slices.Sorted(maps.Keys(variables)))
		// Windows finds a variable in any letter case.
		if !strings.EqualFold(name, nearest) || os.Getenv(nearest) == "" {
			warnings = append(warnings, fmt.Sprintf("%s is no setting, so it has no effect. The nearest is %s.", name, nearest))
		}
	}
	return warnings
}
