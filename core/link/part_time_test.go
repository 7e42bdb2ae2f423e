package link_test

import (
	"sync"
	"time"

	"quorumage/core"
)

// usualPace is the time that this machine takes just now for a unit of reckoned effort, on
// the paper's system. Parts are held to a ratio with it, and never to a time.
func usualPace() float64 {
	s, _ := core.Parse("n=10")
	work, _ := core.AskRun(s.Store, 0).Start()
	var effort time.Duration
	start := time.Now()
	for part := range 20 {
		work.Run(part)
		effort += work.Effort(part)
	}
	return float64(time.Since(start)) / float64(effort)
}

var firstPace = sync.OnceValue(usualPace)

// overrun is by what factor a part outlasts its effort, or 0 if that is not by far. The
// machine may have been busy, so a slow part gets further tries, each at the pace of its moment.
func overrun(run func(), effort time.Duration) (factor float64) {
	const usualEffort, farLonger, tries = 25 * time.Millisecond, 20, 3
	pace := firstPace()
	for range tries {
		start := time.Now()
		run()
		factor = float64(time.Since(start)) / pace / float64(max(effort, usualEffort))
		if factor < farLonger {
			return 0
		}
		pace = usualPace()
	}
	return factor
}
