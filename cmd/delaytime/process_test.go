//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// company is a folder with settings and an export, and the database that real
// processes share. Each of its four plants is one batch.
type company struct {
	t   *testing.T
	dir string
	env []string
	db  *store.Store
}

var smallFleet = fleet{plants: 4, assets: 8, rows: 1200}

func newCompany(t *testing.T, url string) *company {
	c := &company{t: t, dir: t.TempDir(), db: testdb.Connect(t, url)}
	c.env = append(os.Environ(), "DELAYTIME_DATABASE_URL="+url, "DELAYTIME_RUNS_LOST_AFTER=2s",
		"DELAYTIME_DEFAULTS_DELAY=exponential", "DELAYTIME_DEFAULTS_ZERO_DELAY=false", "GOMAXPROCS=1")
	testkit.Must(t, os.Mkdir(filepath.Join(c.dir, "inbox"), 0o755))
	testkit.Must(t, os.WriteFile(filepath.Join(c.dir, "delaytime.yaml"), []byte(fleetSettings), 0o644))
	smallFleet.write(t, filepath.Join(c.dir, "inbox", "export.csv"))
	return c
}

// process is delaytime in the background. The database knows it by its name.
type process struct {
	*exec.Cmd
	t       *testing.T
	logFile string
}

func (c *company) start(name string, args ...string) *process {
	p := &process{Cmd: exec.Command("delaytime", args...), t: c.t, logFile: filepath.Join(c.dir, name+".log")}
	p.Dir, p.Env = c.dir, append(c.env[:len(c.env):len(c.env)], "PGAPPNAME="+name)
	if args[0] == "worker" {
		p.Dir = c.t.TempDir() // no files, and no settings
		p.Env = append(p.Env, "DELAYTIME_DEFAULTS_DELAY=gamma")
	}
	log, err := os.Create(p.logFile)
	testkit.Must(c.t, err)
	defer log.Close()
	p.Stderr = log
	testkit.Must(c.t, p.Start())
	c.t.Cleanup(func() {
		if p.ProcessState == nil {
			p.kill()
		}
		if c.t.Failed() {
			c.t.Logf("%s:\n%s", name, p.log())
		}
	})
	return p
}

func (c *company) serve(name string) *process {
	return c.start(name, "serve", "--listen", "127.0.0.1:0")
}

func (p *process) kill() {
	_ = p.Process.Kill() // it may have ended by itself
	_ = p.Wait()
}

// stop ends the process as a service manager does, and expects a clean exit.
func (p *process) stop() {
	p.t.Helper()
	testkit.Must(p.t, p.Process.Signal(syscall.SIGTERM))
	testkit.Must(p.t, p.Wait())
}

func (p *process) log() string {
	text, err := os.ReadFile(p.logFile)
	testkit.Must(p.t, err)
	return string(text)
}

func (p *process) awaitLog(text string) {
	p.t.Helper()
	await(p.t, text, func() bool { return strings.Contains(p.log(), text) })
}

func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(90 * time.Second); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("waited in vain for: " + what)
		}
	}
}

// await waits for a condition in SQL, through any loss of the database.
func (c *company) await(condition string) {
	c.t.Helper()
	await(c.t, condition, func() (holds bool) {
		return c.db.Pool().QueryRow(c.t.Context(), `SELECT `+condition).Scan(&holds) == nil && holds
	})
}

func (c *company) exec(statement string) {
	c.t.Helper()
	_, err := c.db.Pool().Exec(c.t.Context(), statement)
	testkit.Must(c.t, err)
}

func (c *company) expect(query string, want ...string) {
	c.t.Helper()
	if got := testdb.Column[string](c.t, c.db, `SELECT v::text FROM (`+query+`) q(v)`); strings.Join(got, " ") != strings.Join(want, " ") {
		c.t.Errorf("%s: got %q, want %q", query, got, want)
	}
}

// missSlots makes it look as if the servers have been down for three nights.
// The next slot is half a day away.
func (c *company) missSlots() {
	c.env = append(c.env, fmt.Sprintf("DELAYTIME_SCHEDULE=0 %d * * *", (time.Now().UTC().Hour()+12)%24))
	c.exec(`INSERT INTO delaytime_data.schedule (last_slot) VALUES (now() - interval '3 days')`)
}

// gate holds up, in the middle of its transaction, whoever inserts a row that
// meets the condition into the table, until it is opened.
func (c *company) gate(table, condition string) (open func()) {
	conn, err := c.db.Pool().Acquire(c.t.Context())
	testkit.Must(c.t, err)
	holder := conn.Hijack()
	_, err = holder.Exec(c.t.Context(), `
		SELECT pg_advisory_lock(7);
		CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_advisory_xact_lock_shared(7); RETURN NEW; END';
		CREATE TRIGGER gate BEFORE INSERT ON delaytime_data.`+table+` FOR EACH ROW WHEN (`+condition+`) EXECUTE FUNCTION gate()`)
	testkit.Must(c.t, err)
	open = func() { _ = holder.Close(c.t.Context()) }
	c.t.Cleanup(open)
	return open
}

func (c *company) awaitAtGate(name string) {
	c.t.Helper()
	c.await(`EXISTS (
		SELECT FROM pg_locks JOIN pg_stat_activity USING (pid)
		WHERE datname = current_database() AND application_name = '` + name + `' AND locktype = 'advisory' AND classid = 0 AND objid = 7 AND NOT granted)`)
}

func (c *company) awaitRuns(n int) {
	c.t.Helper()
	c.await(fmt.Sprintf(`count(*) >= %d FROM delaytime.runs WHERE status = 'complete'`, n))
}

// expectWhole checks that each record is there once, and that every complete run
// has exactly the rows that one process gets from the files alone.
func (c *company) expectWhole() {
	c.t.Helper()
	c.expect(`SELECT count(*) FROM delaytime.record_versions`, fmt.Sprint(smallFleet.rows))
	cmd := exec.Command("delaytime", "fit", "--format", "json")
	cmd.Dir, cmd.Env = c.dir, c.env
	out, err := cmd.Output()
	testkit.Must(c.t, err)
	var want []model.Recommendation
	testkit.Must(c.t, json.Unmarshal(out, &want))
	runs := testdb.Column[int64](c.t, c.db, `SELECT run_id FROM delaytime.runs WHERE status = 'complete'`)
	if len(want) != smallFleet.assets || len(runs) == 0 {
		c.t.Fatalf("fit gave %d rows, and %d runs are complete", len(want), len(runs))
	}
	for _, run := range runs {
		got, err := c.db.RunRecommendations(c.t.Context(), run)
		testkit.Must(c.t, err)
		if diff := cmp.Diff(want, got); diff != "" {
			c.t.Errorf("run %d (-fit +run):\n%s", run, diff)
		}
	}
}
