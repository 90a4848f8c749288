package pipeline

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// noteUnmatched tells of a register or of meter readings that go unused because
// they name the plant or the assets otherwise than the work orders do.
func (c *census) noteUnmatched(register map[assetKey]model.Asset, report Reporter) {
	loose := func(name string) string { return strings.TrimLeft(strings.ToLower(name), "0") }
	var plants []string
	worked := map[string]assetKey{}
	for _, plant := range slices.Sorted(maps.Keys(c.plants)) {
		if c.plants[plant].Last.IsZero() {
			continue
		}
		plants = append(plants, plant)
		for _, name := range slices.Sorted(maps.Keys(c.plants[plant].assets)) {
			if _, registered := register[assetKey{plant, name}]; !registered {
				worked[loose(name)] = assetKey{plant, name}
			}
		}
	}
	if plants == nil {
		return
	}
	for _, plant := range slices.Sorted(maps.Keys(c.plants)) {
		if p := c.plants[plant]; p.Last.IsZero() && len(p.assets) > 0 {
			report.Note(fmt.Sprintf("Plant %q has meter readings but no work orders. If they are those of %q, set plant for their source.", plant, plants[0]))
		}
	}
	var unmatched []string
	for key := range register {
		_, known := c.plants[key.plant]
		if known {
			_, known = c.plants[key.plant].assets[key.name]
		}
		if twin, found := worked[loose(key.name)]; found && !known {
			unmatched = append(unmatched, fmt.Sprintf("it has %q in plant %q, and they have %q in plant %q", key.name, key.plant, twin.name, twin.plant))
		}
	}
	if unmatched != nil {
		report.Note(fmt.Sprintf("%d of the register's assets are not matched to work orders: %s. If they are the same, spell them alike, or set plant for the register's source.",
			len(unmatched), slices.Min(unmatched)))
	}
}

// noteUnusedOverrides tells of overrides that pick no asset, which would otherwise
// leave a misspelt class on the default costs unnoticed.
func (c *census) noteUnusedOverrides(register map[assetKey]model.Asset, report Reporter) {
	if len(c.cfg.Overrides) == 0 {
		return
	}
	var assets []model.Asset
	for plant, p := range c.plants {
		for name := range p.assets {
			assets = append(assets, model.Asset{Plant: plant, Name: name, Class: p.classOf(name, register[assetKey{plant, name}])})
		}
	}
	for i, o := range c.cfg.Overrides {
		picksNone := func(m config.Match) bool {
			return assets != nil && !slices.ContainsFunc(assets, func(a model.Asset) bool { return m.Holds(a, "") })
		}
		// The census knows no components, and noteUnusedNames sees to tasks and failure types.
		lists := cmp.Or(o.Match.Lists, &config.MatchLists{})
		match := config.Match{Plant: o.Match.Plant, Class: o.Match.Class, Asset: o.Match.Asset,
			Lists: &config.MatchLists{Plant: lists.Plant, Class: lists.Class, Asset: lists.Asset}}
		if picksNone(match) {
			report.Note(fmt.Sprintf("Override %d matches no asset, so it has no effect. Check its plant, class and asset: letter case counts.", i+1))
			continue
		}
		idle := slices.Concat(
			slices.DeleteFunc(slices.Clone(lists.Plant), func(name string) bool { return !picksNone(config.Match{Plant: name}) }),
			slices.DeleteFunc(slices.Clone(lists.Class), func(name string) bool { return !picksNone(config.Match{Class: name}) }),
			slices.DeleteFunc(slices.Clone(lists.Asset), func(name string) bool { return !picksNone(config.Match{Asset: name}) }))
		if len(idle) > 0 {
			report.Note(fmt.Sprintf("Override %d lists %s that no asset has, such as %q. Check the spelling: letter case counts.", i+1, say.Plural(len(idle), "name"), idle[0]))
		}
	}
}
