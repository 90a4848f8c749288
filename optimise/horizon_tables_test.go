package optimise

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/delaytime/delaytime/model"
)

func TestHorizonMatchesChipoyeraTable3_1(t *testing.T) {
	t.Parallel()
	for n, row := range []struct {
		times               []float64
		horizon, free, even float64
	}{
		{nil, 83.33, 34166.70, 34166.70},
		{[]float64{45.46}, 90.91, 37554.55, 37554.55},
		{[]float64{32.62, 63.25}, 93.88, 38702.75, 38700.10},
		{[]float64{26.38, 50.76, 73.14}, 95.52, 39216.19, 39205.20},
		{[]float64{22.92, 43.85, 62.77, 79.69}, 96.62, 39466.77, 39439.57},
		{[]float64{20.90, 39.81, 56.71, 71.61, 84.52}, 97.42, 39587.74, 39534.40},
		{[]float64{19.72, 37.44, 53.17, 66.89, 78.61, 88.33}, 98.06, 39639.40, 39548.00},
		{[]float64{19.07, 36.15, 51.22, 64.29, 75.37, 84.44, 91.51}, 98.59, 39653.75, 39510.30},
		{[]float64{18.78, 35.57, 50.35, 63.13, 73.91, 82.70, 89.48, 94.26}, 99.04, 39649.57, 39438.00},
		{[]float64{18.75, 35.49, 50.24, 62.98, 73.73, 82.47, 89.22, 93.96, 96.71}, 99.45, 39639.10, 39341.50},
		{[]float64{18.89, 35.79, 50.68, 63.57, 74.46, 83.36, 90.25, 95.14, 98.04, 98.93}, 99.82, 39631.07, 39227.40},
	} {
		f := thesisMachine(model.Uniform{Max: 100}, n)
		got := bestPlan(t, f)
		if floats.Distance(got.Times, row.times, math.Inf(1)) > 0.01 || math.Abs(got.Horizon-row.horizon) > 0.01 || math.Abs(got.Value-row.free) > 0.05 {
			t.Errorf("%d inspections: %+v, printed %+v", n, got, row)
		}
		// The table's even times are its horizon in equal parts.
		f.Even = true
		got = bestPlan(t, f)
		for i, time := range got.Times {
			if want := row.horizon * float64(i+1) / float64(n+1); math.Abs(time-want) > 0.01 {
				t.Errorf("%d even inspections: number %d at %v, printed %v", n, i+1, time, want)
			}
		}
		if math.Abs(got.Horizon-row.horizon) > 0.01 || math.Abs(got.Value-row.even) > 0.05 {
			t.Errorf("%d even inspections: %+v, printed %+v", n, got, row)
		}
	}
}

func TestHorizonMatchesChipoyeraTable3_2(t *testing.T) {
	t.Parallel()
	for n, row := range map[int]struct{ even, free float64 }{
		0: {5332.96, 5332.96}, 1: {7701.17, 7993.31}, 2: {8749.17, 9081.77}, 3: {9318.25, 9629.41},
		4: {9665.01, 9936.18}, 5: {9891.52, 10118.88}, 6: {10046.17, 10231.81}, 7: {10154.84, 10303.22},
		8: {10232.64, 10349.06}, 9: {10288.96, 10378.76}, 10: {10329.96, 10398.12},
		20: {10432.48, 10434.54}, 30: {10435.07, 10435.11},
	} {
		f := thesisMachine(model.Exponential{Scale: 20}, n)
		free := bestPlan(t, f).Value
		f.Even = true
		if even := bestPlan(t, f).Value; math.Abs(free-row.free) > 0.01 || math.Abs(even-row.even) > 0.01 {
			t.Errorf("%d inspections earn %v, or %v if even; printed %+v", n, free, even, row)
		}
	}
}

func TestHorizonMatchesChipoyeraTable3_3(t *testing.T) {
	t.Parallel()
	for _, row := range []struct {
		shape       float64
		inspections int
		profit      float64
	}{
		{0.5, 1, 15879.20}, {1, 1, 7993.31}, {2, 1, 8021.60}, {3, 1, 8755.01}, {3.6, 1, 9111.24}, {10, 1, 10745.60}, {20, 1, 11375.40}, {30, 1, 11605.70},
		{0.5, 3, 23798.10}, {1, 3, 9629.41}, {2, 3, 8442.28}, {3, 3, 8880.45}, {3.6, 3, 9149.23}, {10, 3, 10592.70}, {20, 3, 11242.10},
	} {
		// The profits are printed to six figures.
		if got := bestPlan(t, thesisMachine(model.Weibull{Shape: row.shape, Scale: 20}, row.inspections)); math.Abs(got.Value-row.profit) > 0.05 {
			t.Errorf("%+v: got %+v", row, got)
		}
	}
}

