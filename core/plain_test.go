package core_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/internal/given"
)

// plainStore follows the model's definition word for word, in absolute time and
// with no short cut, as a check on the simulation.
type plainStore struct {
	core.Store
	rng           *rand.Rand
	nodes         []plainNode // the live ones
	issue, commit []float64
	land, show    [][]float64 // +Inf if cancelled
	alone         [][]float64 // when a write on its own shows, from its commit
}

type plainNode struct {
	region     int
	scale, lag float64
}

func newPlainStore(s core.Store) *plainStore {
	p := &plainStore{Store: s, rng: rand.New(rand.NewPCG(s.Seed, 0))}
	if len(s.Regions) == 0 {
		p.Regions = []core.Replicas{{Count: s.N}}
	}
	for i, region := range p.Regions {
		count := func(groups []core.Replicas) int {
			if at := slices.IndexFunc(groups, func(g core.Replicas) bool { return g.Region == region.Region }); at >= 0 {
				return groups[at].Count
			}
			return 0
		}
		for k := range region.Count - count(s.Down) {
			node := plainNode{region: i, scale: 1}
			if k < count(s.Slow) {
				node.scale = cmp.Or(s.SlowBy, 10)
			} else if k < count(s.Slow)+count(s.Lagging) {
				node.lag = s.LagBy
			}
			p.nodes = append(p.nodes, node)
		}
	}
	return p
}

func (p *plainStore) draw(law delay.Law) float64 { return law.Quantile(p.rng.Float64()) }

// operation is a client's way to the nodes.
type operation struct {
	*plainStore
	region, coordinator int
	hop                 float64
}

func (p *plainStore) begin(client string) operation {
	o := operation{p, max(0, slices.IndexFunc(p.Regions, func(r core.Replicas) bool { return r.Region == client })), -1, 0}
	atHome := slices.ContainsFunc(p.nodes, func(node plainNode) bool { return node.region == o.region })
	for p.ViaReplica && atHome && (o.coordinator < 0 || p.nodes[o.coordinator].region != o.region) {
		o.coordinator, o.hop = p.rng.IntN(len(p.nodes)), p.LAN/2
	}
	return o
}

func (o operation) send(law delay.Law, node int) float64 {
	if node == o.coordinator {
		return o.draw(law) * o.nodes[node].scale
	}
	return o.draw(law)*o.nodes[node].scale + o.RoundTrip(o.region, o.nodes[node].region)/2
}

// take goes through nodes in order, and keeps those that the level waits for.
func (o operation) take(order []int, level core.Level, count int) (taken []int) {
	wanted := make([]int, len(o.Regions))
	for i, region := range o.Regions {
		switch {
		case region.Count == 0:
		case level == core.LevelEachQuorum, level == core.LevelLocalQuorum && i == o.region:
			wanted[i] = region.Count/2 + 1
		case level == core.LevelLocalAll && i == o.region:
			wanted[i] = region.Count
		case level == core.LevelLocalOne && i == o.region:
			wanted[i] = 1
		}
	}
	if level == core.LevelNone || strings.Contains(string(level), "_") {
		count = 0
	}
	for _, node := range order {
		if region := o.nodes[node].region; count > 0 || wanted[region] > 0 {
			taken, count, wanted[region] = append(taken, node), count-1, wanted[region]-1
		}
	}
	return taken
}

// byTime lists the nodes by their times, with ties in the given order.
func byTime(times []float64, turns []int) []int {
	nodes := slices.Clone(turns)
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
	return nodes
}

