package sim

// arrange reorders values just enough that values[first..last] are what a full
// sort would put there. It takes linear time when that range is short.
func arrange(values []float64, first, last int) {
	for len(values) > 12 {
		if last < len(values)/32 && last < 8 {
			arrangeLeast(values, last+1)
			return
		}
		low, high := partition(values)
		switch {
		case last < low:
			values = values[:low]
			continue
		case first < low:
			arrange(values[:low], first, last)
		}
		if last < high {
			return
		}
		values, first, last = values[high:], first-high, last-high
	}
	arrangeLeast(values, len(values))
}

// arrangeLeast sorts the count least values to the front, by insertion.
func arrangeLeast(values []float64, count int) {
	for i := 1; i < len(values); i++ {
		x, j := values[i], min(i, count)
		if x >= values[j-1] {
			continue
		}
		values[i] = values[j-1]
		for j--; j > 0 && values[j-1] > x; j-- {
			values[j] = values[j-1]
		}
		values[j] = x
	}
}

// partition puts values[low:high], which is not empty, in its sorted place.
// Its loops do not branch on the data, whose order no processor can predict.
func partition(values []float64) (low, high int) {
	end := len(values) - 1
	a, b, c := 0, end/2, end
	if values[a] > values[b] {
		a, b = b, a
	}
	if values[b] > values[c] {
		b = c
		if values[a] > values[c] {
			b = a
		}
	}
	pivot := values[b]
	values[b] = values[end]
	for i, x := range values[:end] {
		values[i] = values[low]
		values[low] = x
		low += oneIf(x < pivot)
	}
	values[end] = values[low]
	values[low] = pivot
	high = low + 1
	if low > end/8 {
		return low, high
	}
	// A lopsided split may mean many equal values: gather them.
	for i := high; i < len(values); i++ {
		x := values[i]
		values[i], values[high] = values[high], x
		high += oneIf(x == pivot)
	}
	return low, high
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// countBelow is the number of sorted values that are less than x.
func countBelow(sorted []float64, x float64) int {
	below, size := 0, len(sorted)
	for size > 1 {
		half := size >> 1
		below += half * oneIf(sorted[below+half-1] < x)
		size -= half
	}
	return below + oneIf(sorted[below] < x)
}
