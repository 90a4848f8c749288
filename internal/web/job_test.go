package web

import (
	"context"
	"testing"
	"testing/synctest"

	"github.com/delaytime/delaytime/internal/testkit"
)

func TestLongWorkShowsItsProgressAndCanBeCancelled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var m memo[string]
		starts, finish := 0, make(chan struct{})
		work := func(ctx context.Context, j *job) (string, error) {
			starts++
			j.Progress("fitting", 3, 10)
			select {
			case <-finish:
				return j.version, nil
			case <-ctx.Done():
				return "", ctx.Err()
			}
		}
		result, first, err := m.await(t.Context(), "a", work)
		testkit.Must(t, err)
		if result != nil || first.soFar() != (progress{"fitting", 3, 10}) {
			t.Fatalf("under way, it gives %v and %v", result, first.soFar())
		}
		m.stop()
		<-first.ended

		_, second, _ := m.await(t.Context(), "a", work)
		_, _, _ = m.await(t.Context(), "b", work) // other settings end the work on the old
		<-second.ended
		close(finish)
		result, _, err = m.await(t.Context(), "b", work)
		testkit.Must(t, err)
		if *result != "b" || starts != 3 || m.ready("a") != nil {
			t.Errorf("%q after %d starts", *result, starts)
		}
	})
}
