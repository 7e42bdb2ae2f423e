// Package api answers the calls of the page API that compute from a link. Each
// asks core one question, and gives the answer the shape that the API promises.
package api

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/wasm/internal/task"
)

// Call is one request. Options hold the caller's values as text.
type Call struct {
	Name    string
	Link    string
	Options []core.Edit
	Levels  []float64
	Key     string    // across: the setting
	Values  []float64 // across: its values
}

// Remarks go with every answer that is an object.
type Remarks struct {
	Notices []string
	Caution string
}

type request struct {
	Call
	core.Scenario
	jobs *task.Order
}

var calls = map[string]func(request) (any, error){
	"evaluate": evaluate, "curve": curve, "simulate": simulate, "percentiles": percentiles,
	"visibility": visibility, "operations": operations, "advise": advise, "across": across,
}

// Answer orders the work that c needs, and gives the result as far as that has come.
func Answer(c Call, jobs *task.Order) (any, error) {
	call, ok := calls[c.Name]
	if !ok {
		return nil, fmt.Errorf("there is no call named %q", c.Name)
	}
	s, err := core.Parse(c.Link)
	if err != nil {
		return nil, err
	}
	return call(request{c, s, jobs})
}

// count reads a call's only option; 0 stands for its default.
func (c Call) count(name string) (count int, err error) {
	for _, option := range c.Options {
		if option.Key != name {
			return 0, fmt.Errorf("%s has no option %q: use %s", c.Name, option.Key, name)
		}
		value, err := strconv.ParseFloat(option.Text, 64)
		if err != nil || value < 1 || value != math.Trunc(value) {
			return 0, fmt.Errorf("%s is %s: use a whole number above 0", name, option.Text)
		}
		count = int(min(value, 1e15))
	}
	return count, nil
}

func evaluate(r request) (any, error) {
	sum, err := task.Ask(r.jobs, core.AskSummary(r.Store))
	return struct {
		Link                                 string
		Method                               core.Method
		Age, Error, PeakAge, Miss            float64
		Strict                               bool
		WriteLatency, ReadLatency, ApproxAge float64
		Remarks
	}{
		r.Scenario.Link(), sum.Age.Method(), sum.Age.Value, sum.Age.Error, sum.PeakAge.Value, sum.Miss.Value,
		r.Strict(), sum.WriteLatency.Value, sum.ReadLatency.Value, sum.ApproxAge, Remarks{r.Notices(), sum.Caution},
	}, err
}

func curve(r request) (any, error) {
	c, err := task.Ask(r.jobs, core.AskCurve(r.Store, r.Measure))
	ages, errors, method := make([]float64, len(c.Age)), make([]float64, len(c.Age)), core.Exact
	for i, age := range c.Age {
		if ages[i], errors[i] = age.Value, age.Error; age.Simulated {
			method = core.Simulated
		}
	}
	return struct {
		W, Tied                     []int
		Age, Error                  []float64
		BestW, BestAge, ApproxBestW float64
		Method                      core.Method
		Remarks
	}{c.W, c.Tied, ages, errors, quorumOrNull(c.BestW), c.Best.Value, c.ApproxBestW, method, Remarks{slices.Concat(r.Notices(), c.Notices), c.Caution}}, err
}

// quorumOrNull turns the 0 that stands for no quorum into NaN, which is sent as null.
func quorumOrNull(w int) float64 {
	if w == 0 {
		return math.NaN()
	}
	return float64(w)
}

func simulate(r request) (any, error) {
	writes, err := r.count("writes")
	if err != nil {
		return nil, err
	}
	run, err := task.Ask(r.jobs, core.AskRun(r.Store, writes))
	if err != nil {
		return nil, err
	}
	return struct {
		Age, Error float64
		Remarks
	}{run.Age().Value, run.Age().Error, Remarks{r.Notices(), run.Caution()}}, nil
}

func percentiles(r request) (any, error) {
	estimates, err := task.Ask(r.jobs, core.AskPercentiles(r.Store, r.Levels))
	var found struct { // web/src/api.ts makes a list of this
		Ages    []float64
		Caution string
	}
	for _, e := range estimates {
		found.Ages = append(found.Ages, e.Value)
		found.Caution = cmp.Or(found.Caution, e.Caution)
	}
	return found, err
}

func visibility(r request) (any, error) {
	count, err := r.count("trials")
	if err != nil {
		return nil, err
	}
	t, err := task.Ask(r.jobs, core.AskVisibility(r.Store, count))
	if err != nil {
		return nil, err
	}
	type Figures struct{ FreshAtCommit, T999, ReadP999, WriteP999 float64 }
	const level = 0.999
	fresh, seen, read, write := t.Seen(0), t.TimeTo(level), t.ReadLatency(level), t.WriteLatency(level)
	return struct {
		Figures
		Errors Figures
		Remarks
	}{
		Figures{fresh.Value, seen.Value, read.Value, write.Value}, Figures{fresh.Error, seen.Error, read.Error, write.Error},
		Remarks{r.Notices(), t.Caution(level)},
	}, nil
}

func operations(r request) (any, error) {
	o, err := task.Ask(r.jobs, core.AskOperations(r.Store))
	type Figures struct{ Stale, WriteP99, ReadP99, Missed, SafeAfter float64 }
	return struct {
		Figures
		Errors Figures
		Writes int
		Remarks
	}{
		Figures{o.Stale.Value, o.WriteP99.Value, o.ReadP99.Value, o.MissedShare.Value, o.SafeAfter.Value},
		Figures{o.Stale.Error, o.WriteP99.Error, o.ReadP99.Error, o.MissedShare.Error, o.SafeAfter.Error},
		o.Writes, Remarks{r.Notices(), cmp.Or(o.Caution, o.MissedShare.Caution, o.SafeAfter.Caution)},
	}, err
}
