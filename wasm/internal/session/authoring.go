package session

import (
	"errors"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/wasm/internal/lesson"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/task"
)

// The calls in this file serve the editor of lessons, and the answer key of homework.
// web/src/authoring/calls.ts mirrors their results.

// Desk is what the editor starts from.
type Desk struct {
	Link       string   // the state on screen, as the start of a lesson
	Lessons    []Lesson // those of the link on screen
	Quantities []lesson.Quantity
}

// Draft is what the editor shows of the lessons as they stand.
type Draft struct {
	Preview *Posed // of the lesson in hand
	Link    string // that holds them all, unless there is a Problem
	Problem string
}

// Solved is the right answer to a draft.
type Solved struct{ Outcome, Rule, Caution string }

var authoringCalls = []string{"desk", "draft", "solve", "homework", "keyRow"}

func (s *Session) author(e Event, jobs *task.Order) (any, error) {
	if module.First {
		return nil, module.NeedWhole()
	}
	switch e.Call.Name {
	case "desk":
		return s.desk(), nil
	case "draft":
		return draft(e.Lessons, e.Part), nil
	case "solve":
		return solve(e.Lessons, e.Part, jobs)
	case "homework":
		return s.homework(option(e.Call.Options, "names"))
	}
	return s.keyRow(e.Link, e.Call.Link, jobs)
}

func (s *Session) desk() Desk {
	state := s.state
	if state.View == core.Choose { // whose charts and needs Learn does not have
		state = paper
		state.Store, state.Unit = s.state.Store, s.state.Unit
	}
	if state.Panels == nil {
		state.Panels = []string{"sawtooth", "curve"}
		if state.Chart != "" && !slices.Contains(state.Panels, state.Chart) {
			state.Panels[1] = state.Chart
		}
	}
	if state.Controls == nil {
		state.Controls = []string{"w", "r", "play"}
	}
	desk := Desk{Link: asStart(state), Quantities: lesson.Quantities}
	if s.state.Own != "" {
		desk.Lessons, _ = s.course(s.state.Own)
	}
	return desk
}

// asStart is the link of a state, without the keys that a lesson may not set.
func asStart(state core.Scenario) string {
	pairs := slices.DeleteFunc(strings.Split(state.Link(), "&"), func(pair string) bool {
		key, _, _ := strings.Cut(pair, "=")
		return slices.Contains(lesson.ReadersKeys, key)
	})
	return strings.Join(pairs, "&")
}

// example is a lesson as some student would get it.
func example(l Lesson) (problemSet, error) {
	start, err := core.Parse(l.Link)
	if err != nil {
		return problemSet{lesson: l, start: paper}, err
	}
	start.Student = lesson.ExampleStudent
	return pose(l, start)
}

func draft(lessons []Lesson, inHand int) Draft {
	lesson.Name(lessons)
	problem, _ := example(lessons[inHand]) // Pack tells of the error
	made := Draft{Preview: problem.posed()}
	own, err := packForLink(lessons)
	if err != nil {
		made.Problem = err.Error()
		return made
	}
	made.Link = "view=learn&own=" + own
	return made
}

// packForLink makes sure that the page can write the link of each lesson, for any student.
func packForLink(lessons []Lesson) (string, error) {
	own, err := lesson.Pack(lessons)
	if err != nil {
		return "", err
	}
	longestName := strings.Repeat("語", 80)
	for _, l := range lessons {
		start, _ := l.Start("")
		start.View, start.Lesson, start.Student, start.Own = core.Learn, l.ID, longestName, own
		if _, err := l.Try(start); err != nil {
			return "", errors.New("the lessons are too long for one link: shorten them, or share them in several links")
		}
	}
	return own, nil
}

func solve(lessons []Lesson, inHand int, jobs *task.Order) (any, error) {
	lesson.Name(lessons)
	l := lessons[inHand]
	if err := l.CheckNumbers(); err != nil {
		return nil, err
	}
	problem, err := example(l)
	if err != nil {
		return nil, err
	}
	solution, err := l.Solve(jobs, problem.start)
	if err != nil {
		return nil, err
	}
	return Solved{solution.Outcome(), solution.Rule(), solution.Caution()}, nil
}
