package store

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"
)

// Load merges a file's rows into the records in one transaction, so a file that
// fails part of the way through loads nothing. A known file, one with an ID, is
// read afresh: what its rows no longer say is withdrawn. Load may leave other
// files [File.Stale].
func (w *Writer) Load(ctx context.Context, f File, rows Rows) (Loaded, error) {
	m := merge{ctx: ctx}
	err := pgx.BeginFunc(ctx, w.conn, func(tx pgx.Tx) (err error) {
		m.tx = tx
		if m.ID, err = enter(ctx, tx, f); err != nil {
			return err
		}
		if rows, err = keepingLimits(ctx, tx, rows); err != nil {
			return err
		}
		if m.Remarks, err = stage(ctx, tx, rows, &m.Counts); err != nil {
			return err
		}
		m.begin(f.Reading)
		m.dropRepeats()
		m.match()
		m.correct()
		m.add()
		m.withdrawOldReadings()
		m.keepRejections()
		m.register()
		m.end()
		return m.err
	})
	if err != nil {
		return Loaded{}, err
	}
	// Autovacuum would come too late for the run that follows.
	if m.New > 10_000 {
		_, err = w.conn.Exec(ctx, `ANALYZE (SKIP_LOCKED) delaytime_data.records (plant, id, content, asset, ignored, serial)`)
	}
	return m.Loaded, err
}

// merge is the steps of a load. After one fails, the rest do nothing.
type merge struct {
	Loaded
	ctx context.Context
	tx  pgx.Tx
	err error
	// applied counts the staged rows that replace a record or an ignored order.
	applied int
}

func (m *merge) exec(statement string, args ...any) int {
	if m.err != nil {
		return 0
	}
	tag, err := m.tx.Exec(m.ctx, statement, args...)
	m.err = err
	return int(tag.RowsAffected())
}

func (m *merge) scan(statement string, into ...any) {
	if m.err == nil {
		m.err = m.tx.QueryRow(m.ctx, statement, pgx.QueryExecModeSimpleProtocol).Scan(into...)
	}
}

func (m *merge) holds(condition string) (yes bool) {
	m.scan(`SELECT `+condition, &yes)
	return yes
}

// The file that is being loaded, what it mentioned when it was last read, and
// what newer files mention. The unions also unpack each set once, not per row.
const (
	thisFile       = `(SELECT id FROM this)`
	mentionedNow   = `(SELECT mentions + '{}' FROM this)`
	mentionedThen  = `(SELECT mentioned + '{}' FROM this)`
	mentionedNewer = `(SELECT newer + '{}' FROM this)`
)

func (m *merge) begin(reading string) {
	// A merge join would sort whole rows, and lose the file's order.
	m.exec(`SET LOCAL work_mem = '64MB'; SET LOCAL enable_mergejoin = off; ANALYZE staged (seq, keyed, rejected, ignored, plant, id, content)`)
	m.exec(`UPDATE delaytime_data.files SET reading = $2 WHERE id = $1`, m.ID, reading)
	m.exec(`
		CREATE TEMP TABLE this ON COMMIT DROP AS
		SELECT id, path, source, reading, exported_at, mentions AS mentioned, '{}'::int8multirange AS mentions,
			(SELECT coalesce(range_agg(n.mentions), '{}') FROM delaytime_data.files n WHERE (n.exported_at, n.id) > (f.exported_at, f.id)) AS newer
		FROM delaytime_data.files f WHERE id = $1`, pgx.QueryExecModeSimpleProtocol, m.ID)
	m.exec(`
		CREATE TEMP VIEW others AS
		SELECT f.id, (f.exported_at, f.id) > (this.exported_at, this.id) AS newer, f.reading <> this.reading OR f.tasks_unread AS read_otherwise,
			f.source = this.source OR f.path = this.path AS same_feed
		FROM delaytime_data.files f, this WHERE f.id <> this.id`)
}

