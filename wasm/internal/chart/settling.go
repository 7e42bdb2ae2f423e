package chart

import (
	"slices"

	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
)

// leastWrites is where the axis of writes ends at first, which leaves a young run room to grow.
const leastWrites = 1000

// tallies is the history of a run, up to the present.
func tallies(run *replay.Replay) []replay.Tally {
	if run.History[len(run.History)-1].Writes == run.Tally.Writes {
		return append(slices.Clone(run.History[:len(run.History)-1]), run.Tally)
	}
	return append(slices.Clone(run.History), run.Tally)
}

// settlingPlot is for a running average, against the number of writes so far.
func (s *sheet) settlingPlot(room Rect, run *replay.Replay, y span, yTicks []tick) plot {
	most := max(leastWrites, float64(run.Tally.Writes))
	room.Bottom -= axisRoom
	p := s.newPlot(room, span{lo: 1, hi: most, log: true}, y, yTicks)
	var decades []tick
	for count := 1; float64(count) <= most; count *= 10 {
		decades = append(decades, tick{float64(count), format.Count(count)})
	}
	p.xAxisWith("writes so far", decades)
	return p
}

// settling is the line of one figure of the tallies.
func (p plot) settling(run *replay.Replay, figure func(replay.Tally) float64) (line []Point) {
	for _, t := range tallies(run) {
		if value := figure(t); finite(value) {
			line = append(line, p.point(float64(t.Writes), value))
		}
	}
	return line
}
