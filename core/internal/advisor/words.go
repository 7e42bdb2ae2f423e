package advisor

import (
	"fmt"
	"math"
	"strings"

	"quorumage/core/format"
	"quorumage/core/model"
)

const digits = 3

// goalNames are what each goal minimises, as the subject of a sentence without "the".
var goalNames = map[model.Goal]string{
	model.GoalAge: "mean age", model.GoalP99: "p99 age", model.GoalVisibility: "time to 99.9% visibility",
	model.GoalLatency: "sum of p99 latencies", model.GoalStale: "share of stale reads", model.GoalMissed: "share of missed writes",
}

// say adds a ground of the advice.
func (a *adviser) say(layout string, values ...any) {
	a.Grounds = append(a.Grounds, fmt.Sprintf(layout, values...))
	a.sayOfFigures(layout, values...)
}

// sayOfFigures adds a detail that only gives the leading choice's figures, or their worth.
func (a *adviser) sayOfFigures(layout string, values ...any) {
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
func (a *adviser) estimate(e model.Estimate) string {
	if e.Error == 0 {
		return a.time(e.Value)
	}
	return e.Text(a.unit)
}

// duration is estimate after a verb such as "take".
func (a *adviser) duration(e model.Estimate) string {
	if math.IsInf(e.Value, 1) {
		return "an unbounded time"
	}
	return a.estimate(e)
}

// count writes "no failures", "1 failure" or "2 failures".
func count(n int, noun string) string {
	if n == 0 {
		return "no " + noun + "s"
	}
	return format.Counted(n, noun, noun+"s")
}

func list(phrases []string) string { return format.List(phrases, "and") }
