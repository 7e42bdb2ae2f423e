package observe

import (
	"iter"
	"math"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// ringLandings is how many writes a read set should take in one ring, so that
// hardly one takes none.
const ringLandings = 16

// pilotStream names random streams that no replication uses.
const pilotStream = math.MaxUint64 - 1

// pilot is what a few writes tell of how long a store remembers.
type pilot struct {
	gap   float64 // a typical time between writes
	depth float64 // roughly how many writes old the version that a read returns is
	fresh float64 // the same, at the replicas that writes reach most often
	ring  float64 // writes enough for a ring
	sure  bool    // ring is needed, and no guess

	// needed is the least ring that gives no bias without showing it in lost reads.
	needed float64
}

// newPilot takes the longest memory among the write quorums that may have it.
func newPilot(c *store.Cluster, writes []quorum.Quorum, read quorum.Quorum) pilot {
	all := writes
	reachedByAny := func(node int) bool {
		return slices.ContainsFunc(all, func(q quorum.Quorum) bool { return c.Reach(q)[node] })
	}
	if c.Alike() {
		writes = writes[:1]
	} else {
		writes = append(writes[:1:1], slices.DeleteFunc(slices.Clone(writes[1:]), func(q quorum.Quorum) bool { return q.Level == "" })...)
	}
	block := c.NewWrites(writes, max(1, min(64, 6000/c.Live)), c.Live, false)
	block.Restart(pilotStream)
	block.Draw()
	p := pilot{gap: math.Inf(1), depth: 1, fresh: math.Inf(1), ring: 4, sure: c.Alike() && !c.Log}
	for index := range c.Histories(len(writes)) {
		h := block.Play(index)
		gap := typical(h.Gap)
		p.gap = min(p.gap, gap)
		if c.Log {
			slowest := c.Write.InverseSurvival(1e-6) + c.ApplyDelay.InverseSurvival(1e-6)
			if len(c.Slow) > 0 {
				slowest *= max(1, c.SlowFactor())
			}
			p.needed = max(p.needed, 64, 2*slowest/gap)
			continue
		}
		replicas, reach := c.Replicas(), c.Reach(writes[index])
		for from, to := range alikeRuns(replicas[:c.Live]) {
			// No ring is long enough for nodes that no write can reach, and none need be.
			if reach != nil && !reach[from] && !reachedByAny(from) {
				continue
			}
			landings := newLandings(c, h, from, to, gap, c.Awaited(read))
			depth := landings.within(1)
			p.depth, p.fresh = max(p.depth, depth), min(p.fresh, depth)
			p.ring = max(p.ring, landings.within(ringLandings))
			if len(landings.delays) > 0 {
				p.needed = max(p.needed, contenders(c, replicas[from], gap, landings.others))
			}
		}
	}
	p.fresh = min(p.fresh, p.depth)
	p.ring = max(p.ring, p.needed)
	return p
}

// alikeRuns gives the start and the end of each run of replicas that are alike.
func alikeRuns(replicas []model.Replica) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		from := 0
		for to := 1; to <= len(replicas); to++ {
			if to < len(replicas) && replicas[to] == replicas[from] {
				continue
			}
			if !yield(from, to) {
				return
			}
			from = to
		}
	}
}

// contenders is how many successive writes may each be the newest that a read set
// holds, when copies overtake each other. It runs from the age at which a first one
// may have landed to that at which ringLandings should have. That turns on the
// quickest of very many copies, which no pilot sees, so it goes by the law.
func contenders(c *store.Cluster, replica model.Replica, gap, others float64) float64 {
	const unlikely = 1e-3 // landings, on average
	nodes := 1.0
	if delay.IsFixed(c.Request) {
		nodes += others
	}
	if replica.Slow {
		gap /= c.SlowFactor()
	}
	// Copies of ages from one quantile to the next have landed with about the first
	// one's chance. Ages are counted in gaps.
	age := showsWithin(c, 0) / gap
	begin, chance, landed := age, 0.0, 0.0
	for next := 0x1p-40; next <= 0.5; next *= 2 {
		older := showsWithin(c, next) / gap
		more := nodes * chance * (older - age)
		if landed+more >= ringLandings {
			break
		}
		age, chance, landed = older, next, landed+more
		if landed < unlikely {
			begin = age
		}
	}
	return age - begin + (ringLandings-landed)/(nodes*chance)
}

// showsWithin is a time by which a copy shows with at least the given chance.
func showsWithin(c *store.Cluster, chance float64) float64 {
	if delay.IsFixed(c.ApplyDelay) {
		return c.Write.Quantile(chance)
	}
	each := math.Sqrt(chance)
	return c.Write.Quantile(each) + c.ApplyDelay.Quantile(each)
}

// typical is a middling gap that is above 0.
func typical(gaps []float64) float64 {
	sorted := slices.Sorted(slices.Values(gaps))
	zeros, _ := slices.BinarySearch(sorted, math.SmallestNonzeroFloat64)
	if zeros == len(sorted) {
		return 1
	}
	return sorted[(zeros+len(sorted))/2] * float64(len(sorted)-zeros) / float64(len(sorted))
}

// landings describes the copies of some nodes that are alike.
type landings struct {
	copies  float64
	prompt  float64   // those that land before the next write
	delays  []float64 // in gaps past the quickest, of those that land at all
	request delay.Law
	gap     float64
	others  float64 // nodes that a read uses beside one
}

func newLandings(c *store.Cluster, h *store.History, from, to int, gap float64, used int) landings {
	l := landings{request: c.Request, gap: gap}
	if c.Alike() {
		l.others = float64(used - 1)
	}
	for k, own := range h.Gap {
		for _, land := range h.Land[k*c.Live:][from:to] {
			if l.copies++; land <= own {
				l.prompt++
			}
			if !math.IsInf(land, 1) && (c.Finish || c.Every != nil) {
				l.delays = append(l.delays, land)
			}
		}
	}
	if len(l.delays) > 0 {
		quickest := slices.Min(l.delays)
		for i, land := range l.delays {
			l.delays[i] = (land - quickest) / gap
		}
	}
	return l
}

// within is how many writes it takes for a read set to take so many.
func (l landings) within(count float64) float64 {
	last := l.request.Quantile((l.others + 1) / (l.others + 2))
	for writes := 1.0; writes < MaxCopies; writes = math.Ceil(writes * 1.4) {
		landed := 0.0
		for _, after := range l.delays {
			if after < writes {
				landed += writes - after
			}
		}
		// Nodes sampled long before the last one hold nothing new.
		timely := 1 + l.others*l.request.Survival(last-l.gap*writes/4)
		if max(landed, l.prompt*writes)/l.copies*timely >= count {
			return writes
		}
	}
	return MaxCopies
}
