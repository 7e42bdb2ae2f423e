package words_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/words"
)

func scenario(t *testing.T, link string) core.Scenario {
	t.Helper()
	s, err := core.Parse(link)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func exact(value float64) core.Estimate { return core.Estimate{Value: value} }

func simulated(value, standardError float64) core.Estimate {
	return core.Estimate{Value: value, Error: standardError, Simulated: true}
}

var (
	unknown   = exact(math.NaN())
	unbounded = exact(math.Inf(1))
)

// plain has ordinary spaces, and stars around the strong text.
func plain(sentence words.Sentence) string {
	text := strings.Join(sentence, "*")
	if len(sentence)%2 == 0 {
		text += "*"
	}
	return strings.ReplaceAll(text, "\u00a0", " ")
}

func TestTheMethodIsThatOfTheFiguresShown(t *testing.T) {
	for _, c := range []struct {
		mean, p99        core.Estimate
		sentence, method string
	}{
		{exact(2), exact(9), "Reads are *2.000 ms* old on average; 1 in 100 is older than *9.000 ms*.", "Exact."},
		{exact(2), unbounded, "Reads are *2.000 ms* old on average.", "Exact."},
		{exact(2), unknown, "Reads are *2.000 ms* old on average; 1 in 100 is older than *…*.", "The mean is exact."},
		{exact(2), simulated(9, 0.1), "Reads are *2.000 ms* old on average; 1 in 100 is older than *9.0 ± 0.1 ms*.", "The mean is exact, and the percentile simulated. ± is one standard error."},
		{unbounded, simulated(9, 0.1), "The mean age of reads is *unbounded*; 1 in 100 is older than *9.0 ± 0.1 ms*.", "Simulated. ± is one standard error."},
		{unbounded, unbounded, "The mean age of reads is *unbounded*.", ""},
		{unknown, unknown, "Reads are *…* old on average; 1 in 100 is older than *…*.", "No formula covers these settings. Simulating…"},
	} {
		got := words.Age(scenario(t, "unit=ms&ack=exp:1"), words.Ages{Summary: core.Summary{Age: c.mean}, Further: &words.Measured{Measure: core.P99, Value: c.p99}})
		if plain(got.Sentence) != c.sentence || got.Method != c.method {
			t.Errorf("got %q and %q, want %q and %q", plain(got.Sentence), got.Method, c.sentence, c.method)
		}
	}
}

func TestTheBestWIsNamedUnlessItIsWithinOnePercent(t *testing.T) {
	for _, c := range []struct {
		here      float64
		sentence  string
		suggested []core.Edit
	}{
		{5, "Reads are *5.000* time units old on average. The freshest choice is *w = 40* (4.000).", []core.Edit{{Key: "w", Text: "40"}}},
		{4.02, "Reads are *4.020* time units old on average, near the best.", nil},
	} {
		best := words.BestW{Curve: core.MeasureCurve{BestW: 40, Best: exact(4)}, Here: exact(c.here), Settable: true}
		got := words.Age(scenario(t, ""), words.Ages{Summary: core.Summary{Age: exact(c.here)}, Best: &best})
		if plain(got.Sentence) != c.sentence || !slices.Equal(got.Suggestion, c.suggested) {
			t.Errorf("got %q and %v, want %q", plain(got.Sentence), got.Suggestion, c.sentence)
		}
	}
}

func TestTheTermsAddUpToTheAgeAsPrinted(t *testing.T) {
	third := 10.0 / 3
	sum := core.Summary{Age: exact(10), Delivery: third, Residual: third, Missed: third}
	var got []string
	for _, term := range words.Age(scenario(t, ""), words.Ages{Summary: sum, Detailed: true}).Terms {
		got = append(got, term.Value)
	}
	if want := []string{"3.34", "3.33", "3.33"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAFactThatWillNeverComeHasNoRow(t *testing.T) {
	numbers := words.Numbers{Summary: core.Summary{Age: exact(2), PeakAge: unknown}}
	isPeak := func(row []string) bool { return row[0] == "Mean peak age" }
	if !slices.ContainsFunc(words.Facts(scenario(t, ""), numbers).Rows, isPeak) {
		t.Error("a figure that may yet come has lost its row")
	}
	numbers.Final = true
	if slices.ContainsFunc(words.Facts(scenario(t, ""), numbers).Rows, isPeak) {
		t.Error("a figure that will never come has a row")
	}
}

func TestEveryFigureShownBringsItsCaution(t *testing.T) {
	doubted := simulated(9, 1)
	doubted.Caution = "The tail is too heavy."
	lost := core.Estimate{Value: math.NaN(), Simulated: true, Caution: "No write reached the reader."}
	s := scenario(t, "ack=exp:1")

	sum := core.Summary{Age: unbounded, Unbounded: "The mean is unbounded."}
	got := words.Age(s, words.Ages{Summary: sum, Further: &words.Measured{Measure: core.P99, Value: doubted}})
	if want := []string{sum.Unbounded, doubted.Caution}; !slices.Equal(got.Warnings, want) {
		t.Errorf("beside an unbounded mean, got %q", got.Warnings)
	}
	got = words.Age(s, words.Ages{Summary: core.Summary{Age: lost}})
	if plain(got.Sentence) != "The mean age of reads is *unknown*." || !slices.Equal(got.Warnings, []string{lost.Caution}) {
		t.Errorf("of a figure without a value, got %q and %q", got.Sentence, got.Warnings)
	}
	got = words.Staleness(s, "readP99", core.Operations{Stale: exact(0), WriteP99: lost, ReadP99: doubted}, sum)
	if !slices.Equal(got.Warnings, []string{doubted.Caution}) {
		t.Errorf("in a lesson, got %q", got.Warnings)
	}
	facts := words.Facts(s, words.Numbers{Summary: core.Summary{Age: doubted}})
	if !strings.HasSuffix(facts.Rows[0][1], "*") || !strings.HasSuffix(facts.Note, doubted.Caution) {
		t.Errorf("in a table, got %q and %q", facts.Rows[0], facts.Note)
	}
}
