package store

import (
	"context"

	"github.com/jackc/pgx/v5"
)

// Prune deletes what no view shows any more, and then the runs and the
// rejections of replaced files that are over keepDays old. With keepDays 0 those
// stay. The latest run and the records always stay.
func (w *Writer) Prune(ctx context.Context, keepDays int) error {
	const superseded = `status IN ('complete', 'failed') AND id NOT IN (SELECT id FROM delaytime_data.latest_run)`
	var statements pgx.Batch
	statements.Queue(`DELETE FROM delaytime_data.details WHERE run_id IN (SELECT id FROM delaytime_data.runs WHERE ` + superseded + `)`)
	statements.Queue(`DELETE FROM delaytime_data.batches WHERE run_id IN (SELECT id FROM delaytime_data.runs WHERE status = 'failed')`)
	statements.Queue(`DELETE FROM delaytime_data.recommendations WHERE run_id = ANY(ARRAY(SELECT id FROM delaytime_data.runs WHERE status = 'failed'))`)
	if keepDays > 0 {
		const horizon = `now() - make_interval(days => $1)`
		statements.Queue(`DELETE FROM delaytime_data.runs WHERE finished_at < `+horizon+` AND `+superseded, keepDays)
		statements.Queue(`DELETE FROM delaytime_data.files WHERE load_number = 0 AND loaded_at < `+horizon, keepDays)
		statements.Queue(`
			DELETE FROM delaytime_data.rejections WHERE file_id IN (
				SELECT id FROM delaytime_data.files f WHERE loaded_at < `+horizon+`
					AND EXISTS (SELECT FROM delaytime_data.files later WHERE later.path = f.path AND later.id > f.id))`, keepDays)
	}
	return w.conn.SendBatch(ctx, &statements).Close()
}
