package problem

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"

	"github.com/delaytime/delaytime/model"
)

func init() { families["reaction-rate"] = func() family { return new(reactionRate) } }

// reactionRate degrades at Okumura's rate (1997, equation 1), written so that
// Rate is the rate at the reference temperature θ₀ and no stress:
//
//	K = Rate · θ/θ₀ · exp(Activation·(1/θ₀ − 1/θ)) · exp((Effect + HeatEffect/θ)·S)
type reactionRate struct {
	Threshold   float64      `field:"threshold,required" is:"positive"`
	CV          float64      `field:"cv,required" is:"positive"`
	Rate        float64      `field:"rate,required" is:"positive"`
	Stress      *stress      `field:"stress"`
	Temperature *temperature `field:"temperature"`

	built model.Law
}

// stress is a power of time, as in Okumura's equations 12 to 16, or a profile.
type stress struct {
	Effect     float64 `field:"effect,required"`
	HeatEffect float64 `field:"heat_effect"`
	Power      float64 `field:"power" is:"non-negative"`
	Profile    []level `field:"profile"`
}

// temperature is in kelvin throughout.
type temperature struct {
	Activation float64 `field:"activation,required" is:"non-negative"`
	Reference  float64 `field:"reference,required" is:"positive"`
	Profile    []level `field:"profile,required"`
}

// level is one point of a profile, which is straight between its points and flat
// beyond them.
type level struct {
	Time  float64 `field:"time,required" is:"non-negative"`
	Value float64 `field:"value,required"`
}

func checkProfile(c check, profile []level) {
	for i := 1; i < len(profile); i++ {
		if before, time := profile[i-1].Time, profile[i].Time; time <= before {
			c.fail(fmt.Sprintf("profile[%d].time", i), "%v is not after %v: give the points in order of time", time, before)
		}
	}
}

func (s *stress) check(c check) {
	if len(s.Profile) > 0 {
		c.refuse("power", "there is a profile")
	} else {
		c.need("power", "there is no profile")
	}
	checkProfile(c, s.Profile)
}

func (t *temperature) check(c check) {
	checkProfile(c, t.Profile)
	for i, point := range t.Profile {
		if point.Value <= 0 {
			c.fail(fmt.Sprintf("profile[%d].value", i), "cannot be %v: give the temperature in kelvin", point.Value)
		}
	}
}

// lineThrough returns a profile as a function of time, and adds its times to bends.
func lineThrough(profile []level, bends *[]float64) func(float64) float64 {
	if len(profile) == 1 {
		return func(float64) float64 { return profile[0].Value }
	}
	var times, values []float64
	for _, point := range profile {
		times = append(times, point.Time)
		values = append(values, point.Value)
	}
	*bends = append(*bends, times...)
	var line interp.PiecewiseLinear
	_ = line.Fit(times, values) // it never fails
	return line.Predict
}

func (r *reactionRate) check(c check) {
	var bends []float64
	heat, kelvin := temperature{Reference: 1}, func(float64) float64 { return 1 }
	if r.Temperature != nil {
		heat, kelvin = *r.Temperature, lineThrough(r.Temperature.Profile, &bends)
	} else {
		c.refuse("stress.heat_effect", "there is no temperature")
	}
	var load stress
	if r.Stress != nil {
		load = *r.Stress
	}
	stressAt := func(time float64) float64 { return math.Pow(time, load.Power) }
	if len(load.Profile) > 0 {
		stressAt = lineThrough(load.Profile, &bends)
	}
	slices.Sort(bends)
	built, err := model.NewReactionRate(r.Threshold, r.CV, func(time float64) float64 {
		k := kelvin(time)
		return r.Rate * k / heat.Reference * math.Exp(heat.Activation*(1/heat.Reference-1/k)+(load.Effect+load.HeatEffect/k)*stressAt(time))
	}, bends...)
	if err != nil {
		c.fail("rate", "dies away or overflows under this stress and temperature, so %v: check their signs and units", err)
		return
	}
	r.built = built
}

func (r *reactionRate) law() model.Law { return r.built }