// The thesis' 10805.70 spends two inspections before anything can have failed.
func TestHorizonEscapesTheLocalOptimumOfChipoyeraTable3_3(t *testing.T) {
	f := thesisMachine(model.Weibull{Shape: 30, Scale: 20}, 3)
	if printed := f.Evaluate([]float64{5.21, 6.75, 19.69}, 20.60); math.Abs(printed.Value-10805.70) > 0.05 {
		t.Errorf("the printed schedule earns %v", printed.Value)
	}
	if got := bestPlan(t, f); math.Abs(got.Value-11497.39) > 0.01 {
		t.Errorf("the best earns %v, want 11497.39", got.Value)
	}
}

// misprints are the cells of Tables 5.2 and 5.3 that are not the optimum rounded,
// by table, false alarm, miss and printed figure.
var misprints = map[string]struct {
	best float64
	why  string
}{
	"5.2 0 0.8 58416":    {584.16, "the point is missing; Table 5.4 has it"},
	"5.2 0.3 0.6 33639":  {33369, "two digits are swapped"},
	"5.3 0.2 0.7 23790":  {23984, "copied from the cell for 0.99 and 0.6"},
	"5.3 0.2 0.7 432.46": {429.55, "copied from the cell for 0.99 and 0.6"},
	"5.2 0.3 0.5 570.19": {570.12, "above what any schedule earns"},
	"5.2 0.99 0 565.40":  {565.39, "above what any schedule earns"},
	"5.3 0.5 0.1 495.50": {495.49, "above what any schedule earns"},
	"5.2 0 0.99 32567":   {32714, "a worse optimum: the best with no inspection, less four wasted"},
	"5.2 0.99 0 33767":   {33778, "a worse optimum: the best with no inspection, less one wasted"},
	"5.2 0.1 0 689.16":   {689.19, "below what our schedule earns"},
	"5.2 0 0.9 33902":    {33903, "cut short, not rounded"},
	"5.2 0.1 0.7 574.29": {574.30, "cut short, not rounded"},
}

