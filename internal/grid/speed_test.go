package grid_test

import (
	"testing"

	"quorumage/internal/exact"
	"quorumage/internal/given"
	"quorumage/internal/scenario"
)

func BenchmarkExact(b *testing.B) {
	m := given.Store(b, "n=100")
	b.Run("curve", func(b *testing.B) {
		for b.Loop() {
			exact.System{N: m.N, Write: m.Write}.Orders().Curve(1)
		}
	})
	b.Run("heatmap", func(b *testing.B) {
		for b.Loop() {
			prepared(b, m, scenario.GoalAge).Grid()
		}
	})
}

func BenchmarkSimulated(b *testing.B) {
	const hop = "0.9122@pareto:0.235:10,0.0878@exp:1.66"
	const store = "&write=0.38@pareto:1.05:1.51,0.62@exp:0.183&ack=" + hop + "&request=" + hop + "&response=" + hop + "&stragglers=finish"
	for _, size := range []string{"n=3", "n=100"} {
		for _, goal := range []scenario.Goal{scenario.GoalAge, scenario.GoalP99, scenario.GoalVisibility} {
			b.Run(size+"/"+string(goal), func(b *testing.B) {
				var largest int
				for b.Loop() {
					j := prepared(b, given.Store(b, size+store), goal)
					for part := range j.Parts() {
						values := j.Run(part)
						largest = max(largest, 8*len(values))
						j.Add(part, values)
					}
				}
				b.ReportMetric(float64(largest), "bytes/part")
			})
		}
	}
}
