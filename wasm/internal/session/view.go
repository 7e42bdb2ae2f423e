package session

import (
	"fmt"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/fault"
	"quorumage/wasm/internal/words"
)

// showView builds the view. If even its controls cannot be built, the link is refused.
func (s *Session) showView() {
	if failure := fault.Try(func() { s.reply.View = s.view() }); failure != nil {
		s.refuse(s.state.Link(), failure)
		s.seen = s.results(s.state)
		s.reply.View = s.view()
	}
}

func (s *Session) view() *View {
	if s.problem != "" {
		return &View{Problem: s.problem, Fallback: s.state.Link(), Notices: s.notices, Embed: s.state.Embed, Theme: s.state.Theme}
	}
	r := s.seen
	full := s.state
	full.Embed = false
	if r.View != core.Learn {
		full.Panels, full.Controls = nil, nil
	}
	v := &View{
		Link: r.Link(), FullLink: full.Link(), Notices: s.notices, Source: s.source, Opened: s.opened,
		Name: string(r.View), Lesson: r.Lesson, Embed: r.Embed, Front: r.Chart, Chosen: r.Panels != nil,
		Details: r.detailed(), Theme: r.Theme, Present: r.Present,
		Playable: r.playable(), Presets: presets, Panels: r.panels(),
		Groups: r.groups(s.otherStore()),
	}
	if r.View == core.Learn {
		v.Posed = s.posed()
	}
	if !slices.ContainsFunc(v.Panels, func(p Panel) bool { return p.ID == v.Front }) {
		v.Front = ""
	}
	if failure := fault.Try(func() { s.addAnswer(v) }); failure != nil {
		v.Summary, v.Advice = words.Refusal(failure), nil
	}
	return v
}

// addAnswer adds all that rests on figures.
func (s *Session) addAnswer(v *View) {
	r := s.seen
	switch r.View {
	case core.Choose:
		v.Summary, v.Advice = r.recommendation()
		s.noteInView(r)
	case core.Learn:
		v.Summary, v.Formula = r.lessonAnswer(s.lessonOf(r.Scenario).Quantity), r.formula()
		v.Step = r.derivationStep()
	default:
		v.Summary = r.answer()
	}
	if s.stage.Facts {
		v.Facts = r.facts()
	}
}

// detailed reports whether the terms, the checks and the charts' tools are shown.
func (r *results) detailed() bool {
	return r.Details == "1" || r.Details != "0" && (r.Embed || r.View == core.Choose)
}

// presets are the paper's figures, and then some that it lacks. Its text names only the rate 0.5.
var presets = []Option{
	{"n=5&w=4&r=2&lambda=0.5&c=1&chart=sawtooth&details=1", "Strict sawtooth (n = 5, w = 4, r = 2)"},
	{"n=5&w=2&r=1&lambda=0.5&c=1&chart=sawtooth&details=1", "Non-strict sawtooth (n = 5, w = 2, r = 1)"},
	agePanel(1, 60), agePanel(5, 30), agePanel(20, 15),
	{
		"n=100&r=1&c=1&pin=r=5&pin=r=20&chart=across&across=lambda&from=0.01&to=100&plot=bestshare&details=1",
		"Best w/n against λc (c = 1)",
	},
	{
		"n=100&w=60&r=1&pin=lambda=2&chart=across&from=10&to=10000&plot=error&details=1",
		"The approximation’s error against n",
	},
	{
		"regions=chosen:50,rest:50&wlevel=local_all&r=1&label=a%20chosen%20k&pin=n=100;label=the%20earliest%20k&panels=across&across=k",
		"The earliest k against a chosen k",
	},
}

func agePanel(r, w int) Option {
	return Option{
		fmt.Sprintf("n=100&w=%d&r=%d&lambda=0.5&c=1&pin=r=%[2]d;lambda=1&pin=r=%[2]d;lambda=2&details=1", w, r),
		fmt.Sprintf("Age against w, r = %d (our rates: 0.5, 1, 2)", r),
	}
}
