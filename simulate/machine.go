package simulate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"github.com/delaytime/delaytime/model"
)

// Machine is a system with several tasks and failure modes. It has long been in service.
type Machine struct {
	Tasks []Task
	Modes []FailureMode
	// Of the Habits, a machine has only Unwritten, Backlog, LateBooking, Repeats and Seasons.
	Habits Habits
}

// FailureMode is one way to fail. Its defects arise independently of the others'.
type FailureMode struct {
	// FailureType is the code on its failures and defects.
	FailureType string
	// ArrivalRate is in defects per day, and Delay in days.
	ArrivalRate float64
	Delay       model.Law
	// Detection is the chance that a task finds a defect, by the task's name.
	Detection map[string]float64
	// Reported is the share of defects that an operator notices, in the last fifth of
	// their delay, and has put right. Those that give no warning are never noticed.
	Reported float64
	// FailureCost and RepairCost are means. What is booked is lognormal, with CostSigma.
	FailureCost, RepairCost, CostSigma float64
}

// Records returns a machine's records over so many days from opens, in order. Each ID
// is the record's place among them, from 1. A finding is a defect record whose parent is
// the visit, and an operator's report is one with no parent.
func (m Machine) Records(rng *rand.Rand, opens time.Time, days float64) []model.Record {
	log := machineLog{rng: rng, opens: opens, days: days, habits: m.Habits}
	start := 0.0
	for _, mode := range m.Modes {
		start = min(start, -min(mode.Delay.Quantile(0.999), 20*days))
	}
	orders := ordersOf(m.Tasks, calendar(rng, m.Tasks, start, days))
	visits, booked := make([]visit, len(orders)), make([]*model.Record, len(orders))
	for i, o := range orders {
		visits[i].day, booked[i] = o.day, log.visit(o)
	}
	for _, mode := range m.Modes {
		for i, o := range orders {
			visits[i].detection = o.detection(mode)
		}
		highest := 1 + m.Habits.Seasons
		gap := func() float64 { return rng.ExpFloat64() / (mode.ArrivalRate * highest) }
		for born := start + gap(); born < days; born += gap() {
			if rng.Float64()*highest < m.Habits.season(born) {
				log.follow(mode, born, visits, booked)
			}
		}
	}
	return log.records()
}

// machineLog keeps the records that fall inside the export.
type machineLog struct {
	rng     *rand.Rand
	opens   time.Time
	days    float64
	habits  Habits
	entries []entry
}

// entry points to its parent, which has no ID until all are in order.
type entry struct{ record, parent *model.Record }

// follow books what becomes of one defect.
func (l *machineLog) follow(mode FailureMode, born float64, visits []visit, booked []*model.Record) {
	delay := drawTime(l.rng, mode.Delay)
	ends, reported := born+delay, delay > 0 && l.rng.Float64() < mode.Reported
	if reported {
		ends -= delay * l.rng.Float64() / 5
	}
	if i, found := finder(l.rng, visits, born, ends); found {
		repaired := reported || visits[i].day+drawTime(l.rng, l.habits.Backlog) < ends
		if visits[i].day > 0 && l.rng.Float64() >= l.habits.Unwritten {
			finding := model.Record{Type: model.Defect, Time: booked[i].Time, FailureType: mode.FailureType}
			if repaired {
				finding.Cost = l.cost(mode.RepairCost, mode.CostSigma)
			}
			l.add(finding, booked[i])
		}
		if repaired {
			return
		}
	}
	if reported {
		l.end(model.Defect, ends, mode, mode.RepairCost)
		return
	}
	l.end(model.Failure, ends, mode, mode.FailureCost)
	for l.rng.Float64() < l.habits.Repeats && ends < l.days {
		ends += drawTime(l.rng, l.habits.RepeatAfter)
		l.end(model.Failure, ends, mode, mode.FailureCost)
	}
}

func (l *machineLog) visit(o order) *model.Record {
	named := o.tasks[0]
	r := recordAt(cmp.Or(named.Type, model.Inspection), l.opens, o.day+drawTime(l.rng, l.habits.LateBooking))
	r.Task = named.Name
	r.PMNumber = o.tasks[len(o.tasks)-1].PMNumber
	r.Cost = new(0.0)
	for _, t := range o.tasks {
		*r.Cost += t.Cost
	}
	if o.day <= 0 {
		return nil
	}
	return l.add(r, nil)
}

func (l *machineLog) end(kind model.RecordType, day float64, mode FailureMode, meanCost float64) {
	if day > 0 && day < l.days {
		r := recordAt(kind, l.opens, day)
		r.FailureType, r.Cost = mode.FailureType, l.cost(meanCost, mode.CostSigma)
		l.add(r, nil)
	}
}

func (l *machineLog) cost(mean, sigma float64) *float64 {
	return new(math.Round(100*mean*math.Exp(sigma*l.rng.NormFloat64()-sigma*sigma/2)) / 100)
}

func (l *machineLog) add(r model.Record, parent *model.Record) *model.Record {
	l.entries = append(l.entries, entry{&r, parent})
	return &r
}

func (l *machineLog) records() (records []model.Record) {
	// The sort is stable, so a visit has its ID before its findings need it.
	slices.SortStableFunc(l.entries, func(a, b entry) int { return a.record.Time.At.Compare(b.record.Time.At) })
	closes := recordAt("", l.opens, l.days).Time.At
	for i, e := range l.entries {
		if e.record.Time.At.After(closes) {
			break
		}
		e.record.ID = strconv.Itoa(i + 1)
		if e.parent != nil {
			e.record.ParentID = e.parent.ID
		}
		records = append(records, *e.record)
	}
	return records
}
