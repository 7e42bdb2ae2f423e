package sim_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"quorumage/core/delay"
	"quorumage/internal/given"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
)

// plainStore follows the model's definition word for word, forwards in time and
// with no short cut, as a check on the simulation.
type plainStore struct {
	scenario.Store
	rng           *rand.Rand
	issue, commit []float64
	land          [][]float64 // +Inf if cancelled
}

func (s *plainStore) draw(law delay.Law) float64 { return law.Quantile(s.rng.Float64()) }

// byTime lists the nodes by their times, with ties in the given order.
func byTime(times []float64, turns []int) []int {
	nodes := slices.Clone(turns)
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
	return nodes
}

func (s *plainStore) write(now float64) (next float64) {
	land, acked, turns := make([]float64, s.N), make([]float64, s.N), s.rng.Perm(s.N)
	for node := range land {
		land[node] = s.draw(s.Write)
		acked[node] = land[node] + s.draw(s.Ack)
	}
	last := byTime(acked, turns)[s.W-1]
	for node, x := range land {
		late := x > acked[last] || x == acked[last] && slices.Index(turns, node) > slices.Index(turns, last)
		if land[node] += now; late && !s.Finish {
			land[node] = math.Inf(1)
		}
	}
	s.issue, s.commit, s.land = append(s.issue, now), append(s.commit, now+acked[last]), append(s.land, land)
	return now + acked[last] + s.Wait
}

func (s *plainStore) read(start float64) (age, latency float64, behind int) {
	request, trip, nodes := make([]float64, s.N), make([]float64, s.N), s.rng.Perm(s.N)
	for node := range trip {
		request[node] = s.draw(s.Request)
		trip[node] = request[node] + s.draw(s.Response)
	}
	if s.Fastest {
		nodes = byTime(trip, nodes)
	}
	newest := 0
	for _, node := range nodes[:s.R] {
		sampled := start + request[node]
		version, _ := slices.BinarySearch(s.issue, sampled)
		for version--; s.land[version][node] > sampled; {
			version--
		}
		newest, latency = max(newest, version), max(latency, trip[node])
	}
	committed, _ := slices.BinarySearch(s.commit, start)
	return start + latency - s.issue[newest], latency, max(0, committed-1-newest)
}

// plainMeans returns the means of the age, of the read latency, and of whether a
// read is older than x, up to date, and at most one version behind.
func plainMeans(m scenario.Store, seed uint64, x float64) (means [5]job.Estimate) {
	const writes, margin, batches, reads = 4000, 100, 40, 100
	s := &plainStore{Store: m, rng: rand.New(rand.NewPCG(seed, 0))}
	for now := 0.0; len(s.issue) < writes+2*margin; {
		now = s.write(now)
	}
	count := map[bool]float64{true: 1}
	span := (s.issue[margin+writes] - s.issue[margin]) / batches
	for batch := range batches {
		var sums [5]float64
		for range reads {
			age, latency, behind := s.read(s.issue[margin] + span*(float64(batch)+s.rng.Float64()))
			for i, value := range [5]float64{age, latency, count[age > x], count[behind == 0], count[behind <= 1]} {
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
	}
	return means
}

func TestEveryCombinationAgreesWithThePlainStore(t *testing.T) {
	const coin = "0.5@const:0,0.5@const:1"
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

	var total float64
	for i, link := range links {
		m := given.Store(t, fmt.Sprint(link, "&seed=", i))
		s := finished(sim.NewRun(m, 8000))
		x := s.Quantile(0, 0.7).Estimate().Value
		want := plainMeans(m, m.Seed, x)
		total += agree(t, link+": age", s.Age(0), want[0])
		agree(t, link+": read latency", s.ReadLatency(), want[1])
		agree(t, link+": survival", s.Survival(0, x), want[2])
		agree(t, link+": up to date", s.AtMostBehind(0), want[3])
		if want[4].Value < 0.99 { // rarer events give the plain store no error to speak of
			agree(t, link+": one behind", s.AtMostBehind(1), want[4])
		}
	}
	if drift := total / math.Sqrt(float64(len(links))); math.Abs(drift) > 3 {
		t.Errorf("the ages lean one way by %.1f standard errors", drift)
	}
}