// dropRepeats keeps the last row that the file has for each record.
func (m *merge) dropRepeats() {
	// Most files have no repeats, and sorting numbers shows that cheaply.
	if !m.holds(`EXISTS (SELECT FROM (SELECT key = lag(key) OVER (ORDER BY key) AS again FROM staged WHERE keyed) keys WHERE again)`) {
		return
	}
	// Rows without an id that differ in a cell which is not read are separate events.
	// The first keeps the plain digest, so overlapping exports agree on it.
	m.exec(`
		UPDATE staged s SET content = s.content # twins.n FROM (
			SELECT seq, dense_rank() OVER (PARTITION BY content ORDER BY origin) - 1 AS n FROM staged WHERE keyed AND id = '') twins
		WHERE s.seq = twins.seq AND twins.n > 0`)
	var conflicts, copies, firstCopy int
	m.scan(`
		WITH repeated AS (
			SELECT id, content, plant, max(seq) AS last, min(digest) <> max(digest) AND NOT bool_and(ignored) AS conflicting,
				count(*) - 1 AS copies, (array_agg(line ORDER BY seq))[2] AS first_copy
			FROM staged WHERE keyed GROUP BY id, content, plant HAVING count(*) > 1
		), dropped AS (
			DELETE FROM staged s USING repeated r
			WHERE s.keyed AND (s.id, s.content, s.plant) = (r.id, r.content, r.plant) AND s.seq < r.last RETURNING s.ignored
		)
		SELECT count(*) FILTER (WHERE conflicting), (SELECT count(*) FROM dropped WHERE NOT ignored),
			coalesce(sum(copies) FILTER (WHERE id = ''), 0)::bigint, coalesce(min(first_copy) FILTER (WHERE id = ''), 0)
		FROM repeated`, &conflicts, &m.Repeated, &copies, &firstCopy)
	m.NoteConflicts(conflicts)
	m.NoteCopies(copies, firstCopy)
}

// match finds the rows that are already on record, and decides which of them
// apply. A row yields to any newer file that lists its order, unless it is the
// very row that the record was made from, under new settings.
func (m *merge) match() {
	m.exec(`
		CREATE TEMP TABLE matched ON COMMIT DROP AS
		SELECT s.seq, r.serial, r.ctid AS place, s.ignored, r.ignored AS was_ignored, differs,
			differs AND (s.origin = r.origin AND s.origin <> 0 OR NOT r.serial <@ ` + mentionedNewer + `) AS applies
		FROM staged s JOIN delaytime_data.records r USING (id, content, plant),
			-- The digest of a row without an id leaves out its PM, and another PM on another row may be its twin's.
			LATERAL (SELECT s.digest <> r.digest OR s.ignored <> r.ignored
				OR s.pm_number <> r.pm_number AND (s.origin = r.origin OR r.pm_number = '') AS differs) d
		WHERE s.keyed;
		ANALYZE matched (seq, applies)`)
	m.scan(`
		SELECT count(*) FILTER (WHERE applies),
			count(*) FILTER (WHERE applies AND NOT ignored AND was_ignored),
			count(*) FILTER (WHERE applies AND NOT ignored AND NOT was_ignored),
			count(*) FILTER (WHERE applies AND ignored AND NOT was_ignored),
			count(*) FILTER (WHERE NOT applies AND NOT ignored)
		FROM matched WHERE differs`, &m.applied, &m.New, &m.Changed, &m.Withdrawn, &m.Outdated)
	m.exec(`
		UPDATE this SET mentions = (
			SELECT coalesce(range_agg(run), '{}') FROM (
				SELECT int8range(min(serial), max(serial), '[]') AS run
				FROM (SELECT serial, serial - row_number() OVER (ORDER BY serial) AS gap FROM matched) numbered GROUP BY gap) runs)`)
}

// filedFields are the columns that an old version of a record keeps.
const filedFields = `serial, content, file_id, plant, id, ` + recordFields

// correct replaces the records that the file changes, and files their old versions.
func (m *merge) correct() {
	if m.applied == 0 {
		return
	}
	m.exec(`
		INSERT INTO delaytime_data.earlier_records (` + filedFields + `, fate, ended_by)
		SELECT r.` + strings.Join(strings.Fields(filedFields), " r.") + `, CASE WHEN m.ignored THEN 'withdrawn' ELSE 'corrected' END, ` + thisFile + `
		FROM matched m JOIN delaytime_data.records r ON r.ctid = m.place WHERE m.applies AND NOT m.was_ignored`)
	m.exec(`
		UPDATE delaytime_data.records r SET (file_id, ` + recordFields + `) = (` + thisFile + `, s.` + strings.Join(strings.Fields(recordFields), " s.") + `)
		FROM matched m JOIN staged s USING (seq) WHERE m.applies AND r.ctid = m.place`)
}

// add inserts the rows that are not on record. There is only one Writer, so
// their serials follow the one that it draws first.
func (m *merge) add() {
	unmatched := `keyed`
	if m.holds(`EXISTS (SELECT FROM matched)`) {
		unmatched += ` AND NOT EXISTS (SELECT FROM matched m WHERE m.seq = s.seq)`
	}
	var first int64
	m.scan(`SELECT nextval('delaytime_data.records_serial_seq')`, &first)
	insert := func(which string) int {
		return m.exec(`
			INSERT INTO delaytime_data.records (file_id, id, content, plant, ` + recordFields + `)
			SELECT ` + thisFile + `, id, content, plant, ` + recordFields + ` FROM staged s WHERE ` + which + ` AND ` + unmatched)
	}
	added := insert(`NOT ignored`)
	m.New += added
	if m.Ignored > 0 {
		added += insert(`ignored`)
	}
	m.exec(`UPDATE this SET mentions = mentions + int8multirange(int8range($1, $2, '(]'))`, first, first+int64(added))
}

