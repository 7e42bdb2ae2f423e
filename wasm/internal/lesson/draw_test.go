package lesson_test

import (
	"strconv"
	"testing"

	"quorumage/wasm/internal/lesson"
)

// These were worked out in Python, from the steps in docs/lessons.md. Homework that has
// been set depends on them: never change one.
func TestAStudentsNumbersNeverChange(t *testing.T) {
	for student, want := range map[string]string{
		"":          "5 3 0.5",
		"Student 1": "5 2 1.8",
		"student 1": "5 5 1.2", // at the second attempt
		"s0042":     "6 3 2",
		"Élève 7":   "4 3 0.7",
		"学生":        "8 5 1.5",
	} {
		start, err := examples()[0].Start(student)
		if got := start.Text("n") + " " + start.Text("w") + " " + start.Text("lambda"); err != nil || got != want {
			t.Errorf("%q gets %s (%v), not %s", student, got, err, want)
		}
	}
}

func TestEveryValueOfARangeIsDrawnAboutAsOften(t *testing.T) {
	l := examples()[1]
	l.Ranges = []lesson.Range{{Key: "c", From: 0.1, To: 0.3, Step: 0.1}}
	counts := map[string]int{}
	for i := range 900 {
		start, _ := l.Start("s" + strconv.Itoa(i))
		counts[start.Text("c")]++
	}
	for _, value := range []string{"0.1", "0.2", "0.3"} {
		if len(counts) != 3 || counts[value] < 250 || counts[value] > 350 { // 3.5 standard deviations
			t.Fatal(counts)
		}
	}
}
