package chart

import (
	"strconv"

	"quorumage/wasm/internal/shape"
)

// seat is one replica's place in its card.
type seat struct {
	health Health
	body   Rect // what is drawn
	target Rect // what can be pressed
}

func (c Cluster) seats(region int) Seats {
	var pressed Seats
	if region < len(c.Seats) {
		pressed = c.Seats[region]
	}
	return pressed.fitted(c.Store.Layout()[region])
}

// seatsIn sets a region's replicas in a row. It is nil if there are none, or too many to draw.
func (c Cluster) seatsIn(region int, row Rect) (placed []seat) {
	size := float64(c.Store.Layout()[region].Replicas)
	pitch := min(row.width()/size, loosestSeats)
	if pitch < tightestSeats {
		return nil
	}
	width := pitch - min(8, pitch/8+1)
	height := min(28, width, max(row.height()/2, min(14, row.height())))
	for i, health := range c.seats(region) {
		at := pt(row.Centre().X+pitch*(float64(i)-(size-1)/2), row.Centre().Y)
		placed = append(placed, seat{health, around(at, width, height), around(at, pitch, min(touchTarget, row.height()))})
	}
	return placed
}

// countedSeat stands for all the replicas of a region that has too many to draw.
func countedSeat(row Rect) Rect { return around(row.Centre(), row.width(), lineHeight+4) }

func (c Cluster) drawReplicas(s *sheet, region int, row Rect) {
	const leastPressed = 16
	placed := c.seatsIn(region, row)
	if len(placed) == 0 && row.height() >= lineHeight-2 {
		place := c.Store.Layout()[region]
		count := c.counted(place.Replicas)
		s.text(pt(row.Centre().X, row.Centre().Y+4), fitting(row.width(), count+ailing(place), count), style{color: s.muted, anchor: shape.Middle})
	}
	for i, seat := range placed {
		s.replica(seat.body, seat.health)
		if seat.target.width() >= leastPressed && s.draggable(clusterControl) {
			next, edits := c.pressed(region, c.seats(region), i)
			label := c.System.Replica + " " + strconv.Itoa(i+1) + " in " + c.name(region) + " is " + seat.health.word() + ": make it " + next.word()
			s.button(Handle{Name: "replica " + strconv.Itoa(region) + " " + strconv.Itoa(i), Box: seat.target, Label: label}, edits)
		}
	}
}

// replica says its health in a word, or where there is no room for one by a mark.
func (s *sheet) replica(body Rect, health Health) {
	edge, look := pen{s.lost, 1.5, 0}, style{color: s.lost, anchor: shape.Middle}
	fill := mix(s.paper, s.lost, 0.1)
	switch health {
	case up:
		fill, edge, look.color = s.paper, pen{s.muted, 1.2, 0}, s.ink
	case down:
		fill, edge = none, pen{s.faint, 1, 0}
	}
	s.box(body, 6, fill, edge)
	at, reach := body.Centre(), min(body.width(), body.height())/2
	switch {
	case body.width() >= textWidth(down.word())+4 && body.height() >= lineHeight+2:
		s.text(pt(at.X, at.Y+4), fitting(body.width()-4, health.word(), "lags"), look)
	case health == slow:
		s.slowMark(at, reach)
	case health == lagging:
		s.laggingMark(at, reach)
	case health == down:
		s.cross(at, reach*0.45, pen{s.lost, 1.5, 0})
	}
}
