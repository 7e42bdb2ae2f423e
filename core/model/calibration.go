package model

// Measurement is the latencies of a store, in ms.
type Measurement struct {
	// At is where they were taken: "replica" for one replica's own work, or
	// "coordinator" or "client" for whole requests.
	At string
	// Write and Read need only their Law, and Read may have none.
	Write, Read MeasuredLatency
}

// Calibration is a store whose delays give a [Measurement].
type Calibration struct {
	// Store is the one given, with new delays for writes, and for reads if they were
	// measured. Its ApplyDelay is shortened if the writes were too quick for it.
	Store Store
	// Notes say how the delays were arrived at.
	Notes []string
	// Doubts are the latencies at other levels that the measurement does not fix.
	Doubts []Doubt
	// Misfits has, in words, each measured figure that Store misses by over 15%.
	// If there is one, no level's latency can be trusted.
	Misfits []string
}

// Doubt is a latency at another level that a [Measurement] does not fix to within 15%.
type Doubt struct {
	// Read is true for a latency of reads, and false for one of writes.
	Read bool
	// Level is the level, if it has a name.
	Level Level
	// Count is the number of replicas that it waits for.
	Count int
	// Percentile is 0.5 or 0.99.
	Percentile float64
	// Least and Most are the range that the data allow. Most may be +Inf.
	Least, Most float64
}
