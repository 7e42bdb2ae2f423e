package session

import (
	"fmt"
	"slices"
	"strings"

	"quorumage/internal/scenario"
	"quorumage/wasm/internal/chart"
)

// gesture is a drag, or typing in one field. Each of its edits applies to the
// state at its start, so a w that n pushed down comes back when n does.
type gesture struct {
	start  scenario.Scenario
	panel  string
	move   func(chart.Point) []scenario.Edit
	offset chart.Point // from the pointer to the middle of the grip
}

func (s *Session) dragging() bool { return s.gesture != nil && s.gesture.move != nil }

func (s *Session) show(state scenario.Scenario, notices []string) {
	s.state, s.notices, s.problem = state, notices, ""
	s.seen, s.halted = nil, false
}

func (s *Session) open(link string) {
	s.gesture = nil
	state, notices, err := s.parse(link)
	if s.show(state, notices); err != nil {
		s.state, s.problem = scenario.Default(), err.Error()
		s.state.Embed = strings.Contains(strings.ToLower(link), "embed=1")
	}
}

// parse lets a link that names only a lesson start from that lesson's state.
func (s *Session) parse(link string) (scenario.Scenario, []string, error) {
	state, notices, err := scenario.Parse(link)
	if err != nil || state.View != scenario.Learn || len(s.lessons) == 0 {
		return state, notices, err
	}
	i := slices.IndexFunc(s.lessons, func(l Lesson) bool { return l.ID == state.Lesson })
	lesson := s.lessons[max(i, 0)]
	asked := state.Lesson
	if state, notices, err = scenario.ParseFrom(link, lesson.Link); i < 0 && asked != "" {
		notices = append(notices, fmt.Sprintf("There is no lesson “%s” here, so this is the first one.", asked))
	}
	state.Lesson = lesson.ID
	return state, notices, err
}

func (s *Session) edit(source string, edits []scenario.Edit) {
	if s.problem != "" || len(edits) == 0 {
		return
	}
	from := s.state
	if s.gesture != nil {
		from = s.gesture.start
	}
	next, notices, err := s.follow(from, edits)
	if err != nil {
		s.reply.Refusals = append(s.reply.Refusals, Refusal{source, err.Error()})
		return
	}
	s.show(next, notices)
}

// follow applies edits, including those that open another state.
func (s *Session) follow(from scenario.Scenario, edits []scenario.Edit) (next scenario.Scenario, notices []string, err error) {
	switch first := edits[0]; first.Key {
	case "view":
		next, notices, err = s.switchView(from, scenario.View(first.Text))
	case "lesson":
		next, notices, err = s.parse("view=learn&lesson=" + first.Text)
	case "preset":
		next, notices, err = scenario.Parse(first.Text)
	case "link": // a link's keys on top of the state
		var changes []scenario.Edit
		for pair := range strings.SplitSeq(first.Text, "&") {
			key, text, _ := strings.Cut(pair, "=")
			changes = append(changes, scenario.Edit{Key: key, Text: text})
		}
		return from.Apply(changes...)
	case "restore":
		if next = from; s.leftOff != nil {
			next.Model, next.Unit, s.leftOff = s.leftOff.Model, s.leftOff.Unit, nil
		}
	default:
		return from.Apply(edits...)
	}
	next.Embed = from.Embed
	if err != nil || len(edits) == 1 {
		return next, notices, err
	}
	return s.follow(next, edits[1:])
}

// switchView carries the model across, except that the paper's model gives way
// to the operator's case in Choose, and any model to the first lesson in Learn.
func (s *Session) switchView(from scenario.Scenario, view scenario.View) (scenario.Scenario, []string, error) {
	switch {
	case view == from.View:
		return from, nil, nil
	case view == scenario.Learn:
		return s.parse("view=learn")
	case view == scenario.Choose && (from.PaperModel() || from.View == scenario.Learn):
		s.leftOff = nil
		if from.View == scenario.Explore && from.Model.Link() != scenario.Default().Model.Link() {
			s.leftOff = &from
		}
		return scenario.Parse("view=choose")
	}
	from.Lesson, from.Panels, from.Controls, from.Chart = "", nil, nil, ""
	return from.Apply(scenario.Edit{Key: "view", Text: string(view)})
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
	next, notices, err := g.start.Apply(g.move(chart.Point{X: to.X + g.offset.X, Y: to.Y + g.offset.Y})...)
	if err == nil && next.Link() != s.state.Link() {
		s.show(next, notices)
	}
}
