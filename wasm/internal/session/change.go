package session

import (
	"fmt"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
)

// paper is what the empty link means.
var paper, _ = core.Parse("")

// gesture is a drag, or typing in one field. Each of its edits applies to the
// state at its start, so a w that n pushed down comes back when n does.
type gesture struct {
	start  core.Scenario
	panel  string
	move   func(chart.Point) []core.Edit
	offset chart.Point // from the pointer to the middle of the grip
}

func (s *Session) dragging() bool { return s.gesture != nil && s.gesture.move != nil }

func (s *Session) show(state core.Scenario, notices []string) {
	s.state, s.notices, s.problem = state, notices, ""
	s.seen, s.halted, s.failure = nil, false, nil
}

func (s *Session) open(link string) {
	s.gesture = nil
	state, notices, err := s.parse(link)
	s.show(state, notices)
	if err != nil {
		s.refuse(link, err)
	}
}

// refuse shows why a link cannot be opened.
func (s *Session) refuse(link string, cause error) {
	s.state, s.problem, s.seen = paper, cause.Error(), nil
	embed, _ := core.Given(link, "embed")
	s.state.Embed = embed == "1"
}

// refuseEdit says why an edit changed nothing. A gesture goes back to where it began,
// so that no half-typed value stays in force.
func (s *Session) refuseEdit(source string, cause error) {
	s.reply.Refusals = append(s.reply.Refusals, Refusal{source, cause.Error()})
	if s.gesture != nil && s.gesture.start.Link() != s.state.Link() {
		s.show(s.gesture.start, nil)
	}
}

func noticed(state core.Scenario, err error) (core.Scenario, []string, error) {
	return state, state.Notices(), err
}

// parse lets a link that names only a lesson start from that lesson's state.
func (s *Session) parse(link string) (core.Scenario, []string, error) {
	state, notices, err := noticed(core.Parse(link))
	if err != nil || state.View != core.Learn || len(s.lessons) == 0 {
		return state, notices, err
	}
	i := slices.IndexFunc(s.lessons, func(l Lesson) bool { return l.ID == state.Lesson })
	lesson := s.lessons[max(i, 0)]
	asked := state.Lesson
	if state, notices, err = noticed(core.ParseFrom(link, lesson.Link)); i < 0 && asked != "" {
		notices = append(notices, fmt.Sprintf("There is no lesson “%s” here, so this is the first one.", asked))
	}
	state.Lesson = lesson.ID
	return state, notices, err
}

func (s *Session) edit(source string, edits []core.Edit) {
	if s.problem != "" || len(edits) == 0 {
		return
	}
	from := s.state
	if s.gesture != nil {
		from = s.gesture.start
	}
	s.reply.Refusals = slices.DeleteFunc(s.reply.Refusals, func(r Refusal) bool { return r.Source == source })
	next, notices, err := s.follow(from, edits)
	if err != nil {
		s.refuseEdit(source, err)
		return
	}
	s.show(next, notices)
}

// follow applies edits, including those that open another state.
func (s *Session) follow(from core.Scenario, edits []core.Edit) (next core.Scenario, notices []string, err error) {
	switch first := edits[0]; first.Key {
	case "view":
		next, notices, err = s.switchView(from, core.View(first.Text))
	case "lesson":
		next, notices, err = s.parse("view=learn&lesson=" + first.Text)
	case "preset":
		next, notices, err = noticed(core.Parse(first.Text))
	case "link": // a link's keys on top of the state
		var changes []core.Edit
		for pair := range strings.SplitSeq(first.Text, "&") {
			key, text, _ := strings.Cut(pair, "=")
			changes = append(changes, core.Edit{Key: key, Text: text})
		}
		return noticed(from.Apply(changes...))
	case "system":
		next, notices, err = withSystem(from, first.Text)
	case "restore":
		next = from
		if other, ok := s.otherStore(); ok {
			next.Store, next.Unit, next.Doubt = other.Store, other.Unit, other.Doubt
			next.Needs.System, next.Needs.SurviveRegion = other.Needs.System, other.Needs.SurviveRegion
		}
	default:
		return applyToCluster(from, edits)
	}
	next.Embed, next.Theme = from.Embed, from.Theme
	if from.Embed || edits[0].Key == "lesson" {
		next.Details = from.Details
	}
	if err != nil || len(edits) == 1 {
		return next, notices, err
	}
	return s.follow(next, edits[1:])
}

// switchView goes back to what the user left in a view. If there is nothing, it
// brings their store along, except that Learn starts at the first lesson and
// Choose at the Cassandra preset.
func (s *Session) switchView(from core.Scenario, view core.View) (core.Scenario, []string, error) {
	if s.left == nil {
		s.left = map[core.View]core.Scenario{}
	}
	s.left[from.View] = from
	if last, ok := s.left[view]; ok && s.changed(last) {
		return last, nil, nil
	}
	if view == core.Choose {
		return s.parse(cassandra.Link)
	}
	if view == core.Learn || from.View == core.Learn || !s.changed(from) {
		return s.parse("view=" + string(view))
	}
	from.View, from.Panels, from.Controls, from.Chart = view, nil, nil, ""
	return from, nil, nil
}

// changed reports whether a state is other than its view's first one.
func (s *Session) changed(state core.Scenario) bool {
	first, _, _ := s.parse("view=" + string(state.View))
	preset, _, _ := s.parse(cassandra.Link)
	return state.Link() != first.Link() && state.Link() != preset.Link()
}

// otherStore is what the user left in Choose, seen from Explore, or the reverse.
func (s *Session) otherStore() (other core.Scenario, ok bool) {
	other, ok = s.left[map[core.View]core.View{core.Explore: core.Choose, core.Choose: core.Explore}[s.state.View]]
	return other, ok && core.LinkOf(other.Store) != core.LinkOf(s.state.Store) && s.changed(other)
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
	next, notices, err := applyToCluster(g.start, g.move(chart.Point{X: to.X + g.offset.X, Y: to.Y + g.offset.Y}))
	if err == nil && next.Link() != s.state.Link() {
		s.show(next, notices)
	}
}
