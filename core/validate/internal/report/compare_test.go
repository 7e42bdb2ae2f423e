package report

import (
	"math"
	"testing"

	"quorumage/core/model"
)

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		measured, error, predicted float64
		want                       verdict
	}{
		{100, 1, 95.5, met}, {0, 0, 0, met}, {100, 1, 106.5, withinError}, {100, 1, 107.5, notMet},
		{94.6, 0.8, 77.2, notMet}, {0, 0, 0.01, notMet}, {100, math.Inf(1), 100, tooFew}, {math.NaN(), 0, 100, tooFew},
	} {
		if got := judge(model.Estimate{Value: c.measured, Error: c.error}, model.Estimate{Value: c.predicted}, 0.05); got != c.want {
			t.Errorf("%v ± %v against %v: %s, want %s", c.measured, c.error, c.predicted, got, c.want)
		}
	}
}

func TestAShareThatWasNeverSeenIsJudgedByHowOftenItShouldHaveBeen(t *testing.T) {
	for predicted, want := range map[float64]verdict{0: met, 0.001: withinError, 0.01: notMet} {
		measured := withCountingError(model.Estimate{}, predicted, 1000)
		if got := judge(measured, model.Estimate{Value: predicted}, 0.1); got != want {
			t.Errorf("none in 1000 against %v: %s, want %s", predicted, got, want)
		}
	}
}

func TestTheLargestGapPassesOverChanceButNeverOverAMiss(t *testing.T) {
	rowOf := func(measured, errorOfIt, predicted float64) (r row) {
		c := comparison{measured: model.Estimate{Value: measured, Error: errorOfIt}, predicted: model.Estimate{Value: predicted}}
		c.verdict = judge(c.measured, c.predicted, quantities[0].target)
		r.cells[0] = c
		return r
	}
	precise, rough, roughMiss := rowOf(100, 1, 103), rowOf(100, 20, 125), rowOf(100, 20, 200)
	if got := percent(tallyOf([]row{precise, rough}, 0).worst); got != "3.0%" {
		t.Errorf("got %s, want the precise gap", got)
	}
	if got := percent(tallyOf([]row{precise, roughMiss}, 0).worst); got != "100.0%" {
		t.Errorf("got %s, want the miss", got)
	}
}
