package pipeline

import (
	"cmp"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
)

// addSurvivors takes in the parts that only the register knows. One that has never
// failed has no work order, and its time in service is evidence all the same. It must
// have a date to count from, and a class in which others have work orders.
func (c *census) addSurvivors(register map[assetKey]model.Asset) {
	worked := map[assetKey]bool{}
	for plant, p := range c.plants {
		for name := range p.assets {
			worked[assetKey{plant, p.classOf(name, register[assetKey{plant, name}])}] = true
		}
	}
	parents := map[assetKey]bool{}
	for key, asset := range register {
		parents[assetKey{key.plant, asset.Parent}] = true
	}
	for key, asset := range register {
		if !worked[assetKey{key.plant, asset.Class}] || asset.InService.IsZero() || parents[key] {
			continue
		}
		p, settings := c.plants[key.plant], c.cfg.For(asset, "")
		opens, closes := cmp.Or(settings.From, p.First), cmp.Or(settings.Until, p.Last)
		dated := settings.AgeAtStart == config.SinceInService || !opens.After(asset.InService, p.zone) || !p.First.After(asset.InService, p.zone)
		if _, known := p.assets[key.name]; !known && settings.Model != model.System && dated && closes.After(asset.InService, p.zone) && !asset.InService.After(c.asOf, p.zone) {
			p.assets[key.name] = nil
		}
	}
}
