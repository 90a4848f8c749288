//go:build linux

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/localdb"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/store"
)

// site is a folder with settings and an inbox, and an embedded database with
// its ordinary, durable settings.
type site struct {
	dir, url, export string
	store            *store.Store
}

func newSite(b *testing.B) site {
	dir := testdb.Dir(b)
	s := site{dir: dir, url: testdb.Start(b, localdb.Options{Dir: dir}).URL(), export: filepath.Join(dir, "inbox", "export.csv")}
	testkit.Must(b, os.Mkdir(filepath.Dir(s.export), 0o755))
	testkit.Must(b, os.WriteFile(filepath.Join(dir, "delaytime.yaml"), []byte(fleetSettings), 0o644))
	s.store = testdb.Connect(b, s.url)
	testkit.Must(b, s.store.Migrate(b.Context()))
	return s
}

// usage is what a program took. CPU times are in seconds too, and hold on a busy machine.
type usage struct{ seconds, ownCPU, serverCPU, megabytes float64 }

func (u usage) cpu() float64 { return u.ownCPU + u.serverCPU }

// measure runs a program, once the disk has taken what earlier ones wrote.
func (s site) measure(b *testing.B, program string, args ...string) (u usage) {
	syscall.Sync()
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = s.dir, append(os.Environ(), "DELAYTIME_DATABASE_URL="+s.url), &stderr
	before, start := s.serverCPU(b), time.Now()
	testkit.Must(b, cmd.Start())
	// The peak that wait reports would count this process's memory, from before the exec.
	for peak := regexp.MustCompile(`VmHWM:\s*(\d+)`); ; time.Sleep(10 * time.Millisecond) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
		match := peak.FindSubmatch(status)
		if match == nil {
			break
		}
		u.megabytes = parseNumber(b, string(match[1])) / 1024
	}
	if err := cmd.Wait(); err != nil {
		b.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	u.seconds, u.ownCPU = time.Since(start).Seconds(), (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	time.Sleep(time.Second) // for its sessions to end
	u.serverCPU = s.serverCPU(b) - before
	return u
}

// serverCPU returns the CPU time of the Postgres processes that have ended.
func (s site) serverCPU(b *testing.B) float64 {
	const childUser, childSystem, ticks = 15, 16, 100 // see proc_pid_stat(5)
	pid, err := os.ReadFile(filepath.Join(s.dir, "postgres", "data", "postmaster.pid"))
	testkit.Must(b, err)
	stat, err := os.ReadFile("/proc/" + strings.Fields(string(pid))[0] + "/stat")
	testkit.Must(b, err)
	fields := strings.Fields(string(stat))
	return (parseNumber(b, fields[childUser]) + parseNumber(b, fields[childSystem])) / ticks
}

func parseNumber(b *testing.B, text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	testkit.Must(b, err)
	return x
}

// BenchmarkLoad sets a million rows against psql's \copy of the same rows into
// the same table, and then loads the next night's export, with 1% more.
func BenchmarkLoad(b *testing.B) {
	const rows = 1_000_000
	for b.Loop() {
		small, s, plain := newSite(b), newSite(b), newSite(b)
		fleet{plants: 10, assets: 6250, rows: rows / 10}.write(b, small.export)
		tenth := small.measure(b, "delaytime", "ingest")

		fleet{plants: 10, assets: 6250, rows: rows}.write(b, s.export)
		first := s.measure(b, "delaytime", "ingest")
		dump := filepath.Join(s.dir, "table.csv")
		s.measure(b, "psql", s.url, "-c", `\copy delaytime_data.records to '`+dump+`' csv`)
		copied := plain.measure(b, "psql", plain.url, "-c", `\copy delaytime_data.records from '`+dump+`' csv`)

		writer := testdb.Column[string](b, s.store, `SELECT DISTINCT xmin::text FROM delaytime_data.records`)
		fleet{plants: 10, assets: 6250, rows: rows * 1.01}.write(b, s.export)
		next := s.measure(b, "delaytime", "ingest")
		untouched := testdb.Column[int](b, s.store, `SELECT count(*) FROM delaytime_data.records WHERE xmin::text = ANY($1)`, writer)[0]

		b.ReportMetric(first.seconds, "s/load")
		b.ReportMetric(copied.seconds, "s/copy")
		b.ReportMetric(first.seconds/copied.seconds, "load/copy")
		b.ReportMetric(next.seconds/first.seconds, "next/first")
		b.ReportMetric(first.ownCPU, "cpu-s/delaytime")
		b.ReportMetric(first.serverCPU, "cpu-s/postgres")
		b.ReportMetric(first.cpu()/copied.cpu(), "cpu-load/copy")
		b.ReportMetric(next.cpu()/first.cpu(), "cpu-next/first")
		b.ReportMetric(float64(rows-untouched), "rows-rewritten")
		b.ReportMetric(tenth.megabytes, "MB-100k")
		b.ReportMetric(first.megabytes, "MB-1M")
	}
}

// BenchmarkRun is a first run of 10,000 assets with five years of records. One
// class is the worst case for memory, since it is fitted as a whole.
func BenchmarkRun(b *testing.B) {
	b.Run("classes-of-25", func(b *testing.B) { benchmarkRun(b, fleet{plants: 20, assets: 10_000, rows: 1_600_000}) })
	b.Run("one-class", func(b *testing.B) { benchmarkRun(b, fleet{plants: 1, assets: 10_000, rows: 1_600_000, oneClass: true}) })
}

func benchmarkRun(b *testing.B, f fleet) {
	for b.Loop() {
		s := newSite(b)
		f.write(b, s.export)
		run := s.measure(b, "delaytime", "run", "--format", "csv")
		b.ReportMetric(run.seconds, "s/run")
		b.ReportMetric(run.ownCPU, "cpu-s/delaytime")
		b.ReportMetric(run.serverCPU, "cpu-s/postgres")
		b.ReportMetric(run.megabytes, "MB")
		for _, table := range []string{"records", "recommendations", "details"} {
			b.ReportMetric(testdb.Column[float64](b, s.store, `SELECT pg_total_relation_size($1) / 1e6`, "delaytime_data."+table)[0], "MB-"+table)
		}
	}
}

// BenchmarkYearOfRuns reads one plant's rows from the recommendations view of
// 10,000 assets, with one run stored and with 365.
func BenchmarkYearOfRuns(b *testing.B) {
	for b.Loop() {
		s := newSite(b)
		fleet{plants: 20, assets: 10_000, rows: 300_000}.write(b, s.export)
		s.measure(b, "delaytime", "run")
		read := func() float64 {
			_, err := s.store.Pool().Exec(b.Context(), `VACUUM ANALYZE delaytime_data.runs, delaytime_data.recommendations`)
			testkit.Must(b, err)
			syscall.Sync()
			times := make([]time.Duration, 201)
			for i := range times {
				start := time.Now()
				tag, err := s.store.Pool().Exec(b.Context(), `SELECT * FROM delaytime.recommendations WHERE plant = 'plant-`+strconv.Itoa(i%20)+`'`)
				if times[i] = time.Since(start); err != nil || tag.RowsAffected() != 500 {
					b.Fatal(tag, err)
				}
			}
			slices.Sort(times)
			return 1000 * times[len(times)/2].Seconds()
		}
		one := read()
		_, err := s.store.Pool().Exec(b.Context(), `
			CREATE TEMP TABLE night AS SELECT * FROM delaytime_data.recommendations;
			ALTER TABLE night DROP run_id;
			INSERT INTO delaytime_data.runs (trigger, status, finished_at)
			SELECT 'schedule', 'complete', now() + n * interval '1 day' FROM generate_series(1, 364) n;
			INSERT INTO delaytime_data.recommendations SELECT id, copy.*
			FROM delaytime_data.runs, LATERAL (SELECT * FROM night WHERE id > 1 OFFSET 0) copy`)
		testkit.Must(b, err)
		year := read()
		b.ReportMetric(one, "ms/one-run")
		b.ReportMetric(year, "ms/year")
		b.ReportMetric(year/one, "year/one")
	}
}
