package recording

import (
	"fmt"
	"math"

	"quorumage/core/validate/internal/trace"
)

// Lateness is by how much the rig overran its delays.
type Lateness struct{ Mean, P99 float64 }

// Lateness is the worst of any scenario that timed its delays. It is NaN if none did.
func (s Store) Lateness() Lateness {
	traces := s.Traces()
	for _, sitting := range s.Sittings {
		traces = append(traces, sitting.Calibration)
	}
	var worst Lateness
	timed := false
	for _, t := range traces {
		if len(t.Late) > 0 {
			own := latenessOf(t.Late)
			worst = Lateness{max(worst.Mean, own.Mean), max(worst.P99, own.P99)}
			timed = true
		}
	}
	if !timed {
		return Lateness{math.NaN(), math.NaN()}
	}
	return worst
}

func latenessOf(overruns []float64) Lateness {
	samples := make([]trace.Sample, len(overruns))
	for i, late := range overruns {
		samples[i] = trace.Sample{At: float64(i), Value: late}
	}
	d := trace.Distribution(samples, float64(len(samples)))
	return Lateness{d.Mean().Value, d.Quantile(0.99).Value}
}

// CheckNoise refuses a run whose delays were not the configured ones.
func (s Store) CheckNoise() error {
	late, most := s.Lateness(), s.MostLateness
	if late.Mean <= most.Mean && late.P99 <= most.P99 {
		return nil
	}
	return fmt.Errorf("the run is too noisy to use: its delays overran by %.2f ms on average and %.2f ms at p99, "+
		"and the limits are %v and %v ms. Run it on a quieter machine, or at a higher priority",
		late.Mean, late.P99, most.Mean, most.P99)
}
