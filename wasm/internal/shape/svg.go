package shape

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Document is a picture with what an SVG file says about it.
type Document struct {
	Width, Height float64
	PrintWidth    float64 // in points; 0 makes each unit a pixel
	Shapes        []Shape

	Title, Description, Link string // each may be empty
}

var escapeXML = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;").Replace

// SVG paints d as a file that stands alone: real text, and no style sheet.
func (d Document) SVG() string {
	var out strings.Builder
	width, height := length(d.Width), length(d.Height)
	if d.PrintWidth > 0 {
		width, height = length(d.PrintWidth)+"pt", length(d.Height*d.PrintWidth/d.Width)+"pt"
	}
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %s %s"`+
		` font-family="Go, Helvetica, Arial, sans-serif" stroke-linejoin="round">`, width, height, length(d.Width), length(d.Height))
	for _, tag := range [][2]string{{"title", d.Title}, {"desc", d.Description}, {"metadata", d.Link}} {
		if tag[1] != "" {
			fmt.Fprintf(&out, "\n<%[1]s>%[2]s</%[1]s>", tag[0], escapeXML(tag[1]))
		}
	}
	for _, s := range d.Shapes {
		out.WriteString("\n" + element(s))
	}
	return out.String() + "\n</svg>\n"
}

func element(s Shape) string {
	first, last := s.Points[0], s.Points[len(s.Points)-1]
	style := ` fill="none"`
	if s.Fill.A > 0 {
		style = paint("fill", s.Fill)
	}
	if s.Stroke.A > 0 {
		style += paint("stroke", s.Stroke) + attribute("stroke-width", s.Width)
	}
	switch s.Kind {
	case Line:
		if s.Dash > 0 {
			style += ` stroke-dasharray="` + length(s.Dash) + " " + length(s.DashGap()) + `"`
		}
		return `<polyline points="` + list(s.Points) + `"` + style + "/>"
	case Area:
		return `<polygon points="` + list(s.Points) + " " + list([]Point{{last.X, s.Size}, {first.X, s.Size}}) + `"` + style + "/>"
	case Box:
		if s.Size > 0 {
			style += attribute("rx", s.Size)
		} else if s.Stroke.A == 0 {
			style += ` shape-rendering="crispEdges"`
		}
		return "<rect" + attribute("x", first.X) + attribute("y", first.Y) +
			attribute("width", last.X-first.X) + attribute("height", last.Y-first.Y) + style + "/>"
	case Dot:
		return "<circle" + attribute("cx", first.X) + attribute("cy", first.Y) + attribute("r", s.Size) + style + "/>"
	default:
		style += []string{"", ` text-anchor="middle"`, ` text-anchor="end"`}[s.Anchor]
		if s.Bold {
			style += ` font-weight="600"`
		}
		if s.Upward {
			style += ` transform="rotate(-90 ` + list(s.Points) + `)"`
		}
		return "<text" + attribute("x", first.X) + attribute("y", first.Y) + attribute("font-size", s.Size) +
			style + ">" + escapeXML(s.Text) + "</text>"
	}
}

func paint(name string, c Color) string {
	text := fmt.Sprintf(` %s="#%02x%02x%02x"`, name, c.R, c.G, c.B)
	if c.A < 255 {
		text += attribute(name+"-opacity", float64(c.A)/255)
	}
	return text
}

func attribute(name string, x float64) string { return " " + name + `="` + length(x) + `"` }

func length(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }

func list(points []Point) string {
	parts := make([]string, len(points))
	for i, p := range points {
		parts[i] = length(p.X) + "," + length(p.Y)
	}
	return strings.Join(parts, " ")
}
