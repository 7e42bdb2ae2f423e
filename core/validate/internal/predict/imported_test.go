package predict

import (
	"fmt"
	"math"
	"testing"

	"quorumage/core/validate/internal/recording"
)

func TestTheImporterTakesTheWritersLatencies(t *testing.T) {
	const layout = "&n=3&regions=near:3&w=2&lan=0&every=none"
	file := recording.Import{Layout: layout, At: "client", File: "write_latency_ms\n"}
	for i := range 1000 {
		file.File += fmt.Sprintln(30 + float64(i)/10)
	}
	keys, err := ImportedKeys("redis", file)
	if err != nil {
		t.Fatal(err)
	}
	s, err := Scenario("redis", layout+keys)
	if err != nil {
		t.Fatal(err)
	}
	// The median of the second of three is the median of each.
	if got := s.Write.Quantile(0.5) + s.Ack.Quantile(0.5); math.Abs(got-80) > 1 {
		t.Errorf("a replica's median round trip is %v, want 80, under %s", got, keys)
	}
}
