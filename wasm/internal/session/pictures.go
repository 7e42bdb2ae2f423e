package session

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/fault"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/words"
)

// panel is a chart on the stage, and what was last sent of it.
type panel struct {
	chart   chart.Chart // nil when its data has changed
	stale   bool        // the same data needs laying out again
	axes    chart.Axes
	handles []chart.Handle
	spots   chart.Spots

	title, description string
	sent               []byte
}

func (s *Session) touch(ids ...string) {
	for _, id := range ids {
		if p := s.panels[id]; p != nil {
			p.stale = true
		}
	}
}

// pictures lays out the panels that may have changed, and returns those that did.
func (s *Session) pictures() (changed []Picture) {
	if s.panels == nil {
		s.panels = map[string]*panel{}
	}
	for _, room := range s.stage.Panels {
		p := s.panels[room.ID]
		if p == nil {
			p = &panel{}
			s.panels[room.ID] = p
		}
		if p.chart != nil && !p.stale {
			continue
		}
		var laid chart.Picture
		if failure := fault.Try(func() { laid = s.layOut(room, p) }); failure != nil {
			p.hold(chart.Pending{Name: cmp.Or(p.title, entryOf(room.ID).Name), Reason: words.Standalone(failure.Error())})
			laid = s.layOut(room, p)
		}
		encoded := shape.Encode(make([]byte, 0, len(p.sent)+256), laid.Shapes)
		p.stale, p.handles, p.spots = false, laid.Handles, laid.Spots
		if p.sent != nil && bytes.Equal(encoded, p.sent) {
			continue
		}
		p.sent = encoded
		picture := Picture{ID: room.ID, Title: p.title, Description: p.description, Shapes: encoded, Wanted: laid.Wanted}
		if s.stage.Vector {
			picture.Shapes, picture.SVG = nil, shape.Document{Width: room.Width, Height: room.Height, Shapes: laid.Shapes}.SVG()
		}
		for _, h := range laid.Handles {
			picture.Handles = append(picture.Handles, Handle{h.Name, h.Box, h.Wide, h.Label})
		}
		changed = append(changed, picture)
	}
	return changed
}

// layOut builds a panel's chart if its data has changed, and lays it out.
func (s *Session) layOut(room Room, p *panel) chart.Picture {
	if p.chart == nil {
		p.hold(entryOf(room.ID).build(scene{results: s.seen, session: s, anyText: s.stage.Vector, brief: !s.seen.detailed()}))
	}
	return chart.Layout(p.chart, s.frame(room, p))
}

// hold puts a chart in the panel. New words are sent even if the shapes stay the same.
func (p *panel) hold(c chart.Chart) {
	p.chart = c
	if title, description := c.Title(), c.Describe(); title != p.title || description != p.description {
		p.title, p.description, p.sent = title, description, nil
	}
}

func (s *Session) frame(room Room, p *panel) chart.Frame {
	f := chart.Frame{Width: room.Width, Height: room.Height, Dark: s.stage.Dark, Details: s.seen.detailed(), Axes: &p.axes, Draggable: s.seen.offers}
	f.Lit = s.pointing.lit()
	f.TextSize = s.stage.TextSize
	switch {
	case s.gesture == nil:
		p.axes.Hold = chart.Fit
		if s.probe.panel == room.ID {
			f.Probe = &s.probe.at
		}
	case s.gesture.panel == room.ID:
		p.axes.Hold = chart.Always
	default:
		p.axes.Hold = chart.WhileSeen
	}
	return f
}

// tap steps a grip that was pressed on one of its arrows and let go.
func (s *Session) tap(id, name string, x float64) {
	if p := s.panels[id]; p != nil {
		for _, h := range p.handles {
			aside := (x - h.Box.Centre().X) / (h.Box.Right - h.Box.Left)
			if h.Name == name && h.Press != nil {
				s.edit("", h.Press())
				s.seen = nil // a press may change the chart, and yet not the link
			} else if h.Name == name && h.Step != nil && !h.Wide && math.Abs(aside) > 0.15 {
				s.edit("", h.Step(int(math.Copysign(1, aside))))
			}
		}
	}
	// Like a drag, a step stops at a limit without complaint.
	s.reply.Refusals = slices.DeleteFunc(s.reply.Refusals, func(r Refusal) bool { return r.Source == "" })
}
