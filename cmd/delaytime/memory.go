package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// spareMemory has garbage collected sooner while the heap is large, unless the
// user has tuned that. Go would let a heap double, and one class of thousands
// of assets is hundreds of megabytes. Unlike a fixed limit, this cannot leave a
// still larger class collecting all the time.
func spareMemory() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		retuneCollector(struct{}{})
	}
}

// retuneCollector runs again after each collection.
func retuneCollector(struct{}) {
	const garbage, leastPercent, usualPercent = 64 << 20, 20, 100
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(min(max(100*garbage/(live[0].Value.Uint64()+1), leastPercent), usualPercent)))
	runtime.AddCleanup(new([64]byte), retuneCollector, struct{}{})
}
