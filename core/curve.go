package core

import (
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
)

// AgeCurve is the mean age at every write quorum.
type AgeCurve struct {
	Method Method

	W     []int     // 1 to n
	Age   []float64 // for each of W
	Error []float64 // standard errors; 0 when exact

	BestW   int // 0 if every age is unbounded
	BestAge float64
	Tied    []int // the other w that the simulation cannot tell from BestW

	ApproxBestW float64 // the paper's large-n optimum, not rounded, where it applies
}

// Curve finds the mean age of s at every w, and the best w.
func Curve(s Scenario) (AgeCurve, error) {
	m, err := s.model()
	if err != nil {
		return AgeCurve{}, err
	}
	work, err := study.NewCurve(m, scenario.Mean)
	if err != nil {
		return AgeCurve{}, err
	}
	job.Finish(work)
	found := work.Curve()
	curve := AgeCurve{
		Method: methodOf(found.Best.Simulated),
		W:      found.W, BestW: found.BestW, BestAge: found.Best.Value, Tied: found.Tied,
		ApproxBestW: found.ApproxBestW,
	}
	for _, age := range found.Age {
		curve.Age = append(curve.Age, age.Value)
		curve.Error = append(curve.Error, age.Error)
	}
	return curve, nil
}
