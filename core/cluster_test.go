package core_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"quorumage/core"
	"quorumage/core/internal/given"
)

func picker(t *rapid.T) func(...string) string {
	return func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "setting") }
}

// The run counts stale reads itself, whatever the quorums promise.
func TestAStrictPairIsNeverStale(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		link := someCluster(picker(rt))
		for !given.Store(t, link).Strict() {
			link = someCluster(picker(rt))
		}
		if got := run(t, link, 500).AtMostBehind(0); got.Value != 1 {
			rt.Fatalf("%s: only %v of reads are up to date", link, got.Value)
		}
	})
}

func TestStrictnessAcrossRegions(t *testing.T) {
	for link, want := range map[string]bool{
		"wlevel=local_quorum&rlevel=local_quorum":           true,
		"wlevel=local_quorum&rlevel=local_quorum&reader=us": false,
		"wlevel=each_quorum&rlevel=local_quorum&reader=us":  true,
		"wlevel=quorum&rlevel=local_quorum":                 false,
		"wlevel=quorum&rlevel=quorum&reader=us":             true,
		"wlevel=local_quorum&rlevel=each_quorum&reader=us":  true,
		"wlevel=each_quorum&rlevel=three":                   true,
		"wlevel=each_quorum&rlevel=two&reads=nearest":       false,
		"wlevel=all&rlevel=local_one&reader=us":             true,
		"wlevel=local_quorum&rlevel=local_one&down=eu:1":    false,
		"wlevel=none&rlevel=all":                            false,
	} {
		if got := given.Store(t, "regions=eu:3,us:3&every=const:1&stragglers=finish&"+link).Strict(); got != want {
			t.Errorf("%s: strict is %v", link, got)
		}
	}
}

func TestDefaultsAndOneRegionChangeNothing(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		pick, n := picker(rt), rapid.IntRange(1, 9).Draw(rt, "n")
		rest := fmt.Sprintf("&w=%d&r=%d&%s&%s&%s", rapid.IntRange(1, n).Draw(rt, "w"), rapid.IntRange(1, n).Draw(rt, "r"),
			pick("ack=const:0", "ack=exp:2"), pick("stragglers=cancel", "stragglers=finish"), pick("reads=random", "reads=fastest&request=exp:1"))
		plain := fmt.Sprint("n=", n, rest)
		if defaults := plain + "&rtt=0&lan=0&coordinator=client&down=0&slow=0&slowby=10&repair=none&order=any"; given.Scenario(t, defaults).Link() != given.Scenario(t, plain).Link() {
			rt.Fatalf("%s is not %s", defaults, plain)
		}
		extra := pick("", "&lan=0.1&coordinator=replica&repair=blocking", "&slow=1&slowby=1.1&every=exp:1")
		none, one := run(t, plain+extra, 200), run(t, fmt.Sprint("regions=eu:", n, "&reader=eu", rest, extra), 200)
		if none.Age() != one.Age() || none.AtMostBehind(0) != one.AtMostBehind(0) {
			rt.Fatalf("%s: %+v without regions and %+v with one", plain+extra, none.Age(), one.Age())
		}
	})
}

func TestAnUnavailableStoreGivesNoNumbers(t *testing.T) {
	for link, cause := range map[string]string{
		"n=3&w=3&down=1":       "a write at w = 3 needs 3 replicas, and 2 are up",
		"n=2&w=1&rlevel=three": "a read at THREE needs 3 replicas, and 2 are up",
		"n=3&down=3&w=1":       "0 are up",
		"regions=eu:3,us:3&w=1&down=us:2&reader=us&rlevel=local_quorum": "needs 2 replicas in us, and 1 is up",
		"regions=eu:0,us:2&wlevel=local_all":                            "needs 1 replica in eu, and 0 are up",
	} {
		s := given.Store(t, link+"&stragglers=finish")
		_, errPath := core.NewPath(s)
		for _, err := range []error{refusal(core.AskSummary(s)), refusal(core.AskRun(s, 0)), refusal(core.AskOperations(s)),
			refusal(core.AskVisibility(s, 0)), refusal(core.AskPercentiles(s, []float64{0.5})), errPath} {
			if !errors.Is(err, core.ErrUnavailable) || !strings.Contains(err.Error(), "unavailable") || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s: got %v, want %q", link, err, cause)
			}
		}
		if err := errors.Join(refusal(core.AskCurve(s, core.Mean)), refusal(core.AskChoices(s, core.NoNeeds(), ""))); err != nil {
			t.Errorf("%s: the curve and the choices should still answer: %v", link, err)
		}
	}
}

func TestAFarRegionThatNoCopyReaches(t *testing.T) {
	const far = "regions=eu:2,us:2&rtt=70&wlevel=local_one&reader=us&rlevel=local_one"
	if sum := partly(t, core.AskSummary(given.Store(t, far+"&write=uniform:1:2")), 0); !math.IsInf(sum.Age.Value, 1) || !strings.Contains(sum.Unbounded, "finish") {
		t.Errorf("certainly never reached: %+v", sum)
	}
	if _, err := core.AskRun(given.Store(t, far), 1000).Answer(t.Context()); err == nil || !strings.Contains(err.Error(), "stragglers=finish") {
		t.Errorf("hardly ever reached: %v", err)
	}
}

func TestMissIsCountedWhereNodesDiffer(t *testing.T) {
	// The acks of LOCAL_QUORUM come from two of the writer's three, and a read asks one of all six.
	sum := partly(t, core.AskSummary(given.Store(t, "regions=eu:3,us:3&wlevel=local_quorum&stragglers=finish")), 0.05)
	if agree(t, "miss", sum.Miss, exactly(4.0/6)); !sum.Miss.Simulated || !math.IsNaN(sum.PeakAge.Value) || !math.IsNaN(sum.ApproxAge) {
		t.Errorf("got %+v", sum)
	}
}

func TestACommitThatNeedsNoAckIsAlwaysMissed(t *testing.T) {
	if sum := partly(t, core.AskSummary(given.Store(t, "n=3&wlevel=none&every=const:1&stragglers=finish")), 0); sum.Miss != exactly(1) {
		t.Errorf("got %+v", sum.Miss)
	}
}

func TestAtAFixedRateEveryWTies(t *testing.T) {
	for _, link := range []string{"every=const:2", "every=uniform:1:3&request=exp:1"} {
		c := partly(t, core.AskCurve(given.Store(t, "n=5&down=0&wlevel=quorum&stragglers=finish&"+link), core.Mean), 0.1)
		if c.BestW != 1 || len(c.Tied) != 4 || c.Age[4] != c.Age[0] || len(c.Notices) != 1 {
			t.Errorf("%s: got %+v", link, c)
		}
	}
	c := partly(t, core.AskCurve(given.Store(t, "n=5&down=2&stragglers=finish"), core.Mean), 0.1)
	if c.BestW == 0 || math.IsNaN(c.Age[2].Value) || !math.IsNaN(c.Age[3].Value) || !strings.Contains(c.Notices[0], "From w = 4") {
		t.Errorf("with two down: %+v", c)
	}
}
