package chart

import (
	"fmt"
	"math"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/shape"
)

// Overlap is a write set and a read set among the replicas, above the share of
// writes so far whose sets were apart. The sets are the run's, until the user picks their own.
type Overlap struct {
	Run   *replay.Replay
	Miss  float64 // q, which is exact
	Picks *Picks
}

// Title implements Chart.
func (Overlap) Title() string { return "The two sets" }

// Describe implements Chart.
func (c Overlap) Describe() string {
	m := c.Run.Store
	text := fmt.Sprintf("Of %s, %s in the write set and %s in the read set. Random sets are apart with the chance q = %s (exact), and the share of simulated writes whose sets are apart settles on it.",
		format.Counted(m.N, "replica", "replicas"), format.Counted(m.W, "is", "are"), format.Count(m.R), format.Short(c.Miss, 3))
	if c.Picks.begun() {
		verdicts, _ := c.verdict()
		text += " " + verdicts[0]
	}
	return text
}

// Table implements Chart.
func (c Overlap) Table() Table {
	t := Table{Columns: []string{"writes", "sets_apart", "simulated_share_apart", "exact_miss_chance"}}
	for _, tally := range tallies(c.Run) {
		t.Rows = append(t.Rows, []any{tally.Writes, tally.Apart, tally.ShareApart(), c.Miss})
	}
	return t
}

// verdict says what to do next or how the sets lie, at greater and lesser length.
// It reports whether they are whole and apart.
func (c Overlap) verdict() (texts []string, apart bool) {
	m, picks := c.Run.Store, c.Picks
	subject, shared := "Write "+format.Count(c.Run.Current().Index+1), c.Run.Shared(c.Run.Current())
	if picks.begun() {
		subject, shared = "Your write", picks.shared()
	}
	switch {
	case picks.begun() && len(picks.write) < m.W:
		return []string{"Pick " + format.Count(m.W-len(picks.write)) + " more for the write set."}, false
	case picks.begun() && len(picks.read) < m.R:
		ask := "Now pick " + format.Count(m.R-len(picks.read)) + " for the read set"
		return []string{ask + ", and try to keep it apart.", ask + "."}, false
	case shared == 0:
		if m.Finish || !delay.IsInstant(m.Ack) { // copies may land outside the write set
			return []string{subject + ": the sets are apart."}, true
		}
		return []string{subject + " is missed: the sets are apart.", "Apart: the write is missed."}, true
	case m.ConfirmAtReceipt:
		return []string{"The sets meet, but a replica may confirm a write before it shows it.", "They meet, but it may not show yet."}, false
	case m.Strict():
		return []string{
			fmt.Sprintf("The sets must meet: w + r = %s, and there are only %s.", format.Count(m.W+m.R), format.Counted(m.N, "replica", "replicas")),
			"The sets must meet, as w + r > n.",
		}, false
	}
	meeting := "he sets share " + format.Counted(shared, "replica", "replicas") + "."
	return []string{subject + " is seen: t" + meeting, "T" + meeting}, false
}

func (c Overlap) draw(s *sheet) {
	top := s.legend(
		s.dotEntry("write set, w = "+format.Count(c.Run.Store.W), 5, s.accent, pen{}),
		entry{"read set, r = " + format.Count(c.Run.Store.R), false, func(at Point) { s.box(around(at, 11, 11), 3, none, pen{s.ink, 1.4, 0}) }},
	)
	const verdictRoom, lineRoom = 40, 40
	tallyRoom := (s.Height - top) * 0.5
	if s.Height < 340 {
		tallyRoom = lineRoom
	}
	sets := Rect{0, top + 2, s.Width, s.Height - tallyRoom - verdictRoom}
	bottom, pressable := c.drawSets(s, sets)
	c.drawVerdict(s, bottom+17, pressable)
	tally := Rect{0, s.Height - tallyRoom, s.Width, s.Height}
	if tallyRoom == lineRoom {
		c.drawTallyBar(s, tally)
	} else {
		tally.Top += 10
		c.drawTallyPlot(s, tally)
	}
}

func (c Overlap) drawVerdict(s *sheet, y float64, pressable bool) {
	texts, apart := c.verdict()
	text, middle := fitting(s.Width*0.94, texts...), s.Width/2
	if apart {
		s.name(missTerm, text, shape.Middle, pt(middle, y))
	} else {
		s.label(text, style{s.ink, shape.Middle, true}, s.whole(), pt(middle, y))
	}
	if s.Alone {
		return
	}
	hint := "Press replicas to pick sets of your own."
	switch {
	case !pressable:
		hint = "With fewer replicas, you can pick the sets."
	case c.Picks.whole(c.Run.Store):
		hint = "Pick again, or step on to random sets."
	case c.Picks.begun():
		hint = "A second press takes a pick back."
	}
	s.label(fitting(s.Width, hint), style{color: s.muted, anchor: shape.Middle}, s.whole(), pt(middle, y+lineHeight+1))
}

// tallyTexts give the simulated share with its standard error, as the writes' sets are independent.
func (c Overlap) tallyTexts() []string {
	t := c.Run.Tally
	share := t.ShareApart()
	count := format.Count(t.Apart) + " of " + format.Count(t.Writes)
	amount := format.Short(share, 3)
	if spread := math.Sqrt(share * (1 - share) / float64(t.Writes)); spread > 0 {
		amount = format.WithError(share, spread, "")
	}
	return []string{"The sets were apart in " + count + " simulated writes: " + amount, "Simulated: " + count + " apart, " + amount, count + " apart"}
}

func (c Overlap) missName() string { return "q = " + format.Short(c.Miss, 3) }

// drawTallyBar is the tally where there is room for one line.
func (c Overlap) drawTallyBar(s *sheet, room Rect) {
	room = s.heading(room, c.tallyTexts()...)
	nameRoom := shape.TextWidth(c.missName(), fontSize, true) + 10
	track := Rect{1, room.Top + 2, room.Right - nameRoom, room.Top + 12}
	along := scale{span{hi: 1}, track.Left, track.Right}
	s.box(track, 2, s.rule, pen{})
	s.box(Rect{track.Left, track.Top, along.at(c.Run.Tally.ShareApart()), track.Bottom}, 2, s.tint(missTerm), pen{})
	s.vertical(s.termPen(missTerm, 2), along.at(c.Miss), track.Top-4, track.Bottom+4)
	s.spotBox(missTerm, track.grow(6))
	s.name(missTerm, c.missName(), shape.End, pt(room.Right, track.Bottom))
}

func (c Overlap) drawTallyPlot(s *sheet, room Rect) {
	room = s.heading(room, c.tallyTexts()...)
	room.Top += 4
	room.Right -= max(raceMargin, shape.TextWidth(c.missName(), fontSize, true)+10)
	p := s.settlingPlot(room, c.Run, span{hi: 1}, []tick{{0, "0"}, {0.5, "0.5"}, {1, "1"}})
	line := p.settling(c.Run, replay.Tally.ShareApart)
	p.under(s.hue(missTerm).Fade(0.1), line)
	p.curve(s.termPen(missTerm, 1.8), line)
	s.dot(line[len(line)-1], 3.5, s.paper, s.termPen(missTerm, 1.8))

	y := p.y.at(c.Miss)
	level := s.termPen(missTerm, 1.3)
	level.dash = 5
	s.horizontal(level, y, p.bounds.Left, p.bounds.Right+4)
	s.spotBox(missTerm, p.bounds)
	s.name(missTerm, c.missName(), shape.Start, pt(p.bounds.Right+8, y+4), pt(p.bounds.Right+8, y-2))
}
