// Package api is the HTTP face of the server: the JSON API, the health checks
// and the metrics, with the web pages mounted behind the same rules of access.
// The routes are described in openapi.yaml.
package api

import (
	"context"
	_ "embed" // for the description
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

//go:embed openapi.yaml
var description []byte

// Options are what the handler is made from. All are needed.
type Options struct {
	Config *config.Config
	Access Access
	Store  *store.Store
	// StartRun queues a run.
	StartRun func(context.Context) (store.Run, error)
	// Pages answers whatever is outside the API.
	Pages   http.Handler
	Log     *slog.Logger
	Version string
}

type server struct {
	Options
	// placing keeps two uploads of one name from both finding the place free.
	placing sync.Mutex
}

// endpoint answers a request, or returns a [*problem] or an unexpected error.
type endpoint func(http.ResponseWriter, *http.Request) error

type route struct {
	method, path string
	needs        right
	answer       endpoint
}

func (s *server) routes(metrics *metrics) []route {
	return []route{
		{http.MethodGet, "/healthz", anyone, s.health},
		{http.MethodGet, "/readyz", anyone, s.readiness},
		{http.MethodGet, "/metrics", toRead, plain(metrics.handler())},
		{http.MethodGet, "/api/v1/openapi.yaml", toRead, s.openAPI},
		{http.MethodGet, "/api/v1/recommendations", toRead, s.recommendations},
		{http.MethodGet, "/api/v1/history", toRead, s.history},
		{http.MethodGet, "/api/v1/diagnostics", toRead, s.diagnostics},
		{http.MethodGet, "/api/v1/habits", toRead, s.habits},
		{http.MethodGet, "/api/v1/plan", toRead, s.plan},
		{http.MethodGet, "/api/v1/plan/summary", toRead, s.planSummary},
		{http.MethodGet, "/api/v1/tasks", toRead, s.tasks},
		{http.MethodGet, "/api/v1/failure_modes", toRead, reviewList(s, func(r model.Review) []model.FailureMode { return r.FailureModes })},
		{http.MethodGet, "/api/v1/task_coverage", toRead, reviewList(s, func(r model.Review) []model.TaskCoverage { return r.Coverage })},
		{http.MethodGet, "/api/v1/task_evidence", toRead, reviewList(s, func(r model.Review) []model.TaskEvidence { return r.Evidence })},
		{http.MethodGet, "/api/v1/books", toRead, reviewList(s, func(r model.Review) []model.BookCheck { return r.Books })},
		{http.MethodGet, "/api/v1/proposals", toRead, s.proposals},
		{http.MethodGet, "/api/v1/decisions", toRead, s.decisions},
		{http.MethodPost, "/api/v1/decisions", toDecide, s.decide},
		{http.MethodGet, "/api/v1/changes", toRead, s.changes},
		{http.MethodGet, "/api/v1/backtests", toRead, proofList(s, (*store.Store).Backtests, "class")},
		{http.MethodGet, "/api/v1/outcomes", toRead, proofList(s, (*store.Store).Outcomes, "class", "asset")},
		{http.MethodGet, "/api/v1/outcomes/totals", toRead, proofList(s, (*store.Store).OutcomeTotals)},
		{http.MethodGet, "/api/v1/forecasts", toRead, proofList(s, (*store.Store).Forecasts, "class")},
		{http.MethodGet, "/api/v1/trials", toRead, proofList(s, (*store.Store).Trials, "class", "trial_id")},
		{http.MethodGet, "/api/v1/trials/assets", toRead, proofList(s, (*store.Store).TrialAssets, "asset", "trial_id")},
		{http.MethodGet, "/api/v1/trials/design", toRead, s.designTrial},
		{http.MethodPost, "/api/v1/trials", toWrite, s.startTrial},
		{http.MethodPost, "/api/v1/trials/{trial_id}/stop", toWrite, s.stopTrial},
		{http.MethodGet, "/api/v1/alerts", toRead, s.alerts},
		{http.MethodGet, "/api/v1/runs", toRead, s.runs},
		{http.MethodGet, "/api/v1/runs/{run_id}", toRead, s.run},
		{http.MethodPost, "/api/v1/runs", toWrite, s.startRun},
		{http.MethodPost, "/api/v1/exports", toWrite, s.upload},
	}
}

// New returns the handler of the whole server.
func New(o Options) http.Handler {
	s := &server{Options: o}
	metrics := newMetrics(o)
	mux := http.NewServeMux()
	allowed := map[string][]string{}
	for _, r := range s.routes(metrics) {
		mux.Handle(r.method+" "+r.path, s.guarded(r.needs, r.answer))
		allowed[r.path] = append(allowed[r.path], r.method)
	}
	// The pages take all other paths, so the mux would never say 405 itself.
	for path, methods := range allowed {
		mux.Handle(path, s.guarded(toRead, func(w http.ResponseWriter, _ *http.Request) error {
			w.Header().Set("Allow", strings.Join(methods, ", "))
			return refuse(http.StatusMethodNotAllowed, "Use %s here.", strings.Join(methods, " or "))
		}))
	}
	mux.Handle("/api/", s.guarded(toRead, func(http.ResponseWriter, *http.Request) error {
		return refuse(http.StatusNotFound, "There is no such route: see /api/v1/openapi.yaml.")
	}))
	mux.Handle("/", s.guarded(toRead, s.pages))
	return metrics.observe(mux, o.Log)
}

func plain(h http.Handler) endpoint {
	return func(w http.ResponseWriter, r *http.Request) error {
		h.ServeHTTP(w, r)
		return nil
	}
}

func (s *server) guarded(needs right, answer endpoint) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		err := s.Access.check(w, r, needs)
		if err == nil {
			err = answer(w, r)
		}
		if err == nil {
			return
		}
		p, expected := errors.AsType[*problem](err)
		if !expected {
			if r.Context().Err() == nil {
				s.Log.Error("request failed", "method", r.Method, "path", r.URL.Path, "error", err)
			}
			p = refuse(http.StatusInternalServerError, "The request failed: see the server's log.")
		}
		_ = write(w, p.Status, "application/problem+json", p) // a problem always encodes
	})
}

// problem is an error as RFC 9457 writes it.
type problem struct {
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

func (p *problem) Error() string { return p.Detail }

func refuse(status int, format string, args ...any) *problem {
	return &problem{http.StatusText(status), status, fmt.Sprintf(format, args...)}
}

func writeJSON(w http.ResponseWriter, status int, body any) error {
	return write(w, status, "application/json", body)
}

func write(w http.ResponseWriter, status int, contentType string, body any) error {
	text, err := json.Marshal(body)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", contentType)
	w.WriteHeader(status)
	_, _ = w.Write(append(text, '\n')) // the client may have gone
	return nil
}

func (s *server) health(w http.ResponseWriter, _ *http.Request) error {
	fmt.Fprintln(w, "ok")
	return nil
}

func (s *server) readiness(w http.ResponseWriter, r *http.Request) error {
	ctx, cancel := context.WithTimeout(r.Context(), 3*time.Second)
	defer cancel()
	if s.Store.Pool().Ping(ctx) != nil {
		return refuse(http.StatusServiceUnavailable, "The database does not answer.")
	}
	return s.health(w, r)
}

func (s *server) openAPI(w http.ResponseWriter, r *http.Request) error {
	if err := queryOf(r).err(); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/yaml")
	_, _ = w.Write(description)
	return nil
}
