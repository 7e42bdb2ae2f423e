package exact_test

import (
	"testing"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
)

var benchmarked = []struct {
	name, law string
	n, w      int
}{
	{"exp/n=100", "exp:0.5:1", 100, 60},
	{"exp/n=10000", "exp:0.5:1", 10_000, 6_000},
	{"exp/n=100000", "exp:0.5:1", 100_000, 60_000},
	{"lognormal/n=100", "lognormal:2:0.8", 100, 60},
	{"lognormal/n=2000", "lognormal:2:0.8", 2000, 1200},
	{"gamma/n=100", "gamma:0.5:1", 100, 60},
	{"mixture/n=3", "0.38@pareto:1.05:1.51,0.62@exp:0.183", 3, 2},
	{"mixture/n=100", "0.38@pareto:1.05:1.51,0.62@exp:0.183", 100, 60},
}

func benchmarkEach(b *testing.B, run func(system exact.System, w int)) {
	for _, c := range benchmarked {
		system := exact.System{N: c.n, Write: given.Law(b, c.law)}
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				run(system, c.w)
			}
		})
	}
}

func BenchmarkPoint(b *testing.B) {
	benchmarkEach(b, func(system exact.System, w int) { system.At(w, 1) })
}

func BenchmarkCurve(b *testing.B) {
	benchmarkEach(b, func(system exact.System, _ int) { system.Orders().Curve(1) })
}

func BenchmarkHeatmap(b *testing.B) {
	system := exact.System{N: 100, Write: given.Law(b, "exp:0.5:1")}
	for b.Loop() {
		orders := system.Orders()
		for r := 1; r <= system.N; r++ {
			orders.Curve(r)
		}
	}
}

func BenchmarkP99(b *testing.B) {
	benchmarkEach(b, func(system exact.System, w int) { system.Distribution(w, 1).Quantile(0.99) })
}

func BenchmarkTailChart(b *testing.B) {
	benchmarkEach(b, func(system exact.System, w int) {
		distribution := system.Distribution(w, 1)
		end := distribution.Quantile(0.9999)
		for i := range 200 {
			distribution.Survival(end * float64(i) / 200)
		}
	})
}
