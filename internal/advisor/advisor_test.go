package advisor_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quorumage/internal/advisor"
	"quorumage/internal/given"
	"quorumage/internal/grid"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
)

const realStore = "&write=exp:0.5:1&ack=exp:4&request=exp:3&response=exp:3&stragglers=finish&unit=ms"

// measured is the first grid of a link that is ready to advise on.
func measured(t testing.TB, link string) (scenario.Scenario, grid.Grid) {
	t.Helper()
	s := given.Scenario(t, link)
	j, err := grid.New(s.Store, s.Needs.Minimize)
	if err != nil {
		t.Fatal(err)
	}
	for part := 0; !j.Grid().Ready(); part++ {
		j.Add(part, j.Run(part))
	}
	return s, j.Grid()
}

func advised(t *testing.T, link string) advisor.Advice {
	t.Helper()
	s, g := measured(t, link)
	return advisor.Advise(s.Store, s.Needs, g, s.Unit)
}

func text(a advisor.Advice) string {
	return strings.ReplaceAll(strings.Join(slices.Concat([]string{a.Headline}, a.Details, a.Assumptions), "\n"), "\u00a0", " ")
}

// misses counts the needs that a cell misses, straight from their definitions.
func misses(n int, c grid.Cell, needs scenario.Needs) (count int, named bool) {
	levels := []int{1, 2, 3, n/2 + 1, n}
	named = !needs.NamedOnly || slices.Contains(levels, c.W) && slices.Contains(levels, c.R)
	for _, met := range []bool{
		n-c.W >= needs.Survive && n-c.R >= needs.Survive, named,
		c.WriteP99.Value <= needs.MaxWriteP99, c.ReadP99.Value <= needs.MaxReadP99, !needs.Strict || c.W+c.R > n,
	} {
		if !met {
			count++
		}
	}
	return count, named
}

func randomNeeds(rng *rand.Rand, g grid.Grid) scenario.Needs {
	cell := g.Cells[rng.IntN(len(g.Cells))]
	limit := func(near float64) float64 { return near * []float64{0.7, 1, 1.2, math.Inf(1)}[rng.IntN(4)] }
	return scenario.Needs{
		Minimize: g.Goal, Survive: rng.IntN(g.N+2) * rng.IntN(2), Strict: rng.IntN(2) == 0, NamedOnly: rng.IntN(2) == 0,
		MaxWriteP99: limit(cell.WriteP99.Value), MaxReadP99: limit(cell.ReadP99.Value + 1e-3),
	}
}

func TestAdviceAgreesWithExhaustiveSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, link := range []string{
		"n=1", "n=8", "n=6&write=pareto:1:0.9&response=const:1", "n=4&write=const:1&minimize=p99", "n=7&minimize=visibility",
		"n=7" + realStore, "n=5&minimize=latency" + realStore, "n=6&minimize=visibility&reads=fastest" + realStore,
	} {
		s, g := measured(t, link)
		for range 200 {
			needs := randomNeeds(rng, g)
			a := advisor.Advise(s.Store, needs, g, s.Unit)
			if problem := searchExhaustively(g, needs, a); problem != "" {
				t.Fatalf("%s with %+v: %s\n%s", link, needs, problem, text(a))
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
func searchExhaustively(g grid.Grid, needs scenario.Needs, a advisor.Advice) string {
	var feasible []advisor.Candidate
	fewest := math.MaxInt
	for _, c := range a.Candidates {
		count, named := misses(g.N, c.Cell, needs)
		if c.Meets != (count == 0) || len(c.Fails) != count {
			return fmt.Sprintf("%+v misses %d needs", c, count)
		}
		if named {
			fewest = min(fewest, count)
		}
		if c.Meets {
			feasible = append(feasible, c)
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
	leader := feasible[0]
	for _, c := range feasible {
		if cmp.Or(cmp.Compare(c.Goal.Value, leader.Goal.Value), cmp.Compare(c.Goal.Error, leader.Goal.Error)) < 0 {
			leader = c
		}
	}
	for _, c := range feasible {
		tied := c.Goal.Value <= leader.Goal.Value*(1+1e-12)+2.5*g.GapError(c.Cell, leader.Cell)
		if isBest := c.Cell == a.Best.Cell; tied != (c.Tied || isBest) || tied && c.Latency() < a.Best.Latency() {
			return fmt.Sprintf("%+v is misjudged against the least, %+v, and the best, %+v", c, leader, a.Best)
		}
	}
	return checkFrontier(feasible)
}

func checkFrontier(rivals []advisor.Candidate) string {
	for _, c := range rivals {
		x := c.Staleness().Value
		beaten := slices.ContainsFunc(rivals, func(d advisor.Candidate) bool {
			y := d.Staleness().Value
			return d.Latency() <= c.Latency() && y*(1+1e-12) < x || d.Latency() < c.Latency() && y <= x*(1+1e-12)
		})
		if c.Efficient == (beaten || math.IsInf(x, 1)) {
			return fmt.Sprintf("%+v is misplaced on the frontier", c)
		}
	}
	return ""
}

func TestTheBestAgeIsTheLeastOfSinglePoints(t *testing.T) {
	s, g := measured(t, "n=30&write=lognormal:2:0.8&wait=1&survive=27")
	best := advisor.Advise(s.Store, s.Needs, g, "").Best
	for s.W = 1; s.W <= 3; s.W++ {
		for s.R = 1; s.R <= 3; s.R++ {
			if age := study.ExactSummary(s.Store).Age.Value; age < best.Age.Value*(1-1e-6) {
				t.Errorf("w=%d r=%d gives %v, less than %+v", s.W, s.R, age, best)
			}
		}
	}
}

func TestSentences(t *testing.T) {
	for link, phrases := range map[string][]string{
		"n=3&survive=1" + realStore: {
			"Write at ONE (w = 1) and read at ", "gains against QUORUM/QUORUM: the mean age falls", "not strict",
			"write at LOCAL_ONE", "standard error", "may yet change", "land later, as in Cassandra",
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
		said := text(advised(t, link))
		for _, phrase := range phrases {
			if !strings.Contains(said, phrase) {
				t.Errorf("%s: no %q in\n%s", link, phrase, said)
			}
		}
	}
}

func TestNothingIsAdvisedBeforeTheGridIsReady(t *testing.T) {
	s, _, _ := scenario.Parse("n=3" + realStore)
	j, _ := grid.New(s.Store, s.Needs.Minimize)
	for _, g := range []grid.Grid{{}, j.Grid()} {
		if a := advisor.Advise(s.Store, s.Needs, g, ""); a.Best != nil || a.Nearest != nil || a.Headline == "" {
			t.Errorf("advised %+v", a)
		}
	}
}

func TestLevelNames(t *testing.T) {
	for n, want := range map[int]string{
		1: "ONE", 2: "ONE,QUORUM", 3: "ONE,QUORUM,ALL", 5: "ONE,TWO,QUORUM,,ALL", 8: "ONE,TWO,THREE,,QUORUM,,,ALL",
	} {
		var names []string
		for k := range n + 2 {
			names = append(names, advisor.LevelName(n, k))
		}
		if got := strings.Join(names, ","); got != ","+want+"," {
			t.Errorf("levels 0 to %d of %d are %s", n+1, n, got)
		}
	}
}

func BenchmarkAdvise(b *testing.B) {
	for name, link := range map[string]string{
		"exact": "n=100", "impossible": "n=100&survive=60&strict=1",
		"simulated": "n=100" + realStore, "visibility": "n=100&minimize=visibility" + realStore,
	} {
		b.Run(name, func(b *testing.B) {
			s, g := measured(b, link)
			for b.Loop() {
				advisor.Advise(s.Store, s.Needs, g, s.Unit)
			}
		})
	}
}
