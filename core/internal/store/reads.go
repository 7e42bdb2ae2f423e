package store

import (
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/random"
	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// Reads is a block of reads, each with its nodes and delays but no start: an
// observer may lay one over any moment of a history. One draw serves several
// read quorums, which use longer or shorter runs of the same answers.
type Reads struct {
	Count int
	Spans []Span // by quorum

	cluster *Cluster
	net     network
	chains  [][]quota // for each run of answers, the most that any quorum takes
	asked   int       // nodes whose delays are drawn
	width   int
	answers []Answer // by read, then by place
	route   []int

	requests, responses []float64
	order               []int    // of the nodes, shuffled for each read
	ranked              []int    // the nodes, from the one that a read would choose first
	scores              []scores // by route, if reads are steered
	keys                []stats.Key
	source              *random.Source
	repairs             repairs
}

// Span is the answers of a read that a quorum uses.
type Span struct{ From, To int }

// Answer is one node's part in a read, given those before it in the span. The
// read's clock is the moment at which the last of them is sampled: counting from
// there keeps short times exact beside a very long request.
type Answer struct {
	Node  int
	Lag   float64 // from sampling this node to the clock
	Shift float64 // how far this node moves the clock; either this or Lag is 0
	Lead  float64 // from the read's start to the clock
	Rest  float64 // from the clock to the client having the answers
}

// ReadsVary reports whether one read's nodes or delays can differ from another's
// in any way that matters.
func (c *Cluster) ReadsVary() bool {
	return !c.Alike() || !delay.IsFixed(c.Request) || !delay.IsFixed(c.Response)
}

// Asked is the number of round trips to draw for a read that uses so many nodes.
func (c *Cluster) Asked(used int) int {
	if !c.Alike() || c.Reads == model.FastestReads && c.ReadsVary() {
		return c.Live
	}
	return used
}

// NewReads prepares blocks of count reads, under quorums that are available.
// Where nodes are alike, a read uses the first of them: any serve as well as
// random ones, or as those that answered first.
func (c *Cluster) NewReads(quorums []quorum.Quorum, count int) *Reads {
	r := &Reads{Count: count, cluster: c, net: c.network(c.reader), route: make([]int, count)}
	chainOf := make([]int, len(quorums))
	for i, q := range quorums {
		quotas := c.quotas(q)
		at := slices.IndexFunc(r.chains, func(chain []quota) bool { return len(chain) == len(quotas) && chain[0].region == quotas[0].region })
		if at < 0 {
			at, r.chains = len(r.chains), append(r.chains, quotas)
		} else if awaited(quotas) > awaited(r.chains[at]) {
			r.chains[at] = quotas
		}
		chainOf[i] = at
	}
	starts := make([]int, len(r.chains))
	for i, chain := range r.chains {
		starts[i], r.width = r.width, r.width+awaited(chain)
	}
	for i, q := range quorums {
		r.Spans = append(r.Spans, Span{starts[chainOf[i]], starts[chainOf[i]] + awaited(c.quotas(q))})
	}
	r.asked = c.Asked(r.width)
	chunk := min(count, max(1, chunkCopies/r.asked)) * r.asked
	r.answers, r.requests, r.responses = make([]Answer, count*r.width), make([]float64, chunk), make([]float64, chunk)
	r.order, r.ranked, r.keys = make([]int, r.asked), make([]int, r.asked), make([]stats.Key, r.asked)
	r.scores = c.scoreRoutes(r.net)
	return r
}

// Restart switches to the random stream of the given name.
func (r *Reads) Restart(name uint64) {
	r.source = random.New(r.cluster.Seed, streamReads, name)
	for i := range r.order {
		r.order[i] = i
	}
	r.repairs.forget()
}

// Read is the answers of one read, for every span.
func (r *Reads) Read(k int) []Answer { return r.answers[k*r.width:][:r.width] }

// Draw replaces the block with the next reads.
func (r *Reads) Draw() {
	c, n, alike := r.cluster, r.asked, r.cluster.Alike()
	for k := 0; k < r.Count; {
		size := min(len(r.requests), (r.Count-k)*n)
		fill(c.Request, r.source, r.requests[:size])
		fill(c.Response, r.source, r.responses[:size])
		for at := 0; at < size; k, at = k+1, at+n {
			requests, responses := r.requests[at:at+n], r.responses[at:at+n]
			r.route[k] = r.net.pick(r.source)
			route := &r.net.routes[r.route[k]]
			if !r.net.bare {
				for node, leg := range route.legs[:n] {
					requests[node] = r.net.hop + leg + requests[node]*r.net.scale[node]
					responses[node] = r.net.hop + leg + responses[node]*r.net.scale[node]
				}
			}
			if alike {
				r.takeFirst(r.Read(k), requests, responses)
			} else {
				r.choose(r.Read(k), r.route[k], requests, responses)
			}
		}
	}
}

// placeBits hold a node's place in a read's order.
const placeBits stats.Key = 1<<11 - 1

// takeFirst fills a read of nodes that are alike. Their round trips are
// independent, so taking tied ones in the order drawn is a random choice.
func (r *Reads) takeFirst(answers []Answer, requests, responses []float64) {
	fastest := r.cluster.Reads == model.FastestReads && (len(answers) < len(requests) || len(r.Spans) > 1)
	if keys := r.keys[:len(requests)]; fastest {
		for i, request := range requests {
			keys[i] = stats.KeyOf(request+responses[i]).Tagged(placeBits, i)
		}
		if len(answers) == 1 {
			keys[0] = stats.Select(keys, 0)
		} else {
			stats.SortLeast(keys, len(answers))
		}
	}
	var last Answer
	for node := range answers {
		drawn := node
		if fastest {
			drawn = int(r.keys[node] & placeBits)
		}
		last.follow(node, requests[drawn], responses[drawn])
		answers[node] = last
	}
}

// choose fills a read by the store's rule, within each group that a quorum counts.
func (r *Reads) choose(answers []Answer, routeIndex int, requests, responses []float64) {
	c, route := r.cluster, &r.net.routes[routeIndex]
	shuffle(r.source, r.order)
	for place, node := range r.order {
		rank := 0.0
		switch home := c.regions[c.reader]; {
		case c.Reads == model.FastestReads:
			rank = requests[node] + responses[node]
		case c.Reads == model.RandomReads || node == route.coordinator:
		case node >= home.from && node < home.to:
			rank = 1
		default:
			rank = 2 + route.legs[node]
		}
		r.keys[place] = stats.KeyOf(rank).Tagged(placeBits, place)
	}
	if c.Reads != model.RandomReads {
		stats.SortLeast(r.keys, len(r.keys))
	}
	r.rank()
	if r.scores != nil {
		r.steer(&r.scores[routeIndex], r.ranked)
	}
	for _, chain := range r.chains {
		var last Answer
		for _, q := range chain {
			for i := 0; q.count > 0; i++ {
				if node := r.ranked[i]; node >= q.from && node < q.to {
					last.follow(node, requests[node], responses[node])
					answers[0], answers = last, answers[1:]
					q.count--
				}
			}
		}
	}
}

// rank lists the nodes in the order of the keys, each of which holds its node's place in r.order.
func (r *Reads) rank() {
	for i, key := range r.keys {
		r.ranked[i] = r.order[key&placeBits]
	}
}

// follow turns a into the answer after it.
func (a *Answer) follow(node int, request, response float64) {
	if a.Node, a.Lag, a.Shift = node, a.Lead-request, 0; a.Lag < 0 {
		a.Lag, a.Shift, a.Lead = 0, -a.Lag, request
	}
	if a.Rest -= a.Shift; response-a.Lag > a.Rest {
		a.Rest = response - a.Lag
	}
}

// Moved is the node that stands for another when a read of nodes that are alike
// is moved along the watched ones.
func Moved(node, by, watched int) int {
	if node += by; node >= watched {
		return node - watched
	}
	return node
}
