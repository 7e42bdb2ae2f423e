package replay_test

import (
	"math"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/replay"
)

func start(t *testing.T, link string) *replay.Replay {
	s, err := core.Parse(link)
	if err != nil {
		t.Fatal(err)
	}
	r, err := replay.New(s.Store)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTheRunningAverageClosesInOnTheMean(t *testing.T) {
	for link, mean := range map[string]float64{ // from the reference tables
		"n=100&w=60":                      5.08596,
		"n=20&w=1&stragglers=finish":      2.90696,
		"n=10&w=4&r=2&lambda=1&ack=exp:2": 2.64968,
	} {
		r := start(t, link)
		first := r.Average()
		for r.Current().Index < 100_000 {
			r.Advance(1000)
		}
		last := r.Average()
		if !(math.Abs(last.Value-mean) < 4*last.Error && last.Error < 0.01*mean && last.Error < first.Error/10) {
			t.Errorf("%s: from %+v to %+v, want %v", link, first, last, mean)
		}
		if kept := len(r.Writes) + len(r.Deliveries); kept > 1000 {
			t.Errorf("%s: keeps %d records", link, kept)
		}
	}
}

func TestAStepEndsAtTheNextCommit(t *testing.T) {
	r := start(t, "n=5&w=2&wait=1")
	first := r.Current().Index
	for i := range 3 {
		if r.Step(); r.Current().Index != first+i || r.Now != r.Current().Commit {
			t.Fatalf("step %d ends at %v in %+v", i, r.Now, r.Current())
		}
	}
}
