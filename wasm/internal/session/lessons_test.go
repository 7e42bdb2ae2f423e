package session_test

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/api"
	"quorumage/wasm/internal/lesson"
	"quorumage/wasm/internal/session"
)

// allOfThem asks for the age when every replica is awaited, and each copy takes a
// constant time d. The answer is 1.5 d.
var allOfThem = session.Lesson{
	Title: "All of them", Link: "n=3&w=1&write=const:2", Question: "And with w = {{n}}?", Change: "w={{n}}", Quantity: "age",
	Within: new(0.1), Ranges: []lesson.Range{{Key: "n", From: 2, To: 9}, {Key: "write.0", From: 1, To: 50}},
}

// missed asks for the miss chance after r = 2, which is C(n-w, 2) / C(n, 2).
var missed = session.Lesson{ID: "missed", Title: "Missed", Link: "n=5&w=2", Question: "?", Change: "r=2", Quantity: "miss", Within: new(0.01)}

func openCourse(t *testing.T, link string, course ...session.Lesson) *page {
	p := open(t, "")
	p.send(session.Event{Type: "lessons", Lessons: course}, session.Event{Type: "open", Link: link})
	return p
}

func withOption(key, text string) session.Event {
	return session.Event{Call: api.Call{Options: []core.Edit{{Key: key, Text: text}}}}
}

func (p *page) try(guess string) session.Verdict {
	p.Helper()
	p.edit("try", "")
	answer := p.call(withOption("guess", guess), "mark")
	if answer.Error != "" {
		p.Fatal(answer.Error)
	}
	return answer.Result.(session.Verdict)
}

func (p *page) expects(want float64) {
	p.Helper()
	if got := p.try("0").Expected.(float64); math.Abs(got-want) > 1e-9 {
		p.Errorf("%s expects %v, not %v", p.view.Link, got, want)
	}
}

func ownLink(t *testing.T, course ...session.Lesson) string {
	draft := open(t, "").call(session.Event{Lessons: course}, "draft").Result.(session.Draft)
	if draft.Problem != "" {
		t.Fatal(draft.Problem)
	}
	return draft.Link
}

func TestALessonIsMarkedOnTheNumbersOfItsLink(t *testing.T) {
	p := openCourse(t, "view=learn&lesson=missed&n=7&w=3", missed)
	p.edit("w", "6")
	p.expects(6.0 / 21)
	if !strings.HasPrefix(p.view.Link, "n=7&w=3&r=2&") || !strings.Contains(p.view.Posed.Numbers, "n\u00a0=\u00a07") {
		t.Errorf("Try it gives %s, and says %q", p.view.Link, p.view.Posed.Numbers)
	}

	p.edit("w", "4")
	reloaded := openCourse(t, "", missed)
	reloaded.send(session.Event{Type: "open", Link: p.view.Link, Start: p.view.Posed.Start})
	reloaded.expects(6.0 / 21)

	p.edit("view", "explore")
	replaced := openCourse(t, "", missed)
	replaced.send(session.Event{Type: "open", Link: p.view.Link, Left: p.reply.Left})
	replaced.edit("view", "learn")
	replaced.expects(6.0 / 21)

	p.edit("lesson", "missed")
	p.expects(3.0 / 10)
}

func TestALinkWhoseNumbersLeaveNothingToTryGetsTheLessons(t *testing.T) {
	copiedAfterTryIt := openCourse(t, "view=learn&n=5&w=2&r=2", missed)
	if got := copiedAfterTryIt.try("30%"); !got.Right || got.Outcome != "The miss chance goes from 0.6000 to 0.3000." {
		t.Errorf("got %+v", got)
	}
	tooSmall := openCourse(t, "view=learn&n=1", missed)
	if tooSmall.expects(0.3); !strings.Contains(tooSmall.view.Posed.Numbers, "do not allow") {
		t.Error(tooSmall.view.Posed.Numbers)
	}
}

func TestMarking(t *testing.T) {
	picked, unbounded := missed, missed
	picked.Within = nil
	unbounded.Change, unbounded.Quantity = "w=5&write=pareto:1:1.5", "age"
	for _, c := range []struct {
		lesson session.Lesson
		guess  string
		right  bool
	}{
		{missed, " 0,303", true}, {missed, "0.297", true}, {missed, "0.3031", false}, {missed, "inf", false},
		{picked, "lower", true}, {picked, "about the same", false},
		{unbounded, "1e9", false}, {unbounded, "Unbounded", true},
	} {
		if got := openCourse(t, "view=learn", c.lesson).try(c.guess); got.Right != c.right {
			t.Errorf("%q gives %+v", c.guess, got)
		}
	}
	for _, guess := range []string{"", "nan", "lower"} {
		if openCourse(t, "view=learn", missed).call(withOption("guess", guess), "checkGuess").Error == "" {
			t.Errorf("%q passes for a number", guess)
		}
	}
}

