package web

import (
	"testing"
	"time"

	"github.com/delaytime/delaytime/model"
)

func TestACodeThatFellOutOfUseAfterTheRecordsUsedIsNoFinding(t *testing.T) {
	for year, want := range map[int]bool{2018: false, 2019: true} {
		rows := []model.PlanRow{{RecordsUntil: model.Moment{At: time.Date(year, 12, 31, 0, 0, 0, 0, time.UTC)}}}
		if retiredWithin("code=R (failure) falls out of use around March 2019: 64% of records before.", rows) != want {
			t.Errorf("with records up to %d, it is not %v", year, want)
		}
	}
}
