package pipeline

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

// nameSet holds the names that an override could give a task, or a failure type.
type nameSet map[string]bool

func (s nameSet) add(names ...string) {
	for _, name := range names {
		if name != "" {
			s[name] = true
		}
	}
}

func (s nameSet) has(pattern string) bool {
	for name := range s {
		// Every field of a match takes the same patterns.
		if (config.Match{Asset: pattern}).Holds(model.Asset{Name: name}, "") {
			return true
		}
	}
	return false
}

// observeNames takes in a record's task and failure type. A task with no name is
// called by its PM, or else by the type of its visits.
func (c *census) observeNames(r *model.Record) {
	if r.Type.IsVisit() {
		c.tasks.add(cmp.Or(r.Task, r.PMNumber, string(r.Type)), r.PMNumber)
	}
	c.failureTypes.add(r.FailureType)
}

// noteUnusedNames tells of the tasks and failure types that only an override has. A
// misspelt one would leave, say, a safety test unguarded.
func (c *census) noteUnusedNames(register map[assetKey]model.Asset, report Reporter) {
	if len(c.plants) == 0 {
		return
	}
	for _, a := range register {
		c.tasks.add(a.PMNumber)
		for _, t := range *cmp.Or(a.Tasks, &model.AssetTasks{}) {
			c.tasks.add(t.Task, t.PMNumber)
		}
	}
	for i, o := range c.cfg.Overrides {
		note := func(what, where string, isKnown func(string) bool, names ...string) {
			if n := slices.IndexFunc(names, func(name string) bool { return name != "" && !isKnown(name) }); n >= 0 {
				report.Note(fmt.Sprintf("Override %d %s %q, which no %s has. Check the spelling: letter case counts.", i+1, what, names[n], where))
			}
		}
		lists := cmp.Or(o.Match.Lists, &config.MatchLists{})
		note("names the task", "record or register row", c.tasks.has, append([]string{o.Match.Task}, lists.Task...)...)
		note("names the failure type", "record", c.failureTypes.has, append([]string{o.Match.FailureType}, lists.FailureType...)...)
		note("says that a task finds", "record", func(name string) bool { return c.failureTypes[name] }, o.Finds...)
	}
}
