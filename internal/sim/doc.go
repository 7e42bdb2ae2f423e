// Package sim measures the age of reads by simulation. It knows no formula for
// the age, and so is the independent check of package exact.
//
// A [Simulation] is a set of independent replications. Each follows a few
// readers over a stretch of writes and integrates their sawteeth exactly.
// Writes are independent of each other, so a replication draws them newest
// first, and carries on into the past until it has found the version that every
// reader held when the stretch began. That warm-up is as long as it needs to be
// and leaves no start-up bias.
//
// A [Trace] runs the same writes forwards, for the animation.
package sim

// The purposes of the random streams.
const (
	streamWrites = 0x5100 + iota
	streamAcks
	streamTies
	streamReads
	streamSweep
)
