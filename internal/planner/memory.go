package planner

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/delaytime/delaytime/config"
	"github.com/delaytime/delaytime/internal/plan"
	"github.com/delaytime/delaytime/model"
)

// Memory is [Planner] for analyses that are in no database. Its decisions end with it.
type Memory struct {
	mu   sync.Mutex
	in   plan.Input
	made *plan.Made
}

// InMemory makes the first plan of some input.
func InMemory(in plan.Input) *Memory {
	in.Now = time.Now()
	return &Memory{in: in, made: plan.Make(in)}
}

// Plan returns the plan, which nothing changes afterwards.
func (m *Memory) Plan() *model.Plan {
	m.mu.Lock()
	defer m.mu.Unlock()
	return &m.made.Plan
}

// Within is [Planner.Within].
func (m *Memory) Within(_ context.Context, hours config.Hours) (*model.Plan, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	in := m.in
	in.Config, in.Previous = withHours(in.Config, hours), &m.made.Plan
	return &plan.Make(in).Plan, nil
}

// Decide is [Planner.Decide].
func (m *Memory) Decide(_ context.Context, q plan.Request, _ Sight) ([]model.Decision, *model.Plan, error) {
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

// List is [Planner.List].
func (m *Memory) List(_ context.Context, system plan.System) (plan.List, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.made.List(system), nil
}

// Decisions returns them all, newest first.
func (m *Memory) Decisions() []model.Decision {
	m.mu.Lock()
	defer m.mu.Unlock()
	decisions := slices.Clone(m.in.Decisions)
	slices.Reverse(decisions)
	return decisions
}
