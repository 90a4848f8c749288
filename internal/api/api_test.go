package api

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

const (
	token     = "token-for-everything"
	readToken = "token-for-reading-only"
	tokens    = "server: {token: " + token + ", read_token: " + readToken + ", max_upload_mb: 0.001}\n"
)

type site struct {
	*testing.T
	handler http.Handler
	db      *store.Store
	folder  string
	log     bytes.Buffer
}

func newSite(t *testing.T, settings string) *site {
	s := &site{T: t, db: testdb.Open(t), folder: t.TempDir()}
	path := filepath.Join(s.folder, "delaytime.yaml")
	testkit.Must(t, os.WriteFile(path, []byte(settings), 0o600))
	cfg, err := config.Load(path)
	testkit.Must(t, err)
	access, err := NewAccess(cfg.Server, net.IPv6loopback)
	testkit.Must(t, err)
	s.handler = New(Options{
		Config: cfg, Access: access, Store: s.db, Log: slog.New(slog.NewJSONHandler(&s.log, nil)), Version: "test",
		StartRun: func(ctx context.Context) (store.Run, error) { return s.db.QueueRun(ctx, nil) },
		Pages:    http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "a page") }),
	})
	return s
}

// ask sends a request such as "GET /readyz" with the full token, and checks its status.
func (s *site) ask(status int, line string, body io.Reader, edits ...func(*http.Request)) *httptest.ResponseRecorder {
	s.Helper()
	method, target, _ := strings.Cut(line, " ")
	r := httptest.NewRequest(method, target, body)
	r.Host = "localhost:8080"
	r.Header.Set("Authorization", "Bearer "+token)
	for _, edit := range edits {
		edit(r)
	}
	w := httptest.NewRecorder()
	if s.handler.ServeHTTP(w, r); w.Code != status {
		s.Errorf("%s with %v: got %d, want %d: %s", line, r.Header, w.Code, status, w.Body)
	}
	return w
}

func header(name, value string) func(*http.Request) {
	return func(r *http.Request) { r.Header.Set(name, value) }
}

// list follows the links from target, and returns one column. It calls between after each page.
func (s *site) list(target, column string, between ...func()) (values []string) {
	s.Helper()
	for target != "" {
		w := s.ask(http.StatusOK, "GET "+target, nil)
		var rows []map[string]any
		if testkit.Must(s, json.Unmarshal(w.Body.Bytes(), &rows)); rows == nil {
			s.Errorf("%s is not an array: %s", target, w.Body)
		}
		for _, row := range rows {
			values = append(values, fmt.Sprint(row[column]))
		}
		target = strings.TrimSuffix(strings.TrimPrefix(w.Header().Get("Link"), "<"), `>; rel="next"`)
		for _, f := range between {
			f()
		}
	}
	return values
}

// publish makes a run that has an alert for each asset.
func (s *site) publish(assets ...string) {
	var analyses []model.Analysis
	var alerts []model.Alert
	for i, asset := range assets {
		action := []model.Action{model.Keep, model.Shorten}[i%2]
		analyses = append(analyses, model.Analysis{Recommendation: model.Recommendation{Plant: "north", Asset: asset, Model: model.System, Action: action}})
		alerts = append(alerts, model.Alert{Kind: model.AlertIntervalMoved, Asset: &asset})
	}
	testdb.Publish(s, s.db, analyses, func(ctx context.Context, tx pgx.Tx, run store.Run) error {
		return store.AlertLog{Tx: tx, Run: run}.Raise(ctx, alerts, []string{"hook"})
	})
}

func TestListsAreFilteredAndPaged(t *testing.T) {
	t.Parallel()
	s := newSite(t, tokens)
	expect := func(got []string, want ...string) {
		t.Helper()
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	for _, empty := range []string{"recommendations", "history", "alerts", "runs"} {
		expect(s.list("/api/v1/"+empty, ""))
	}
	s.publish("A")
	assets := []string{"A", "B & <b>", "O'Neil", "a", "Ü"}
	s.publish(assets...)
	expect(s.list("/api/v1/recommendations?limit=1&action=shorten", "asset"), "B & <b>", "a")
	expect(s.list("/api/v1/recommendations?asset=O'Neil&plant=north", "asset"), "O'Neil")
	expect(s.list("/api/v1/recommendations?asset=%00%ff", "asset"))
	expect(s.list("/api/v1/history?limit=1&asset=A", "run_id"), "1", "2")
	expect(s.list("/api/v1/history?run_id=1", "asset"), "A")
	expect(s.list("/api/v1/alerts?limit=2&delivery_state=pending&kind=interval_moved", "asset"), "Ü", "a", "O'Neil", "B & <b>", "A", "A")
	expect(s.list("/api/v1/alerts?run_id=1", "delivery_state"), "pending")
	expect(s.list("/api/v1/runs?limit=1&status=complete", "run_id"), "2", "1")
	// Runs that are published meanwhile do not show through.
	expect(s.list("/api/v1/recommendations?limit=2", "asset", func() { s.publish("Z") }), assets...)
}

func TestMistakesAreNamed(t *testing.T) {
	t.Parallel()
	s := newSite(t, tokens)
	for _, c := range []struct {
		status     int
		line, says string
	}{
		{400, "GET /api/v1/recommendations?assett=A", "assett"},
		{400, "GET /api/v1/recommendations?action=sooner", "shorten"},
		{400, "GET /api/v1/recommendations?asset=A&asset=B", "more than once"},
		{400, "GET /api/v1/recommendations?asset=%zz", "cannot be read"},
		{400, "GET /api/v1/history?limit=0", "limit"},
		{400, "GET /api/v1/alerts?cursor=what", "cursor"},
		{400, "POST /api/v1/runs?as_of=2024-01-01", "as_of"},
		{404, "GET /api/v1/runs/9", "no run"},
		{404, "GET /api/v2/runs", "openapi"},
		{405, "DELETE /api/v1/runs", "GET or POST"},
	} {
		if w := s.ask(c.status, c.line, nil); !strings.Contains(w.Body.String(), c.says) || w.Header().Get("Content-Type") != "application/problem+json" {
			t.Errorf("%s: %s", c.line, w.Body)
		}
	}
}

func TestHealthAndMetricsFollowTheDatabase(t *testing.T) {
	t.Parallel()
	s := newSite(t, tokens)
	scrape := func(lines ...string) {
		t.Helper()
		text := s.ask(200, "GET /metrics", nil).Body.String()
		for _, line := range lines {
			if !strings.Contains(text, "\ndelaytime_"+line+"\n") {
				t.Errorf("no %s in:\n%s", line, text)
			}
		}
	}
	scrape("database_up 1", "last_complete_run_timestamp_seconds 0")
	s.publish("A", "B", "C")
	s.ask(200, "GET "+s.ask(202, "POST /api/v1/runs", nil).Header().Get("Location"), nil)
	s.ask(200, "GET /readyz", nil)
	scrape(`recommendations{action="keep"} 2`, `runs{status="queued"} 1`, `runs{status="failed"} 0`, `alert_deliveries{state="pending"} 1`,
		`http_request_duration_seconds_count{code="200",route="GET /api/v1/runs/{run_id}"} 1`)

	s.db.Close()
	s.ask(200, "GET /healthz", nil)
	s.ask(503, "GET /readyz", nil)
	s.ask(500, "GET /api/v1/runs", nil)
	scrape("database_up 0")
}
