package latency

import "math"

// Words in a column's name, for hasWord.
const (
	latencyWords = " latency latencies lat clat latenz latence latencia rtt duration dauer elapsed delay took response ping "
	timeWords    = " time times zeit temps tiempo value "
	labelWords   = " id idx index seq no nr number row line sample iteration unnamed timestamp ts epoch date datetime stamp at when year "
	otherWords   = " bytes size count status code port threads ttl rate throughput ops iops rps qps cpu percent pct errors node shard retries interval sstables "
)

// column gathers the numbers under one heading.
type column struct {
	name      string
	unit      timeUnit // of numbers written without one, by the heading
	titleUnit timeUnit // the same, by the text above the table

	// The numbers wait here until their unit and decimal mark are settled,
	// indexed by the mark that leaves them in doubt.
	bare, inMs [3][]float64
	used       [hour + 1]int // numbers, by their unit
	marks      marks
	skips      skipLog

	count, rises, unitSteps int
	previous, least, most   float64
}

func (col *column) add(cell string, c *cursor) {
	n, ok := parseNumber(cell)
	switch {
	case cell == "":
		col.skips.add(c, "no value")
		return
	case !ok:
		// Files joined end to end repeat the header, perhaps with another unit.
		if col.unit != noUnit && len(cell) < 60 && !isDigit(cell[0]) && hasWord(cell, latencyWords+timeWords) && unitIn(cell) != noUnit {
			col.unit = unitIn(cell)
		}
		col.skips.add(c, "not a number")
		return
	case n.value < 0:
		col.skips.add(c, "negative")
		return
	}
	col.marks.see(n, cell, c.number)
	col.follow(n.value)
	doubt := noMark
	if n.doubtful {
		doubt = n.mark
	}
	if n.unit == noUnit {
		n.unit = col.unit
	}
	if col.used[n.unit]++; n.unit == noUnit {
		col.bare[doubt] = append(col.bare[doubt], math.Abs(n.value))
	} else {
		col.inMs[doubt] = append(col.inMs[doubt], math.Abs(n.value)*units[n.unit].ms)
	}
}

// follow tracks the order of the values, which gives away indices and clocks.
func (col *column) follow(value float64) {
	if col.count++; col.count == 1 {
		col.least, col.most = value, value
	} else if value >= col.previous {
		col.rises++
		if value == col.previous+1 {
			col.unitSteps++
		}
	}
	if col.previous = value; value < col.least {
		col.least = value
	} else if value > col.most {
		col.most = value
	}
}

// nearlyAll reports whether steps is nearly every step from a row to the next.
//
//go:noinline
func (col *column) nearlyAll(steps int) bool { return col.count > 2 && 10*steps >= 9*(col.count-1) }

func (col *column) isIndex() bool { return col.nearlyAll(col.unitSteps) }

// isTimestamp holds for Unix times of this century, in seconds or finer.
func (col *column) isTimestamp() bool {
	for scale := 1.0; scale <= 1e9; scale *= 1000 {
		if col.least > 9e8*scale && col.most < 4.2e9*scale && col.most < 1.1*col.least {
			return true
		}
	}
	return false
}

// isLabel reports whether the column numbers or dates the rows.
func (col *column) isLabel() bool {
	if hasWord(col.name, latencyWords) && !hasWord(col.name, " id timestamp at ") {
		return col.isTimestamp()
	}
	hasUnit := col.used[noUnit] < col.count
	return col.isTimestamp() || col.isIndex() && !hasUnit || hasWord(col.name, " timestamp epoch ts ") ||
		hasWord(col.name, labelWords) && !hasUnit && !hasWord(col.name, timeWords)
}

// rank says how likely the column is to hold the write latencies.
func (col *column) rank() int {
	rank, named := roleRank(roleIn(col.name)), hasWord(col.name, latencyWords)
	for _, clue := range []struct {
		holds  bool
		weight int
	}{
		{named, 12},
		{hasWord(col.name, timeWords), 3},
		{col.used[noUnit] < col.count, 8},
		{hasWord(col.name, otherWords), -14},
		{col.least == col.most, -6},
		{col.nearlyAll(col.rises), -6},
		{col.nearlyAll(col.rises) && col.count >= 10 && (!named || hasWord(col.name, " elapsed ")), -12},
		{col.marks.sure[point] || col.marks.sure[comma] || col.marks.doubtful[point] != "", 1},
		{col.most == 0, -100},
	} {
		if clue.holds {
			rank += clue.weight
		}
	}
	return rank
}

// mainUnit is the unit of most of the numbers, given that of the bare ones.
func (col *column) mainUnit(bare timeUnit) timeUnit {
	used := col.used
	used[bare] += used[noUnit]
	main := nanosecond
	for unit := main; unit <= hour; unit++ {
		if used[unit] > used[main] {
			main = unit
		}
	}
	return min(main, second)
}

// draft gives the column's samples in ms.
func (col *column) draft(bare timeUnit, decimal mark) draft {
	var samples []float64
	take := func(pile []float64, factor float64) {
		for i := range pile {
			pile[i] *= factor
		}
		if len(pile) > len(samples) {
			pile, samples = samples, pile // the largest pile is not copied
		}
		samples = append(samples, pile...)
	}
	for doubt := noMark; doubt <= comma; doubt++ {
		factor := 1.0
		if doubt != noMark && doubt != decimal {
			factor = 1000
		}
		take(col.inMs[doubt], factor)
		take(col.bare[doubt], factor*units[bare].ms)
		col.inMs[doubt], col.bare[doubt] = nil, nil
	}
	return draft{Series: Series{Name: col.name, Unit: units[col.mainUnit(bare)].key, Role: roleIn(col.name)}, samples: samples}
}