func TestEveryLessonOfThePageCouldBeAnAuthorsOwn(t *testing.T) {
	for _, l := range lessons(t) {
		if err := l.CheckNumbers(); err != nil {
			t.Errorf("%s: %v", l.ID, err)
		}
	}
}

func TestOwnLessonsKeepTheirStudentFromOneToTheNext(t *testing.T) {
	p := openCourse(t, ownLink(t, missed, allOfThem)+"&student=A%26b&embed=1", missed)
	p.edit("lesson", "all-of-them")
	posed := p.view.Posed
	state, _ := core.Parse(p.view.Link)
	if posed.Student != "A&b" || posed.Own == "" || posed.Course.Place != 1 || posed.Question != "And with w = "+state.Text("n")+"?" {
		t.Errorf("got %+v at %s", posed, p.view.Link)
	}
	drawn := state.Number("write.0")

	p.send(session.Event{Type: "open", Link: strings.Replace(p.view.Link, state.Text("write"), "const:1000", 1)})
	if !strings.Contains(p.notices(), "other numbers") {
		t.Errorf("an edited link says %q", p.notices())
	}
	p.expects(1.5 * drawn)

	desk := p.call(session.Event{}, "desk").Result.(session.Desk)
	if len(desk.Lessons) != 2 || strings.Contains(desk.Link, "student") || strings.Contains(desk.Link, "own") {
		t.Errorf("the editor starts from %+v", desk)
	}
}

func TestTheAnswerKeyIsWhatEachStudentsPageExpects(t *testing.T) {
	p := openCourse(t, ownLink(t, allOfThem))
	homework := p.call(withOption("names", "Name\n=1+1\n007\nÉlève, \"B\""), "homework").Result.(session.Homework)
	file := homework.Header
	for _, link := range homework.Links {
		file += p.call(session.Event{Link: "https://example.org/", Call: api.Call{Link: link}}, "keyRow").Result.(string)
	}
	rows, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	if err != nil || len(rows) != 4 {
		t.Fatal(file, err)
	}
	for i, name := range []string{"'=1+1", "'007", `Élève, "B"`} {
		row := rows[i+1]
		student := openCourse(t, row[2])
		state, _ := core.Parse(student.view.Link)
		answer, _ := strconv.ParseFloat(row[4], 64)
		if row[0] != name || state.Student != strings.TrimPrefix(name, "'") || answer != 1.5*state.Number("write.0") {
			t.Errorf("%q opens as %s", row, student.view.Link)
		}
		if !student.try(row[5]).Right || !student.try(row[6]).Right {
			t.Errorf("the page refuses an end of %q", row)
		}
	}
}

func TestLessonsTooLongForALinkGetNone(t *testing.T) {
	long := missed
	for i := range 5000 {
		long.Explanation += strconv.FormatUint(uint64(i)*0x9e3779b97f4a7c15>>32, 36)
	}
	draft := open(t, "").call(session.Event{Lessons: []session.Lesson{long}}, "draft").Result.(session.Draft)
	if draft.Link != "" || !strings.Contains(draft.Problem, "too long for one link") {
		t.Errorf("got %q", draft.Problem)
	}
}

// Homework that was set on one of the page's lessons depends on its ranges.
func TestTheFormulaLessonKeepsItsRanges(t *testing.T) {
	p := openCourse(t, "lesson=formula&student=Student%201", lessons(t)...)
	if !strings.HasPrefix(p.view.Link, "n=8&w=7&r=3&lambda=0.5&c=1&") {
		t.Error(p.view.Link)
	}
}

func TestANamedStudentIsMarkedAsTheKeySaysWithoutRangesToo(t *testing.T) {
	p := openCourse(t, "view=learn&lesson=missed&student=Ann", missed)
	p.edit("w", "3")
	reopened := openCourse(t, p.view.Link, missed)
	if !strings.Contains(reopened.notices(), "other numbers") {
		t.Errorf("the link says %q", reopened.notices())
	}
	reopened.expects(3.0 / 10)
}

func TestALessonMayStartFromAWholeAddress(t *testing.T) {
	pasted := missed
	pasted.Link = "https://example.org/#n=7&w=3"
	openCourse(t, ownLink(t, pasted)).expects(6.0 / 21)
}

