package grid

import (
	"math"

	"quorumage/internal/order"
)

// ring plays drawn writes under one w, the last followed by the first again. A
// ring has no beginning, so it needs no warm-up however long stragglers take.
// It need only outlast a node's memory, which is short: w of the n copies land
// before each commit, so a node takes one write in n at the least.
//
// One read starts in each interval between writes, and weighs as much as that
// interval is long. Its delays and its place in the interval are the same for
// every w.
type ring struct {
	*draws
	w     int
	issue []float64 // of each write, and last the time of one lap

	ages []float64 // by r-1, then by read; nil unless percentiles are wanted
	tail []order.Key
}

// goldenStep spreads successive reads' places evenly over their intervals.
const goldenStep = math.Phi - 1

// play sets the mean age of each r, and returns the time that it covers. phase
// is the first read's place in its interval, and must be uniform on (0, 1).
func (g *ring) play(w int, phase float64, means []float64) (lap float64) {
	n := len(means)
	g.w = w
	for k := range g.count {
		lap += g.commit[k*n+w-1] + g.model.Wait
		g.issue[k+1] = lap
	}
	if lap == 0 {
		return 0
	}
	for k := range g.count {
		phase += goldenStep
		phase -= math.Floor(phase)
		interval := g.issue[k+1] - g.issue[k]
		g.read(k, g.issue[k]+phase*interval, interval/lap, means)
	}
	return lap
}

// read adds the k-th read's age under each r to the means.
func (g *ring) read(k int, start, weight float64, means []float64) {
	n := len(means)
	sampled, done, ages := g.sampled[k*n:][:n], g.done[k*n:][:n], g.ages
	firstNode := k % n
	// The newest version so far was found by a request that took asked, and was
	// then stale. No request quicker than worthAsking can find a newer one.
	asked, stale, worthAsking := 0.0, math.Inf(1), 0.0
	for i, request := range sampled {
		if request >= worthAsking {
			if found, age := g.held(wrap(firstNode+i, n), k, start+request, request-asked+stale); found >= 0 {
				asked, stale = request, age
				worthAsking = request - age + g.issue[found+1] - g.issue[found] + g.firstLand[wrap(found+1, g.count)]
			}
		}
		age := done[i] - asked + stale
		means[i] += weight * age
		if ages != nil {
			ages[i*g.count+k] = age
		}
	}
}

// wrap is i modulo n, for i below 2n.
func wrap(i, n int) int {
	if i >= n {
		i -= n
	}
	return i
}

// held is the write that a node holds at a time no earlier than write k, and its
// age. The write is -1 if that age is not below limit.
func (g *ring) held(node, k int, time, limit float64) (write int, age float64) {
	n, issue := g.model.N, g.issue
	lap := issue[g.count]
	if time >= lap {
		k, time = 0, math.Mod(time, lap)
	}
	for stride := 1; issue[k+1] <= time; {
		if k+stride < g.count && issue[k+stride] <= time {
			k, stride = k+stride, 2*stride
		} else {
			stride = 1
		}
	}
	for range g.count {
		if age = time - issue[k]; age >= limit {
			return -1, 0
		}
		if g.lands[k*n+node] <= age && int(g.survives[k*n+node]) <= g.w {
			break
		}
		if k--; k < 0 {
			k, time = g.count-1, time+lap
		}
	}
	return k, age
}

// percentile is the age exceeded for a small share of the lap just played, under
// r. Each read stands at the middle of its weight, which is unbiased for an
// exponential tail.
func (g *ring) percentile(r int, share float64) float64 {
	const pilotReads, pilotAbove = 128, 7
	ages, target := g.ages[(r-1)*g.count:][:g.count], share*g.issue[g.count]

	// Only the oldest reads need sorting. A small sample says about where they begin.
	pilot, stride := g.tail[:pilotReads], len(ages)/pilotReads
	for i := range pilot {
		pilot[i] = order.Tagged(ages[i*stride], i)
	}
	oldest, weight := g.olderThan(ages, order.Select(pilot, pilotReads-1-pilotAbove).Time())
	if weight < 1.5*target {
		oldest, _ = g.olderThan(ages, 0)
	}
	order.Sort(oldest)

	var above, lastPlace, lastAge float64
	for i := len(oldest) - 1; i >= 0; i-- {
		k := oldest[i].Tag()
		interval := g.issue[k+1] - g.issue[k]
		if interval == 0 {
			continue
		}
		place := above + interval/2
		if place >= target {
			if above == 0 {
				return ages[k]
			}
			return ages[k] + (lastAge-ages[k])*(place-target)/(place-lastPlace)
		}
		above, lastPlace, lastAge = above+interval, place, ages[k]
	}
	return lastAge
}

// olderThan lists the reads whose age is at least floor, and their weight.
func (g *ring) olderThan(ages []float64, floor float64) (reads []order.Key, weight float64) {
	reads = g.tail[:0]
	for k, age := range ages {
		if age >= floor {
			reads = append(reads, order.Tagged(age, k))
			weight += g.issue[k+1] - g.issue[k]
		}
	}
	return reads, weight
}
