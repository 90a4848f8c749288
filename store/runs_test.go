package store_test

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

const (
	advisedAssets = `SELECT asset FROM delaytime.recommendations`
	runStatuses   = `SELECT run_id || status FROM delaytime.runs`
)

func adviceOn(asset string) []model.Analysis {
	return []model.Analysis{{Recommendation: model.Recommendation{Plant: "north", Asset: asset}, Curve: []model.CurvePoint{{IntervalDays: 7}}}}
}

// begin starts a run with so many batches.
func (d desk) begin(batches int) (run int64, ids []int64) {
	d.Helper()
	r, err := d.w.NewRun(d.Context(), model.Moment{})
	testkit.Must(d, err)
	_, err = d.w.Begin(d.Context(), r.ID, "1", json.RawMessage(`{}`))
	testkit.Must(d, err)
	var plan store.Plan
	for range batches {
		plan.Batches = append(plan.Batches, store.Batch{Plant: "north", Assets: []string{"any"}})
	}
	testkit.Must(d, d.w.Plan(d.Context(), r.ID, plan))
	ids, err = d.w.Remaining(d.Context(), r.ID)
	testkit.Must(d, err)
	return r.ID, ids
}

func (d desk) publish(asset string) {
	d.Helper()
	run, batches := d.begin(1)
	testkit.Must(d, d.s.SaveBatch(d.Context(), batches[0], adviceOn(asset)))
	_, err := d.w.Publish(d.Context(), run, nil)
	testkit.Must(d, err)
}

func TestARunAppearsWholeOrNotAtAll(t *testing.T) {
	d, ctx := newDesk(t), t.Context()
	d.publish("old")
	showing := func(assets string) {
		t.Helper()
		d.expect(advisedAssets, assets)
		d.expect(`SELECT asset FROM delaytime.cost_curves`, assets)
	}
	run, batches := d.begin(2)
	testkit.Must(t, d.s.SaveBatch(ctx, batches[0], adviceOn("A")))
	if _, err := d.w.Publish(ctx, run, nil); err == nil {
		t.Error("half a run was published")
	}
	testkit.Must(t, d.s.SaveBatch(ctx, batches[1], adviceOn("B")))
	testkit.Must(t, d.s.SaveBatch(ctx, batches[1], adviceOn("twice")))
	showing("old")
	d.expect(`SELECT asset FROM delaytime.recommendation_history`, "old")

	veto := errors.New("veto")
	_, err := d.w.Publish(ctx, run, func(ctx context.Context, tx pgx.Tx, _ store.Run) error {
		var inside int
		testkit.Must(t, tx.QueryRow(ctx, `SELECT count(*) FROM delaytime.recommendations`).Scan(&inside))
		testkit.Same(t, "rows that the hook sees", inside, 2)
		showing("old")
		return veto
	})
	if !errors.Is(err, veto) {
		t.Errorf("got %v", err)
	}
	showing("old")

	_, err = d.w.Publish(ctx, run, nil)
	testkit.Must(t, err)
	showing("A B")
	testkit.Must(t, d.s.Fail(ctx, run, veto, nil))
	d.expect(runStatuses, "1complete 2complete")
}

func TestWorkIsKeptOnlyWhileItsInputsHold(t *testing.T) {
	d, ctx := newDesk(t), t.Context()
	run, _ := d.begin(0)
	for _, c := range []struct {
		name, version, settings string
		load, kept              bool
	}{
		{name: "nothing changed", version: "1", settings: `{ }`, kept: true},
		{name: "a load", version: "1", settings: `{}`, load: true},
		{name: "an upgrade", version: "2", settings: `{}`},
		{name: "other settings", version: "2", settings: `{"timezone": "UTC"}`},
	} {
		testkit.Must(t, d.w.Plan(ctx, run, store.Plan{}))
		if c.load {
			d.load(exportOf(1), orders("1=a"))
		}
		_, err := d.w.Begin(ctx, run, c.version, json.RawMessage(c.settings))
		testkit.Must(t, err)
		kept, err := d.w.Planned(ctx, run)
		testkit.Must(t, err)
		testkit.Same(t, c.name, kept, c.kept)
	}
}

func TestABatchOfAnAbandonedPlanStoresNothing(t *testing.T) {
	d, ctx := newDesk(t), t.Context()
	run, batches := d.begin(2)
	testkit.Must(t, d.s.SaveBatch(ctx, batches[0], adviceOn("early")))
	testkit.Must(t, d.w.Plan(ctx, run, store.Plan{}))
	testkit.Must(t, d.s.SaveBatch(ctx, batches[1], adviceOn("late")))
	d.expect(`SELECT asset FROM delaytime_data.recommendations`, "")
}

func TestOneOfManyOffersOfASlotIsTaken(t *testing.T) {
	t.Parallel()
	s := testdb.Open(t)
	_, err := s.LastSlot(t.Context(), march(1))
	testkit.Must(t, err)
	var taken, enqueued atomic.Int32
	var servers sync.WaitGroup
	for range 8 {
		servers.Go(func() {
			ours, err := s.QueueSlot(t.Context(), march(2), func(context.Context, pgx.Tx, store.Run) error { enqueued.Add(1); return nil })
			if err != nil {
				t.Error(err)
			} else if ours {
				taken.Add(1)
			}
		})
	}
	servers.Wait()
	testkit.Same(t, "taken and enqueued", []int32{taken.Load(), enqueued.Load()}, []int32{1, 1})
}

func TestThereIsOneWriterAtATime(t *testing.T) {
	d := newDesk(t)
	waited := false
	next, err := d.s.Lock(t.Context(), func() { waited = true; d.w.Unlock() })
	testkit.Must(t, err)
	next.Unlock()
	testkit.Same(t, "waited", waited, true)
}

func TestRetention(t *testing.T) {
	d, ctx := newDesk(t), t.Context()
	d.load(exportOf(1), orders("1=a"))
	d.load(exportOf(2), orders("1=b"))
	d.publish("first")
	failed, batches := d.begin(2)
	testkit.Must(t, d.s.SaveBatch(ctx, batches[0], adviceOn("failed")))
	testkit.Must(t, d.s.Fail(ctx, failed, errors.New("broken"), nil))
	d.publish("third")
	d.publish("latest")
	d.exec(`
		UPDATE delaytime_data.runs SET finished_at = now() - (50 - 10 * id) * interval '1 day';
		UPDATE delaytime_data.files SET loaded_at = now() - interval '1 year'`)

	for _, c := range []struct {
		keepDays     int
		runs, assets string
	}{
		{0, "1complete 2failed 3complete 4complete", "first third latest"},
		{25, "3complete 4complete", "third latest"},
		{1, "4complete", "latest"},
	} {
		testkit.Must(t, d.w.Prune(ctx, c.keepDays))
		d.expect(runStatuses, c.runs)
		d.expect(`SELECT asset FROM delaytime_data.recommendations`, c.assets)
		d.expect(`SELECT asset FROM delaytime_data.details`, "latest")
		d.expect(`SELECT description || ':' || file FROM delaytime.record_versions`, "a:day1 b:day2")
	}
}
