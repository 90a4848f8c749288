package backtest

import (
	"github.com/delaytime/delaytime/internal/process"
)

// system is what a fit of a system's earlier records predicts of one fold.
type system struct {
	failures    []process.Cell
	findings    process.Cell
	ownVariance float64
}

// AddSystem takes in a member, and how its past has gone against that fit. It keeps nothing of the prediction's design.
func (f *Fold) AddSystem(m Member, p *process.Prediction) {
	from, to := f.window(m.Whole)
	m.system = &system{ownVariance: p.OwnVariance}
	m.system.failures, m.system.findings = p.Cells(from, to)
	failures, findings := p.Quarters(f.From)
	f.failures.Add(&failures)
	f.findings.Add(&findings)
	f.Members = append(f.Members, m)
}

// Join takes in the members of the same fold of other assets.
func (f *Fold) Join(other *Fold) {
	f.failures.Add(&other.failures)
	f.findings.Add(&other.findings)
	f.Members = append(f.Members, other.Members...)
}

func (s *system) prediction() prediction {
	out := prediction{
		expected: make([][]float64, process.PredictedDraws),
		findings: s.findings.Expected[:],
		found:    int(s.findings.Seen),
		counted:  s.findings.Exposure > 0,
	}
	for _, c := range s.failures {
		out.cells = append(out.cells, cell{exposure: c.Exposure, seen: int(c.Seen), rate: c.Count().Expected / c.Exposure})
		for n, failures := range c.Expected {
			out.expected[n] = append(out.expected[n], failures)
		}
	}
	return out
}
