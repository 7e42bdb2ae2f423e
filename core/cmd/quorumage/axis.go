package main

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/core/link"
)

// axis is the values that one --across gives a key.
type axis struct {
	key   string
	count int
	value func(i int) string
}

func readAxes(texts []string) (axes []axis, err error) {
	for _, text := range texts {
		a, err := readAxis(text)
		if err == nil && slices.ContainsFunc(axes, func(other axis) bool { return other.key == a.key }) {
			err = fmt.Errorf("%s is given twice", a.key)
		}
		if err != nil {
			return nil, fmt.Errorf("--across %s: %w", text, err)
		}
		axes = append(axes, a)
	}
	return axes, nil
}

func readAxis(text string) (axis, error) {
	key, values, _ := strings.Cut(text, "=")
	key = strings.ToLower(strings.TrimSpace(key))
	if _, isKey := core.Given(key+"=1", key); !isKey && link.CheckNumericKey(key) != nil {
		return axis{}, fmt.Errorf("there is no key “%s”", key)
	}
	if values == "" {
		return axis{}, fmt.Errorf("give values, as in %[1]s=1:10:1 or %[1]s=1,2,5", key)
	}
	if ends, isRange := numbersOf(values); isRange {
		return rangeOf(key, ends)
	}
	list := strings.Split(values, ",")
	return axis{key, len(list), func(i int) string { return strings.TrimSpace(list[i]) }}, nil
}

// numbersOf reads two or more numbers with colons between. A law such as exp:1 is none.
func numbersOf(text string) (numbers []float64, ok bool) {
	for field := range strings.SplitSeq(text, ":") {
		x, err := strconv.ParseFloat(field, 64)
		if err != nil {
			return nil, false
		}
		numbers = append(numbers, x)
	}
	return numbers, len(numbers) > 1
}

// rangeOf takes from, to, and a step, which is 1 if it is left out.
func rangeOf(key string, ends []float64) (axis, error) {
	const mostSteps, rounding = 1e9, 1e-9
	from, to, step := ends[0], ends[1], 1.0
	if len(ends) > 2 {
		step = ends[2]
	}
	steps := math.Floor((to-from)/step + rounding)
	if len(ends) > 3 || !(steps >= 0 && steps < mostSteps) {
		return axis{}, fmt.Errorf("a range is FROM:TO:STEP, and steps of %v do not lead from %v to %v", step, from, to)
	}
	// Twelve digits turn 0.1 + 0.2 back into 0.3.
	return axis{key, int(steps) + 1, func(i int) string { return format.Exact(format.Round(from+float64(i)*step, 12)) }}, nil
}

// combinations gives every choice of one value from each axis, the last changing fastest.
// Without axes, that is one empty choice.
func combinations(axes []axis) iter.Seq[[]core.Edit] {
	return func(yield func([]core.Edit) bool) {
		if len(axes) == 0 {
			yield(nil)
			return
		}
		for i := range axes[0].count {
			for rest := range combinations(axes[1:]) {
				if !yield(append([]core.Edit{{Key: axes[0].key, Text: axes[0].value(i)}}, rest...)) {
					return
				}
			}
		}
	}
}

// varied is s with the values of one combination. A value may be valid only once another
// is set, as r = 200 is with n = 1000, so one that is refused is tried again after the rest.
func varied(s core.Scenario, values []core.Edit) (core.Scenario, error) {
	for len(values) > 0 {
		var refused []core.Edit
		var cause error
		for _, value := range values {
			next, err := withValue(s, value)
			if err != nil {
				refused, cause = append(refused, value), err
			} else {
				s = next
			}
		}
		if len(refused) == len(values) {
			return s, cause
		}
		values = refused
	}
	return s, nil
}

func withValue(s core.Scenario, value core.Edit) (core.Scenario, error) {
	number, err := strconv.ParseFloat(value.Text, 64)
	if err != nil || link.CheckNumericKey(value.Key) != nil {
		return s.Apply(value)
	}
	return s.Vary(value.Key, number)
}

// nFirst puts n before the other values, so that w keeps its share of the link's own n.
func nFirst(values []core.Edit) []core.Edit {
	i := slices.IndexFunc(values, func(value core.Edit) bool { return value.Key == "n" })
	if i <= 0 {
		return values
	}
	return slices.Concat(values[i:i+1], values[:i], values[i+1:])
}
