package web

import (
	"crypto/subtle"
	"net/http"
	"net/url"
	"slices"

	"github.com/delaytime/delaytime/internal/api"
)

// largestForm is room for a page of long names.
const largestForm = 1 << 20

// readForm fills in r.PostForm, if it is one of these pages' and the caller may write.
func (s *site) readForm(w http.ResponseWriter, r *http.Request) error {
	r.Body = http.MaxBytesReader(w, r.Body, largestForm)
	if r.ParseForm() != nil {
		return &problem{http.StatusBadRequest, nothingDone, "The form cannot be read. " + goBack}
	}
	return s.mayWrite(r)
}

const goBack = "Go back to the form: it keeps what you typed."

// mayWrite has two defences against a form that another site made the browser
// send: the browser's own word on where it came from, and the key.
func (s *site) mayWrite(r *http.Request) error {
	origins := http.NewCrossOriginProtection()
	if public, err := url.Parse(s.cfg.Server.PublicURL); err == nil && public.Host != "" {
		_ = origins.AddTrustedOrigin(public.Scheme + "://" + public.Host) // one that it refuses is not trusted
	}
	switch key := api.CallerOf(r).FormKey; {
	case key == "":
		return &problem{http.StatusForbidden, nothingDone, "Deciding needs the password for it: server.decide_token or server.token. Any other allows reading only."}
	case origins.Check(r) != nil:
		return &problem{http.StatusForbidden, nothingDone, "The form came from another site. If a proxy stands in between, give the address that people use (server.public_url)."}
	case subtle.ConstantTimeCompare([]byte(key), []byte(r.PostForm.Get("key"))) != 1:
		return &problem{http.StatusForbidden, nothingDone, "The form is not one of this server's. Open the page again."}
	}
	return nil
}

// redirect is not [http.Redirect], which would make the path absolute and so lose a proxy's.
func redirect(w http.ResponseWriter, to string) {
	w.Header().Set("Location", to)
	w.WriteHeader(http.StatusSeeOther)
}

// distinct sorts some names, and drops the repeated and the empty.
func distinct(names []string) []string {
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}
