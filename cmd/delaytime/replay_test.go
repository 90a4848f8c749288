package main

import (
	"bytes"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/testdb"
	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
	"github.com/delaytime/delaytime/simulate"
)

// The figures in docs/accuracy.md come from larger values of these.
var (
	replayAssets    = flag.Int("replay.assets", 24, "assets in each half of the replayed fleet")
	replayClass     = flag.Int("replay.class", 1, "assets in each of its classes")
	replayEvery     = flag.Int("replay.every", 30, "days from one run to the next")
	replaySeed      = flag.Uint64("replay.seed", 1, "seed of the replayed fleet")
	replayUncounted = flag.Float64("replay.uncounted", 0, "share of its inspections with no count of findings")
)

const replayHistory, replayDays = 1095, 360

var replayOpens = time.Date(2018, 1, 1, 0, 0, 0, 0, time.UTC)

// replayedPlant is simulated. Its defect rates lie between two bounds, and are
// multiplied by factor as the replay begins.
type replayedPlant struct {
	name                      string
	lowRate, highRate, factor float64
}

func (p replayedPlant) write(export *bytes.Buffer, rng *rand.Rand) {
	between := func(low, high float64) float64 { return low * math.Pow(high/low, rng.Float64()) }
	asset := simulate.System{StepDay: replayHistory, StepFactor: p.factor, Uncounted: *replayUncounted}
	for i := range *replayAssets {
		if i%*replayClass == 0 {
			const sigma = 0.8
			mean := between(8, 150)
			delays := []model.Law{model.Lognormal{Median: mean * math.Exp(-sigma*sigma/2), Sigma: sigma}}
			for _, shape := range []float64{0.8, 1, 2} {
				delays = append(delays, model.Weibull{Shape: shape, Scale: mean / math.Gamma(1+1/shape)})
			}
			asset.Delay, asset.Inspections = delays[rng.IntN(len(delays))], simulate.Visits{Jitter: 0.2, Detection: 0.45 + 0.5*rng.Float64()}
		}
		asset.ArrivalRate, asset.Inspections.IntervalDays = between(p.lowRate, p.highRate), []float64{7, 14, 30, 60, 90}[rng.IntN(5)]
		for _, r := range asset.Records(rng, replayOpens, replayHistory+replayDays+1) {
			found := ""
			if r.DefectsFound != nil {
				found = fmt.Sprint(*r.DefectsFound)
			}
			fmt.Fprintf(export, "%s,A-%d,class-%d,%s,%s,%s\n", p.name, i, i / *replayClass, r.Type, r.Time, found)
		}
	}
}

// TestReplay runs a simulated fleet month by month after three years of history.
// One plant stays as it was. In the other, defects triple as the replay begins.
func TestReplay(t *testing.T) {
	t.Parallel()
	export, rng := bytes.NewBufferString("plant,asset,class,type,time,defects_found\n"), rand.New(rand.NewPCG(*replaySeed, 0))
	replayedPlant{"steady", 0.01, 0.2, 1}.write(export, rng)
	replayedPlant{"tripled", 0.1, 0.2, 3}.write(export, rng)
	folder, url := t.TempDir(), testdb.URL(t)
	testkit.Must(t, os.WriteFile(filepath.Join(folder, "records.csv"), export.Bytes(), 0o600))
	testkit.Must(t, os.WriteFile(filepath.Join(folder, "delaytime.yaml"), []byte(`
sources: [{path: records.csv}]
defaults: {cost: {inspection: 200, defect: 150, failure: 2500}}
runs: {settle: 0s}`), 0o600))
	date := func(day int) string { return replayOpens.AddDate(0, 0, replayHistory+day).Format(time.DateOnly) }
	for day := 0; day <= replayDays; day += *replayEvery {
		run := exec.CommandContext(t.Context(), "delaytime", "run", "--as-of", date(day))
		run.Dir, run.Env = folder, append(os.Environ(), "DELAYTIME_DATABASE_URL="+url)
		if output, err := run.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
	}

	db := testdb.Connect(t, url)
	perAsset := func(query string, args ...any) float64 {
		return testdb.Column[float64](t, db, query, args...)[0] / float64(*replayAssets)
	}
	const every = `SELECT count(*) FROM delaytime.alerts WHERE plant = $1`
	needless := perAsset(every, "steady") * model.DaysPerYear / replayDays
	caught := perAsset(`
		SELECT count(DISTINCT asset) FROM delaytime.alerts
		WHERE plant = 'tripled' AND kind = 'interval_moved' AND as_of <= $1 AND new_interval_days < coalesce(previous_interval_days, 'infinity')`, date(180))
	t.Logf("steady: %.3f alerts per asset-year; tripled: %.1f%% told of a shorter interval within 180 days, with %.2f alerts each in all",
		needless, 100*caught, perAsset(every, "tripled"))
	if needless > 0.15 || caught < 0.8 {
		t.Error("want at most 0.15, and at least 80%")
	}
}
