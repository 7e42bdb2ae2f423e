package lesson_test

import (
	"strings"
	"testing"

	"quorumage/wasm/internal/lesson"
)

func TestAListIsReadHoweverItWasSaved(t *testing.T) {
	for _, text := range []string{
		"Student A\nÉlève B",
		"\ufeffName\r\nStudent A\r\n\r\n  Élève\u00a0 B \r\n",
		"First name\tLast name\rStudent\tA\rÉlève\tB\t\t",
		"\"Student\",,\n\"Student A\",,\n,,\nÉlève B\u200b;;",
		"```csv\nClass list, 2026\n\nName;Surname\n\"Student\";\"A\"\nÉlève ; B\n```",
	} {
		roster, err := lesson.ReadRoster(text)
		if got := strings.Join(roster.Students, "|"); err != nil || got != "Student A|Élève B" {
			t.Errorf("%q gives %q (%v)", text, got, err)
		}
	}
}

func TestCommasAndQuotesInANameStay(t *testing.T) {
	text := "Student, 7\n\"Bo\" Learner\nPupil, D"
	if roster, err := lesson.ReadRoster(text); err != nil || strings.Join(roster.Students, "\n") != text {
		t.Errorf("got %q (%v)", roster.Students, err)
	}
}

func TestAFaultyListNamesItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"name\n\n":                      "no names",
		"a\nb\n\na":                     "line 4 repeats “a” of line 1",
		"a\n" + strings.Repeat("b", 81): "line 2: student is",
	} {
		_, err := lesson.ReadRoster(text)
		refused(t, err, want)
	}
}
