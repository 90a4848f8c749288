package ingest

import "github.com/delaytime/delaytime/model"

// checklists adds up the findings of the check points that share an order's
// number. Of rows with one id only the last is kept, so each carries the total so
// far. Rows without an id are all kept, and are added up in the asset's history.
type checklists struct {
	totals map[checklistID]int
	// counted holds the rows with findings, so that a copy of one adds nothing.
	counted map[uint64]bool
}

type checklistID struct{ plant, id, asset, component string }

// add returns the count of findings that a row's record is to have.
func (c *checklists) add(r *model.Record, found int, origin uint64) int {
	if r.DefectsFound != nil {
		found = *r.DefectsFound // the row's own count says more than its rule
	}
	if r.ID == "" {
		return found
	}
	key := checklistID{plant: r.Plant, id: r.ID, asset: r.Asset, component: r.Component}
	if found > 0 && !c.counted[origin] {
		if c.totals == nil {
			c.totals, c.counted = map[checklistID]int{}, map[uint64]bool{}
		}
		c.totals[key] = min(c.totals[key]+found, mostDefects)
		c.counted[origin] = true
	}
	return c.totals[key]
}
