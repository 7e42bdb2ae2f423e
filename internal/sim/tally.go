package sim

// The running sums of a replication. Every result is a ratio of two of them.
const (
	sumArea = iota // under the sawteeth
	sumTime        // that the sawteeth span
	sumPeakAge
	sumPeaks
	sumWriteLatency
	sumWrites
	sumReadLatency
	sumReads
	sumCount
)

type sums [sumCount]float64

// tally is what some replications measured for one write quorum.
type tally struct {
	sums   sums
	older  timeOlder
	behind []float64 // time spent more than k versions behind
}

func (t *tally) merge(other tally) {
	for i, x := range other.sums {
		t.sums[i] += x
	}
	t.older.merge(other.older)
	if t.behind == nil {
		t.behind = make([]float64, len(other.behind))
	}
	for k, x := range other.behind {
		t.behind[k] += x
	}
}

// appendTo writes t as plain numbers, which can pass between workers.
func (t *tally) appendTo(values []float64) []float64 {
	values = append(values, t.sums[:]...)
	values = append(values, float64(t.older.first), float64(len(t.older.times)), float64(len(t.behind)))
	values = append(values, t.older.times...)
	return append(values, t.behind...)
}

// cutTally reads what appendTo wrote. The tally shares the memory of values.
func cutTally(values []float64) (t tally, rest []float64) {
	rest = values[copy(t.sums[:], values):]
	first, bins, versions := int(rest[0]), int(rest[1]), int(rest[2])
	rest = rest[3:]
	t.older = timeOlder{first: first, times: rest[:bins]}
	t.behind = rest[bins : bins+versions]
	return t, rest[bins+versions:]
}
