package advise

import (
	"sync"
)

// memo works a value out once for each key. It is safe for concurrent use.
type memo[K comparable, V any] struct {
	mu     sync.Mutex
	values map[K]func() V
}

func (m *memo[K, V]) get(key K, work func() V) V {
	m.mu.Lock()
	value := m.values[key]
	if value == nil {
		if m.values == nil {
			m.values = map[K]func() V{}
		}
		value = sync.OnceValue(work)
		m.values[key] = value
	}
	m.mu.Unlock()
	return value()
}
