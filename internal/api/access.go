package api

import (
	"crypto/sha256"
	"crypto/subtle"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/delaytime/delaytime/config"
)

// right is what a route asks of its caller.
type right int

const (
	anyone right = iota
	toRead
	toDecide
	toWrite
)

// shortestToken is the length under which a token could be guessed over a network.
const shortestToken = 16

// Access decides who may do what.
type Access struct {
	token, decideToken, readToken string
	settings                      config.Server
}

// NewAccess returns the rules for a server on this address, or an error if the
// settings would leave it open to the network.
func NewAccess(settings config.Server, listen net.IP) (Access, error) {
	a := Access{settings: settings}
	short := false
	keys := map[string]string{}
	for _, t := range []struct {
		key    string
		secret config.Secret
		token  *string
	}{{"server.token", settings.Token, &a.token}, {"server.decide_token", settings.DecideToken, &a.decideToken}, {"server.read_token", settings.ReadToken, &a.readToken}} {
		token, err := t.secret.Reveal()
		if err != nil {
			return Access{}, fmt.Errorf("%s: %w", t.key, err)
		}
		// A token read from a file often ends in a newline, which no header can carry.
		token = strings.TrimSpace(token)
		if token != "" && keys[token] != "" {
			return Access{}, fmt.Errorf("%s is the same as %s, and so would allow as much: give it its own value", t.key, keys[token])
		}
		*t.token, keys[token] = token, t.key
		short = short || token != "" && len(token) < shortestToken
	}
	switch {
	case listen.IsLoopback():
	case a.open():
		return Access{}, errors.New("listening beyond loopback needs a token: set DELAYTIME_SERVER_TOKEN or server.token, say to the output of openssl rand -hex 24")
	case short:
		return Access{}, fmt.Errorf("listening beyond loopback needs each token to have %d characters or more: make one with openssl rand -hex 24", shortestToken)
	}
	return a, nil
}

func (a Access) open() bool { return a.token == "" && a.decideToken == "" && a.readToken == "" }

// check lets a browser give a token as a Basic password, but for reading only:
// a browser repeats that password on requests that other sites make it send.
// The pages write only with the key of a [Caller] as well.
func (a Access) check(w http.ResponseWriter, r *http.Request, needs right) error {
	bearer := bearerOf(r)
	_, password, _ := r.BasicAuth()
	switch {
	case needs == anyone, same(bearer, a.token), needs <= toDecide && same(bearer, a.decideToken):
		return nil
	case needs >= toDecide && a.token == "" && (needs == toWrite || a.decideToken == ""):
		return refuse(http.StatusForbidden, "Writes need a token, and the server has none: set DELAYTIME_SERVER_TOKEN or server.token.")
	case needs >= toDecide && same(bearer, a.readToken):
		return refuse(http.StatusForbidden, "This token allows reading only.")
	case needs == toWrite && same(bearer, a.decideToken):
		return refuse(http.StatusForbidden, "This token allows reading and deciding only.")
	case needs >= toDecide:
		w.Header().Set("WWW-Authenticate", `Bearer realm="delaytime"`)
		return refuse(http.StatusUnauthorized, "Send the header Authorization: Bearer TOKEN.")
	case a.open() && !isLocal(r.Host):
		// Any site can point its own name at 127.0.0.1, and a proxy opens the server to all.
		return refuse(http.StatusForbidden, "Without a token the server answers only as localhost or 127.0.0.1. To reach it by another name, set server.token.")
	case a.open(), same(bearer, a.readToken), same(password, a.token), same(password, a.decideToken), same(password, a.readToken):
		return nil
	}
	w.Header().Add("WWW-Authenticate", `Basic realm="delaytime", charset="UTF-8"`)
	w.Header().Add("WWW-Authenticate", `Bearer realm="delaytime"`)
	return refuse(http.StatusUnauthorized, "Send the header Authorization: Bearer TOKEN. In a browser, give the token as the password, with any user name.")
}

// userOf returns whom a trusted proxy names, or "". A header that comes twice has
// had a client's value added to, not replaced, and so names nobody.
func (a Access) userOf(r *http.Request) string {
	peer, err := netip.ParseAddrPort(r.RemoteAddr)
	names := r.Header.Values(a.settings.UserHeader)
	if err != nil || len(names) != 1 || !a.settings.Trusts(peer.Addr()) {
		return ""
	}
	return strings.TrimSpace(names[0])
}

func bearerOf(r *http.Request) string {
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	return ""
}

// same takes a time that tells nothing of the token. An unset token matches nothing.
func same(given, token string) bool {
	a, b := sha256.Sum256([]byte(given)), sha256.Sum256([]byte(token))
	return subtle.ConstantTimeCompare(a[:], b[:]) == 1 && token != ""
}

func isLocal(host string) bool {
	name := (&url.URL{Host: host}).Hostname()
	return strings.EqualFold(name, "localhost") || net.ParseIP(name).IsLoopback()
}
