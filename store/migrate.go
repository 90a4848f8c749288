package store

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"

	"github.com/delaytime/delaytime/migrations"
)

// QueueSchema holds the tables of the work queue.
const QueueSchema = "delaytime_queue"

// ErrReadOnly is returned by [Store.Migrate] for an account, or a replica, that
// may not change the schema.
var ErrReadOnly = errors.New("this account may not change the database: use the account that owns it")

// Migrate applies the migrations that the database lacks, each in its own
// transaction. Any number of processes may call it at once.
func (s *Store) Migrate(ctx context.Context) error {
	err := s.migrate(ctx)
	switch state := sqlState(err); {
	case state == "42501" || state == "25006":
		return fmt.Errorf("%w (%w)", ErrReadOnly, err)
	case err != nil:
		return fmt.Errorf("cannot bring the database up to date: %w", err)
	}
	return nil
}

func (s *Store) migrate(ctx context.Context) error {
	conn, err := s.session(ctx)
	if err != nil {
		return err
	}
	defer hangUp(conn)
	if _, err := conn.Exec(ctx, `SELECT pg_advisory_lock($1)`, migrationLock); err != nil {
		return err
	}
	if _, err := conn.Exec(ctx, `CREATE SCHEMA IF NOT EXISTS delaytime_data; CREATE SCHEMA IF NOT EXISTS `+QueueSchema); err != nil {
		return err
	}

	db := stdlib.OpenDBFromPool(s.pool)
	defer db.Close()
	ours, err := goose.NewProvider(goose.DialectPostgres, db, migrations.Files,
		goose.WithTableName("delaytime_data.migrations"), goose.WithDisableGlobalRegistry(true))
	if err != nil {
		return err
	}
	has, knows, err := ours.GetVersions(ctx)
	if err != nil {
		return err
	}
	if has > knows {
		return fmt.Errorf("it was written by a later release (schema %d, and this one knows %d): upgrade delaytime", has, knows)
	}
	if _, err := ours.Up(ctx); err != nil {
		return err
	}

	queue, err := rivermigrate.New(riverpgxv5.New(s.pool), &rivermigrate.Config{Schema: QueueSchema, Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	_, err = queue.Migrate(ctx, rivermigrate.DirectionUp, nil)
	return err
}
