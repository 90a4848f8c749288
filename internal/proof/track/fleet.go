package track

import (
	"iter"
	"maps"
	"slices"

	"github.com/delaytime/delaytime/model"
)

// Fleet holds the tracks of any number of plants. The zero value is empty.
type Fleet struct {
	byPlant   map[string][]*Track
	bySubject map[model.Subject]*Track
	until     map[string]Day
}

// Add takes in a track.
func (f *Fleet) Add(t *Track) {
	if f.byPlant == nil {
		f.byPlant = map[string][]*Track{}
		f.bySubject = map[model.Subject]*Track{}
		f.until = map[string]Day{}
	}
	f.byPlant[t.Plant] = append(f.byPlant[t.Plant], t)
	f.bySubject[model.Subject{Plant: t.Plant, Asset: t.Asset, Component: t.Component}] = t
	f.until[t.Plant] = max(f.until[t.Plant], t.Closes)
}

// Of returns a subject's track, or nil.
func (f *Fleet) Of(s model.Subject) *Track { return f.bySubject[s] }

// Until returns the last day that a plant's records speak for.
func (f *Fleet) Until(plant string) Day { return f.until[plant] }

// Plants yields each plant's name and tracks, in order of name.
func (f *Fleet) Plants() iter.Seq2[string, []*Track] {
	return func(yield func(string, []*Track) bool) {
		for _, name := range slices.Sorted(maps.Keys(f.byPlant)) {
			if !yield(name, f.byPlant[name]) {
				return
			}
		}
	}
}
