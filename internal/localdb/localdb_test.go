//go:build unix

package localdb

import (
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/internal/testkit"
)

func mustSay(t *testing.T, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, which does not say %q", err, phrase)
		}
	}
}

// publicDir is a temporary folder that other accounts can enter.
func publicDir(t *testing.T) string {
	dir, err := os.MkdirTemp("", "delaytime-test-")
	testkit.Must(t, errors.Join(err, os.Chmod(dir, 0o755)))
	t.Cleanup(func() { testkit.Must(t, os.RemoveAll(dir)) })
	return dir
}

func options(dir string) Options { return Options{Dir: dir, Settings: []string{"fsync=off"}} }

// join opens the cluster until the test ends, if the test does not close it first.
func join(t *testing.T, dir string) *Server {
	t.Helper()
	s, err := Open(t.Context(), options(dir))
	if err != nil && os.Getenv("CI") == "" && strings.Contains(err.Error(), otherWays) {
		t.Skip(err)
	}
	testkit.Must(t, err)
	t.Cleanup(func() { testkit.Must(t, s.Close()) })
	return s
}

// ask returns the last value that the statements give.
func ask(t *testing.T, url, statements string) (string, error) {
	conn, err := pgx.Connect(t.Context(), url)
	if err != nil {
		return "", err
	}
	defer conn.Close(t.Context())
	results, err := conn.PgConn().Exec(t.Context(), statements).ReadAll()
	if err != nil {
		return "", err
	}
	return string(results[len(results)-1].Rows[0][0]), nil
}

func expect(t *testing.T, s *Server, statements, want string) {
	t.Helper()
	if got, err := ask(t, s.URL(), statements); got != want {
		t.Fatalf("%s: got %q and %v, want %q", statements, got, err, want)
	}
}

const keep, kept = `CREATE TABLE kept AS SELECT 42 AS n; TABLE kept`, `TABLE kept`

func TestACluster(t *testing.T) {
	t.Parallel()
	// Too long for a socket, and with what shells and settings split at.
	dir := filepath.Join(publicDir(t), `Bob's plant, "north"`, strings.Repeat("é", 50))
	first := join(t, dir)
	expect(t, first, keep, "42")

	t.Run("is private", func(t *testing.T) {
		expect(t, first, `SELECT current_setting('listen_addresses') || current_setting('is_superuser')`, "off")
		address, err := url.Parse(first.URL())
		testkit.Must(t, err)
		for _, user := range []string{role, "postgres"} {
			address.User = url.UserPassword(user, "wrong")
			_, err := ask(t, address.String(), `SELECT 1`)
			mustSay(t, err, "authentication failed")
		}
	})

	t.Run("runs until its last user leaves, and keeps its data", func(t *testing.T) {
		second := join(t, dir)
		testkit.Must(t, first.Close())
		expect(t, second, kept, "42")
		testkit.Must(t, second.Close())
		if pid, _ := second.cluster.state(); pid != 0 {
			t.Error("it still runs")
		}
	})

	t.Run("is never stopped under one who is arriving", func(t *testing.T) {
		var commands sync.WaitGroup
		for i := range 4 {
			commands.Go(func() {
				time.Sleep(time.Duration(i) * 70 * time.Millisecond)
				s, err := Open(t.Context(), options(dir))
				if err == nil {
					_, err = ask(t, s.URL(), kept)
					err = errors.Join(err, s.Close())
				}
				if err != nil {
					t.Error(err)
				}
			})
		}
		commands.Wait()
	})

	t.Run("comes back when it is killed", func(t *testing.T) {
		s := join(t, dir)
		pid, _ := s.cluster.state()
		testkit.Must(t, syscall.Kill(pid, syscall.SIGKILL))
		for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
			if now, ready := s.cluster.state(); ready && now != pid {
				break
			}
		}
		expect(t, s, kept, "42")
	})

	t.Run("waits for its own version of Postgres", func(t *testing.T) {
		file := filepath.Join(first.cluster.data(), "PG_VERSION")
		version, err := os.ReadFile(file)
		testkit.Must(t, errors.Join(err, os.WriteFile(file, []byte("99\n"), 0)))
		_, err = Open(t.Context(), options(dir))
		mustSay(t, err, "needs Postgres 99", "postgres_bin")
		testkit.Must(t, os.WriteFile(file, version, 0))
		expect(t, join(t, dir), kept, "42")
	})
}

func TestRootMayKeepItsDataInAPrivateFolder(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("this is not root")
	}
	cache, err := cacheDir()
	testkit.Must(t, err)
	replace(t, &cacheDir, func() (string, error) { return cache, nil })
	replace(t, &rootHome, publicDir(t))
	private := publicDir(t)
	testkit.Must(t, os.Chmod(private, 0o700))
	s := join(t, filepath.Join(private, "data"))
	expect(t, s, keep, "42")
	testkit.Must(t, s.Close())
	expect(t, join(t, filepath.Join(private, "data")), kept, "42")
	if info, err := os.Stat(private); err != nil || info.Mode().Perm() != 0o700 {
		t.Errorf("the folder was opened up: %v, %v", info.Mode(), err)
	}
}

// replace sets a variable for the length of a test, which must not be parallel.
func replace[T any](t *testing.T, variable *T, value T) {
	before := *variable
	*variable = value
	t.Cleanup(func() { *variable = before })
}

func TestEachSettingsFileHasItsOwnDefaultDir(t *testing.T) {
	home, plant := t.TempDir(), t.TempDir()
	t.Setenv("XDG_DATA_HOME", home)
	testkit.Must(t, os.Symlink(plant, filepath.Join(home, "link")))
	dir := func(path ...string) string {
		dir, err := DefaultDir(filepath.Join(path...))
		testkit.Must(t, err)
		return dir
	}
	if a := dir(plant, "a.yaml"); !strings.HasPrefix(a, home) || a == dir(plant, "b.yaml") || a != dir(home, "link", "a.yaml") {
		t.Errorf("got %s, %s and, by a link, %s", a, dir(plant, "b.yaml"), dir(home, "link", "a.yaml"))
	}
}

func TestRootMayUseAFolderWhoseOwnerHasNoName(t *testing.T) {
	t.Parallel()
	if os.Geteuid() != 0 {
		t.Skip("this is not root")
	}
	dir := publicDir(t)
	testkit.Must(t, os.Chown(dir, 54321, 54321))
	expect(t, join(t, filepath.Join(dir, "data")), keep, "42")
}
