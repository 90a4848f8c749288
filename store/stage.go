package store

import (
	"context"
	"encoding/binary"
	"errors"
	"hash/maphash"
	"io"
	"math"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/internal/postgres"
	"github.com/delaytime/delaytime/model"
)

// recordFields are the columns of a record that are not part of its key, in the
// order of the staged table.
const recordFields = `digest, origin, time, downtime_hours, cost, meter_hours, how_long_ago_days, how_much_longer_days,
	line, defects_found, date_only, ignored, asset, class, component, type, parent_id, description, failure_type, pm_number, task`

// The staged table has a file's rows as they came. Those that are keyed are
// records or ignored orders, and key is a hash of their key; extra holds a
// rejection or a register's entry.
const createStaged = `
	CREATE TEMP TABLE staged ON COMMIT DROP AS
	SELECT 0 AS seq, true AS keyed, true AS rejected, content AS key, content, ` + recordFields + `, plant, id, NULL::jsonb AS extra
	FROM delaytime_data.records WITH NO DATA`

const stagedWidth = 29

var keySeed = maphash.MakeSeed()

// Rows gives each row of a file to emit, and stops at emit's first error.
type Rows func(emit func(*model.Row) error) (Remarks, error)

// keepingLimits gives the rows of a register that says nothing of limits those that its assets have.
func keepingLimits(ctx context.Context, tx pgx.Tx, rows Rows) (Rows, error) {
	found, _ := tx.Query(ctx, `
		SELECT entry FROM delaytime_data.assets WHERE entry @? '$.**.required_interval_days' OR entry @? '$.**.safety'`)
	entries, err := pgx.CollectRows(found, pgx.RowTo[model.Asset])
	limited := make(map[[2]string]model.Asset, len(entries))
	for _, a := range entries {
		limited[[2]string{a.Plant, a.Name}] = a
	}
	return func(emit func(*model.Row) error) (Remarks, error) {
		return rows(func(row *model.Row) error {
			if row.SilentOnLimits {
				row.Asset = new(row.Asset.WithLimitsOf(limited[[2]string{row.Asset.Plant, row.Asset.Name}]))
			}
			return emit(row)
		})
	}, err
}

// stage copies the rows into the staged table, and counts them. Reading and
// copying overlap, and only a block or two of rows is ever in memory.
func stage(ctx context.Context, tx pgx.Tx, rows Rows, counts *Counts) (remarks Remarks, err error) {
	if _, err := tx.Exec(ctx, createStaged); err != nil {
		return Remarks{}, err
	}
	from, to := io.Pipe()
	copied := make(chan error, 1)
	go func() {
		_, err := tx.Conn().PgConn().CopyFrom(ctx, from, `COPY staged FROM STDIN (FORMAT binary)`)
		from.CloseWithError(err)
		copied <- err
	}()

	block := tuples("PGCOPY\n\xff\r\n\x00\x00\x00\x00\x00\x00\x00\x00\x00")
	var broken error
	flush := func() error {
		_, broken = to.Write(block)
		block = block[:0]
		return broken
	}
	remarks, err = rows(func(row *model.Row) error {
		counts.Count(row.Outcome)
		if err := block.addRow(counts.Read, row); err != nil || len(block) < 60<<10 {
			return err
		}
		return flush()
	})
	if err == nil {
		block = append(block, 0xff, 0xff)
		err = flush()
	}
	// Never with an error: the caller's is better than the server's echo of it.
	to.Close()
	if failure := <-copied; failure != nil && (err == nil || broken != nil) {
		return Remarks{}, failure
	}
	return remarks, errors.Join(err, ctx.Err())
}

// tuples is rows in COPY's binary format. pgx's CopyFrom would box every value,
// which costs more than parsing the file does.
type tuples []byte

func (t *tuples) addRow(seq int, row *model.Row) (err error) {
	r := &row.Record
	var content, digest uint64
	var extra []byte
	switch row.Outcome {
	case model.Loaded:
		digest = r.Digest()
		if r.ID == "" {
			content = digest
		}
	case model.Ignored:
		// Any change to the row counts, since other settings might not ignore it.
		r, digest = &model.Record{Plant: r.Plant, ID: r.ID}, row.Origin
	case model.Rejected:
		r = &model.Record{Plant: r.Plant, ID: r.ID, Asset: r.Asset, Type: r.Type, Time: r.Time}
		extra, err = postgres.MarshalJSON([]string{row.Reason, row.Code, row.Text})
	case model.Registered:
		r = &model.Record{Plant: row.Asset.Plant, Asset: row.Asset.Name}
		extra, err = postgres.MarshalJSON(row.Asset)
	}

	*t = binary.BigEndian.AppendUint16(*t, stagedWidth)
	t.int4(&seq)
	t.bool(row.Outcome == model.Loaded || row.Outcome == model.Ignored && r.ID != "")
	t.bool(row.Outcome == model.Rejected)
	t.int8(maphash.Comparable(keySeed, [2]string{r.Plant, r.ID}) ^ content)
	t.int8(content)
	t.int8(digest)
	t.int8(row.Origin)
	t.time(r.Time.At)
	for _, x := range [...]*float64{r.DowntimeHours, r.Cost, r.MeterHours, r.HowLongAgoDays, r.HowMuchLongerDays} {
		t.float8(x)
	}
	t.int4(&row.Line)
	t.int4(r.DefectsFound)
	t.bool(r.Time.DateOnly)
	t.bool(row.Outcome == model.Ignored)
	for _, text := range [...]string{r.Asset, r.Class, r.Component, string(r.Type), r.ParentID, r.Description, r.FailureType, r.PMNumber, r.Task, r.Plant, r.ID} {
		t.length(len(text))
		*t = append(*t, text...)
	}
	t.jsonb(extra)
	return err
}

const null = -1

func (t *tuples) length(n int) { *t = binary.BigEndian.AppendUint32(*t, uint32(n)) }

func (t *tuples) bool(v bool) {
	t.length(1)
	if v {
		*t = append(*t, 1)
	} else {
		*t = append(*t, 0)
	}
}

func (t *tuples) int4(v *int) {
	if v == nil {
		t.length(null)
		return
	}
	t.length(4)
	*t = binary.BigEndian.AppendUint32(*t, uint32(min(*v, math.MaxInt32)))
}

func (t *tuples) int8(v uint64) {
	t.length(8)
	*t = binary.BigEndian.AppendUint64(*t, v)
}

func (t *tuples) float8(v *float64) {
	if v == nil {
		t.length(null)
		return
	}
	t.int8(math.Float64bits(*v))
}

var postgresEpoch = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC).UnixMicro()

func (t *tuples) time(v time.Time) {
	if v.IsZero() {
		t.length(null)
		return
	}
	t.int8(uint64(v.UnixMicro() - postgresEpoch))
}

func (t *tuples) jsonb(text []byte) {
	if text == nil {
		t.length(null)
		return
	}
	const version = 1
	t.length(1 + len(text))
	*t = append(append(*t, version), text...)
}
