package setup

import (
	"cmp"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/internal/typed"
	"github.com/delaytime/delaytime/model"
)

// Setting is one value in the settings, as a person types it.
type Setting struct {
	// Kind and Name say what it is for. Both are empty for the plant as a whole.
	Kind Kind
	Name string
	// Key has dots between its parts. For the whole plant, it starts at the top of the file.
	Key   string
	Value string
}

// Values reads settings as they were typed.
type Values struct{ root *node }

// Values returns those of the file as it now stands.
func (f *Folder) Values() (Values, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	root, _, err := f.read()
	return Values{root}, err
}

// Of returns a setting with its value.
func (v Values) Of(kind Kind, name, key string) Setting {
	s := Setting{Kind: kind, Name: name, Key: key}
	s.Value = s.holder(v.root).get(key).text()
	return s
}

// IsOn reports whether its value is a yes.
func (s Setting) IsOn() bool {
	on, _ := typed.Bool(s.Value)
	return on
}

// holder returns the file's top, or the last override that is for just its name, or nil.
func (s Setting) holder(root *node) *node {
	if s.Kind == "" {
		return root
	}
	for _, override := range slices.Backward(root.get("overrides").items()) {
		if match := override.get("match"); match.get(matchKeys[s.Kind]).text() == s.Name && len(match.Content) == 2 {
			return override
		}
	}
	return nil
}

// Set saves some settings. An empty value takes one away.
func (f *Folder) Set(settings []Setting) error {
	return f.edit(func(root *node) error {
		for _, s := range settings {
			holder := s.holder(root)
			if holder == nil && s.Value != "" {
				holder = &node{Kind: yaml.MappingNode}
				holder.put("match", line(matchKeys[s.Kind], s.Name))
				root.group("overrides", yaml.SequenceNode).add(holder)
			}
			if holder == nil {
				continue
			}
			holder.set(s.Key, s.Value)
			root.get("overrides").drop(func(_ int, override *node) bool { return override == holder && len(override.Content) == 2 })
		}
		if len(root.get("overrides").items()) == 0 {
			root.remove("overrides")
		}
		return nil
	})
}

// Booked is the rows that have one name, and what their orders cost.
type Booked struct {
	Count
	// MeanCost is over those that have a cost, and 0 if none has.
	MeanCost float64
}

// Booked lists up to so many of the commonest names of a kind, over all the sources. A visit with no
// task goes by its type, unless it names a PM. The costs of a failure type or a class are its failures'.
func (s *Survey) Booked(kind Kind, most int) []Booked {
	return s.booked(most, func(r *row) (string, bool) {
		name, wanted := kind.of(r)
		if !wanted {
			return "", false
		}
		if kind == Tasks && !r.numbered {
			name = cmp.Or(name, r.outcome)
		}
		return name, kind == Tasks || r.outcome == string(model.Failure)
	})
}

// MeanCost is that of the orders of some types that have one, or 0.
func (s *Survey) MeanCost(types ...model.RecordType) float64 {
	for _, all := range s.booked(1, func(r *row) (string, bool) { return "all", slices.Contains(types, model.RecordType(r.outcome)) }) {
		return all.MeanCost
	}
	return 0
}

func (s *Survey) booked(most int, nameOf func(*row) (name string, priced bool)) (booked []Booked) {
	rows, costed, costs := counter{}, counter{}, map[string]float64{}
	for _, source := range s.Sources {
		for i := range source.rows {
			r := &source.rows[i]
			name, priced := nameOf(r)
			rows[name]++
			if priced && r.cost > 0 {
				costed[name]++
				costs[name] += r.cost
			}
		}
	}
	for _, name := range rows.commonest(most) {
		booked = append(booked, Booked{Count{name, rows[name]}, costs[name] / float64(max(costed[name], 1))})
	}
	return booked
}
