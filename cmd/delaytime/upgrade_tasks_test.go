package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
)

func TestDecisionsFromBeforeTasksFindTheirTask(t *testing.T) {
	t.Parallel()
	testdb.Open(t) // it makes the role that the dump grants to
	p := newReleasePlant(t, testdb.EmptyURL(t))
	loadDump(t, p.url, filepath.Join(releases, "0.2.0.sql"))
	// M-008 was moved in the trial. It gets a PM number, and a weekly PM beside it that will be its main task.
	testdb.Exec(t, p.url, `
		UPDATE delaytime_data.records SET pm_number = 'PM-1' WHERE asset = 'M-008' AND type = 'inspection';
		UPDATE delaytime_data.plan_rows SET pm_number = 'PM-1' WHERE asset = 'M-008';
		UPDATE delaytime_data.details SET practice = practice::jsonb || '{"pm_number": "PM-1"}' WHERE asset = 'M-008'`)
	var weekly strings.Builder
	weekly.WriteString("id,plant,asset,class,type,time,defects_found,pm_number\n")
	for week := range 56 {
		fmt.Fprintf(&weekly, "W-%d,simulated,M-008,mixer,inspection,%s,0,PM-2\n", week, time.Date(2021, 1, 4+7*week, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))
	}
	testkit.Must(t, os.WriteFile(filepath.Join(p.dir, "inbox", "6-weekly.csv"), []byte(weekly.String()), 0o644))

	db := testdb.Connect(t, p.url)
	testkit.Must(t, db.Migrate(t.Context()))
	expect := func(query string, want ...string) {
		t.Helper()
		testkit.Same(t, query, testdb.Column[string](t, db, query), want)
	}
	const (
		held = `SELECT concat_ws('|', asset, task, pm_number, decision_id) FROM delaytime.tasks WHERE asset IN ('M-008', 'P-001') ORDER BY 1`
		made = `SELECT concat_ws('|', asset, d.task, pm_number, a.task) FROM delaytime.decisions d LEFT JOIN delaytime.trial_assets a USING (decision_id, asset)
			WHERE asset IN ('M-008', 'P-001') ORDER BY decision_id`
		standing = `SELECT count(decision_id)::text FROM delaytime.tasks`
	)
	expect(`SELECT ((SELECT count(*) FROM delaytime.tasks) = count(*))::text FROM delaytime.plan`, "true")
	expect(held, "M-008||PM-1|3", "P-001|||1")
	expect(made, "P-001||", "M-008||PM-1|PM-1")
	expect(standing, "25")
	if out := p.delaytime(exitDone, "tasks"); !strings.Contains(out, "accepted") {
		t.Errorf("before a run, the tasks are:\n%s", out)
	}

	for _, status := range []int{exitRejected, exitDone} {
		p.delaytime(status, "run")
		expect(held, "M-008|PM-1|PM-1|3", "M-008|PM-2|PM-2", "P-001|inspection||1")
		expect(made, "P-001|inspection|", "M-008|PM-1|PM-1|PM-1")
		expect(standing, "25")
	}
	expect(`SELECT count(*)::text FROM delaytime.alerts WHERE run_id > 2 AND (kind = 'first_advice' AND asset LIKE 'M-%' OR asset = 'M-008')`, "0")
	p.delaytime(exitDone, "trial", "--stop=1", "--by=planner")
	expect(`SELECT task FROM delaytime.decisions WHERE asset = 'M-008' AND decision = 'reject'`, "PM-1")
}
