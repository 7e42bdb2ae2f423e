package chart

import (
	"slices"
	"strings"

	"quorumage/wasm/internal/shape"
)

const (
	columnPoints = 252 // 3.5 inches, the column of an IEEE paper
	textPoints   = 8
	// paperWidth is the column in the units of a layout, whose text is fontSize high.
	paperWidth  = columnPoints * fontSize / float64(textPoints)
	paperHeight = 290 // without a legend
)

var (
	black, grey = rgb(0x000000), rgb(0x8c8c8c)
	// printPens tell the curves apart without colour: there is one for each that a link can hold.
	printPens = [...]pen{{black, 1.6, 0}, {black, 1.6, 7}, {black, 1.6, 1.8}, {grey, 2.2, 0}, {black, 1.6, 15}, {grey, 2.2, 7}, {grey, 2.2, 1.8}}
)

func printPen(curve int) pen { return printPens[curve] }

// ForPaper is c as a figure one column wide, in black and white, with nothing that a
// paper's own caption would say. The link and the warnings are in its metadata.
func ForPaper(c Chart, details bool, warnings []string, link string) shape.Document {
	s := newSheet(Frame{Width: paperWidth, Height: paperHeight, Details: details, Alone: true})
	s.paper, s.ink, s.muted = rgb(0xffffff), black, black
	if lines, ok := c.(lineChart); ok {
		lines.graph(details).drawForPaper(s)
	} else {
		c.draw(s)
	}
	ground := shape.Shape{Kind: shape.Box, Points: []Point{{}, pt(s.Width, s.Height)}, Fill: s.paper}
	shapes := slices.Concat([]shape.Shape{ground}, s.shapes, s.overlay)
	for i := range shapes {
		shapes[i].Fill, shapes[i].Stroke = shapes[i].Fill.Grey(), shapes[i].Stroke.Grey()
	}
	return shape.Document{
		Width: s.Width, Height: s.Height, PrintWidth: columnPoints, Shapes: shapes,
		Title: c.Title(), Description: strings.Join(append([]string{c.Describe()}, warnings...), " "), Link: link,
	}
}

// drawForPaper makes the sheet taller by the legend, so that the plots of several figures match.
func (g graph) drawForPaper(s *sheet) {
	const titleRoom = 20 // for the y axis's
	top := s.legend(s.legendOf(g, printPen)...)
	s.Height += top
	room := Rect{titleRoom, top + 8, s.Width - 14, s.Height - axisRoom}
	p := s.newPlot(room, g.x.span, g.y.span, g.y.ticksOn(scale{g.y.span, room.Bottom, room.Top}, 34))
	s.faint = black // for the axes and their ticks
	s.line(pen{black, 1, 0}, pt(p.bounds.Left, room.Top), pt(p.bounds.Left, crisp(room.Bottom)), pt(room.Right, crisp(room.Bottom)))
	for _, t := range g.inPaintingOrder() {
		p.trace(t, printPen(t.curve))
	}
	p.xAxisWith(g.x.title, g.x.ticksOn(p.x, 60))
	title := fitting(s.Height-4, g.y.title)
	middle := min(p.bounds.Centre().Y, s.Height-2-textWidth(title)/2)
	s.add(shape.Shape{
		Kind: shape.Text, Points: []Point{pt(12, max(middle, textWidth(title)/2))}, Text: title,
		Size: fontSize, Fill: black, Anchor: shape.Middle, Upward: true,
	})
}
