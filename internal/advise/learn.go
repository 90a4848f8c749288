package advise

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"time"

	"github.com/cespare/xxhash/v2"

	"github.com/delaytime/delaytime/internal/advise/explain"
	"github.com/delaytime/delaytime/internal/history"
	"github.com/delaytime/delaytime/internal/process"
	"github.com/delaytime/delaytime/model"
)

// A plant's prior is learned from a bounded sample, so that its cost does not grow with
// the plant. More would hardly move it.
const (
	// SamplePerClass is the most assets that are taken of a class, or largestPerClass if classes are few.
	SamplePerClass, largestPerClass = 10, 60
	// SampleSize is the most assets that are taken in all, and sampleClasses the most classes.
	SampleSize, sampleClasses = 400, 300
)

// Learn estimates what a plant's systems have in common: their habits, and their usual
// delays, detection and rates. It returns nil if they can teach nothing. The order and
// the names of the subjects do not matter. After an error, the starting prior will serve.
func Learn(subjects []*Subject) (prior *model.PlantPrior, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			prior, err = nil, fmt.Errorf("a fault in delaytime (%v)", fault)
		}
	}()
	var classes []process.Class
	var end time.Time
	for _, group := range sampleOf(subjects) {
		histories, register := make([]*model.History, len(group)), make([]model.Asset, len(group))
		for i, s := range group {
			histories[i], register[i] = &s.history, s.asset
			if s.history.Closes.After(end) {
				end = s.history.Closes
			}
		}
		class := history.NewClass(histories, register, false)
		classes = append(classes, process.Class{Class: class, Options: knownOf(group[0], class)})
	}
	prior = process.Learn(classes, end)
	if prior != nil {
		for i := range prior.Habits {
			explain.Habit(&prior.Habits[i])
		}
	}
	return prior, nil
}

// sampleOf picks some classes of systems, and some members of each.
func sampleOf(subjects []*Subject) (groups [][]*Subject) {
	type ranked struct {
		*Subject
		key uint64
	}
	var systems []ranked
	for _, s := range subjects {
		if h := &s.history; s.settings.Model == model.System && h.Count(h.Advised()) > 1 {
			systems = append(systems, ranked{s, ShuffleKey(h.Opens)})
		}
	}
	slices.SortStableFunc(systems, func(a, b ranked) int {
		if c := cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(len(a.history.Events), len(b.history.Events))); c != 0 {
			return c
		}
		return cmp.Or(slices.CompareFunc(a.history.Events, b.history.Events, compareEvents), cmp.Compare(a.asset.Name, b.asset.Name))
	})
	places := map[poolKey]int{}
	for _, s := range systems {
		key := s.poolKey()
		// Assets with no class need not be alike.
		if _, seen := places[key]; !seen || s.asset.Class == "" && s.settings.Pool != "class" {
			places[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], s.Subject)
	}
	size := min(max(SampleSize/max(len(groups), 1), SamplePerClass), largestPerClass)
	taken := 0
	for i, group := range groups {
		groups[i] = group[:min(len(group), size)]
		taken += len(groups[i])
		if taken > SampleSize || i == sampleClasses {
			return groups[:i]
		}
	}
	return groups
}

func compareEvents(a, b model.Event) int {
	return cmp.Or(cmp.Compare(a.At, b.At), cmp.Compare(a.Found, b.Found))
}

// ShuffleKey orders assets at random by when their records begin, which neither a new name nor
// another night's export changes.
func ShuffleKey(begins time.Time) uint64 {
	return xxhash.Sum64(binary.LittleEndian.AppendUint64(nil, uint64(begins.Unix())))
}

// SetPrior has the subjects analysed under a plant's prior, as if they had been prepared with it.
func SetPrior(subjects []*Subject, prior *model.PlantPrior) {
	for _, s := range subjects {
		s.plantPrior = prior
	}
}
