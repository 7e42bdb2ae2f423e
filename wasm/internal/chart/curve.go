package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/words"
)

// Curve is the plot of age against w.
type Curve struct {
	Store   core.Store
	Measure core.Measure
	Unit    string
	Scale   string // of the age axis, as in a link
	Own     Series
	Here    core.Estimate // the value at Model.W, which a partial curve may lack
	Level   string        // the store's write level, if no w on the curve stands for it
	Pins    []Series
	Brief   bool // for the page without its details: the title leaves w to the axis
}

// Series is one curve and its name.
type Series struct {
	Name string
	core.MeasureCurve
	Sweep *core.MeasureCurve // the simulation beside an exact curve, or nil
}

// AgeAt is a curve's value at w, NaN if it has none there.
func AgeAt(c core.MeasureCurve, w int) core.Estimate {
	if i, found := slices.BinarySearch(c.W, w); found {
		return c.Age[i]
	}
	return core.Estimate{Value: math.NaN()}
}

func (s Series) simulated() bool {
	return slices.ContainsFunc(s.Age, func(e core.Estimate) bool { return e.Simulated })
}

// mixed reports whether a formula gives some of the finite points, and a simulation others.
func (s Series) mixed() bool {
	return s.simulated() && slices.ContainsFunc(s.Age, func(e core.Estimate) bool { return finite(e.Value) && !e.Simulated })
}

// method says how the points were found.
func (s Series) method() string {
	if s.mixed() {
		return "partly simulated"
	}
	return methodName(s.simulated())
}

// Level reports whether every w ties with the best, so that none is worth naming.
func (s Series) Level() bool {
	valued := slices.DeleteFunc(slices.Clone(s.Age), func(e core.Estimate) bool { return math.IsNaN(e.Value) })
	return len(s.Tied) > 0 && len(s.Tied) == len(valued)-1
}

func (s Series) approxAt(w int) float64 {
	if i, found := slices.BinarySearch(s.W, w); found && s.Approx != nil {
		return s.Approx[i]
	}
	return math.NaN()
}

func (c Curve) all() []Series { return append([]Series{c.Own}, c.Pins...) }

// Title implements Chart.
func (c Curve) Title() string {
	title := inUnit(format.Capital(words.MeasureName(c.Measure)), c.Unit)
	if c.Brief {
		return title
	}
	return title + " against w"
}

// Warnings are each curve's notices and cautions, with the first w that has each caution.
func (c Curve) Warnings() []string { return c.warningsBesides(nil) }

func (c Curve) warningsBesides(told []string) (warnings []string) {
	add := func(where, text string) {
		if text != "" && !slices.Contains(told, text) {
			warnings, told = append(warnings, where+text), append(told, text)
		}
	}
	for _, series := range c.all() {
		whose := ""
		if len(c.Pins) > 0 {
			whose = " of " + series.Name
		}
		for _, notice := range series.Notices {
			add("", notice)
		}
		for i, age := range series.Age {
			if finite(age.Value) {
				add("At w = "+format.Count(series.W[i])+whose+": ", age.Caution)
			}
		}
	}
	return warnings
}

// Describe implements Chart.
func (c Curve) Describe() string {
	here := c.Here
	text := fmt.Sprintf("The %s for each write quorum from 1 to %s, with r = %d.", words.MeasureName(c.Measure), format.Count(c.Store.N), c.Store.R)
	if !math.IsNaN(here.Value) {
		text += fmt.Sprintf(" At w = %d it is %s (%s).", c.Store.W, bare(here, c.Unit), here.Method())
	}
	for i, series := range c.all() {
		if series.BestW == 0 {
			continue
		}
		subject := "It"
		if i > 0 {
			subject = "The pinned curve " + series.Name
		}
		text += fmt.Sprintf(" %s is lowest at w = %d, where it is %s.", subject, series.BestW, series.Best.Text(c.Unit))
	}
	if c.Level != "" {
		text += " These writes wait for any w replicas, unlike the store’s own at " + c.Level + "."
	}
	if low, high := c.staleEnds(); low && high {
		text += " At a low w, " + lowReason + "; at a high w, " + highReason + "."
	}
	return text + fmt.Sprintf(" Quorums are strict from w = %d.", c.Store.N-c.Store.R+1)
}

// Table implements Chart.
func (c Curve) Table() Table {
	type source struct {
		name string
		at   func(w int) any
	}
	estimates := func(name string, curve core.MeasureCurve, withError bool) []source {
		sources := []source{{column(name, c.Unit), func(w int) any { return words.Held(AgeAt(curve, w)) }}}
		if withError {
			sources = append(sources, source{name + "_standard_error", func(w int) any {
				e := AgeAt(curve, w)
				return e.Error + 0*e.Value
			}})
		}
		if (Series{MeasureCurve: curve}).mixed() {
			sources = append(sources, source{name + "_method", func(w int) any {
				if e := AgeAt(curve, w); !math.IsNaN(e.Value) {
					return string(e.Method())
				}
				return ""
			}})
		}
		return sources
	}
	checks := func(prefix string, series Series) (sources []source) {
		if series.Approx != nil {
			sources = append(sources, source{column(prefix+"approximate_age", c.Unit), func(w int) any { return series.approxAt(w) }})
		}
		if series.Sweep != nil {
			sources = append(sources, estimates(prefix+"simulated_age", *series.Sweep, true)...)
		}
		return sources
	}
	sources := []source{
		{"w", func(w int) any { return w }},
		{"strict", func(w int) any {
			if w > c.Store.N {
				return ""
			}
			return w+c.Store.R > c.Store.N
		}},
	}
	sources = append(sources, estimates(strings.ReplaceAll(c.Own.method(), " ", "_")+"_"+string(c.Measure)+"_age", c.Own.MeasureCurve, c.Own.simulated())...)
	sources = append(sources, checks("", c.Own)...)
	ws := slices.Clone(c.Own.W)
	for _, pin := range c.Pins {
		sources = append(sources, estimates(pin.Name+" "+string(c.Measure)+"_age", pin.MeasureCurve, pin.simulated())...)
		sources = append(sources, checks(pin.Name+" ", pin)...)
		ws = append(ws, pin.W...)
	}
	slices.Sort(ws)
	var t Table
	for _, s := range sources {
		t.Columns = append(t.Columns, s.name)
	}
	t.Columns = append(t.Columns, "mark")
	for _, w := range slices.Compact(ws) {
		row := make([]any, len(sources))
		for i, s := range sources {
			row[i] = s.at(w)
		}
		t.add(row, c.marksAt(w)...)
	}
	return t
}

// marksAt names what the chart points out at w.
func (c Curve) marksAt(w int) (marks []string) {
	if w == c.Store.W {
		marks = append(marks, "selected")
	}
	if w == c.Own.BestW && !c.Own.Level() {
		marks = append(marks, "best")
	}
	for _, pin := range c.Pins {
		if w == pin.BestW && !pin.Level() {
			marks = append(marks, "best of "+pin.Name)
		}
	}
	return marks
}

// The reasons why the two ends of the curve are stale.
const (
	lowReason  = "most writes miss readers"
	highReason = "writes await the slowest replica"
)

// staleEnds reports which ends lie well above the best for their usual reason.
// A write misses for good only where slow copies are cancelled.
func (c Curve) staleEnds() (low, high bool) {
	stale := func(w int) bool {
		age := AgeAt(c.Own.MeasureCurve, w)
		return c.Own.BestW > 0 && age.Value-2*age.Error > 1.1*c.Own.Best.Value
	}
	return stale(1) && !c.Store.Finish && 2*c.Store.R < c.Store.N, stale(c.Store.N)
}
