package chart

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/tex"
)

// texPens match printPens.
var texPens = [len(printPens)]string{
	"black", "black, dashed", "black, densely dotted", "gray, thick",
	"black, dash pattern=on 8pt off 2pt", "gray, thick, dashed", "gray, thick, densely dotted",
}

// Pgfplots is a line chart as LaTeX source with its data inside, or "" for any other chart.
// notes are written into its opening comment.
func Pgfplots(c Chart, details bool, notes []string, link string) string {
	lines, ok := c.(lineChart)
	if !ok {
		return ""
	}
	g := lines.graph(details)
	var out strings.Builder
	usage := `Needs \usepackage{pgfplots} and \pgfplotsset{compat=1.16}. It is as wide as \linewidth.`
	for _, note := range slices.Concat([]string{c.Title()}, notes, []string{link, usage}) {
		out.WriteString(tex.Comment(note))
	}
	out.WriteString("\\begin{tikzpicture}\n\\begin{axis}[\n")
	for _, option := range g.texOptions() {
		out.WriteString("  " + option + ",\n")
	}
	out.WriteString("]\n")
	for _, t := range g.keyed() {
		fmt.Fprintf(&out, "\\addlegendimage{%s}\n\\addlegendentry{{%s}}\n", t.texLegendStyle(), t.texName())
	}
	for _, t := range g.inPaintingOrder() {
		out.WriteString(t.texPlot(g))
	}
	return out.String() + "\\end{axis}\n\\end{tikzpicture}%\n"
}

func (g graph) texOptions() []string {
	options := []string{
		fmt.Sprintf(`scale only axis, width=\linewidth-%.0fpt, height=0.52\linewidth`, g.texMargins()),
		fmt.Sprintf(`font=\fontsize{%d}{9.5}\selectfont`, textPoints),
		"axis lines*=left, tick align=outside, major tick length=2pt, minor tick length=1pt",
		"ymajorgrids, grid style={black!10}",
		"every axis plot/.append style={semithick, line join=round}",
		"unbounded coords=jump, clip marker paths=true",
		"scaled ticks=false, tick label style={/pgf/number format/.cd, precision=4, std=-4:5, 1000 sep={\\,}}",
		"legend style={draw=none, fill=none, at={(1,1.02)}, anchor=south east, inner sep=0pt, row sep=-2pt, /tikz/every even column/.append style={column sep=4pt}}",
		"legend cell align=left",
	}
	options = append(options, g.texLegendColumns())
	options = append(options, g.x.texOptions("x")...)
	options = append(options, g.y.texOptions("y")...)
	return append(options, "quorum age/.try") // a document that defines this style overrides the rest
}

// texMargins is about the width, in points, of all that stands left and right of the plot.
func (g graph) texMargins() float64 {
	const titleAndGaps = 33
	widest := func(a axis) (width float64) {
		for _, t := range a.ticksOn(scale{a.span, 0, paperHeight}, 34) {
			width = max(width, shape.TextWidth(t.text, textPoints, false))
		}
		return width
	}
	return titleAndGaps + widest(g.y) + widest(g.x)/2
}

// texLegendColumns sets the entries two abreast if they are short, and wraps them if they are long.
func (g graph) texLegendColumns() string {
	longest := 0.0
	for _, t := range g.keyed() {
		longest = max(longest, textWidth(t.name))
	}
	switch {
	case longest > 0.7*paperWidth:
		return `legend style={nodes={text width=0.78\linewidth, text depth={}}}`
	case longest > 0.35*paperWidth:
		return "legend columns=1"
	}
	return fmt.Sprintf("transpose legend, legend columns=%d", max(1, (len(g.keyed())+1)/2)) // transposed, these are rows
}

