package config

import (
	"fmt"
	"reflect"

	"github.com/delaytime/delaytime/model"
)

// Planning asks for decisions beyond the inspection interval. To set anything
// in a group is to ask for its decision, unless the group says enabled: false.
type Planning struct {
	FiniteHorizon FiniteHorizon `mapstructure:"finite_horizon" json:"finite_horizon,omitzero"`
	SearchOrder   SearchOrder   `mapstructure:"search_order" json:"search_order,omitzero"`
	RepairReplace RepairReplace `mapstructure:"repair_replace" json:"repair_replace,omitzero"`
	// StepDays is the grid of the semi-Markov method: see [Planning.Step].
	StepDays *float64 `mapstructure:"step_days" json:"step_days,omitempty"`
}

// Step returns StepDays, which is 1 by default.
func (pl Planning) Step() float64 {
	if pl.StepDays == nil {
		return 1
	}
	return *pl.StepDays
}

// FiniteHorizon asks when to test a part under the hidden model, and when to
// retire it, for the most profit.
type FiniteHorizon struct {
	Enabled *bool `mapstructure:"enabled" json:"enabled,omitempty"`
	// Objective is "profit", the default, or "profit_rate".
	Objective string `mapstructure:"objective" json:"objective,omitempty"`
	// Policy is "sequential", the default, or "periodic".
	Policy string `mapstructure:"policy" json:"policy,omitempty"`
	// RevenuePerDay is earned while it works. IdlePerDay is paid, on top of the
	// revenue lost, while it has failed unseen. Both are needed.
	RevenuePerDay *float64 `mapstructure:"revenue_per_day" json:"revenue_per_day,omitempty"`
	IdlePerDay    *float64 `mapstructure:"idle_per_day" json:"idle_per_day,omitempty"`
	// Purchase is the price of its successors, which only profit_rate needs.
	Purchase *float64 `mapstructure:"purchase" json:"purchase,omitempty"`
	Salvage  *float64 `mapstructure:"salvage" json:"salvage,omitempty"`
	// RetireOn is optimised if unset.
	RetireOn model.Moment `mapstructure:"retire_on" json:"retire_on,omitzero"`
}

// SearchOrder asks in which order to check an asset's components after a stop.
type SearchOrder struct {
	Enabled *bool `mapstructure:"enabled" json:"enabled,omitempty"`
	// IncomePerDay is what the asset earns while it runs. It is needed.
	IncomePerDay *float64 `mapstructure:"income_per_day" json:"income_per_day,omitempty"`
	// DiscountPerYear is a continuous rate, such as 0.08.
	DiscountPerYear *float64 `mapstructure:"discount_per_year" json:"discount_per_year,omitempty"`
	// Check applies to each component for which Components does not say.
	Check      `mapstructure:",squash"`
	Components []ComponentCheck `mapstructure:"components" json:"components,omitzero"`
}

// Check is the time and cost of finding out whether a component has failed.
type Check struct {
	InspectionHours *float64 `mapstructure:"inspection_hours" json:"inspection_hours,omitempty"`
	CostPerHour     *float64 `mapstructure:"cost_per_hour" json:"cost_per_hour,omitempty"`
}

// ComponentCheck is the [Check] of one component, named as in the records.
type ComponentCheck struct {
	Name  string `mapstructure:"name" json:"name"`
	Check `mapstructure:",squash"`
}

// RepairReplace asks which types of failure to answer with a new asset.
type RepairReplace struct {
	Enabled *bool `mapstructure:"enabled" json:"enabled,omitempty"`
	// ProductionPerDay is the cost of a day out of service. It is needed.
	ProductionPerDay *float64 `mapstructure:"production_per_day" json:"production_per_day,omitempty"`
	// ReplacementCost, which is needed, and ReplacementHours are for the whole asset.
	ReplacementCost  *float64 `mapstructure:"replacement_cost" json:"replacement_cost,omitempty"`
	ReplacementHours *float64 `mapstructure:"replacement_hours" json:"replacement_hours,omitempty"`
	// Schemes are weighed against the one that the records show.
	Schemes []Scheme `mapstructure:"schemes" json:"schemes,omitzero"`
}

// CurrentScheme names the inspection scheme that the records show.
const CurrentScheme = "current"

