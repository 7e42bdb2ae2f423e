package replay

import "quorumage/core"

// NoVersion is what a replica holds of writes that have not reached it.
const NoVersion = -1

// held is the one rule of a replica and of a read set alike: of the versions that have
// reached it by a time, it keeps the newest, in whatever order they came.
func held(time float64, arrivals ...Delivery) int {
	newest := NoVersion
	for _, arrival := range arrivals {
		if arrival.At <= time {
			newest = max(newest, arrival.Index)
		}
	}
	return newest
}

// overtaken reports whether a version is never held, as a newer one is there when it arrives.
func overtaken(older, newer Delivery) bool { return held(older.At, older, newer) != older.Index }

// Holds is the index of the one among the writes that a replica holds now, or NoVersion.
func (r *Replay) Holds(replica int, writes ...core.Write) int {
	arrivals := make([]Delivery, 0, 2)
	for _, w := range writes {
		if !w.Cancelled[replica] {
			arrivals = append(arrivals, Delivery{Index: w.Index, At: w.Land[replica]})
		}
	}
	return held(r.Now, arrivals...)
}

// mostNumbered is the size of the largest store whose replicas' versions are kept.
const mostNumbered = 40

// send puts a write's copies on their way, and forgets the versions that have been replaced.
func (r *Replay) send(w core.Write) {
	for replica, arrivals := range r.versions {
		// Each arrival is later and newer than the one before it.
		for len(arrivals) > 1 && arrivals[1].At <= r.Now {
			arrivals = arrivals[1:]
		}
		if !w.Cancelled[replica] && !r.Replicas[replica].Down {
			arrival := Delivery{Index: w.Index, At: w.Land[replica]}
			arrivals = append(withoutOvertaken(arrivals, arrival), arrival)
		}
		r.versions[replica] = arrivals
	}
}

func withoutOvertaken(arrivals []Delivery, newer Delivery) []Delivery {
	for len(arrivals) > 0 && overtaken(arrivals[len(arrivals)-1], newer) {
		arrivals = arrivals[:len(arrivals)-1]
	}
	return arrivals
}

// Versions is the index of the write that each replica holds now, or NoVersion.
// It is empty for a large store.
func (r *Replay) Versions() []int {
	versions := make([]int, len(r.versions))
	for replica, arrivals := range r.versions {
		versions[replica] = held(r.Now, arrivals...)
	}
	return versions
}