func (p *plainStore) write(now float64) (next float64) {
	o, n := p.begin(p.Writer), len(p.nodes)
	land, apply, back, turns := make([]float64, n), make([]float64, n), make([]float64, n), p.rng.Perm(n)
	for node := range land {
		land[node], back[node] = o.hop+o.send(p.Write, node), o.send(p.Ack, node)
		apply[node] = p.draw(p.ApplyDelay)*p.nodes[node].scale + p.nodes[node].lag
	}
	settle := func(land, show []float64) (commit float64) {
		acked := slices.Clone(show)
		if p.ConfirmAtReceipt {
			copy(acked, land)
		}
		for node := range acked {
			acked[node] += back[node]
		}
		counted := o.take(byTime(acked, turns), p.WLevel, p.W)
		if len(counted) == 0 {
			return 2 * o.hop
		}
		last := counted[len(counted)-1]
		for node, x := range land {
			if !p.Finish && (x > acked[last] || x == acked[last] && slices.Index(turns, node) > slices.Index(turns, last)) {
				show[node] = math.Inf(1)
			}
		}
		return acked[last] + o.hop
	}

	alone := make([]float64, n)
	for node := range alone {
		alone[node] = land[node] + apply[node]
	}
	show := slices.Clone(alone)
	commit := settle(land, alone)
	for node := range land {
		alone[node] -= commit
		if before := len(p.land) - 1; p.Log && before >= 0 {
			land[node] = max(land[node], p.land[before][node]-now)
			show[node] = max(land[node]+apply[node], p.show[before][node]-now)
		}
	}
	commit = settle(land, show)
	for node := range land {
		land[node] += now
		show[node] += now
	}
	p.issue, p.commit = append(p.issue, now), append(p.commit, now+commit)
	p.land, p.show, p.alone = append(p.land, land), append(p.show, show), append(p.alone, alone)
	if p.Every != nil {
		return now + p.draw(p.Every)
	}
	return now + commit + p.Wait
}

func (p *plainStore) held(node int, time float64) int {
	version, _ := slices.BinarySearch(p.issue, time)
	for version--; version > 0 && p.show[version][node] > time; {
		version--
	}
	return version
}

// steered sorts the nodes by score, if one is over twice as bad as the best for its place.
func (o operation) steered(nearest []int) []int {
	scores := make([]float64, len(nearest))
	for node := range scores {
		scores[node] = (o.Request.Quantile(0.5) + o.Response.Quantile(0.5)) * o.nodes[node].scale
		if node != o.coordinator {
			scores[node] += o.RoundTrip(o.region, o.nodes[node].region)
		}
	}
	best := byTime(scores, nearest)
	for place, node := range nearest {
		if scores[node] > 2*scores[best[place]] {
			return best
		}
	}
	return nearest
}

// plainRead is what comes of one read.
type plainRead struct {
	age, latency    float64
	version, behind int
	fresh           bool // it would see some write on its own at the commit
}

func (p *plainStore) read(start float64) plainRead {
	var latency float64
	var behind int
	var fresh bool
	o, n := p.begin(p.Reader), len(p.nodes)
	request, trip, rank := make([]float64, n), make([]float64, n), make([]float64, n)
	for node := range trip {
		request[node] = o.send(p.Request, node)
		trip[node] = request[node] + o.send(p.Response, node)
		switch region := p.nodes[node].region; {
		case p.Reads == core.FastestReads:
			rank[node] = trip[node]
		case p.Reads != core.RandomReads && node != o.coordinator:
			if rank[node] = 1; region != o.region {
				rank[node] = 2 + p.RoundTrip(o.region, region)
			}
		}
	}
	order := byTime(rank, p.rng.Perm(n))
	if p.Reads == core.AdaptiveReads {
		order = o.steered(order)
	}
	used, alone := o.take(order, p.RLevel, p.R), p.alone[p.rng.IntN(len(p.alone))]
	var versions []int
	now := start + o.hop
	for _, node := range used {
		versions, latency = append(versions, p.held(node, now+request[node])), max(latency, trip[node])
		fresh = fresh || alone[node] <= o.hop+request[node]
	}
	if (p.Repair || p.Reread) && slices.Min(versions) != slices.Max(versions) {
		var again, mending float64
		for i, node := range used {
			out := o.send(p.Request, node)
			versions[i], again = p.held(node, now+latency+out), max(again, out+o.send(p.Response, node))
		}
		for i, node := range used {
			if p.Repair && versions[i] < slices.Max(versions) {
				mending = max(mending, o.send(p.Write, node)+o.send(p.Ack, node))
			}
		}
		latency += again + mending
	}
	newest := slices.Max(versions)
	for k := newest + 1; k < len(p.issue) && p.issue[k] < start; k++ {
		if p.commit[k] < start {
			behind++
		}
	}
	latency += 2 * o.hop
	return plainRead{start + latency - p.issue[newest], latency, newest, behind, fresh}
}

