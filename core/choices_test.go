package core_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
)

const realStore = "&write=exp:0.5:1&ack=exp:4&request=exp:3&response=exp:3&stragglers=finish&unit=ms"

func text(a core.Comparison) string {
	return strings.ReplaceAll(strings.Join(slices.Concat([]string{a.Headline}, a.Details, a.Assumptions), "\n"), "\u00a0", " ")
}

// misses counts the needs that a choice misses, straight from their definitions.
func misses(n int, c core.Candidate, needs core.Needs) (count int, named bool) {
	levels := []int{1, 2, 3, n/2 + 1, n}
	named = !needs.NamedOnly || slices.Contains(levels, c.W) && slices.Contains(levels, c.R)
	for _, met := range []bool{
		n-c.W >= needs.Survive && n-c.R >= needs.Survive, named,
		c.WriteP99.Value <= needs.MaxWriteP99, c.ReadP99.Value <= needs.MaxReadP99, !needs.Strict || c.W+c.R > n,
		c.Stale.Value <= needs.MaxStale && (c.Stale.Value > 0 || c.Stale.Error <= needs.MaxStale), c.Visible.Value <= needs.MaxVisible,
	} {
		if !met {
			count++
		}
	}
	return count, named
}

func TestAdviceAgreesWithExhaustiveSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, link := range []string{
		"n=1", "n=8", "n=6&write=pareto:1:0.9&response=const:1", "n=4&write=const:1&minimize=p99", "n=7&minimize=visibility",
		"n=7" + realStore, "n=5&minimize=latency" + realStore, "n=6&minimize=visibility&reads=fastest" + realStore, "n=4&minimize=stale" + realStore,
	} {
		s := given.Scenario(t, link)
		var work *core.Work
		first := begun(t, choices(t, link), func(c core.Comparison, w *core.Work) bool { work = w; return c.Ready })
		for range 100 {
			near := first.Candidates[rng.IntN(len(first.Candidates))]
			limit := func(near float64) float64 { return (near + 1e-3) * []float64{0.7, 1, 1.2, math.Inf(1)}[rng.IntN(4)] }
			needs := core.Needs{
				Minimize: s.Needs.Minimize, Survive: rng.IntN(s.N+2) * rng.IntN(2), Strict: rng.IntN(2) == 0, NamedOnly: rng.IntN(2) == 0,
				MaxWriteP99: limit(near.WriteP99.Value), MaxReadP99: limit(near.ReadP99.Value), MaxStale: limit(near.Stale.Value), MaxVisible: limit(near.Visible.Value),
			}
			a, err := core.AskChoices(s.Store, needs, s.Unit).SoFar(work)
			if problem := searchExhaustively(s.N, needs, a); problem != "" || err != nil {
				t.Fatalf("%s with %+v: %s %v\n%s", link, needs, problem, err, text(a))
			}
			for _, garbage := range []string{"NaN", "Inf", "%!", "  ", " ."} {
				if strings.Contains(text(a), garbage) {
					t.Fatalf("%s with %+v: %q in\n%s", link, needs, garbage, text(a))
				}
			}
		}
	}
}

// searchExhaustively says what is wrong with a piece of advice.
func searchExhaustively(n int, needs core.Needs, a core.Comparison) string {
	var feasible []core.Candidate
	fewest, leader := math.MaxInt, core.Estimate{Value: math.Inf(1)}
	for _, c := range a.Candidates {
		count, named := misses(n, c, needs)
		if c.Meets != (count == 0) || len(c.Fails) != count {
			return fmt.Sprintf("%+v misses %d needs", c, count)
		}
		if named {
			fewest = min(fewest, count)
		}
		if c.Meets {
			if feasible = append(feasible, c); c.Goal.Value < leader.Value {
				leader = c.Goal
			}
		}
	}
	if (a.Best != nil) != (fewest == 0) || (a.Nearest != nil) != (fewest > 0) {
		return fmt.Sprintf("best is %v and nearest %v, though a choice misses %d needs", a.Best, a.Nearest, fewest)
	}
	if a.Best == nil {
		if len(a.Nearest.Fails) != fewest {
			return fmt.Sprintf("the nearest misses %v, and another only %d", a.Nearest.Fails, fewest)
		}
		return checkFrontier(a.Candidates)
	}
	for _, c := range feasible {
		// No pairing makes the error of a gap larger than the sum of the two errors.
		tied, gap := c.Tied || c.W == a.Best.W && c.R == a.Best.R, c.Goal.Value-leader.Value*(1+1e-12)
		if tied && (gap > 2.5*(c.Goal.Error+leader.Error) || c.Latency() < a.Best.Latency()) || !tied && gap <= 0 {
			return fmt.Sprintf("%+v is misjudged against the least, %+v, and the best, %+v", c, leader, a.Best)
		}
	}
	return checkFrontier(feasible)
}

func checkFrontier(rivals []core.Candidate) string {
	for _, c := range rivals {
		x := c.Staleness().Value
		beaten := slices.ContainsFunc(rivals, func(d core.Candidate) bool {
			y := d.Staleness().Value
			return d.Latency() <= c.Latency() && y*(1+1e-12) < x || d.Latency() < c.Latency() && y <= x*(1+1e-12)
		})
		if c.Efficient == (beaten || math.IsInf(x, 1)) {
			return fmt.Sprintf("%+v is misplaced on the frontier", c)
		}
	}
	return ""
}

