package lesson_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"reflect"
	"strings"
	"testing"

	"quorumage/wasm/internal/lesson"
)

// versionOne was packed by Python's zlib, not by this package. It must open for ever.
const versionOne = "1eJxVUcFuwjAM_RXLmjigqoIipq1SNe2wP5g0TYyDKYZGpEmXpASE-u9zYLBxyMHPL8_2e4sTqjWW2FHvGTMMKmiW-hWuiFZmJ4Cp5qNYzUYdGda-8hSDtaEZ1dYEZwWJWafpmCT4ELBc4HvDEJ0K7GA8duyDH48z8BYePh9g62z0OQjHMZC808kMAzjutKrJ57jMcGNd22vCMrieM_zuRUNZI8t8qNAAXVYEu4Eig9hQAOUhyNSWyQBt-UW2qRsy23RRJBWqApMOGTnzKJhwBIiipkR2kk_mGfJB7jD0O-mN6gb27LyUoNWePWgrgi6Xjy5Je7n1hDtOekbAjbMtljPxwWL5PGTXXrz1ikvv6a-nqV2t6UaY5NMLRZg-cHdGhmXin8Mirf9Hda5uMc0kpine2ZWSaJX3kMyoJRWlNaz4qy8mxeOdR9U5hnuT0k8clj-W5rHn"

func examples() []lesson.Lesson {
	return []lesson.Lesson{{
		ID: "pause", Title: "A pause", Link: "n=5&w=3&panels=sawtooth&controls=w,play",
		Text: []string{"The writer **rests**, so $Y$ grows. There are {{n}} replicas."}, Formula: true,
		Question: "With a pause of 2, what is the mean age?", Change: "wait=2", Quantity: "age", Within: new(0.05),
		Explanation: "Each version lives longer.",
		Ranges:      []lesson.Range{{Key: "n", From: 3, To: 9}, {Key: "w", From: 2, To: 8}, {Key: "lambda", From: 0.1, To: 2, Step: 0.1}},
	}, {
		ID: "all", Title: "All", Link: "n=3&w=1", Question: "The miss chance will be…", Change: "w={{n}}", Quantity: "miss",
	}}
}

// packed makes a link's value from any text, as a stranger could.
func packed(text string) string {
	var out bytes.Buffer
	packer := zlib.NewWriter(&out)
	_, _ = packer.Write([]byte(text))
	_ = packer.Close()
	return "1" + base64.RawURLEncoding.EncodeToString(out.Bytes())
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("want an error with %q, got %v", want, err)
	}
}

func TestVersionOneOpensWhole(t *testing.T) {
	again, err := lesson.Pack(examples())
	if err != nil {
		t.Fatal(err)
	}
	for _, own := range []string{versionOne, again} {
		if got, err := lesson.Unpack(own); err != nil || !reflect.DeepEqual(got, examples()) {
			t.Errorf("got %+v (%v)", got, err)
		}
	}
}

func TestALinkThatIsCutAnywhereIsRefused(t *testing.T) {
	for length := 1; length < len(versionOne); length++ {
		_, err := lesson.Unpack(versionOne[:length])
		refused(t, err, "cut short")
	}
}

func TestUnpackingHasLimits(t *testing.T) {
	for own, want := range map[string]string{
		"2" + versionOne[1:]:                            "newer",
		strings.ToLower(versionOne):                     "damaged",
		packed("[" + strings.Repeat(" ", 5e6) + "]"):    "limit of 64,000 bytes",
		packed(`{"id":"a"}`):                            "damaged",
		packed("[]"):                                    "from 1 to 30",
		packed("[" + strings.Repeat("{},", 30) + "{}]"): "has 31",
	} {
		_, err := lesson.Unpack(own)
		refused(t, err, want)
	}
}

func TestAFaultyLessonIsRefusedWithItsCause(t *testing.T) {
	for want, spoil := range map[string]func(*lesson.Lesson){
		"in lesson 2, the title":  func(l *lesson.Lesson) { l.Title = " " },
		"question is missing":     func(l *lesson.Lesson) { l.Question = "" },
		"same id":                 func(l *lesson.Lesson) { l.ID = "pause" },
		"the id must":             func(l *lesson.Lesson) { l.ID = "a&embed=1" },
		"start cannot be opened":  func(l *lesson.Lesson) { l.Link = "n=0" },
		"change is missing":       func(l *lesson.Lesson) { l.Change = "" },
		"change cannot be made":   func(l *lesson.Lesson) { l.Change = "w=4" },
		"key student":             func(l *lesson.Lesson) { l.Link += "&Student=x" },
		"key own":                 func(l *lesson.Lesson) { l.Change = "own=" },
		"quantity must":           func(l *lesson.Lesson) { l.Quantity = "speed" },
		"tolerance":               func(l *lesson.Lesson) { l.Within = new(-1.0) },
		"no number called “view”": func(l *lesson.Lesson) { l.Ranges = []lesson.Range{{Key: "view", To: 1}} },
		"no smaller":              func(l *lesson.Lesson) { l.Ranges = []lesson.Range{{Key: "n", From: 5, To: 4}} },
		"larger step":             func(l *lesson.Lesson) { l.Ranges = []lesson.Range{{Key: "c", To: 1e300}} },
		"no valid numbers":        func(l *lesson.Lesson) { l.Ranges = []lesson.Range{{Key: "r", From: 4, To: 9}} },
		"limit of 64,000":         func(l *lesson.Lesson) { l.Explanation = strings.Repeat("a", 64_000) },
	} {
		lessons := examples()
		spoil(&lessons[1])
		_, err := lesson.Pack(lessons)
		refused(t, err, want)
	}
}

func TestIdsComeFromTitlesAndAreKept(t *testing.T) {
	lessons := []lesson.Lesson{{Title: "Why wait?"}, {ID: "why-wait", Title: "Renamed"}, {Title: "定足数"}}
	lesson.Name(lessons)
	if got := lessons[0].ID + " " + lessons[1].ID + " " + lessons[2].ID; got != "why-wait-2 why-wait lesson" {
		t.Error(got)
	}
}
