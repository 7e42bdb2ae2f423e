package advisor

import (
	"fmt"
	"math"
	"strings"

	"quorumage/core/format"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
)

const digits = 3

// goalName is what a goal minimises, as the subject of a sentence without "the".
func goalName(goal scenario.Goal) string {
	switch goal {
	case scenario.GoalP99:
		return "p99 age"
	case scenario.GoalVisibility:
		return "time to 99.9% visibility"
	case scenario.GoalLatency:
		return "sum of p99 latencies"
	default:
		return "mean age"
	}
}

func (a *adviser) say(layout string, values ...any) {
	a.Details = append(a.Details, fmt.Sprintf(layout, values...))
}

func (a *adviser) time(x float64) string { return a.timeTo(x, digits) }

func (a *adviser) timeTo(x float64, digits int) string {
	if math.IsNaN(x) {
		return "unknown"
	}
	return format.Time(x, digits, a.unit)
}

// apart writes two times with enough digits to differ.
func (a *adviser) apart(x, y float64) (string, string) {
	shown := digits
	for shown < 8 && a.timeTo(x, shown) == a.timeTo(y, shown) {
		shown++
	}
	return a.timeTo(x, shown), a.timeTo(y, shown)
}

// limit writes a time as the person typed it.
func (a *adviser) limit(x float64) string {
	return strings.TrimSuffix(format.Exact(x)+"\u00a0"+format.Unit(a.unit), "\u00a0")
}

// estimate writes a value down to the first digit of its error.
func (a *adviser) estimate(e job.Estimate) string {
	if e.Error == 0 {
		return a.time(e.Value)
	}
	return e.Text(a.unit)
}

// count writes "no failures", "1 failure" or "2 failures".
func count(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return format.Counted(n, noun, noun+"s")
}

// list joins phrases with commas and a last "and".
func list(phrases []string) string {
	last := len(phrases) - 1
	if last < 1 {
		return strings.Join(phrases, "")
	}
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}