// plainMeans returns the means of the age, of the read latency, and of whether a
// read is older than x, up to date, at most one version behind, fresh at a commit,
// and behind its own write.
func plainMeans(s core.Store, x float64) (means [7]core.Estimate) {
	const writes, margin, batches, reads = 4000, 200, 40, 100
	p := newPlainStore(s)
	for now := 0.0; len(p.issue) < writes+2*margin; {
		now = p.write(now)
	}
	count := map[bool]float64{true: 1}
	span := (p.issue[margin+writes] - p.issue[margin]) / batches
	for batch := range batches {
		var sums [len(means)]float64
		for k := range reads {
			r := p.read(p.issue[margin] + span*(float64(batch)+p.rng.Float64()))
			own := margin + batch*reads + k
			const rounding = 1e-9 // in absolute time, a copy may seem to show just after the commit that it made
			missed := p.read(p.commit[own]+s.After+rounding).version < own
			for i, value := range []float64{r.age, r.latency, count[r.age > x], count[r.behind == 0], count[r.behind <= 1], count[r.fresh], count[missed]} {
				sums[i] += value
			}
		}
		for i, sum := range sums {
			means[i].Value += sum / reads / batches
			means[i].Error += sum / reads * sum / reads / batches
		}
	}
	for i, mean := range means {
		means[i].Error = math.Sqrt(max(0, mean.Error-mean.Value*mean.Value) / (batches - 1))
		if i >= 2 { // a chance may rest on no event at all
			means[i].Error += 1.0 / (batches * reads)
		}
	}
	means[5].Error *= math.Sqrt2 // its reads share as many writes
	return means
}

func agreeWithPlainStore(t *testing.T, links []string) {
	t.Parallel()
	var total float64
	for i, link := range links {
		s := given.Store(t, fmt.Sprint(link, "&seed=", i))
		r := answered(t, core.AskRun(s, 8000))
		x := r.Quantile(0.7).Value
		want := plainMeans(s, x)
		total += agree(t, link+": age", r.Age(), want[0])
		agree(t, link+": read latency", begun(t, core.AskSummary(s), func(sum core.Summary, _ *core.Work) bool { return sum.ReadLatency.Value >= 0 }).ReadLatency, want[1])
		agree(t, link+": survival", r.Survival(x), want[2])
		agree(t, link+": up to date", r.AtMostBehind(0), want[3])
		if want[4].Value < 0.99 { // rarer events give the plain store no error to speak of
			agree(t, link+": one behind", r.AtMostBehind(1), want[4])
		}
		agree(t, link+": fresh at the commit", answered(t, core.AskVisibility(s, 10_000)).Seen(0), want[5])
		operations := begun(t, core.AskOperations(s), func(o core.Operations, _ *core.Work) bool { return o.MissedShare.Value >= 0 })
		agree(t, link+": missed", operations.MissedShare, want[6])
	}
	if drift := total / math.Sqrt(float64(len(links))); math.Abs(drift) > 3 {
		t.Errorf("the ages lean one way by %.1f standard errors", drift)
	}
}

const coin = "0.5@const:0,0.5@const:1"

func TestEveryCombinationAgreesWithThePlainStore(t *testing.T) {
	links := []string{"n=6&w=2&r=2"}
	for _, choices := range [][]string{
		{"write=exp:0.5:1", "write=0.5@const:1,0.5@const:2"},
		{"ack=const:0", "ack=" + coin, "ack=exp:4"},
		{"request=const:0", "request=exp:0.5", "request=" + coin},
		{"response=const:0.5", "response=" + coin},
		{"stragglers=cancel", "stragglers=finish&wait=0.5"},
		{"reads=random", "reads=fastest"},
	} {
		var longer []string
		for _, link := range links {
			for _, choice := range choices {
				longer = append(longer, link+"&"+choice)
			}
		}
		links = longer
	}
	agreeWithPlainStore(t, links)
}

