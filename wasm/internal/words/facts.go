package words

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/format"
)

// Numbers are all the figures of a store.
type Numbers struct {
	Summary           core.Summary
	Ages              core.AgeLaw // nil if it is refused
	ApproxBestW       float64     // NaN where the corollary does not apply
	Stale             core.Estimate
	Missed, SafeAfter core.Estimate
	Trials            *core.Trials // nil until there are some
	Final             bool         // no more are to come
}

// The rows that the list for Choose has too.
const (
	staleName   = "Stale reads"
	missedName  = "Own writes missed"
	safeName    = "Safe after: at most 0.1% missed"
	visibleName = "Time until 99.9% see it"
)

// factList gathers rows, the first of each name. A figure that is awaited keeps its row only while it may yet come.
type factList struct {
	printer
	final bool
	rows  [][]string
}

func (l *factList) add(name string, e core.Estimate, write func(core.Estimate) string) {
	if slices.ContainsFunc(l.rows, func(row []string) bool { return row[0] == name }) {
		return
	}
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
	l.addStore(s, n)
	return l.table()
}

func (l *factList) table() *Table {
	return &Table{Title: "All the numbers", Note: l.footnote(""), Columns: []string{"Quantity", "Value", "Method"}, Rows: l.rows}
}

// ChoiceFacts lists all the numbers of the choice in view, whose store is s. It starts with
// those of the answer, and gives no second estimate of any.
func ChoiceFacts(s core.Scenario, n Numbers, choices Choices) *Table {
	l := factList{printer: printer{unit: s.Unit}, final: n.Final}
	a := adviser{Choices: choices, store: s}
	inView := a.withApplyCaution(choices.Figures)
	l.rows = [][]string{{"Choice", inView.Label(), ""}}
	l.addChoice("", inView)
	l.addTime(visibleName, inView.Visible)
	l.addTime("Mean age", inView.Age)
	if s.Needs.Minimize == core.GoalP99 {
		l.addTime(format.Capital(MeasureName(core.P99)), inView.Goal)
	}
	l.addStore(s, n)
	for _, c := range a.cases() {
		if c.Figures.Available {
			l.addChoice(c.name+": ", a.withApplyCaution(c.Figures))
		}
	}
	return l.table()
}

func (l *factList) addChoice(prefix string, c core.Candidate) {
	l.addShare(prefix+missedName, c.MissedShare)
	l.addTime(prefix+safeName, c.SafeAfter)
	l.addTime(prefix+"p99 write latency", c.WriteP99)
	l.addTime(prefix+"p99 read latency", c.ReadP99)
	l.addShare(prefix+staleName, c.Stale)
}

func (l *factList) addStore(s core.Scenario, n Numbers) {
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
	l.addShare(staleName, n.Stale)
	l.addShare(missedName, n.Missed)
	l.addTime(safeName, n.SafeAfter)
	l.addTime("Mean write latency", n.Summary.WriteLatency)
	l.addTime("Mean read latency", n.Summary.ReadLatency)
	if n.Trials != nil {
		for _, level := range []float64{0.5, 0.99, 0.999} {
			percentile := "p" + format.Short(100*level, 3)
			l.addTime(percentile+" write latency", n.Trials.WriteLatency(level))
			l.addTime(percentile+" read latency", n.Trials.ReadLatency(level))
		}
		l.addShare("Reads that see a write at its commit", n.Trials.Seen(0))
		l.addTime(visibleName, n.Trials.TimeTo(0.999))
	}
}
