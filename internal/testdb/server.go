//go:build unix

package testdb

import (
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/internal/testkit"
)

// Superuser is the name of a [Server]'s first account, and its password too.
const Superuser = "postgres"

// Server is a Postgres of one test's own, set up as a company's would be, for
// tests that need a superuser or roles with fixed names. It may also be a pooler
// in front of one. It listens on a socket in a folder of its own.
type Server struct {
	t   testing.TB
	dir string
}

// ServerPrograms is the folder of a [Server]'s programs: that which POSTGRES_BIN
// names, to try another version, or else [Programs].
func ServerPrograms(t testing.TB) string {
	if bin := os.Getenv("POSTGRES_BIN"); bin != "" {
		return bin
	}
	return Programs(t)
}

// Tool finds a program that a test cannot do without, first among [Programs]. If
// there is none the test is skipped, unless CI is set.
func Tool(t testing.TB, name string) string {
	t.Helper()
	for _, place := range []string{filepath.Join(Programs(t), name), name, "/usr/sbin/" + name} {
		if path, err := exec.LookPath(place); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed: run scripts/test", name)
	}
	t.Skipf("%s is not installed", name)
	return ""
}

// NewServer starts a server that ends with the test.
func NewServer(t testing.TB) *Server {
	t.Helper()
	s, bin := newServer(t), ServerPrograms(t)
	data := filepath.Join(s.dir, "data")
	out, err := s.command(filepath.Join(bin, "initdb"), "--pgdata", data, "--username", Superuser, "--pwfile", s.write("password", Superuser),
		"--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", "--no-sync").CombinedOutput()
	if err != nil {
		t.Fatalf("initdb: %v\n%s", err, out)
	}
	s.start(filepath.Join(bin, "postgres"), "-D", data, "-k", s.dir, "-c", "listen_addresses=", "-c", "fsync=off", "-c", "wal_level=logical")
	s.await(func() error {
		conn, err := pgx.Connect(t.Context(), s.URL(Superuser, Superuser, "postgres"))
		if err != nil {
			return err
		}
		return conn.Close(t.Context())
	})
	return s
}

// Pooler starts PgBouncer in front of the server, for one account, with further
// lines for its settings.
func (s *Server) Pooler(t testing.TB, user, password, settings string) *Server {
	t.Helper()
	program, p := Tool(t, "pgbouncer"), newServer(t)
	p.start(program, p.write("pgbouncer.ini", fmt.Sprintf(
		"[databases]\n* = host=%s port=5432\n[pgbouncer]\nlisten_port = 5432\nunix_socket_dir = %s\nauth_type = scram-sha-256\nauth_file = %s\n%s\n",
		s.dir, p.dir, p.write("users", strconv.Quote(user)+" "+strconv.Quote(password)+"\n"), settings)))
	p.await(func() error {
		conn, err := net.Dial("unix", filepath.Join(p.dir, ".s.PGSQL.5432"))
		if err != nil {
			return err
		}
		return conn.Close()
	})
	return p
}

// URL returns the address of a database, for an account.
func (s *Server) URL(user, password, database string) string {
	address := url.URL{
		Scheme: "postgres", User: url.UserPassword(user, password), Path: "/" + database,
		RawQuery: url.Values{"host": {s.dir}, "port": {"5432"}}.Encode(),
	}
	return address.String()
}

// Dir is a folder that the server may write to.
func (s *Server) Dir() string { return s.dir }

func newServer(t testing.TB) *Server {
	s := &Server{t, Dir(t)}
	if account := s.account(); account != nil {
		testkit.Must(t, os.Chown(s.dir, int(account.Uid), int(account.Gid)))
	}
	return s
}

// account is whom to run as under root, which both programs refuse.
func (*Server) account() *syscall.Credential {
	const nobody = 65534
	if os.Geteuid() != 0 {
		return nil
	}
	return &syscall.Credential{Uid: nobody, Gid: nobody}
}

func (s *Server) write(name, text string) (path string) {
	path = filepath.Join(s.dir, name)
	testkit.Must(s.t, os.WriteFile(path, []byte(text), 0o644))
	testkit.Must(s.t, os.Chmod(path, 0o644)) // whatever the umask
	return path
}

func (s *Server) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = s.dir
	cmd.Env = []string{"LC_ALL=C"}
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: s.account()}
	return cmd
}

func (s *Server) start(program string, args ...string) {
	log, err := os.Create(filepath.Join(s.dir, "log"))
	testkit.Must(s.t, err)
	defer log.Close()
	cmd := s.command(program, args...)
	cmd.Stdout, cmd.Stderr = log, log
	testkit.Must(s.t, cmd.Start())
	s.t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGQUIT) // to both, this means at once
		_ = cmd.Wait()
	})
}

func (s *Server) await(ready func() error) {
	s.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		err := ready()
		if err == nil {
			return
		}
		if time.Now().After(deadline) {
			log, _ := os.ReadFile(filepath.Join(s.dir, "log"))
			s.t.Fatalf("it has not started: %v\n%s", err, log)
		}
	}
}
