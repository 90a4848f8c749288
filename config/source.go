package config

// Source says where exports arrive and how to read them.
type Source struct {
	// Path is a file or a glob, relative to the settings file.
	Path string `mapstructure:"path" json:"path"`
	// Plant overrides the file's own plant column.
	Plant    string `mapstructure:"plant" json:"plant,omitempty"`
	Timezone string `mapstructure:"timezone" json:"timezone,omitempty"`
}

func (s *Source) validate(p *problems, key string) {
	if s.Path == "" {
		p.add(key+".path", "is missing: name a file, or a pattern such as inbox/*.csv")
	}
}

func validateOperatingPattern(*problems, string, string) {}
