package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/core/link"
	"quorumage/wasm/internal/words"
)

// Across is the plot of the age, or of the best w, against any numeric setting.
type Across struct {
	Key     string // of the setting
	Control string // the control that its handle comes and goes with
	Range   Range
	Plot    link.Plot
	Measure core.Measure
	Unit    string
	Scale   string // of the age axis, as in a link

	Stores    []Varied         // the store on screen, and then the pins. All have the same values
	Here      core.AcrossPoint // the first of them, at its own value
	Quorum    string           // what its writes wait for, such as "w = 60"
	Notices   []string
	Computing bool // some of its points are still to come
	Behind    bool // the lines are those from before a change that is still under way
}

// Varied is one store at each value of the setting.
type Varied struct {
	Name   string
	Points []core.AcrossPoint
}

// VaryKey is the key of the edit that sets whichever setting is on the axis.
const VaryKey = "vary"

// ordinate is the figure of a point that the chart's main line shows.
func (c Across) ordinate(p core.AcrossPoint) core.Estimate {
	switch c.Plot {
	case link.PlotAge:
		return p.Age
	case link.PlotError:
		return core.Estimate{Value: math.Abs(relativeError(p))}
	}
	if p.BestW == 0 || allTie(p) {
		return core.Estimate{Value: math.NaN()}
	}
	return core.Estimate{Value: c.asPlotted(float64(p.BestW), p), Simulated: p.Best.Simulated}
}

// allTie reports whether a formula gives every w the same age, so that none is worth naming.
func allTie(p core.AcrossPoint) bool { return p.Ties > 0 && !p.Best.Simulated }

// relativeError is that of Corollary 1, in per cent of the exact age.
func relativeError(p core.AcrossPoint) float64 {
	return 100 * (p.ApproxAge - p.Age.Value) / p.Age.Value
}

// asPlotted is a write quorum, or its share of n.
func (c Across) asPlotted(w float64, p core.AcrossPoint) float64 {
	if c.Plot == link.PlotBestShare {
		return w / float64(p.N)
	}
	return w
}

func (c Across) plotsBestW() bool { return c.Plot == link.PlotBestW || c.Plot == link.PlotBestShare }

// approximation is what a corollary gives for the ordinate.
func (c Across) approximation(p core.AcrossPoint) float64 {
	switch {
	case c.Plot == link.PlotAge:
		return p.ApproxAge
	case c.plotsBestW():
		return c.asPlotted(p.ApproxBestW, p)
	}
	return math.NaN()
}

// subject names the ordinate.
func (c Across) subject() string {
	switch c.Plot {
	case link.PlotBestW:
		return "best w"
	case link.PlotBestShare:
		return "best w/n"
	case link.PlotError:
		return "approximation’s error"
	}
	return words.MeasureName(c.Measure)
}

// amount writes a point's ordinate.
func (c Across) amount(p core.AcrossPoint, unit string) string {
	e := c.ordinate(p)
	switch c.Plot {
	case link.PlotAge:
		return e.Text(unit)
	case link.PlotError:
		return format.Short(e.Value, 2) + "%"
	}
	text := format.Short(e.Value, 3)
	if c.Plot == link.PlotBestW {
		text = format.Count(p.BestW)
	}
	if e.Simulated {
		text += " (simulated)"
	}
	return text
}

// method says how a store's ordinates were found.
func (c Across) method(v Varied) string {
	var s Series
	for _, p := range v.Points {
		s.Age = append(s.Age, c.ordinate(p))
	}
	return s.method()
}

// Warnings are the notices, and the first caution of a figure that is drawn.
func (c Across) Warnings() []string {
	notices := c.Notices
	if c.plotsBestW() && slices.ContainsFunc(c.Stores, func(v Varied) bool { return slices.ContainsFunc(v.Points, allTie) }) {
		notices = append([]string{"No w is drawn where every w gives the same age."}, notices...)
	}
	for _, v := range c.Stores {
		for _, p := range v.Points {
			caution := p.Best.Caution
			if c.Plot == link.PlotAge && !math.IsNaN(p.Age.Value) {
				caution = cmp.Or(p.Age.Caution, caution)
			}
			if caution != "" {
				return append([]string{"At " + c.Range.Mention(p.Value, c.Unit) + ": " + caution}, notices...)
			}
		}
	}
	return notices
}

// Title implements Chart.
func (c Across) Title() string {
	return format.Capital(c.subject()) + " against " + cmp.Or(c.Range.Symbol, c.Range.Name, c.Key)
}

// Describe implements Chart.
func (c Across) Describe() string {
	text := fmt.Sprintf("The %s as the setting “%s” goes from %s to %s.",
		c.subject(), c.Range.Label(), c.Range.Amount(c.Range.lo, c.Unit), c.Range.Amount(c.Range.hi, c.Unit))
	at := func(p core.AcrossPoint) string {
		return c.amount(p, c.Unit) + " at " + c.Range.Equation(p.Value, c.Unit)
	}
	for i, v := range c.Stores {
		known := slices.DeleteFunc(slices.Clone(v.Points), func(p core.AcrossPoint) bool { return math.IsNaN(c.ordinate(p).Value) })
		subject := "It"
		if i > 0 {
			subject = "The pinned curve " + v.Name
		}
		if len(known) > 0 {
			text += fmt.Sprintf(" %s runs from %s to %s (%s).", subject, at(known[0]), at(known[len(known)-1]), c.method(v))
		}
	}
	if !math.IsNaN(c.ordinate(c.Here).Value) {
		text += " The store on screen has " + at(c.Here) + "."
	}
	return strings.Join(append([]string{text}, c.Warnings()...), " ")
}

// Table implements Chart. It has every figure, whichever is plotted, and a row for each store and value.
func (c Across) Table() Table {
	age := string(c.Measure) + "_age"
	t := Table{Columns: []string{
		"curve", "value_of_" + c.Key, "n", "w", column(age, c.Unit), "standard_error", "method",
		"best_w", "best_w_over_n", "least_tied_w", "most_tied_w", column("best_"+age, c.Unit), "best_standard_error", "best_method",
		column("approximate_age", c.Unit), "approximation_error_percent", "approximate_best_w", column("approximate_best_age", c.Unit),
		"caution", "mark",
	}}
	count := func(n int) any {
		if n == 0 {
			return ""
		}
		return n
	}
	figure := func(e core.Estimate) []any {
		if math.IsNaN(e.Value) {
			return []any{"", "", ""}
		}
		return []any{words.Held(e), e.Error, string(e.Method())}
	}
	shares := Across{Plot: link.PlotBestShare}
	for i, v := range c.Stores {
		for _, p := range v.Points {
			row := slices.Concat(
				[]any{v.Name, p.Value, count(p.N), count(p.W)}, figure(p.Age),
				[]any{count(p.BestW), shares.ordinate(p).Value, count(p.LeastTied), count(p.MostTied)}, figure(p.Best),
				[]any{p.ApproxAge, relativeError(p), p.ApproxBestW, p.ApproxBestAge, cmp.Or(p.Age.Caution, p.Best.Caution)})
			if i == 0 && p.Value == c.Here.Value {
				t.add(row, "selected")
			} else {
				t.add(row)
			}
		}
	}
	return t
}
