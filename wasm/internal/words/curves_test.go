package words_test

import (
	"slices"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/words"
)

func TestCurvesAreNamedByWhatDiffers(t *testing.T) {
	for link, want := range map[string][]string{
		"w=9&pin=r=2&pin=lambda=1;label=mine":                             {"r = 1, λ = 0.5", "r = 2, λ = 0.5", "mine"},
		"write=lognormal:2.5:1&pin=write=lognormal:2.5:1.5":               {"σ = 1", "σ = 1.5"},
		"write=const:2&pin=write=lognormal:2:1&pin=write=lognormal:2:3":   {"Constant c = 2", "σ = 1 (Lognormal)", "σ = 3 (Lognormal)"},
		"ack=const:1&pin=ack=const:2":                                     {"ack c = 1", "ack c = 2"},
		"write=0.9@const:1,0.1@const:5&pin=write=0.9@const:1,0.1@const:9": {"p99 5", "p99 9"},
	} {
		s := scenario(t, link)
		if got := words.CurveNames(append([]core.Pin{{Store: s.Store}}, s.Pins...)); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", link, got, want)
		}
	}
}
