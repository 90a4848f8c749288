package pipeline

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/model"
)

// noteStrays tells of a register or of meter readings that go unused because
// they name the plant or the assets otherwise than the work orders do.
func (c *census) noteStrays(register map[assetKey]model.Asset, report Reporter) {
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
	var strays []string
	for key := range register {
		_, known := c.plants[key.plant]
		if known {
			_, known = c.plants[key.plant].assets[key.name]
		}
		if twin, found := worked[loose(key.name)]; found && !known {
			strays = append(strays, fmt.Sprintf("it has %q in plant %q, and they have %q in plant %q", key.name, key.plant, twin.name, twin.plant))
		}
	}
	if strays != nil {
		report.Note(fmt.Sprintf("%d of the register's assets are not matched to work orders: %s. If they are the same, spell them alike, or set plant for the register's source.",
			len(strays), slices.Min(strays)))
	}
}

// noteIdleOverrides tells of overrides that pick no asset, which would otherwise
// leave a misspelt class on the default costs unnoticed.
func (c *census) noteIdleOverrides(register map[assetKey]model.Asset, report Reporter) {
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
		match := o.Match
		match.Component = "" // the census does not know them
		if assets != nil && !slices.ContainsFunc(assets, func(a model.Asset) bool { return match.Holds(a, "") }) {
			report.Note(fmt.Sprintf("Override %d matches no asset, so it has no effect. Check its plant, class and asset: letter case counts.", i+1))
		}
	}
}
