package parallel_test

import (
	"slices"
	"testing"

	"github.com/delaytime/delaytime/internal/parallel"
)

func TestForVisitsEachIndexOnce(t *testing.T) {
	for _, n := range []int{0, 1, 1000} {
		visits := make([]int, n)
		parallel.For(n, func(i int) { visits[i]++ })
		if !slices.Equal(visits, slices.Repeat([]int{1}, n)) {
			t.Errorf("%d indices were visited %v times", n, visits)
		}
	}
}

func TestForRaisesAPanicInTheCaller(t *testing.T) {
	defer func() {
		if got := recover(); got != "broken" {
			t.Errorf("recovered %v, want the panic of the loop", got)
		}
	}()
	parallel.For(100, func(int) { panic("broken") })
}
