package store

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// The advisory locks: "delay" in ASCII, and a number.
const (
	migrationLock int64 = 0x64656c6179_01
	writerLock    int64 = 0x64656c6179_02
	// batchLocks is the first half of a key whose second is a batch's id.
	batchLocks int32 = 0x64656c61
)

// ErrNotFound is returned for a run, batch or asset that is not there.
var ErrNotFound = errors.New("not found")

// Store is a pool of connections to one database.
type Store struct{ pool *pgxpool.Pool }

// Open connects to the database at url and brings its schema up to date.
func Open(ctx context.Context, url string) (*Store, error) {
	s, err := Connect(ctx, url)
	if err != nil {
		return nil, err
	}
	if err := s.Migrate(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Connect is [Open] without the migrations. Its errors never show the password.
func Connect(ctx context.Context, url string) (*Store, error) {
	cfg, err := pgxpool.ParseConfig(url)
	if err != nil {
		// pgx quotes the text, and cannot always find the password in a malformed one.
		return nil, errors.New("database_url cannot be read: write postgres://user:password@host:5432/name, with any @ : / # or % in the password percent-encoded")
	}
	if !strings.Contains(url, "pool_max_conns") {
		cfg.MaxConns = 16
	}
	if cfg.ConnConfig.ConnectTimeout == 0 {
		cfg.ConnConfig.ConnectTimeout = 15 * time.Second
	}
	cfg.ConnConfig.RuntimeParams["timezone"] = "UTC"
	if cfg.ConnConfig.RuntimeParams["application_name"] == "" {
		cfg.ConnConfig.RuntimeParams["application_name"] = "delaytime"
	}
	pool, err := pgxpool.NewWithConfig(ctx, cfg)
	if err != nil {
		return nil, err
	}
	s := &Store{pool: pool}
	if err := s.checkServer(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Store) checkServer(ctx context.Context) error {
	var version int
	var encoding string
	err := s.pool.QueryRow(ctx, `SELECT current_setting('server_version_num')::int / 10000, current_setting('server_encoding')`).Scan(&version, &encoding)
	switch {
	case err != nil:
		return fmt.Errorf("cannot reach the database: %w", err)
	case version < 15:
		return fmt.Errorf("the database is Postgres %d: delaytime needs 15 or later", version)
	case encoding != "UTF8" && encoding != "SQL_ASCII":
		return fmt.Errorf("the database's encoding is %s, which cannot hold every export: create it with ENCODING 'UTF8'", encoding)
	}
	return nil
}

// Close waits for the connections in use, and closes them all.
func (s *Store) Close() { s.pool.Close() }

// Pool returns the connections, for reading the views and for the work queue that
// shares the database.
func (s *Store) Pool() *pgxpool.Pool { return s.pool }

// Writer is the sole right to change the records and to publish runs. It writes
// on the connection that holds its lock, so it cannot outlive that right. It is
// not safe for concurrent use.
type Writer struct{ conn *pgx.Conn }

// Lock waits its turn to be the Writer. If it has to wait, it first calls
// waiting, which may be nil.
func (s *Store) Lock(ctx context.Context, waiting func()) (*Writer, error) {
	conn, err := s.session(ctx)
	if err != nil {
		return nil, err
	}
	w := &Writer{conn: conn}
	var free bool
	err = conn.QueryRow(ctx, `SELECT pg_try_advisory_lock($1)`, writerLock).Scan(&free)
	if err == nil && !free {
		if waiting != nil {
			waiting()
		}
		_, err = conn.Exec(ctx, `SELECT pg_advisory_lock($1)`, writerLock)
	}
	if err != nil {
		w.Unlock()
		return nil, err
	}
	return w, nil
}

// Unlock gives up the right.
func (w *Writer) Unlock() { hangUp(w.conn) }

// session opens a connection of its own for holding a lock. The server drops
// it, and so the lock, within about a minute of losing this machine.
func (s *Store) session(ctx context.Context) (*pgx.Conn, error) {
	conn, err := pgx.ConnectConfig(ctx, s.pool.Config().ConnConfig)
	if err != nil {
		return nil, err
	}
	_, err = conn.Exec(ctx, `
		SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3;
		SET statement_timeout = 0; SET lock_timeout = 0; SET idle_session_timeout = 0; SET jit = off;
		DO $$ BEGIN
			SET client_connection_check_interval = '2s';
		EXCEPTION WHEN invalid_parameter_value THEN NULL; -- a server on Windows has none
		END $$`)
	if err != nil {
		hangUp(conn)
		return nil, err
	}
	return conn, nil
}

func hangUp(conn *pgx.Conn) {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	// Closing frees the locks too, but only after Close has returned.
	_, _ = conn.Exec(ctx, `SELECT pg_advisory_unlock_all()`)
	_ = conn.Close(ctx)
}

// sqlState returns the code of an error from the server, else "".
func sqlState(err error) string {
	if failure, ok := errors.AsType[*pgconn.PgError](err); ok {
		return failure.Code
	}
	return ""
}

// found turns pgx's error for no rows into [ErrNotFound].
func found(err error) error {
	if errors.Is(err, pgx.ErrNoRows) {
		return ErrNotFound
	}
	return err
}

// storable makes text from the file system or from an error safe for a text column.
func storable(text string) string {
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", ""), "\uFFFD")
}
