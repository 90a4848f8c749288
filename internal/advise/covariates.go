package advise

import (
	"cmp"
	"math"
	"strings"

	"github.com/delaytime/delaytime/estimate"
	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// covariatesOf gathers the register's values of the covariates that a group's settings
// name. A column is one of numbers if most of its values are; any others are then missing.
func covariatesOf(subjects []*assessment) (covariates []estimate.Covariate) {
	for _, name := range subjects[0].settings.Covariates {
		c := estimate.Covariate{Name: name, Numbers: make([]float64, len(subjects)), Levels: make([]string, len(subjects))}
		var numbers, given float64
		spellings := map[string]string{} // letter case makes no level of its own
		for i, t := range subjects {
			value := t.asset.Covariates.Of(name)
			c.Numbers[i], c.Levels[i] = math.NaN(), value.Text
			if value.Text != "" {
				key := strings.ToLower(value.Text)
				spellings[key] = min(cmp.Or(spellings[key], value.Text), value.Text)
				given++
			}
			if value.Number != nil {
				c.Numbers[i] = *value.Number
				numbers++
			}
		}
		for i, level := range c.Levels {
			c.Levels[i] = spellings[strings.ToLower(level)]
		}
		if numbers > given/2 {
			c.Levels = nil
		} else {
			c.Numbers = nil
		}
		covariates = append(covariates, c)
	}
	return covariates
}

func effectsOf(fit *estimate.RenewalFit) (effects []model.CovariateEffect) {
	for _, e := range fit.Effects {
		effects = append(effects, model.CovariateEffect{
			Covariate:       e.Covariate,
			Level:           e.Level,
			Reference:       e.Reference,
			Coefficient:     nullable.Finite(e.Coefficient.Estimate),
			CoefficientLow:  nullable.Finite(e.Coefficient.Low),
			CoefficientHigh: nullable.Finite(e.Coefficient.High),
		})
	}
	return effects
}

// withOnsetTimes returns the parameters with the onset's scale multiplied by a factor.
func withOnsetTimes(p model.Parameters, factor float64) model.Parameters {
	onset := *p.Onset
	onset.Scale *= factor
	p.Onset = &onset
	if p.Competing != nil {
		p.Competing = p.Competing.Times(factor)
	}
	return p
}
