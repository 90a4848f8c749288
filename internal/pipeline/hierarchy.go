package pipeline

import (
	"context"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/model"
)

// deepestTree is more levels than any register has, and ends a search that goes round.
const deepestTree = 50

// visitedAncestor returns the nearest ancestor that has visits, for an asset that
// has none. A parent is the one that the register names, or else what is left of
// a location code without its last level: L1-PUMP is under L1.
func (p *plantCensus) visitedAncestor(plant, name string, register map[assetKey]model.Asset) string {
	for level := range deepestTree {
		if f := p.facts[name]; f != nil && f.visited {
			if level == 0 {
				return ""
			}
			return name
		}
		if parent := register[assetKey{plant, name}].Parent; parent != "" {
			name = parent
		} else if i := strings.LastIndexAny(name, `-./\>`); i > 0 {
			name = strings.TrimSpace(name[:i])
		} else {
			break
		}
	}
	return ""
}

// withDescendants makes each give an asset the records of those under it too.
// They become its components, and what they say of their class and meters is left out.
func withDescendants(each eachAsset, descendants map[string][]string) eachAsset {
	return func(ctx context.Context, plant string, assets []string, visit func(model.Asset, []model.Record)) error {
		alone := slices.DeleteFunc(slices.Clone(assets), func(name string) bool { return descendants[name] != nil })
		if err := each(ctx, plant, alone, visit); err != nil {
			return err
		}
		for _, name := range assets {
			if descendants[name] == nil {
				continue
			}
			whole, all := model.Asset{Plant: plant, Name: name}, []model.Record(nil)
			err := each(ctx, plant, append([]string{name}, descendants[name]...), func(asset model.Asset, records []model.Record) {
				if asset.Name == name {
					whole = asset
					all = append(all, records...)
					return
				}
				for _, r := range records {
					r.Component = strings.TrimSuffix(asset.Name+"/"+r.Component, "/")
					r.Asset = name
					r.Class = ""
					r.MeterHours = nil
					if r.Type != model.Meter {
						all = append(all, r)
					}
				}
			})
			if err != nil {
				return err
			}
			visit(whole, all)
		}
		return nil
	}
}
