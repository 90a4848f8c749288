package main

import (
	"encoding/json"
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
// folder "plant" beside them.
const releases = "testdata/release"

// releasePlant is a copy of that folder, and a database for it.
type releasePlant struct {
	*testing.T
	dir, url string
}

func newReleasePlant(t *testing.T, url string) releasePlant {
	p := releasePlant{t, t.TempDir(), url}
	testkit.Must(t, os.CopyFS(p.dir, os.DirFS(filepath.Join(releases, "plant"))))
	files, err := filepath.Glob(filepath.Join(p.dir, "inbox", "*"))
	testkit.Must(t, err)
	for i, file := range files {
		testkit.Must(t, os.Chtimes(file, time.Time{}, time.Date(2023, 1, 1+i, 0, 0, 0, 0, time.UTC)))
	}
	return p
}

func (p releasePlant) delaytime(status int, args ...string) string {
	p.Helper()
	cmd := exec.Command("delaytime", args...)
	cmd.Dir, cmd.Env = p.dir, append(os.Environ(), "DELAYTIME_DATABASE_URL="+p.url)
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != status {
		p.Fatalf("%v: %v, want status %d\n%s", args, err, status, out)
	}
	return string(out)
}

// TestReleasedDatabases upgrades the database of each release. To add this
// one's, with the pg_dump of the oldest Postgres that is supported:
//
//	DUMP_RELEASE=0.1.0 go test ./cmd/delaytime -run ReleasedDatabases
func TestReleasedDatabases(t *testing.T) {
	t.Parallel()
	if name := os.Getenv("DUMP_RELEASE"); name != "" {
		dumpRelease(t, filepath.Join(releases, name+".sql"))
	}
	dumps, err := filepath.Glob(filepath.Join(releases, "*.sql"))
	if len(dumps) == 0 {
		t.Fatal("there is no dump: ", err)
	}
	fresh := testdb.Open(t) // it also makes the role that a dump grants to
	for _, dump := range dumps {
		t.Run(filepath.Base(dump), func(t *testing.T) {
			p := newReleasePlant(t, testdb.EmptyURL(t))
			db := testdb.Connect(t, p.url)
			text, err := os.ReadFile(dump)
			testkit.Must(t, err)
			_, err = db.Pool().Exec(t.Context(), string(text))
			testkit.Must(t, err)
			db.Pool().Reset() // a dump changes its session's settings

			before := viewsOf(t, db)
			testkit.Must(t, db.Migrate(t.Context()))
			if diff := cmp.Diff(schemaOf(t, fresh), schemaOf(t, db)); diff != "" {
				t.Fatalf("a released migration has been edited: add one instead (-new +upgraded):\n%s", diff)
			}
			for _, view := range before {
				if diff := cmp.Diff(view.rows, rowsOf(t, db, view.name, view.columns)); diff != "" {
					t.Errorf("the upgrade changed %s (-before +after):\n%s", view.name, diff)
				}
			}
			if a, err := db.Analysis(t.Context(), "simulated", "P-001", ""); err != nil || a.Basis == nil || len(a.Curve) == 0 {
				t.Errorf("the stored analysis cannot be read: %v", err)
			}
			p.expectRecordsToBeRecognised(db)
		})
	}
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

type viewRows struct {
	name, columns string
	rows          []json.RawMessage
}

func viewsOf(t *testing.T, db *store.Store) (views []viewRows) {
	for _, line := range testdb.Column[string](t, db, `
		SELECT table_name || ' ' || string_agg(quote_ident(column_name), ',') FROM information_schema.columns
		WHERE table_schema = 'delaytime' GROUP BY table_name`) {
		name, columns, _ := strings.Cut(line, " ")
		views = append(views, viewRows{name, columns, rowsOf(t, db, name, columns)})
	}
	return views
}

func rowsOf(t *testing.T, db *store.Store, view, columns string) []json.RawMessage {
	return testdb.Column[json.RawMessage](t, db, `SELECT to_jsonb(v) FROM (SELECT `+columns+` FROM delaytime.`+view+`) v ORDER BY 1`)
}

// schemaOf lists the columns, indexes and read rights of our own schemas.
func schemaOf(t *testing.T, db *store.Store) []string {
	return testdb.Column[string](t, db, `
		SELECT concat_ws(' ', table_schema, table_name, column_name, udt_name, is_nullable, column_default, collation_name)
		FROM information_schema.columns WHERE table_schema IN ('delaytime', 'delaytime_data')
		UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = 'delaytime_data'
		UNION ALL SELECT 'analysts read ' || table_name FROM information_schema.table_privileges WHERE grantee = 'delaytime_reader'
		ORDER BY 1`)
}

func dumpRelease(t *testing.T, path string) {
	p := newReleasePlant(t, testdb.URL(t))
	p.delaytime(exitRejected, "run", "--as-of", "2021-12-31")
	p.delaytime(exitDone, "run")
	dump, err := exec.Command(filepath.Join(testdb.Programs(t), "pg_dump"), "--no-owner", "--rows-per-insert=100", p.url).Output()
	testkit.Must(t, err)
	// Without psql's own commands, any client can restore it.
	noise := regexp.MustCompile(`^(--|\\(un)?restrict |\n)`)
	lines := slices.DeleteFunc(slices.Collect(strings.Lines(string(dump))), noise.MatchString)
	testkit.Must(t, os.WriteFile(path, []byte(strings.ReplaceAll(strings.Join(lines, ""), p.dir, "/plant")), 0o644))
}

func TestTheManualsViewsAndQueries(t *testing.T) {
	t.Parallel()
	p := newReleasePlant(t, testdb.URL(t))
	p.delaytime(exitRejected, "run")
	page, err := os.ReadFile("../../docs/tables.md")
	testkit.Must(t, err)
	for _, view := range viewsOf(t, testdb.Connect(t, p.url)) {
		if !strings.Contains(string(page), "`"+view.name+"`") {
			t.Errorf("the view %s is not described", view.name)
		}
	}
	for _, query := range regexp.MustCompile("(?s)```sql\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		if out := p.delaytime(exitDone, "sql", "--format=json", query[1]); !strings.Contains(out, "{") {
			t.Errorf("no row comes of %s", query[1])
		}
	}
}
