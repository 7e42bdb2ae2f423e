package core_test

import (
	"math"
	"slices"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
)

func path(t *testing.T, link string) *core.Path {
	t.Helper()
	p, err := core.NewPath(given.Store(t, link))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func marked(marks []bool) (count int) {
	for _, mark := range marks {
		if mark {
			count++
		}
	}
	return count
}

func TestAPathFollowsTheRules(t *testing.T) {
	for link, cancelled := range map[string]int{
		"":                          4,
		"write=const:1&wait=2":      4,
		"write=const:1&ack=const:1": 0,
		"write=0.5@const:1,0.5@const:2&stragglers=finish&ack=exp:1": 0,
	} {
		m := given.Store(t, "n=7&w=3&r=2&"+link)
		p, issue := path(t, core.LinkOf(m)), 0.0
		for index := range 200 {
			w := p.Next()
			if w.Index != index || math.Abs(w.Issue-issue) > 1e-9 || w.Commit != slices.Sorted(slices.Values(w.Acked))[m.W-1] ||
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

func TestAPathFavoursNoNodeInATie(t *testing.T) {
	const writes = 4000
	p, counted := path(t, "n=4&w=1&write=const:1"), make([]float64, 4)
	for range writes {
		counted[slices.Index(p.Next().Counted, true)]++
	}
	for node, count := range counted {
		if math.Abs(count-writes/4) > 4*math.Sqrt(writes*3/16) {
			t.Errorf("node %d made %v of %d commits", node, count, writes)
		}
	}
}

func TestAPathKeepsItsDelaysWhenQuorumsChange(t *testing.T) {
	const settings = "n=9&write=0.5@const:1,0.5@exp:1&ack=exp:2"
	one, other := path(t, settings+"&w=2&r=1"), path(t, settings+"&w=8&r=4")
	for range 300 {
		a, b := one.Next(), other.Next()
		for node := range a.Land {
			if math.Abs(a.Land[node]-a.Issue-(b.Land[node]-b.Issue)) > 1e-9 || math.Abs(a.Acked[node]-a.Issue-(b.Acked[node]-b.Issue)) > 1e-9 {
				t.Fatalf("node %d differs between %+v and %+v", node, a, b)
			}
		}
	}
}

func TestAPathKeepsALogInOrderAcrossItsBlocks(t *testing.T) {
	p := path(t, "regions=a:2,b:2&rtt=3&down=b:1&wlevel=local_quorum&reader=b&rlevel=local_one&every=exp:2&stragglers=finish&order=log")
	if want := []core.Replica{{}, {}, {Region: 1}, {Region: 1, Down: true}}; !slices.Equal(p.Replicas, want) || !slices.Equal(p.ReadSet, []int{2}) {
		t.Fatalf("replicas %+v, read set %v", p.Replicas, p.ReadSet)
	}
	for last := p.Next(); last.Index < 1000; {
		w := p.Next()
		for node := range 3 {
			if w.Land[node] < last.Land[node]-1e-9 {
				t.Fatalf("%+v overtakes %+v", w, last)
			}
		}
		if !math.IsInf(w.Land[3], 1) || !slices.Equal(w.Counted, []bool{true, true, false, false}) || w.Commit != max(w.Acked[0], w.Acked[1]) || w.Delivery != w.Land[2] {
			t.Fatalf("%+v", w)
		}
		last = w
	}
}
