package main

import (
	"context"
	"fmt"
	"os"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/localdb"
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
	if err := db.Store.Migrate(ctx); err != nil {
		db.Close()
		return nil, err
	}
	return db, nil
}

func connect(ctx context.Context, cfg *config.Config) (_ *database, err error) {
	db := &database{}
	url := cfg.DatabaseURL
	if url == "" {
		dir := cfg.Resolve(cfg.DataDir)
		if dir == "" {
			if dir, err = localdb.DefaultDir(cfg.Path); err != nil {
				return nil, err
			}
		}
		if db.embedded, err = localdb.Open(ctx, localdb.Options{Dir: dir, Bin: cfg.Resolve(cfg.PostgresBin), Notify: notify}); err != nil {
			return nil, err
		}
		url = db.embedded.URL()
	}
	if db.Store, err = store.Connect(ctx, url); err != nil {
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