// Scheme is another way to inspect an asset.
type Scheme struct {
	Name         string   `mapstructure:"name" json:"name"`
	IntervalDays *float64 `mapstructure:"interval_days" json:"interval_days"`
	// FoundShare is the share of all faults that it would find before they fail.
	FoundShare *float64 `mapstructure:"found_share" json:"found_share"`
	// InspectionCost and InspectionHours default to those of today's inspections.
	InspectionCost  *float64 `mapstructure:"inspection_cost" json:"inspection_cost,omitempty"`
	InspectionHours *float64 `mapstructure:"inspection_hours" json:"inspection_hours,omitempty"`
}

// Wanted reports whether the settings ask for this decision.
func (f FiniteHorizon) Wanted() bool { return wanted(f, f.Enabled) }

// Wanted reports whether the settings ask for this decision.
func (s SearchOrder) Wanted() bool { return wanted(s, s.Enabled) }

// Wanted reports whether the settings ask for this decision.
func (r RepairReplace) Wanted() bool { return wanted(r, r.Enabled) }

func wanted[Group any](group Group, enabled *bool) bool {
	if enabled != nil {
		return *enabled
	}
	return !reflect.ValueOf(group).IsZero()
}

// A group may be completed by a later override, so what it lacks is reported
// with the asset and not here.
func (pl Planning) validate(p *problems, key string) {
	pl.FiniteHorizon.validate(p, key+".finite_horizon")
	pl.SearchOrder.validate(p, key+".search_order")
	pl.RepairReplace.validate(p, key+".repair_replace")
	p.between(key+".step_days", pl.StepDays, 0.01, 365)
}

func (f FiniteHorizon) validate(p *problems, key string) {
	oneOf(p, key+".objective", f.Objective, "profit", "profit_rate")
	oneOf(p, key+".policy", f.Policy, "sequential", "periodic")
	p.atLeast(key+".revenue_per_day", f.RevenuePerDay, 0.01)
	p.atLeast(key+".idle_per_day", f.IdlePerDay, 0)
	p.atLeast(key+".purchase", f.Purchase, 0)
	p.atLeast(key+".salvage", f.Salvage, 0)
}

func (s SearchOrder) validate(p *problems, key string) {
	p.atLeast(key+".income_per_day", s.IncomePerDay, 0)
	p.between(key+".discount_per_year", s.DiscountPerYear, 0, 1)
	s.Check.validate(p, key)
	named := map[string]bool{}
	for i, c := range s.Components {
		item := fmt.Sprintf("%s.components[%d]", key, i)
		validateName(p, item, c.Name, named)
		c.validate(p, item)
	}
}

func (c Check) validate(p *problems, key string) {
	p.atLeast(key+".inspection_hours", c.InspectionHours, 0)
	p.atLeast(key+".cost_per_hour", c.CostPerHour, 0)
}

func (r RepairReplace) validate(p *problems, key string) {
	p.atLeast(key+".production_per_day", r.ProductionPerDay, 0)
	p.atLeast(key+".replacement_cost", r.ReplacementCost, 0)
	p.atLeast(key+".replacement_hours", r.ReplacementHours, 0)
	named := map[string]bool{CurrentScheme: true}
	for i, s := range r.Schemes {
		item := fmt.Sprintf("%s.schemes[%d]", key, i)
		validateName(p, item, s.Name, named)
		if s.IntervalDays == nil {
			p.add(item+".interval_days", "is missing: give the days between its inspections")
		}
		if s.FoundShare == nil {
			p.add(item+".found_share", "is missing: give the share of faults that it would find before they fail")
		}
		p.between(item+".interval_days", s.IntervalDays, 0.01, 36525)
		p.between(item+".found_share", s.FoundShare, 0, 1)
		p.atLeast(item+".inspection_cost", s.InspectionCost, 0)
		p.atLeast(item+".inspection_hours", s.InspectionHours, 0)
	}
}

// validateName checks that an item of a list has a name of its own.
func validateName(p *problems, item, name string, named map[string]bool) {
	if name == "" {
		p.add(item+".name", "is missing: give one")
	} else if named[name] {
		p.add(item+".name", "%q is taken: give another", name)
	}
	named[name] = true
}
