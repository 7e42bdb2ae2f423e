package importer_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/importer"
	"quorumage/wasm/internal/qr"
)

func TestALargeCSVFitsAQRCodeAndKeepsItsFigures(t *testing.T) {
	const address = "https://teaching.example.edu/distributed-systems/quorum-age/#"
	source := rand.NewPCG(0, 0)
	random := rand.New(source)
	for name, sample := range map[string]func() float64{
		"lognormal":    func() float64 { return math.Exp(0.8 * random.NormFloat64()) },
		"below 1 ms":   func() float64 { return 0.1 + 0.05*random.ExpFloat64() },
		"heavy":        func() float64 { return 2 / math.Pow(random.Float64(), 1/1.5) },
		"in two humps": func() float64 { return float64(1+40*random.IntN(2)) + random.ExpFloat64() },
	} {
		source.Seed(1, 2)
		csv := []byte("latency_ms\n")
		for range 20_011 {
			csv = fmt.Appendf(csv, "%.6f\n", sample())
		}
		var im importer.Importer
		read, err := im.Read(csv, core.LatencyOptions{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		link := core.Presets()[0].Link
		plan, _ := im.Plan(importer.Choice{Link: link, At: "replica", Store: true, Width: 400, Height: 200})
		before, _ := core.Parse(link)
		after, _ := before.Apply(plan.Edits...)
		if _, err := qr.SVG(address + after.Link()); err != nil || !strings.Contains(strings.Join(plan.Statement, " "), "four digits") {
			t.Errorf("%s: %v, %q", name, err, plan.Statement)
		}

		whole, _ := delay.Parse(read.Series[0].Law)
		for _, level := range []float64{0, 0.5, 0.9, 0.99, 0.999, 1} {
			if got, want := format.Number(after.Write.Quantile(level), 4), format.Number(whole.Quantile(level), 4); got != want {
				t.Errorf("%s: the quantile at %v went from %s to %s", name, level, want, got)
			}
		}
		for _, quorums := range []string{"n=3&w=1", "n=3&w=2", "n=3&w=3", "n=9&w=5&r=2", "n=100&w=60"} {
			got, want := meanAgeAt(t, quorums, after.Write), meanAgeAt(t, quorums, whole)
			if lastDigit := math.Pow(10, math.Floor(math.Log10(want))-3); math.Abs(got-want) > lastDigit {
				t.Errorf("%s at %s: the mean age went from %v to %v", name, quorums, want, got)
			}
		}
	}
}

func meanAgeAt(t *testing.T, quorums string, write delay.Law) float64 {
	t.Helper()
	s, _ := core.Parse(quorums + "&write=" + write.String())
	sum, err := core.AskSummary(s.Store).Answer(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return sum.Age.Value
}
