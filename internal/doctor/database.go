package doctor

import (
	"context"
	"fmt"

	"github.com/delaytime/delaytime/internal/localdb"
	"github.com/delaytime/delaytime/internal/postgres"
)

func (e *examination) database(ctx context.Context) (disconnect func()) {
	remedy := "Check database_url, the password, and that the server lets this machine in"
	if e.Config.DatabaseURL == "" {
		remedy = "Do as that says, or set database_url"
		if !e.Embedded.Exists() {
			e.embeddedToBe(ctx, remedy)
			return func() {}
		}
	}
	db, disconnect, err := e.Connect(ctx)
	if err != nil {
		e.add("database", Problem, err.Error(), remedy)
		return func() {}
	}
	seen, err := postgres.Inspect(ctx, db.Pool())
	if err != nil {
		e.add("database", Problem, err.Error(), remedy)
		return disconnect
	}
	if seen.Schema == postgres.LatestVersion() {
		e.db = db
	}
	e.version(seen)
	e.privileges(seen)
	e.pooling(seen, int(db.Pool().Config().MaxConns))
	return disconnect
}

// embeddedToBe checks that an embedded database could be made, and makes none.
func (e *examination) embeddedToBe(ctx context.Context, remedy string) {
	switch bin, err := localdb.Check(ctx, e.Embedded); {
	case err != nil:
		e.add("database", Problem, err.Error(), remedy)
	case bin == "":
		e.add("database", Warning, "no Postgres is installed, so the first run will fetch a build that is only for trying delaytime out", "Install your system's Postgres, or set database_url")
	default:
		e.ok("database", "the first run will make the embedded one in %s, with the programs in %s", e.Embedded.Dir, bin)
	}
}

func (e *examination) version(seen postgres.Inspection) {
	where := fmt.Sprintf("%s on Postgres %s", seen.Database, seen.Server)
	if e.Config.DatabaseURL == "" {
		where = fmt.Sprintf("the embedded one in %s, on Postgres %s,", e.Embedded.Dir, seen.Server)
	}
	switch latest := postgres.LatestVersion(); {
	case seen.Schema < 0:
		e.ok("database", "%s answers", where)
	case seen.Schema == 0:
		e.ok("database", "%s has no tables of ours yet: the first run makes them", where)
	case seen.Schema < latest && e.Config.DatabaseURL == "":
		e.add("database", Warning, where+" is of an earlier release, and the next start will back it up and upgrade it", "Leave room there for the backup")
		return
	case seen.Schema < latest:
		e.add("database", Warning, where+" is of an earlier release, and the next start will upgrade it", "First run 'delaytime backup FILE'")
		return // the upgrade gives every table a replica identity
	case seen.Schema > latest:
		e.add("database", Problem, where+" was written by a later release", "Upgrade delaytime")
	default:
		e.ok("database", "%s is up to date", where)
	}
	e.faults("database", Problem, "", seen.Replication)
}

func (e *examination) privileges(seen postgres.Inspection) {
	e.faults("privileges", Problem, seen.Account+" cannot write: ", seen.Writing)
	switch {
	case len(seen.Writing) > 0:
	case seen.Superuser:
		e.add("privileges", Warning, seen.Account+" is a superuser", "Give delaytime a plain account that owns its three schemas")
	default:
		e.ok("privileges", "%s has all that it needs", seen.Account)
	}
	e.faults("privileges", Warning, "", seen.Analysts)
}

// spareConnections are those that a server holds beside its pool: the writer's,
// the queue's listener, and one while it starts.
const spareConnections = 3

func (e *examination) pooling(seen postgres.Inspection, poolSize int) {
	needed := poolSize + spareConnections
	switch seen.Pooling {
	case postgres.TransactionPooling:
		e.add("pooling", Problem, "there is a pooler in transaction mode, so only commands that read will work", "Connect to Postgres itself, or set pool_mode = session for this account")
	case postgres.SessionPooling:
		e.ok("pooling", "there is a pooler in session mode; each process may need %d of its connections", needed)
	default:
		e.ok("pooling", "there is no pooler")
	}
	if seen.ConnectionLimit >= 0 && seen.ConnectionLimit < needed && !seen.Superuser {
		e.add("pooling", Warning, fmt.Sprintf("%s is allowed %d connections, and each process may open %d", seen.Account, seen.ConnectionLimit, needed),
			"Raise its CONNECTION LIMIT, or lower pool_max_conns in database_url")
	}
}

func (e *examination) faults(check string, status Status, prefix string, faults []postgres.Fault) {
	for _, f := range faults {
		e.add(check, status, prefix+f.What, f.Remedy)
	}
}
