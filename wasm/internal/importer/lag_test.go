package importer_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/importer"
)

func TestALagComesBackAsTheWaitForOneStandby(t *testing.T) {
	const samples = 1000
	var text strings.Builder
	text.WriteString("replay_lag\n")
	for i := range samples { // 1 ms and an exponential time with a mean of 2 ms, out of order
		level := (float64(i*377%samples) + 0.5) / samples
		fmt.Fprintf(&text, "00:00:%09.6f\n", (1-2*math.Log(1-level))/1000)
	}
	var im importer.Importer
	if _, err := im.Read([]byte(text.String()), core.LatencyOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	link := presetLink("postgres")
	p, err := im.Plan(importer.Choice{Link: link, At: "replica", Store: true, Width: 400, Height: 200})
	if err != nil || p.Problem != "" {
		t.Fatal(err, p.Problem)
	}
	before, _ := core.Parse(link)
	after, err := before.Apply(p.Edits...)
	if err != nil {
		t.Fatal(err)
	}
	got, _ := p99s(t, after, "w=1&regions=eu:1&confirm=apply")
	if want := 1 + 2*math.Log(100); math.Abs(got/want-1) > 0.04 {
		t.Errorf("the p99 is %.3g ms, want %.3g: %q", got, want, p.Statement)
	}
}