func (a axis) texOptions(name string) []string {
	options := []string{
		fmt.Sprintf("%slabel={%s}", name, tex.Title(a.title)),
		fmt.Sprintf("%[1]smin=%[2]s, %[1]smax=%[3]s", name, texNumber(a.lo), texNumber(a.hi)),
	}
	if a.log {
		options = append(options, name+"mode=log")
	}
	// pgfplots would put ticks between whole numbers, and few or none on a short log axis.
	if a.ticks == nil && !a.whole && !a.log {
		return options
	}
	var values, texts []string
	for _, t := range a.ticksOn(scale{a.span, 0, paperWidth}, 72) {
		values, texts = append(values, texNumber(t.value)), append(texts, "{"+tex.Text(t.text)+"}")
	}
	return append(options, fmt.Sprintf("%[1]stick={%[2]s}, %[1]sticklabels={%[3]s}", name, strings.Join(values, ","), strings.Join(texts, ",")))
}

func texNumber(x float64) string {
	if !finite(x) {
		return "nan"
	}
	return strconv.FormatFloat(x, 'g', 8, 64)
}

// texStyle is that of a trace in the pen of a curve.
func (r role) texStyle(curve int) string {
	pen := texPens[curve]
	color, _, _ := strings.Cut(pen, ",")
	switch r {
	case lowestLine:
		return pen + ", thin, mark=triangle*, mark size=1.6pt, mark options={solid}"
	case approximate:
		return color + ", only marks, thin, mark=x, mark size=2pt"
	case simulated:
		return color + ", only marks, thin, mark=*, mark size=0.9pt"
	case approximateLowest:
		return color + ", only marks, thin, mark=o, mark size=3pt"
	case lowestPoint:
		return color + ", only marks, mark=triangle*, mark size=2.4pt"
	}
	return pen + ", no marks"
}

// texName takes the name of a line, which may be a user's label, as it is.
func (t trace) texName() string {
	if t.role == mainLine {
		return tex.Name(t.name)
	}
	return tex.Title(t.name)
}

func (t trace) texLegendStyle() string {
	if t.role == mainLine {
		return t.role.texStyle(t.curve)
	}
	return t.role.texStyle(0)
}

func (t trace) texPlot(g graph) string {
	style, columns, heading := t.role.texStyle(t.curve)+", forget plot", "", "x y"
	switch t.role {
	case lowestLine:
		style += ", mark repeat=" + strconv.Itoa(max(1, len(t.points)/lowestMarks))
	case simulated:
		style += ", error bars/.cd, y dir=both, y explicit, error mark=none"
		columns, heading = ", y error minus=below, y error plus=above", "x y below above"
	}
	var out strings.Builder
	out.WriteString(tex.Comment(fmt.Sprintf("curve %d: %s", t.curve+1, t.name)))
	// Rows end in \\, so that the file can also be pasted into the argument of a command.
	fmt.Fprintf(&out, "\\addplot[%s] table[row sep=\\\\%s] {\n%s\\\\\n", style, columns, heading)
	floor, ceiling := g.y.texBounds()
	for _, d := range t.points {
		y := d.y
		if finite(y) {
			y = min(max(y, floor), ceiling)
		}
		row := texNumber(d.x) + " " + texNumber(y)
		if t.role == simulated {
			row += " " + texNumber(min(d.below, y-floor)) + " " + texNumber(min(d.above, ceiling-y))
		}
		if y != d.y && finite(d.y) {
			out.WriteString(row + "\\\\% cut from " + texNumber(d.y) + ", far off the axis\n")
		} else {
			out.WriteString(row + "\\\\\n")
		}
	}
	return out.String() + "};\n"
}

// texBounds lie so far beyond the axis that no visible line changes, yet within
// TeX's largest length, which is under six metres.
func (a axis) texBounds() (floor, ceiling float64) {
	const reach = 20 // lengths of the axis
	along := scale{a.span, 0, 1}
	return max(along.value(-reach), -math.MaxFloat32), min(along.value(1+reach), math.MaxFloat32)
}
