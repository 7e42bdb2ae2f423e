package chart

import (
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/words"
)

const (
	figureWidth  = 640
	figureHeight = 380
	figureMargin = 20
	captionLine  = 15
	linkSize     = 8
	linkLines    = 4
)

// Figure is c as a document that stands alone: on white, under its title and a
// caption, above the link that made it.
func Figure(c Chart, details bool, caption words.Caption, link string) shape.Document {
	plot := newSheet(Frame{Width: figureWidth, Height: figureHeight, Details: details, Alone: true})
	plot.paper = rgb(0xffffff)
	c.draw(plot)

	page := newSheet(Frame{})
	page.add(shape.Shape{Kind: shape.Text, Points: []Point{pt(figureMargin, 30)}, Text: c.Title(), Size: 15, Bold: true, Fill: page.ink})
	top := 33.0
	write := func(paragraphs []string, look style) {
		for _, paragraph := range paragraphs {
			for _, line := range wrap(paragraph, figureWidth) {
				top += captionLine
				page.text(pt(figureMargin, top), line, look)
			}
		}
	}
	write(caption.Subject, style{color: page.muted})
	write(caption.Warnings, style{color: page.lost})
	top += 12
	for _, mark := range append(plot.shapes, plot.overlay...) {
		moved := make([]Point, len(mark.Points))
		for i, p := range mark.Points {
			moved[i] = pt(p.X+figureMargin, p.Y+top)
		}
		if mark.Points = moved; mark.Kind == shape.Area {
			mark.Size += top
		}
		page.add(mark)
	}
	y := top + figureHeight + 6
	for _, line := range breakLink(link) {
		y += linkSize + 3
		page.add(shape.Shape{Kind: shape.Text, Points: []Point{pt(figureMargin, y)}, Text: line, Size: linkSize, Fill: page.muted})
	}
	width, height := float64(figureWidth+2*figureMargin), y+14
	ground := shape.Shape{Kind: shape.Box, Points: []Point{{}, pt(width, height)}, Fill: plot.paper}
	return shape.Document{
		Width: width, Height: height, Shapes: append([]shape.Shape{ground}, page.shapes...),
		Title: c.Title(), Description: c.Describe(), Link: link,
	}
}

// breakLink cuts a link into lines. The document's metadata holds all of one
// that is too long to print.
func breakLink(link string) []string {
	lines := []string{""}
	for _, c := range link {
		last := len(lines) - 1
		switch {
		case shape.TextWidth(lines[last], linkSize, false) < figureWidth-30:
			lines[last] += string(c)
		case len(lines) == linkLines:
			lines[last] += "…"
			return lines
		default:
			lines = append(lines, string(c))
		}
	}
	return lines
}
