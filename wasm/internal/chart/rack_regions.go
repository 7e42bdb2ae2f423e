package chart

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/replay"
)

// band is a region's place in a rack.
type band struct {
	name string
	box  Rect
}

// uneven reports whether a run's replicas differ, so that each must be drawn in its place.
func uneven(run *replay.Replay) bool {
	return run.Store.ViaReplica || slices.ContainsFunc(run.Replicas, func(r core.Replica) bool { return r != core.Replica{} })
}

// newRegionRack gives each region a band of its own, with every replica in it.
func newRegionRack(run *replay.Replay, room Rect) rack {
	r := rack{source: pt(room.Left+endRadius+1, room.Centre().Y), client: pt(room.Right-endRadius-1, room.Centre().Y), pitch: 48}
	regions := run.Store.Layout()
	const gap, nameRoom = 4, 15
	margin := 2*endRadius + (room.width()-4*endRadius)*0.14
	width, height := room.width()-2*margin, min(room.height()/float64(len(regions)), 110)
	top, head := room.Centre().Y-height*float64(len(regions))/2, 0.0
	if regions[0].Name != "" && height >= 2*nameRoom+gap {
		head = nameRoom
	}
	columns := func(count int) int { return min(count, max(1, int(width/r.pitch))) }
	rows := func(count int) float64 { return math.Ceil(float64(count) / float64(columns(count))) }
	for _, region := range regions {
		for r.pitch > 2 && rows(region.Replicas)*r.pitch > height-head-gap {
			r.pitch *= 0.95
		}
	}
	r.radius = r.pitch * 0.33
	for i, region := range regions {
		box := Rect{room.Left + margin, top + height*float64(i) + gap/2, room.Right - margin, top + height*float64(i+1) - gap/2}
		if r.bands = append(r.bands, band{box: box}); head > 0 {
			r.bands[i].name = region.Name
		}
		placed, across := 0, columns(region.Replicas)
		for node, replica := range run.Replicas {
			if replica.Region == i {
				column, row := float64(placed%across)-float64(across-1)/2, float64(placed/across)-(rows(region.Replicas)-1)/2
				r.slots = append(r.slots, slot{node, pt(box.Centre().X+column*r.pitch, box.Centre().Y+head/2+row*r.pitch)})
				placed++
			}
		}
	}
	return r
}

func (r rack) drawRegions(s *sheet, run *replay.Replay) {
	for _, b := range r.bands {
		s.box(b.box, 6, s.faint.Fade(0.1), pen{})
		s.line(pen{s.faint.Fade(0.45), 1, 0}, r.source, pt(b.box.Left, b.box.Centre().Y))
		if b.name != "" {
			s.label(fitting(b.box.width()-12, b.name), style{color: s.muted}, s.whole(), pt(b.box.Left+6, b.box.Top+12))
		}
	}
	for _, slot := range r.slots {
		if slices.Contains(run.ReadSet, slot.node) {
			half, box := r.pitch*0.46, r.bands[run.Replicas[slot.node].Region].box
			s.box(around(slot.at, 2*half, 2*half), half*0.6, none, pen{s.ink, 1.2, 0})
			s.line(pen{s.muted.Fade(0.7), 1, 0}, pt(box.Right, box.Centre().Y), r.client)
		}
	}
}

func (s *sheet) downReplica(at Point, radius float64) { s.dot(at, radius, none, pen{s.muted, 1.2, 0}) }

// slowMark is a pair of bars, as on a pause button.
func (s *sheet) slowMark(at Point, radius float64) {
	for _, side := range []float64{-0.25, 0.25} {
		x := at.X + side*radius
		s.line(pen{s.ink, max(1, radius/6), 0}, pt(x, at.Y-0.45*radius), pt(x, at.Y+0.45*radius))
	}
}

// laggingMark is a clock.
func (s *sheet) laggingMark(at Point, radius float64) {
	line := pen{s.ink, max(1, radius/8), 0}
	s.dot(at, 0.7*radius, s.paper, line)
	s.line(line, pt(at.X, at.Y-0.45*radius), at, pt(at.X+0.35*radius, at.Y+0.15*radius))
}
