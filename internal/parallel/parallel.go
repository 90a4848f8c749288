// Package parallel spreads a loop over the cores. It knows nothing of the
// product, so any package may use it.
package parallel

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls do for each index below n, on every core if n is above 1. A
// panic in do is raised again in the caller.
func For(n int, do func(i int)) {
	var (
		next    atomic.Int64
		helpers sync.WaitGroup
		fault   atomic.Pointer[string]
	)
	work := func() {
		defer func() {
			if r := recover(); r != nil {
				fault.Store(new(fmt.Sprint(r)))
			}
		}()
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			do(i)
		}
	}
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	if message := fault.Load(); message != nil {
		panic(*message)
	}
}
