package model

// Measure names a statistic of the age. Its value is its spelling in a link.
type Measure string

// The statistics that can be plotted against w.
const (
	Mean   Measure = "mean"
	Peak   Measure = "peak"
	Median Measure = "p50"
	P99    Measure = "p99"
	P999   Measure = "p999"
)

// Level is the percentile that m stands for, if it stands for one.
func (m Measure) Level() (level float64, ok bool) {
	switch m {
	case Median:
		return 0.5, true
	case P99:
		return 0.99, true
	case P999:
		return 0.999, true
	}
	return 0, false
}
