package sim

import (
	"quorumage/core/delay"
	"quorumage/internal/random"
	"quorumage/internal/scenario"
)

// longestRead caps a read's delays, so that the heaviest tails cannot overflow.
const longestRead = 1e60

// reader is a read set with one draw of its request and response delays. Asked
// at every instant, its answers trace a sawtooth, as those of an instant read
// do. Its clock is the moment at which it samples the last of its nodes.
//
// Nodes are alike and reads do not affect writes, so any r nodes serve as well
// as random ones, or as the ones that answered first.
type reader struct {
	first int       // its nodes are first, first+1, ...
	lags  []float64 // per node: how long before the clock the node is sampled
	lead  float64   // from the read's start to the clock
	rest  float64   // from the clock to the read's completion
}

// readDelays draws the delays of readers.
type readDelays struct {
	requests, responses draws
	source              *random.Source
	trips, order        []float64
}

func newReadDelays(m scenario.Store) *readDelays {
	asked := nodesAsked(m)
	return &readDelays{
		requests:  newDraws(m.Request, asked),
		responses: newDraws(m.Response, asked),
		trips:     make([]float64, asked),
		order:     make([]float64, asked),
	}
}

// readsVary reports whether one read's delays can differ from another's.
func readsVary(m scenario.Store) bool { return !delay.IsFixed(m.Request) || !delay.IsFixed(m.Response) }

// nodesAsked is the number of round trips that decide a read.
func nodesAsked(m scenario.Store) int {
	if m.Fastest && readsVary(m) {
		return m.N
	}
	return m.R
}

func (d *readDelays) restart(seed, part uint64) {
	d.source = random.New(seed, streamReads, part)
	d.requests.restart(d.source)
	d.responses.restart(d.source)
}

// draw gives r new delays and returns the latency of its read. The round trips
// are independent, so taking tied ones in the order drawn is a random choice.
func (d *readDelays) draw(r *reader) (latency float64) {
	requests, responses, trips, lags := d.requests.next(), d.responses.next(), d.trips, r.lags
	for i := range trips {
		if requests[i] > longestRead {
			requests[i] = longestRead
		}
		if responses[i] > longestRead {
			responses[i] = longestRead
		}
		trips[i] = requests[i] + responses[i]
	}
	copy(d.order, trips)
	arrange(d.order, len(lags)-1, len(lags)-1)
	latency = d.order[len(lags)-1]

	tiedPlaces := 0
	for _, trip := range d.order[:len(lags)] {
		tiedPlaces += oneIf(trip == latency)
	}
	used, lead := 0, 0.0
	for i, trip := range trips {
		if trip > latency || trip == latency && tiedPlaces == 0 {
			continue
		}
		tiedPlaces -= oneIf(trip == latency)
		lags[used], responses[used] = requests[i], responses[i]
		used++
		if requests[i] > lead {
			lead = requests[i]
		}
	}
	r.lead, r.rest = lead, 0
	for i, request := range lags {
		lags[i] = lead - request
		if rest := responses[i] - lags[i]; rest > r.rest {
			r.rest = rest
		}
	}
	return latency
}
