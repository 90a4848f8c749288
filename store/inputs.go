package store

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
)

// DataTotals says how long each list of inputs and runs is.
type DataTotals struct {
	Files, Runs int
	// Rejections counts the rows of the rejected_rows view that name no code,
	// Uncovered those that do, and Codes the codes that they name.
	Rejections, Uncovered, Codes int
}

// DataTotals counts the files, the runs and the rejected rows.
func (s *Store) DataTotals(ctx context.Context) (DataTotals, error) {
	rows, _ := s.pool.Query(ctx, `
		SELECT (SELECT count(*) FROM delaytime_data.files), (SELECT count(*) FROM delaytime_data.runs),
			count(*) - count(code), count(code), count(DISTINCT code)
		FROM delaytime.rejected_rows`)
	return pgx.CollectOneRow(rows, pgx.RowToStructByPos[DataTotals])
}

// LoadedFile is a file and what its latest reading made of it.
type LoadedFile struct {
	Name     string
	LoadedAt time.Time
	// Refusal is empty unless the whole file was refused.
	Refusal  string
	Summary  Counts
	Warnings []string
	// WhyIgnored divides the ignored rows by reason, the commonest first.
	WhyIgnored []Cause
}

// LoadedFiles returns up to limit files, the last read first, after skipping
// offset of them.
func (s *Store) LoadedFiles(ctx context.Context, limit, offset int) ([]LoadedFile, error) {
	rows, _ := s.pool.Query(ctx, `
		SELECT name, loaded_at, coalesce(refusal, ''), summary, summary -> 'warnings', summary -> 'why_ignored'
		FROM delaytime_data.files ORDER BY loaded_at DESC, id DESC LIMIT $1 OFFSET $2`, limit, offset)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[LoadedFile])
}

// RejectedRow is one row of the rejected_rows view.
type RejectedRow struct {
	File string `json:"file"`
	// Line is nil when the whole file was refused.
	Line   *int   `json:"line"`
	Reason string `json:"reason"`
	Code   string `json:"code"`
	Text   string `json:"text"`
}

const selectRejectedRows = `SELECT file, line, reason, coalesce(code, ''), text FROM delaytime.rejected_rows`

// UnreadableRows returns up to limit of the rejected rows that name no code,
// those of the newest file first, after skipping offset of them.
func (s *Store) UnreadableRows(ctx context.Context, limit, offset int) ([]RejectedRow, error) {
	rows, _ := s.pool.Query(ctx, selectRejectedRows+` WHERE code IS NULL ORDER BY file_id DESC, line NULLS FIRST LIMIT $1 OFFSET $2`, limit, offset)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[RejectedRow])
}

// EachRejectedRow calls each with every rejected row, those of the newest file first.
func (s *Store) EachRejectedRow(ctx context.Context, each func(RejectedRow) error) error {
	var r RejectedRow
	rows, _ := s.pool.Query(ctx, selectRejectedRows+` ORDER BY file_id DESC, line NULLS FIRST`)
	_, err := pgx.ForEachRow(rows, []any{&r.File, &r.Line, &r.Reason, &r.Code, &r.Text}, func() error { return each(r) })
	return err
}

// UncoveredCode is a code that no rule covers, with one place where it stands.
type UncoveredCode struct {
	Code string
	Rows int
	File string
	Line int
}

// UncoveredCodes returns up to limit codes, the commonest first, after skipping
// offset of them.
func (s *Store) UncoveredCodes(ctx context.Context, limit, offset int) ([]UncoveredCode, error) {
	rows, _ := s.pool.Query(ctx, `
		SELECT * FROM (
			SELECT DISTINCT ON (code) code, count(*) OVER (PARTITION BY code) AS n, file, line
			FROM delaytime.rejected_rows WHERE code IS NOT NULL ORDER BY code, file_id DESC, line
		) codes ORDER BY n DESC, code LIMIT $1 OFFSET $2`, limit, offset)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[UncoveredCode])
}

// HasRejections reports whether any row or file stands rejected.
func (s *Store) HasRejections(ctx context.Context) (has bool, err error) {
	err = s.pool.QueryRow(ctx, `SELECT EXISTS (SELECT FROM delaytime.rejected_rows)`).Scan(&has)
	return has, err
}

// HasRead reports whether a file with this content has been read.
func (s *Store) HasRead(ctx context.Context, sha256 string) (read bool, err error) {
	err = s.pool.QueryRow(ctx, `SELECT EXISTS (SELECT FROM delaytime_data.files WHERE sha256 = $1)`, sha256).Scan(&read)
	return read, err
}
