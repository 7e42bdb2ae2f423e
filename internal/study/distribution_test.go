package study_test

import (
	"math"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/job"
	"quorumage/internal/reference"
	"quorumage/internal/study"
)

func TestTailKeepsTheExactQuantiles(t *testing.T) {
	levels := []float64{0.01, 0.5, 0.99, 0.999, 0.99999}
	for _, row := range reference.Rows(t, "any_law.csv") {
		m := given.Store(t, row.Text("link")+"&response=const:0.25")
		tail := study.NewTail(m)
		if tail.Ready() || !math.IsNaN(tail.Quantile(0.5)) {
			t.Fatal("ready before it has run")
		}
		job.Finish(tail)
		for i, want := range study.ExactQuantiles(m, levels) {
			got := tail.Quantile(levels[i])
			if !(math.Abs(got/want-1) <= 5e-4) {
				t.Errorf("%s: level %v is at %v, want %v", m.Link(), levels[i], got, want)
			}
			if back := tail.Survival(got); !(math.Abs(back/(1-levels[i])-1) <= 1e-6) {
				t.Errorf("%s: the chance of passing level %v is %v", m.Link(), levels[i], back)
			}
		}
	}
}

func TestTailOfASystemThatStalls(t *testing.T) {
	tail := study.NewTail(given.Store(t, "n=1&write=pareto:1:1"))
	job.Finish(tail)
	if !math.IsInf(tail.Quantile(0.5), 1) || tail.Survival(1e9) != 1 {
		t.Errorf("the median is %v, and the chance of more than 1e9 is %v", tail.Quantile(0.5), tail.Survival(1e9))
	}
}
