// Package order selects and sorts times in the inner loops of simulations.
//
// A mispredicted branch costs more than all the rest of a comparison, so the
// partition here has none, and it works on integers, for which the compiler
// emits conditional moves.
package order

import "math"

// Key is a time that is not negative, with a tag in its lowest bits. Keys
// compare as their times do, and by tag when the times are equal. The tag can
// be an index to find the rest of a record by, or random to break ties.
type Key int64

// Tags is the number of distinct tags. Making room for them rounds a time down
// by at most 2.4e-10 of itself.
const Tags = 1 << 20

// Tagged is the key of a time and the low bits of tag.
func Tagged(time float64, tag int) Key {
	return Key(math.Float64bits(time))&(math.MaxInt64&^(Tags-1)) | Key(tag&(Tags-1))
}

// Tag is the tag that k was made with.
func (k Key) Tag() int { return int(k & (Tags - 1)) }

// Time is the time that k was made with, rounded down.
func (k Key) Time() float64 { return math.Float64frombits(uint64(k &^ (Tags - 1))) }

// Select returns the key that sorting would put at index k. It may reorder keys,
// and is fastest when they are distinct and in random order.
func Select(keys []Key, k int) Key {
	for {
		switch {
		case k == 0:
			return least(keys)
		case k == len(keys)-1:
			return greatest(keys)
		case len(keys) == 3:
			return median(keys[0], keys[1], keys[2])
		}
		switch at := partition(keys); {
		case k < at:
			keys = keys[:at]
		case k > at:
			keys, k = keys[at+1:], k-at-1
		default:
			return keys[at]
		}
	}
}

// SelectEach cuts keys into len(out) groups of equal size, and selects the k-th
// key of each. Groups of three, the usual number of replicas, cost no call.
func SelectEach(keys []Key, k int, out []Key) {
	size := len(keys) / len(out)
	if size == 3 {
		for i := range out {
			group := keys[3*i:][:3]
			a, b, c := group[0], group[1], group[2]
			sorted := [3]Key{min(a, b, c), median(a, b, c), max(a, b, c)}
			out[i] = sorted[k]
		}
		return
	}
	for i := range out {
		out[i] = Select(keys[i*size:][:size], k)
	}
}

// Sort puts keys in increasing order.
func Sort(keys []Key) {
	for len(keys) > 8 {
		at := partition(keys)
		Sort(keys[:at])
		keys = keys[at+1:]
	}
	for i := 1; i < len(keys); i++ {
		carried := keys[i]
		for j, key := range keys[:i] {
			keys[j], carried = min(key, carried), max(key, carried)
		}
		keys[i] = carried
	}
}

// partition moves the median of three keys to its sorted place, with all smaller
// keys before it, and returns that place. It needs at least three keys.
func partition(keys []Key) int {
	// Not the first key: in sorted input, that is where earlier partitions leave an outlier.
	quarter, middle, last := len(keys)>>2, len(keys)>>1, len(keys)-1
	a, b, c := keys[quarter], keys[middle], keys[last]
	pivot := median(a, b, c)
	keys[quarter], keys[middle] = min(a, b, c), max(a, b, c)
	at := 0
	for i, key := range keys[:last] {
		keys[i], keys[at] = keys[at], key
		at += int(uint64(key-pivot) >> 63)
	}
	keys[last], keys[at] = keys[at], pivot
	return at
}

func median(a, b, c Key) Key { return max(min(a, b), min(max(a, b), c)) }

func least(keys []Key) Key {
	best := keys[0]
	for _, key := range keys {
		best = min(best, key)
	}
	return best
}

func greatest(keys []Key) Key {
	best := keys[0]
	for _, key := range keys {
		best = max(best, key)
	}
	return best
}
