//go:build js && wasm

package main

import (
	"runtime"
	"runtime/debug"
)

// headroom is how much garbage may pile up between two collections. Less, and
// they would interrupt the stream of pictures.
const headroom = 10 << 20

// collector paces the garbage collector. WebAssembly memory never shrinks, so a
// worker stays as large as its heap ever was.
type collector struct {
	garbage     int // bytes of results passed on since the last collection
	collections uint32
}

// passed frees the parts that have passed through, well before Go would, so that
// a long job leaves a worker no larger than a short one does.
func (c *collector) passed(bytes int) {
	if c.garbage += bytes; c.garbage > 64<<10 {
		c.garbage = 0
		runtime.GC()
	}
}

// pace keeps the headroom the same for any size of heap. Go's own is as large as the heap.
func (c *collector) pace() {
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.NumGC != c.collections {
		c.collections = stats.NumGC
		debug.SetGCPercent(int(min(250, max(20, 100*headroom/stats.HeapAlloc))))
	}
}
