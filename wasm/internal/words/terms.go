package words

import (
	"math"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/core/format"
)

// shownDigits is the precision of an exact answer.
const shownDigits = 4

// Term is one part of the mean age.
type Term struct {
	Name, Value string
	Share       float64
}

// Formula holds the numbers to put into Theorem 1, and into the steps of its proof.
type Formula struct {
	Delivery, Interval, Square, Miss, Hit, Age string

	Intervals   string // E M
	ApproxBestW string // "" where the corollaries do not apply
}

// Theorem is the paper's formula with a store's numbers in it.
func Theorem(sum core.Summary, approxBestW float64) *Formula {
	text := func(x float64) string {
		if math.IsNaN(x) {
			return ""
		}
		return format.Short(x, shownDigits)
	}
	return &Formula{
		Delivery: text(sum.Delivery),
		Interval: text(sum.Interval),
		Square:   text(2 * sum.Interval * sum.Residual),
		Miss:     text(sum.Unreached),
		Hit:      text(1 - sum.Unreached),
		Age:      text(sum.Age.Value),

		Intervals:   text(1 / (1 - sum.Unreached)),
		ApproxBestW: text(format.Round(approxBestW, 3)),
	}
}

// terms are the parts of the mean age, where a formula gives them.
func terms(sum core.Summary) (terms []Term) {
	if math.IsNaN(sum.Delivery) {
		return nil
	}
	names := []string{"to reach the reader", "between writes", "from missed writes", "to answer"}
	values := []float64{sum.Delivery, sum.Residual, sum.Missed}
	if sum.Reading > 0 {
		values = append(values, sum.Reading)
	}
	for i, text := range roundToSum(values, sum.Age.Value) {
		terms = append(terms, Term{names[i], text, values[i] / sum.Age.Value})
	}
	return terms
}

// roundToSum writes values to the last place of their rounded total, so that they
// add up to it: each is rounded down, and then the largest remainders go up.
func roundToSum(values []float64, total float64) (texts []string) {
	power := math.Floor(math.Log10(format.Round(total, shownDigits)) + 1e-9)
	place := math.Pow(10, power+1-shownDigits)
	missing := math.Round(format.Round(total, shownDigits) / place)
	if place > 1 && power <= 6 { // such a total is written in full
		place, missing = 1, math.RoundToEven(total)
	}
	counts, remainders := make([]float64, len(values)), make([]float64, len(values))
	for i, value := range values {
		counts[i], remainders[i] = math.Modf(value / place)
		missing -= counts[i]
	}
	for range min(int(missing), len(values)) {
		largest := slices.Index(remainders, slices.Max(remainders))
		counts[largest]++
		remainders[largest] = -1
	}
	for _, count := range counts {
		texts = append(texts, format.Number(count*place, len(strconv.Itoa(int(count)))))
	}
	return texts
}
