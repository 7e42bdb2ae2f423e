package session

import (
	"fmt"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/wasm/internal/lesson"
	"quorumage/wasm/internal/words"
)

// startPlace is where the memory has the state in which the open lesson was begun.
const startPlace = "start"

// ownLessons are those of the last link that had any.
type ownLessons struct {
	packed  string
	lessons []Lesson
}

// course lists the lessons that go with a value of "own": the page's, if it is "".
func (s *Session) course(own string) ([]Lesson, error) {
	if own == "" {
		return s.lessons, nil
	}
	if own != s.own.packed {
		lessons, err := lesson.Unpack(own)
		if err != nil {
			return nil, err
		}
		s.own = ownLessons{own, lessons}
	}
	return s.own.lessons, nil
}

// lessonOf is the zero Lesson if the state has none.
func (s *Session) lessonOf(state core.Scenario) Lesson {
	lessons, _ := s.course(state.Own)
	for _, l := range lessons {
		if l.ID == state.Lesson {
			return l
		}
	}
	return Lesson{}
}

// parseLesson opens a link in Learn. named is what the link says by itself.
func (s *Session) parseLesson(link string, named core.Scenario) (core.Scenario, []string, error) {
	lessons, err := s.course(named.Own)
	if err != nil {
		return core.Scenario{}, nil, err
	}
	i := slices.IndexFunc(lessons, func(l Lesson) bool { return l.ID == named.Lesson })
	l := lessons[max(i, 0)]
	state, notices, err := noticed(core.ParseFrom(link, l.Link))
	if i < 0 && named.Lesson != "" {
		notices = append(notices, fmt.Sprintf("There is no lesson “%s” here, so this is the first one.", named.Lesson))
	}
	state.View, state.Lesson = core.Learn, l.ID
	state = withLessonsCharts(l, state, link)
	if err != nil || state.Student == "" {
		return state, notices, err
	}
	state, more, err := withDrawnNumbers(l, state)
	return state, append(notices, more...), err
}

// withLessonsCharts lays out a link that gives a store but no charts as its lesson is
// laid out, if the lesson speaks of a chart that would not be drawn otherwise.
func withLessonsCharts(l Lesson, state core.Scenario, link string) core.Scenario {
	if state.Panels != nil || state.Chart != "" {
		return state
	}
	usual, _ := l.Start("")
	undrawn := func(id string) bool { return entryOf(id).Extra || !slices.Contains(entryOf(id).views, core.Learn) }
	if !slices.ContainsFunc(usual.Panels, undrawn) {
		return state
	}
	state.Panels = usual.Panels
	if !gives(link, "proof") {
		state.Proof = usual.Proof
	}
	if !gives(link, "controls") {
		state.Controls = usual.Controls
	}
	return state
}

// withDrawnNumbers puts a student's numbers in the place of the lesson's. A link with
// any others is shown as it was left.
func withDrawnNumbers(l Lesson, state core.Scenario) (core.Scenario, []string, error) {
	drawn, err := l.Start(state.Student)
	if err != nil {
		return state, nil, err
	}
	undrawn, _ := l.Start("")
	tried, _ := l.Try(drawn)
	if sameStore(state, undrawn) && !sameStore(state, tried) {
		state.Store = drawn.Store
	}
	if sameStore(state, drawn) || sameStore(state, tried) {
		return state, nil, nil
	}
	return state, []string{"This link shows other numbers than those of " + state.Student + ", which Try it goes back to."}, nil
}

// lessonLink is the short link that opens a lesson of the same course, for the same student.
func lessonLink(from core.Scenario, id string) string {
	return "view=learn&lesson=" + id + courseKeys(from)
}

func courseKeys(from core.Scenario) string {
	bare := paper
	bare.Student, bare.Own = from.Student, from.Own
	return strings.TrimPrefix(bare.Link(), paper.Link())
}

// begin notes the state in which a lesson is opened, which its question is then about.
func (s *Session) begin(state core.Scenario) {
	if state.View == core.Learn {
		state.Own = "" // which is long, and stays in the state
		s.remember(startPlace, state)
	}
}

func (s *Session) hasBegun(state core.Scenario) bool {
	start, ok := s.left.recall(startPlace)
	return ok && start.Lesson == state.Lesson && start.Student == state.Student
}

