package report

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// The page's light palette.
const paper, ink, muted, rule, accent, lost = "#fdfcf9", "#1f242b", "#59616c", "#e9e7e1", "#1660c4", "#b4490f"

const (
	left, top   = 96.0, 44.0
	width       = 600.0
	stripHeight = 34.0
	markRadius  = 3.0
	widestGap   = 0.5 // a mark beyond it stands at the edge
)

type drawing struct{ strings.Builder }

func (d *drawing) add(element string, values ...any) { _, _ = fmt.Fprintf(d, element+"\n", values...) }

func (d *drawing) text(x, y float64, anchor, colour, words string) {
	d.add(`<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`, x, y, anchor, colour, html.EscapeString(words))
}

func (d *drawing) mark(x, y float64, fill, stroke string) {
	d.add(`<circle cx="%.1f" cy="%.1f" r="%v" fill="%s" stroke="%s"/>`, x, y, markRadius, fill, stroke)
}

func across(gap float64) float64 {
	return left + width/2*(1+min(1, max(-1, gap/widestGap)))
}

// figure has a strip for each quantity, with a mark at each scenario's gap.
func (f Findings) figure() string {
	columns := f.columns()
	bottom := top + stripHeight*float64(len(columns))
	var d drawing
	d.add(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]v %[2]v" width="%[1]v" height="%[2]v" font-family="sans-serif" font-size="13" role="img">`,
		left+width+40, bottom+32)
	d.add(`<title>%s: predicted against measured</title><rect width="100%%" height="100%%" fill="%s"/>`, html.EscapeString(f.Name), paper)
	d.key()
	d.axis(bottom)
	for strip, i := range columns {
		y, q := top+stripHeight*float64(strip), quantities[i]
		d.text(left-14, y+stripHeight/2+4, "end", ink, q.name)
		d.add(`<rect x="%.1f" y="%.1f" width="%.1f" height="%v" fill="%s" opacity="0.1"/>`,
			across(-q.target), y+2, across(q.target)-across(-q.target), stripHeight-4, accent)
		for _, wrongRule := range f.wrongRules() {
			d.marks(f.wrong[wrongRule], i, y, "none", lost)
		}
		d.marks(f.rows, i, y, accent, paper)
	}
	d.add(`</svg>`)
	return d.String()
}

func (d *drawing) key() {
	const y = 22.0
	d.mark(left+markRadius, y-4, accent, paper)
	d.text(left+14, y, "start", ink, "the page’s rules")
	d.mark(left+150+markRadius, y-4, "none", lost)
	d.text(left+164, y, "start", ink, "a wrong rule")
	d.text(left+width, y, "end", muted, "predicted / measured − 1; band: the target")
}

func (d *drawing) axis(bottom float64) {
	const step, edge = 10, 100 * widestGap // in per cent
	for tick := -edge; tick <= edge; tick += step {
		colour, label := rule, strings.Replace(fmt.Sprintf("%+.0f%%", tick), "-", "−", 1)
		switch tick {
		case 0:
			colour, label = muted, "0"
		case edge:
			label = "≥ " + label
		case -edge:
			label = "≤ " + label
		}
		d.add(`<path d="M%.1f %vV%v" stroke="%s"/>`, across(tick/100), top, bottom, colour)
		d.text(across(tick/100), bottom+18, "middle", muted, label)
	}
}

// marks spreads the rows down a strip, so that equal gaps do not hide one another.
func (d *drawing) marks(rows []row, quantity int, y float64, fill, stroke string) {
	const margin = 2 * markRadius
	for i, r := range rows {
		if c := r.cells[quantity]; c.verdict != notCompared && !math.IsNaN(c.gap()) {
			down := (float64(i) + 0.5) / float64(len(rows))
			d.mark(across(c.gap()), y+margin+down*(stripHeight-2*margin), fill, stroke)
		}
	}
}
