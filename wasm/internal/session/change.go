package session

import (
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
)

// gesture is a drag, or typing in one field. Each of its edits applies to the
// state at its start, so a w that n pushed down comes back when n does.
type gesture struct {
	start  core.Scenario
	source string // the control that is typed in or slid, once it has made an edit
	panel  string
	move   func(chart.Point) []core.Edit
	offset chart.Point // from the pointer to the middle of the grip
}

func (s *Session) dragging() bool { return s.gesture != nil && s.gesture.move != nil }

func (s *Session) show(state core.Scenario, notices []string) {
	s.state, s.notices, s.problem = state, notices, ""
	s.source, s.opened = "", false
	s.seen, s.halted, s.failure = nil, false, nil
}

// refuseEdit says why an edit changed nothing. A gesture goes back to where it began,
// so that no half-typed value stays in force.
func (s *Session) refuseEdit(source string, cause error) {
	s.reply.Refusals = append(s.reply.Refusals, Refusal{source, cause.Error()})
	if s.gesture != nil && s.gesture.start.Link() != s.state.Link() {
		s.show(s.gesture.start, nil)
	}
}

func (s *Session) edit(source string, edits []core.Edit) {
	if s.problem != "" || len(edits) == 0 {
		return
	}
	from := s.startOfEdit(source)
	s.reply.Refusals = slices.DeleteFunc(s.reply.Refusals, func(r Refusal) bool { return r.Source == source })
	moves := slices.Contains([]string{"view", "lesson", "preset"}, edits[0].Key)
	follow := s.change
	if moves {
		follow = s.move
	}
	next, notices, err := follow(from, edits)
	if source == "import" {
		notices = append(notices, importAsides(from, next)...)
	}
	switch {
	case err != nil:
		s.refuseEdit(source, err)
	case moves:
		s.replace(next, notices)
	default:
		s.show(next, notices)
		s.source = source
	}
}

// startOfEdit is the state that an edit applies to. An edit from another control
// ends a gesture, whose own control may have left the page without a word.
func (s *Session) startOfEdit(source string) core.Scenario {
	g := s.gesture
	if g != nil && g.source == "" && g.move == nil {
		g.source = source
	}
	if g == nil || g.source != source {
		s.gesture = nil
		return s.state
	}
	return g.start
}

// change applies edits to the state, and says what else they changed.
func (s *Session) change(from core.Scenario, edits []core.Edit) (next core.Scenario, notices []string, err error) {
	first := edits[0]
	key, part, _ := strings.Cut(first.Key, ".")
	switch {
	case key == "system":
		next, notices, err = s.withSystem(from, first.Text)
	case key == "try":
		next, notices, err = s.tryChange(from)
	case key == chart.VaryKey:
		next, notices, err = vary(from, first.Text)
	case key == chart.SeatsKey:
		next, notices, err = s.pressSeat(from, part, first.Text)
	case key == "restore":
		next, notices = s.restore(from)
	case part == "family" && slices.Contains(delayKeys, key):
		next, err = s.pickLaw(from, key, first.Text)
		notices = sideEffects(from, next, edits)
	default:
		edits = s.asSelection(from, inPercent(edits))
		next, notices, err = applyToCluster(from, edits)
		notices = append(notices, sideEffects(from, next, edits)...)
		next = followSelection(from, next)
		if err == nil && (key == "rate" || key == "every") {
			next, notices = s.keepMeasured(from, next, notices)
		}
		s.noteEdit(from, next)
	}
	if err == nil && part == "" {
		s.forgetReplacedLaws(from, next)
	}
	return next, notices, err
}

func (s *Session) grab(id, name string, at chart.Point) {
	p := s.panels[id]
	if p == nil {
		return
	}
	for _, h := range p.handles {
		if h.Name != name {
			continue
		}
		s.gesture = &gesture{start: s.state, panel: id, move: h.Move}
		if centre := h.Box.Centre(); h.Wide {
			s.drag(at)
		} else {
			s.gesture.offset = chart.Point{X: centre.X - at.X, Y: centre.Y - at.Y}
		}
	}
}

// drag stops at a limit without complaint: the handle just goes no further.
func (s *Session) drag(to chart.Point) {
	if !s.dragging() {
		return
	}
	g := s.gesture
	edits := g.move(chart.Point{X: to.X + g.offset.X, Y: to.Y + g.offset.Y})
	if len(edits) == 0 {
		return
	}
	next, notices, err := s.change(g.start, edits)
	if err == nil && next.Link() != s.state.Link() {
		s.show(next, notices)
	}
}
