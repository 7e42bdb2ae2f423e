package chart

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
)

// Density is the law of the write delay.
type Density struct {
	Law  delay.Law
	Unit string
}

// Title implements Chart.
func (Density) Title() string { return "Delay of one copy" }

// Describe implements Chart.
func (c Density) Describe() string {
	at := func(level float64) string { return format.Time(c.Law.Quantile(level), 3, c.Unit) }
	return fmt.Sprintf("The density of the write delay. No copy lands before %s; half have landed by %s, and 99%% by %s.", at(0), at(0.5), at(0.99))
}

// Table implements Chart. A delay that has a chance of its own gets one row, and no density.
func (c Density) Table() Table {
	t := Table{Columns: []string{"share_landed", column("delay", c.Unit), "density", "chance_of_this_delay"}}
	rows := map[float64][]any{}
	levels := append(span{hi: 0.99}.grid(99), 0.999, 0.9999)
	for _, level := range levels {
		x := c.Law.Quantile(level)
		rows[x] = []any{level, x, c.Law.Density(x), 0.0}
	}
	for _, atom := range delay.Atoms(c.Law) {
		rows[atom.Value] = []any{c.Law.CDF(atom.Value), atom.Value, math.NaN(), atom.Chance}
	}
	for _, x := range slices.Sorted(maps.Keys(rows)) {
		t.Rows = append(t.Rows, rows[x])
	}
	return t
}

// spans shows the body of the law. A peak that is infinite, or very narrow,
// leaves the top.
func (c Density) spans() (x, y span) {
	x = roundSpan(0, min(1.35*c.Law.Quantile(0.96), 3*c.Law.Quantile(0.9)))
	peak := func(from float64) (peak float64) {
		for level := from; level < 1; level += 0.02 {
			if density := c.Law.Density(c.Law.Quantile(level)); finite(density) {
				peak = max(peak, density)
			}
		}
		return peak
	}
	return x, roundSpan(0, min(1.25*peak(0.01), 2.5*peak(0.21), 40/x.hi))
}

func (c Density) draw(s *sheet) {
	x, y := c.spans()
	title := "probability density"
	if s.Alone {
		title += " (per " + cmp.Or(format.Unit(c.Unit), "time unit") + ")"
	}
	p := s.newPlot(Rect{0, s.yTitle(0, title) + 8, s.Width - 8, s.Height - axisRoom},
		s.held("delay", x, c.Law.Quantile(0.7)), s.held("density", y, y.hi*0.7), nil)

	start := c.Law.Quantile(0)
	xs := p.samples()
	for _, kink := range c.Law.Kinks() {
		xs = append(xs, kink-1e-6*p.x.hi, kink+1e-6*p.x.hi)
	}
	slices.Sort(xs)
	var points []Point
	for _, x := range xs {
		if x >= start-1e-6*p.x.hi {
			points = append(points, p.point(x, c.Law.Density(x)))
		}
	}
	p.under(s.accent.Fade(0.12), points)
	p.curve(pen{s.accent, 2, 0}, points)
	for _, atom := range delay.Atoms(c.Law) {
		if tip := pt(p.x.at(atom.Value), p.bounds.Bottom-p.bounds.height()*(0.1+0.7*atom.Chance)); p.bounds.holds(tip) {
			s.line(pen{s.accent, 2, 0}, pt(tip.X, p.bounds.Bottom), tip)
			s.dot(tip, 3, s.accent, pen{})
			s.note(format.Percent(atom.Chance), style{color: s.accent, anchor: shape.Middle}, p.bounds, pt(tip.X, tip.Y-8))
		}
	}
	c.drawHandles(p)
	p.xAxis(s.timeAxis("delay", c.Unit), 0)
	if p.probed() {
		x := p.x.rounded(s.Probe.X)
		s.vertical(pen{s.faint, 1, 0}, s.Probe.X, p.bounds.Top, p.bounds.Bottom)
		s.tooltip("delay "+format.Time(x, 3, c.Unit), format.Percent(c.Law.CDF(x))+" of copies have landed")
	}
}

