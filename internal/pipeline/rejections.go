package pipeline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// rowsShown is how many rows of one cause are reported in full: enough to see what they share.
const rowsShown = 3

// rejections reports a file's rejected rows, so that one cause never fills the screen.
type rejections struct {
	reporter Reporter
	file     string
	causes   []rejectedAlike
}

type rejectedAlike struct {
	cause string
	rows  int
	// first is the line of the first row, and further those of a few that were not shown.
	first   int
	further []string
}

func (r *rejections) add(row *model.Row) {
	const linesShown = 10
	i := slices.IndexFunc(r.causes, func(c rejectedAlike) bool { return c.cause == row.Cause })
	if i < 0 {
		i = len(r.causes)
		r.causes = append(r.causes, rejectedAlike{cause: row.Cause, first: row.Line})
	}
	switch c := &r.causes[i]; {
	case c.rows < rowsShown:
		r.reporter.Rejected(r.file, row)
	case len(c.further) < linesShown:
		c.further = append(c.further, strconv.Itoa(row.Line))
	case len(c.further) == linesShown:
		c.further = append(c.further, "…")
	}
	r.causes[i].rows++
}

func (r *rejections) countTheRest() {
	for _, c := range r.causes {
		if c.rows > rowsShown {
			r.reporter.Note(fmt.Sprintf("%s: %s in all were rejected like line %d; also on line %s",
				r.file, say.Plural(c.rows, "row"), c.first, strings.Join(c.further, ", ")))
		}
	}
}
