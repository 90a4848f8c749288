package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/delaytime/delaytime/internal/testdb"
)

// TestMain puts this program on the PATH as delaytime, so that tests run it as
// a real process.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"delaytime": main}) }

// TestScripts runs testdata/script. Beside testscript's own commands there are:
//
//	database             use a fresh database from here on
//	exits N PROGRAM ...  run a program, which must end with status N
//	age FILE DURATION    make a file look as if it was written so long ago
func TestScripts(t *testing.T) {
	t.Parallel()
	type testKey struct{}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: os.Getenv("UPDATE_SCRIPTS") != "",
		Setup: func(env *testscript.Env) error {
			env.Values[testKey{}] = env.T()
			env.Setenv("DELAYTIME_RUNS_SETTLE", "0s")
			// A script that forgets "database" fails, and leaves no cluster behind.
			env.Setenv("DELAYTIME_DATA_DIR", os.DevNull)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"database": func(ts *testscript.TestScript, _ bool, _ []string) {
				ts.Setenv("DELAYTIME_DATABASE_URL", testdb.URL(ts.Value(testKey{}).(testing.TB)))
			},
			"exits": scriptExits,
			"age":   scriptAge,
		},
	})
}

func scriptExits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits N PROGRAM [ARG...]")
	}
	status, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

func scriptAge(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: age FILE DURATION")
	}
	age, err := time.ParseDuration(args[1])
	ts.Check(err)
	ts.Check(os.Chtimes(ts.MkAbs(args[0]), time.Time{}, time.Now().Add(-age)))
}
