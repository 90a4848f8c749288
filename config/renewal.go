package config

// Renewal holds the settings that only the component and hidden models use.
type Renewal struct {
	// AvailabilityTarget is the share of time that a part with a hidden failure
	// must be working. No interval is advised that may well miss it.
	AvailabilityTarget *float64 `mapstructure:"availability_target" json:"availability_target,omitempty"`
}

func (r Renewal) validate(p *problems, key string) {
	p.between(key+".availability_target", r.AvailabilityTarget, 0.01, 0.999999)
}
