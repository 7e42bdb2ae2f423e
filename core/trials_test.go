package core_test

import (
	"math"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
)

func TestKnownVisibilityIsExactAtOnce(t *testing.T) {
	for _, c := range []struct {
		link       string
		seen, time float64
	}{
		{"n=3&w=2&r=2&ack=exp:1&stragglers=finish", 1, 0},
		{"n=4&w=1&r=1&write=const:1", 0.25, math.Inf(1)},
		{"n=1000&w=999&r=1", 0.999, 0},
		{"n=1000&w=998&r=1", 0.998, math.Inf(1)},
		{"n=3&w=2&r=1&down=1&stragglers=finish", 1, 0},
	} {
		trials := partly(t, core.AskVisibility(given.Store(t, c.link), 0), 0)
		if got := trials.Seen(0); math.Abs(got.Value-c.seen) > 1e-12 || got.Simulated {
			t.Errorf("%s: fresh at commit is %+v, want %v", c.link, got, c.seen)
		}
		if got := trials.TimeTo(0.999); got != exactly(c.time) {
			t.Errorf("%s: the time to 99.9%% is %+v, want %v", c.link, got, c.time)
		}
	}
}

func TestCancelledCopiesAreNeverSeen(t *testing.T) {
	j := answered(t, core.AskVisibility(given.Store(t, "n=3&w=1&r=1&ack=exp:1"), 10_000))
	if caution := j.Caution(0.99); caution != "" {
		t.Errorf("nearly half never see it, and yet: %s", caution)
	}
	if j.Seen(math.Inf(1)) != j.Seen(0) || !math.IsInf(j.TimeTo(0.999).Value, 1) {
		t.Errorf("seen %v at the commit and %v in the end; 99.9%% after %v", j.Seen(0), j.Seen(math.Inf(1)), j.TimeTo(0.999))
	}
}

func TestTheLimitsOfTrialsAreNamed(t *testing.T) {
	if err := refusal(core.AskVisibility(given.Store(t, "n=100"), 10_000_000)); err != nil {
		t.Error(err)
	}
	for _, link := range []string{"n=1", "n=2000&w=3&r=5&ack=exp:1"} {
		if j := answered(t, core.AskVisibility(given.Store(t, link), 1)); j.Trials() != 1 || j.Caution(0.999) == "" {
			t.Errorf("%s: asked for one trial and got %d, with the caution %q", link, j.Trials(), j.Caution(0.999))
		}
	}
	for _, c := range []struct {
		link   string
		trials int
		limit  string
	}{{"n=2001", 0, "2000"}, {"n=100", 10_000_001, "10,000,000"}, {"n=100", -1, "from 1"}} {
		if err := refusal(core.AskVisibility(given.Store(t, c.link), c.trials)); err == nil || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%s with %d trials: error %v does not name %s", c.link, c.trials, err, c.limit)
		}
	}
}
