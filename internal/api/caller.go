package api

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"net/http"

	"github.com/delaytime/delaytime/model"
)

// Caller is what the pages may know of whoever made a request.
type Caller struct {
	// FormKey is what a form must send back in order to decide or write, or "" for one who may only read.
	//
	// A browser repeats its password on requests that other sites make it send. They
	// cannot read a page, and so cannot learn the key. Nor does it reveal the token.
	FormKey string
	// Operator is nil unless the caller may do more than decide.
	Operator *Operator
	// Name is empty unless Source vouches for it.
	Name   string
	Source model.NameSource
}

type callerKey struct{}

// CallerOf returns a reader with no name, unless [WithCaller] has said otherwise.
func CallerOf(r *http.Request) Caller {
	c, _ := r.Context().Value(callerKey{}).(Caller)
	return c
}

// WithCaller returns the request as made by a caller.
func WithCaller(r *http.Request, c Caller) *http.Request {
	return r.WithContext(context.WithValue(r.Context(), callerKey{}, c))
}

// Signs returns the name to record for the caller, who may have typed one, and how it is known.
func (c Caller) Signs(typed string) (string, model.NameSource) {
	if c.Name != "" {
		return c.Name, c.Source
	}
	return typed, model.NameTyped
}

func (a Access) callerOf(r *http.Request) (c Caller) {
	if name := a.userOf(r); name != "" {
		c.Name, c.Source = name, model.NameProxy
	}
	_, password, _ := r.BasicAuth()
	for _, token := range []string{a.decideToken, a.token} {
		if same(password, token) || same(bearerOf(r), token) {
			key := hmac.New(sha256.New, []byte(token))
			key.Write([]byte("delaytime form"))
			c.FormKey = hex.EncodeToString(key.Sum(nil))
		}
	}
	return c
}

// pages hands a request to the pages, with its [Caller].
func (s *server) pages(w http.ResponseWriter, r *http.Request) error {
	caller := s.Access.callerOf(r)
	if _, password, _ := r.BasicAuth(); same(password, s.Access.token) || same(bearerOf(r), s.Access.token) {
		caller.Operator = &Operator{s}
	}
	known := WithCaller(r, caller)
	s.Pages.ServeHTTP(w, known)
	r.Pattern = known.Pattern // the metrics count by the page's own route
	return nil
}
