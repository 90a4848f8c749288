//go:build unix

package localdb

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"os/user"
	"strconv"
	"syscall"
)

// rootHome stands in for root's own folders, which other accounts cannot enter.
var rootHome = "/var/lib/delaytime"

// account is who Postgres runs as. It is nil, meaning ourselves, unless we are
// root, which Postgres refuses to be.
type account struct{ uid, gid uint32 }

// newAccount picks the account for a new cluster.
func newAccount() (*account, error) {
	if os.Geteuid() != 0 {
		return nil, nil
	}
	for _, name := range []string{"delaytime", "postgres", "_postgres", "nobody"} {
		u, err := user.Lookup(name)
		if err != nil {
			continue
		}
		uid, badUser := strconv.ParseInt(u.Uid, 10, 64)
		gid, badGroup := strconv.ParseInt(u.Gid, 10, 64)
		if badUser == nil && badGroup == nil && uid != 0 {
			return &account{uint32(uid), uint32(gid)}, nil
		}
	}
	return nil, errors.New("it will not run as root, and there is no account for it: add one with 'useradd --system delaytime'. " + otherWays)
}

// ownerOf returns the account for the cluster that has this data folder.
func ownerOf(data os.FileInfo) *account {
	if os.Geteuid() != 0 {
		return nil
	}
	stat := data.Sys().(*syscall.Stat_t)
	return &account{stat.Uid, stat.Gid}
}

// command prepares a program to run as the account. It has a session of its
// own, so that Ctrl-C in one terminal does not stop what others share, and none
// of our environment, which may hold secrets or another server's settings.
func (a *account) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = "/"
	cmd.Env = []string{"LC_ALL=C", "TZ=UTC", "PATH=/usr/bin:/bin"}
	if path, set := os.LookupEnv("LD_LIBRARY_PATH"); set {
		cmd.Env = append(cmd.Env, "LD_LIBRARY_PATH="+path)
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if a != nil {
		cmd.SysProcAttr.Credential = &syscall.Credential{Uid: a.uid, Gid: a.gid}
	}
	return cmd
}

// reaches reports whether the account can enter a folder.
func (a *account) reaches(ctx context.Context, dir string) bool {
	return a == nil || a.command(ctx, "/bin/sh", "-c", `cd "$0"`, dir).Run() == nil
}

// give hands a file or folder to the account.
func (a *account) give(path string) error {
	if a == nil {
		return nil
	}
	return os.Lchown(path, int(a.uid), int(a.gid))
}

// makeDir creates a folder that another account can pass through, whatever the
// umask. A folder that is already in use is left as it is.
func makeDir(dir string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	info, err := os.Stat(dir)
	if err != nil || os.Geteuid() != 0 {
		return err
	}
	if entries, err := os.ReadDir(dir); err != nil || len(entries) > 0 {
		return err
	}
	return os.Chmod(dir, info.Mode()|0o011)
}