func TestAClientWithoutReplicasBesideItAgreesWithThePlainStore(t *testing.T) {
	const rest = "&rtt=1&lan=0.5&coordinator=replica&stragglers=finish&reads=nearest&request=exp:2&repair=blocking"
	agreeWithPlainStore(t, []string{
		"regions=a:0,b:3&w=1&r=2" + rest,
		"regions=a:0,b:3&wlevel=each_quorum&reader=b&rlevel=local_one" + rest,
		"regions=a:2,b:3&down=a:2&wlevel=quorum&r=1" + rest,
	})
}

// Many writes land within one read, whose answers agree now and then.
func TestRepairInABusyStreamAgreesWithThePlainStore(t *testing.T) {
	const rest = "&w=1&r=2&stragglers=finish&repair=blocking&response=const:4"
	agreeWithPlainStore(t, []string{
		"n=4&write=exp:0.3&every=exp:2&after=0.5" + rest,
		"n=4&write=exp:0.3&every=exp:2&order=log" + rest,
		"n=3&write=uniform:1:1.05&every=const:0.1&apply=const:4.5&confirm=receipt&after=1" + rest,
		"n=3&write=uniform:1:1.02&every=exp:20&apply=const:3.5&confirm=receipt&after=0.2" + rest,
	})
}

// someCluster draws one value of each setting. Every level can be met.
func someCluster(pick func(...string) string) string {
	link := pick("n=5&down=1", "n=4&slow=1&slowby=3", "n=4", "regions=a:3,b:3&rtt=1&reader=b&down=a:1",
		"regions=a:3,b:1,c:3&rtt=0.5,1,0.25&writer=c&slow=c:1,a:1&slowby=2", "regions=a:3,b:2&rtt=2")
	for _, choices := range [][]string{
		{"write=exp:0.5:1", "write=0.5@const:1,0.5@const:4", "write=uniform:0:5"},
		{"ack=const:0", "ack=" + coin, "ack=exp:4"},
		{"request=const:0", "request=exp:1", "request=" + coin},
		{"response=const:0.5", "response=exp:2"},
		{"after=0", "after=0.7"},
		{"lan=0", "lan=0.5"}, {"coordinator=client", "coordinator=replica"},
		{"reads=random", "reads=fastest", "reads=nearest", "reads=adaptive"}, {"repair=none", "repair=reread", "repair=blocking"},
		{"r=1", "r=2", "r=3", "rlevel=quorum", "rlevel=local_one", "rlevel=local_quorum", "rlevel=each_quorum"},
	} {
		link += "&" + pick(choices...)
	}
	pace, rules := pick("wait=0.5", "every=const:1.5", "every=exp:0.3"), pick("stragglers=finish", "stragglers=finish&order=log", "stragglers=cancel")
	levels := []string{"wlevel=quorum", "wlevel=each_quorum"} // under which cancelled copies still reach every node
	if rules != "stragglers=cancel" {
		link += pick("", "&apply=exp:1", "&apply=const:0.3") + pick("", "&lagging=1&lagby=2.9") + pick("", "&confirm=receipt")
		if levels = append(levels, "w=1", "w=2", "wlevel=local_one", "wlevel=local_quorum"); pace != "wait=0.5" {
			levels = append(levels, "wlevel=none")
		}
	}
	return link + "&" + pace + "&" + rules + "&" + pick(levels...)
}

func TestClustersAgreeWithThePlainStore(t *testing.T) {
	rng, links := rand.New(rand.NewPCG(7, 7)), make([]string, 150)
	for i := range links {
		links[i] = someCluster(func(choices ...string) string { return choices[rng.IntN(len(choices))] })
	}
	agreeWithPlainStore(t, links)
}
