package store

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// Vitals are the figures by which to watch an installation.
type Vitals struct {
	// LastComplete is nil until a run is complete, and LastSeconds is how long it took.
	LastComplete *time.Time
	LastSeconds  *float64
	// Each map leaves out what it has none of.
	Runs            map[Status]int
	Recommendations map[model.Action]int
	Deliveries      map[model.DeliveryState]int
	RejectedRows    int
}

// Vitals returns the figures as they stand.
func (s *Store) Vitals(ctx context.Context) (Vitals, error) {
	tally := func(column, table string) string {
		return fmt.Sprintf(`(SELECT json_object_agg(k, n) FROM (SELECT %s AS k, count(*) AS n FROM %s GROUP BY 1) t)`, column, table)
	}
	rows, _ := s.pool.Query(ctx, `
		SELECT finished_at, extract(epoch FROM finished_at - started_at)::float8,
			`+tally("status", "delaytime.runs")+`, `+tally("action", "delaytime.recommendations")+`,
			`+tally("state", "delaytime_data.deliveries")+`, (SELECT count(*) FROM delaytime.rejected_rows)
		FROM (SELECT) always LEFT JOIN delaytime_data.runs ON id = (SELECT id FROM delaytime_data.latest_run)`)
	return pgx.CollectExactlyOneRow(rows, pgx.RowToStructByPos[Vitals])
}