// withdrawOldReadings removes what earlier settings made of this file's rows,
// where the present ones give them another key or none. Otherwise a row without
// an id would count twice after, say, its time zone was put right.
func (m *merge) withdrawOldReadings() {
	if m.holds(`NOT isempty(mentioned - mentions) FROM this`) {
		m.withdraw(`r.serial <@ ` + mentionedThen + ` AND (r.id = '' OR NOT r.serial <@ ` + mentionedNewer + `)`)
	}
	// The same rows may have come in an export that has since been overwritten.
	if m.holds(`EXISTS (SELECT FROM others WHERE same_feed AND read_otherwise AND NOT newer)`) {
		m.withdraw(`
			r.file_id IN (SELECT id FROM others WHERE same_feed AND read_otherwise AND NOT newer) AND r.origin <> 0
			AND r.origin IN (SELECT origin FROM staged s WHERE NOT rejected AND NOT EXISTS (SELECT FROM matched m WHERE m.seq = s.seq))`)
	}
}

// withdraw deletes the records r that meet a condition and that this file does
// not mention. Other files that mention them get to say so again.
func (m *merge) withdraw(condition string) {
	var withdrawn int
	m.scan(`
		WITH gone AS (
			DELETE FROM delaytime_data.records r WHERE NOT r.serial <@ `+mentionedNow+` AND `+condition+` RETURNING r.*
		), filed AS (
			INSERT INTO delaytime_data.earlier_records (`+filedFields+`, fate, ended_by)
			SELECT `+filedFields+`, 'reread', `+thisFile+` FROM gone WHERE NOT ignored
		), woken AS (
			UPDATE delaytime_data.files SET stale = true
			WHERE id <> `+thisFile+` AND mentions && (SELECT range_agg(int8range(serial, serial + 1)) FROM gone)
		)
		SELECT count(*) FROM gone WHERE NOT ignored`, &withdrawn)
	m.Withdrawn += withdrawn
}

// keepRejections lists each bad row once, under the newest file that has it,
// until a newer file has it right.
func (m *merge) keepRejections() {
	m.exec(`DELETE FROM delaytime_data.rejections WHERE file_id = $1`, m.ID)
	if m.holds(`EXISTS (SELECT FROM delaytime_data.rejections)`) {
		m.exec(`
			DELETE FROM delaytime_data.rejections j WHERE file_id IN (SELECT id FROM others WHERE same_feed AND NOT newer)
				AND origin <> 0 AND origin IN (SELECT origin FROM staged);
			DELETE FROM delaytime_data.rejections j WHERE file_id IN (SELECT id FROM others WHERE NOT newer)
				AND id <> '' AND (id, plant) IN (SELECT id, plant FROM staged)`)
	}
	if m.Rejected == 0 {
		return
	}
	m.exec(`
		INSERT INTO delaytime_data.rejections (file_id, line, origin, plant, id, asset, type, time, date_only, reason, code, text)
		SELECT ` + thisFile + `, line, origin, plant, id, asset, type, time, date_only, extra ->> 0, extra ->> 1, extra ->> 2 FROM staged s
		WHERE rejected
			AND NOT EXISTS (
				SELECT FROM delaytime_data.rejections j JOIN others o ON o.id = j.file_id
				WHERE o.newer AND o.same_feed AND j.origin = s.origin AND j.origin <> 0)
			AND NOT EXISTS (
				SELECT FROM delaytime_data.records r
				WHERE (r.id, r.content, r.plant) = (s.id, 0, s.plant) AND r.serial <@ ` + mentionedNewer + `)`)
}

// register keeps the newest entry for each asset.
func (m *merge) register() {
	m.exec(`DELETE FROM delaytime_data.assets WHERE file_id = $1`, m.ID)
	if m.Registered == 0 {
		return
	}
	m.exec(`
		INSERT INTO delaytime_data.assets AS a (plant, asset, entry, file_id)
		SELECT DISTINCT ON (plant, asset) plant, asset, extra, ` + thisFile + ` FROM staged
		WHERE extra IS NOT NULL AND NOT rejected ORDER BY plant, asset, seq DESC
		ON CONFLICT (plant, asset) DO UPDATE SET entry = excluded.entry, file_id = excluded.file_id
		WHERE a.file_id NOT IN (SELECT id FROM others WHERE newer)`)
}

func (m *merge) end() {
	m.Unchanged -= m.New + m.Changed + m.Outdated
	m.exec(`
		UPDATE delaytime_data.files SET mentions = `+mentionedNow+`, summary = $2, refusal = NULL, stale = false, tasks_unread = false,
			load_number = nextval('delaytime_data.load_number')
		WHERE id = $1`, m.ID, m.Loaded)
	m.exec(`DROP VIEW others`)
}
