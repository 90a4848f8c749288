package ingest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

// naming is an entry of a source's tasks, failure_types or classes, bound to a header.
type naming struct {
	name string
	when conditions
}

func (l *layout) bindNamings(all []config.Naming, setting string) (bound []naming, err error) {
	for i, own := range all {
		n := naming{name: strings.TrimSpace(own.Name)}
		for _, c := range own.When {
			test, err := l.bindCondition(c, fmt.Sprintf("entry %d of %s", i+1, setting), false)
			if err != nil {
				return nil, err
			}
			n.when = append(n.when, test)
		}
		bound = append(bound, n)
	}
	return bound, nil
}

// nameBy returns the name of the first entry that the row meets, if any.
func (c *cells) nameBy(namings []naming) string {
	for _, n := range namings {
		if n.when.holdFor(c.row) {
			return n.name
		}
	}
	return ""
}

func (c *cells) task() string {
	if name := c.name(fieldTask); name != "" {
		return strings.Clone(name)
	}
	return c.nameBy(c.tasks)
}

func (c *converter) class() string {
	if name := c.name(fieldClass); name != "" {
		return c.quality.Classes.Of(name, c.row)
	}
	return c.nameBy(c.classes)
}

// failureType reads a row's type of failure. Where a row tells of no fault, neither the
// words of its text nor a column that also holds tasks can name one.
func (c *cells) failureType(r *model.Record, v classification) string {
	name := strings.Clone(c.name(fieldFailureType))
	if v.tellsOfFault(r) {
		if name == "" {
			return c.nameBy(c.failureTypes)
		}
		return name
	}
	if name != "" {
		if _, column := c.text(fieldFailureType); c.fields[fieldTask].hold(column) {
			return ""
		}
	}
	return name
}

// tellsOfFault reports whether a row is a failure, a defect or a visit with findings of its own.
func (v classification) tellsOfFault(r *model.Record) bool {
	found := r.DefectsFound
	if found == nil {
		found = v.found
	}
	return r.Type == model.Failure || r.Type == model.Defect || r.Type.IsVisit() && found != nil && *found > 0
}

func (p places) hold(column int) bool {
	return slices.ContainsFunc(p, func(place []int) bool { return slices.Contains(place, column) })
}
