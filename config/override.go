package config

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/model"
)

// Override changes the settings of the assets that it matches.
type Override struct {
	Match    Match `mapstructure:"match" json:"match"`
	Analysis `mapstructure:",squash"`
}

// Match picks assets. An empty field matches all. In the others, * stands for
// any text and ? for one character; letter case counts.
type Match struct {
	Plant string `mapstructure:"plant" json:"plant,omitempty"`
	Class string `mapstructure:"class" json:"class,omitempty"`
	Asset string `mapstructure:"asset" json:"asset,omitempty"`
	// Component applies where an asset's components are followed one by one.
	Component string `mapstructure:"component" json:"component,omitempty"`
	// Task is a task's name or PM number. With it, or with FailureType, the match picks
	// no whole asset: see [Config.ForTask] and [Config.OfFailureType].
	Task        string `mapstructure:"task" json:"task,omitempty"`
	FailureType string `mapstructure:"failure_type" json:"failure_type,omitempty"`
	// Lists holds the fields that were written as lists.
	Lists *MatchLists `mapstructure:"[lists]" json:"lists,omitempty"`
}

// listsKey is the tag of [Match.Lists], which is no key of the file.
const listsKey = "[lists]"

// MatchLists are patterns as in a [Match], of which any one may hold. An empty
// list matches all.
type MatchLists struct {
	Plant       []string `mapstructure:"plant" json:"plant,omitempty"`
	Class       []string `mapstructure:"class" json:"class,omitempty"`
	Asset       []string `mapstructure:"asset" json:"asset,omitempty"`
	Component   []string `mapstructure:"component" json:"component,omitempty"`
	Task        []string `mapstructure:"task" json:"task,omitempty"`
	FailureType []string `mapstructure:"failure_type" json:"failure_type,omitempty"`
}

func (l *MatchLists) hold(asset model.Asset, component string) bool {
	return l == nil || matchesAny(l.Plant, asset.Plant) && matchesAny(l.Class, asset.Class) && matchesAny(l.Asset, asset.Name) &&
		(len(l.Component) == 0 || component != "" && matchesAny(l.Component, component))
}

func matchesAny(patterns []string, name string) bool {
	return len(patterns) == 0 || slices.ContainsFunc(patterns, func(pattern string) bool { return matches(pattern, name) })
}

// For returns the settings of an asset, or of one of its components: the
// defaults, then the register's costs, then each matching override in turn.
// Overrides that name a task or a failure type have no say.
func (c *Config) For(asset model.Asset, component string) Analysis {
	a := c.Defaults
	a.apply(Analysis{
		Cost:             Amounts{Inspection: asset.InspectionCost, Defect: asset.DefectCost, Failure: asset.FailureCost},
		OperatingPattern: asset.OperatingPattern,
		MeterUnit:        asset.MeterUnit,
		Safety:           ifTrue(asset.Safety),
		Job: Job{
			Route:                asset.Route,
			Crew:                 asset.Crew,
			InspectionHours:      asset.InspectionHours,
			PMNumber:             asset.PMNumber,
			RequiredIntervalDays: asset.RequiredIntervalDays,
		},
	})
	a.apply(c.overridden(asset, component, nil, ""))
	return a
}

func ifTrue(set bool) *bool {
	if !set {
		return nil
	}
	return &set
}

// overridden returns what is set by the overrides of an asset that name just this task
// and this failure type. Nil and the empty type stand for naming none.
func (c *Config) overridden(asset model.Asset, component string, task *Task, failureType string) (a Analysis) {
	for i := range c.Overrides {
		if o := &c.Overrides[i]; o.Match.picksTask(task) && o.Match.picksFailureType(failureType) && o.Match.picksAsset(asset, component) {
			a.apply(o.Analysis)
		}
	}
	return a
}

// Holds reports whether the match picks an asset, or one of its components. One that
// names a task or a failure type does not.
func (m Match) Holds(asset model.Asset, component string) bool {
	return !m.namesTask() && !m.namesFailureType() && m.picksAsset(asset, component)
}

func (m Match) picksAsset(asset model.Asset, component string) bool {
	return matches(m.Plant, asset.Plant) && matches(m.Class, asset.Class) && matches(m.Asset, asset.Name) &&
		(m.Component == "" || component != "" && matches(m.Component, component)) && m.Lists.hold(asset, component)
}

func (a *Analysis) apply(over Analysis) {
	over.Interval.MaxStretchInClass = cmp.Or(over.Interval.MaxStretchInClass, over.Interval.MaxStretch)
	if a.Safety != nil && *a.Safety {
		over.Safety = nil // it only ever adds
	}
	overlay(reflect.ValueOf(a).Elem(), reflect.ValueOf(over))
}

// overlay copies the fields that are set, going inside groups of settings.
func overlay(to, from reflect.Value) {
	for i := range from.NumField() {
		switch field := from.Field(i); {
		case field.IsZero():
		case field.Kind() == reflect.Struct && !isScalar(field.Type()):
			overlay(to.Field(i), field)
		default:
			to.Field(i).Set(field)
		}
	}
}

// matches is a glob in which, unlike path.Match, slashes and brackets are
// ordinary: asset names are full of them.
func matches(pattern, name string) bool {
	if pattern == "" || !strings.ContainsAny(pattern, "*?") {
		return pattern == "" || pattern == name
	}
	p, n := []rune(pattern), []rune(name)
	i := 0
	j := 0
	star := -1
	resume := 0
	for j < len(n) {
		switch {
		case i < len(p) && p[i] == '*':
			star, resume = i, j
			i++
		case i < len(p) && (p[i] == '?' || p[i] == n[j]):
			i++
			j++
		case star >= 0:
			resume++
			i, j = star+1, resume
		default:
			return false
		}
	}
	return strings.Trim(string(p[i:]), "*") == ""
}

func (o Override) validate(p *problems, key string, defaults Analysis) {
	if o.Match == (Match{}) {
		p.add(key+".match", "is missing: name a plant, class, asset, task or failure_type, or move the settings to defaults")
	}
	o.validateScope(p, key, o.Match)
	if p.err() != nil {
		o.Analysis.validate(p, key)
		return
	}
	// On top of sound defaults, so that min_days is checked against their max_days.
	defaults.apply(o.Analysis)
	defaults.validate(p, key)
}
