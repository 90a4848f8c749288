package problem

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
)

// Wear that runs k times as fast gives the same problem in a unit of time k times as short.
func TestHeatAndStressSpeedUpWearAsInOkumurasEquation1(t *testing.T) {
	t.Parallel()
	solve := func(conditions string) solved {
		return solveText(t, "model: age-replacement\ncost: {replacement: 1, failure: 5}\nlifetime: {family: reaction-rate, threshold: 500, cv: 0.1, rate: 1"+conditions+"}")
	}
	age, err := strconv.ParseFloat(solve("")["optimal_interval"], 64)
	if err != nil {
		t.Fatal(err)
	}
	const hot = ", temperature: {activation: 4000, reference: 320, profile: [{time: 0, value: 340}]}"
	heat := 340.0 / 320 * math.Exp(4000*(1.0/320-1.0/340))
	for conditions, speed := range map[string]float64{
		hot: heat,
		", stress: {effect: 0.5, profile: [{time: 0, value: 2}]}":                        math.E,
		hot + ", stress: {effect: 0.1, heat_effect: 68, profile: [{time: 0, value: 2}]}": heat * math.Exp(0.6),
	} {
		solve(conditions).checkNear(t, "optimal_interval", age/speed, 1e-3*age/speed)
	}
}

func TestNextInspectionIsTheSchedulesNextStep(t *testing.T) {
	t.Parallel()
	const valve = "model: hidden\npolicy: sequential\nlifetime: {family: weibull, shape: 2, scale: 100}\ncost: {inspection: 400, undetected_rate: 200}\n"
	times := solveText(t, valve)
	third, err := strconv.ParseFloat(times["inspection_times[2]"], 64)
	if err != nil {
		t.Fatal(err)
	}
	solveText(t, valve+fmt.Sprint("age: ", times["inspection_times[1]"])).checkNear(t, "next_inspection", third, 1e-3)

	strict := solveText(t, valve+"availability_target: 0.99")
	if !strings.Contains(strict["warnings[0]"], "misses the availability target") {
		t.Errorf("the warning is %q", strict["warnings[0]"])
	}
	// A failure waits half an interval, and a mean life is 50√π.
	strict.checkNear(t, "availability_interval", 2*50*math.SqrtPi/99, 1e-3)
}
