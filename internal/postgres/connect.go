package postgres

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/jackc/pgx/v5/pgxpool"
)

// Connect returns a pool whose sessions are the same whatever the defaults of
// the server, the database or the account. Its errors never show the password.
func Connect(ctx context.Context, url string) (*pgxpool.Pool, error) {
	cfg, err := pgxpool.ParseConfig(url)
	if err != nil {
		// pgx quotes the text, and cannot always find the password in a malformed one.
		return nil, errors.New("database_url cannot be read: write postgres://user:password@host:5432/name, with any @ : / # or % in the password percent-encoded, and check any PG variables in the environment")
	}
	if !strings.Contains(url, "pool_max_conns") {
		cfg.MaxConns = 16
	}
	if cfg.ConnConfig.ConnectTimeout == 0 {
		cfg.ConnConfig.ConnectTimeout = 15 * time.Second
	}
	maps.Copy(cfg.ConnConfig.RuntimeParams, startupSettings)
	if cfg.ConnConfig.RuntimeParams["application_name"] == "" {
		cfg.ConnConfig.RuntimeParams["application_name"] = "delaytime"
	}

	conn, err := pgx.ConnectConfig(ctx, cfg.ConnConfig)
	if err != nil {
		return nil, fmt.Errorf("cannot reach the database: %w", err)
	}
	defer conn.Close(ctx)
	if err := checkServer(ctx, conn); err != nil {
		return nil, err
	}
	pooling, err := poolingOf(ctx, conn)
	if err != nil {
		return nil, err
	}
	if pooling == TransactionPooling {
		// A prepared statement or a setting would be left behind for other clients.
		cfg.ConnConfig.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	} else {
		cfg.AfterConnect = prepare
	}
	return pgxpool.NewWithConfig(ctx, cfg)
}

func checkServer(ctx context.Context, conn *pgx.Conn) error {
	var version int
	var encoding string
	err := conn.QueryRow(ctx, `SELECT current_setting('server_version_num')::int / 10000, current_setting('server_encoding')`,
		pgx.QueryExecModeExec).Scan(&version, &encoding)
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

// startupSettings are sent with the login. PgBouncer keeps these four for each
// client in every mode, and refuses a login that has others.
var startupSettings = map[string]string{
	"timezone": "UTC", "datestyle": "ISO", "client_encoding": "UTF8", "standard_conforming_strings": "on",
}

// timeouts are the limits that a long load, fit or delivery would run into.
var timeouts = []string{"statement_timeout", "lock_timeout", "idle_in_transaction_session_timeout", "idle_session_timeout", "transaction_timeout"}

// sessionSettings are the other defaults that our SQL relies on.
var sessionSettings = map[string]string{
	"default_transaction_isolation": "read committed", "array_nulls": "on",
	"intervalstyle": "postgres", "extra_float_digits": "1", "bytea_output": "hex",
}

// How long a setting lasts.
const (
	forSession     = false
	forTransaction = true
)

// standardise applies the session settings and clears the timeouts, passing over
// any that this version of Postgres lacks.
func standardise(ctx context.Context, db querier, local bool) error {
	var names, values []string
	for _, name := range timeouts {
		names = append(names, name)
		values = append(values, "0")
	}
	for name, value := range sessionSettings {
		names = append(names, name)
		values = append(values, value)
	}
	_, err := db.Exec(ctx, `
		SELECT set_config(name, value, $3) FROM unnest($1::text[], $2::text[]) AS s(name, value)
		WHERE current_setting(name, true) IS NOT NULL`, pgx.QueryExecModeExec, names, values, local)
	return err
}

func prepare(ctx context.Context, conn *pgx.Conn) error {
	conn.TypeMap().RegisterType(&pgtype.Type{Name: "json", OID: pgtype.JSONOID, Codec: &pgtype.JSONCodec{Marshal: MarshalJSON, Unmarshal: json.Unmarshal}})
	conn.TypeMap().RegisterType(&pgtype.Type{Name: "jsonb", OID: pgtype.JSONBOID, Codec: &pgtype.JSONBCodec{Marshal: MarshalJSON, Unmarshal: json.Unmarshal}})
	return standardise(ctx, conn, forSession)
}

var unescape = strings.NewReplacer(`\\`, `\\`, `\u2028`, "\u2028", `\u2029`, "\u2029", `\ufffd`, "\ufffd")

// MarshalJSON is [json.Marshal] without the escapes of characters beyond ASCII,
// which an SQL_ASCII database refuses.
func MarshalJSON(v any) ([]byte, error) {
	text, err := json.Marshal(v)
	return []byte(unescape.Replace(string(text))), err
}

// Session opens a connection of its own for holding a lock. The server drops
// it, and so the lock, within about a minute of losing this machine. Through a
// pooler that could not keep the lock, it returns [ErrTransactionPooling].
func Session(ctx context.Context, pool *pgxpool.Pool) (*pgx.Conn, error) {
	conn, err := pgx.ConnectConfig(ctx, pool.Config().ConnConfig)
	if err != nil {
		return nil, err
	}
	if err := prepareSession(ctx, conn); err != nil {
		_ = conn.Close(ctx) // the first error is the one to tell
		return nil, err
	}
	return conn, nil
}

func prepareSession(ctx context.Context, conn *pgx.Conn) error {
	if pooling, err := poolingOf(ctx, conn); err != nil {
		return err
	} else if pooling == TransactionPooling {
		return ErrTransactionPooling
	}
	if err := prepare(ctx, conn); err != nil {
		return err
	}
	// With this search path, nobody else's table can hide a temporary one of ours.
	_, err := conn.Exec(ctx, `
		SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3;
		SET jit = off; SET search_path = pg_catalog;
		DO $$ BEGIN
			SET client_connection_check_interval = '2s';
		EXCEPTION WHEN invalid_parameter_value THEN NULL; -- a server on Windows has none
		END $$`)
	return err
}

// HangUp ends a [Session].
func HangUp(conn *pgx.Conn) {
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Second)
	defer cancel()
	// Closing frees the locks too, but only after Close has returned.
	_, _ = conn.Exec(ctx, `SELECT pg_advisory_unlock_all()`)
	_ = conn.Close(ctx)
}
