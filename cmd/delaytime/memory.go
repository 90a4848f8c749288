package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// spareMemory has garbage collected at about a fixed amount, unless the user has
// tuned that. Go waits for the heap to double: too often for a small fleet, and
// too seldom for a class of thousands. Unlike a fixed limit, this cannot leave
// a still larger class collecting all the time.
func spareMemory() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		retuneCollector(struct{}{})
	}
}

// retuneCollector runs again after each collection.
func retuneCollector(struct{}) {
	const garbage, leastPercent, mostPercent = 48 << 20, 20, 600
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(min(max(100*garbage/(live[0].Value.Uint64()+1), leastPercent), mostPercent)))
	runtime.AddCleanup(new([64]byte), retuneCollector, struct{}{})
}