// lever ties a parameter to a quantile: dragging the quantile sets the parameter.
type lever struct {
	param int
	level float64
}

var levers = map[string][]lever{
	"exp":       {{1, 0}, {0, 0.632}},
	"pareto":    {{0, 0}, {1, 0.8}},
	"lognormal": {{2, 0}, {0, 0.5}, {1, 0.9}},
	"weibull":   {{2, 0}, {0, 0.632}, {1, 0.95}},
	"gamma":     {{2, 0}, {1, 0.5}, {0, 0.9}},
	"uniform":   {{0, 0}, {1, 1}},
	"const":     {{0, 0}},
}

// ParamControl is the name, in a link's list of controls, of a parameter of the
// write delay.
func ParamControl(family delay.Family, param int) string {
	if family.Key == "exp" {
		return []string{"lambda", "c"}[param]
	}
	return "delay"
}

func (c Density) drawHandles(p plot) {
	// onCurve marks a quantile, and puts its grip at a free height above it.
	onCurve := func(level float64, text, control string, h Handle) {
		x := c.Law.Quantile(level)
		at := p.point(x, c.Law.Density(x))
		at = pt(min(at.X, p.bounds.Right), min(max(at.Y, p.bounds.Top+44), p.bounds.Bottom))
		tag := pt(at.X+30, at.Y-28)
		for tag.Y > p.bounds.Top+24 && slices.ContainsFunc(p.taken, around(tag, 90, 22).overlaps) {
			tag.Y -= 12
		}
		p.line(pen{p.accent, 1, 0}, at, tag)
		p.knob(at, control, Handle{Name: h.Name + " on the curve", Move: h.Move})
		p.grip(tag, text, control, Handle{Name: h.Name, Move: func(to Point) []Edit { return h.Move(pt(to.X-30, to.Y)) }})
	}
	family, values, parametric := delay.Describe(c.Law)
	if median := c.Law.Quantile(0.5); !parametric && median > 0 {
		onCurve(0.5, "median "+format.Short(median, 3), "delay", Handle{Name: "median", Move: func(to Point) []Edit {
			factor := format.Round(max(p.x.value(to.X)/median, 0.02), 2)
			return edit("write", delay.Scale(c.Law, factor).String())
		}})
	}
	for _, l := range levers[family.Key] {
		param, key := family.Params[l.param], "write."+strconv.Itoa(l.param)
		text, control := param.Symbol+" = "+format.Short(values[l.param], 4), ParamControl(family, l.param)
		if l.level == 0 {
			p.axisGrip(values[l.param], text, control, Handle{Name: param.Symbol, Move: func(to Point) []Edit {
				least := 0.0
				if param.Min > 0 {
					least = p.x.rounded(p.bounds.Left + 2)
				}
				return edit(key, format.Exact(max(p.x.rounded(to.X), least)))
			}})
			continue
		}
		onCurve(l.level, text, control, Handle{Name: param.Symbol, Move: func(to Point) []Edit {
			target := p.x.value(max(to.X, p.x.at(c.Law.Quantile(0))+3))
			return edit(key, format.Exact(format.Round(l.solve(family, values, target), 3)))
		}})
	}
}

// solve bisects for the parameter that puts the lever's quantile at target.
func (l lever) solve(family delay.Family, values []float64, target float64) float64 {
	values = slices.Clone(values)
	quantile := func(value float64) float64 {
		values[l.param] = value
		law, err := family.Make(values)
		if err != nil { // the upper end of a uniform law, below its lower end
			return 0
		}
		return law.Quantile(l.level)
	}
	param := family.Params[l.param]
	lo, hi := max(param.Min, 1e-9), param.Max
	if param.Kind == delay.Shape { // where the quantile is monotone in it
		lo, hi = max(lo, 0.1), min(hi, 50)
	}
	rising := quantile(hi) > quantile(lo)
	for range 50 {
		if middle := math.Sqrt(lo * hi); quantile(middle) < target == rising {
			lo = middle
		} else {
			hi = middle
		}
	}
	return hi
}
