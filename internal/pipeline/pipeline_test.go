package pipeline

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/store"
)

// site is a pipeline on a fresh database, and a folder whose files it reads.
type site struct {
	*Pipeline
	silent
	t          *testing.T
	dir        string
	statuses   []FileStatus
	onRejected func()
}

func newSite(t *testing.T) *site {
	t.Parallel()
	s := &site{t: t, dir: t.TempDir()}
	s.Pipeline = &Pipeline{Config: config.Default(), Store: testdb.Open(t), Version: "1", Reporter: s}
	s.Config.Path, s.Config.Sources, s.Config.Runs.Settle = filepath.Join(s.dir, "delaytime.yaml"), []config.Source{{Path: "*.csv"}}, 0
	return s
}

func (s *site) File(f FileReport) { s.statuses = append(s.statuses, f.Status) }

func (s *site) Rejected(string, *model.Row) {
	if s.onRejected != nil {
		s.onRejected()
	}
}

const header, oneFailure = "id,asset,type,time,state\n", "1,P-1,failure,2024-01-01,\n"

// write leaves a file that looks so old.
func (s *site) write(name, rows string, age time.Duration) string {
	path := filepath.Join(s.dir, name)
	testkit.Must(s.t, os.WriteFile(path, []byte(header+rows), 0o644))
	testkit.Must(s.t, os.Chtimes(path, time.Time{}, time.Now().Add(-age)))
	return path
}

// ingest loads without patience, and returns what became of each file.
func (s *site) ingest() []FileStatus {
	s.t.Helper()
	w, err := s.lock(s.t.Context())
	testkit.Must(s.t, err)
	defer w.Unlock()
	s.statuses = nil
	_, err = s.load(s.t.Context(), w, nil, 0)
	testkit.Must(s.t, err)
	return s.statuses
}

func (s *site) column(query string) []string { return testdb.Column[string](s.t, s.Store, query) }

// However the files arrive, and whatever settings they were first read under,
// the database ends up with what the files say under the present settings.
func TestTheDatabaseAgreesWithTheFiles(t *testing.T) {
	s := newSite(t)
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 1))
		pick := func(options ...string) string { return options[random.IntN(len(options))] }
		for _, age := range random.Perm(4) {
			rows := ""
			for range 8 {
				rows += fmt.Sprintf("%s,P-1,failure,2024-01-0%s 10:00,%s\n", pick("", "", "1", "2", "3", "4", "5"), pick("1", "2", "3"), pick("a", "b", "c"))
			}
			s.write(fmt.Sprintf("%d.csv", age), rows, time.Duration(age+1)*time.Hour)
			source := &s.Config.Sources[0]
			source.Plant, source.Timezone = pick("north", "north", "south"), pick("UTC", "UTC", "Asia/Tokyo")
			source.Rules = []config.Rule{{Type: "ignore", When: []config.Condition{{Column: "state", In: []string{pick("a", "a", "b")}}}}}
			s.ingest()

			contents, err := s.Read(t.Context(), nil)
			testkit.Must(t, err)
			want := []string{}
			for r := range contents.Records {
				want = append(want, fmt.Sprint(r.Plant, " ", r.ID, " ", r.Time.At.Format("02 15")))
			}
			slices.Sort(want)
			testkit.Same(t, fmt.Sprintf("seed %d, after %d.csv", seed, age), s.column(`SELECT concat(plant, ' ', id, to_char(time, ' DD HH24')) FROM delaytime.records ORDER BY 1`), want)
		}
		testkit.Must(t, errors.Join(os.RemoveAll(s.dir), os.Mkdir(s.dir, 0o755)))
		_, err := s.Store.Pool().Exec(t.Context(), `DELETE FROM delaytime_data.records; DELETE FROM delaytime_data.files`)
		testkit.Must(t, err)
	}
}

func TestTheSameBytesMayServeTwoPlants(t *testing.T) {
	s := newSite(t)
	s.Config.Sources = []config.Source{{Path: "a.csv", Plant: "north"}, {Path: "b.csv", Plant: "south"}}
	s.write("a.csv", oneFailure, time.Hour)
	s.write("b.csv", oneFailure, time.Hour)
	testkit.Same(t, "first", s.ingest(), []FileStatus{Loaded, Loaded})
	testkit.Same(t, "again", s.ingest(), []FileStatus{Unchanged, Unchanged})
	testkit.Same(t, "plants", s.column(`SELECT plant FROM delaytime.records ORDER BY 1`), []string{"north", "south"})
}

func TestAFileDatedInTheFutureCanBeCorrected(t *testing.T) {
	s := newSite(t)
	s.write("b.csv", oneFailure, -24*time.Hour)
	s.ingest()
	s.write("a.csv", "1,P-2,failure,2024-01-01,\n", 0)
	s.ingest()
	testkit.Same(t, "asset", s.column(`SELECT asset FROM delaytime.records`), []string{"P-2"})
}

