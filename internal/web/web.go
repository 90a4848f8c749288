// Package web shows a plan to a planner: as pages on a database ([New]), as the same pages
// behind the steps that lead to them from some exports ([Local]), and as one file to
// print or pass on ([WriteReport]).
//
// The pages need no script and fetch nothing: the styles and the plots are inline. Every
// route is one segment deep and every link is relative, so they can stand under any path.
package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"log/slog"
	"net/http"
	"sync"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/internal/setup"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

var (
	//go:embed templates
	templateFiles embed.FS
	//go:embed style.css
	style string
	//go:embed script.js
	script string
)

func (s *site) parseTemplates() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"style":          func() template.CSS { return template.CSS(style) },
		"script":         func() template.JS { return template.JS(script) },
		"steps":          func() []step { return steps },
		"outcomeName":    outcomeName,
		"count":          say.Count,
		"plural":         say.Plural,
		"figures":        figures,
		"tenths":         func(v float64) string { return say.Grouped(fmt.Sprintf("%.1f", v)) },
		"days":           orUnknown(days),
		"chance":         orUnknown(say.Percent),
		"probability":    say.Percent,
		"replacementAge": plan.ReplacementAge,
		"yearly":         plan.Yearly,
		"date":           func(m model.Moment) string { return m.At.Format(dateLayout) },
		"percent":        percent,
		"amount":         s.amount,
		"link":           link,
		"stored":         func() bool { return s.db != nil },
		"actionName":     actionName,
		"sentenceCase":   sentenceCase,
		"excerpt":        excerpt,
		"headline":       headline,
		"grounds":        grounds,
		"assetLink":      assetLink,
		"someOf":         func(names []string) string { return say.Some(names, shownFindings) },
		"listedTask":     listedTask,
	}).ParseFS(templateFiles, "templates/*.html"))
}

// site answers the requests.
type site struct {
	money
	results results
	// db is nil if the results are in memory.
	db        *store.Store
	cfg       *config.Config
	log       *slog.Logger
	templates func() *template.Template
}

func newSite(from results, db *store.Store, cfg *config.Config, log *slog.Logger) *site {
	s := &site{money: money{say.Currency(cfg.Currency)}, results: from, db: db, cfg: cfg, log: log}
	s.templates = sync.OnceValue(s.parseTemplates)
	return s
}

func storedSite(db *store.Store, cfg *config.Config, log *slog.Logger) *site {
	return newSite(stored{pipeline.Results{Store: db, Config: cfg}}, db, cfg, log)
}

// New returns the pages, to be mounted at "/". It checks no token, and takes a
// decision only from an [api.Caller] who has a key.
func New(db *store.Store, cfg *config.Config, log *slog.Logger) http.Handler {
	s := storedSite(db, cfg, log)
	mux := s.routes()
	mux.Handle("GET /fleet.csv", s.handle(s.fleetCSV))
	mux.Handle("GET /fleet.xlsx", s.handle(s.fleetXLSX))
	mux.Handle("GET /habits", s.handle(s.habits))
	mux.Handle("GET /data", s.handle(s.data))
	mux.Handle("GET /rejected.csv", s.handle(s.rejectedCSV))
	mux.Handle("GET /alerts", s.handle(s.alerts))
	mux.Handle("POST /upload", s.handle(s.upload))
	mux.Handle("POST /run", s.handle(s.startRun))
	mux.Handle("POST /trial", s.handle(s.startTrial))
	return secured(mux)
}

// routes are those that need no database.
func (s *site) routes() *http.ServeMux {
	mux := http.NewServeMux()
	mux.Handle("GET /{$}", s.handle(s.fleet))
	mux.Handle("GET /plan", s.handle(s.plan))
	mux.Handle("GET /plan.csv", s.handle(s.planCSV))
	mux.Handle("GET /plan.xlsx", s.handle(s.planXLSX))
	mux.Handle("GET /report.html", s.handle(s.reportFile))
	mux.Handle("POST /decide", s.handle(s.decide))
	mux.Handle("GET /changes", s.handle(s.changes))
	mux.Handle("GET /changes.csv", s.handle(s.changesFile))
	mux.Handle("GET /changes.xlsx", s.handle(s.changesFile))
	mux.Handle("GET /changes.zip", s.handle(s.changesFile))
	mux.Handle("GET /asset", s.handle(s.asset))
	mux.Handle("GET /curve.csv", s.handle(s.curveCSV))
	mux.Handle("GET /records.csv", s.handle(s.recordsCSV))
	mux.Handle("GET /proof", s.handle(s.proof))
	mux.Handle("GET /{page}", s.handle(func(http.ResponseWriter, *http.Request) error {
		return &problem{http.StatusNotFound, "There is no such page", "Check the address."}
	}))
	return mux
}

// secured lets a browser use the pages' own style and script, and nothing else.
func secured(pages http.Handler) http.Handler {
	hash := func(text string) string {
		digest := sha256.Sum256([]byte(text))
		return "'sha256-" + base64.StdEncoding.EncodeToString(digest[:]) + "'"
	}
	policy := "default-src 'none'; style-src " + hash(style) + "; script-src " + hash(script) +
		"; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'self'"
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "private, no-cache")
		pages.ServeHTTP(w, r)
	})
}

// frame is what every page tells the layout.
type frame struct{ Title, Section string }

// problem is an error that is the reader's to mend, and a page of its own.
type problem struct {
	status        int
	Title, Remedy string
}

func (p *problem) Error() string { return p.Title }

// Section is none: a problem belongs to no part of the menu.
func (p *problem) Section() string { return "" }

// handle turns an error into a page. The handler must have written nothing.
func (s *site) handle(handler func(http.ResponseWriter, *http.Request) error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		err := handler(w, r)
		if err == nil || r.Context().Err() != nil {
			return
		}
		p := s.problemOf(r, err)
		if err := render(s, w, p.status, "problem", p); err != nil {
			http.Error(w, p.Title, p.status)
		}
	})
}

func (s *site) problemOf(r *http.Request, err error) *problem {
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	if mistake, ok := errors.AsType[setup.Mistake](err); ok {
		return &problem{http.StatusUnprocessableEntity, "Nothing was saved", capitalised(string(mistake)) + " " + goBack}
	}
	s.log.Error("a page failed", "path", r.URL.Path, "error", err)
	remedy := "The database may be restarting, so try again in a minute. The server's log has the cause."
	if s.db == nil { // the reader is the one who started the program
		remedy = capitalised(err.Error()) + "."
	}
	return &problem{http.StatusInternalServerError, "This page cannot be shown", remedy}
}

// render writes nothing unless it can write the whole page.
func render[Page any](s *site, w http.ResponseWriter, status int, name string, page Page) error {
	var html bytes.Buffer
	if err := s.templates().ExecuteTemplate(&html, name, page); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = html.WriteTo(w) // the reader has gone
	return nil
}
