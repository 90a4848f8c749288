//go:build unix

package localdb

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

const (
	role     = "delaytime"
	database = "delaytime"
	port     = "5432" // only names the socket
)

// cluster is the folder "postgres" in Options.Dir. Under root that may be a
// link, to where the account that Postgres runs as can reach.
type cluster struct {
	Options
	home      string
	account   *account
	socketDir string
}

func (c *cluster) data() string         { return filepath.Join(c.home, "data") }
func (c *cluster) logFile() string      { return filepath.Join(c.home, "postgres.log") }
func (c *cluster) passwordFile() string { return filepath.Join(c.home, "password") }

// major returns the version of Postgres that wrote the data.
func (c *cluster) major() (int, error) {
	text, err := os.ReadFile(filepath.Join(c.data(), "PG_VERSION"))
	if err != nil {
		return 0, fmt.Errorf("%w: restore the folder from a backup, or set another data_dir", err)
	}
	return strconv.Atoi(strings.TrimSpace(string(text)))
}

// findCluster returns the cluster in o.Dir, which it creates if there is none.
func findCluster(ctx context.Context, o Options) (_ *cluster, err error) {
	c := &cluster{Options: o, home: filepath.Join(o.Dir, "postgres")}
	if target, err := os.Readlink(c.home); err == nil {
		if c.home, err = filepath.EvalSymlinks(c.home); err != nil {
			return nil, fmt.Errorf("its folder %s is gone: restore it, or set another data_dir", target)
		}
	}
	if c.account, err = accountFor(o.Dir); err != nil {
		return nil, err
	}
	if err := c.handOver(); err != nil {
		return nil, err
	}
	_, err = os.Stat(c.data())
	if errors.Is(err, fs.ErrNotExist) {
		err = c.create(ctx)
	}
	if err != nil {
		return nil, err
	}
	if c.account != nil && ownerOf(c.data()) == nil {
		return nil, fmt.Errorf("%s belongs to root, which Postgres refuses: run \"chown -R %d:%d '%[1]s'\"", c.data(), c.account.uid, c.account.gid)
	}
	return c, nil
}

// handOver leaves nothing to root that the account needs to run the cluster by itself.
// It follows each step that makes a file, since a command may be killed at any time.
func (c *cluster) handOver() error {
	return c.account.handOver(c.Dir, turnLock, usersLock, "postgres", "postgres/password", "postgres/postgres.log")
}

// create builds the data folder under another name, so that it is never seen
// half made.
func (c *cluster) create(ctx context.Context) error {
	bin, err := c.programs(ctx, 0)
	if err != nil {
		return err
	}
	if err := errors.Join(c.makeHome(ctx), c.handOver()); err != nil {
		return err
	}
	draft, err := os.MkdirTemp(c.home, "draft-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(draft)
	password := rand.Text()
	if err := errors.Join(c.account.give(draft), writeSynced(c.passwordFile(), password), c.handOver()); err != nil {
		return err
	}

	args := []string{"--pgdata", draft, "--username=postgres", "--auth=reject", "--encoding=UTF8", "--locale=C"}
	if strings.Contains(strings.Join(c.Settings, " "), "fsync=off") {
		args = append(args, "--no-sync")
	}
	if out, err := c.account.command(ctx, filepath.Join(bin, "initdb"), args...).CombinedOutput(); err != nil {
		return fmt.Errorf("initdb failed (%w): %s", err, out)
	}
	// We are no superuser, so that no query can reach files or run programs.
	setUp := c.account.command(ctx, filepath.Join(bin, "postgres"), "--single", "-D", draft, "-c", "exit_on_error=on", "-c", "log_min_error_statement=panic", "postgres")
	setUp.Stdin = strings.NewReader(fmt.Sprintf("CREATE ROLE %s LOGIN CREATEDB CREATEROLE PASSWORD '%s'\nCREATE DATABASE %s OWNER %[1]s\n", role, password, database))
	if out, err := setUp.CombinedOutput(); err != nil {
		return fmt.Errorf("setting it up failed (%w): %s", err, out)
	}
	if err := writeSynced(filepath.Join(draft, "pg_hba.conf"), "local all all scram-sha-256\n"); err != nil {
		return err
	}
	return os.Rename(draft, c.data())
}

func (c *cluster) makeHome(ctx context.Context) error {
	if _, err := os.Stat(c.home); err == nil || c.account.reaches(ctx, c.Dir) {
		return makeDir(c.home)
	}
	err := makeDir(rootHome)
	var home string
	if err == nil {
		home, err = os.MkdirTemp(rootHome, "postgres-")
	}
	if err != nil {
		return fmt.Errorf("it cannot run as root, and no other account can enter %s (%w): set data_dir to a folder that others can reach", c.Dir, err)
	}
	if err := errors.Join(os.Chmod(home, 0o711), os.Symlink(home, c.home)); err != nil {
		return err
	}
	c.notify("Postgres cannot run as root, so its files are in %s, linked from %s.", home, c.home)
	c.home = home
	return nil
}

func writeSynced(path, text string) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC|syscall.O_NOFOLLOW, 0o600)
	if err != nil {
		return err
	}
	_, err = f.WriteString(text)
	return errors.Join(err, f.Sync(), f.Close())
}
