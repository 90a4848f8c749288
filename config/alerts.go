package config

// Alerts says when planners are told, and how.
type Alerts struct {
	// MinShift is the least relative move of an interval worth an alert: 0.2 by default.
	MinShift float64 `mapstructure:"min_shift" json:"min_shift"`
}

func defaultAlerts() Alerts { return Alerts{MinShift: 0.2} }

func (a *Alerts) validate(p *problems) { p.atLeast("alerts.min_shift", &a.MinShift, 0) }
