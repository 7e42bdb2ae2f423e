package chart

import (
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// These figures take one polygon apart. Time and age have the same scale in them,
// so that each triangle is seen to be half of a square.

// rightTriangle has its right angle at the bottom right, and two equal legs.
type rightTriangle struct {
	corner Point
	leg    float64
}

func (t rightTriangle) foot() Point { return pt(t.corner.X-t.leg, t.corner.Y) }
func (t rightTriangle) peak() Point { return pt(t.corner.X, t.corner.Y-t.leg) }

func (s *sheet) fillTriangle(t rightTriangle, fill shape.Color) {
	s.area(fill, t.corner.Y, t.foot(), t.peak())
}

// outline draws the edge of a term's shape, and makes it that term's spot.
func (s *sheet) outline(term Term, corners ...Point) {
	s.line(s.termPen(term, 1.3), append(corners, corners[0], corners[1])...)
	s.spot(term, corners...)
}

func (s *sheet) termTriangle(term Term, t rightTriangle) {
	s.fillTriangle(t, s.tint(term))
	s.outline(term, t.foot(), t.peak(), t.corner)
}

// otherHalf completes the square of which a triangle is half.
func (s *sheet) otherHalf(term Term, t rightTriangle, opacity float64) {
	s.line(pen{s.tone(term).Fade(0.7 * opacity), 1, 2}, t.foot(), pt(t.foot().X, t.peak().Y), t.peak())
}

// minus is the sign, at the size of a figure and not of its labels.
func (s *sheet) minus(at Point) { s.horizontal(pen{s.ink, 1.6, 0}, at.Y, at.X-6, at.X+6) }

// twoTriangles shows a polygon as a large triangle less a small one. They slide out of it
// in the first typical interval of time.
func (s *sheet) twoTriangles(room Rect, polygon replay.Polygon, time float64) {
	const gap, sideRoom, captionRoom = 30, 14, 50
	room = s.heading(room, "One polygon is half of a large square, less half of a small one", "Half of a square, less half of a square", "One polygon")
	base, delay := polygon.Base(), polygon.Delay()
	side := base + delay
	pixels := min((room.width()-2*gap-sideRoom-8)/(2*side+delay), (room.height()-captionRoom)/side)
	if !finite(pixels) || pixels <= 0 {
		return
	}
	long, short := side*pixels, delay*pixels
	left := room.Centre().X - (2*long+short+2*gap+sideRoom)/2
	floor := room.Centre().Y + (long-captionRoom)/2
	home := pt(left+long, floor)

	s.fillTriangle(rightTriangle{home, long}, s.tint(areaTerm))
	notch := rightTriangle{home, short}
	s.fillTriangle(notch, s.paper)
	s.outline(areaTerm, pt(left, floor), pt(home.X, floor-long), notch.peak(), notch.foot())

	out, further := eased(time, 0.05, 0.4), eased(time, 0.45, 0.75)
	large := rightTriangle{pt(home.X+out*(gap+long), floor), long}
	small := rightTriangle{pt(large.corner.X+further*(gap+short), floor), short}
	if out > 0 {
		s.termTriangle(triangleTerm, large)
		s.otherHalf(triangleTerm, large, further)
		s.termTriangle(deliveryTerm, small)
		s.otherHalf(deliveryTerm, small, further)
	}

	y := floor + 9
	s.dimension(intervalTerm, pt(left, y), pt(notch.foot().X, y))
	s.dimension(deliveryTerm, pt(notch.foot().X, y), pt(home.X, y))
	s.name(intervalTerm, "W", shape.Middle, pt(left+(long-short)/2, y+15))
	s.name(deliveryTerm, "D", shape.Middle, pt(home.X-short/2, y+15), pt(home.X+6, y+15))
	s.name(areaTerm, "A", shape.Middle, pt(left+long/2, floor+captionRoom-6))
	if further < 1 {
		return
	}
	signs := floor - long*0.4
	s.minus(pt(home.X+gap/2, signs-2.5)) // two of them make the sign of equality
	s.minus(pt(home.X+gap/2, signs+2.5))
	s.minus(pt(large.corner.X+gap/2, signs))
	s.dimension(triangleTerm, pt(large.foot().X, y), pt(large.corner.X, y))
	s.dimension(deliveryTerm, pt(small.foot().X, y), pt(small.corner.X, y))
	s.name(triangleTerm, "W + D", shape.Middle, pt(large.corner.X-long/2, y+15))
	s.name(deliveryTerm, "D", shape.Middle, pt(small.corner.X-short/2, y+15))
	s.name(triangleTerm, "(W + D)²/2", shape.Middle, pt(large.corner.X-long/2, floor+captionRoom-6))
	s.name(deliveryTerm, "D²/2", shape.Middle, pt(small.corner.X-short/2, floor+captionRoom-6))
}

// threeAreas shows a polygon as a triangle for each interval, a block for each missed
// write, and a strip. They draw apart in the first typical interval of time.
func (s *sheet) threeAreas(room Rect, polygon replay.Polygon, time float64) {
	const widestGap, keyRoom, below = 9, 116, 28
	base, delay := polygon.Base(), polygon.Delay()
	room.Top += 4
	pixels := min(room.width()-keyRoom-3*widestGap, room.height()-below-widestGap) / (base + delay)
	if !finite(pixels) || pixels <= 0 {
		return
	}
	gap := widestGap * eased(time, 0.1, 0.6)
	side := (base + delay) * pixels
	left := room.Centre().X - (side+keyRoom+3*widestGap)/2 + 2
	floor := room.Centre().Y + (side+widestGap-below)/2
	y := floor + 9
	x := func(time float64) float64 { return left + (time-polygon.From.Issue)*pixels }

	end := x(polygon.To.Issue)
	if polygon.Issues == nil || base*pixels/float64(polygon.Intervals()) < 4 {
		// So many small triangles are no more than a line along the blocks.
		blocks := rightTriangle{pt(end, floor), end - left}
		s.termTriangle(missTerm, blocks)
		s.line(s.termPen(intervalTerm, 2), pt(left, floor-gap), pt(end, blocks.peak().Y-gap))
		s.dimension(intervalTerm, pt(left, y), pt(end, y))
		s.name(intervalTerm, "many Y", shape.Middle, pt((left+end)/2, y+15))
	} else {
		for i, issue := range polygon.Issues[1:] {
			from, to := x(polygon.Issues[i]), x(issue)
			top := floor - (from - left)
			if i > 0 {
				s.box(Rect{from, top, to, floor}, 0, s.tint(missTerm), pen{})
				s.outline(missTerm, pt(from, floor), pt(from, top), pt(to, top), pt(to, floor))
			}
			s.termTriangle(intervalTerm, rightTriangle{pt(to, top-gap), to - from})
			s.dimension(intervalTerm, pt(from, y), pt(to, y))
			s.name(intervalTerm, "Y", shape.Middle, pt((from+to)/2, y+15))
		}
	}

	from, to := end+gap, x(polygon.To.At)+gap
	notch := rightTriangle{pt(to, floor), to - from}
	upper := []Point{pt(from, floor-base*pixels), pt(to, floor-side)}
	s.area(s.tint(deliveryTerm), floor, upper...)
	s.fillTriangle(rightTriangle{pt(to+1, floor+1), notch.leg + 2}, s.paper)
	s.outline(deliveryTerm, notch.foot(), upper[0], upper[1], notch.peak())
	s.dimension(deliveryTerm, pt(from, y), pt(to, y))
	s.name(deliveryTerm, "D", shape.Middle, pt((from+to)/2, y+15), pt(to+6, y+15))

	s.areaKey(pt(left+side+3*widestGap, min(floor-side/2, room.Bottom-62)), polygon)
}

// areaKey names a polygon's three kinds of area, in a column around a height.
func (s *sheet) areaKey(at Point, polygon replay.Polygon) {
	misses := polygon.Intervals() - 1
	rows := []struct {
		term          Term
		name, meaning string
	}{
		{deliveryTerm, "a strip", "W high, D wide"},
		{intervalTerm, format.Counted(misses+1, "triangle", "triangles"), "Y²/2 each"},
		{missTerm, format.Counted(misses, "block", "blocks"), "one for each miss"},
	}
	for i, row := range rows {
		y := at.Y + 42*float64(i-1)
		s.name(row.term, row.name, shape.Start, pt(at.X, y))
		s.label(fitting(s.Width-at.X, row.meaning), style{color: s.muted}, s.whole(), pt(at.X, y+lineHeight))
	}
}
