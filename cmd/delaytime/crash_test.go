//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/delaytime/delaytime/internal/localdb"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
)

const (
	statuses = `SELECT status FROM delaytime.runs ORDER BY run_id`
	// lastBatch holds a run up when three of its four batches are saved, and the
	// fourth has written its recommendations.
	lastBatch = `NEW.plant = 'plant-3'`
)

func TestKilledDuringALoad(t *testing.T) {
	t.Parallel()
	c := newCompany(t, testdb.URL(t))
	c.missSlots()
	open := c.gate("records", `NEW.line = 600`)
	first := c.serve("first")
	c.awaitAtGate("first")
	first.kill()
	open()
	c.expect(`SELECT count(*) FROM delaytime.records UNION ALL SELECT count(*) FROM delaytime.files`, "0", "0")

	c.serve("second")
	c.awaitRuns(1)
	c.expect(statuses, "complete")
	c.expect(`SELECT count(*) FROM delaytime.files`, "1")
	c.expectWhole()
}

func TestKilledDuringAFit(t *testing.T) {
	t.Parallel()
	c := newCompany(t, testdb.URL(t))
	c.missSlots()
	open := c.gate("details", lastBatch)
	first := c.serve("first")
	c.awaitAtGate("first")
	first.kill()
	open()
	c.expect(`SELECT count(*) FROM delaytime_data.recommendations`, "6")
	c.expect(`SELECT count(*) FROM delaytime.recommendation_history UNION ALL SELECT count(*) FROM delaytime.cost_curves`, "0", "0")

	second := c.serve("second")
	c.awaitRuns(1)
	second.stop()
	c.expect(statuses, "complete")
	c.expect(`SELECT count(*) FROM delaytime.alerts`, "1")
	c.expect(`SELECT count(*) FROM delaytime_queue.river_job WHERE kind = 'batch'`, "4") // none was planned afresh
	c.expectWhole()
}

func TestKilledCommandLeavesTheLastRunShowing(t *testing.T) {
	t.Parallel()
	c := newCompany(t, testdb.URL(t))
	testkit.Must(t, c.start("first", "run", "--as-of", "2021-12-31").Wait())
	const fingerprint = `SELECT count(*) || ':' || sum(failures) FROM delaytime.recommendations`
	before := testdb.Column[string](t, c.db, fingerprint)

	open := c.gate("details", lastBatch)
	killed := c.start("killed", "run")
	c.awaitAtGate("killed")
	c.expect(fingerprint, before...)
	killed.kill()
	open()
	c.expect(fingerprint, before...)

	testkit.Must(t, c.start("third", "run").Wait())
	c.expect(statuses, "complete", "failed", "complete")
	c.expect(`SELECT DISTINCT run_id FROM delaytime_data.recommendations ORDER BY 1`, "1", "3")
	c.exec(`DELETE FROM delaytime_data.runs WHERE id = 1`)
	c.expectWhole()
}

// workerInMidBatch starts a run, and holds its worker inside a batch until open is called.
func workerInMidBatch(t *testing.T) (*company, *process, func()) {
	t.Helper()
	c := newCompany(t, testdb.URL(t))
	c.missSlots()
	open := c.gate("details", `true`)
	c.serve("server")
	worker := c.start("worker", "worker")
	c.awaitAtGate("worker")
	return c, worker, open
}

func TestWorkerLostInTheMiddleOfABatch(t *testing.T) {
	t.Parallel()
	c, worker, open := workerInMidBatch(t)
	worker.kill()
	open()

	c.awaitRuns(1)
	c.expect(statuses, "complete")
	c.expectWhole()
}

// A worker that was only frozen comes back to find its batch done.
func TestFrozenWorkerAddsNothing(t *testing.T) {
	t.Parallel()
	c, worker, open := workerInMidBatch(t)
	testkit.Must(t, worker.Process.Signal(syscall.SIGSTOP))
	open()

	c.awaitRuns(1)
	testkit.Must(t, worker.Process.Signal(syscall.SIGCONT))
	worker.awaitLog(`"batch `)
	worker.stop()
	c.expect(statuses, "complete")
	c.expectWhole()
}

func TestStoppedServerGivesItsRunBack(t *testing.T) {
	t.Parallel()
	c := newCompany(t, testdb.URL(t))
	c.env = append(c.env, "DELAYTIME_RUNS_LOST_AFTER=30m")
	c.missSlots()
	open := c.gate("details", lastBatch)
	first := c.serve("first")
	c.awaitAtGate("first")
	first.stop()
	open()

	c.serve("second")
	c.awaitRuns(1)
	c.expect(statuses, "complete")
	c.expectWhole()
}

func TestPostgresCrashesUnderARun(t *testing.T) {
	t.Parallel()
	dir := testdb.Dir(t)
	c := newCompany(t, testdb.Start(t, localdb.Options{Dir: dir, Settings: []string{"fsync=off"}}).URL())
	testkit.Must(t, c.db.Migrate(t.Context()))
	c.missSlots()
	c.gate("details", lastBatch) // the crash opens it
	server := c.serve("server")
	c.awaitAtGate("server")

	text, err := os.ReadFile(filepath.Join(dir, "postgres", "data", "postmaster.pid"))
	testkit.Must(t, err)
	pid, err := strconv.Atoi(strings.Fields(string(text))[0])
	testkit.Must(t, err)
	testkit.Must(t, syscall.Kill(pid, syscall.SIGQUIT)) // no checkpoint: it must recover

	c.awaitRuns(1)
	server.stop()
	c.db.Pool().Reset()
	c.expect(statuses, "complete")
	c.expect(`SELECT count(*) FROM delaytime.alerts`, "1")
	c.expectWhole()
}

func TestReplicasRunEachSlotOnce(t *testing.T) {
	t.Parallel()
	c := newCompany(t, testdb.EmptyURL(t)) // they race to migrate it, too
	c.env = append(c.env, "DELAYTIME_SCHEDULE=* * * * * *")
	servers := []*process{c.serve("north"), c.serve("south")}
	workers := []*process{c.start("one", "worker"), c.start("two", "worker")}
	for _, p := range servers {
		p.awaitLog("on schedule")
	}
	for _, p := range workers {
		p.awaitLog("batch done")
	}
	c.awaitRuns(3)
	testkit.Must(t, c.start("beside", "run").Wait())
	for _, p := range append(workers, servers...) {
		p.stop()
	}

	c.expect(`SELECT count(*) - count(DISTINCT slot) FROM delaytime.runs WHERE trigger = 'schedule'`, "0")
	c.expect(`SELECT count(*) FROM delaytime.runs WHERE status = 'failed' OR slot <> date_trunc('second', slot)`, "0")
	c.expect(`SELECT count(*) FROM delaytime.files UNION ALL SELECT count(*) FROM delaytime.alerts`, "1", "1")
	c.expectWhole()
}
