package core_test

import (
	"math"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
)

// answered fails the test if the question is refused.
func answered[A any](t testing.TB, q core.Question[A]) A {
	t.Helper()
	answer, err := q.Answer(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func run(t testing.TB, link string, writes int) *core.Run {
	t.Helper()
	return answered(t, core.AskRun(given.Store(t, link), writes))
}

// until does the first parts of a question, until enough holds, and reads the answer.
func until[A any](t testing.TB, q core.Question[A], enough func(*core.Work) bool) A {
	t.Helper()
	work, err := q.Start()
	for err == nil && !enough(work) && !work.Done() {
		err = work.Add(work.Added(), work.Run(work.Added()))
	}
	if err != nil {
		t.Fatal(err)
	}
	return soFar(t, q, work)
}

func soFar[A any](t testing.TB, q core.Question[A], work *core.Work) A {
	t.Helper()
	answer, err := q.SoFar(work)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

// begun is until for a condition on the answer, which is slow to read at every part.
func begun[A any](t testing.TB, q core.Question[A], enough func(A, *core.Work) bool) A {
	t.Helper()
	return until(t, q, func(w *core.Work) bool { return enough(soFar(t, q, w), w) })
}

// partly does a share of a question's work.
func partly[A any](t testing.TB, q core.Question[A], share float64) A {
	t.Helper()
	return until(t, q, func(w *core.Work) bool { return float64(w.Added()) >= share*float64(w.Parts()) })
}

// firstParts does so many parts of a question.
func firstParts[A any](t testing.TB, q core.Question[A], count int) A {
	t.Helper()
	return until(t, q, func(w *core.Work) bool { return w.Added() == count })
}

func exactly(value float64) core.Estimate { return core.Estimate{Value: value} }

// agree fails unless got is within four combined standard errors of want, give
// or take rounding, and returns by how many it is off.
func agree(t *testing.T, what string, got, want core.Estimate) float64 {
	t.Helper()
	return agreeWithin(t, what, got, want, 1e-9)
}

// agreeWithin allows a share of want beyond the errors.
func agreeWithin(t *testing.T, what string, got, want core.Estimate, share float64) float64 {
	t.Helper()
	if got.Value == want.Value {
		return 0
	}
	spread := math.Hypot(got.Error, want.Error)
	if !(math.Abs(got.Value-want.Value) <= 4*spread+share*want.Value) || math.IsInf(spread+want.Value, 0) {
		t.Errorf("%s is %v ± %.2g, want %v ± %.2g", what, got.Value, got.Error, want.Value, want.Error)
	}
	return (got.Value - want.Value) / (spread + share*want.Value)
}
