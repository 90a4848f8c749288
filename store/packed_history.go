package store

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/delaytime/delaytime/internal/calendar"
	"github.com/delaytime/delaytime/internal/numeric"
	"github.com/delaytime/delaytime/model"
)

// eventTypes numbers the types of event in a packed history.
var eventTypes = []model.RecordType{model.Failure, model.Inspection, model.PM, model.Replacement, model.Installed}

func seconds(days float64) int64 { return int64(math.Round(days * calendar.SecondsPerDay)) }

// packHistory writes a history's window, marks and events as varints, at about five
// bytes an event. Times are in seconds, each from the one before. An event's type and task
// are one number, in which the tasks that it returns count from 1.
func packHistory(h *model.History) (packed []byte, tasks []string) {
	if h == nil {
		return nil, nil
	}
	put := func(values ...int64) {
		for _, v := range values {
			packed = binary.AppendVarint(packed, v)
		}
	}
	flag := func(set bool) int64 { return int64(numeric.Indicator(set)) }
	put(h.Opens.Unix(), h.Closes.Unix(), seconds(h.Span), flag(h.Retired), flag(h.Dormant), int64(len(h.Marks)))
	var mark model.Mark
	for _, m := range h.Marks {
		put(seconds(m.Day)-seconds(mark.Day), seconds(m.At)-seconds(mark.At))
		mark = m
	}
	var before float64
	for _, e := range h.Events {
		if e.Task != "" && !slices.Contains(tasks, e.Task) {
			tasks = append(tasks, e.Task)
		}
		kind := slices.Index(eventTypes, e.Type) + len(eventTypes)*(slices.Index(tasks, e.Task)+1)
		put(seconds(e.At)-seconds(before), int64(kind), int64(e.Found))
		before = e.At
	}
	return packed, tasks
}

func unpackHistory(packed []byte, tasks []string) (*model.History, error) {
	var err error
	next := func() int64 {
		v, n := binary.Varint(packed)
		if n <= 0 {
			err, n = errors.New("a stored history is damaged"), len(packed)
		}
		packed = packed[n:]
		return v
	}
	days := func(sum *int64) float64 {
		*sum += next()
		return float64(*sum) / calendar.SecondsPerDay
	}
	h := &model.History{
		Opens:   time.Unix(next(), 0).UTC(),
		Closes:  time.Unix(next(), 0).UTC(),
		Span:    days(new(int64)),
		Retired: next() == 1,
		Dormant: next() == 1,
	}
	var day, age, at int64
	tasks = append([]string{""}, tasks...)
	for n := next(); n > 0 && err == nil; n-- {
		h.Marks = append(h.Marks, model.Mark{Day: days(&day), At: days(&age)})
	}
	for len(packed) > 0 {
		e := model.Event{At: days(&at)}
		if kind, types := int(next()), len(eventTypes); kind >= 0 && kind < types*len(tasks) {
			e.Type, e.Task = eventTypes[kind%types], tasks[kind/types]
		}
		e.Found = int(next())
		h.Events = append(h.Events, e)
	}
	return h, err
}
