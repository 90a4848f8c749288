package config

import (
	"fmt"
	"strconv"

	"github.com/delaytime/delaytime/model"
)

// Auto is the value of a choice that is left to the data.
const Auto = "auto"

// Analysis says how to analyse an asset. In an [Override], a field that is
// empty or nil is not set. In the result of [Config.For], every field that has
// a default is set.
type Analysis struct {
	Model     model.Kind      `mapstructure:"model" json:"model,omitempty"`
	Objective model.Objective `mapstructure:"objective" json:"objective,omitempty"`
	// Delay and Onset are a family, or Auto.
	Delay model.Family `mapstructure:"delay" json:"delay,omitempty"`
	Onset model.Family `mapstructure:"onset" json:"onset,omitempty"`
	// ZeroDelay is "true", "false" or Auto.
	ZeroDelay string `mapstructure:"zero_delay" json:"zero_delay,omitempty"`
	// Arrivals is a pattern, or Auto.
	Arrivals  model.Arrivals `mapstructure:"arrivals" json:"arrivals,omitempty"`
	Detection Detection      `mapstructure:"detection" json:"detection,omitzero"`
	// Pool is "none", "class" or Auto.
	Pool string `mapstructure:"pool" json:"pool,omitempty"`
	// Method is "delay-time" or "semi-markov".
	Method        string       `mapstructure:"method" json:"method,omitempty"`
	From          model.Moment `mapstructure:"from" json:"from,omitzero"`
	Until         model.Moment `mapstructure:"until" json:"until,omitzero"`
	Cost          Amounts      `mapstructure:"cost" json:"cost,omitzero"`
	DowntimeHours Amounts      `mapstructure:"downtime_hours" json:"downtime_hours,omitzero"`
	Interval      Interval     `mapstructure:"interval" json:"interval,omitzero"`
	Prior         Prior        `mapstructure:"prior" json:"prior,omitzero"`
	Habits        Habits       `mapstructure:"habits" json:"habits,omitzero"`
	// OperatingPattern stands in for the register's: see [model.Asset].
	OperatingPattern string `mapstructure:"operating_pattern" json:"operating_pattern,omitempty"`
	// MeterUnit stands in for the register's, likewise.
	MeterUnit string `mapstructure:"meter_unit" json:"meter_unit,omitempty"`
	// SameVisitDays is how close together orders must be to be one visit. Empty is Auto.
	SameVisitDays AutoDays `mapstructure:"same_visit_days" json:"same_visit_days,omitempty"`

	// AvailabilityTarget is the share of time that a part with a hidden failure
	// must be working. No interval is advised that may well miss it.
	AvailabilityTarget *float64 `mapstructure:"availability_target" json:"availability_target,omitempty"`
	// Safety, if true, keeps every task that guards what is matched from being lengthened.
	// Nothing later undoes it.
	Safety *bool `mapstructure:"safety" json:"safety,omitempty"`
	// Finds, if not nil, lists the only failure types that a task can catch.
	Finds []string `mapstructure:"finds" json:"finds,omitzero"`

	Lives    `mapstructure:",squash"`
	Planning `mapstructure:",squash"`
	Job      `mapstructure:",squash"`
}

// Amounts are costs or hours. One that is not set is taken from the records.
type Amounts struct {
	Inspection  *float64 `mapstructure:"inspection" json:"inspection,omitempty"`
	Defect      *float64 `mapstructure:"defect" json:"defect,omitempty"`
	Failure     *float64 `mapstructure:"failure" json:"failure,omitempty"`
	Replacement *float64 `mapstructure:"replacement" json:"replacement,omitempty"`
	// UndetectedPerDay is the cost of each day that a failure stays hidden.
	UndetectedPerDay *float64 `mapstructure:"undetected_per_day" json:"undetected_per_day,omitempty"`
}

// Interval limits the advice.
type Interval struct {
	// MinDays and MaxDays default to 1 and 730.
	MinDays *float64 `mapstructure:"min_days" json:"min_days,omitempty"`
	MaxDays *float64 `mapstructure:"max_days" json:"max_days,omitempty"`
	// AllowedDays, if not empty, are the only intervals that may be advised.
	AllowedDays []float64 `mapstructure:"allowed_days" json:"allowed_days,omitzero"`
	// MaxStretch is the most an interval is multiplied by at once: 2 by default.
	MaxStretch *float64 `mapstructure:"max_stretch" json:"max_stretch,omitempty"`
	// MaxStretchInClass is the same for a component, up to an interval at which others of
	// its class are inspected: 4 by default, or MaxStretch where only that is set.
	MaxStretchInClass *float64 `mapstructure:"max_stretch_in_class" json:"max_stretch_in_class,omitempty"`
	// MinProbability is how sure a change must be to be better: 0.9 by default.
	MinProbability *float64 `mapstructure:"min_probability" json:"min_probability,omitempty"`
}

// Prior holds what engineers know, each as a [low, high] range that they are
// 95% sure of. It sways the advice, and never the reported estimates.
type Prior struct {
	MeanDelayDays []float64 `mapstructure:"mean_delay_days" json:"mean_delay_days,omitzero"`
	Detection     []float64 `mapstructure:"detection" json:"detection,omitzero"`
}

