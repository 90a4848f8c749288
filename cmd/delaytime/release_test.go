package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/store"
)

// releases has, for each release, a dump of the database that it made of the
// folder "plant" beside them, and from 0.2.0 on a backup of the same.
const releases = "testdata/release"

// releasePlant is a copy of that folder, and a database for it.
type releasePlant struct {
	*testing.T
	dir, url string
	env      []string
}

func newReleasePlant(t *testing.T, url string) releasePlant {
	p := releasePlant{T: t, dir: t.TempDir(), url: url}
	testkit.Must(t, os.CopyFS(p.dir, os.DirFS(filepath.Join(releases, "plant"))))
	files, err := filepath.Glob(filepath.Join(p.dir, "inbox", "*"))
	testkit.Must(t, err)
	for i, file := range files {
		testkit.Must(t, os.Chtimes(file, time.Time{}, time.Date(2023, 1, 1+i, 0, 0, 0, 0, time.UTC)))
	}
	return p
}

func (p releasePlant) environment() []string {
	return slices.Concat(os.Environ(), []string{"DELAYTIME_DATABASE_URL=" + p.url, "DELAYTIME_RUNS_SETTLE=0s"}, p.env)
}

// makeHistory leaves two complete runs, a class with several tasks and modes, a decision and a trial.
func (p releasePlant) makeHistory() {
	p.delaytime(exitRejected, "run", "--as-of", "2021-12-31")
	mixers := p.delaytime(exitDone, "simulate", "--assets=24", "--interval=90", "--days=400", "--start=2021-01-01", "--class=mixer", "--prefix=M-")
	testkit.Must(p, os.WriteFile(filepath.Join(p.dir, "inbox", "5-mixers.csv"), []byte(mixers), 0o644))
	exhausters := p.delaytime(exitDone, "simulate", "--tasks", "--assets=3", "--days=730", "--start=2020-02-01", "--class=exhauster", "--prefix=E-")
	testkit.Must(p, os.WriteFile(filepath.Join(p.dir, "inbox", "6-exhausters.csv"), []byte(exhausters), 0o644))
	p.delaytime(exitDone, "run")
	p.delaytime(exitDone, "decide", "accept", "P-001", "--days=14", "--by=planner", "--note=agreed with operations")
	p.delaytime(exitDone, "trial", "mixer", "--days=14", "--months=36", "--start", "--by=planner")
}

func (p releasePlant) delaytime(status int, args ...string) string {
	p.Helper()
	cmd := exec.Command("delaytime", args...)
	cmd.Dir, cmd.Env = p.dir, p.environment()
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		p.Fatalf("%v: %v, want status %d\n%s", args, err, status, out)
	}
	return string(out)
}

var dumpFlag = flag.Bool("release.dump", false, "add this release's database to "+releases+": see scripts/dump-release")

// TestReleasedDatabases upgrades the database of each release, and restores its backup.
func TestReleasedDatabases(t *testing.T) {
	t.Parallel()
	if *dumpFlag {
		dumpRelease(t, filepath.Join(releases, release))
	}
	dumps, err := filepath.Glob(filepath.Join(releases, "*.sql"))
	if len(dumps) == 0 {
		t.Fatal("there is no dump: ", err)
	}
	fresh := testdb.Open(t) // it also makes the role that a dump grants to
	for _, dump := range dumps {
		t.Run(filepath.Base(dump), func(t *testing.T) {
			p := newReleasePlant(t, testdb.EmptyURL(t))
			loadDump(t, p.url, dump)
			db := testdb.Connect(t, p.url)
			before := slices.Concat(tablesOf(t, db), viewsOf(t, db))
			expectWhole := func(db *store.Store) {
				t.Helper()
				if diff := cmp.Diff(schemaOf(t, fresh), schemaOf(t, db)); diff != "" {
					t.Fatalf("a released migration has been edited: add one instead (-new +upgraded):\n%s", diff)
				}
				expectSameRows(t, before, db)
				if a, err := db.Analysis(t.Context(), "simulated", "P-001", ""); err != nil || a.Basis == nil || len(a.Curve) == 0 {
					t.Errorf("the stored analysis cannot be read: %v", err)
				}
			}

			// Today's backup of the old schema, and the release's own if it made any.
			p.delaytime(exitDone, "backup", "today.backup")
			own, err := filepath.Abs(strings.TrimSuffix(dump, ".sql") + ".backup")
			testkit.Must(t, err)
			if _, err := os.Stat(own); err != nil {
				own = "today.backup"
			}
			for _, c := range []struct{ backup, into string }{{"today.backup", testdb.URL(t)}, {own, testdb.EmptyURL(t)}} {
				releasePlant{T: t, dir: p.dir, url: c.into}.delaytime(exitDone, "restore", c.backup)
				expectWhole(testdb.Connect(t, c.into))
			}

			testkit.Must(t, db.Migrate(t.Context()))
			expectWhole(db)
			p.expectRecordsToBeRecognised(db)
		})
	}
}

func loadDump(t *testing.T, url, path string) {
	text, err := os.ReadFile(path)
	testkit.Must(t, err)
	testdb.Exec(t, url, string(text))
}

