// Package api answers the calls of the page API that compute from a link.
package api

import (
	"fmt"
	"math"
	"strconv"

	"quorumage/core"
	"quorumage/internal/advisor"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
	"quorumage/wasm/internal/task"
)

// Call is one request. Options hold the caller's values as text.
type Call struct {
	Name    string
	Link    string
	Options []core.Edit
	Levels  []float64
}

// Answer orders the jobs that c needs. It returns the function that makes the
// result, to be called once they are done.
func Answer(c Call, jobs *task.Order) (func() any, error) {
	s, _, err := scenario.Parse(c.Link)
	if err != nil {
		return nil, err
	}
	switch c.Name {
	case "evaluate":
		return evaluate(s, jobs)
	case "curve":
		return curve(s, jobs)
	case "simulate":
		return simulate(s, c, jobs)
	case "percentiles":
		return percentiles(s, c.Levels, jobs)
	case "visibility":
		return visibility(s, c, jobs)
	case "advise":
		return advise(s, c.Options, jobs)
	}
	return nil, fmt.Errorf("there is no call named %q", c.Name)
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

func evaluate(s scenario.Scenario, jobs *task.Order) (func() any, error) {
	summarize := func() core.Summary { return study.ExactSummary(s.Store) }
	if !study.IsExact(s.Store) {
		run, err := jobs.Run(s.Store, 0)
		if err != nil {
			return nil, err
		}
		summarize = run.Summary
	}
	return func() any {
		sum := summarize()
		return struct {
			Link, Method                         string
			Age, Error, PeakAge, Miss            float64
			Strict                               bool
			WriteLatency, ReadLatency, ApproxAge float64
		}{
			s.Link(), sum.Age.Method(), sum.Age.Value, sum.Age.Error, sum.PeakAge.Value, sum.Miss.Value,
			s.Strict(), sum.WriteLatency.Value, sum.ReadLatency.Value, sum.ApproxAge,
		}
	}, nil
}

func curve(s scenario.Scenario, jobs *task.Order) (func() any, error) {
	j, err := jobs.Curve(s.Store, s.Measure)
	return func() any {
		c := j.Curve()
		ages, errors, simulated := make([]float64, len(c.Age)), make([]float64, len(c.Age)), false
		for i, age := range c.Age {
			ages[i], errors[i], simulated = age.Value, age.Error, simulated || age.Simulated
		}
		best := float64(c.BestW)
		if c.BestW == 0 {
			best = math.NaN()
		}
		return struct {
			W, Tied                     []int
			Age, Error                  []float64
			BestW, BestAge, ApproxBestW float64
			Method                      string
		}{c.W, c.Tied, ages, errors, best, c.Best.Value, c.ApproxBestW, job.MethodName(simulated)}
	}, err
}

func simulate(s scenario.Scenario, c Call, jobs *task.Order) (func() any, error) {
	writes, err := c.count("writes")
	if err != nil {
		return nil, err
	}
	run, err := jobs.Run(s.Store, writes)
	return func() any { return struct{ Age, Error float64 }{run.Age().Value, run.Age().Error} }, err
}

const mostLevels = 1000

func percentiles(s scenario.Scenario, levels []float64, jobs *task.Order) (func() any, error) {
	if len(levels) > mostLevels {
		return nil, fmt.Errorf("there are %d levels, and the limit is %d", len(levels), mostLevels)
	}
	for _, level := range levels {
		if !(level > 0 && level < 1) {
			return nil, fmt.Errorf("a level is %v: use a number between 0 and 1, such as 0.99", level)
		}
	}
	law, err := jobs.AgeLaw(s.Store)
	return func() any {
		ages := make([]float64, len(levels))
		for i, level := range levels {
			ages[i] = law.Quantile(level).Value
		}
		return ages
	}, err
}

func visibility(s scenario.Scenario, c Call, jobs *task.Order) (func() any, error) {
	trials, err := c.count("trials")
	if err != nil {
		return nil, err
	}
	j, err := jobs.Visibility(s.Store, trials)
	return func() any {
		type figures struct{ FreshAtCommit, T999, ReadP999, WriteP999 float64 }
		e := [...]core.Estimate{j.Seen(0), j.TimeTo(0.999), j.ReadLatency(0.999), j.WriteLatency(0.999)}
		return struct {
			FreshAtCommit, T999, ReadP999, WriteP999 float64
			Errors                                   figures
		}{e[0].Value, e[1].Value, e[2].Value, e[3].Value, figures{e[0].Error, e[1].Error, e[2].Error, e[3].Error}}
	}, err
}

var needKeys = map[string]string{
	"minimize": "minimize", "surviveFailures": "survive", "maxWriteP99": "maxwrite",
	"maxReadP99": "maxread", "strict": "strict", "levels": "levels",
}

type candidate struct {
	W, R                                int
	Age, Error, Goal, WriteP99, ReadP99 float64
	Strict, Meets, Efficient, Tied      bool
	WriteLevel, ReadLevel               string
}

func describe(n int, c *core.Candidate) *candidate {
	if c == nil {
		return nil
	}
	return &candidate{
		c.W, c.R, c.Age.Value, c.Age.Error, c.Goal.Value, c.WriteP99.Value, c.ReadP99.Value,
		c.W+c.R > n, c.Meets, c.Efficient, c.Tied, advisor.LevelName(n, c.W), advisor.LevelName(n, c.R),
	}
}

func advise(s scenario.Scenario, options []core.Edit, jobs *task.Order) (func() any, error) {
	for _, option := range options {
		key, known := needKeys[option.Key]
		if !known {
			return nil, fmt.Errorf("advise has no option %q: use minimize, surviveFailures, maxWriteP99, maxReadP99, strict or levels", option.Key)
		}
		if text, ok := map[string]string{"true": "1", "false": "0", "Infinity": "none"}[option.Text]; ok {
			option.Text = text
		}
		var err error
		if s, _, err = s.Apply(core.Edit{Key: key, Text: option.Text}); err != nil {
			return nil, fmt.Errorf("option %s: %w", option.Key, err)
		}
	}
	j, err := jobs.Grid(s.Store, s.Needs.Minimize)
	return func() any {
		advice := advisor.Advise(s.Store, s.Needs, j.Grid(), s.Unit)
		reason := advice.Headline
		for _, detail := range advice.Details {
			reason += " " + detail
		}
		candidates := make([]*candidate, len(advice.Candidates))
		for i := range candidates {
			candidates[i] = describe(s.N, &advice.Candidates[i])
		}
		return struct {
			Best, Nearest *candidate
			Reason        string
			Assumptions   []string
			Candidates    []*candidate
		}{describe(s.N, advice.Best), describe(s.N, advice.Nearest), reason, advice.Assumptions, candidates}
	}, err
}
