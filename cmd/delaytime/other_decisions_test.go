package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/delaytime/delaytime/internal/testdb"
)

// These are the rows that docs/other-decisions.md shows.
func TestOtherDecisionsExampleFillsItsViews(t *testing.T) {
	t.Parallel()
	env := append(os.Environ(), "DELAYTIME_DATABASE_URL="+testdb.URL(t), "DELAYTIME_RUNS_SETTLE=0s")
	for _, step := range []struct{ command, query, want string }{
		{"run", "", "L-1"},
		{"sql", "select string_agg(unit, ' ' order by position) from search_orders", "motor belt gearbox"},
		{"sql", "select string_agg(action, ' ' order by failure_type) from repair_policies", "repair replace repair"},
		{"sql", "select position || ' ' || due from inspection_schedule where asset = 'G-002' and task = 'retire'", "6 2025-06-19"},
	} {
		cmd := exec.CommandContext(t.Context(), "delaytime", step.command, "--config", "../../examples/other-decisions/delaytime.yaml")
		if cmd.Env = env; step.query != "" {
			cmd.Args = append(cmd.Args, step.query)
		}
		if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), step.want) {
			t.Fatalf("%v: %v, want %q in:\n%s", cmd.Args, err, step.want, out)
		}
	}
}
