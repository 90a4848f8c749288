//go:build unix

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/delaytime/delaytime/internal/localdb"
	"github.com/delaytime/delaytime/internal/postgres"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
)

// unitSetting returns a value from the service's systemd unit.
func unitSetting(t *testing.T, key string) string {
	unit, err := os.ReadFile(filepath.Join(repository, "packaging", "debian", "delaytime.service"))
	testkit.Must(t, err)
	found := regexp.MustCompile(`(?m)^` + key + `=(.*)$`).FindSubmatch(unit)
	if found == nil {
		t.Fatalf("the unit has no %s", key)
	}
	return string(found[1])
}

func TestTheUnitTellsACrashFromWrongSettings(t *testing.T) {
	t.Parallel()
	c := newCompany(t, testdb.URL(t))
	c.env = append(c.env, "DELAYTIME_SCHEDULE=off", unitSetting(t, "Environment"))
	final := unitSetting(t, "RestartPreventExitStatus")

	crashed := c.serve("crashed")
	crashed.awaitLog("server started")
	testkit.Must(t, crashed.Process.Signal(syscall.SIGABRT)) // Go ends on it as it does on a panic
	if err := crashed.Wait(); err == nil || strconv.Itoa(crashed.ProcessState.ExitCode()) == final {
		t.Errorf("a crash ends with %v, after which the unit does not restart", crashed.ProcessState)
	}

	c.env = append(c.env, "DELAYTIME_TIMEZONE=Mars/Olympus")
	wrong := c.serve("wrong")
	if err := wrong.Wait(); strconv.Itoa(wrong.ProcessState.ExitCode()) != final {
		t.Errorf("wrong settings end with %v, after which the unit restarts", err)
	}
}

func TestRootLeavesTheServiceAbleToStart(t *testing.T) {
	t.Parallel()
	if os.Geteuid() != 0 {
		t.Skip("this is not root")
	}
	// This is daemon, which every system has and root would not choose by itself.
	const service = 1
	bin, dir := testdb.Programs(t), testdb.Dir(t)
	home, program := filepath.Join(dir, "home"), filepath.Join(dir, "delaytime")
	data := filepath.Join(home, "not", "yet")
	self, err := os.Executable()
	testkit.Must(t, err)
	testkit.Must(t, exec.Command("cp", self, program).Run())
	testkit.Must(t, os.Mkdir(home, 0o700))
	testkit.Must(t, os.Chown(home, service, service))
	backup, err := filepath.Abs(filepath.Join(releases, "0.2.0.backup"))
	testkit.Must(t, err)

	says := func(user uint32, want string, args ...string) {
		t.Helper()
		cmd := exec.Command(program, args...)
		cmd.Dir, cmd.SysProcAttr = dir, &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: user, Gid: user}}
		cmd.Env = []string{"DELAYTIME_DATA_DIR=" + data, "DELAYTIME_POSTGRES_BIN=" + bin}
		if out, err := cmd.CombinedOutput(); !strings.Contains(string(out), want) {
			t.Fatalf("%v as %d: %v, and no %q in:\n%s", args, user, err, want, out)
		}
	}
	asRoot := func(want string, args ...string) {
		t.Helper()
		says(0, want, args...)
		testkit.Must(t, filepath.Walk(home, func(path string, info fs.FileInfo, err error) error {
			if err == nil && info.Sys().(*syscall.Stat_t).Uid != service {
				t.Errorf("after %v, %s is not the service's", args, path)
			}
			return err
		}))
	}
	const query = "SELECT asset FROM recommendations"

	good := bin
	bin = dir
	asRoot("postgres_bin", "sql", query) // one that fails half way
	bin = good
	asRoot("Restored", "restore", backup)
	says(service, "P-001", "sql", query)

	// Release 0.2.0 left these to root.
	for _, name := range []string{"start.lock", "users.lock", "postgres", "postgres/password", "postgres/postgres.log"} {
		testkit.Must(t, os.Chown(filepath.Join(data, name), 0, 0))
	}
	says(service, "sudo chown -R 1:1", "sql", query)
	asRoot("P-001", "sql", query)
}

func TestAnEmbeddedDatabaseIsBackedUpBeforeItsUpgrade(t *testing.T) {
	t.Parallel()
	dir := testdb.Dir(t)
	url := testdb.Start(t, localdb.Options{Dir: dir, Settings: []string{"fsync=off"}}).URL()
	testdb.Exec(t, url, `CREATE ROLE delaytime_reader`)
	loadDump(t, url, filepath.Join(releases, "0.1.0.sql"))
	before := tablesOf(t, testdb.Connect(t, url))
	p := newReleasePlant(t, "")
	p.env = []string{"DELAYTIME_DATA_DIR=" + dir}

	out := p.delaytime(exitDone, "sql", "SELECT 1")
	p.delaytime(exitDone, "sql", "SELECT 1")
	backups, err := filepath.Glob(filepath.Join(dir, "postgres", "*.backup"))
	if err != nil || len(backups) != 1 || !strings.Contains(out, "backed up to "+backups[0]) {
		t.Fatalf("the backups are %q (%v), and it said:\n%s", backups, err, out)
	}
	file, err := os.Open(backups[0])
	testkit.Must(t, err)
	defer file.Close()
	archive, err := postgres.OpenArchive(file)
	testkit.Must(t, err)
	if archive.Schema >= postgres.LatestVersion() {
		t.Error("the backup was made after the upgrade")
	}
	restored := p.as(testdb.URL(t))
	restored.delaytime(exitDone, "restore", backups[0])
	expectSameRows(t, before, testdb.Connect(t, restored.url))
}

func TestTheManualsBackupKeepsTheLastGoodOne(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	last := filepath.Join(dir, "delaytime.backup")
	testkit.Must(t, os.WriteFile(last, []byte("good"), 0o600))
	line := regexp.MustCompile(`.*delaytime backup.*`).FindString(steps(t, "docker compose exec -T server delaytime backup"))
	cmd := exec.Command("sh", "-c", "docker() { return 1; }\n"+line)
	cmd.Dir = dir
	if cmd.Run() == nil {
		t.Error("the failure goes unnoticed")
	}
	kept, err := os.ReadFile(last)
	testkit.Must(t, err)
	testkit.Same(t, "the last backup", string(kept), "good")
}
