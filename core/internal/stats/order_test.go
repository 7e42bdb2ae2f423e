package stats_test

import (
	"slices"
	"testing"

	"quorumage/core/internal/random"
	"quorumage/core/internal/stats"
)

func TestSelectAndSortAgreeWithTheStandardSort(t *testing.T) {
	src := random.New(1)
	for name, shape := range map[string]func(i int) stats.Key{
		"random":     func(int) stats.Key { return stats.KeyOf(src.Float64()) },
		"tied times": func(i int) stats.Key { return stats.KeyOf(float64(src.IntN(3))).Tagged(127, i) },
		"equal keys": func(int) stats.Key { return stats.KeyOf(float64(src.IntN(3))) },
		"rising":     func(i int) stats.Key { return stats.KeyOf(1).Tagged(127, i) },
		"falling":    func(i int) stats.Key { return stats.KeyOf(1 / float64(i)) },
	} {
		for n := 1; n <= 70; n++ {
			keys := make([]stats.Key, n)
			for i := range keys {
				keys[i] = shape(i)
			}
			want := slices.Sorted(slices.Values(keys))
			for k := range keys {
				if got := stats.Select(slices.Clone(keys), k); got != want[k] {
					t.Fatalf("%s, n=%d: key %d is %v, want %v", name, n, k, got, want[k])
				}
				some := slices.Clone(keys)
				if stats.SortLeast(some, k+1); !slices.Equal(some[:k+1], want[:k+1]) {
					t.Fatalf("%s, n=%d: the least %d are %v", name, n, k+1, some)
				}
			}
		}
	}
}
