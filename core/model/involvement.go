package model

// Involvement says which replicas one kind of operation waits for.
type Involvement struct {
	// Unavailable is why the live replicas cannot meet its quorum, or nil. Regions is
	// then empty.
	Unavailable error
	// Quotas must all be met. A write that waits for no replica has none.
	Quotas []Quota
	// Raced is true if every live replica is asked, and the first to answer count.
	// Otherwise those that count are chosen beforehand, and no other is asked.
	Raced bool
	// Regions is in the order of [Store.Layout].
	Regions []RegionShares
}

// Quota is so many answers from the live replicas of a region, or of all.
type Quota struct {
	// Region is an index into [Store.Layout], or -1 for all regions.
	Region int
	// Count of the Live replicas there must answer.
	Count, Live int
}

// RegionShares has, for one live replica of each kind in a region, the share of
// operations that wait for it. It is 0 for a kind of which there is none.
type RegionShares struct {
	// Usual is for a replica that is neither Slow nor Lagging.
	Usual, Slow, Lagging Estimate
}
