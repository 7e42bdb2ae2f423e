package order_test

import (
	"math"
	"slices"
	"testing"

	"quorumage/internal/order"
	"quorumage/internal/random"
)

func TestSelectAndSortAgreeWithTheStandardSort(t *testing.T) {
	src := random.New(1)
	shapes := map[string]func(i int) order.Key{
		"random":     func(i int) order.Key { return order.Tagged(src.Exp(), i) },
		"tied times": func(i int) order.Key { return order.Tagged(float64(src.IntN(3)), i) },
		"equal keys": func(int) order.Key { return order.Tagged(float64(src.IntN(3)), 0) },
		"rising":     func(i int) order.Key { return order.Tagged(1, i) },
		"falling":    func(i int) order.Key { return order.Tagged(1/float64(i), i) },
	}
	for name, shape := range shapes {
		for n := 1; n <= 70; n++ {
			keys := make([]order.Key, n)
			for i := range keys {
				keys[i] = shape(i)
			}
			want := slices.Sorted(slices.Values(keys))
			for k := range keys {
				if got := order.Select(slices.Clone(keys), k); got != want[k] {
					t.Fatalf("%s, n=%d: key %d is %v, want %v", name, n, k, got, want[k])
				}
			}
			each := make([]order.Key, 2)
			for k := range keys {
				if order.SelectEach(slices.Repeat(keys, 2), k, each); each[0] != want[k] || each[1] != want[k] {
					t.Fatalf("%s, n=%d: key %d of two copies is %v, want %v", name, n, k, each, want[k])
				}
			}
			if order.Sort(keys); !slices.Equal(keys, want) {
				t.Fatalf("%s, n=%d: sorted to %v", name, n, keys)
			}
		}
	}
}

func TestKeysKeepTheirTimeTagAndOrder(t *testing.T) {
	previous := order.Key(-1)
	for _, time := range []float64{math.Copysign(0, -1), 1e-9, 0.3, 1, 1e9, math.Inf(1)} {
		for _, tag := range []int{0, 7, order.Tags - 1} {
			key := order.Tagged(time, tag)
			if key <= previous || key.Tag() != tag || key.Time() > time || key.Time() < time*(1-2.4e-10) {
				t.Errorf("time %v and tag %d came back as %v and %d", time, tag, key.Time(), key.Tag())
			}
			previous = key
		}
	}
}

func BenchmarkHundredKeys(b *testing.B) {
	src, pool, keys := random.New(1), make([]order.Key, 100_000), make([]order.Key, 100)
	for i := range pool {
		pool[i] = order.Tagged(src.Exp(), i)
	}
	for name, work := range map[string]func(){
		"median": func() { order.Select(keys, 50) },
		"sort":   func() { order.Sort(keys) },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				copy(keys, pool[i%1000*100:])
				work()
			}
		})
	}
}
