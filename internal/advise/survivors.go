package advise

import (
	"maps"
	"slices"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

// unnamedPart stands for any component of an asset that none of its records names.
type unnamedPart struct {
	history *model.History
	cfg     *config.Config
}

// addUnnamedPart notes on an asset's first subject how long such a component has lasted, if
// the records show that.
func (s *Subject) addUnnamedPart(cfg *config.Config, records []model.Record, period model.Period) {
	// A renewal that names no component may have been its own.
	renews := func(r model.Record) bool {
		return r.Type == model.Failure || r.Type == model.Defect || r.Type == model.Replacement || r.DefectsFound != nil && *r.DefectsFound > 0
	}
	if s.history.Component != "" {
		if h, ok := model.UnnamedPart(s.asset, records, period); ok {
			s.unnamed = &unnamedPart{&h, cfg}
		}
	} else if s.history.New && !slices.ContainsFunc(records, renews) {
		s.unnamed = &unnamedPart{&s.history, cfg}
	}
}

// withSurvivors adds the components that have never failed. Where a class's records name
// a component only when it is renewed, those that last are on no record, and a fit
// without them would hold only the short lives.
func withSurvivors(subjects []*Subject) []*Subject {
	// More names than this are free text, and no list of what each asset has.
	const mostNames = 20
	type class struct{ plant, name string }
	type part struct{ plant, asset, component string }
	listed, named := map[class]map[string]bool{}, map[part]bool{}
	for _, s := range subjects {
		if c, name := (class{s.asset.Plant, s.asset.Class}), s.history.Component; name != "" {
			if listed[c] == nil {
				listed[c] = map[string]bool{}
			}
			listed[c][name] = listed[c][name] || s.history.Listed
			named[part{c.plant, s.asset.Name, name}] = true
		}
	}
	all := make([]*Subject, 0, len(subjects))
	for _, s := range subjects {
		names, before := listed[class{s.asset.Plant, s.asset.Class}], len(all)
		for _, name := range slices.Sorted(maps.Keys(names)) {
			if s.unnamed != nil && len(names) <= mostNames && !names[name] && !named[part{s.asset.Plant, s.asset.Name, name}] {
				all = append(all, s.survivor(name))
			}
		}
		// An asset that names no component is one part only for want of others.
		if s.history.Component != "" || len(all) == before || s.whole != nil {
			all = append(all, s)
		}
	}
	return all
}

func (s *Subject) survivor(component string) *Subject {
	own := *s
	own.history = *s.unnamed.history
	own.settings = s.unnamed.cfg.For(s.asset, component)
	own.unnamed = nil
	own.whole = nil
	if own.settings.Model == model.System {
		own.settings.Model = s.settings.Model
	}
	own.history.Component = component
	own.history.Notices = append(slices.Clip(own.history.Notices), model.Notice{Code: model.NoticeAssumedPart, Text: component})
	return &own
}
