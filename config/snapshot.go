package config

import (
	"encoding/json"
)

// snapshot is the settings that decide a run's results. None is a secret.
type snapshot struct {
	Timezone  string     `json:"timezone"`
	Sources   []Source   `json:"sources"`
	Defaults  Analysis   `json:"defaults"`
	Overrides []Override `json:"overrides"`
}

// Snapshot returns, as JSON, the settings that decide a run's results.
func (c *Config) Snapshot() (json.RawMessage, error) {
	return json.Marshal(snapshot{Timezone: c.Timezone, Sources: c.Sources, Defaults: c.Defaults, Overrides: c.Overrides})
}

// FromSnapshot returns settings that analyse records as those of the snapshot did.
func FromSnapshot(text json.RawMessage) (*Config, error) {
	var s snapshot
	if err := json.Unmarshal(text, &s); err != nil {
		return nil, err
	}
	c := Default()
	c.Timezone = s.Timezone
	c.Sources = s.Sources
	c.Defaults = s.Defaults
	c.Overrides = s.Overrides
	p := newProblems("the run's settings")
	c.validate(p)
	return c, p.err()
}

// UnmarshalJSON reads what encoding/json writes, which would otherwise go to
// [Detection.UnmarshalText].
func (d *Detection) UnmarshalJSON(text []byte) error {
	type fields Detection
	return json.Unmarshal(text, (*fields)(d))
}
