package api

import (
	"crypto/rand"
	"net/http"
	"strings"
	"sync/atomic"

	"github.com/delaytime/delaytime/model"
)

// Private guards pages that are for one user on loopback.
//
// Other users of the machine can reach the port, and other sites can make the browser send
// requests to it. Neither knows the key, with which every path starts. A cookie would
// not do: a browser sends it to every port of a host.
type Private struct {
	pages  http.Handler
	caller Caller
	key    string
	// ticket can be changed for the key once.
	ticket string
	used   atomic.Bool
}

// NewPrivate takes the name that decisions are to be signed with, and how it is known.
func NewPrivate(pages http.Handler, user string, source model.NameSource) *Private {
	p := &Private{key: rand.Text(), ticket: rand.Text(), caller: Caller{FormKey: rand.Text(), Name: user, Source: source}}
	p.pages = http.StripPrefix("/"+p.key, pages)
	return p
}

// Path is that of the first page.
func (p *Private) Path() string { return "/" + p.key + "/" }

// LaunchPath leads to [Private.Path], once. It is for the command that starts a
// browser, since other users can read a command's arguments.
func (p *Private) LaunchPath() string { return "/" + p.ticket }

func (p *Private) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Referrer-Policy", "same-origin")
	first, _, deeper := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	switch {
	case !isLocal(r.Host): // any site can point its own name at 127.0.0.1
		http.Error(w, "These pages answer only as localhost or 127.0.0.1.", http.StatusForbidden)
	case http.NewCrossOriginProtection().Check(r) != nil:
		http.Error(w, "The request came from another site.", http.StatusForbidden)
	case same(first, p.key) && deeper:
		p.pages.ServeHTTP(w, WithCaller(r, p.caller))
	case same(first, p.key), same(first, p.ticket) && !p.used.Swap(true):
		http.Redirect(w, r, p.Path(), http.StatusSeeOther)
	default:
		http.Error(w, "Use the whole address that delaytime printed when it started. It is new each time.", http.StatusForbidden)
	}
}
