package figure

import (
	"quorumage/core/internal/exact"
	"quorumage/core/internal/quorum"
)

// formula ties a figure to a function of package exact. at is the figure's At.
type formula struct {
	covers func(p pair, at float64) bool
	solve  func(p pair, at float64) float64
	// solveRow, if not nil, is solve at several rising write counts, which is much quicker
	// than one by one. Only a formula that covers every count above one that it covers has it.
	solveRow func(p pair, writes []quorum.Quorum, values []float64)
	// perPart is how many cells of a table of so many write and read quorums one part
	// should solve. It is nil, or gives atOnce, where all are quick enough to wait for.
	perPart func(f *exact.Formulas, writes, reads int) int
	digits  uint8 // that hold, if not all do
	// mostCells, unless 0, is the largest table that it is used for. Beyond that, a
	// simulation of all cells gives a picture much sooner.
	mostCells int
}

func (f *formula) affords(cells int) bool { return f.mostCells == 0 || cells <= f.mostCells }

const atOnce = 0

func coversTheorem(p pair, _ float64) bool { return p.CoversTheorem(p.write, p.read) }

// oneQuadrature puts all cells in one part, as they share the moments of the delays.
func oneQuadrature(f *exact.Formulas, writes, reads int) int {
	const quickWrites = 128
	if f.ClosedForm() || writes <= quickWrites {
		return atOnce
	}
	return writes * reads
}

var theoremMean = formula{
	covers:   coversTheorem,
	solve:    func(p pair, _ float64) float64 { return p.Point(p.write, p.read).Age },
	solveRow: func(p pair, writes []quorum.Quorum, ages []float64) { p.Ages(writes, p.read, ages) },
	perPart:  oneQuadrature,
}

var theoremPeak = formula{
	covers:  coversTheorem,
	solve:   func(p pair, _ float64) float64 { return p.Point(p.write, p.read).PeakAge },
	perPart: oneQuadrature,
}

var theoremCommit = formula{
	covers:  coversTheorem,
	solve:   func(p pair, _ float64) float64 { return p.Point(p.write, p.read).WriteLatency },
	perPart: oneQuadrature,
}

// Each cell of theoremQuantile takes some milliseconds. A curve shows them one by one.
var theoremQuantile = formula{
	covers:    coversTheorem,
	solve:     func(p pair, level float64) float64 { return p.Quantile(p.write, p.read, level) },
	perPart:   func(_ *exact.Formulas, _, reads int) int { return min(reads, 10) },
	digits:    exact.QuantileDigits,
	mostCells: 25 * 25,
}

// steadyMean takes an integral for each read quorum, which all write quorums share.
var steadyMean = formula{
	covers: func(p pair, _ float64) bool { return p.CoversSteady(p.read) },
	solve:  func(p pair, _ float64) float64 { return p.SteadyAge(p.read) },
	perPart: func(_ *exact.Formulas, writes, reads int) int {
		if reads == 1 {
			return atOnce
		}
		return 10 * writes
	},
}

var priorityMean = formula{
	covers: func(p pair, _ float64) bool { return p.CoversPriority(p.write, p.read) },
	solve:  func(p pair, _ float64) float64 { return p.PriorityAge(p.write, p.read) },
}

var meanCommit = formula{
	covers: func(p pair, _ float64) bool { return p.CoversCommits(p.write) && p.Commits.OneLegFixed() },
	solve:  func(p pair, _ float64) float64 { return p.Commits.Mean(p.write.Count) },
}

var meanAnswer = formula{
	covers: func(p pair, _ float64) bool { return p.CoversAnswers(p.read) && p.Answers.OneLegFixed() },
	solve:  func(p pair, _ float64) float64 { return p.Answers.Mean(p.read.Count) },
}

var commitP99 = formula{
	covers: func(p pair, level float64) bool { return level == WriteP99.At && p.CoversCommits(p.write) },
	solve:  func(p pair, _ float64) float64 { return p.Commits.P99(p.write.Count) },
	solveRow: func(p pair, writes []quorum.Quorum, values []float64) {
		for i := range writes {
			values[i] = p.Commits.P99(writes[i].Count)
		}
	},
	perPart: func(f *exact.Formulas, writes, reads int) int { return oneConvolution(&f.Commits, writes*reads) },
}

var answerP99 = formula{
	covers: func(p pair, level float64) bool { return level == ReadP99.At && p.CoversAnswers(p.read) },
	solve:  func(p pair, _ float64) float64 { return p.Answers.P99(p.read.Count) },
	solveRow: func(p pair, _ []quorum.Quorum, values []float64) {
		p99 := p.Answers.P99(p.read.Count)
		for i := range values {
			values[i] = p99
		}
	},
	perPart: func(f *exact.Formulas, writes, reads int) int { return oneConvolution(&f.Answers, writes*reads) },
}

// oneConvolution puts all cells in one part, as they share the law of a round trip.
func oneConvolution(e *exact.Exchange, cells int) int {
	if e.OneLegFixed() {
		return atOnce
	}
	return cells
}

// neverBehind holds for any store whose reads see each committed write: none is stale,
// none misses its own write, and none need wait.
var neverBehind = formula{
	covers: func(p pair, _ float64) bool { return p.SeesCommits(p.write, p.read) },
	solve:  func(pair, float64) float64 { return 0 },
}

var countedMiss = formula{
	covers: func(p pair, _ float64) bool { return p.CoversMiss(p.write, p.read) },
	solve:  func(p pair, _ float64) float64 { return p.Miss(p.write, p.read) },
}

func coversNowOrNever(p pair, _ float64) bool { return p.CoversNowOrNever(p.write, p.read) }

var seenNowOrNever = formula{
	covers: coversNowOrNever,
	solve:  func(p pair, _ float64) float64 { return 1 - p.Miss(p.write, p.read) },
}

var visibleNowOrNever = formula{
	covers: coversNowOrNever,
	solve:  func(p pair, level float64) float64 { return exact.NowOrNever(p.Miss(p.write, p.read), level) },
}
