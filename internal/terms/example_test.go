package terms_test

import (
	"fmt"

	"github.com/delaytime/delaytime/internal/terms"
)

func ExampleParts() {
	groups := terms.Parts([]terms.Text{
		{Text: "Replace worn belt on left fan", Rows: 6},
		{Text: "BELTS LOOSE", Rows: 3},
		{Text: "Fan noisy", Rows: 4},
		{Text: "Repair rear fan", Rows: 1},
	}, 10)
	for _, g := range groups {
		fmt.Println(g.Name, g.Rows, g.Pattern)
	}
	// Output:
	// belt 9 (?i)(^|\PL)(belt|belts)(\PL|$)
	// fan 5 (?i)(^|\PL)(fan)(\PL|$)
}
