package store

import (
	"context"
	"errors"
	"math"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// Batch is a share of a run's work: some whole classes of one plant.
type Batch struct {
	Run    int64
	Plant  string
	Assets []string
}

// Plan is how a run's work is shared out.
type Plan struct {
	Inputs []Input
	Plants map[string]model.Plant
	// Batches need only Plant and Assets.
	Batches []Batch
}

const loadNumber = `(SELECT coalesce(max(load_number), 0) FROM delaytime_data.files)`

// Planned reports whether a run has batches that were cut from the records as
// they now stand, so that the work it has done still holds.
func (w *Writer) Planned(ctx context.Context, id int64) (bool, error) {
	var planned bool
	err := w.conn.QueryRow(ctx, `SELECT coalesce(load_number = `+loadNumber+`, false) FROM delaytime_data.runs WHERE id = $1`, id).Scan(&planned)
	return planned, found(err)
}

// Plan replaces a run's batches, and drops any results it had.
func (w *Writer) Plan(ctx context.Context, id int64, plan Plan) error {
	var statements pgx.Batch
	// Batches go first: that waits for any that is being saved.
	for _, table := range []string{"batches", "recommendations", "details"} {
		statements.Queue(`DELETE FROM delaytime_data.`+table+` WHERE run_id = $1`, id)
	}
	assets := 0
	for _, b := range plan.Batches {
		assets += len(b.Assets)
		statements.Queue(`INSERT INTO delaytime_data.batches (run_id, plant, assets) VALUES ($1, $2, $3)`, id, b.Plant, b.Assets)
	}
	statements.Queue(`
		UPDATE delaytime_data.runs SET inputs = coalesce($2::jsonb, '[]'), plants = coalesce($3::jsonb, '{}'), assets = $4, load_number = `+loadNumber+`
		WHERE id = $1`, id, plan.Inputs, plan.Plants, assets)
	return w.conn.SendBatch(ctx, &statements).Close() // one transaction
}

// Remaining returns the ids of a run's unsaved batches, largest first. If one
// has been given up, it returns why as the error.
func (w *Writer) Remaining(ctx context.Context, id int64) ([]int64, error) {
	var ids []int64
	var batch int64
	var failure *string
	rows, _ := w.conn.Query(ctx, `SELECT id, error FROM delaytime_data.batches WHERE run_id = $1 ORDER BY cardinality(assets) DESC, id`, id)
	_, err := pgx.ForEachRow(rows, []any{&batch, &failure}, func() error {
		if failure != nil {
			return errors.New(*failure)
		}
		ids = append(ids, batch)
		return nil
	})
	return ids, err
}

// Batch returns a batch and the facts of its plant, or [ErrNotFound] if it is
// saved or no longer wanted.
func (s *Store) Batch(ctx context.Context, id int64) (Batch, model.Plant, error) {
	var b Batch
	var plant model.Plant
	err := s.pool.QueryRow(ctx, `
		SELECT b.run_id, b.plant, b.assets, coalesce(r.plants -> b.plant, '{}')
		FROM delaytime_data.batches b JOIN delaytime_data.runs r ON r.id = b.run_id
		WHERE b.id = $1 AND r.status = 'running'`, id).Scan(&b.Run, &b.Plant, &b.Assets, &plant)
	return b, plant, found(err)
}

// SaveBatch stores a batch's results. Of several workers that did the same
// batch, only one stores anything.
func (s *Store) SaveBatch(ctx context.Context, id int64, analyses []model.Analysis) error {
	err := pgx.BeginFunc(ctx, s.pool, func(tx pgx.Tx) error {
		if err := seizeBatch(ctx, tx, id); err != nil {
			return err
		}
		var run int64
		if err := tx.QueryRow(ctx, `DELETE FROM delaytime_data.batches WHERE id = $1 RETURNING run_id`, id).Scan(&run); err != nil {
			return err
		}
		if err := copyRecommendations(ctx, tx, run, analyses); err != nil {
			return err
		}
		return copyDetails(ctx, tx, run, analyses)
	})
	if errors.Is(err, pgx.ErrNoRows) {
		return nil
	}
	return err
}

// seizeBatch ends the session of anyone else who is saving the batch. A batch is
// handed out twice only when its worker has gone silent, and a frozen or
// unplugged machine would keep its transaction open for hours.
func seizeBatch(ctx context.Context, tx pgx.Tx, id int64) error {
	key := int32(id & math.MaxInt32)
	var statements pgx.Batch
	statements.Queue(`
		SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
		WHERE locktype = 'advisory' AND (classid, objid, objsubid) = ($1::int::oid, $2::int::oid, 2)
			AND datname = current_database() AND usename = session_user`, batchLocks, key)
	statements.Queue(`SELECT pg_advisory_xact_lock($1, $2)`, batchLocks, key)
	return tx.SendBatch(ctx, &statements).Close()
}

// GiveUpBatch notes why a batch cannot be done, which fails its run.
func (s *Store) GiveUpBatch(ctx context.Context, id int64, cause error) error {
	_, err := s.pool.Exec(ctx, `UPDATE delaytime_data.batches SET error = $2 WHERE id = $1`, id, storable(cause.Error()))
	return err
}
