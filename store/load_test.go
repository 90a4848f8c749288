package store_test

import (
	"errors"
	"fmt"
	"hash/fnv"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// desk is a fresh database and its Writer.
type desk struct {
	*testing.T
	s *store.Store
	w *store.Writer
}

func newDesk(t *testing.T) desk {
	t.Parallel()
	s := testdb.Open(t)
	w, err := s.Lock(t.Context(), nil)
	testkit.Must(t, err)
	t.Cleanup(w.Unlock)
	return desk{t, s, w}
}

func march(day int) time.Time { return time.Date(2024, 3, day, 0, 0, 0, 0, time.UTC) }

// exportOf is the file that one feed wrote on a day.
func exportOf(day int) store.File {
	name := fmt.Sprint("day", day)
	return store.File{Path: name, Name: name, Source: "day*", SHA256: name, ExportedAt: march(day)}
}

// orders makes a row of each word "id=text". The text "-" is an order that is
// ignored, and "?" one that is rejected.
func orders(words string) (rows []model.Row) {
	for i, word := range strings.Fields(words) {
		id, text, _ := strings.Cut(word, "=")
		origin := fnv.New64()
		origin.Write([]byte(word))
		row := model.Row{Line: i + 2, Origin: origin.Sum64(), Record: model.Record{Plant: "north", ID: id}}
		switch text {
		case "-":
			row.Outcome = model.Ignored
		case "?":
			row.Outcome, row.Reason, row.Text = model.Rejected, "unreadable", word
		default:
			r := &row.Record
			r.Asset, r.Type, r.Time, r.Description = "P-1", model.Failure, model.Moment{At: march(1)}, text
		}
		rows = append(rows, row)
	}
	return rows
}

func (d desk) load(f store.File, rows []model.Row) store.Loaded {
	d.Helper()
	loaded, err := d.w.Load(d.Context(), f, testdb.Rows(rows))
	testkit.Must(d, err)
	return loaded
}

// expect compares the one column of a query with words, in any order.
func (d desk) expect(query, words string) {
	d.Helper()
	got, want := testdb.Column[string](d, d.s, `SELECT v::text FROM (`+query+`) q(v)`), strings.Fields(words)
	slices.Sort(got)
	slices.Sort(want)
	testkit.Same(d, query, strings.Join(got, " "), strings.Join(want, " "))
}

const (
	currentOrders = `SELECT concat(id, '=', description) FROM delaytime.records`
	earlierOrders = `SELECT concat(id, '=', description, ':', status) FROM delaytime.record_versions WHERE status <> 'current'`
	rejectedLines = `SELECT concat(file, ':', line) FROM delaytime.rejected_rows`
)

func TestALaterExportCorrectsAndWithdraws(t *testing.T) {
	d := newDesk(t)
	testkit.Same(t, "first", d.load(exportOf(1), orders("1=a 2=a 3=a 4=a 5=- 6=a")).Counts, store.Counts{Read: 6, New: 5, Ignored: 1})
	testkit.Same(t, "second", d.load(exportOf(2), orders("2=a 3=b 4=- 5=a 6=? 7=a")).Counts,
		store.Counts{Read: 6, New: 2, Changed: 1, Unchanged: 1, Ignored: 1, Rejected: 1, Withdrawn: 1})
	d.expect(currentOrders, "1=a 2=a 3=b 5=a 6=a 7=a")
	d.expect(earlierOrders, "3=a:corrected 4=a:withdrawn")
	d.expect(`SELECT concat_ws(',', file, rows_read, rows_new, rows_changed, records_withdrawn) FROM delaytime.files`, "day1,6,5,0,0 day2,6,2,1,1")
}

func TestAnUnchangedRecordIsNotRewritten(t *testing.T) {
	d := newDesk(t)
	const places = `SELECT concat(xmin, ctid) FROM delaytime_data.records WHERE id IN ('1', '2', '') ORDER BY serial`
	d.load(exportOf(1), orders("1=a 2=- =a 3=a"))
	before := testdb.Column[string](t, d.s, places)
	d.load(exportOf(2), orders("4=a 3=b =a 2=- 1=a"))
	testkit.Same(t, "row versions", testdb.Column[string](t, d.s, places), before)
}

func TestAnIDBelongsToItsPlant(t *testing.T) {
	d := newDesk(t)
	rows := orders("1=a 1=b")
	rows[1].Record.Plant = "south"
	testkit.Same(t, "warnings", len(d.load(exportOf(1), rows).Warnings), 0)
	d.expect(`SELECT plant || description FROM delaytime.records`, "northa southb")
}

func TestTheLastOfARepeatedIDStands(t *testing.T) {
	d := newDesk(t)
	loaded := d.load(exportOf(1), orders("1=a 1=b 2=a 2=a =a =a =b 3=a 3=-"))
	d.expect(currentOrders, "1=b 2=a =a =b")
	testkit.Same(t, "counts", loaded.Counts, store.Counts{Read: 9, New: 4, Unchanged: 4, Repeated: 4, Ignored: 1})
	if len(loaded.Warnings) != 2 || !strings.Contains(loaded.Warnings[0], "2 of its ids") || !strings.Contains(loaded.Warnings[1], "1 row with no id") {
		t.Errorf("warnings: %q", loaded.Warnings)
	}
}

func TestTheNewestExportWinsInAnyOrderOfLoading(t *testing.T) {
	d := newDesk(t)
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		files, want := make([]string, 4), map[string]string{}
		for day := range files {
			for range 12 {
				id, text := fmt.Sprint(random.IntN(10)), string("aab-"[random.IntN(4)])
				files[day] += " " + id + "=" + text
				if want[id] = id + "=" + text; text == "-" {
					delete(want, id)
				}
			}
		}
		for _, day := range random.Perm(len(files)) {
			c := d.load(exportOf(1+day), orders(files[day])).Counts
			if c.Unchanged < 0 || c.Read != c.New+c.Changed+c.Unchanged+c.Outdated+c.Ignored {
				t.Errorf("seed %d: the counts do not add up: %+v", seed, c)
			}
		}
		d.expect(currentOrders, strings.Join(slices.Collect(maps.Values(want)), " "))
		d.exec(`DELETE FROM delaytime_data.records; DELETE FROM delaytime_data.files`)
	}
}

