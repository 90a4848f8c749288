package api

import (
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/config"
)

func TestBeyondLoopbackNeedsAStrongToken(t *testing.T) {
	for _, c := range []struct {
		listen   net.IP
		settings config.Server
		allowed  bool
	}{
		{net.IPv4(127, 0, 0, 1), config.Server{}, true},
		{net.IPv6loopback, config.Server{Token: "short"}, true},
		{nil, config.Server{}, false},
		{net.IPv4zero, config.Server{Token: " \n"}, false},
		{net.IPv4zero, config.Server{Token: "short"}, false},
		{net.IPv4zero, config.Server{Token: token, ReadToken: "short"}, false},
		{net.IPv4zero, config.Server{Token: token, ReadToken: token}, false},
		{net.IPv4zero, config.Server{Token: "${A_VARIABLE_THAT_IS_NOT_SET}"}, false},
		{net.IPv4zero, config.Server{Token: token, DecideToken: token}, false},
		{net.IPv4zero, config.Server{DecideToken: "short"}, false},
		{net.IPv4zero, config.Server{Token: token}, true},
		{net.IPv4zero, config.Server{ReadToken: readToken}, true},
	} {
		if _, err := NewAccess(c.settings, c.listen); (err == nil) != c.allowed {
			t.Errorf("%v with %q: %v", c.listen, string(c.settings.Token), err)
		}
	}
}

func TestWhatEachTokenAllows(t *testing.T) {
	t.Parallel()
	s := newSite(t, tokens)
	basic := func(password string) func(*http.Request) {
		return func(r *http.Request) { r.SetBasicAuth("anyone", password) }
	}
	for _, c := range []struct {
		credentials func(*http.Request)
		read, write int
	}{
		{header("Authorization", ""), 401, 401},
		{header("Authorization", "Bearer "), 401, 401},
		{header("Authorization", "Bearer "+token+"x"), 401, 401},
		{basic(""), 401, 401},
		{basic(token), 200, 401},
		{basic(readToken), 200, 401},
		{header("Authorization", "Bearer "+readToken), 200, 403},
		{header("Authorization", "bearer "+token), 200, 202},
	} {
		s.ask(200, "GET /healthz", nil, c.credentials)
		s.ask(200, "GET /readyz", nil, c.credentials)
		for _, path := range []string{"/", "/asset?token=" + token, "/metrics", "/api/v1/recommendations"} {
			if w := s.ask(c.read, "GET "+path, nil, c.credentials); w.Code == 401 && !strings.HasPrefix(w.Header().Get("WWW-Authenticate"), "Basic") {
				t.Errorf("a browser is not asked for a password: %v", w.Header())
			}
		}
		if s.ask(c.write, "POST /api/v1/runs", nil, c.credentials); c.write != 202 {
			s.ask(c.write, "POST /api/v1/exports?name=a.csv", strings.NewReader("text"), c.credentials)
		}
	}
	if log := s.log.String(); strings.Contains(log, "token-for") || !strings.Contains(log, `"status":401`) {
		t.Error(log)
	}
}

func TestWithoutATokenOnlyThisMachineMayRead(t *testing.T) {
	t.Parallel()
	s := newSite(t, "")
	for host, status := range map[string]int{"localhost": 200, "127.0.0.1:8080": 200, "[::1]:8080": 200, "rebound.example:8080": 403, "127.0.0.1.example": 403} {
		s.ask(status, "GET /", nil, func(r *http.Request) { r.Host = host })
	}
	s.ask(403, "POST /api/v1/runs", nil)
	s.ask(403, "POST /api/v1/runs", nil, header("Authorization", "Bearer "))
}
