package web

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/delaytime/delaytime/internal/pipeline"
	"github.com/delaytime/delaytime/model"
)

// job is long work that goes on between requests. It is a [pipeline.Reporter].
type job struct {
	// version is that of the files and the settings that it works on.
	version string
	cancel  context.CancelFunc
	// ended is closed once err is set.
	ended chan struct{}
	err   error

	mu       sync.Mutex
	progress progress
	files    []pipeline.FileReport
	notes    []string
}

// progress is how far a task has come. Total is 0 if it is not known.
type progress struct {
	Task        string
	Done, Total int
}

// memo holds the result of some work on the latest version that was asked for.
type memo[T any] struct {
	mu    sync.Mutex
	job   *job
	value *T
}

// patience is how long a page waits for work before it shows the progress instead.
const patience = 1500 * time.Millisecond

// await returns the result for a version, and starts the work if that is new.
// While it is under way the result is nil.
func (m *memo[T]) await(ctx context.Context, version string, work func(context.Context, *job) (T, error)) (*T, *job, error) {
	m.mu.Lock()
	if m.job == nil || m.job.version != version {
		m.start(context.WithoutCancel(ctx), version, work)
	}
	j, value := m.job, m.value
	m.mu.Unlock()
	select {
	case <-j.ended:
		if j.err != nil {
			m.drop(j) // so that the next request tries again
			return nil, j, j.err
		}
		return value, j, nil
	case <-ctx.Done():
		return nil, j, ctx.Err()
	case <-time.After(patience):
		return nil, j, nil
	}
}

func (m *memo[T]) start(ctx context.Context, version string, work func(context.Context, *job) (T, error)) {
	if m.job != nil {
		m.job.cancel()
	}
	ctx, cancel := context.WithCancel(ctx)
	j, value := &job{version: version, cancel: cancel, ended: make(chan struct{})}, new(T)
	m.job, m.value = j, value
	go func() {
		defer close(j.ended)
		defer cancel()
		defer func() {
			if cause := recover(); cause != nil {
				j.err = fmt.Errorf("the work failed: %v", cause)
			}
		}()
		*value, j.err = work(ctx, j)
	}()
}

// ready returns the result for a version, or nil if there is none yet.
func (m *memo[T]) ready(version string) *T {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.job != nil && m.job.version == version && m.job.over() && m.job.err == nil {
		return m.value
	}
	return nil
}

// stop cancels work that is under way.
func (m *memo[T]) stop() {
	m.mu.Lock()
	j := m.job
	m.mu.Unlock()
	if j != nil && !j.over() {
		m.drop(j)
	}
}

func (m *memo[T]) drop(j *job) {
	m.mu.Lock()
	defer m.mu.Unlock()
	j.cancel()
	if m.job == j {
		m.job, m.value = nil, nil
	}
}

func (j *job) over() bool {
	select {
	case <-j.ended:
		return true
	default:
		return false
	}
}

func (j *job) Progress(task string, more, total int) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if task != j.progress.Task {
		j.progress = progress{Task: task}
	}
	j.progress.Done += more
	j.progress.Total = total
}

func (j *job) soFar() progress {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.progress
}

func (j *job) File(f pipeline.FileReport) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.files = append(j.files, f)
}

func (j *job) Note(message string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.notes = append(j.notes, message)
}

// Rejected does nothing: the steps have shown those rows.
func (*job) Rejected(string, *model.Row) {}
