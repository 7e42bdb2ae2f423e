package link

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
	level, ok = map[Measure]float64{Median: 0.5, P99: 0.99, P999: 0.999}[m]
	return level, ok
}
