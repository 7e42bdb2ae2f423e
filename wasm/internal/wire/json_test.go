package wire_test

import (
	"math"
	"testing"

	"quorumage/wasm/internal/wire"
)

func TestJSONKeepsWhatJavaScriptNeeds(t *testing.T) {
	got := wire.JSON(struct {
		ID, BestW int
		Ages      []float64
		Text      string
		Shapes    []byte
		Best      *int
		None      []string
	}{1, 2, []float64{0.1, math.NaN(), math.Inf(1)}, "\"λ\\\n", []byte{1}, nil, nil})
	if want := `{"id":1,"bestW":2,"ages":[0.1,null,1e999],"text":"\"λ\\\u000a","best":null,"none":[]}`; string(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
