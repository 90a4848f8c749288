package postgres_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/delaytime/delaytime/internal/postgres"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
)

func connect(t *testing.T, url string) *pgxpool.Pool {
	t.Helper()
	pool, err := postgres.Connect(t.Context(), url)
	testkit.Must(t, err)
	t.Cleanup(pool.Close)
	return pool
}

func column(t *testing.T, pool *pgxpool.Pool, query string) []string {
	t.Helper()
	rows, _ := pool.Query(t.Context(), query)
	values, err := pgx.CollectRows(rows, pgx.RowTo[string])
	testkit.Must(t, err)
	return values
}

func wantError(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want one with %q", err, words)
	}
}

func TestSessionsIgnoreTheDatabasesDefaults(t *testing.T) {
	url := testdb.EmptyURL(t)
	for _, setting := range []string{"timezone = 'Asia/Tokyo'", "datestyle = 'German'", "statement_timeout = '1min'", "extra_float_digits = -3"} {
		testdb.Exec(t, url, `DO $$ BEGIN EXECUTE format('ALTER DATABASE %I SET `+strings.ReplaceAll(setting, "'", "''")+`', current_database()); END $$`)
	}
	got := column(t, connect(t, url), `SELECT unnest(ARRAY['2024-03-01 00:00Z'::timestamptz::text, (1 / 3::float8)::text, current_setting('statement_timeout')])`)
	if want := []string{"2024-03-01 00:00:00+00", "0.3333333333333333", "0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAMalformedAddressDoesNotShowItsPassword(t *testing.T) {
	_, err := postgres.Connect(t.Context(), "postgres://ana:top%secret@[/plant")
	if err == nil || strings.Contains(err.Error(), "secret") {
		t.Errorf("got the error %v", err)
	}
}

func TestOfSeveralProcessesOneUpgrades(t *testing.T) {
	pool := connect(t, testdb.EmptyURL(t))
	wantError(t, postgres.CheckVersion(t.Context(), pool), "never written")
	testkit.Must(t, pgx.BeginFunc(t.Context(), pool, func(tx pgx.Tx) error { return postgres.UpgradeTo(t.Context(), tx, 3) }))

	refusal := errors.New("no room for a backup")
	if err := postgres.MigrateAfter(t.Context(), pool, func() error { return refusal }); !errors.Is(err, refusal) {
		t.Errorf("a refusal gave %v", err)
	}
	wantError(t, postgres.CheckVersion(t.Context(), pool), "earlier release (schema 3")

	var upgrades atomic.Int32
	var processes sync.WaitGroup
	for range 3 {
		processes.Go(func() {
			if err := postgres.MigrateAfter(t.Context(), pool, func() error { upgrades.Add(1); return nil }); err != nil {
				t.Error(err)
			}
		})
	}
	processes.Wait()
	if err := postgres.CheckVersion(t.Context(), pool); err != nil || upgrades.Load() != 1 {
		t.Errorf("%d upgrades left %v", upgrades.Load(), err)
	}

	_, err := pool.Exec(t.Context(), `INSERT INTO delaytime_data.migrations (version_id, is_applied) VALUES ($1, true)`, postgres.LatestVersion()+1)
	testkit.Must(t, err)
	wantError(t, postgres.Migrate(t.Context(), pool), "later release")
}

func TestABackupComesBackWholeOrNotAtAll(t *testing.T) {
	from := connect(t, testdb.URL(t))
	// The first would end a table if it were not escaped, and the second is longer than the reader's buffer.
	notes := []string{"\\.\n\\.\t\\N", strings.Repeat("é", 1<<20)}
	_, err := from.Exec(t.Context(), `INSERT INTO delaytime_data.runs (trigger, status, error) SELECT 'command', 'failed', unnest($1::text[])`, notes)
	testkit.Must(t, err)
	var file bytes.Buffer
	_, err = postgres.Backup(t.Context(), from, "1.2.3", &file)
	testkit.Must(t, err)

	to := connect(t, testdb.EmptyURL(t))
	restore := func(content []byte) error {
		archive, err := postgres.OpenArchive(bytes.NewReader(content))
		if err == nil {
			_, err = postgres.Restore(t.Context(), to, archive)
		}
		return err
	}
	wantError(t, restore([]byte("-- PostgreSQL database dump")), "pg_restore")
	wantError(t, restore(file.Bytes()[:file.Len()-3]), "cut short")
	wantError(t, postgres.CheckVersion(t.Context(), to), "never written")

	testkit.Must(t, restore(file.Bytes()))
	if got := column(t, to, `SELECT error FROM delaytime_data.runs ORDER BY id`); !slices.Equal(got, notes) {
		t.Errorf("%d notes came back, and not as they were", len(got))
	}
	if got := column(t, to, `INSERT INTO delaytime_data.runs (trigger) VALUES ('api') RETURNING id::text`); got[0] != "3" {
		t.Errorf("the next run is number %s", got[0])
	}
	wantError(t, restore(file.Bytes()), "already holds data")
}

func TestAUsersStatementMustReturnRows(t *testing.T) {
	pool := connect(t, testdb.URL(t))
	for statement, allowed := range map[string]bool{
		"SELECT * FROM recommendations": true,
		"COPY (SELECT 1) TO STDOUT":     false,
		"DO $$ BEGIN END $$":            false,
		"SELECT 1; SELECT 2":            false,
	} {
		err := pgx.BeginTxFunc(t.Context(), pool, pgx.TxOptions{AccessMode: pgx.ReadOnly}, func(tx pgx.Tx) error {
			return postgres.Confine(t.Context(), tx, statement)
		})
		if (err == nil) != allowed {
			t.Errorf("%s gave %v", statement, err)
		}
	}
}

func TestJSONHasNoEscapeBeyondASCII(t *testing.T) {
	got, err := postgres.MarshalJSON("a\u2028b\xff" + `\u2028`)
	if want := "\"a\u2028b\ufffd\\\\u2028\""; err != nil || string(got) != want {
		t.Errorf("got %s and %v, want %s", got, err, want)
	}
}
