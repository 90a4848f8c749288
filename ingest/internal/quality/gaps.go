package quality

import (
	"fmt"
)

func (p *plantCounts) gaps() (warnings []string) {
	for _, g := range p.Gaps() {
		if len(warnings) < MaxExamples {
			warnings = append(warnings, fmt.Sprintf("There is no record in the %d days between %s and %s. "+
				"A gap in the feed can read as a time without failures: check those two dates for a wrong year, export the days between, or set from or until.", g.Days(), g.After, g.Before))
		}
	}
	return warnings
}
