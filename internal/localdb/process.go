//go:build unix

package localdb

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const (
	// longestSocketDir leaves room for the socket's name in macOS's 103 bytes.
	longestSocketDir = 85
	largestLog       = 10 << 20
	// patience allows for recovery after a crash, and for the last checkpoint.
	patience = 10 * time.Minute
)

// state returns the server's process, or 0 if there is none, and whether it
// takes connections. The lines of its pid file are fixed by Postgres.
func (c *cluster) state() (pid int, ready bool) {
	text, _ := os.ReadFile(filepath.Join(c.data(), "postmaster.pid"))
	lines := strings.Split(string(text), "\n")
	pid, _ = strconv.Atoi(lines[0])
	if pid <= 0 || syscall.Kill(pid, 0) != nil {
		return 0, false
	}
	if len(lines) < 8 || lines[4] == "" || strings.TrimSpace(lines[7]) == "stopping" {
		return pid, false
	}
	// The number may be another program's by now, or the file a copy of another
	// cluster's. Only an answer on our own socket shows that this is our server.
	dir, _ := c.socketPlace()
	conn, err := net.Dial("unix", filepath.Join(dir, ".s.PGSQL."+port))
	if err != nil {
		if errors.Is(err, syscall.EAGAIN) { // its queue is full
			return pid, true
		}
		return 0, false
	}
	conn.Close()
	return pid, strings.TrimSpace(lines[7]) == "ready"
}

// socketPlace returns the folder of the socket: the data folder itself, unless
// its path is too long or has characters that settings and URLs split at.
func (c *cluster) socketPlace() (dir string, apart bool) {
	data, err := filepath.EvalSymlinks(c.data())
	if err != nil {
		data = c.data()
	}
	if len(data) <= longestSocketDir && !strings.ContainsAny(data, `, "`) {
		return data, false
	}
	sum := sha256.Sum256([]byte(data))
	return fmt.Sprintf("/tmp/delaytime-%x", sum[:8]), true
}

func (c *cluster) makeSocketDir() error {
	dir, apart := c.socketPlace()
	if !apart {
		return nil
	}
	if err := os.Mkdir(dir, 0o700); !errors.Is(err, os.ErrExist) {
		return errors.Join(err, c.account.give(dir))
	}
	owner := uint32(os.Geteuid())
	if c.account != nil {
		owner = c.account.uid
	}
	if info, err := os.Lstat(dir); err != nil || !info.IsDir() || info.Sys().(*syscall.Stat_t).Uid != owner {
		return fmt.Errorf("the place for its socket, %s, is somebody else's: remove it, or set a shorter data_dir", dir)
	}
	return nil
}

// start returns once the server is ready, whoever started it.
func (c *cluster) start(ctx context.Context) error {
	c.socketDir, _ = c.socketPlace()
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	var exited <-chan error
	// After a kill, the old server's children take a moment to notice and leave.
	lastTry := time.Now().Add(10 * time.Second)
	for {
		pid, ready := c.state()
		if ready {
			return nil
		}
		if pid == 0 && exited == nil {
			var err error
			if exited, err = c.launch(ctx); err != nil {
				return err
			}
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("it has not started (see %s): %w", c.logFile(), ctx.Err())
		case err := <-exited:
			tail := c.logTail()
			if time.Now().After(lastTry) || !strings.Contains(tail, "still in use") && !strings.Contains(tail, "already exists") {
				return fmt.Errorf("it did not start (%w). The end of %s:\n%s", err, c.logFile(), tail)
			}
			exited = nil
			time.Sleep(250 * time.Millisecond)
		case <-time.After(pollInterval):
		}
	}
}

// launch starts Postgres, which may outlive this process.
func (c *cluster) launch(ctx context.Context) (<-chan error, error) {
	major, err := c.major()
	if err != nil {
		return nil, err
	}
	bin, err := c.programs(ctx, major)
	if err != nil {
		return nil, err
	}
	if err := c.makeSocketDir(); err != nil {
		return nil, err
	}
	if info, err := os.Stat(c.logFile()); err == nil && info.Size() > largestLog {
		_ = os.Rename(c.logFile(), c.logFile()+".old") // if not, the log grows a little more
	}
	log, err := os.OpenFile(c.logFile(), os.O_WRONLY|os.O_CREATE|os.O_APPEND|syscall.O_NOFOLLOW, 0o600)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	if err := c.handOver(); err != nil {
		return nil, err
	}

	args := []string{"-D", c.data()}
	for _, setting := range append([]string{
		"listen_addresses=", "port=" + port, `unix_socket_directories="` + c.socketDir + `"`, "unix_socket_permissions=0700",
		"max_connections=200", "max_wal_size=2GB", "wal_level=minimal", "max_wal_senders=0", "log_checkpoints=off", "jit=off",
		// Parallel queries need more of /dev/shm than containers have.
		"max_parallel_workers_per_gather=0",
	}, c.Settings...) {
		args = append(args, "-c", setting)
	}
	cmd := c.account.command(context.WithoutCancel(ctx), filepath.Join(bin, "postgres"), args...)
	cmd.Stdout, cmd.Stderr = log, log
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }()
	return exited, nil
}

func (c *cluster) logTail() string {
	text, _ := os.ReadFile(c.logFile()) // with no log, there is nothing to quote
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	return strings.Join(lines[max(0, len(lines)-4):], "\n")
}

// stop asks for a fast shutdown, and waits for it.
func (c *cluster) stop() error {
	pid, _ := c.state()
	if pid == 0 {
		return nil
	}
	if err := syscall.Kill(pid, syscall.SIGINT); err != nil {
		return err
	}
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(pollInterval) {
		if _, err := os.Stat(filepath.Join(c.data(), "postmaster.pid")); err != nil || syscall.Kill(pid, 0) != nil {
			if dir, apart := c.socketPlace(); apart {
				_ = os.Remove(dir) // at worst an empty folder stays in /tmp
			}
			return nil
		}
	}
	return fmt.Errorf("the embedded database has not stopped: see %s", c.logFile())
}