// Detection is written as "estimate", as a number, or as {found: 0.9, fixed: 0.8}.
type Detection struct {
	Estimate bool `json:"estimate,omitempty"`
	// Found is the chance that a defect is found, and Fixed that it is then put right.
	Found *float64 `mapstructure:"found" json:"found,omitempty"`
	Fixed *float64 `mapstructure:"fixed" json:"fixed,omitempty"`
}

// UnmarshalText reads "estimate" or a number.
func (d *Detection) UnmarshalText(text []byte) error {
	if string(text) == "estimate" {
		*d = Detection{Estimate: true}
		return nil
	}
	q, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		return fmt.Errorf("%q cannot be read: write estimate, a number such as 0.8, or {found: 0.9, fixed: 0.8}", text)
	}
	*d = Detection{Found: &q}
	return nil
}

// Value returns found × fixed, or 0 if detection is to be estimated.
func (d Detection) Value() float64 {
	switch {
	case d.Found == nil:
		return 0
	case d.Fixed == nil:
		return *d.Found
	}
	return *d.Found * *d.Fixed
}

func defaultAnalysis() Analysis {
	return Analysis{
		Model: model.System, Objective: model.Cost, Method: "delay-time",
		Delay: Auto, Onset: Auto, ZeroDelay: Auto, Arrivals: Auto, Pool: Auto,
		Interval: Interval{MinDays: new(1.0), MaxDays: new(730.0), MaxStretch: new(2.0), MaxStretchInClass: new(4.0), MinProbability: new(0.9)},
	}
}

func (a *Analysis) validate(p *problems, key string) {
	families := append(model.Families(), Auto)
	oneOf(p, key+".model", a.Model, model.System, model.Component, model.Hidden)
	oneOf(p, key+".objective", a.Objective, model.Cost, model.Downtime)
	oneOf(p, key+".delay", a.Delay, families...)
	oneOf(p, key+".onset", a.Onset, families...)
	oneOf(p, key+".zero_delay", a.ZeroDelay, "true", "false", Auto)
	oneOf(p, key+".arrivals", a.Arrivals, model.Constant, model.Trend, model.Step, Auto)
	oneOf(p, key+".pool", a.Pool, "none", "class", Auto)
	oneOf(p, key+".method", a.Method, "delay-time", "semi-markov")
	p.between(key+".detection", a.Detection.Found, 0.01, 1)
	p.between(key+".detection.fixed", a.Detection.Fixed, 0.01, 1)
	if a.Detection.Found == nil && a.Detection.Fixed != nil {
		p.add(key+".detection", "fixed needs found beside it")
	}
	if !a.From.IsZero() && !a.Until.IsZero() && a.From.At.After(a.Until.At) {
		p.add(key+".from", "%s is after until (%s): swap them", a.From, a.Until)
	}
	a.Cost.validate(p, key+".cost")
	a.DowntimeHours.validate(p, key+".downtime_hours")
	a.Interval.validate(p, key+".interval")
	a.Habits.validate(p, key+".habits")
	validateRange(p, key+".prior.mean_delay_days", a.Prior.MeanDelayDays, 0.01, 1e5)
	validateRange(p, key+".prior.detection", a.Prior.Detection, 0, 1)
	validateOperatingPattern(p, key+".operating_pattern", a.OperatingPattern)
	p.between(key+".availability_target", a.AvailabilityTarget, 0.01, 0.999999)
	a.Lives.validate(p, key, a.Onset)
	a.Planning.validate(p, key)
	a.Job.validate(p, key)
}

func (a Amounts) validate(p *problems, key string) {
	p.atLeast(key+".inspection", a.Inspection, 0)
	p.atLeast(key+".defect", a.Defect, 0)
	p.atLeast(key+".failure", a.Failure, 0)
	p.atLeast(key+".replacement", a.Replacement, 0)
	p.atLeast(key+".undetected_per_day", a.UndetectedPerDay, 0)
}

func (i Interval) validate(p *problems, key string) {
	const shortest, longest = 0.01, 36525
	p.between(key+".min_days", i.MinDays, shortest, longest)
	p.between(key+".max_days", i.MaxDays, shortest, longest)
	p.atLeast(key+".max_stretch", i.MaxStretch, 1)
	p.atLeast(key+".max_stretch_in_class", i.MaxStretchInClass, 1)
	p.between(key+".min_probability", i.MinProbability, 0.5, 1)
	if i.MinDays != nil && i.MaxDays != nil && *i.MinDays > *i.MaxDays {
		p.add(key+".min_days", "%v is above max_days (%v): lower it, or raise max_days", *i.MinDays, *i.MaxDays)
	}
	for n := range i.AllowedDays {
		p.between(fmt.Sprintf("%s.allowed_days[%d]", key, n), &i.AllowedDays[n], shortest, longest)
	}
}

func validateRange(p *problems, key string, r []float64, low, high float64) {
	if len(r) != 0 && (len(r) != 2 || !(low <= r[0] && r[0] < r[1] && r[1] <= high)) {
		p.add(key, "%v is not a range: write [low, high], rising, from %v to %v", r, low, high)
	}
}
