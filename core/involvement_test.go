package core_test

import (
	"errors"
	"math"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
)

func TestInvolvedFollowsTheRulesOfWritesAndReads(t *testing.T) {
	const ring = "stragglers=finish&every=const:1000&lan=0.5&write=lognormal:1:0.3&response=lognormal:1:0.3&coordinator=replica&"
	const two = ring + "regions=eu:3,us:3&rtt=70&"
	// The shares of a usual, a slow and a lagging replica of the first region, and a usual one of the last.
	type shares [4]float64
	for link, want := range map[string][2]shares{
		two + "wlevel=local_quorum&rlevel=local_one&reads=nearest&reader=us":           {{2.0 / 3, 0, 0, 0}, {0, 0, 0, 1.0 / 3}},
		two + "wlevel=quorum&rlevel=quorum&reads=random":                               {{1, 0, 0, 1.0 / 3}, {2.0 / 3, 0, 0, 2.0 / 3}},
		two + "wlevel=each_quorum&rlevel=local_quorum&reads=nearest&slow=eu:1":         {{1, 0, 0, 2.0 / 3}, {2.0 / 3, 2.0 / 3, 0, 0}},
		two + "wlevel=local_quorum&rlevel=local_quorum&reads=adaptive&slow=eu:1":       {{1, 0, 0, 0}, {1, 0, 0, 0}},
		two + "wlevel=local_quorum&rlevel=local_one&reads=adaptive&lagging=1&lagby=99": {{1, 0, 0, 0}, {1.0 / 3, 0, 1.0 / 3, 0}},
		two + "wlevel=local_quorum&r=1&reads=nearest&lagging=1&lagby=99&confirm=receipt": {
			{2.0 / 3, 0, 2.0 / 3, 0}, {1.0 / 3, 0, 1.0 / 3, 0}},
		ring + "regions=eu:0,us:2&rtt=70&wlevel=none&r=1&reads=nearest&order=log": {{}, {0, 0, 0, 0.5}},
		"n=100000&w=60000&r=5&reads=fastest":                                      {{0.6, 0, 0, 0.6}, {5e-5, 0, 0, 5e-5}},
		"n=4&w=1&r=2&write=const:1&stragglers=finish&order=log":                   {{0.25, 0, 0, 0.25}, {0.5, 0, 0, 0.5}},
	} {
		writes, reads, err := core.Involved(given.Scenario(t, link).Store)
		if err != nil {
			t.Fatal(err)
		}
		for i, found := range []core.Involvement{writes, reads} {
			first, last := found.Regions[0], found.Regions[len(found.Regions)-1]
			for j, got := range []core.Estimate{first.Usual, first.Slow, first.Lagging, last.Usual} {
				if math.Abs(got.Value-want[i][j]) > 4*got.Error+1e-12 || got.Error > 0.02 {
					t.Errorf("%s: share %d of operation %d is %+v, want %.3g", link, j, i, got, want[i][j])
				}
			}
		}
	}
}

func TestInvolvedTellsOfReadsWhereWritesAreUnavailable(t *testing.T) {
	writes, reads, err := core.Involved(given.Scenario(t, "n=3&w=3&r=2&down=1").Store)
	if err != nil || !errors.Is(writes.Unavailable, core.ErrUnavailable) || reads.Regions[0].Usual != (core.Estimate{Value: 1}) {
		t.Errorf("got %+v, %+v, %v", writes, reads, err)
	}
}
