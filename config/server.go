package config

import (
	"fmt"
	"net/netip"
	"regexp"
	"slices"
	"strings"
)

// Server governs the pages and the API.
type Server struct {
	// Token allows everything. Without one, the server listens on loopback only
	// and takes no writes.
	Token Secret `mapstructure:"token" json:"-"`
	// ReadToken allows the pages and every request that changes nothing.
	ReadToken Secret `mapstructure:"read_token" json:"-"`
	// DecideToken allows reading and deciding, and no more.
	DecideToken Secret `mapstructure:"decide_token" json:"-"`
	// UserHeader is the header in which a sign-in proxy names the user. It is believed only from
	// TrustedProxies, each an IP address or a range such as 10.0.0.0/24, and it gives no rights.
	UserHeader     string    `mapstructure:"user_header" json:"user_header,omitempty"`
	TrustedProxies *[]string `mapstructure:"trusted_proxies" json:"trusted_proxies,omitempty"`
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
	s.validateProxies(p)
	s.PublicURL = strings.TrimRight(s.PublicURL, "/")
	if s.PublicURL != "" && (!isWebAddress(s.PublicURL) || strings.ContainsAny(s.PublicURL, "@?#<>| ")) {
		p.add("server.public_url", "must be a plain address such as https://delaytime.example.com")
	}
}

var headerName = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

func (s *Server) validateProxies(p *problems) {
	switch {
	case s.UserHeader != "" && !headerName.MatchString(s.UserHeader):
		p.add("server.user_header", "%q is not the name of a header: write one such as X-Forwarded-User", s.UserHeader)
	case s.UserHeader != "" && len(s.proxies()) == 0:
		p.add("server.user_header", "could be sent by anyone: list the proxy's address under server.trusted_proxies")
	case s.UserHeader == "" && len(s.proxies()) > 0:
		p.add("server.trusted_proxies", "has no effect alone: name the proxy's header in server.user_header")
	}
	for i, proxy := range s.proxies() {
		if !rangeOf(proxy).IsValid() {
			p.add(fmt.Sprintf("server.trusted_proxies[%d]", i), "%q is not an IP address: write one such as 127.0.0.1, or a range such as 10.0.0.0/24", proxy)
		}
	}
}

func (s *Server) proxies() []string {
	if s.TrustedProxies == nil {
		return nil
	}
	return *s.TrustedProxies
}

// Trusts reports whether an address is that of a trusted proxy.
func (s *Server) Trusts(address netip.Addr) bool {
	return slices.ContainsFunc(s.proxies(), func(proxy string) bool { return rangeOf(proxy).Contains(address.Unmap().WithZone("")) })
}

// rangeOf returns one that is not valid, and holds no address, if the text is neither an address nor a range.
func rangeOf(text string) netip.Prefix {
	if address, err := netip.ParseAddr(text); err == nil {
		return netip.PrefixFrom(address.Unmap(), address.Unmap().BitLen())
	}
	prefix, _ := netip.ParsePrefix(text)
	return prefix
}
