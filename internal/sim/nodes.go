package sim

import (
	"math"

	"quorumage/internal/scenario"
)

// nodeLevel is the simulation that draws every copy of every write.
//
// It walks from the newest write to the oldest. A write makes a tooth in a
// reader's sawtooth if it reaches the reader no later than any newer write
// does, so all that a reader must remember is when the last tooth began.
type nodeLevel struct {
	model   scenario.Store
	plan    plan
	writer  *writer
	delays  *readDelays
	readers []reader
	origin  float64 // of the histograms
	watched int     // the readers' nodes are all below this

	teeth    []tooth      // per reader and quorum
	tracks   []track      // per quorum
	delivery []float64    // per quorum, for one reader, and one spare
	ages     []histogram  // per quorum; nil unless percentiles are wanted
	newer    *newerWrites // nil unless versions behind are wanted
}

// tooth is the part of one sawtooth that still waits for its write.
type tooth struct {
	end    float64 // from the current write's issue; -Inf once the sawtooth is whole
	peaked bool    // a newer write ends it, and not the end of the stretch
}

// track follows one write quorum through a stretch.
type track struct {
	sums
	interval float64 // from the current write's issue to the next one's
	start    float64 // from the current write's issue to the stretch; 0 within it
	open     int     // sawteeth that are not whole yet
}

func newNodeLevel(s *Simulation) *nodeLevel {
	m, quorums := s.model, len(s.quorums)
	n := &nodeLevel{
		model:    m,
		plan:     s.plan,
		origin:   s.origin,
		writer:   newWriter(m, s.quorums),
		delays:   newReadDelays(m),
		readers:  make([]reader, s.plan.readers),
		watched:  min(m.N, s.plan.readers*m.R),
		teeth:    make([]tooth, s.plan.readers*quorums),
		tracks:   make([]track, quorums),
		delivery: make([]float64, quorums+1),
	}
	for i := range n.readers {
		first := i * (n.watched - m.R) / max(1, len(n.readers)-1)
		n.readers[i] = reader{first: first, lags: make([]float64, m.R)}
	}
	if s.binning != 0 {
		for _, w := range s.quorums {
			floor := typicalInterval(m, w) / float64(s.binning.perOctave())
			n.ages = append(n.ages, histogram{binning: s.binning, floor: floor})
		}
	}
	if s.versions {
		n.newer = new(newerWrites)
	}
	return n
}

func (n *nodeLevel) restart(part uint64) {
	n.writer.restart(n.model.Seed, part)
	n.delays.restart(n.model.Seed, part)
}

func (n *nodeLevel) replicate(writes int, tallies []tally) {
	clear(n.tracks)
	var readLatency, reads float64
	stretches := (writes + n.plan.stretch - 1) / n.plan.stretch
	for stretch := range stretches {
		for i := range n.readers {
			readLatency += n.delays.draw(&n.readers[i])
			reads++
		}
		n.follow(share(writes, stretches, stretch))
	}
	for k := range tallies {
		t := &tallies[k]
		t.sums = n.tracks[k].sums
		t.sums[sumTime] *= float64(len(n.readers))
		t.sums[sumWrites], t.sums[sumReads], t.sums[sumReadLatency] = float64(writes), reads, readLatency
		if n.ages != nil {
			t.older = n.ages[k].drain()
		}
	}
	if n.newer != nil {
		tallies[0].behind = n.newer.drain()
	}
}

// follow integrates every sawtooth over a stretch of writes, then goes on into
// the past until each has found the version that it began with.
func (n *nodeLevel) follow(writes int) {
	clear(n.teeth)
	for k := range n.tracks {
		n.tracks[k].start, n.tracks[k].open = 0, len(n.readers)
	}
	if n.newer != nil {
		n.newer.known = 0
	}
	for tracks := n.tracks; len(tracks) > 0; writes-- {
		n.step(tracks, writes <= 0)
		for len(tracks) > 0 && tracks[len(tracks)-1].open == 0 {
			tracks = tracks[:len(tracks)-1]
		}
	}
}

// step draws the write before the last one drawn and adds its teeth.
func (n *nodeLevel) step(tracks []track, warmUp bool) {
	write := n.writer
	write.next(len(tracks))
	if !n.model.Finish {
		write.cancel(n.watched)
	}
	for k, commit := range write.commit {
		t := &tracks[k]
		t.interval = commit + n.model.Wait
		if warmUp {
			t.start += t.interval
		} else {
			t.sums[sumTime] += t.interval
			t.sums[sumWriteLatency] += commit
		}
	}
	if n.newer != nil {
		n.newer.stepBack(write.commit[0], tracks[0].interval)
	}

	never, detailed := math.Inf(1), n.ages != nil
	delivery := n.delivery[:len(tracks)+1]
	for k := range delivery {
		delivery[k] = never
	}
	for i := range n.readers {
		r := &n.readers[i]
		// A copy that one quorum keeps, all larger ones keep. When stragglers
		// finish, keptFrom stays 0.
		land, keptFrom := write.land[r.first:], write.keptFrom[r.first:]
		for j, lag := range r.lags {
			if at, k := land[j]+lag, keptFrom[j]; at < delivery[k] {
				delivery[k] = at
			}
		}
		teeth, delivered, rest := n.teeth[i*len(n.tracks):][:len(tracks)], never, r.rest
		for k := range tracks {
			t, tooth := &tracks[k], &teeth[k]
			if delivery[k] < delivered {
				delivered = delivery[k]
			}
			delivery[k] = never
			end := tooth.end + t.interval
			if !(delivered <= end) {
				tooth.end = end
				continue
			}
			begin := delivered
			tooth.end = delivered
			if warmUp && delivered <= t.start {
				begin, tooth.end = t.start, -never
				t.open--
			}
			t.sums[sumArea] += (end - begin) * ((end+begin)/2 + rest)
			if tooth.peaked {
				t.sums[sumPeakAge] += end + rest
				t.sums[sumPeaks]++
			}
			tooth.peaked = true
			if detailed {
				n.ages[k].add(begin+(rest-n.origin), end-begin)
				if n.newer != nil && end-r.lead > n.newer.next {
					n.newer.add(begin-r.lead, end-r.lead)
				}
			}
		}
	}
}

// share is the size of one of the near-equal pieces that make up total.
func share(total, pieces, piece int) int {
	return total/pieces + oneIf(piece < total%pieces)
}
