// Package config reads and validates the settings file.
//
// [Load] returns the whole file, or an [*Error] that lists every mistake in it.
// To do without a file, start from [Default]. [Config.For] then resolves the
// defaults and the overrides into the settings of one asset:
//
//	cfg, err := config.Load("delaytime.yaml")
//	if err != nil {
//		return err
//	}
//	settings := cfg.For(model.Asset{Plant: "north", Name: "P-101"}, "")
package config

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"time"
	_ "time/tzdata" // plant servers often lack a zone database
)

// Config is the settings file, with the environment applied.
type Config struct {
	// Path is the absolute path of the settings file, which need not exist if
	// it is the default one.
	Path string `mapstructure:"-" json:"-"`
	// DatabaseURL is empty for the embedded Postgres.
	DatabaseURL string `mapstructure:"database_url" json:"-"`
	// DataDir holds the embedded Postgres. If empty, there is one per settings
	// file under the user's data directory.
	DataDir string `mapstructure:"data_dir" json:"data_dir,omitempty"`
	// PostgresBin is the folder of the Postgres programs. If empty, they are
	// looked for.
	PostgresBin string `mapstructure:"postgres_bin" json:"postgres_bin,omitempty"`
	// Schedule is a cron expression in Timezone. The default is "0 2 * * *".
	Schedule string `mapstructure:"schedule" json:"schedule"`
	// Timezone defaults to UTC.
	Timezone string `mapstructure:"timezone" json:"timezone"`
	// Currency is the symbol or code that amounts of money are shown with. Nothing is converted.
	Currency  string     `mapstructure:"currency" json:"currency,omitempty"`
	Sources   []Source   `mapstructure:"sources" json:"sources"`
	Defaults  Analysis   `mapstructure:"defaults" json:"defaults"`
	Overrides []Override `mapstructure:"overrides" json:"overrides,omitempty"`
	Plan      Plan       `mapstructure:"plan" json:"plan,omitzero"`
	Runs      Runs       `mapstructure:"runs" json:"runs"`
	Alerts    Alerts     `mapstructure:"alerts" json:"alerts"`
	Server    Server     `mapstructure:"server" json:"server"`
	// Warnings say what in the file or the environment may not do what was meant.
	Warnings []string `mapstructure:"-" json:"-"`

	zones map[string]*time.Location
}

// Default returns the settings that hold when there is no file.
func Default() *Config {
	return &Config{
		Schedule: "0 2 * * *",
		Timezone: "UTC",
		Defaults: defaultAnalysis(),
		Runs:     defaultRuns(),
		Alerts:   defaultAlerts(),
	}
}

// Resolve returns path as seen from the settings file.
func (c *Config) Resolve(path string) string {
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(c.Path), path)
}

// Zone returns the time zone of a plant: that of the first source that can
// hold its records and states one, else the settings' own.
func (c *Config) Zone(plant string) *time.Location {
	for _, owner := range []string{plant, ""} {
		for _, s := range c.Sources {
			if s.Plant == owner && s.Timezone != "" {
				return c.Location(s.Timezone)
			}
		}
	}
	return c.Location("")
}

// Location returns a time zone that the settings name. The empty name means the
// settings' own.
func (c *Config) Location(name string) *time.Location {
	if name == "" {
		name = c.Timezone
	}
	if zone, ok := c.zones[name]; ok {
		return zone
	}
	if zone, err := time.LoadLocation(name); err == nil {
		return zone
	}
	return time.UTC
}

var currencyName = regexp.MustCompile(`^[\pL\p{Sc}./]{0,6}$`)

// zoneWord is the first letter of each word in the name of a time zone.
var zoneWord = regexp.MustCompile(`(?:^|[/_-])[a-z]`)

func (c *Config) validate(p *problems) {
	c.zones = map[string]*time.Location{}
	loadZone := func(key, name string) {
		zone, err := time.LoadLocation(name)
		if err != nil {
			for _, other := range []string{strings.ToUpper(name), zoneWord.ReplaceAllStringFunc(strings.ReplaceAll(strings.ToLower(name), " ", "_"), strings.ToUpper)} {
				if _, err := time.LoadLocation(other); err == nil {
					p.respelt[spelling{key, name}] = other
				}
			}
			p.add(key, "%q is not a time zone: use a name such as Europe/London", name)
		}
		c.zones[name] = zone
	}
	loadZone("timezone", c.Timezone)
	if !currencyName.MatchString(c.Currency) {
		p.add("currency", "%q is not a currency: write its symbol or its code, such as £ or EUR", c.Currency)
	}
	for i := range c.Sources {
		key := fmt.Sprintf("sources[%d]", i)
		loadZone(key+".timezone", c.Sources[i].Timezone)
		c.Sources[i].validate(p, key)
	}
	c.Defaults.validate(p, "defaults")
	c.Defaults.validateScope(p, "defaults", Match{})
	for i, o := range c.Overrides {
		o.validate(p, fmt.Sprintf("overrides[%d]", i), c.Defaults)
	}
	c.Plan.validate(p)
	c.validateRuns(p)
	c.Alerts.validate(p)
	c.Server.validate(p)
}
