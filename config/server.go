package config

import "strings"

// Server governs the pages and the API.
type Server struct {
	// Token allows everything. Without one, the server listens on loopback only
	// and takes no writes.
	Token Secret `mapstructure:"token" json:"-"`
	// ReadToken allows the pages and every request that changes nothing.
	ReadToken Secret `mapstructure:"read_token" json:"-"`
	// MaxUploadMB bounds an uploaded export. The default is 256.
	MaxUploadMB float64 `mapstructure:"max_upload_mb" json:"max_upload_mb"`
	// PublicURL is where people reach the server. If it is set, alerts link to it.
	PublicURL string `mapstructure:"public_url" json:"public_url,omitempty"`
}

func (s *Server) validate(p *problems) {
	if s.MaxUploadMB == 0 {
		s.MaxUploadMB = 256
	}
	p.between("server.max_upload_mb", &s.MaxUploadMB, 0.001, 1e6)
	s.PublicURL = strings.TrimRight(s.PublicURL, "/")
	if s.PublicURL != "" && (!isWebAddress(s.PublicURL) || strings.ContainsAny(s.PublicURL, "@?#<>| ")) {
		p.add("server.public_url", "must be a plain address such as https://delaytime.example.com")
	}
}