func (d desk) exec(statements string) {
	d.Helper()
	_, err := d.s.Pool().Exec(d.Context(), statements)
	testkit.Must(d, err)
}

func TestAFileThatFailsHalfWayLoadsNothing(t *testing.T) {
	d := newDesk(t)
	d.load(exportOf(1), orders("1=a"))
	cut := errors.New("cut short")
	_, err := d.w.Load(t.Context(), exportOf(2), func(emit func(*model.Row) error) (store.Remarks, error) {
		_, err := testdb.Rows(orders(strings.Repeat("1=b 2=b ", 2000)))(emit) // several blocks
		return store.Remarks{}, errors.Join(err, cut)
	})
	if !errors.Is(err, cut) {
		t.Errorf("got %v", err)
	}
	d.expect(currentOrders, "1=a")
	d.expect(`SELECT file FROM delaytime.files`, "day1")
	testkit.Same(t, "the next load", d.load(exportOf(3), orders("2=c")).New, 1)
}

func TestNewSettingsReplaceWhatTheOldOnesMade(t *testing.T) {
	d := newDesk(t)
	f := exportOf(1)
	f.ID = d.load(f, orders("1=a =a =b 2=a")).ID
	d.load(exportOf(2), orders("2=b"))

	// The same cells, in another time zone and under a rule that drops one row.
	rows := orders("1=a =a =b 2=a")
	for i := range rows {
		rows[i].Record.Time.At = march(2)
	}
	rows[2].Outcome, f.Reading = model.Ignored, "new settings"
	testkit.Same(t, "counts", d.load(f, rows).Counts, store.Counts{Read: 4, New: 1, Changed: 1, Outdated: 1, Ignored: 1, Withdrawn: 2})
	d.expect(`SELECT concat(id, '=', description, '@', extract(day FROM time)) FROM delaytime.records`, "1=a@2 =a@2 2=b@1")
	d.expect(earlierOrders, "1=a:corrected 2=a:corrected =a:reread =b:reread")
}

func TestABadRowIsListedOnceUntilItIsMended(t *testing.T) {
	d := newDesk(t)
	d.load(exportOf(2), orders("1=? 2=? =?"))
	d.load(exportOf(3), orders("9=a 1=? =?"))
	d.expect(rejectedLines, "day2:3 day3:3 day3:4")
	d.load(exportOf(4), orders("1=a 2=-"))
	d.expect(rejectedLines, "day3:4")
	d.load(exportOf(1), orders("1=? =?"))
	d.expect(rejectedLines, "day3:4")
}

func TestARefusedFileIsListedUntilItIsReplaced(t *testing.T) {
	d := newDesk(t)
	_, err := d.w.Refuse(t.Context(), exportOf(1), "no\x00header\xff")
	testkit.Must(t, err)
	d.expect(`SELECT reason FROM delaytime.rejected_rows WHERE line IS NULL`, "noheader\uFFFD")
	d.load(exportOf(1), orders("1=a"))
	d.expect(rejectedLines, "")
}

func TestTheNewestRegisterWins(t *testing.T) {
	d := newDesk(t)
	register := func(class string, names ...string) (rows []model.Row) {
		for _, name := range names {
			rows = append(rows, model.Row{Outcome: model.Registered, Asset: &model.Asset{Plant: "north", Name: name, Class: class}})
		}
		return rows
	}
	d.load(exportOf(2), register("fan", "A", "B"))
	d.load(exportOf(3), register("pump", "B", "B"))
	d.load(exportOf(1), register("press", "A", "B", "C"))
	d.expect(`SELECT asset || '=' || class FROM delaytime.assets`, "A=fan B=pump C=press")
}
