package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/delaytime/delaytime/internal/testkit"
)

// fleet is a simulated company: plants of assets in classes of 25, each
// inspected every 30 days. An asset leaves about 160 records in five years.
type fleet struct {
	plants, assets, rows int
	// oneClass puts all of a plant's assets in one class instead.
	oneClass bool
}

const fleetSettings = `
sources: [{path: "inbox/*.csv"}]
defaults: {cost: {inspection: 200, defect: 150, failure: 2500}}
runs: {settle: 0s}
`

// write exports the fleet's first rows, month by month as a CMMS would, so a
// longer export of the same assets starts with a shorter one.
func (f fleet) write(t testing.TB, path string) {
	t.Helper()
	const rate, meanDelay, detection, interval = 0.1, 20.0, 0.8, 30.0
	file, err := os.Create(path)
	testkit.Must(t, err)
	out := bufio.NewWriter(file)
	fmt.Fprintln(out, "id,plant,asset,class,type,time,defects_found,cost,description")
	random, start := rand.New(rand.NewPCG(1, 2)), time.Date(2019, 1, 1, 0, 0, 0, 0, time.UTC)
	classSize := 25
	if f.oneClass {
		classSize = f.assets
	}
	failsOn := make([][]float64, f.assets) // for each defect that is still there
	for row, day := 0, 0.0; row < f.rows; day += interval {
		for asset := range f.assets {
			write := func(kind string, day float64, rest string) {
				if row++; row <= f.rows {
					at := start.Add(time.Duration(day * float64(24*time.Hour))).Format(time.RFC3339)
					fmt.Fprintf(out, "WO%08d,plant-%d,A-%05d,class-%d,%s,%s,%s\n", row, asset*f.plants/f.assets, asset, asset/classSize, kind, at, rest)
				}
			}
			for at := random.ExpFloat64() / rate; at < interval; at += random.ExpFloat64() / rate {
				failsOn[asset] = append(failsOn[asset], day+at+random.ExpFloat64()*meanDelay)
			}
			found := 0
			failsOn[asset] = slices.DeleteFunc(failsOn[asset], func(at float64) bool {
				if at < day+interval {
					write("failure", at, ",2500,Tripped on high vibration")
					return true
				}
				seen := random.Float64() < detection
				if seen {
					found++
				}
				return seen
			})
			write("inspection", day+interval, fmt.Sprint(found, ",200,Monthly round"))
		}
	}
	testkit.Must(t, out.Flush())
	testkit.Must(t, file.Close())
}
