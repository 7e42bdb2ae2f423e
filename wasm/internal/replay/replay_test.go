package replay_test

import (
	"math"
	"slices"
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

func TestAStepBackUndoesAStep(t *testing.T) {
	for _, link := range []string{"n=5&w=2", "n=5&w=2&wait=1", "n=3&w=3&stragglers=finish&every=const:1", "n=3&wlevel=none&stragglers=finish&every=const:2"} {
		r := start(t, link)
		r.Step()
		now, tally, versions := r.Now, r.Tally, r.Versions()
		r.Step()
		r.Step()
		r.StepBack()
		if !r.StepBack() || r.Now != now || r.Tally != tally || !slices.Equal(r.Versions(), versions) {
			t.Errorf("%s: came back to %v, %+v, %v; want %v, %+v, %v", link, r.Now, r.Tally, r.Versions(), now, tally, versions)
		}
		for range 200 {
			r.StepBack()
		}
		if first := r.Now; r.Current().Index > 10 || r.StepBack() && r.Now != first {
			t.Errorf("%s: the way back ends at write %d", link, r.Current().Index)
		}
	}
}

func TestASeekGoesBackToo(t *testing.T) {
	stepped, other := start(t, "n=5&w=2"), start(t, "n=5&w=2")
	for range 3 {
		stepped.StepBack()
	}
	if other.Seek(stepped.Now); other.Now != stepped.Now || other.Tally != stepped.Tally {
		t.Errorf("got %+v, want %+v", other.Tally, stepped.Tally)
	}
}

func TestEachReplicaHoldsTheNewestVersionThatLanded(t *testing.T) {
	for _, link := range []string{"n=6&w=1", "n=6&w=1&stragglers=finish&every=const:0.1&down=1"} {
		r := start(t, link)
		path, _ := core.NewPath(r.Store)
		want := slices.Repeat([]int{replay.NoVersion}, 6)
		for range r.Current().Index + 1 {
			w := path.Next()
			for node, land := range w.Land {
				if land <= r.Now && !w.Cancelled[node] {
					want[node] = w.Index
				}
			}
		}
		if !slices.Equal(r.Versions(), want) {
			t.Errorf("%s: got %v, want %v", link, r.Versions(), want)
		}
	}
}

func TestThePolygonsSettleOnTheTermsOfTheTheorem(t *testing.T) {
	r := start(t, "n=5&w=2")
	for r.Current().Index < 200_000 {
		r.Advance(1000)
	}
	// By hand: the first two of five delays have the means 1.4 and 1.9, Var Y is 0.41, and q is 3/5.
	got := r.Tally.Heights()
	for name, pair := range map[string][2]float64{
		"delivery": {got.Delivery, 1.65},
		"between":  {got.Between, (1.9*1.9 + 0.41) / (2 * 1.9)},
		"missed":   {got.Missed, 1.5 * 1.9},
		"apart":    {r.Tally.ShareApart(), 0.6},
		"sawtooth": {got.Sum(), r.Average().Value},
	} {
		if math.Abs(pair[0]/pair[1]-1) > 0.02 {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
	if len(r.History) > 1000 {
		t.Errorf("the history has %d entries", len(r.History))
	}
}

func TestAPolygonIsALargeTriangleLessASmallOne(t *testing.T) {
	for _, p := range start(t, "n=5&w=2&stragglers=finish&wait=0.5").Polygons() {
		side, delay := p.To.At-p.From.Issue, p.Delay()
		if want := side*side/2 - delay*delay/2; math.Abs(p.Areas().Sum()-want) > 1e-9 {
			t.Errorf("%+v has the areas %+v, want %v in all", p, p.Areas(), want)
		}
	}
}
