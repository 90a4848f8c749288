package history

import (
	"testing"

	"github.com/delaytime/delaytime/model"
)

func TestFindFollowsARenamedTask(t *testing.T) {
	task := func(name, pmNumber string, days float64) model.TaskAdvice {
		return model.TaskAdvice{Task: name, CurrentIntervalDays: &days, Practice: model.Practice{PMNumber: pmNumber}}
	}
	// The overhaul comes first, and shares its PM with the monthly check without taking its turn.
	a := &model.Analysis{Tasks: []model.TaskAdvice{task("overhaul", "PM1", 365), task("check", "PM1", 30), task("oil", "PM2", 90)}}
	a.Tasks[2].Main = true
	var tasks []*Identity
	for i := range a.Tasks {
		tasks = append(tasks, new(IdentityOf(a, &a.Tasks[i])))
	}
	for _, c := range []struct{ name, pmNumber, want string }{
		{"overhaul", "PM2", "overhaul"},
		{"PM1", "", "check"},
		{"monthly check", "PM1", "check"},
		{"", "", "oil"},
		{"inspection", "", "oil"},
		{"paint", "PM9", ""},
	} {
		got := ""
		if found := Find(tasks, func(id *Identity) Identity { return *id }, c.name, c.pmNumber); found != nil {
			got = found.Name
		}
		if got != c.want {
			t.Errorf("%q on %q: found %q, want %q", c.name, c.pmNumber, got, c.want)
		}
	}
}
