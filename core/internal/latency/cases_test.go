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
	var cases []sampleCase
	if err := json.Unmarshal([]byte(fileText(t, "testdata", "cases", "expected.json")), &cases); err != nil || len(cases) != 32 {
		t.Fatal(len(cases), err)
	}
	for _, c := range cases {
		for way, save := range allWays() {
			t.Run(c.File+"/"+way, func(t *testing.T) { c.check(t, save(fileText(t, "testdata", "cases", c.File))) })
		}
	}
}

// outcome is the default series as "name: median p99 maximum" in ms, with "?"
// for what is assumed, or else the question or the refusal.
func outcome(text string, opts latency.Options) string {
	reading, err := latency.Read([]byte(text), opts)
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

// Each entry of other-tools.txt opens with "@@ title @@ options @@ outcome",
// where the outcome is a regular expression.
func TestOtherToolsAreReadRightlyOrRefused(t *testing.T) {
	for _, entry := range strings.Split("\n"+fileText(t, "testdata", "other-tools.txt"), "\n@@ ")[1:] {
		first, text, _ := strings.Cut(entry, "\n")
		parts := strings.Split(first, "@@")
		var opts latency.Options
		if err := json.Unmarshal([]byte("{"+parts[1]+"}"), &opts); err != nil {
			t.Fatal(first, err)
		}
		want := regexp.MustCompile("^(" + strings.TrimSpace(parts[2]) + ")")
		for way, save := range allWays() {
			if way == "quoted" && text[0] == '>' {
				continue
			}
			got := outcome(save(text+"\n"), opts)
			// Losing the spacing may cost a reading, but must not change one.
			if !want.MatchString(got) && (way != "spacing lost" || !strings.HasPrefix(got, "asks") && !strings.HasPrefix(got, "refuses")) {
				t.Errorf("%s/%s: %s", parts[0], way, got)
			}
		}
	}
}
