package postgres

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// Inspection is what a server shows of itself to our account.
type Inspection struct {
	Server, Database, Account string
	Superuser                 bool
	Pooling                   Pooling
	// Schema is the database's version: 0 if it is unused, and -1 if this account
	// may not know.
	Schema int
	// ConnectionLimit is the lower of the account's and the database's, or -1.
	ConnectionLimit int
	// Writing lists what would stop a start or a load.
	Writing []Fault
	// Replication lists the published tables that Postgres would refuse to change.
	Replication []Fault
	// Analysts lists what keeps them from the views.
	Analysts []Fault
}

// Inspect changes nothing.
func Inspect(ctx context.Context, pool *pgxpool.Pool) (i Inspection, err error) {
	if i.Pooling, err = poolingBehind(ctx, pool); err != nil {
		return i, err
	}
	var reader bool
	err = pool.QueryRow(ctx, `
		SELECT split_part(current_setting('server_version'), ' ', 1), datname::text, rolname::text, rolsuper,
			coalesce(least(nullif(rolconnlimit, -1), nullif(datconnlimit, -1)), -1), rolsuper OR rolcreaterole OR to_regrole($1) IS NOT NULL
		FROM pg_database, pg_roles WHERE datname = current_database() AND rolname = current_user`, readerRole).
		Scan(&i.Server, &i.Database, &i.Account, &i.Superuser, &i.ConnectionLimit, &reader)
	if err != nil {
		return i, err
	}
	i.Schema, err = schemaVersion(ctx, pool)
	if sqlState(err) == insufficientPrivilege {
		i.Schema = -1
	} else if err != nil {
		return i, err
	}
	if i.Writing, err = writeFaults(ctx, pool); err != nil {
		return i, err
	}
	if i.Replication, err = faultsOf(ctx, pool, unidentifiedTables, schemas); err != nil {
		return i, err
	}
	if !reader {
		i.Analysts = []Fault{{"there is no role " + readerRole + " for analysts", "If they need one, as an administrator run: CREATE ROLE " + readerRole}}
	}
	grants, err := texts(ctx, pool, missingGrants)
	if len(grants) > 0 {
		i.Analysts = []Fault{{readerRole + " cannot read every view", "Start 'delaytime run' or 'delaytime serve', which grants them"}}
	}
	return i, err
}

func poolingBehind(ctx context.Context, pool *pgxpool.Pool) (Pooling, error) {
	conn, err := pgx.ConnectConfig(ctx, pool.Config().ConnConfig)
	if err != nil {
		return 0, err
	}
	defer conn.Close(ctx)
	return poolingOf(ctx, conn)
}

const unidentifiedTables = `
	SELECT format('table %I.%I is in publication %I, and has no replica identity', schemaname, tablename, pubname),
		format('As its owner, run: ALTER TABLE %I.%I REPLICA IDENTITY FULL', schemaname, tablename)
	FROM pg_publication_tables JOIN pg_publication USING (pubname)
		JOIN pg_class c ON (relnamespace, relname) = (to_regnamespace(quote_ident(schemaname)), tablename)
	WHERE schemaname = ANY($1) AND (pubupdate OR pubdelete) AND relreplident <> 'f' AND NOT EXISTS (
		SELECT FROM pg_index WHERE indrelid = c.oid AND (indisprimary AND relreplident = 'd' OR indisreplident))
	ORDER BY 1`
