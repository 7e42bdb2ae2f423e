package core_test

import (
	"math"
	"strings"
	"testing"

	"quorumage/core"
)

func errorOf[T any](_ T, err error) error { return err }

func TestErrorsSayWhatToDo(t *testing.T) {
	var empty core.Scenario
	paper := mustParse("")
	for i, c := range []struct {
		err  error
		want string
	}{
		{errorOf(core.Evaluate(empty)), "core.Parse"},
		{errorOf(core.Curve(empty)), "core.Parse"},
		{errorOf(core.Simulate(empty, 0)), "core.Parse"},
		{errorOf(core.Percentiles(empty, nil)), "core.Parse"},
		{errorOf(core.Simulate(paper, 5)), "choose from 100"},
		{errorOf(core.Simulate(paper, 50_000_000)), "ask for at most"},
		{errorOf(core.Percentiles(paper, []float64{99})), "such as 0.99"},
		{errorOf(core.Percentiles(paper, []float64{math.NaN()})), "such as 0.99"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("call %d: got %v, want an error with %q", i, c.err, c.want)
		}
	}
}

func TestAnUnboundedMeanIsNotSimulated(t *testing.T) {
	got, err := core.Simulate(mustParse("n=3&w=3&ack=pareto:1:2"), 1000)
	if err != nil || !math.IsInf(got.Age, 1) || got.Writes != 0 {
		t.Errorf("got %+v, %v", got, err)
	}
}
