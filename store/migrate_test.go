package store_test

import (
	"crypto/rand"
	"errors"
	"net/url"
	"strings"
	"sync"
	"testing"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/store"
)

func TestManyMayMigrateAtOnce(t *testing.T) {
	t.Parallel()
	address := testdb.EmptyURL(t)
	var processes sync.WaitGroup
	for range 3 {
		s := testdb.Connect(t, address)
		processes.Go(func() {
			if err := s.Migrate(t.Context()); err != nil {
				t.Error(err)
			}
		})
	}
	processes.Wait()
	testkit.Same(t, "times applied", testdb.Column[int](t, testdb.Connect(t, address), `SELECT DISTINCT count(*) FROM delaytime_data.migrations GROUP BY version_id`), []int{1})
}

func TestALaterReleasesDatabaseIsRefused(t *testing.T) {
	d := newDesk(t)
	d.exec(`INSERT INTO delaytime_data.migrations (version_id, is_applied) VALUES (9999, true)`)
	if err := d.s.Migrate(t.Context()); err == nil || !strings.Contains(err.Error(), "upgrade delaytime") {
		t.Errorf("got %v", err)
	}
}

func TestAnAnalystReadsTheViewsAndNoMore(t *testing.T) {
	d := newDesk(t)
	d.publish("P-1")
	name := "analyst_" + strings.ToLower(rand.Text())
	d.exec(`CREATE ROLE ` + name + ` LOGIN PASSWORD 'secret' IN ROLE delaytime_reader`)
	defer d.exec(`DROP ROLE ` + name)
	address, err := url.Parse(d.s.Pool().Config().ConnString())
	testkit.Must(t, err)
	address.User = url.UserPassword(name, "secret")
	analyst := testdb.Connect(t, address.String())
	defer analyst.Close()

	for _, view := range testdb.Column[string](t, d.s, `SELECT viewname FROM pg_views WHERE schemaname = 'delaytime'`) {
		_, err := analyst.Pool().Exec(t.Context(), `SELECT * FROM delaytime.`+view)
		testkit.Must(t, err)
	}
	testkit.Same(t, "advice", testdb.Column[string](t, analyst, advisedAssets), []string{"P-1"})
	for _, statement := range []string{`DELETE FROM delaytime.runs`, `SELECT * FROM delaytime_data.runs`, `SELECT * FROM delaytime_queue.river_job`} {
		if _, err := analyst.Pool().Exec(t.Context(), statement); err == nil || !strings.Contains(err.Error(), "permission denied") {
			t.Errorf("%s: got %v", statement, err)
		}
	}
	if err := analyst.Migrate(t.Context()); !errors.Is(err, store.ErrReadOnly) {
		t.Errorf("migrating: got %v", err)
	}
}
