package estimate

import (
	"encoding/csv"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/testkit"
	"github.com/delaytime/delaytime/model"
)

func referenceHistories(t *testing.T, name, until string) []*model.History {
	return historiesIn(t, "system/"+name, until, model.AssetHistory)
}

// historiesIn reads the simulated records of a file in testdata.
func historiesIn(t testing.TB, name, until string, build func(model.Asset, []model.Record, model.Period) model.History) []*model.History {
	t.Helper()
	file, err := os.Open("testdata/" + name + ".csv")
	testkit.Must(t, err)
	rows, err := csv.NewReader(file).ReadAll()
	testkit.Must(t, err)
	testkit.Must(t, file.Close())
	assets := map[string][]model.Record{}
	for _, row := range rows[1:] {
		cell := func(column string) string { return row[slices.Index(rows[0], column)] }
		r := model.Record{Type: model.RecordType(cell("type"))}
		r.Time, err = model.ParseMoment(cell("time"))
		testkit.Must(t, err)
		if found, err := strconv.Atoi(cell("defects_found")); err == nil {
			r.DefectsFound = &found
		}
		assets[cell("asset")] = append(assets[cell("asset")], r)
	}
	period := model.Period{Zone: time.UTC}
	period.Until, err = model.ParseMoment(until)
	testkit.Must(t, err)
	var histories []*model.History
	for _, asset := range slices.Sorted(maps.Keys(assets)) {
		histories = append(histories, new(build(model.Asset{}, assets[asset], period)))
	}
	return histories
}

// The figures are from an independent fit of the plain formula with SciPy.
func TestSystemMatchesReferenceFits(t *testing.T) {
	const long, short = "2025-12-10T08:00:00Z", "2022-12-06T08:00:00Z"
	for _, c := range []struct {
		name, until                           string
		family                                model.Family
		options                               SystemOptions
		logLikelihood, rate, delay, detection float64
	}{
		{"exponential", long, model.FamilyExponential, SystemOptions{ZeroDelay: Never}, -1160.7046, 0.190544, 28.3174, 0.62082},
		{"weibull", long, model.FamilyWeibull, SystemOptions{ZeroDelay: Never}, -1302.5667, 0.250385, 37.1280, 0.50684},
		{"failures-only", long, model.FamilyExponential, SystemOptions{ZeroDelay: Never, Detection: 0.8}, -2198.4383, 0.494694, 17.9015, 0.8},
		{"zero-delay", long, model.FamilyExponential, SystemOptions{ZeroDelay: Always, Detection: 0.8}, -1716.5435, 0.393133, 34.4557, 0.8},
		{"from-new-some-counts-missing", short, model.FamilyGamma, SystemOptions{ZeroDelay: Never}, -745.4360, 0.291856, 29.5314, 0.66447},
		{"pooled-class", short, model.FamilyLognormal, SystemOptions{ZeroDelay: Never, Pool: Always}, -2413.7080, 0, 42.3399, 0.72518},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.options.Families, c.options.Arrivals = []model.Family{c.family}, model.Constant
			fit := System(referenceHistories(t, c.name, c.until), c.options)[0]
			total := 0.0
			for _, m := range fit.Members {
				total += m.LogLikelihood
			}
			near := func(what string, got, want, within float64) {
				t.Helper()
				if !(math.Abs(got-want) <= within) {
					t.Errorf("%s = %v, want %v ± %.2g", what, got, want, within)
				}
			}
			near("log-likelihood", total, c.logLikelihood, 0.01)
			near("mean delay", fit.MeanDelay.Estimate, c.delay, c.delay/100)
			near("detection", fit.Detection.Estimate, c.detection, 0.005)
			if c.rate > 0 {
				near("arrival rate", fit.Members[0].ArrivalRate.Estimate, c.rate, c.rate/100)
			}
		})
	}
}
