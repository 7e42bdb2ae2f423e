package latency_test

import (
	"slices"
	"strings"
	"testing"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
	"quorumage/core/internal/latency"
)

func TestTailLiesBetweenItsExtremes(t *testing.T) {
	s := read(t, "min 1ms\np50 2ms\np75 3ms\np95 5ms\np99 8ms\nmax 900ms", latency.Options{}).Series[0]
	for _, l := range []delay.Law{s.Law, s.Light, s.Heavy} {
		for _, stated := range s.Data[:len(s.Data)-1] {
			if got := l.Quantile(stated.Level); got != stated.Value {
				t.Errorf("%v has %v at the stated %v", l, got, stated)
			}
		}
	}
	if s.Light.Quantile(1) != 8 || s.Heavy.Quantile(0.9901) != 900 || s.Law.Quantile(1) != 900 || !strings.Contains(s.TailNote, "slowest 1%") {
		t.Errorf("the tail is %+v", s)
	}
	straight := given.Law(t, "quantiles:0@1,0.5@2,0.75@3,0.95@5,0.99@8,1@900")
	var ages []float64
	for _, l := range []delay.Law{s.Light, s.Law, straight, s.Heavy} {
		ages = append(ages, exact.System{N: 3, Write: l}.At(3, 1).Age)
	}
	if !slices.IsSorted(ages) || ages[1] > ages[2]/5 || ages[1] == ages[0] {
		t.Errorf("light, decaying, straight and heavy tails give the ages %v", ages)
	}
	kinks := s.Law.Kinks()
	for i := slices.Index(kinks, 8) + 1; i < len(kinks)-2; i++ {
		if s.Law.Density(kinks[i]) >= s.Law.Density(kinks[i-1]) {
			t.Errorf("the density rises at %v", kinks[i])
		}
	}
}

func TestTailWithoutMaximumIsFlagged(t *testing.T) {
	for _, text := range []string{"p50 2ms\np99 9ms", metricsPage} {
		s := read(t, text, latency.Options{}).Series[0]
		if !strings.Contains(s.TailNote, "no maximum") || s.Law.Quantile(1) <= s.Law.Quantile(0.99) {
			t.Errorf("%v: %q", s.Law, s.TailNote)
		}
	}
	for _, text := range []string{hdrTable, linuxPing} {
		if s := read(t, text, latency.Options{Unit: "ms"}).Series[0]; s.TailNote != "" || s.Light != nil || s.Heavy != nil {
			t.Errorf("a complete file has the tail note %q", s.TailNote)
		}
	}
}
