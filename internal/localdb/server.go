//go:build unix

package localdb

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const (
	pollInterval  = 10 * time.Millisecond
	watchInterval = 2 * time.Second

	turnLock, usersLock = "start.lock", "users.lock"
)

// Server is one process's share in a running cluster.
type Server struct {
	cluster *cluster
	url     string
	// turn is held while starting or stopping. Every process that needs the
	// cluster shares users, which the system frees if that process is killed.
	turn, users *flock.Flock

	stopWatching context.CancelFunc
	watched      chan struct{}
}

// Open joins the cluster in o.Dir, and creates or starts it first if need be.
// Until Close, the cluster is started again should it die.
func Open(ctx context.Context, o Options) (*Server, error) {
	dir, err := filepath.Abs(o.Dir)
	if err != nil {
		return nil, err
	}
	o.Dir = dir
	if err := makeDir(dir); err != nil {
		return nil, fmt.Errorf("the embedded database: %w: set data_dir to a folder that you can write to", err)
	}
	s, err := open(ctx, o)
	if err != nil {
		return nil, fmt.Errorf("the embedded database: %w", withRemedy(err, dir))
	}
	watching, stop := context.WithCancel(context.WithoutCancel(ctx))
	s.stopWatching, s.watched = stop, make(chan struct{})
	go s.watch(watching)
	return s, nil
}

func open(ctx context.Context, o Options) (_ *Server, err error) {
	s := &Server{}
	if s.turn, err = newLock(filepath.Join(o.Dir, turnLock)); err != nil {
		return nil, err
	}
	if s.users, err = newLock(filepath.Join(o.Dir, usersLock)); err != nil {
		return nil, err
	}
	if _, err := s.turn.TryLockContext(ctx, pollInterval); err != nil {
		return nil, err
	}
	defer s.turn.Close()

	if s.cluster, err = findCluster(ctx, o); err != nil {
		return nil, err
	}
	password, err := os.ReadFile(s.cluster.passwordFile())
	if err != nil {
		return nil, err
	}
	if err := s.users.RLock(); err != nil {
		return nil, err
	}
	if err := s.cluster.start(ctx); err != nil {
		return nil, errors.Join(err, s.leave())
	}
	address := url.URL{
		Scheme: "postgres", User: url.UserPassword(role, string(password)), Path: "/" + database,
		// Spelt out, so that PGPORT and the like, meant for some other server, do not apply.
		RawQuery: url.Values{"host": {s.cluster.socketDir}, "port": {port}, "sslmode": {"disable"}}.Encode(),
	}
	s.url = address.String()
	return s, nil
}

// newLock makes its file at once, so that root can hand that over before anything fails.
func newLock(path string) (*flock.Flock, error) {
	file, err := os.OpenFile(path, os.O_RDONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		err = file.Close()
	}
	if err != nil && !errors.Is(err, os.ErrExist) {
		return nil, err
	}
	return flock.New(path, flock.SetFlag(os.O_RDONLY)), nil
}

// URL returns the address of the database. It holds the password.
func (s *Server) URL() string { return s.url }

// Keep has a file written beside the cluster, for whoever owns that, and returns its path.
func (s *Server) Keep(name string, write func(path string) error) (string, error) {
	path := filepath.Join(s.cluster.home, name)
	if err := write(path); err != nil {
		return "", err
	}
	return path, s.cluster.account.handOver(s.cluster.home, name)
}

func (s *Server) watch(ctx context.Context) {
	defer close(s.watched)
	tick := time.NewTicker(watchInterval)
	defer tick.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-tick.C:
		}
		if pid, _ := s.cluster.state(); pid != 0 {
			continue
		}
		if ours, _ := s.turn.TryLock(); ours {
			s.cluster.notify("The embedded database has stopped; starting it again.")
			if err := s.cluster.start(ctx); err != nil && ctx.Err() == nil {
				s.cluster.notify("The embedded database: %v", err)
			}
			_ = s.turn.Close() // the system frees it when the process ends
		}
	}
}

// Close leaves the cluster, and stops it if nobody else is using it.
func (s *Server) Close() error {
	s.stopWatching()
	<-s.watched
	if err := s.turn.Lock(); err != nil {
		return errors.Join(err, s.users.Close())
	}
	defer s.turn.Close()
	return s.leave()
}

// leave needs the turn.
func (s *Server) leave() error {
	if err := s.users.Close(); err != nil {
		return err
	}
	last, err := s.users.TryLock()
	if !last {
		return err
	}
	defer s.users.Close()
	return s.cluster.stop()
}
