package session

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/words"
)

// answer is the answer in Explore, and in most lessons.
func (r *results) answer() words.Summary {
	ages := words.Ages{Summary: r.summary(), Detailed: r.detailed()}
	if r.summaryErr != nil {
		return words.Refusal(r.summaryErr)
	}
	ages.Further = r.further()
	if r.View == core.Explore {
		ages.Best = r.bestW()
	}
	if ages.Detailed && !math.IsInf(ages.Summary.Age.Value, 1) {
		if run, err := r.run(); err == nil && known(run.Age()) {
			age := run.Age()
			ages.Run, ages.Writes = &age, run.Writes()
		}
	}
	return words.Age(r.Scenario, ages)
}

// further is the figure that follows the mean: the chosen measure, which the best w
// is the best for, or else the p99 of a store that is not the paper's.
func (r *results) further() *words.Measured {
	if r.Measure != core.Mean {
		if _, err := r.curve(); err == nil { // a cluster has no peak age
			return &words.Measured{Measure: r.Measure, Value: r.measured()}
		}
	}
	if r.PaperModel() {
		return nil
	}
	return &words.Measured{Measure: core.P99, Value: r.percentile(0.99)}
}

// bestW is nil until a best w is known, and where there is no other.
func (r *results) bestW() *words.BestW {
	curve, err := r.curve()
	if err != nil || curve.BestW == 0 || r.N == 1 {
		return nil
	}
	if r.offCurve() && r.Panels != nil && !slices.Contains(r.Panels, "curve") {
		curve.Notices = nil // they are about a chart that is not there
	}
	return &words.BestW{
		Curve: curve.MeasureCurve, Here: chart.AgeAt(curve.MeasureCurve, r.W),
		Level: curve.Level(), OffCurve: r.offCurve(), Settable: r.offers("w"),
	}
}

// lessonAnswer is the answer in Learn, for a lesson that asks about a quantity.
func (r *results) lessonAnswer(quantity string) words.Summary {
	operators := slices.Contains([]string{"stale", "writeP99", "readP99"}, quantity)
	pacedAge := quantity == "age" && r.Every != nil
	if !operators && !pacedAge {
		return r.answer()
	}
	sum := r.summary()
	figures, err := task.Ask(&r.jobs, core.AskOperations(r.Store))
	if err != nil || r.summaryErr != nil {
		return r.answer() // which gives the cause
	}
	return words.Staleness(r.Scenario, quantity, figures, sum)
}

func (r *results) facts() *words.Table {
	if r.View == core.Choose {
		return r.choiceFacts()
	}
	return words.Facts(r.Scenario, r.numbers())
}

func (r *results) numbers() words.Numbers {
	numbers := words.Numbers{Summary: r.summary(), ApproxBestW: math.NaN(), Stale: unknown, Missed: unknown, SafeAfter: unknown}
	if law, err := task.Ask(&r.jobs, core.AskAgeLaw(r.Store)); err == nil {
		numbers.Ages = law
	}
	if curve, err := r.curve(); err == nil {
		numbers.ApproxBestW = curve.ApproxBestW
	}
	if operations, err := task.Ask(&r.jobs, core.AskOperations(r.Store)); err == nil {
		numbers.Stale, numbers.Missed, numbers.SafeAfter = operations.Stale, operations.MissedShare, operations.SafeAfter
	}
	if trials, err := r.trials(); err == nil && trials.Trials() > 0 {
		numbers.Trials = trials
	}
	numbers.Final = r.jobs.Done()
	return numbers
}

// formula is nil where Theorem 1 does not give the mean age as it stands.
func (r *results) formula() *words.Formula {
	sum := r.summary()
	if math.IsNaN(sum.Delivery) || math.IsInf(sum.Age.Value, 1) || sum.Reading > 0 {
		return nil
	}
	approxBestW := math.NaN()
	if r.PaperModel() && r.Measure == core.Mean {
		if curve, err := r.curve(); err == nil {
			approxBestW = curve.ApproxBestW
		}
	}
	return words.Theorem(sum, approxBestW)
}