func TestAFileThatChangesWhileItIsReadWaits(t *testing.T) {
	s := newSite(t)
	const bad = "2,P-1,failure,never,\n"
	s.write("a.csv", oneFailure+bad, time.Hour)
	s.onRejected = func() { s.write("a.csv", oneFailure+bad+"3,P-1,failure,2024-01-03,\n", time.Minute) }
	testkit.Same(t, "while it grows", s.ingest(), []FileStatus{Waiting})
	testkit.Same(t, "kept", s.column(`SELECT id FROM delaytime.records UNION ALL SELECT file FROM delaytime.files`), []string{})
	s.onRejected = nil
	testkit.Same(t, "once it is whole", s.ingest(), []FileStatus{Loaded})
	testkit.Same(t, "kept", s.column(`SELECT id FROM delaytime.records ORDER BY 1`), []string{"1", "3"})
}

func TestAFreshFileIsGivenTimeToSettle(t *testing.T) {
	s := newSite(t)
	s.Config.Runs.Settle = time.Hour
	s.write("old.csv", oneFailure, 2*time.Hour)
	testkit.Same(t, "an old file", s.ingest(), []FileStatus{Loaded})

	s.write("new.csv", "2,P-1,failure,2024-01-02,\n", 0)
	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if _, err := s.settle(ctx, s.find(nil), 0); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("it did not wait: %v", err)
	}
	s.Config.Runs.Settle = 300 * time.Millisecond
	testkit.Same(t, "once it is quiet", s.ingest(), []FileStatus{Unchanged, Loaded})
}

func TestAFileThatIsOpenForWritingWaits(t *testing.T) {
	s := newSite(t)
	path := s.write("a.csv", oneFailure, 0)
	writer, err := os.OpenFile(path, os.O_WRONLY, 0)
	testkit.Must(t, err)
	defer writer.Close()
	if !openForWriting(path) {
		if runtime.GOOS == "linux" && os.Getenv("CI") != "" {
			t.Fatal("the open file was not noticed: CI needs its temporary folder on a local disk")
		}
		t.Skip("this system cannot tell")
	}
	testkit.Same(t, "open", s.ingest(), []FileStatus{Waiting})
	testkit.Must(t, writer.Close())
	testkit.Must(t, s.Ingest(t.Context(), nil))
	testkit.Same(t, "closed", s.statuses, []FileStatus{Waiting, Loaded})
}

func TestBatchesHoldWholeClassesOfOnePlant(t *testing.T) {
	c := newCensus(config.Default(), model.Moment{})
	observe := func(plant, asset, class string, day int) {
		c.observe(&model.Record{Plant: plant, Asset: asset, Class: class, Time: model.Moment{At: time.Date(2024, 1, day, 0, 0, 0, 0, time.UTC)}})
	}
	for i := range 3 * 70 {
		observe("north", fmt.Sprint(i), string("abc"[i%3]), 2)
	}
	observe("north", "0", "c", 3) // it has moved class
	observe("north", "3", "c", 1) // and this one had, long ago
	observe("south", "0", "a", 1)
	var sizes []string
	for _, b := range c.divide(map[assetKey]model.Asset{{"north", "1"}: {Class: "c"}}, silent{}).Batches {
		sizes = append(sizes, fmt.Sprint(b.Plant, len(b.Assets)))
	}
	testkit.Same(t, "batches", sizes, []string{"north138", "north72", "south1"})
}

func TestAnInterruptedRunGoesOnWhereItWas(t *testing.T) {
	s, ctx := newSite(t), t.Context()
	s.Config.Sources = []config.Source{{Path: "a.csv", Plant: "north"}, {Path: "b.csv", Plant: "south"}}
	s.write("a.csv", oneFailure, time.Hour)
	s.write("b.csv", oneFailure, time.Hour)
	run, err := s.Store.QueueRun(ctx, nil)
	testkit.Must(t, err)

	// Each attempt does one batch.
	lost := errors.New("lost")
	var left []int
	attempt := func() error {
		return s.Conduct(ctx, run.ID, func(ctx context.Context, batches []int64) error {
			left = append(left, len(batches))
			older := Pipeline{Store: s.Store, Version: "0"}
			if err := older.Work(ctx, batches[0]); !errors.Is(err, ErrOtherVersion) {
				t.Errorf("another version's worker: got %v", err)
			}
			if testkit.Must(t, s.Work(ctx, batches[0])); len(batches) > 1 {
				return lost
			}
			return nil
		})
	}
	testkit.Same(t, "first attempt lost", errors.Is(attempt(), lost), true)
	s.write("a.csv", strings.ReplaceAll(oneFailure, "P-1", "P-2"), time.Minute)
	testkit.Same(t, "second attempt lost", errors.Is(attempt(), lost), true)
	testkit.Must(t, attempt())
	testkit.Must(t, attempt())
	testkit.Same(t, "batches left at each attempt", left, []int{2, 2, 1})
	testkit.Same(t, "rows", s.column(`SELECT plant || asset FROM delaytime.recommendation_history ORDER BY 1`), []string{"northP-2", "southP-1"})
	run, err = s.Store.Run(ctx, run.ID)
	testkit.Must(t, err)
	testkit.Same(t, "status", run.Status, store.Complete)
}
