package pipeline

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
)

// MemoryResults is [Results] for analyses that are in no database. Its decisions end with it.
type MemoryResults struct {
	mu   sync.Mutex
	in   plan.Input
	made *plan.Made
}

// NewMemoryResults makes the first plan of some input.
func NewMemoryResults(in plan.Input) *MemoryResults {
	in.Now = time.Now()
	return &MemoryResults{in: in, made: plan.Make(in)}
}

// Plan returns the plan, which nothing changes afterwards.
func (m *MemoryResults) Plan() *model.Plan {
	m.mu.Lock()
	defer m.mu.Unlock()
	return &m.made.Plan
}

// Within is [Results.Within].
func (m *MemoryResults) Within(_ context.Context, hours config.Hours) (*model.Plan, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	in := m.in
	in.Config = withHours(in.Config, hours)
	in.Previous = &m.made.Plan
	return &plan.Make(in).Plan, nil
}

// Decide is [Results.Decide].
func (m *MemoryResults) Decide(_ context.Context, q plan.Request, _ PlanView) ([]model.Decision, *model.Plan, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.in.Now = time.Now()
	decisions, err := m.made.Decide(&m.made.Plan, q, m.in.Now)
	if err != nil {
		return nil, nil, err
	}
	for i := range decisions {
		decisions[i].ID = int64(len(m.in.Decisions) + 1)
		m.in.Decisions = append(m.in.Decisions, decisions[i])
	}
	m.in.Previous = new(m.made.Plan)
	m.made = plan.Make(m.in)
	return decisions, &m.made.Plan, nil
}

// List is [Results.List].
func (m *MemoryResults) List(_ context.Context, system plan.System) (plan.List, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.made.List(system), nil
}

// Decisions returns them all, newest first.
func (m *MemoryResults) Decisions() []model.Decision {
	m.mu.Lock()
	defer m.mu.Unlock()
	decisions := slices.Clone(m.in.Decisions)
	slices.Reverse(decisions)
	return decisions
}
