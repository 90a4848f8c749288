package setup

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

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
	for _, holder := range s.holders(v.root) {
		s.Value = cmp.Or(holder.get(key).text(), s.Value)
	}
	return s
}

// IsOn reports whether its value is a yes.
func (s Setting) IsOn() bool {
	on, _ := typed.Bool(s.Value)
	return on
}

// Named lists the names of a kind that something is set for.
func (v Values) Named(kind Kind) (names []string) {
	for _, override := range v.root.get("overrides").items() {
		name := override.get("match").get(matchKeys[kind]).text()
		if name != "" && len(override.get("match").Content) == 2 && !strings.ContainsAny(name, "*?") && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// holders returns the file's top, or the overrides that are for just its name. Names that are merged have several.
func (s Setting) holders(root *node) []*node {
	if s.Kind == "" {
		return []*node{root}
	}
	return slices.DeleteFunc(root.get("overrides").items(), func(override *node) bool {
		match := override.get("match")
		return match.get(matchKeys[s.Kind]).text() != s.Name || len(match.Content) != 2
	})
}

// pointedThousand is a thousand and more in much of the world, and a few in a settings file.
var pointedThousand = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)

// Set saves some settings. An empty value takes one away.
func (f *Folder) Set(settings []Setting) error {
	err := f.edit(func(root *node) error {
		for _, s := range settings {
			if pointedThousand.MatchString(s.Value) {
				return Mistake(fmt.Sprintf("%q could mean two things: write %s, or else give fewer decimals.", s.Value, strings.ReplaceAll(s.Value, ".", "")))
			}
			s.putIn(root)
		}
		if len(root.get("overrides").items()) == 0 {
			root.remove("overrides")
		}
		return nil
	})
	if mistake, ok := errors.AsType[Mistake](err); ok {
		if i := slices.IndexFunc(settings, func(s Setting) bool { return s.Name != "" && strings.Contains(string(mistake), strconv.Quote(s.Value)) }); i >= 0 {
			return Mistake("For " + settings[i].Name + ", " + string(mistake))
		}
	}
	return err
}

func (s Setting) putIn(root *node) {
	holders := s.holders(root)
	if len(holders) == 0 && s.Value != "" {
		holders = []*node{{Kind: yaml.MappingNode}}
		holders[0].put("match", line(matchKeys[s.Kind], s.Name))
		root.group("overrides", yaml.SequenceNode).add(holders[0])
	}
	for i, holder := range holders {
		if i < len(holders)-1 {
			holder.set(s.Key, "")
		} else {
			holder.set(s.Key, s.Value)
		}
	}
	root.get("overrides").drop(func(_ int, override *node) bool {
		return slices.Contains(holders, override) && len(override.Content) == 2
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
	rows := counter{}
	costed := counter{}
	costs := map[string]float64{}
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

// HasPM reports whether some row has a PM of this number, by which a setting may name its task.
func (s *Survey) HasPM(number string) bool {
	return slices.ContainsFunc(s.Sources, func(source *Source) bool {
		if source.Table == nil {
			return false
		}
		column := source.column(source.ColumnOf("pm_number"))
		return column >= 0 && slices.Contains(source.columns[column].values, number)
	})
}
