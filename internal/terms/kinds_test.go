package terms

import (
	"testing"

	"github.com/delaytime/delaytime/internal/testkit"
)

func TestKindsComeFromTheLongestWordOfATag(t *testing.T) {
	got := map[string]int{}
	for _, g := range Kinds([]Text{{"L1-PUMP-02", 5}, {"L2-PUMP-07", 3}, {"P-101", 2}, {"P-102", 2}, {"FAN-1", 9}, {"4711", 1}}, 10) {
		got[g.Name] = g.Rows
	}
	testkit.Same(t, "rows", got, map[string]int{"PUMP": 8, "P": 4})
}
