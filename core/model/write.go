package model

// Replica is one of a store's N replicas.
type Replica struct {
	// Region is an index into [Store.Layout].
	Region int
	// Slow, Down and Lagging say how it fares.
	Slow, Down, Lagging bool
}

// Write is one write of a simulated run. Times are counted from the first write's
// issue, and each list has an entry for each replica.
type Write struct {
	// Index counts the writes from 0.
	Index int
	// Issue is when the client sends it, and Commit when the client hears that it has its quorum.
	Issue, Commit float64

	// Land is when the copy lands and reads see it, or would have. That is after the
	// store's ApplyDelay and any lag. It is +Inf at a replica that is down.
	Land []float64
	// Acked is when the copy's ack reaches the coordinator, or would have.
	Acked []float64
	// Cancelled marks the copies that are dropped at the commit.
	Cancelled []bool
	// Counted marks the copies whose acks made the commit.
	Counted []bool

	// Delivery is the first landing on the run's read set, or +Inf if there is none.
	Delivery float64
}
