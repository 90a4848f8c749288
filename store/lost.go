package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/model"
)

// LostRows calls visit with each rejected row that an asset's history lacks: only
// its plant and asset, and its type and time if they could be read. It leaves out
// an order that is on record. A row with no id cannot be recognised once it is
// mended, so it is left out when newer files list all that its own did, or one
// with some of the same records has taken that file's place.
func (w *Writer) LostRows(ctx context.Context, visit func(*model.Record)) error {
	rows, _ := w.conn.Query(ctx, `
		WITH superseded AS MATERIALIZED (
			SELECT f.id FROM delaytime_data.files f, LATERAL (
				SELECT range_agg(n.mentions) AS mentions, bool_or(n.path = f.path AND (isempty(f.mentions) OR n.mentions && f.mentions)) AS replaced
				FROM delaytime_data.files n WHERE (n.exported_at, n.id) > (f.exported_at, f.id) AND n.load_number > 0) newer
			WHERE f.id IN (SELECT file_id FROM delaytime_data.rejections WHERE id = '')
				AND (newer.replaced OR NOT isempty(f.mentions) AND f.mentions <@ newer.mentions))
		SELECT DISTINCT ON (plant, id, CASE WHEN id = '' THEN origin END) plant, asset, type, time, date_only
		FROM delaytime_data.rejections j
		WHERE asset <> '' AND CASE WHEN id = '' THEN file_id NOT IN (SELECT id FROM superseded)
			ELSE NOT EXISTS (SELECT FROM delaytime_data.records r WHERE (r.id, r.content, r.plant) = (j.id, 0, j.plant)) END
		ORDER BY plant, id, CASE WHEN id = '' THEN origin END, file_id DESC, line DESC`)
	var r model.Record
	var at *time.Time
	_, err := pgx.ForEachRow(rows, []any{&r.Plant, &r.Asset, (*string)(&r.Type), &at, &r.Time.DateOnly}, func() error {
		r.Time.At = time.Time{}
		if at != nil {
			r.Time.At = at.UTC()
		}
		visit(&r)
		return nil
	})
	return err
}