// Every cell in which the false alarm and the miss add up to less than 1. Where
// one differs, a general optimiser must reach our figure and get no further.
func TestHorizonMatchesChipoyeraTables5_2And5_3(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile("testdata/chipoyera-5.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	lives := map[string]model.Law{"5.2": model.Uniform{Max: 100}, "5.3": model.Exponential{Scale: 50}}
	var matched, differed int
	for _, row := range rows[1:] {
		number := func(column int) float64 {
			x, err := strconv.ParseFloat(row[column], 64)
			if err != nil {
				t.Fatal(err)
			}
			return x
		}
		f := thesisMachine(lives[row[0]], 4)
		f.FalseAlarm, f.Detection = number(1), 1-number(2)
		for column, lastDigit := range map[int]float64{3: 1, 4: 0.01} {
			f.PerTime = column == 4
			cell := strings.Join([]string{row[0], row[1], row[2], row[column]}, " ")
			got := bestPlan(t, f).Value
			// The thesis rounds its profits from six figures, so twice.
			if math.Abs(got-number(column)) <= 0.55*lastDigit {
				matched++
				continue
			}
			differed++
			known, rival := misprints[cell], climbFromRandomStarts(f, 12)
			if math.Abs(got-known.best) > lastDigit/2 || math.Abs(got-rival) > lastDigit/10 {
				t.Errorf("cell %s: got %v, and %v from random starts; want %v (%s)", cell, got, rival, known.best, known.why)
			}
		}
	}
	if matched != 216 || differed != len(misprints) {
		t.Errorf("%d cells match and %d differ, want 216 and %d", matched, differed, len(misprints))
	}
}

func TestHorizonExplainsTheWorseOptimaOfChipoyeraTable5_2(t *testing.T) {
	const retire = 100 / 1.2 // the best horizon with no inspection
	f := thesisMachine(model.Uniform{Max: 100}, 4)
	f.Detection = 0.01
	if got := f.Evaluate([]float64{0, 0, 0, 0}, retire).Value; math.Round(got) != 32567 {
		t.Errorf("four inspections at the start earn %v, printed 32567", got)
	}
	f.Detection, f.FalseAlarm = 1, 0.99
	if got := f.Evaluate([]float64{retire}, retire).Value; math.Round(got) != 33767 {
		t.Errorf("one inspection at the end earns %v, printed 33767", got)
	}
}

func TestHorizonMatchesTheTimesOfChipoyeraTables5_4And5_5(t *testing.T) {
	t.Parallel()
	uniform, exponential := model.Uniform{Max: 100}, model.Exponential{Scale: 50}
	for _, row := range []struct {
		life             model.Law
		perTime          bool
		falseAlarm, miss float64
		// printed ends with the horizon.
		printed []float64
	}{
		{uniform, false, 0, 0, []float64{22.92, 43.85, 62.77, 79.69, 96.62}},
		{uniform, false, 0, 0.4, []float64{27.53, 42.63, 56.86, 70.24, 93.49}},
		{uniform, false, 0, 0.8, []float64{36.67, 42.89, 48.89, 54.67, 88.00}},
		{uniform, false, 0.4, 0, []float64{71.22, 92.01, 98.02, 99.43, 99.91}},
		{uniform, false, 0.4, 0.4, []float64{77.80, 83.60, 87.86, 90.94, 94.98}},
		{uniform, false, 0.8, 0, []float64{80.71, 96.34, 99.37, 99.88, 99.99}},
		{uniform, true, 0, 0, []float64{13.23, 26.02, 38.37, 50.29, 62.20}},
		{uniform, true, 0, 0.4, []float64{14.52, 22.90, 31.07, 39.05, 52.57}},
		{uniform, true, 0, 0.8, []float64{17.48, 20.69, 23.84, 26.94, 43.57}},
		{uniform, true, 0.4, 0, []float64{24.90, 43.76, 58.12, 69.23, 78.67}},
		{uniform, true, 0.4, 0.4, []float64{29.96, 36.97, 43.29, 48.99, 57.86}},
		{uniform, true, 0.8, 0, []float64{33.10, 55.27, 70.12, 80.03, 86.98}},
		{exponential, false, 0, 0, []float64{23.77, 52.20, 88.50, 139.84, 229.42}},
		{exponential, false, 0, 0.4, []float64{28.59, 47.20, 68.50, 93.42, 161.31}},
		{exponential, false, 0, 0.8, []float64{34.65, 40.96, 47.49, 54.26, 111.38}},
		{exponential, false, 0.4, 0, []float64{67.15, 134.37, 201.99, 272.23, 361.82}},
		{exponential, false, 0.4, 0.4, []float64{75.46, 90.50, 105.54, 120.60, 149.72}},
		{exponential, false, 0.8, 0, []float64{83.79, 167.58, 251.38, 335.31, 424.90}},
		{exponential, true, 0, 0, []float64{11.28, 23.47, 36.80, 51.61, 68.85}},
		{exponential, true, 0, 0.4, []float64{12.12, 19.57, 27.37, 35.59, 51.69}},
		{exponential, true, 0, 0.8, []float64{14.43, 17.09, 19.76, 22.46, 39.54}},
		{exponential, true, 0.4, 0, []float64{20.13, 40.38, 60.96, 82.35, 106.32}},
		{exponential, true, 0.4, 0.4, []float64{24.95, 31.96, 38.98, 45.99, 58.64}},
		{exponential, true, 0.8, 0, []float64{28.08, 56.15, 84.24, 112.39, 141.73}},
	} {
		f := thesisMachine(row.life, 4)
		f.PerTime, f.FalseAlarm, f.Detection = row.perTime, row.falseAlarm, 1-row.miss
		if got := bestPlan(t, f); floats.Distance(append(got.Times, got.Horizon), row.printed, math.Inf(1)) > 0.03 {
			t.Errorf("%+v: got %+v", row, got)
		}
	}
}

// The appendices do not say that their inspections cost 2000 and 4250, not 400.
func TestHorizonMatchesRowsOfChipoyerasAppendices(t *testing.T) {
	t.Parallel()
	for table, row := range map[string]struct {
		life                           model.Law
		inspections                    int
		cost, falseAlarm, miss, profit float64
	}{
		"B.1": {model.Uniform{Max: 100}, 2, 2000, 0, 0, 36068.80},
		"B.2": {model.Uniform{Max: 100}, 2, 2000, 0, 0.2, 35128.07},
		"B.4": {model.Uniform{Max: 100}, 2, 2000, 0.2, 0.2, 32972.88},
		"C.1": {model.Exponential{Scale: 50}, 5, 4250, 0, 0, 30169.17},
		"C.2": {model.Exponential{Scale: 50}, 5, 4250, 0, 0.05, 29520.37},
		"C.3": {model.Exponential{Scale: 50}, 5, 4250, 0.05, 0, 28904.41},
		"C.4": {model.Exponential{Scale: 50}, 5, 4250, 0.05, 0.05, 28225.88},
	} {
		f := thesisMachine(row.life, row.inspections)
		f.InspectionCost, f.FalseAlarm, f.Detection = row.cost, row.falseAlarm, 1-row.miss
		if got := bestPlan(t, f); math.Abs(got.Value-row.profit) > 0.06 {
			t.Errorf("Table %s: got %+v, printed %v", table, got, row.profit)
		}
	}
}
