package session_test

import (
	"encoding/json"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"quorumage/wasm/internal/session"
)

func read(t *testing.T, path string) string {
	data, err := os.ReadFile("../../../" + path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func lessons(t *testing.T) (lessons []session.Lesson) {
	if err := json.Unmarshal([]byte(read(t, "web/lessons.json")), &lessons); err != nil {
		t.Fatal(err)
	}
	return lessons
}

var (
	workedRow = regexp.MustCompile("(?m)^\\| `#(.*?)` \\|(.*)$")
	boldText  = regexp.MustCompile(`\*\*(.*?)\*\*`)
	simulated = regexp.MustCompile(`([\d.]+)%? ± ([\d.]+)`)
)

// says reports whether a sentence holds an answer. One that starts with "about"
// is simulated, and may differ by its own rounding and four standard errors.
func says(sentence, answer string) bool {
	text, rough := strings.CutPrefix(answer, "about ")
	if !rough {
		return regexp.MustCompile(`(^|[ (])` + regexp.QuoteMeta(answer) + `([ ),]|\.( |$))`).MatchString(sentence)
	}
	text = strings.TrimSuffix(text, "%")
	_, decimals, _ := strings.Cut(text, ".")
	want, _ := strconv.ParseFloat(text, 64)
	found := simulated.FindStringSubmatch(sentence)
	if found == nil {
		return false
	}
	got, _ := strconv.ParseFloat(found[1], 64)
	spread, _ := strconv.ParseFloat(found[2], 64)
	return math.Abs(got-want) <= 0.5*math.Pow10(-len(decimals))+4*spread
}

func TestTheAnswersInTheDocsAreThoseOfThePage(t *testing.T) {
	leastRows := map[string]int{
		"README.md": 3, "docs/students-guide.md": 3, "docs/lecturers-guide.md": 5, "docs/researchers-guide.md": 3,
	}
	for path, least := range leastRows {
		rows := workedRow.FindAllStringSubmatch(read(t, path), -1)
		if len(rows) < least {
			t.Errorf("%s has %d worked links", path, len(rows))
		}
		for _, row := range rows {
			p := open(t, "", "system")
			p.send(session.Event{Type: "lessons", Lessons: lessons(t)}, session.Event{Type: "open", Link: row[1]})
			p.work(1 << 30)
			answers := boldText.FindAllStringSubmatch(row[2], -1)
			if len(answers) == 0 {
				t.Errorf("%s: #%s has no bold answer", path, row[1])
			}
			for _, answer := range answers {
				if !says(p.sentence(), answer[1]) {
					t.Errorf("%s gives %q for #%s, but the page says: %s", path, answer[1], row[1], p.sentence())
				}
			}
		}
	}
}

func TestTheDocsListEveryLesson(t *testing.T) {
	for _, lesson := range lessons(t) {
		if !strings.Contains(read(t, "docs/lessons.md"), "| `"+lesson.ID+"` |") {
			t.Errorf("%s is missing", lesson.ID)
		}
	}
}
