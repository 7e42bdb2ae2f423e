package words

import (
	"math"

	"quorumage/core"
	"quorumage/core/format"
)

// Numbers are all the figures of a store.
type Numbers struct {
	Summary     core.Summary
	Ages        core.AgeLaw // nil if it is refused
	ApproxBestW float64     // NaN where the corollary does not apply
	Stale       core.Estimate
	Trials      *core.Trials // nil until there are some
	Final       bool         // no more are to come
}

// factList gathers rows. A figure that is awaited keeps its row only while it may yet come.
type factList struct {
	printer
	final bool
	rows  [][]string
}

func (l *factList) add(name string, e core.Estimate, write func(core.Estimate) string) {
	method := string(e.Method())
	if !known(e) {
		method = ""
	}
	if !awaited(e) || !l.final {
		l.rows = append(l.rows, []string{name, l.cell(func() string { return write(e) }), method})
	}
}

func (l *factList) addTime(name string, e core.Estimate) { l.add(name, e, l.time) }

func (l *factList) addShare(name string, e core.Estimate) { l.add(name, e, l.share) }

func (l *factList) addApproximate(name string, x float64, unit string) {
	if !math.IsNaN(x) {
		l.rows = append(l.rows, []string{name, format.Time(x, shownDigits, unit), "approximate"})
	}
}

// Facts lists all the numbers of s.
func Facts(s core.Scenario, n Numbers) *Table {
	l := factList{printer: printer{unit: s.Unit}, final: n.Final}
	l.addTime("Mean age", n.Summary.Age)
	l.addTime("Mean peak age", n.Summary.PeakAge)
	if n.Ages != nil {
		for _, m := range []core.Measure{core.Median, core.P99, core.P999} {
			level, _ := m.Level()
			l.addTime(format.Capital(MeasureName(m)), n.Ages.Quantile(level))
		}
	}
	l.addApproximate("Mean age for large n (Corollary 1)", n.Summary.ApproxAge, s.Unit)
	l.addApproximate("Best w for large n (Corollary 2)", n.ApproxBestW, "")
	strict := "no"
	if s.Strict() {
		strict = "yes"
	}
	l.rows = append(l.rows, []string{"Strict: every read meets every write", strict, string(core.Exact)})
	l.addShare("Reads that ask none of the w writers", n.Summary.Miss)
	l.addShare("Stale reads", n.Stale)
	l.addTime("Mean write latency", n.Summary.WriteLatency)
	l.addTime("Mean read latency", n.Summary.ReadLatency)
	if n.Trials != nil {
		for _, level := range []float64{0.5, 0.99, 0.999} {
			percentile := "p" + format.Short(100*level, 3)
			l.addTime(percentile+" write latency", n.Trials.WriteLatency(level))
			l.addTime(percentile+" read latency", n.Trials.ReadLatency(level))
		}
		l.addShare("Reads that see a write at its commit", n.Trials.Seen(0))
		l.addTime("Time until 99.9% see it", n.Trials.TimeTo(0.999))
	}
	return &Table{Title: "All the numbers", Note: l.footnote(""), Columns: []string{"Quantity", "Value", "Method"}, Rows: l.rows}
}
