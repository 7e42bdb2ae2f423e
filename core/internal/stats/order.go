package stats

import (
	"math"
	"unsafe"
)

// Key is a time that is not negative, as an integer that compares as the time
// does. A mispredicted branch costs more than all the rest of a comparison, and
// for integers the compiler emits none.
type Key int64

// KeyOf is the key of a time.
func KeyOf(time float64) Key { return Key(math.Float64bits(time)) }

// Keys views times as their keys, in the same memory.
func Keys(times []float64) []Key {
	return unsafe.Slice((*Key)(unsafe.Pointer(unsafe.SliceData(times))), len(times))
}

// Time is the time that k stands for.
func (k Key) Time() float64 { return math.Float64frombits(uint64(k)) }

// Tagged puts tag in the bits of mask, which are the lowest. Equal times then
// compare by their tags, which can be random, or an index to find a record by.
func (k Key) Tagged(mask Key, tag int) Key { return k&^mask | Key(tag) }

// Select returns the key that sorting would put at index k. It may reorder keys.
func Select(keys []Key, k int) Key {
	for {
		switch {
		case len(keys) == 3:
			a, b, c := keys[0], keys[1], keys[2]
			return [3]Key{min(a, b, c), median(a, b, c), max(a, b, c)}[k]
		case k == 0:
			return least(keys)
		case k == len(keys)-1:
			return greatest(keys)
		}
		switch low, high := partition(keys); {
		case k < low:
			keys = keys[:low]
		case k >= high:
			keys, k = keys[high:], k-high
		default:
			return keys[low]
		}
	}
}

// SortLeast puts the count least keys first, in increasing order.
func SortLeast(keys []Key, count int) {
	for len(keys) > 8 {
		low, high := partition(keys)
		SortLeast(keys[:low], count)
		if count <= high {
			return
		}
		keys, count = keys[high:], count-high
	}
	for i := 1; i < len(keys); i++ {
		carried := keys[i]
		for j, key := range keys[:i] {
			keys[j], carried = min(key, carried), max(key, carried)
		}
		keys[i] = carried
	}
}

// partition puts keys[low:high], which is not empty, in its sorted place. It
// needs at least three keys.
func partition(keys []Key) (low, high int) {
	// Not the first key: in sorted input, that is where earlier partitions leave an outlier.
	quarter, middle, last := len(keys)>>2, len(keys)>>1, len(keys)-1
	a, b, c := keys[quarter], keys[middle], keys[last]
	pivot := median(a, b, c)
	keys[quarter], keys[middle] = min(a, b, c), max(a, b, c)
	for i, key := range keys[:last] {
		keys[i], keys[low] = keys[low], key
		low += int(uint64(key-pivot) >> 63)
	}
	keys[last], keys[low] = keys[low], pivot
	high = low + 1
	if a == b || b == c || a == c { // there may be many equal keys: gather them
		for i := high; i <= last; i++ {
			if keys[i] == pivot {
				keys[i], keys[high] = keys[high], pivot
				high++
			}
		}
	}
	return low, high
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
