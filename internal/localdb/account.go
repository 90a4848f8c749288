//go:build unix

package localdb

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"syscall"
)

// rootHome stands in for root's own folders, which other accounts cannot enter.
var rootHome = "/var/lib/delaytime"

// account is who Postgres runs as. It is nil, meaning ourselves, unless we are
// root, which Postgres refuses to be.
type account struct{ uid, gid uint32 }

// accountFor returns the account of the cluster in a folder. A new cluster is for
// whoever owns the folder, such as the service, who must be able to go on without root.
func accountFor(dir string) (*account, error) {
	if os.Geteuid() != 0 {
		return nil, nil
	}
	if owner := ownerOf(filepath.Join(dir, "postgres", "data")); owner != nil {
		return owner, nil
	}
	if owner := ownerOf(nearest(dir)); owner != nil {
		// initdb refuses an owner with no name, such as that of a container's volume.
		if _, err := user.LookupId(fmt.Sprint(owner.uid)); err == nil {
			return owner, nil
		}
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

// ownerOf returns nil for what is root's, or is not there.
func ownerOf(path string) *account {
	info, err := os.Stat(path)
	if err != nil {
		return nil
	}
	stat := info.Sys().(*syscall.Stat_t)
	if stat.Uid == 0 {
		return nil
	}
	return &account{stat.Uid, stat.Gid}
}

// nearest returns a path if it exists, or else the nearest folder above it that does.
func nearest(path string) string {
	for filepath.Dir(path) != path {
		if _, err := os.Stat(path); !errors.Is(err, os.ErrNotExist) {
			break
		}
		path = filepath.Dir(path)
	}
	return path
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

// handOver gives the account those of some files in a folder that are root's. The
// account may own the folder, so no link is followed out of it.
func (a *account) handOver(dir string, names ...string) error {
	if a == nil {
		return nil
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer root.Close()
	for _, name := range names {
		info, err := root.Lstat(name)
		if err != nil || info.Sys().(*syscall.Stat_t).Uid != 0 {
			continue
		}
		if err := root.Lchown(name, int(a.uid), int(a.gid)); err != nil {
			return err
		}
	}
	return nil
}

// withRemedy adds to a refused permission what would cure it.
func withRemedy(err error, dir string) error {
	refusal, ok := errors.AsType[*os.PathError](err)
	if !ok || !errors.Is(err, os.ErrPermission) {
		return err
	}
	owner := cmp.Or(ownerOf(filepath.Join(dir, "postgres", "data")), ownerOf(dir))
	if owner != nil && int(owner.uid) == os.Geteuid() && ownerOf(refusal.Path) == nil {
		return fmt.Errorf("%w: root has left files of its own there: run \"sudo chown -R %d:%d '%s'\"", err, owner.uid, owner.gid, dir)
	}
	return fmt.Errorf("%w: run as the user who owns %s, or set another data_dir", err, dir)
}

// makeDir creates a folder that another account can pass through, whatever the
// umask. What root makes in another's folder is that account's. A folder that is
// already in use is left as it is.
func makeDir(dir string) error {
	if os.Geteuid() != 0 {
		return os.MkdirAll(dir, 0o755)
	}
	if nearest(dir) != dir {
		parent := filepath.Dir(dir)
		if nearest(parent) != parent {
			if err := makeDir(parent); err != nil {
				return err
			}
		}
		if err := os.MkdirAll(dir, 0o755); err != nil {
			return err
		}
		if err := ownerOf(parent).handOver(parent, filepath.Base(dir)); err != nil {
			return err
		}
	}
	info, err := os.Stat(dir)
	if err != nil || ownerOf(dir) != nil {
		return err
	}
	if entries, err := os.ReadDir(dir); err != nil || len(entries) > 0 {
		return err
	}
	return os.Chmod(dir, info.Mode()|0o011)
}
