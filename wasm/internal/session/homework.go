package session

import (
	"fmt"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/wasm/internal/lesson"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/words"
)

// Homework lists the links of an answer key, one for each student and lesson.
// web/src/authoring/calls.ts mirrors it.
type Homework struct {
	Header   string // of the CSV
	Students int
	Links    []string
	Remarks  []string
}

// assignment is the lessons that are set, and the "own" that holds them if they are not the page's.
type assignment struct {
	lessons []Lesson
	own     string
	remarks []string
}

func (s *Session) homework(names string) (Homework, error) {
	roster, err := lesson.ReadRoster(names)
	if err != nil {
		return Homework{}, err
	}
	set, err := s.assignment()
	if err != nil {
		return Homework{}, err
	}
	made := Homework{Header: lesson.KeyHeader(), Students: len(roster.Students), Remarks: set.remarks}
	if roster.Remark != "" {
		made.Remarks = append(made.Remarks, roster.Remark)
	}
	for _, l := range set.lessons {
		if len(l.Ranges) == 0 {
			made.Remarks = append(made.Remarks, fmt.Sprintf("“%s” has no ranges, so every student gets the same numbers.", l.Title))
		}
	}
	for _, student := range roster.Students {
		for _, l := range set.lessons {
			made.Links = append(made.Links, lessonLink(core.Scenario{Student: student, Own: set.own}, l.ID))
		}
	}
	return made, nil
}

// assignment is the open lesson, or all the lessons of a link that has its own. A named
// student is marked on a lesson's numbers, so the lecturer's must travel in a copy of it.
func (s *Session) assignment() (assignment, error) {
	open := s.lessonOf(s.state)
	set := assignment{lessons: []Lesson{open}, own: s.state.Own}
	if set.own != "" {
		course, _ := s.course(set.own)
		set.lessons = slices.Clone(course)
	}
	problem, err := pose(open, s.begun(s.state))
	if err != nil {
		return set, err
	}
	usual, _ := open.Start(problem.start.Student)
	if !sameStore(problem.start, usual) {
		place := slices.IndexFunc(set.lessons, func(l Lesson) bool { return l.ID == open.ID })
		set.lessons[place] = problem.asLesson(usual)
		if set.own, err = packForLink(set.lessons); err != nil {
			return set, fmt.Errorf("homework cannot be set on this link’s numbers: %w", err)
		}
		set.remarks = append(set.remarks, lecturersRemark(open))
	}
	tried, _ := open.Try(problem.start)
	if !sameStore(s.state, problem.start) && !sameStore(s.state, tried) {
		remark := "The homework is not set on the numbers on screen."
		if s.state.Student == "" {
			remark += " To use them, open the page’s address in a new tab, and set it there."
		}
		set.remarks = append(set.remarks, remark)
	}
	return set, nil
}

// asLesson is a lesson that starts from the problem's numbers, and not from the usual ones.
func (p problemSet) asLesson(usual core.Scenario) Lesson {
	l := p.lesson
	l.Link = asStart(p.start)
	undrawn := slices.DeleteFunc(words.DifferingNumbers(p.start, usual), func(number core.Edit) bool {
		return slices.Contains(drawnKeys(l), number.Key)
	})
	if len(undrawn) > 0 {
		l.Text = append(slices.Clone(l.Text), words.HomeworkNumbers(undrawn))
	}
	return l
}

func drawnKeys(l Lesson) (keys []string) {
	for _, r := range l.Ranges {
		keys = append(keys, r.Key)
	}
	return keys
}

func lecturersRemark(l Lesson) string {
	remark := fmt.Sprintf("“%s” is set on this link’s numbers", l.Title)
	if len(l.Ranges) > 0 {
		remark += ", apart from those drawn for each student: " + strings.Join(drawnKeys(l), ", ")
	}
	return remark + "."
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
