package config

// Runs governs unattended runs.
type Runs struct{}

func defaultRuns() Runs { return Runs{} }

func (c *Config) validateRuns(*problems) {}
