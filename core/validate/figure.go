package main

import (
	"fmt"
	"html"
	"math"
	"strings"

	"quorumage/core/format"
)

// The page's light palette.
const paper, ink, muted, rule, accent, lost = "#fdfcf9", "#1f242b", "#59616c", "#e9e7e1", "#1660c4", "#b4490f"

const (
	side       = 290.0 // of a panel's square
	pitchX     = side + 90
	pitchY     = side + 90
	left, top  = 70.0, 90.0
	markRadius = 4.0
)

type drawing struct{ strings.Builder }

func (d *drawing) add(element string, values ...any) { _, _ = fmt.Fprintf(d, element+"\n", values...) }

func (d *drawing) text(x, y float64, anchor, colour, words string) {
	d.add(`<text x="%.1f" y="%.1f" text-anchor="%s" fill="%s">%s</text>`, x, y, anchor, colour, html.EscapeString(words))
}

func (d *drawing) line(x1, y1, x2, y2 float64, colour string) {
	d.add(`<path d="M%.1f %.1fL%.1f %.1f" stroke="%s"/>`, x1, y1, x2, y2, colour)
}

// mark is round for the first store, and square for the second.
func (d *drawing) mark(x, y float64, store int, fill, stroke string) {
	d.add(`<rect x="%.1f" y="%.1f" width="%[3]v" height="%[3]v" rx="%v" fill="%s" stroke="%s"/>`,
		x-markRadius, y-markRadius, 2*markRadius, markRadius*float64(1-store%2), fill, stroke)
}

// figure plots measured against predicted, with a panel for each quantity.
func figure(all []findings) string {
	var d drawing
	d.add(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]v %[2]v" width="%[1]v" height="%[2]v" font-family="sans-serif" font-size="13" role="img">`,
		left+pitchX+side+30, top+pitchY+side+55)
	d.add(`<title>Measured against predicted</title><rect width="100%%" height="100%%" fill="%s"/>`, paper)
	x := left
	key := func(store int, fill, stroke, words string) {
		d.mark(x+markRadius, 26, store, fill, stroke)
		d.text(x+16, 30, "start", ink, words)
		x += 44 + 6.5*float64(len(words))
	}
	for store, f := range all {
		key(store, accent, paper, f.Name)
	}
	key(0, "none", lost, "with order=any")
	d.text(left+pitchX+side, 30, "end", muted, "bars: 95% intervals; band: the target")
	for i := range quantities {
		d.add(`<g transform="translate(%v %v)">`, left+pitchX*float64(i%2), top+pitchY*float64(i/2))
		d.panel(all, i)
		d.add(`</g>`)
	}
	d.add(`</svg>`)
	return d.String()
}

func (d *drawing) panel(all []findings, quantity int) {
	q := quantities[quantity]
	low, high, step := axis(all, quantity)
	across := func(value float64) float64 { return side * min(1, max(0, (value*q.scale-low)/(high-low))) }
	up := func(value float64) float64 { return side - across(value) }

	d.add(`<text y="-14" font-weight="bold" fill="%s">%s, %s</text>`, ink, format.Capital(q.name), q.unit)
	for tick := low; tick < high+step/2; tick += step {
		at := across(tick / q.scale)
		d.line(at, 0, at, side, rule)
		d.line(0, side-at, side, side-at, rule)
		d.text(at, side+18, "middle", muted, format.Short(tick, 4))
		d.text(-8, side-at+4, "end", muted, format.Short(tick, 4))
	}
	d.text(side/2, side+38, "middle", muted, "predicted")
	d.add(`<text transform="translate(-44 %v) rotate(-90)" text-anchor="middle" fill="%s">measured</text>`, side/2, muted)
	from, to, under, over := low/q.scale, high/q.scale, 1-q.target, 1+q.target
	d.add(`<path d="M0 %v V%.1f L%.1f 0 H%[1]v V%.1[4]f L%.1f %[1]v Z" fill="%[6]s" opacity="0.1"/>`,
		side, up(from/under), across(to*under), up(to/over), across(from*over), accent)
	d.line(0, side, side, 0, muted)

	for store, f := range all {
		for _, c := range f.compared[quantity] {
			if c.verdict == notCompared {
				continue
			}
			x, y, reach := across(c.predicted.Value), up(c.measured.Value), 1.96*c.measured.Error
			d.mark(across(c.anyOrder.Value), y, store, "none", lost)
			d.line(x, up(c.measured.Value-reach), x, up(c.measured.Value+reach), accent)
			d.mark(x, y, store, accent, paper)
		}
	}
}

// axis is a range in round steps that holds all of a quantity's values, in its unit.
func axis(all []findings, quantity int) (low, high, step float64) {
	low = math.Inf(1)
	for _, f := range all {
		for _, c := range f.compared[quantity] {
			if c.verdict != notCompared {
				reach := min(1.96*c.measured.Error, c.measured.Value)
				low = min(low, c.measured.Value-reach, c.predicted.Value, c.anyOrder.Value)
				high = max(high, c.measured.Value+reach, c.predicted.Value, c.anyOrder.Value)
			}
		}
	}
	low, high = low*quantities[quantity].scale, high*quantities[quantity].scale
	decade := math.Pow(10, math.Floor(math.Log10((high-low)/7)))
	for _, multiple := range []float64{1, 2, 2.5, 5, 10} {
		if step = multiple * decade; (high-low)/step <= 7 {
			break
		}
	}
	return step * math.Floor(low/step), step * math.Ceil(high/step), step
}
