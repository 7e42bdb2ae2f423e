package random_test

import (
	"math"
	"slices"
	"testing"

	"quorumage/core/internal/random"
)

var samplers = []struct {
	name     string
	one      func(*random.Source) float64
	fill     func(*random.Source, []float64)
	survival func(float64) float64
}{
	{"uniform", (*random.Source).Float64, (*random.Source).FillUniform, func(x float64) float64 { return 1 - x }},
	{"exp", (*random.Source).Exp, (*random.Source).FillExp, func(x float64) float64 { return math.Exp(-x) }},
	{"normal", (*random.Source).Normal, (*random.Source).FillNormal, func(x float64) float64 { return math.Erfc(x/math.Sqrt2) / 2 }},
}

// checkCounts is a two-sided chi-squared test, at four standard deviations.
func checkCounts(t *testing.T, name string, counts []float64, chance func(bin int) float64) {
	t.Helper()
	var total, chi2 float64
	for _, count := range counts {
		total += count
	}
	for bin, count := range counts {
		want := total * chance(bin)
		chi2 += (count - want) * (count - want) / want
	}
	free := float64(len(counts) - 1)
	if z := (math.Cbrt(chi2/free) - 1 + 2/(9*free)) / math.Sqrt(2/(9*free)); !(math.Abs(z) < 4) {
		t.Errorf("%s: chi-squared is %.1f on %v degrees of freedom", name, chi2, free)
	}
}

func TestDrawsFollowTheirLawIntoBothTails(t *testing.T) {
	const bins, octaves = 2048, 12 // the tails run from 2^-9 to 2^-20
	octave := func(p float64) int { return min(int(-math.Log2(p))-9, octaves-1) }
	for _, s := range samplers {
		src, batch := random.New(1), make([]float64, 4096)
		body, upper, lower := make([]float64, bins), make([]float64, octaves), make([]float64, octaves)
		for range 4096 {
			s.fill(src, batch)
			for _, x := range batch {
				p := s.survival(x)
				body[int(p*bins)]++
				if p < 0x1p-9 {
					upper[octave(p)]++
				} else if 1-p < 0x1p-9 {
					lower[octave(1-p)]++
				}
			}
		}
		halving := func(bin int) float64 { return math.Ldexp(1, -min(bin+1, octaves-1)) }
		checkCounts(t, s.name+" body", body, func(int) float64 { return 1.0 / bins })
		checkCounts(t, s.name+" upper tail", upper, halving)
		checkCounts(t, s.name+" lower tail", lower, halving)
	}
}

func TestBatchesMatchSingleDraws(t *testing.T) {
	for _, s := range samplers {
		batched, single := random.New(2), random.New(2)
		batch := make([]float64, 999)
		for range 100 {
			s.fill(batched, batch)
			for i, got := range batch {
				if want := s.one(single); got != want {
					t.Fatalf("%s draw %d is %v in a batch and %v alone", s.name, i, got, want)
				}
			}
		}
	}
}

func TestNeighboursAreIndependent(t *testing.T) {
	const side = 32
	src := random.New(3)
	pairs := map[string]func(i uint64) (a, b *random.Source){
		"draws":  func(uint64) (a, b *random.Source) { return src, src },
		"seeds":  func(i uint64) (a, b *random.Source) { return random.New(2 * i), random.New(2*i + 1) },
		"parts":  func(i uint64) (a, b *random.Source) { return random.New(1, 7, 2*i), random.New(1, 7, 2*i+1) },
		"depths": func(i uint64) (a, b *random.Source) { return random.New(i), random.New(i, 0) },
		"orders": func(i uint64) (a, b *random.Source) { return random.New(1, 0, i+1), random.New(1, i+1, 0) },
	}
	for name, pair := range pairs {
		counts := make([]float64, side*side)
		for i := range uint64(100_000) {
			a, b := pair(i)
			counts[a.IntN(side)*side+b.IntN(side)]++
		}
		checkCounts(t, name, counts, func(int) float64 { return 1.0 / (side * side) })
	}
}

func TestIntNIsUniform(t *testing.T) {
	src := random.New(4)
	for _, n := range []int{3, 7, 1000, 2_100_000_000} {
		counts := make([]float64, min(n, 1000))
		for range 200_000 {
			counts[src.IntN(n)/(n/len(counts))]++
		}
		checkCounts(t, "IntN", counts, func(int) float64 { return 1 / float64(len(counts)) })
	}
}

func TestTheSameNameGivesTheSameStream(t *testing.T) {
	a, b := make([]float64, 100), make([]float64, 100)
	random.New(5, 1, 2).FillExp(a)
	random.New(5, 1, 2).FillExp(b)
	if !slices.Equal(a, b) {
		t.Error("two streams of one name differ")
	}
}

func BenchmarkFill(b *testing.B) {
	for _, s := range samplers {
		b.Run(s.name, func(b *testing.B) {
			src, batch := random.New(1), make([]float64, 1000)
			for b.Loop() {
				s.fill(src, batch)
			}
		})
	}
}
