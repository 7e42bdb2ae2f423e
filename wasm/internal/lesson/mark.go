package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/task"
)

const (
	lower  = "lower"
	same   = "about the same"
	higher = "higher"

	// sameWithin is how close, relatively, two values are that count as about the same.
	sameWithin = 0.01
	// soundDigits leaves out the last bits of a float64, on which an answer must not fail.
	soundDigits = 12
)

// Directions are what a student picks from, where they do not type a number.
func (l Lesson) Directions() []string {
	if l.Within != nil {
		return nil
	}
	return []string{lower, same, higher}
}

// Solution is what the engine finds before and after a lesson's change.
type Solution struct {
	lesson        Lesson
	quantity      Quantity
	unit          string
	before, after core.Estimate
}

// Solve orders the work that a solution needs. The solution holds once that is done.
func (l Lesson) Solve(jobs *task.Order, start core.Scenario) (Solution, error) {
	quantity, err := quantityOf(l.Quantity)
	if err != nil {
		return Solution{}, err
	}
	tried, err := l.Try(start)
	if err != nil {
		return Solution{}, err
	}
	before, errBefore := quantity.measure(jobs, start)
	after, errAfter := quantity.measure(jobs, tried)
	if err := cmp.Or(errBefore, errAfter); err != nil {
		return Solution{}, err
	}
	s := Solution{l, quantity, tried.Unit, before, after}
	if jobs.Done() && (math.IsNaN(before.Value) || math.IsNaN(after.Value)) {
		return s, errors.New(strings.TrimSpace(fmt.Sprintf("this store has no %s. %s", quantity.Name, s.Caution())))
	}
	return s, nil
}

// Expected is the right answer: a float64, or one of the Directions.
func (s Solution) Expected() any {
	before, after := s.before.Value, s.after.Value
	switch {
	case s.lesson.Within != nil:
		return s.number()
	case after == before || math.Abs(after-before) <= sameWithin*min(before, after):
		return same
	case after < before:
		return lower
	}
	return higher
}

func (s Solution) number() float64 { return s.after.Value * s.quantity.scale() }

// accepted is the least and the greatest number that count as right. They are rounded
// here and nowhere else, so that the bounds which are stated are the ones that mark.
func (s Solution) accepted() (least, most float64) {
	number := s.number()
	if math.IsInf(number, 1) || math.IsNaN(number) {
		return number, number
	}
	margin := *s.lesson.Within * number
	digits := s.boundDigits()
	return roundTowards(down, number-margin, digits), roundTowards(up, number+margin, digits)
}

// boundDigits is four, or more where rounding would swallow the tolerance or a whole
// unit, but never more than hold.
func (s Solution) boundDigits() int {
	digits := max(4, math.Floor(math.Log10(s.number()))+1)
	if within := *s.lesson.Within; within > 0 {
		digits = max(digits, math.Round(-math.Log10(within))+2)
	}
	if s.after.Digits > 0 {
		digits = min(digits, float64(s.after.Digits))
	}
	return int(min(digits, soundDigits))
}

const (
	down = -1
	up   = 1
)

// roundTowards rounds x, which is not negative, down or up to significant digits.
func roundTowards(direction, x float64, digits int) float64 {
	x = format.Round(x, soundDigits)
	nearest := format.Round(x, digits)
	if (nearest-x)*direction >= 0 {
		return nearest
	}
	lastPlace := math.Pow10(int(math.Floor(math.Log10(x))) + 1 - digits)
	return format.Round(nearest+direction*lastPlace, digits)
}

// Accepts reports whether a guess, as ReadGuess gives it, is right.
func (s Solution) Accepts(guess any) bool {
	number, typed := guess.(float64)
	if !typed {
		return guess == s.Expected()
	}
	least, most := s.accepted()
	number = format.Round(number, soundDigits)
	return number >= least && number <= most
}

// Outcome says what the change did.
func (s Solution) Outcome() string {
	from, to := s.quantity.text(s.before, s.unit), s.quantity.text(s.after, s.unit)
	if from == to {
		return fmt.Sprintf("The %s stays at %s.", s.quantity.Name, to)
	}
	return fmt.Sprintf("The %s goes from %s to %s.", s.quantity.Name, from, to)
}

// Rule says which answers count as right.
func (s Solution) Rule() string {
	if s.lesson.Within == nil {
		return fmt.Sprintf("The right answer is “%s”.", s.Expected())
	}
	least, most := s.accepted()
	if least == most {
		return fmt.Sprintf("The right answer is %s.", format.Exact(most))
	}
	return fmt.Sprintf("Answers from %s to %s are right.", format.Exact(least), format.Exact(most))
}

// Caution says why the solution cannot be trusted, or is "".
func (s Solution) Caution() string { return cmp.Or(s.after.Caution, s.before.Caution) }

// ReadGuess gives one of the Directions, or a float64. A number may have a decimal
// comma or a percent sign, or be a fraction.
func (l Lesson) ReadGuess(text string) (any, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	if l.Within == nil {
		if !slices.Contains(l.Directions(), text) {
			return nil, errors.New("pick a prediction first")
		}
		return text, nil
	}
	if text == "unbounded" || text == "∞" {
		return math.Inf(1), nil
	}
	text, percent := strings.CutSuffix(text, "%")
	text = strings.TrimSpace(text)
	if whole, rest, _ := strings.Cut(strings.TrimLeft(text, "+-"), ","); mayBeThousands(whole, rest) {
		return nil, fmt.Errorf("%s can be read in two ways: write %s%s or %s.%s", text, whole, rest, whole, rest)
	}
	number := fraction(text)
	if math.IsNaN(number) {
		return nil, errors.New("type a number as your prediction first")
	}
	if quantity, _ := quantityOf(l.Quantity); percent && quantity.kind == chance {
		number /= 100
	}
	return number, nil
}

// fraction reads a number, or one over another. It is NaN for any other text.
func fraction(text string) float64 {
	decimal := func(text string) float64 {
		number, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
		if err != nil {
			return math.NaN()
		}
		return number
	}
	above, below, divided := strings.Cut(text, "/")
	if !divided {
		return decimal(text)
	}
	return decimal(above) / decimal(below)
}

// mayBeThousands reports whether a comma between two texts could group digits, as in 1,200.
func mayBeThousands(before, after string) bool {
	return len(before) >= 1 && len(before) <= 3 && before[0] != '0' && len(after) == 3 && isDigits(before+after)
}
