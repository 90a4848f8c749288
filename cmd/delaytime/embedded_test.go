//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
)

// Under root the other tests cover root, and this one becomes an ordinary user.
func TestAnOrdinaryUserNeedsNoSetUp(t *testing.T) {
	t.Parallel()
	const nobody = 65534
	// Whichever Postgres the other tests have found, or fetched.
	bin := testdb.Programs(t)
	home := testdb.Dir(t)
	self, err := os.Executable()
	testkit.Must(t, err)
	// Were this process to write the copy, another test's fork could keep it busy.
	testkit.Must(t, exec.Command("cp", self, filepath.Join(home, "delaytime")).Run())
	fleet{plants: 1, assets: 1, rows: 100}.write(t, filepath.Join(home, "orders.csv"))

	var user *syscall.Credential
	if os.Geteuid() == 0 {
		user = &syscall.Credential{Uid: nobody, Gid: nobody}
		testkit.Must(t, os.Chown(home, nobody, nobody))
	}
	says := func(want string, args ...string) {
		t.Helper()
		cmd := exec.Command(filepath.Join(home, "delaytime"), args...)
		cmd.Dir, cmd.SysProcAttr = home, &syscall.SysProcAttr{Credential: user}
		cmd.Env = []string{"HOME=" + home, "XDG_DATA_HOME=" + home + "/data", "DELAYTIME_POSTGRES_BIN=" + bin, "PGPORT=1", "PGUSER=other"}
		if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), want) {
			t.Fatalf("%v: %v, and no %q in:\n%s", args, err, want, out)
		}
	}
	says("has no records", "sql", "select 1")
	says("100 new", "run", "orders.csv")
	says("A-00000", "sql", "select asset from recommendations")
	for file, want := range map[string]int{"PG_VERSION": 1, "postmaster.pid": 0} {
		if found, _ := filepath.Glob(filepath.Join(home, "data", "delaytime", "*", "postgres", "data", file)); len(found) != want {
			t.Errorf("%s: found %v", file, found)
		}
	}
}
