package store

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/internal/say"
	"github.com/delaytime/delaytime/model"
)

// File is one content of one export.
type File struct {
	// ID is 0 for a file that the database has not seen.
	ID int64
	// Path is where it is, and Name is what to call it.
	Path, Name string
	// Source is the pattern in the settings that found it, if one did.
	Source string
	SHA256 string
	Bytes  int64
	// ExportedAt, and then ID, says which of two files is the newer.
	ExportedAt time.Time
	// Reading is a digest of the settings that it is read with.
	Reading string
	// Stale is true if it must be read again although Reading is the same.
	Stale bool
	// Loaded is true if any reading of it has succeeded, and Refused if the
	// latest has not.
	Loaded, Refused bool
}

// Compare orders known files from the oldest to the newest.
func (f File) Compare(other File) int {
	return cmp.Or(f.ExportedAt.Compare(other.ExportedAt), cmp.Compare(f.ID, other.ID))
}

// Counts say what a load made of a file's rows. Each row that is Read is one
// of the next seven.
type Counts struct {
	Read    int `json:"read"`
	New     int `json:"new"`
	Changed int `json:"changed"`
	// Unchanged rows were already on record, or are repeated in the file.
	Unchanged int `json:"unchanged"`
	// Outdated rows are overruled by a newer file.
	Outdated   int `json:"outdated"`
	Ignored    int `json:"ignored"`
	Rejected   int `json:"rejected"`
	Registered int `json:"registered"`
	// Withdrawn counts the records that no longer stand.
	Withdrawn int `json:"withdrawn"`
	// Repeated counts those of the Unchanged that the file itself repeats.
	Repeated int `json:"-"`
}

// Count notes a row that has been read. A loaded row starts as unchanged.
func (c *Counts) Count(outcome model.Outcome) {
	c.Read++
	switch outcome {
	case model.Loaded:
		c.Unchanged++
	case model.Ignored:
		c.Ignored++
	case model.Rejected:
		c.Rejected++
	case model.Registered:
		c.Registered++
	}
}

// Loaded is what came of a load.
type Loaded struct {
	// ID is the file's.
	ID int64 `json:"-"`
	Counts
	Remarks
}

// Remarks are what the reader of a file has to say of it as a whole.
type Remarks struct {
	// Warnings say what in the file may spoil a fit.
	Warnings []string `json:"warnings"`
	// WhyIgnored has the commonest reasons for ignoring its rows.
	WhyIgnored []Cause `json:"why_ignored,omitempty"`
}

// Cause counts the rows that share a reason.
type Cause struct {
	Reason string `json:"reason"`
	Rows   int    `json:"rows"`
}

// NoteConflicts warns of the ids that a file lists with different contents: its
// id column may be the wrong one.
func (l *Loaded) NoteConflicts(ids int) {
	if ids > 0 {
		l.Warnings = append(l.Warnings, fmt.Sprintf("The file has differing rows for %d of its ids, and only the last row of each counts. If they are separate jobs, map columns.id to a column that tells them apart.", ids))
	}
}

// NoteCopies warns of the rows without an id that are the same as another in every cell,
// the first of them on a line. Nothing tells them from one job that is listed twice.
func (l *Loaded) NoteCopies(rows, line int) {
	if rows > 0 {
		l.Warnings = append(l.Warnings, fmt.Sprintf("The file has %s with no id that an earlier row matches in every cell, first on line %d, and such rows count once. "+
			"If they are separate jobs, export the order's number and map columns.id to it.", say.Plural(rows, "row"), line))
	}
}

// KnownFiles returns every file that has been loaded or refused, oldest first.
func (w *Writer) KnownFiles(ctx context.Context) ([]File, error) {
	rows, _ := w.conn.Query(ctx, `
		SELECT id, path, name, source, sha256, bytes, exported_at, reading, stale OR tasks_unread, load_number > 0, refusal IS NOT NULL
		FROM delaytime_data.files ORDER BY exported_at, id`)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[File])
}

// StandingRejections counts the rejected rows of these files that are not mended.
func (w *Writer) StandingRejections(ctx context.Context, files []int64) (n int, err error) {
	err = w.conn.QueryRow(ctx, `SELECT count(*) FROM delaytime_data.rejections WHERE file_id = ANY($1)`, files).Scan(&n)
	return n, err
}

// ReadOtherwise counts the records of a source that no file has listed under
// the settings that this file was read with.
func (w *Writer) ReadOtherwise(ctx context.Context, f File) (n int, err error) {
	err = w.conn.QueryRow(ctx, `
		WITH left_behind AS MATERIALIZED (
			SELECT range_agg(mentions) FILTER (WHERE NOT alike) - coalesce(range_agg(mentions) FILTER (WHERE alike), '{}') AS serials
			-- After the @ of a reading stands what is particular to its file.
			FROM delaytime_data.files, LATERAL (SELECT split_part(reading, '@', 1) = split_part($2, '@', 1) AS alike) a WHERE source = $1)
		SELECT count(*) FROM delaytime_data.records WHERE NOT ignored AND serial <@ (SELECT serials FROM left_behind)`, f.Source, f.Reading).Scan(&n)
	return n, err
}

// Refuse notes that a file could not be read, and returns its ID. What an
// earlier reading of it loaded still stands.
func (w *Writer) Refuse(ctx context.Context, f File, reason string) (id int64, err error) {
	err = pgx.BeginFunc(ctx, w.conn, func(tx pgx.Tx) error {
		id, err = enter(ctx, tx, f)
		if err == nil {
			_, err = tx.Exec(ctx, `UPDATE delaytime_data.files SET refusal = $2, stale = true WHERE id = $1`, id, storable(reason))
		}
		return err
	})
	return id, err
}

// DropRefusal forgets that a file was refused, and the file itself unless it has
// ever been loaded.
func (w *Writer) DropRefusal(ctx context.Context, id int64) error {
	_, err := w.conn.Exec(ctx, `
		WITH dropped AS (DELETE FROM delaytime_data.files WHERE id = $1 AND load_number = 0)
		UPDATE delaytime_data.files SET refusal = NULL WHERE id = $1 AND load_number > 0`, id)
	return err
}

// enter adds a file, or notes where a known one now is.
func enter(ctx context.Context, tx pgx.Tx, f File) (int64, error) {
	path, name := storable(f.Path), storable(f.Name)
	if f.ID != 0 {
		_, err := tx.Exec(ctx, `UPDATE delaytime_data.files SET path = $2, name = $3, source = $4, loaded_at = now() WHERE id = $1`, f.ID, path, name, f.Source)
		return f.ID, err
	}
	err := tx.QueryRow(ctx, `
		INSERT INTO delaytime_data.files (path, name, source, sha256, bytes, exported_at, reading)
		VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING id`, path, name, f.Source, f.SHA256, f.Bytes, f.ExportedAt, f.Reading).Scan(&f.ID)
	return f.ID, err
}
