package config

// Renewal holds the settings that only the component and hidden models use.
type Renewal struct{}

func (r Renewal) validate(*problems, string) {}
