package problem

import (
	"reflect"

	"go.yaml.in/yaml/v3"

	"github.com/delaytime/delaytime/internal/nullable"
	"github.com/delaytime/delaytime/model"
)

// detection is a probability, written as a number or as {found: 0.9, fixed: 0.8}.
type detection float64

func (d *detection) read(r *reader, n *yaml.Node, path string) {
	parts := struct {
		Found float64 `field:"found,required" is:"possible"`
		Fixed float64 `field:"fixed" is:"possible"`
	}{Fixed: 1}
	if n.Kind == yaml.MappingNode {
		r.readStruct(n, reflect.ValueOf(&parts).Elem(), path)
	} else {
		r.readValue(n, reflect.ValueOf(&parts.Found).Elem(), path, `is:"possible"`)
	}
	*d = detection(parts.Found * parts.Fixed)
}

// amounts are the costs or the downtimes of the delay-time models.
type amounts struct {
	Inspection float64 `field:"inspection" is:"non-negative"`
	Defect     float64 `field:"defect" is:"non-negative"`
	Failure    float64 `field:"failure" is:"non-negative"`
}

func (a amounts) costs() model.Costs {
	return model.Costs{Inspection: a.Inspection, Defect: a.Defect, Failure: a.Failure}
}

// needAmounts demands the amounts that the objective, cost or downtime, is made
// of. Costs have no defaults; downtimes default to 0, but not all at once.
func (c check) needAmounts(objective model.Objective) {
	const why = "it is the objective"
	if objective == model.Downtime {
		c.need("downtime", why)
		return
	}
	c.need("cost", why)
	if c.given("cost") {
		for _, field := range []string{"cost.inspection", "cost.defect", "cost.failure"} {
			c.need(field, "costs have no default")
		}
	}
}

// intervalAnswer is the part of an answer that periodic policies share.
type intervalAnswer struct {
	// OptimalInterval is nil for never.
	OptimalInterval *float64  `json:"optimal_interval" null:"never"`
	Evaluate        []float64 `json:"evaluate,omitempty" table:"evaluated"`
	Evaluated       []float64 `json:"evaluated,omitempty" table:"evaluated"`
}

// answerInterval reports the best interval, which is infinite for never, and
// the objective at each interval to evaluate.
func answerInterval(best float64, evaluate []float64, objective func(interval float64) float64) intervalAnswer {
	a := intervalAnswer{OptimalInterval: nullable.Finite(best), Evaluate: evaluate}
	for _, interval := range evaluate {
		a.Evaluated = append(a.Evaluated, objective(interval))
	}
	return a
}
