package config

import (
	"fmt"
	"slices"
	"strings"

	"github.com/delaytime/delaytime/model"
)

// SinceInService is the [Lives.AgeAtStart] of parts that are as old as their assets.
const SinceInService = "since_in_service"

// Lives says what is known of how long parts last, under the component and hidden models.
type Lives struct {
	// AgeAtStart is "unknown", the default, or [SinceInService].
	AgeAtStart string `mapstructure:"age_at_start" json:"age_at_start,omitempty"`
	// Covariates name register columns. The logarithm of the onset's scale is linear in them.
	Covariates []string `mapstructure:"covariates" json:"covariates,omitzero"`
	// OnsetShape is the known shape of a Weibull onset.
	OnsetShape *float64 `mapstructure:"onset_shape" json:"onset_shape,omitempty"`
	// Coverage is the share of hidden failures that a test can reveal at all: 1 by default.
	// The rest stay until an overhaul, every OverhaulDays.
	Coverage     *float64 `mapstructure:"coverage" json:"coverage,omitempty"`
	OverhaulDays *float64 `mapstructure:"overhaul_days" json:"overhaul_days,omitempty"`
}

func (l *Lives) validate(p *problems, key string, onset model.Family) {
	if l.AgeAtStart != "" {
		oneOf(p, key+".age_at_start", l.AgeAtStart, "unknown", SinceInService)
	}
	p.between(key+".onset_shape", l.OnsetShape, 0.2, 50)
	p.between(key+".coverage", l.Coverage, 0.01, 1)
	p.between(key+".overhaul_days", l.OverhaulDays, 1, longestDays)
	if l.OnsetShape != nil && onset != "" && onset != Auto && onset != model.FamilyWeibull {
		p.add(key+".onset_shape", "is the shape of a Weibull, but onset is %s: set onset: weibull, or take it out", onset)
	}
	for i, name := range l.Covariates {
		if strings.TrimSpace(name) == "" || slices.Index(l.Covariates, name) < i {
			p.add(fmt.Sprintf("%s.covariates[%d]", key, i), "%q is empty or repeated: name each register column once", name)
		}
	}
}

// Covariates lists the register columns that any of the settings name as covariates.
func (c *Config) Covariates() []string {
	names := slices.Clone(c.Defaults.Covariates)
	for _, o := range c.Overrides {
		names = append(names, o.Covariates...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
