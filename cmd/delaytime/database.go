package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/localdb"
	"github.com/delaytime/delaytime/internal/postgres"
	"github.com/delaytime/delaytime/store"
)

// database is the store, and the embedded Postgres if that is what it is on.
type database struct {
	Store    *store.Store
	embedded *localdb.Server
}

// openDatabase connects to the database of the settings, and brings it up to date.
func (a *app) openDatabase(ctx context.Context, cfg *config.Config) (*database, error) {
	db, err := connect(ctx, cfg)
	if err != nil {
		return nil, err
	}
	if db.embedded == nil {
		return db.unless(db.Store.Migrate(ctx))
	}
	return db.unless(postgres.MigrateAfter(ctx, db.Store.Pool(), func() error { return db.backUpForUpgrade(ctx) }))
}

// backUpForUpgrade keeps a way back. Any command upgrades an embedded database, and
// no administrator backs it up.
func (db *database) backUpForUpgrade(ctx context.Context) error {
	name := "before-upgrade-" + time.Now().UTC().Format("20060102-150405") + ".backup"
	path, err := db.embedded.Keep(name, func(path string) error {
		return writeWhole(path, func(w io.Writer) error {
			_, err := postgres.Backup(ctx, db.Store.Pool(), version(), w)
			return err
		})
	})
	if err != nil {
		return fmt.Errorf("it is of an earlier release, and stays so until it can be backed up (%w): make room under data_dir, or let this account write there", err)
	}
	notify("The embedded database is of an earlier release, and will now be upgraded. It was first backed up to " + path)
	return nil
}

// readDatabase is openDatabase for a command that only reads. A server's database
// is never created or migrated, so it has to be of this release already.
func (a *app) readDatabase(ctx context.Context, cfg *config.Config) (*database, error) {
	db, err := a.readViews(ctx, cfg)
	if err != nil {
		return nil, err
	}
	return db.unless(postgres.CheckVersion(ctx, db.Store.Pool()))
}

// readViews is readDatabase for any account and any release.
func (a *app) readViews(ctx context.Context, cfg *config.Config) (*database, error) {
	if cfg.DatabaseURL == "" {
		return a.openDatabase(ctx, cfg)
	}
	return connect(ctx, cfg)
}

// connect leaves the schema as it finds it.
func connect(ctx context.Context, cfg *config.Config) (_ *database, err error) {
	db := &database{}
	url := cfg.DatabaseURL
	if url == "" {
		options, err := embeddedOptions(cfg)
		if err != nil {
			return nil, err
		}
		if db.embedded, err = localdb.Open(ctx, options); err != nil {
			return nil, err
		}
		url = db.embedded.URL()
		defer localdb.HideEnvironment()()
	}
	db.Store, err = store.Connect(ctx, url)
	return db.unless(err)
}

func embeddedOptions(cfg *config.Config) (o localdb.Options, err error) {
	o = localdb.Options{Dir: cfg.Resolve(cfg.DataDir), Bin: cfg.Resolve(cfg.PostgresBin), Notify: notify}
	if o.Dir == "" {
		o.Dir, err = localdb.DefaultDir(cfg.Path)
	}
	return o, err
}

// unless returns the database, or closes it if there is an error.
func (db *database) unless(err error) (*database, error) {
	if err != nil {
		db.Close()
		return nil, err
	}
	return db, nil
}

// Close disconnects. The embedded Postgres stops unless another command is using it.
func (db *database) Close() {
	if db.Store != nil {
		db.Store.Close()
	}
	if db.embedded != nil {
		if err := db.embedded.Close(); err != nil {
			notify("delaytime: " + err.Error())
		}
	}
}

func notify(message string) { fmt.Fprintln(os.Stderr, message) }