func TestTheStatedBoundsAreTheOnesThatMark(t *testing.T) {
	for _, c := range []struct {
		change, quantity          string
		within                    float64
		below, least, most, above string
	}{
		{"r=2", "miss", 0.05, "0.27139", "0.2714", "0.3", "0.30001"}, // 2/7 is 0.285714…
		{"r=2", "miss", 0, "0.28569", "0.2857", "0.2858", "0.28581"},
		{"r=2", "miss", 1e-4, "0.285684", "0.285685", "0.285743", "0.285744"},
		{"w=7&write=const:8231", "age", 0, "12345", "12346", "12347", "12348"}, // 12346.5
	} {
		l := missed
		l.Link, l.Change, l.Quantity, l.Within = "n=7&w=3", c.change, c.quantity, &c.within
		p := openCourse(t, "view=learn", l)
		rule := p.call(session.Event{Lessons: []session.Lesson{l}}, "solve").Result.(session.Solved).Rule
		row := p.call(session.Event{Call: api.Call{Link: "view=learn"}}, "keyRow").Result.(string)
		if rule != "Answers from "+c.least+" to "+c.most+" are right." || !strings.Contains(row, ","+c.least+","+c.most+",") {
			t.Errorf("%+v is stated as %q and %q", c, rule, row)
		}
		if p.try(c.below).Right || !p.try(c.least).Right || !p.try(c.most).Right || p.try(c.above).Right {
			t.Errorf("%+v is marked on other bounds", c)
		}
	}
}

func TestHomeworkIsSetOnTheNumbersOfTheLecturersLink(t *testing.T) {
	setFrom := func(p *page) (student *page, remarks string) {
		homework := p.call(withOption("names", "Student 1"), "homework").Result.(session.Homework)
		return openCourse(t, homework.Links[0], lessons(t)...), strings.Join(homework.Remarks, " ")
	}
	student, remarks := setFrom(openCourse(t, "view=learn&lesson=formula&n=7&w=3&r=2&lambda=0.8&c=2", lessons(t)...))
	if !strings.HasPrefix(student.view.Link, "n=8&w=7&r=3&lambda=0.8&c=2&") || !strings.Contains(remarks, "each student: n, w, r.") {
		t.Errorf("the student gets %s, and the lecturer is told %q", student.view.Link, remarks)
	}
	if text := student.view.Posed.Text; !strings.HasSuffix(text[len(text)-1], ": λ\u00a0=\u00a00.8, c\u00a0=\u00a02.") {
		t.Error(text)
	}

	student, _ = setFrom(openCourse(t, "view=learn&lesson=overlap&n=10&w=2&r=3", lessons(t)...))
	student.expects(35.0 / 120)

	dragged := openCourse(t, "view=learn&lesson=overlap", lessons(t)...)
	dragged.edit("r", "3")
	student, remarks = setFrom(dragged)
	student.expects(3.0 / 15)
	if student.view.Posed.Own != "" || !strings.Contains(remarks, "not set on the numbers on screen") {
		t.Errorf("the student gets %s, and the lecturer is told %q", student.view.Link, remarks)
	}
}

func TestAnExplanationSaysWhichNumbersItIsAbout(t *testing.T) {
	explained := missed
	explained.Explanation = "Of {{n}} replicas, 3 are left."
	for link, want := range map[string]string{
		"view=learn":         "Of 5 replicas, 3 are left.",
		"view=learn&n=7&w=2": "With the lesson’s own numbers (n\u00a0=\u00a05):\n\nOf 5 replicas, 3 are left.",
	} {
		if got := openCourse(t, link, explained).view.Posed.Explanation; got != want {
			t.Errorf("%s explains %q", link, got)
		}
	}
}

func TestALinkWithItsOwnNumbersDrawsWhatItsLessonSpeaksOf(t *testing.T) {
	for link, ending := range map[string]string{
		"lesson=formula&n=7":                        "formula&panels=proof&controls=w,r,delay,play&proof=average",
		"lesson=formula&n=7&controls=w&proof=terms": "formula&panels=proof&controls=w&proof=terms",
		"lesson=formula&n=7&panels=curve":           "formula&panels=curve",
		"lesson=strict&n=10&w=4&r=4":                "strict", // a stored link, whose charts are among Learn's
	} {
		if got := openCourse(t, "view=learn&"+link, lessons(t)...).view.Link; !strings.HasSuffix(got, ending) {
			t.Errorf("%s opens as %s", link, got)
		}
	}
}