// begun is the state in which the lesson of a state was opened.
func (s *Session) begun(state core.Scenario) core.Scenario {
	if s.hasBegun(state) {
		state, _ = s.left.recall(startPlace)
	}
	state.Own = ""
	return state
}

// problemSet is a lesson, with the state that its question is about.
type problemSet struct {
	lesson Lesson
	start  core.Scenario
	remark string // on whose numbers those are, if they are not the lesson's
}

// pose decides which numbers a lesson is marked on, for one who opened it in a state.
// A student's are always the lesson's, or drawn from its ranges, so that no edit of a link
// makes the answer key wrong. Otherwise they are the link's.
func pose(l Lesson, opened core.Scenario) (problemSet, error) {
	usual, err := l.Start(opened.Student)
	if err != nil {
		return problemSet{lesson: l, start: opened}, err
	}
	usual.Student = opened.Student
	if l.Draws(opened.Student) {
		return problemSet{l, usual, drawnRemark(l, usual)}, nil
	}
	tried, _ := l.Try(usual)
	copiedAfterTryIt := sameStore(opened, tried)
	if opened.Student != "" || sameStore(opened, usual) || copiedAfterTryIt {
		return problemSet{lesson: l, start: usual}, nil
	}
	if _, err := l.Try(opened); err != nil {
		return problemSet{l, usual, words.UnfitNumbers(l.Edits(opened))}, nil
	}
	l.Explanation = words.UsualExplanation(l.Filled(usual).Explanation, usual, opened)
	return problemSet{l, opened, words.LinkedNumbers(usual, opened, l.Edits(opened))}, nil
}

func drawnRemark(l Lesson, start core.Scenario) string {
	var numbers []core.Edit
	for _, r := range l.Ranges {
		numbers = append(numbers, core.Edit{Key: r.Key, Text: lesson.Number(start, r.Key)})
	}
	return words.DrawnNumbers(start.Student, numbers)
}

func sameStore(a, b core.Scenario) bool { return core.LinkOf(a.Store) == core.LinkOf(b.Store) }

func (p problemSet) posed() *Posed {
	return &Posed{
		Lesson: p.lesson.Filled(p.start), Directions: p.lesson.Directions(),
		Student: p.start.Student, Numbers: p.remark,
	}
}

// posed is the open lesson, or nil if there is none.
func (s *Session) posed() *Posed {
	l := s.lessonOf(s.state)
	if l.ID == "" {
		return nil
	}
	begun := s.begun(s.state)
	problem, _ := pose(l, begun) // Try it tells of the error
	posed := problem.posed()
	posed.Start, posed.Own = begun.Link(), s.state.Own
	lessons, _ := s.course(s.state.Own)
	posed.Course.Keys = courseKeys(s.state)
	for i, step := range lessons {
		posed.Course.Steps = append(posed.Course.Steps, Option{step.ID, step.Title})
		if step.ID == l.ID {
			posed.Course.Place = i
		}
	}
	return posed
}

// startLesson keeps the charts and controls that an embed was given for a lesson.
func (s *Session) startLesson(from core.Scenario, id string) (core.Scenario, []string, error) {
	next, notices, err := s.parse(lessonLink(from, id))
	if from.Embed {
		s.remember(lessonPlace(from.Lesson), from)
	}
	if left, ok := s.left.recall(lessonPlace(id)); ok && from.Embed {
		next.Panels, next.Controls, next.Chart = left.Panels, left.Controls, left.Chart
	} else if from.Lesson == id {
		next.Panels, next.Controls, next.Chart = from.Panels, from.Controls, from.Chart
	}
	return next, notices, err
}

// tryChange puts the open lesson's change on top of the numbers that its question is
// about. That undoes whatever else the user had tried, and says so.
func (s *Session) tryChange(from core.Scenario) (core.Scenario, []string, error) {
	problem, err := pose(s.lessonOf(from), s.begun(from))
	if err != nil {
		return from, nil, err
	}
	start := from
	start.Store, start.Unit, start.Measure = problem.start.Store, problem.start.Unit, problem.start.Measure
	start.Pins, start.Older = problem.start.Pins, problem.start.Older
	next, notices, err := noticed(problem.lesson.Try(start))
	undone := sideEffects(from, start, problem.lesson.Edits(start))
	if len(undone) > 0 && from.Link() != next.Link() {
		notices = append(notices, "Your other changes were undone, so that the result is the lesson’s.")
	}
	return next, notices, err
}
