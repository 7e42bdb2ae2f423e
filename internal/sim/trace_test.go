package sim_test

import (
	"math"
	"slices"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/sim"
)

func marked(marks []bool) (count int) {
	for _, mark := range marks {
		if mark {
			count++
		}
	}
	return count
}

func TestTraceFollowsTheRules(t *testing.T) {
	for link, cancelled := range map[string]int{
		"":                          4,
		"write=const:1&wait=2":      4,
		"write=const:1&ack=const:1": 0,
		"write=0.5@const:1,0.5@const:2&stragglers=finish&ack=exp:1": 0,
	} {
		m := given.Store(t, "n=7&w=3&r=2&"+link)
		trace, issue := sim.NewTrace(m), 0.0
		for index := range 200 {
			w := trace.Next()
			if w.Index != index || w.Issue != issue || w.Commit != slices.Sorted(slices.Values(w.Acked))[m.W-1] ||
				marked(w.Counted) != m.W || marked(w.Cancelled) != cancelled {
				t.Fatalf("%q: %+v", link, w)
			}
			delivery := math.Inf(1)
			for node, land := range w.Land {
				if w.Counted[node] && (w.Cancelled[node] || w.Acked[node] > w.Commit) || w.Cancelled[node] && land < w.Commit {
					t.Fatalf("%q: node %d of %+v", link, node, w)
				}
				if node < m.R && !w.Cancelled[node] {
					delivery = min(delivery, land)
				}
			}
			if w.Delivery != delivery {
				t.Fatalf("%q: want delivery at %v in %+v", link, delivery, w)
			}
			issue = w.Commit + m.Wait
		}
	}
}

func TestTraceFavoursNoNodeInATie(t *testing.T) {
	const writes = 4000
	trace, counted := sim.NewTrace(given.Store(t, "n=4&w=1&write=const:1")), make([]float64, 4)
	for range writes {
		counted[slices.Index(trace.Next().Counted, true)]++
	}
	for node, count := range counted {
		if math.Abs(count-writes/4) > 4*math.Sqrt(writes*3/16) {
			t.Errorf("node %d made %v of %d commits", node, count, writes)
		}
	}
}

func TestTraceKeepsItsDelaysWhenQuorumsChange(t *testing.T) {
	const settings = "n=9&write=0.5@const:1,0.5@exp:1&ack=exp:2"
	one, other := sim.NewTrace(given.Store(t, settings+"&w=2&r=1")), sim.NewTrace(given.Store(t, settings+"&w=8&r=4"))
	for range 300 {
		a, b := one.Next(), other.Next()
		for node := range a.Land {
			if math.Abs(a.Land[node]-a.Issue-(b.Land[node]-b.Issue)) > 1e-9 || math.Abs(a.Acked[node]-a.Issue-(b.Acked[node]-b.Issue)) > 1e-9 {
				t.Fatalf("node %d differs between %+v and %+v", node, a, b)
			}
		}
	}
}
