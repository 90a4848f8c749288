package model

import (
	"cmp"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
)

// Order is one visit, failure, defect, replacement or installation of a [History], with what its
// records say of the job, the failure type and the cost.
type Order struct {
	// At is in operating days since the window opened, and negative before that. Day is
	// the same instant in calendar days since 1970, and Date its date, numbered likewise.
	At, Day float64
	Date    int32
	// Timed is false if its record has only a date.
	Timed bool
	Type  RecordType
	// Task is a visit's, or its type if it names none. A defect has that of its visit.
	Task, PMNumber, FailureType, Description string
	// Found is a visit's number of findings, or NotRecorded. Counted is true if that
	// is not only the number of its follow-up orders.
	Found   int
	Counted bool
	// Others counts the other orders of its day, each with an id, that a visit stands for.
	Others int
	// Origin says how a defect came to light, and FoundAt when its visit was.
	Origin              Origin
	FoundAt             float64
	Cost, DowntimeHours *float64
}

// Origin says how a defect came to light.
type Origin int

// The origins.
const (
	Reported     Origin = iota // by an operator, or otherwise between visits
	FromVisit                  // its parent order is a visit
	AfterVisit                 // it names no parent, and came soon after a visit
	AfterFailure               // its parent order is a failure
)

// FollowUpDays is how long after a visit a defect may be [AfterVisit].
const FollowUpDays = float64(followUpWindow / day)

// order describes an entry, given what turns an instant into an age.
func (e *entry) order(age func(time.Time) float64, zone *time.Location) Order {
	o := Order{
		At: age(e.at), Day: calendar.Day(e.at), Date: e.Time.Day(zone), Timed: !e.Time.DateOnly, Type: e.Type,
		FailureType: e.FailureType, Found: e.found, Others: e.others, Origin: e.origin, Cost: e.Cost, DowntimeHours: e.DowntimeHours,
	}
	switch {
	case e.Type.IsVisit():
		o.Task = e.task()
		o.PMNumber = e.PMNumber
		o.Description = e.Description
		o.Counted = e.DefectsFound != nil
	case e.origin == FromVisit || e.origin == AfterVisit:
		o.Task, o.FoundAt = e.foundBy, age(e.foundAt)
	}
	return o
}

func (e *entry) isOrder() bool { return !e.merged && e.Type != Retired }

// task names a visit's job.
func (e *entry) task() string { return cmp.Or(e.Task, string(e.Type)) }

// Amount is its cost or its hours down, or 0 if it has none: exports write that where nobody booked anything.
func (o *Order) Amount(objective Objective) float64 {
	amount := o.Cost
	if objective == Downtime {
		amount = o.DowntimeHours
	}
	if amount == nil {
		return 0
	}
	return max(*amount, 0)
}
