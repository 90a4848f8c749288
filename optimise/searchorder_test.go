package optimise

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
)

// zuckermanSystem is Chipoyera's Table 6.1.
func zuckermanSystem(discount float64) SearchOrder {
	s := SearchOrder{IncomeRate: 20, DiscountRate: discount}
	for _, row := range [][3]float64{{3, 4, 100}, {2, 3, 150}, {4, 5, 200}, {6, 3, 150}, {5, 7, 50}, {4, 4, 100}} {
		s.Units = append(s.Units, Unit{InspectionTime: row[0], InspectionCostRate: row[1], FailureRate: 1 / row[2]})
	}
	return s
}

// checkPrintedSearch takes an order as the thesis' unit numbers, or "" for any.
func checkPrintedSearch(t *testing.T, s SearchOrder, order string, value float64) {
	t.Helper()
	best, got := s.Optimum(), ""
	for _, i := range best.Order {
		got += fmt.Sprint(i + 1)
	}
	if order != "" && got != order || math.Abs(best.Value-value) > 1e-5*max(1, value) || !best.Exact {
		t.Errorf("discount %v: order %s earns %v, printed %s and %v", s.DiscountRate, got, best.Value, order, value)
	}
}

func TestSearchOrderMatchesChipoyeraTable6_2(t *testing.T) {
	for _, row := range []struct {
		cost  float64
		order string
		value float64
	}{{9, "215643", 1.00030}, {10, "216543", 0.999901}, {6242, "216543", -1.46139}, {6243, "216453", -1.46179}} {
		s := zuckermanSystem(0)
		s.Units[1].RepairCost, s.Units[1].RepairTime = row.cost, 2279
		checkPrintedSearch(t, s, row.order, row.value)
	}
}

func TestSearchOrderMatchesChipoyeraTable6_3(t *testing.T) {
	// The thesis names an order only where it changes, and prints the row for
	// 0.8 under 0.7.
	orders := map[float64]string{0.9: "251634", 0.2: "215634", 0.01: "215643", 0: "215643"}
	for discount, value := range map[float64]float64{
		0.9: 0.73235, 0.8: 0.81616, 0.6: 1.05794, 0.5: 1.24149, 0.4: 1.50177, 0.3: 1.90343, 0.2: 2.59713, 0.1: 4.09587,
		0.09: 4.34917, 0.08: 4.63688, 0.07: 4.96677, 0.06: 5.34918, 0.05: 5.79823, 0.04: 6.33370, 0.03: 6.98422, 0.02: 7.79297,
		0.01: 8.83034, 0.005: 9.46748, 0.001: 10.05200, 0.0001: 10.19420, 1e-13: 10.2103, 0: 10.2103,
	} {
		checkPrintedSearch(t, zuckermanSystem(discount), orders[discount], value)
	}
}

func TestSearchOrderMatchesChipoyeraTable6_4(t *testing.T) {
	for _, row := range []struct {
		dear  []int
		order string
		value float64
	}{{nil, "215634", 4.09587}, {[]int{1}, "156342", 2.72885}, {[]int{0, 1}, "654312", 1.74119}, {[]int{0, 1, 4}, "643125", 0.89803}} {
		s := zuckermanSystem(0.1)
		for _, i := range row.dear {
			s.Units[i].RepairCostRate, s.Units[i].RepairTime = 100, 100
		}
		checkPrintedSearch(t, s, row.order, row.value)
	}
}

// randomSearch has units that never fail or are free to check, and may lose money.
func randomSearch(random *rand.Rand, units int, discount float64) SearchOrder {
	upTo := func(most float64) float64 {
		if random.IntN(8) == 0 {
			return 0
		}
		return most * math.Pow(100, -random.Float64())
	}
	s := SearchOrder{IncomeRate: upTo(100), DiscountRate: discount}
	for range units {
		s.Units = append(s.Units, Unit{
			FailureRate: upTo(0.5 / float64(units)), InspectionTime: upTo(60 / float64(units)), InspectionCostRate: upTo(20),
			RepairTime: upTo(50), RepairCost: upTo(300), RepairCostRate: upTo(30),
		})
	}
	s.Units[0].FailureRate += 1e-3
	return s
}

func TestSearchOrderMatchesBruteForce(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 400 {
		s := randomSearch(random, 1+random.IntN(7), float64(i%2)*math.Pow(1000, -random.Float64()))
		most := math.Inf(-1)
		for _, order := range combin.Permutations(len(s.Units), len(s.Units)) {
			most = max(most, s.Evaluate(order).Value)
		}
		if best := s.Optimum(); math.Abs(best.Value-most) > 1e-10*math.Abs(most) || !best.Exact {
			t.Errorf("%+v: got %+v, but %v can be had", s, best, most)
		}
	}
}

func TestSearchOrderOfManyUnits(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 4))
	for _, c := range []struct {
		units    int
		discount float64
		exact    bool
	}{{1000, 0, true}, {MaxExactUnits, 0.1, true}, {MaxExactUnits + 1, 0.1, false}, {300, 0.1, false}} {
		s := randomSearch(random, c.units, c.discount)
		best := s.Optimum()
		if sorted := slices.Compact(slices.Sorted(slices.Values(best.Order))); best.Exact != c.exact || len(sorted) != c.units {
			t.Fatalf("%+v: exact is %v, and %d units are named", c, best.Exact, len(sorted))
		}
		for range 2000 {
			from, order := random.IntN(c.units), slices.Clone(best.Order)
			to := min(max(from+int(random.NormFloat64()*4), 0), c.units-1)
			order = slices.Insert(slices.Delete(order, from, from+1), to, best.Order[from])
			if moved := s.Evaluate(order).Value; moved > best.Value+1e-10*math.Abs(best.Value) {
				t.Fatalf("%+v: moving place %d to %d raises %v to %v", c, from, to, best.Value, moved)
			}
		}
	}
}

func TestSearchOrderAgreesWithSimulation(t *testing.T) {
	t.Parallel()
	s := zuckermanSystem(0)
	s.Units[1].RepairCost, s.Units[4].RepairTime, s.Units[4].RepairCostRate = 200, 10, 5
	best, random := s.Optimum(), rand.New(rand.NewPCG(5, 6))
	const stops = 200_000
	var income, clock, searching float64
	for range stops {
		failed, up := 0, math.Inf(1)
		for i, u := range s.Units {
			if life := random.ExpFloat64() / u.FailureRate; life < up {
				failed, up = i, life
			}
		}
		for _, i := range best.Order[:1+slices.Index(best.Order, failed)] {
			income -= s.Units[i].InspectionTime * s.Units[i].InspectionCostRate
			searching += s.Units[i].InspectionTime
		}
		u := s.Units[failed]
		income, clock = income+s.IncomeRate*up-u.RepairCost-u.RepairCostRate*u.RepairTime, clock+up+u.RepairTime
	}
	if rate := income / (clock + searching); math.Abs(rate/best.Value-1) > 0.01 || math.Abs(searching/stops/best.MeanSearchTime-1) > 0.01 {
		t.Errorf("simulated an income of %v and a search of %v, computed %+v", rate, searching/stops, best)
	}
}

func BenchmarkSearchOrder(b *testing.B) {
	for _, c := range []struct {
		units    int
		discount float64
	}{{1000, 0}, {MaxExactUnits, 0.1}, {1000, 0.1}} {
		s := randomSearch(rand.New(rand.NewPCG(7, 8)), c.units, c.discount)
		b.Run(fmt.Sprintf("units=%d/discount=%v", c.units, c.discount), func(b *testing.B) {
			for b.Loop() {
				s.Optimum()
			}
		})
	}
}
