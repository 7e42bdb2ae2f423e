package api

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/task"
)

func across(r request) (any, error) {
	if module.First {
		return nil, module.NeedWhole()
	}
	found, err := task.Ask(r.jobs, core.AskAcross(r.Store, r.Measure, r.Key, r.Values))
	var out struct {
		Values, Age, Error          []float64
		Method                      []any
		BestW, BestAge, ApproxBestW []float64
		Remarks
	}
	out.Notices = slices.Concat(r.Notices(), found.Notices)
	for _, p := range found.Points {
		var method any = p.Age.Method()
		standardError := p.Age.Error
		if math.IsNaN(p.Age.Value) {
			method, standardError = nil, math.NaN()
		}
		out.Values = append(out.Values, p.Value)
		out.Age = append(out.Age, p.Age.Value)
		out.Error = append(out.Error, standardError)
		out.Method = append(out.Method, method)
		out.BestW = append(out.BestW, quorumOrNull(p.BestW))
		out.BestAge = append(out.BestAge, p.Best.Value)
		out.ApproxBestW = append(out.ApproxBestW, p.ApproxBestW)
		out.Caution = cmp.Or(out.Caution, p.Age.Caution, p.Best.Caution)
	}
	return out, err
}