func TestSentences(t *testing.T) {
	for link, phrases := range map[string][]string{
		"n=3&survive=1" + realStore: {
			"Write at ONE (w = 1) and read at ", "gains against QUORUM/QUORUM: the mean age falls", "not strict",
			"write at LOCAL_ONE", "standard error", "land later, as in Cassandra",
		},
		"n=3&survive=1&strict=1" + realStore:                        {"Write at QUORUM (w = 2) and read at QUORUM (r = 2).", "usual choice", "LOCAL_QUORUM for both"},
		"n=3&minimize=visibility" + realStore:                       {"is 0 ms", "tie with it", "chosen for its lower latency", "rarely written"},
		"n=100&survive=60":                                          {"read from 40 nodes (r = 40)", "no consistency level", "are exact", "Warning: copies", "Reads take no time", "QUORUM/QUORUM itself misses"},
		"n=3&survive=5":                                             {"the need to survive 5 failures is in the way", "survives 2 at most", "takes 6 nodes", "settle for surviving 2 failures"},
		"n=4&survive=2&strict=1":                                    {"take at least 5 nodes, and there are 4"},
		"n=3&maxwrite=2&unit=ms":                                    {"the limit of 2 ms on p99 write latency is in the way", "Even with w = 1, p99 write latency is 4.07 ms", "raise the write limit to 4.08 ms"},
		"n=3&maxwrite=2&survive=3":                                  {"are in the way", "Even with w = 1", "takes 4 nodes"},
		"n=3&maxwrite=5&survive=1&strict=1":                         {"No choice can survive 1 failure, keep p99 write latency within 5 and be strict at the same time."},
		"n=11&maxwrite=3.3&survive=3&strict=1&levels=cassandra":     {"A store that allows any quorum could meet the other needs with w = 4 and r = 8."},
		"n=3&survive=2&minimize=visibility":                         {"unbounded for every choice", "never land"},
		"n=3&write=0.999999@const:0,0.000001@const:1&request=exp:1": {"cannot be compared", "could not measure 9 choices"},
		"n=2&write=pareto:1:0.9":                                    {"unbounded for every choice", "α = 0.9"},
		"n=3&write=pareto:1:1.2&stragglers=finish&survive=2":        {"error bar too narrow"},
	} {
		said := text(rough(t, link))
		for _, phrase := range phrases {
			if !strings.Contains(said, phrase) {
				t.Errorf("%s: no %q in\n%s", link, phrase, said)
			}
		}
	}
}

func TestOnlyAdviceThatIsNotYetSureSaysThatItMayChange(t *testing.T) {
	for link, sure := range map[string]bool{
		"n=3&survive=1" + realStore:  true,
		"n=30&survive=1" + realStore: false,
	} {
		a := rough(t, link)
		if warned := strings.Contains(text(a), "may yet change"); a.Sure != sure || warned == sure {
			t.Errorf("%s: Sure is %v in\n%s", link, a.Sure, text(a))
		}
	}
}

func TestGroundsLeaveTheFiguresOut(t *testing.T) {
	a := rough(t, "n=3&survive=1"+realStore)
	grounds := strings.Join(a.Grounds, " ")
	if !strings.Contains(text(a), "±") || strings.Contains(grounds, "±") || !strings.Contains(grounds, "not strict") {
		t.Errorf("the grounds are %s", grounds)
	}
}

func TestNothingIsAdvisedBeforeTheGridIsReady(t *testing.T) {
	if a := partly(t, choices(t, "n=3"+realStore), 0); a.Ready || a.Best != nil || a.Nearest != nil || a.Headline == "" {
		t.Errorf("advised %+v", a)
	}
}

func TestWhatEachLevelSurvivesAcrossRegions(t *testing.T) {
	const cluster = "regions=eu:3,us:3,ap:3&rtt=70,200,150&down=eu:1&reader=us&every=const:100&wlevel=one&levels=cassandra" + realStore
	want := map[string]struct {
		survives int
		region   bool
	}{
		"LOCAL_QUORUM/LOCAL_QUORUM": {0, true}, "LOCAL_ONE/LOCAL_QUORUM": {1, true}, "QUORUM/QUORUM": {3, true},
		"EACH_QUORUM/LOCAL_ONE": {0, false}, "ONE/ONE": {7, true}, "ALL/ONE": {-1, false},
	}
	a := rough(t, cluster+"&surviveregion=1&strict=1&minimize=latency")
	for _, c := range a.Candidates {
		if w, ok := want[c.Levels()]; ok && (c.Survives != w.survives || c.SurvivesRegion != w.region || c.Available == math.IsNaN(c.Stale.Value)) {
			t.Errorf("%s: %+v", c.Levels(), c)
		}
		delete(want, c.Levels())
	}
	if len(want) > 0 || len(a.Candidates) != 64 || a.Best.Levels() != "QUORUM/QUORUM" {
		t.Errorf("of %d choices the best is %+v, and %v are missing", len(a.Candidates), a.Best, want)
	}
}
