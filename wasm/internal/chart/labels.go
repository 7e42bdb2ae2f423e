package chart

import (
	"slices"
	"strings"

	"quorumage/wasm/internal/shape"
)

const (
	fontSize   = 13
	lineHeight = 16
)

// style is a way to write text.
type style struct {
	color  shape.Color
	anchor shape.Anchor
	bold   bool
}

func textWidth(text string) float64 { return shape.TextWidth(text, fontSize, false) }

func (st style) bounds(at Point, text string) Rect {
	width := shape.TextWidth(text, fontSize, st.bold)
	left := at.X - width*float64(st.anchor)/2
	return Rect{left, at.Y - 10, left + width, at.Y + 3}
}

func (s *sheet) text(at Point, text string, st style) {
	s.add(shape.Shape{Kind: shape.Text, Points: []Point{at}, Text: text, Size: fontSize, Fill: st.color, Anchor: st.anchor, Bold: st.bold})
}

// label writes text at the first of the places where it covers no other label,
// moved sideways to stay within a box. It reports whether there was room.
func (s *sheet) label(text string, st style, within Rect, places ...Point) bool {
	for _, at := range places {
		box := st.bounds(at, text)
		at.X += max(0, within.Left-box.Left) - max(0, box.Right-within.Right)
		box = st.bounds(at, text)
		if !finite(at.X+at.Y) || box.width() > within.width() || box.Top < within.Top || box.Bottom > within.Bottom ||
			slices.ContainsFunc(s.taken, Rect{box.Left - 3, box.Top, box.Right + 3, box.Bottom}.overlaps) {
			continue
		}
		s.taken = append(s.taken, box)
		s.onTop(func() { s.text(at, text, st) })
		return true
	}
	return false
}

// note is a label that clears the lines beneath it.
func (s *sheet) note(text string, st style, within Rect, places ...Point) bool {
	if !s.label(text, st, within.grow(-2), places...) {
		return false
	}
	last := len(s.overlay) - 1
	written := s.overlay[last]
	s.overlay = s.overlay[:last]
	s.onTop(func() {
		s.box(s.taken[len(s.taken)-1].grow(1.5), 3, s.paper.Fade(0.92), pen{})
		s.add(written)
	})
	return true
}

// remark is a note of several lines. A place is that of its first line.
func (s *sheet) remark(lines []string, st style, within Rect, places ...Point) {
	for _, at := range places {
		below := func(i int) Point { return pt(at.X, at.Y+lineHeight*float64(i)) }
		free := finite(at.X + at.Y)
		for i, line := range lines {
			box := st.bounds(below(i), line).grow(3)
			free = free && within.holds(pt(box.Left, box.Top)) && within.holds(pt(box.Right, box.Bottom)) && !slices.ContainsFunc(s.taken, box.overlaps)
		}
		if free {
			for i, line := range lines {
				s.note(line, st, within, below(i))
			}
			return
		}
	}
}

func (s *sheet) whole() Rect { return Rect{0, 0, s.Width, s.Height} }

// fitting is the first of texts that is no wider than room, or else the last,
// cut short.
func fitting(room float64, texts ...string) string {
	for _, text := range texts {
		if textWidth(text) <= room {
			return text
		}
	}
	runes := []rune(texts[len(texts)-1])
	for len(runes) > 0 && textWidth(string(runes)+"…") > room {
		runes = runes[:len(runes)-1]
	}
	return string(runes) + "…"
}

func wrap(text string, room float64) (lines []string) {
	for word := range strings.SplitSeq(text, " ") {
		if last := len(lines) - 1; last >= 0 && textWidth(lines[last]+" "+word) <= room {
			lines[last] += " " + word
		} else {
			lines = append(lines, fitting(room, word))
		}
	}
	return lines
}

// balanced wraps text into lines of much the same length.
func balanced(text string, room float64) []string {
	lines := wrap(text, room)
	if even := wrap(text, 1.2*textWidth(text)/float64(len(lines))); len(lines) > 1 && len(even) == len(lines) {
		return even
	}
	return lines
}

// message stands in for a plot that has nothing to show.
func (s *sheet) message(text string) {
	lines := wrap(text, min(s.Width-24, 380))
	lines = lines[:min(len(lines), int(s.Height/lineHeight)-1)]
	for i, line := range lines {
		y := s.Height/2 + lineHeight*(float64(i)-float64(len(lines))/2) + 11
		s.text(pt(s.Width/2, y), line, style{s.muted, shape.Middle, false})
	}
}

// tooltip shows values beside the pointer. The first line is its heading.
func (s *sheet) tooltip(lines ...string) {
	width := 0.0
	for i := range lines {
		lines[i] = fitting(s.Width-36, lines[i])
		width = max(width, shape.TextWidth(lines[i], fontSize, i == 0)+16)
	}
	height := lineHeight*float64(len(lines)) + 10
	left := s.Probe.X + 16
	if left+width > s.Width-1 {
		left = max(1, s.Probe.X-16-width)
	}
	top := max(1, min(s.Probe.Y-height-8, s.Height-height-1))
	s.onTop(func() {
		s.box(Rect{left, top, left + width, top + height}, 5, s.paper, pen{s.faint, 1, 0})
		for i, line := range lines {
			s.text(pt(left+8, top+17+lineHeight*float64(i)), line, style{s.ink, shape.Start, i == 0})
		}
	})
}

// entry is one item of a legend. mark draws its sample around a point.
type entry struct {
	text string
	wide bool // the sample is a stretch of line
	mark func(at Point)
}

func (s *sheet) lineEntry(text string, p pen) entry {
	return entry{text, true, func(at Point) { s.line(p, pt(at.X-10, at.Y), pt(at.X+10, at.Y)) }}
}

func (s *sheet) dotEntry(text string, radius float64, fill shape.Color, edge pen) entry {
	return entry{text, false, func(at Point) { s.dot(at, radius, fill, edge) }}
}

func (s *sheet) crossEntry(text string, p pen) entry {
	return entry{text, false, func(at Point) { s.cross(at, 3, p) }}
}

func (s *sheet) swatchEntry(text string, fill shape.Color) entry {
	return entry{text, false, func(at Point) { s.box(around(at, 10, 10), 2, fill, pen{}) }}
}

func (s *sheet) diamondEntry(text string) entry {
	return entry{text, false, func(at Point) { s.diamond(at, 5, s.ink) }}
}

// legend flows entries along the top, and returns where it ends.
func (s *sheet) legend(entries ...entry) (bottom float64) {
	if len(entries) == 0 {
		return 0
	}
	x, y := 1.0, 9.0
	for _, e := range entries {
		sample := 10.0
		if e.wide {
			sample = 20
		}
		text := fitting(s.Width-sample-8, e.text)
		width := sample + 5 + textWidth(text)
		if x+width > s.Width && x > 1 {
			x, y = 1, y+lineHeight
		}
		e.mark(pt(x+sample/2, y))
		s.text(pt(x+sample+5, y+4), text, style{color: s.muted})
		x += width + 12
	}
	s.taken = append(s.taken, Rect{0, 0, s.Width, y + 7})
	return y + 9
}
