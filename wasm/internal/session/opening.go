package session

import (
	"quorumage/core"
)

// paper is what the empty link means.
var paper, _ = core.Parse("")

// open shows a link, or why it cannot be shown.
func (s *Session) open(link string) {
	state, notices, err := s.parse(link)
	if err != nil {
		s.refuse(link, err)
		s.notices = notices
		return
	}
	s.replace(state, notices)
	s.begin(state)
}

// replace shows a state that came whole, and not by a change to the last one.
func (s *Session) replace(state core.Scenario, notices []string) {
	s.forgetReplacedLaws(s.state, state)
	s.show(state, notices)
	s.gesture, s.opened = nil, true
}

// refuse shows why a link cannot be opened. The state is then the one to start
// afresh from: the defaults, in as much of the link's layout as is sound.
func (s *Session) refuse(link string, cause error) {
	state, layout := paper, ""
	for _, key := range []string{"view", "lesson", "panels", "controls", "details", "theme", "present", "embed"} {
		value, given := core.Given(link, key)
		if !given {
			continue
		}
		longer := layout + "&" + key + "=" + value
		if next, _, err := s.parse(longer); err == nil {
			state, layout = next, longer
		}
	}
	s.show(state, nil)
	s.gesture, s.problem = nil, cause.Error()
}

func noticed(state core.Scenario, err error) (core.Scenario, []string, error) {
	return state, state.Notices(), err
}

func gives(link, key string) bool {
	_, given := core.Given(link, key)
	return given
}

// parse lets a link that names only a lesson start from that lesson's state.
func (s *Session) parse(link string) (core.Scenario, []string, error) {
	state, notices, err := noticed(core.Parse(link))
	if err != nil || len(s.lessons) == 0 && state.Own == "" {
		return state, notices, err
	}
	// Every link that the page writes has n, so one without is a person's, who means the lesson.
	meansLesson := (state.Lesson != "" || state.Own != "") && !gives(link, "view") && !gives(link, "n")
	if state.View == core.Learn || meansLesson {
		return s.parseLesson(link, state)
	}
	if state.Lesson != "" {
		notices = append(notices, "lesson is ignored, because the link opens another view: add view=learn.")
	} else if state.Own != "" {
		notices = append(notices, "own is ignored, because the link opens another view: add view=learn.")
	}
	return state, notices, nil
}

// set is open for the page API, which answers a bad link to its caller.
func (s *Session) set(link string) (string, error) {
	state, notices, err := s.parse(link)
	if err != nil {
		return "", err
	}
	if s.state.Embed && (state.Embed || !gives(link, "embed")) {
		keepLayout(&state, s.state, link)
	}
	s.replace(state, notices)
	s.begin(state)
	return state.Link(), nil
}

// keepLayout gives state each key of an embed's layout that its link does not give.
// Another view, or another lesson, has charts and controls of its own.
func keepLayout(state *core.Scenario, embed core.Scenario, link string) {
	state.Embed = true
	if !gives(link, "theme") {
		state.Theme = embed.Theme
	}
	if !gives(link, "present") {
		state.Present = embed.Present
	}
	if !gives(link, "details") {
		state.Details = embed.Details
	}
	if state.View != embed.View {
		return
	}
	sameLesson := state.Lesson == embed.Lesson
	if !gives(link, "panels") && (state.Panels == nil || sameLesson && embed.Panels != nil) {
		state.Panels = embed.Panels
	}
	if !gives(link, "controls") && (state.Controls == nil || sameLesson && embed.Controls != nil) {
		state.Controls = embed.Controls
	}
}
