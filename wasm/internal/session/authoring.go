package session

import (
	"errors"
	"fmt"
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

// Homework lists the links of an answer key, one for each student and lesson.
type Homework struct {
	Header   string // of the CSV
	Students int
	Links    []string
	Remarks  []string
}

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
	pairs := slices.DeleteFunc(strings.Split(state.Link(), "&"), func(pair string) bool {
		key, _, _ := strings.Cut(pair, "=")
		return slices.Contains(lesson.ReadersKeys, key)
	})
	desk := Desk{Link: strings.Join(pairs, "&"), Quantities: lesson.Quantities}
	if s.state.Own != "" {
		desk.Lessons, _ = s.course(s.state.Own)
	}
	return desk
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
	own, err := lesson.Pack(lessons)
	if err == nil {
		err = checkRoom(lessons, own)
	}
	if err != nil {
		made.Problem = err.Error()
		return made
	}
	made.Link = "view=learn&own=" + own
	return made
}

// checkRoom makes sure that the page can write the link of each lesson, for any student.
func checkRoom(lessons []Lesson, own string) error {
	longestName := strings.Repeat("語", 80)
	for _, l := range lessons {
		start, _ := l.Start("")
		start.View, start.Lesson, start.Student, start.Own = core.Learn, l.ID, longestName, own
		if _, err := l.Try(start); err != nil {
			return errors.New("the lessons are too long for one link: shorten them, or share them in several links")
		}
	}
	return nil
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

// homework is the open lesson, or all the lessons of a link that has its own.
func (s *Session) homework(names string) (Homework, error) {
	roster, err := lesson.ReadRoster(names)
	if err != nil {
		return Homework{}, err
	}
	lessons := []Lesson{s.lessonOf(s.state)}
	if s.state.Own != "" {
		lessons, _ = s.course(s.state.Own)
	}
	made := Homework{Header: lesson.KeyHeader(), Students: len(roster.Students)}
	if roster.Remark != "" {
		made.Remarks = append(made.Remarks, roster.Remark)
	}
	for _, l := range lessons {
		if len(l.Ranges) == 0 {
			made.Remarks = append(made.Remarks, fmt.Sprintf("“%s” has no ranges, so every student gets the lesson’s own numbers.", l.Title))
		}
	}
	for _, student := range roster.Students {
		for _, l := range lessons {
			made.Links = append(made.Links, lessonLink(core.Scenario{Student: student, Own: s.state.Own}, l.ID))
		}
	}
	return made, nil
}

// keyRow opens a student's link as the page would, and solves it.
func (s *Session) keyRow(address, link string, jobs *task.Order) (any, error) {
	state, _, err := s.parse(link)
	if err != nil {
		return nil, err
	}
	problem, err := pose(s.lessonOf(state), state)
	if err != nil {
		return nil, err
	}
	solution, err := problem.lesson.Solve(jobs, problem.start)
	if err != nil {
		return nil, err
	}
	return solution.KeyRow(problem.start, address+"#"+link), nil
}
