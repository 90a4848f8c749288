package config

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// The keys, or groups of keys, that have a meaning for less than a whole asset.
var (
	taskKeys = []string{"cost.inspection", "downtime_hours.inspection", "interval", "detection", "prior.detection", "finds", "safety",
		"route", "crew", "inspection_hours", "pm_number", "required_interval_days"}
	failureTypeKeys = []string{"cost.failure", "cost.defect", "downtime_hours.failure", "downtime_hours.defect",
		"prior.mean_delay_days", "prior.detection", "detection", "delay", "zero_delay", "safety"}
	pairKeys = []string{"detection", "prior.detection"}
)

// validateScope refuses the settings that mean nothing for what a match names.
func (a Analysis) validateScope(p *problems, key string, m Match) {
	var what string
	var allowed []string
	switch {
	case m.namesTask() && m.namesFailureType():
		what, allowed = "a task and a failure type together", pairKeys
	case m.namesTask():
		what, allowed = "a task", taskKeys
	case m.namesFailureType():
		what, allowed = "a failure type", failureTypeKeys
	}
	eachSet(reflect.ValueOf(a), "", func(name string, value any) {
		group, _, _ := strings.Cut(name, ".")
		text, _ := json.Marshal(value) // only a number that is out of range anyway has no JSON
		switch {
		case slices.Contains(allowed, name) || slices.Contains(allowed, group):
		case name == "finds":
			p.add(key+".finds", "%s is what one task can catch: move it to an override that matches a task and no failure type", text)
		case allowed != nil:
			p.add(key+"."+name, "%s cannot be set for %s: move it to another override. The keys here are %s", text, what, strings.Join(allowed, ", "))
		}
	})
	for i, name := range a.Finds {
		if strings.TrimSpace(name) == "" {
			p.add(fmt.Sprintf("%s.finds[%d]", key, i), "is empty: name a failure type, or remove it")
		}
	}
}

// eachSet visits the settings that are set, going inside groups.
func eachSet(group reflect.Value, prefix string, visit func(key string, value any)) {
	for field, value := range group.Fields() {
		switch name := field.Tag.Get("mapstructure"); {
		case value.IsZero():
		case name == ",squash":
			eachSet(value, prefix, visit)
		case value.Kind() == reflect.Struct && !isScalar(field.Type):
			eachSet(value, prefix+name+".", visit)
		default:
			visit(prefix+name, value.Interface())
		}
	}
}
