package session

import (
	"strings"

	"quorumage/core"
)

// memory holds states that the user has left, as links, so that a way back finds
// what they had entered. Each has a place, such as "view explore".
type memory map[string]string

func viewPlace(view core.View) string { return "view " + string(view) }

func lessonPlace(id string) string { return "lesson " + id }

func (s *Session) remember(place string, state core.Scenario) { s.keep(place, state.Link()) }

// keep is remember for what no link holds.
func (s *Session) keep(place, text string) {
	if s.left == nil {
		s.left = memory{}
	}
	s.left[place] = text
}

func (m memory) recall(place string) (core.Scenario, bool) {
	link, ok := m[place]
	if !ok {
		return core.Scenario{}, false
	}
	state, err := core.Parse(link)
	return state, err == nil
}

// packed is the memory as the page keeps it for a session that replaces this one.
func (m memory) packed() (entries []string) {
	for place, link := range m {
		entries = append(entries, place+"#"+link)
	}
	return entries
}

func unpack(entries []string) memory {
	m := memory{}
	for _, entry := range entries {
		place, link, _ := strings.Cut(entry, "#")
		m[place] = link
	}
	return m
}
