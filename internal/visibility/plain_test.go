package visibility_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"quorumage/core/delay"
	"quorumage/internal/given"
	"quorumage/internal/scenario"
)

// plainTrial is the definition, written with none of the sampler's shortcuts
// and on another generator.
func plainTrial(m scenario.Store, rng *rand.Rand) (seenAfter, readLatency, writeLatency float64) {
	type node struct {
		lands, acked, sampled, answered float64
		turn                            int // among simultaneous events
	}
	draw := func(law delay.Law) float64 { return law.Quantile(rng.Float64()) }
	nodes := make([]node, m.N)
	for i, turn := range rng.Perm(m.N) {
		lands, sampled := draw(m.Write), draw(m.Request)
		nodes[i] = node{lands, lands + draw(m.Ack), sampled, sampled + draw(m.Response), turn}
	}
	slices.SortFunc(nodes, func(a, b node) int { return cmp.Or(cmp.Compare(a.acked, b.acked), a.turn-b.turn) })
	commit := nodes[m.W-1]

	rng.Shuffle(m.N, func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
	if m.Fastest {
		slices.SortStableFunc(nodes, func(a, b node) int { return cmp.Compare(a.answered, b.answered) })
	}
	seenAfter = math.Inf(1)
	for _, used := range nodes[:m.R] {
		readLatency = max(readLatency, used.answered)
		if m.Finish || used.lands < commit.acked || used.lands == commit.acked && used.turn <= commit.turn {
			seenAfter = min(seenAfter, max(0, used.lands-used.sampled-commit.acked))
		}
	}
	return seenAfter, readLatency, commit.acked
}

// checkQuantile asks that the share of plain draws at a claimed quantile be its level.
func checkQuantile(t *testing.T, name string, draws []float64, level, claimed float64) {
	t.Helper()
	var below, atMost float64
	for _, x := range draws {
		if x < claimed {
			below++
		}
		if x <= claimed {
			atMost++
		}
	}
	n := float64(len(draws))
	if slack := 4.5 * math.Sqrt(level*(1-level)/n); below/n > level+slack || atMost/n < level-slack {
		t.Errorf("%s at level %v is %v, which plain trials put at level %v to %v", name, level, claimed, below/n, atMost/n)
	}
}

func TestEverySettingAgreesWithThePlainTrial(t *testing.T) {
	const plainTrials = 12_000
	const twoValues = "quantiles:0@1,0.5@1,0.5@2,1@2"
	laws := []string{
		"write=exp:0.3:1&ack=exp:2&request=exp:1&response=exp:1:0.5",
		"write=pareto:1:0.8&ack=uniform:0:1&request=lognormal:0.3:1&response=weibull:1:0.7",
		"write=" + twoValues + "&ack=const:1&request=const:0&response=" + twoValues,
		"write=" + twoValues + "&ack=quantiles:0@0,0.5@0,0.5@1,1@1&request=const:0.5",
		"write=const:1",
		"write=exp:100:1e9&ack=exp:200",
	}
	for _, law := range laws {
		for _, rules := range []string{"", "&reads=fastest", "&stragglers=finish", "&stragglers=finish&reads=fastest"} {
			for _, quorums := range []string{"&n=3&w=1&r=1", "&n=3&w=2&r=2", "&n=12&w=2&r=3"} {
				link := law + rules + quorums
				m, rng := given.Store(t, link), rand.New(rand.NewPCG(1, 2))
				j := finished(t, m, 10*plainTrials)
				var seen, read, write [plainTrials]float64
				var fresh float64
				for i := range plainTrials {
					if seen[i], read[i], write[i] = plainTrial(m, rng); seen[i] == 0 {
						fresh += 1.0 / plainTrials
					}
				}
				got := j.Seen(0).Value
				if math.Abs(got-fresh) > 4.5*math.Sqrt((got*(1-got)+1e-4)/plainTrials) {
					t.Errorf("%s: fresh at commit is %v, and %v in plain trials", link, got, fresh)
				}
				for _, level := range []float64{0.5, 0.9, 0.99} {
					checkQuantile(t, link+": time to be seen", seen[:], level, j.TimeTo(level).Value)
					checkQuantile(t, link+": read latency", read[:], level, j.ReadLatency(level).Value)
					checkQuantile(t, link+": write latency", write[:], level, j.WriteLatency(level).Value)
				}
			}
		}
	}
}
