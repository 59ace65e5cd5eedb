package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// paceCollector suits the garbage collector to a command that keeps most of what it allocates. It does not run while
// the heap is small, since it would find little, and after that it runs sooner than usual, to bound the peak.
// The user's own settings come first.
func paceCollector() {
	const smallHeap, laterGrowth = 400 << 20, 30 // bytes, per cent
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(-1)
	noLimit := debug.SetMemoryLimit(smallHeap)
	runtime.AddCleanup(new([64]byte), func(limit int64) { // which runs after the first collection
		debug.SetGCPercent(laterGrowth)
		debug.SetMemoryLimit(limit)
	}, noLimit)
}
