package latency_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quorumage/core/internal/latency"
)

// sampleCase is an entry of testdata/cases/expected.json.
type sampleCase struct {
	File, Unit, Kind, Cause string
	Series                  []wantedSeries
}

type wantedSeries struct {
	Name      string
	At        map[string]float64
	Tolerance float64
}

func (w wantedSeries) isMetBy(s latency.Series) bool {
	for text, want := range w.At {
		if level, _ := strconv.ParseFloat(text, 64); !near(s.Law.Quantile(level), want, max(w.Tolerance, 0.03)) {
			return false
		}
	}
	return regexp.MustCompile("(?i)" + w.Name).MatchString(s.Name)
}

func (c sampleCase) check(t *testing.T, text string) {
	t.Helper()
	reading, err := latency.Read([]byte(text), latency.Options{Unit: c.Unit})
	if c.Kind == "refuse" {
		if err == nil || !regexp.MustCompile("(?i)"+c.Cause).MatchString(err.Error()) {
			t.Errorf("got %s, %v; want a refusal with %q", summary(reading), err, c.Cause)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	checkReading(t, reading)
	for i, want := range c.Series {
		if i == 0 && !want.isMetBy(reading.Series[0]) || !slices.ContainsFunc(reading.Series, want.isMetBy) {
			t.Errorf("got %s, want %+v", summary(reading), want)
		}
	}
}

func fileText(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestCasesAsSavedAndPasted(t *testing.T) {
	for folder, count := range map[string]int{"cases": 32, "more-cases": 17} {
		var cases []sampleCase
		if err := json.Unmarshal([]byte(fileText(t, "testdata", folder, "expected.json")), &cases); err != nil || len(cases) != count {
			t.Fatal(folder, len(cases), err)
		}
		for _, c := range cases {
			text := fileText(t, "testdata", folder, c.File)
			for way, save := range allWays() {
				t.Run(c.File+"/"+way, func(t *testing.T) { c.check(t, save(text)) })
			}
		}
	}
}

// outcome is the default series as "name: median p99 maximum" in ms, with "?"
// for what is assumed, or else the question or the refusal.
func outcome(reading *latency.Reading, err error) string {
	if question, ok := errors.AsType[*latency.Question](err); ok {
		return "asks " + question.Option + ": " + err.Error()
	} else if err != nil {
		return "refuses: " + err.Error()
	}
	s := reading.Series[0]
	out := s.Name + ":"
	for _, level := range []float64{0.5, 0.99, 1} {
		if slices.ContainsFunc(s.Assumed, func(k latency.Knot) bool { return k.Level == level }) {
			out += " ?"
		} else {
			out += fmt.Sprintf(" %.4g", s.Law.Quantile(level))
		}
	}
	return out
}

// example is an entry of a file in testdata, which opens with the line
// "@@ title @@ options @@ outcome", and perhaps "@@ note". The outcome and the
// note are regular expressions.
type example struct {
	title, text   string
	opts          latency.Options
	outcome, note *regexp.Regexp
}

func examples(t testing.TB) (all []example) {
	t.Helper()
	entries := "\n" + fileText(t, "testdata", "other-tools.txt") + fileText(t, "testdata", "faults.txt")
	for _, entry := range strings.Split(entries, "\n@@ ")[1:] {
		first, text, _ := strings.Cut(entry, "\n")
		parts := strings.Split(first+"@@", "@@")
		e := example{title: parts[0], text: text + "\n"}
		e.outcome = regexp.MustCompile("^(" + strings.TrimSpace(parts[2]) + ")")
		e.note = regexp.MustCompile(strings.TrimSpace(parts[3]))
		if err := json.Unmarshal([]byte("{"+parts[1]+"}"), &e.opts); err != nil {
			t.Fatal(first, err)
		}
		all = append(all, e)
	}
	return all
}

func TestExamplesAreReadRightlyOrRefused(t *testing.T) {
	for _, e := range examples(t) {
		for way, save := range pastedWays() {
			if way == "quoted" && e.text[0] == '>' {
				continue
			}
			reading, err := latency.Read([]byte(save(e.text)), e.opts)
			// Losing the spacing may cost a reading, but must not change one.
			if got := outcome(reading, err); !e.outcome.MatchString(got) && (way != "spacing lost" || err == nil) {
				t.Errorf("%s/%s: %s", e.title, way, got)
			} else if err == nil && !e.note.MatchString(strings.Join(reading.AllNotes(), " ")) {
				t.Errorf("%s/%s: no %q in %q", e.title, way, e.note, reading.AllNotes())
			}
		}
	}
}

// wantEveryAnswerToWork gives each answer to the question that text raises, and to those that follow.
func wantEveryAnswerToWork(t *testing.T, title, text string, opts latency.Options) (asked bool) {
	t.Helper()
	_, err := latency.Read([]byte(text), opts)
	question, asked := errors.AsType[*latency.Question](err)
	if !asked {
		return false
	}
	if len(question.Choices) == 0 || strings.Contains(question.Text, "option") {
		t.Errorf("%s: %v", title, err)
	}
	for _, choice := range question.Choices {
		next := opts
		answers := map[string]*string{"unit": &next.Unit, "decimal": &next.Decimal, "column": &next.Column, "meaning": &next.Meaning}
		*answers[question.Option] = choice.Value
		if next.Unit+next.Decimal+next.Column+next.Meaning == opts.Unit+opts.Decimal+opts.Column+opts.Meaning {
			t.Fatalf("%s: %+v is asked for again", title, next)
		}
		if !wantEveryAnswerToWork(t, title, text, next) {
			if _, err := latency.Read([]byte(text), next); err != nil {
				t.Errorf("%s: the answers %+v lead to: %v", title, next, err)
			}
		}
	}
	return true
}

func TestEveryAnswerLeadsToAReading(t *testing.T) {
	questions := 0
	for _, e := range examples(t) {
		if wantEveryAnswerToWork(t, e.title, e.text, latency.Options{}) {
			questions++
		}
	}
	if questions < 30 {
		t.Errorf("only %d examples raise a question", questions)
	}
}

func TestAnswersToALongFileAreTriedOnItsStart(t *testing.T) {
	_, err := latency.Read([]byte("latency\n"+strings.Repeat("2100000\n4400000\n", 10_000)), latency.Options{})
	if got := outcome(nil, err); !strings.HasSuffix(got, "one of: ns, us, ms.") {
		t.Error(got)
	}
}

func TestAQuestionOnTheColumnShowsTheTable(t *testing.T) {
	_, err := latency.Read([]byte("host;pid;a;b\nx;41;3,5;7\ny;77;2,5;12\n"), latency.Options{})
	question, _ := errors.AsType[*latency.Question](err)
	if question == nil || fmt.Sprint(question.Table) != "[{host [x y]} {pid [41 77]} {a [3,5 2,5]} {b [7 12]}]" {
		t.Errorf("got %+v, %v", question, err)
	}
}
