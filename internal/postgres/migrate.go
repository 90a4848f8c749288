package postgres

import (
	"context"
	"errors"
	"fmt"
	"log/slog"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"
)

// ErrReadOnly is returned for an account, or a replica, that may not change the
// schema.
var ErrReadOnly = errors.New("this account may not change the database")

// Migrate brings the schemas up to date. Our own migrations share a transaction,
// so an upgrade that fails or is killed leaves the earlier release's database.
// Any number of processes may call it at once.
func Migrate(ctx context.Context, pool *pgxpool.Pool) error {
	return MigrateAfter(ctx, pool, func() error { return nil })
}

// MigrateAfter is [Migrate], but first calls beforeUpgrade if the database is of an
// earlier release. Only one of several processes does, and its error stops the upgrade.
func MigrateAfter(ctx context.Context, pool *pgxpool.Pool, beforeUpgrade func() error) error {
	err := asOwner(ctx, pool, func(conn *pgx.Conn) error {
		// Whatever keeps the version from being read stops the upgrade too, with a better error.
		if version, err := schemaVersion(ctx, conn); err == nil && version > 0 && version < LatestVersion() {
			if err := beforeUpgrade(); err != nil {
				return err
			}
		}
		if err := changeSchema(ctx, conn, func(tx pgx.Tx) error { return upgrade(ctx, tx, LatestVersion()) }); err != nil {
			return err
		}
		return migrateQueue(ctx, pool)
	})
	if err != nil && !errors.Is(err, ErrReadOnly) && !errors.Is(err, ErrTransactionPooling) {
		return fmt.Errorf("cannot bring the database up to date: %w", err)
	}
	return err
}

// changeSchema calls change in a transaction, and then grants to analysts.
func changeSchema(ctx context.Context, conn *pgx.Conn, change func(pgx.Tx) error) error {
	if faults, err := writeFaults(ctx, conn); err != nil {
		return err
	} else if len(faults) > 0 {
		return fmt.Errorf("%w: %s. %s", ErrReadOnly, faults[0].What, faults[0].Remedy)
	}
	return pgx.BeginFunc(ctx, conn, func(tx pgx.Tx) error {
		if err := change(tx); err != nil {
			return err
		}
		return grantToReader(ctx, tx)
	})
}

// asOwner calls work while it holds the migration lock.
func asOwner(ctx context.Context, pool *pgxpool.Pool, work func(*pgx.Conn) error) error {
	conn, err := Session(ctx, pool)
	if err != nil {
		return err
	}
	defer HangUp(conn)
	_, err = conn.Exec(ctx, `SELECT pg_advisory_lock($1)`, migrationLock)
	if err == nil {
		err = becomeOwner(ctx, conn)
	}
	if err == nil {
		err = work(conn)
	}
	if state := sqlState(err); state == insufficientPrivilege || state == readOnlyTransaction {
		return fmt.Errorf("%w: use the account that owns it (%w)", ErrReadOnly, err)
	}
	return err
}

// becomeOwner makes an administrator's session create what the service can use:
// it takes the role that owns the tables, or else their schema.
func becomeOwner(ctx context.Context, conn *pgx.Conn) error {
	_, err := conn.Exec(ctx, `
		SELECT set_config('role', owner, false) FROM coalesce(
			(SELECT tableowner FROM pg_tables WHERE schemaname || '.' || tablename = $1),
			(SELECT pg_get_userbyid(nspowner) FROM pg_namespace WHERE nspname = $2)) AS owner
		WHERE owner <> current_user AND pg_has_role(owner, 'USAGE')`, versionTable, dataSchema)
	return err
}

// migrateQueue applies River's migrations, which cannot share a transaction.
func migrateQueue(ctx context.Context, pool *pgxpool.Pool) error {
	cfg := pool.Config()
	cfg.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		return errors.Join(prepare(ctx, conn), becomeOwner(ctx, conn))
	}
	owner, err := pgxpool.NewWithConfig(ctx, cfg)
	if err != nil {
		return err
	}
	defer owner.Close()
	queue, err := rivermigrate.New(riverpgxv5.New(owner), &rivermigrate.Config{Schema: QueueSchema, Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	_, err = queue.Migrate(ctx, rivermigrate.DirectionUp, nil)
	return err
}