// expectRecordsToBeRecognised runs on an export with the old rows and one more.
func (p releasePlant) expectRecordsToBeRecognised(db *store.Store) {
	const count = `SELECT count(*) FROM delaytime.record_versions`
	before := testdb.Column[int](p, db, count)[0]
	path := filepath.Join(p.dir, "inbox", "3-corrections.csv")
	rows, err := os.ReadFile(path)
	testkit.Must(p, err)
	testkit.Must(p, os.WriteFile(path, append(rows, "X-2,simulated,P-002,pump,failure,2021-06-01,,,,,,,,,\n"...), 0o644))
	out := p.delaytime(exitRejected, "run")
	if added := testdb.Column[int](p, db, count)[0] - before; added != 1 || !strings.Contains(out, "Run 3 is in") {
		p.Errorf("%d versions of records were added, want 1:\n%s", added, out)
	}
}

// relation is a table or a view, as it once stood.
type relation struct {
	name, columns string
	rows          []string
}

func viewsOf(t *testing.T, db *store.Store) []relation {
	return relationsOf(t, db, `table_schema = 'delaytime'`)
}

func tablesOf(t *testing.T, db *store.Store) []relation {
	return relationsOf(t, db, `table_schema = 'delaytime_data' AND table_name <> 'migrations'`)
}

func relationsOf(t *testing.T, db *store.Store, condition string) (relations []relation) {
	for _, line := range testdb.Column[string](t, db, `
		SELECT table_schema || '.' || table_name || ' ' || string_agg(quote_ident(column_name), ',') FROM information_schema.columns
		WHERE `+condition+` GROUP BY table_schema, table_name`) {
		name, columns, _ := strings.Cut(line, " ")
		relations = append(relations, relation{name, columns, rowsOf(t, db, name, columns)})
	}
	if len(relations) == 0 {
		t.Fatal("there is nothing with ", condition)
	}
	return relations
}

func rowsOf(t *testing.T, db *store.Store, name, columns string) []string {
	return testdb.Column[string](t, db, `SELECT row_to_json(v)::text COLLATE "C" FROM (SELECT `+columns+` FROM `+name+`) v ORDER BY 1`)
}

// expectSameRows compares the columns that there were.
func expectSameRows(t *testing.T, before []relation, db *store.Store) {
	t.Helper()
	for _, r := range before {
		if after := rowsOf(t, db, r.name, r.columns); !slices.Equal(r.rows, after) {
			t.Errorf("%s has changed (-before +after):\n%s", r.name, cmp.Diff(r.rows, after))
		}
	}
}

// schemaOf lists the columns, indexes, foreign keys and read rights of our own schemas.
func schemaOf(t *testing.T, db *store.Store) []string {
	return testdb.Column[string](t, db, `
		SELECT concat_ws(' ', table_schema, table_name, column_name, udt_name, is_nullable, column_default, collation_name)
		FROM information_schema.columns WHERE table_schema IN ('delaytime', 'delaytime_data')
		UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'delaytime_data'
		UNION ALL SELECT conrelid::regclass || ' ' || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'delaytime_data'::regnamespace AND contype = 'f'
		UNION ALL SELECT 'analysts read ' || table_name FROM information_schema.table_privileges WHERE grantee = 'delaytime_reader'
		ORDER BY 1`)
}

func dumpRelease(t *testing.T, stem string) {
	path := stem + ".sql"
	if _, err := os.Stat(path); err == nil {
		t.Fatalf("%s exists, and a released dump is never made again: raise release in version.go, or delete it if it is not released yet", path)
	}
	p := newReleasePlant(t, testdb.URL(t))
	p.makeHistory()
	dump, err := exec.Command(filepath.Join(testdb.Programs(t), "pg_dump"), "--no-owner", "--rows-per-insert=100", p.url).Output()
	testkit.Must(t, err)
	// Without psql's own commands, any client can restore it.
	noise := regexp.MustCompile(`^(--|\\(un)?restrict |\n)`)
	lines := slices.DeleteFunc(slices.Collect(strings.Lines(string(dump))), noise.MatchString)
	testkit.Must(t, os.WriteFile(path, []byte(strings.ReplaceAll(strings.Join(lines, ""), p.dir, "/plant")), 0o644))

	p.url = testdb.EmptyURL(t)
	loadDump(t, p.url, path)
	backup, err := filepath.Abs(stem + ".backup")
	testkit.Must(t, err)
	p.delaytime(exitDone, "backup", backup)
	for _, table := range tablesOf(t, testdb.Connect(t, p.url)) {
		if len(table.rows) == 0 {
			t.Logf("%s is empty in the dump: makeHistory could fill it", table.name)
		}
	}
}

func TestTheManualsViewsAndQueries(t *testing.T) {
	t.Parallel()
	p := newReleasePlant(t, testdb.URL(t))
	p.delaytime(exitRejected, "run")
	page, err := os.ReadFile("../../docs/tables.md")
	testkit.Must(t, err)
	for _, view := range viewsOf(t, testdb.Connect(t, p.url)) {
		if !strings.Contains(string(page), "`"+strings.TrimPrefix(view.name, "delaytime.")+"`") {
			t.Errorf("the view %s is not described", view.name)
		}
	}
	for _, query := range regexp.MustCompile("(?s)```sql\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		if out := p.delaytime(exitDone, "sql", "--format=json", query[1]); !strings.Contains(out, "{") {
			t.Errorf("no row comes of %s", query[1])
		}
	}
}
