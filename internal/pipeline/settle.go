package pipeline

import (
	"context"
	"fmt"
	"slices"
	"time"
)

const (
	// How long a load waits for files that are being written, beyond runs.settle:
	// when somebody is waiting for it, and when nobody is.
	attendedPatience   = 30 * time.Second
	unattendedPatience = 5 * time.Minute
	// A file that a program has open for writing must be quiet for this long.
	openFileSettle = time.Minute
)

// settle waits until no export has changed for runs.settle. It returns those
// that have not come to rest when its patience ends.
func (p *Pipeline) settle(ctx context.Context, exports []*export, patience time.Duration) ([]*export, error) {
	settle, start := p.Config.Runs.Settle, time.Now()
	// The clock of a file server may be ahead of ours, or behind.
	seen := map[*export]time.Time{}
	atRest := func(e *export) bool {
		if e.changed() {
			e.info, seen[e] = stat(e.Path), time.Now()
		}
		if e.info == nil {
			return true
		}
		quiet := max(time.Since(start), time.Since(e.info.ModTime()))
		if at, changed := seen[e]; changed {
			quiet = time.Since(at)
		}
		return quiet >= settle && (quiet >= openFileSettle || !openForWriting(e.Path))
	}

	restless, told := slices.Clone(exports), false
	for {
		restless = slices.DeleteFunc(restless, atRest)
		if len(restless) == 0 || time.Since(start) > settle+patience {
			return restless, nil
		}
		if !told && time.Since(start) > 3*time.Second {
			p.report().Note(fmt.Sprintf("Waiting for %s, which may still be being written.", restless[0].Name))
			told = true
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(50 * time.Millisecond):
		}
	}
}
