package latency_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/latency"
)

// shapes draw the i-th of a sample's latencies.
var shapes = map[string]func(r *rand.Rand, i int) float64{
	"exponential":     func(r *rand.Rand, _ int) float64 { return 1 + 2*r.ExpFloat64() },
	"narrow":          func(r *rand.Rand, _ int) float64 { return 100 + r.Float64()/100 },
	"lognormal":       func(r *rand.Rand, _ int) float64 { return math.Exp(r.NormFloat64()) },
	"wide lognormal":  func(r *rand.Rand, _ int) float64 { return math.Exp(3.5 * r.NormFloat64()) },
	"pareto":          func(r *rand.Rand, _ int) float64 { return math.Pow(r.Float64(), -1/1.1) },
	"no mean":         func(r *rand.Rand, _ int) float64 { return min(1e9, 1e-3*math.Pow(r.Float64(), -2)) },
	"twelve decades":  func(r *rand.Rand, _ int) float64 { return math.Pow(10, 12*r.Float64()-5) },
	"bimodal":         func(r *rand.Rand, _ int) float64 { return (1 + r.Float64()) * []float64{1, 1, 1, 1, 500}[r.IntN(5)] },
	"many modes":      func(r *rand.Rand, _ int) float64 { return (1 + r.Float64()/50) * math.Pow(1.5, float64(r.IntN(45))) },
	"few ties":        func(r *rand.Rand, _ int) float64 { return float64(1 + r.IntN(5)) },
	"forty ties":      func(r *rand.Rand, _ int) float64 { return float64(r.IntN(40)) },
	"tied heavy tail": func(r *rand.Rand, _ int) float64 { return math.Floor(math.Pow(r.Float64(), -1/1.2)) },
	"mostly zero":     func(r *rand.Rand, i int) float64 { return float64(1-min(1, i%10)) * (1 + r.ExpFloat64()) },
	"one outlier":     func(r *rand.Rand, i int) float64 { return 1 + r.ExpFloat64() + float64(1-min(1, i))*1e7 },
	"one near zero":   func(r *rand.Rand, i int) float64 { return 1e-6 + float64(min(1, i))*(1e3+r.ExpFloat64()) },
}

func draw(shape string, size int) []float64 {
	r := rand.New(rand.NewPCG(1, uint64(size)))
	samples := make([]float64, size)
	for i := range samples {
		samples[i] = shapes[shape](r, i)
	}
	return samples
}

func asColumn(samples []float64) []byte {
	text := []byte("latency_ms\n")
	for _, x := range samples {
		text = append(strconv.AppendFloat(text, x, 'g', -1, 64), '\n')
	}
	return text
}

func choose(n, k int) float64 {
	ways := 1.0
	for i := range k {
		ways *= float64(n-i) / float64(i+1)
	}
	return max(ways, 0)
}

// sampleAges is Theorem 1 for delays drawn from the whole sorted sample, by
// direct summation. It is indexed by w-1 and r-1.
func sampleAges(sorted []float64, n int) [][]float64 {
	first, second := make([]float64, n), make([]float64, n)
	previous := 0.0
	for i, x := range sorted {
		level, later := float64(i)/float64(len(sorted)), 0.0
		for k := 0; k < n && x > previous; k++ {
			later += choose(n, k) * math.Pow(level, float64(k)) * math.Pow(1-level, float64(n-k))
			first[k] += later * (x - previous)
			second[k] += later * (x*x - previous*previous)
		}
		previous = x
	}
	ages := make([][]float64, n)
	for w := 1; w <= n; w++ {
		for r := 1; r <= n; r++ {
			hit, delivery := 0.0, 0.0
			for i := 1; i <= w; i++ {
				chance := choose(n-i, r-1) / choose(n, r)
				hit, delivery = hit+chance, delivery+chance*first[i-1]
			}
			ages[w-1] = append(ages[w-1], delivery/hit+second[w-1]/(2*first[w-1])+(1-hit)/hit*first[w-1])
		}
	}
	return ages
}

// ageError is the largest relative error of the mean age under law.
func ageError(law delay.Law, sorted []float64) (largest float64) {
	for _, n := range []int{3, 5, 9} {
		want := sampleAges(sorted, n)
		orders := exact.System{N: n, Write: law}.Orders()
		for r := 1; r <= n; r++ {
			for i, point := range orders.Curve(r) {
				largest = max(largest, math.Abs(point.Age/want[i][r-1]-1))
			}
		}
	}
	return largest
}

func TestSamplesKeepTheMeanAgeAndPercentiles(t *testing.T) {
	for shape := range shapes {
		for _, size := range []int{1, 2, 7, 33, 45, 100, 1000, 30_000} {
			t.Run(fmt.Sprint(shape, "/", size), func(t *testing.T) {
				samples := draw(shape, size)
				series := read(t, string(asColumn(samples)), latency.Options{}).Series[0]
				slices.Sort(samples)
				if series.Count != size {
					t.Errorf("count %d", series.Count)
				}
				if e := ageError(series.Law, samples); !(e <= 0.01) {
					t.Errorf("the mean age is off by %.2f%%", 100*e)
				}
				for _, level := range []float64{0, 0.5, 0.9, 0.99, 1} {
					want := samples[max(0, int(math.Ceil(level*float64(size)-1e-9))-1)]
					if got := series.Law.Quantile(level); math.Abs(got-want) > 1e-6*want {
						t.Errorf("level %v is %v, want %v", level, got, want)
					}
				}
			})
		}
	}
}

func TestProgressRisesToOne(t *testing.T) {
	var seen []float64
	read(t, string(asColumn(draw("lognormal", 100_000))), latency.Options{Progress: func(done float64) { seen = append(seen, done) }})
	if len(seen) < 6 || !slices.IsSorted(seen) || seen[0] > 0.2 || seen[len(seen)-1] != 1 {
		t.Errorf("progress went %v", seen)
	}
}

func TestALaterPassOverTheTextIsNotSilent(t *testing.T) {
	late := 0
	list := "Latencies in ms:\n" + strings.Repeat("7 ", 1<<20) // the first pass takes it as one line
	read(t, list, latency.Options{Progress: func(done float64) {
		if done > 0.5 {
			late++
		}
	}})
	if late < 7 {
		t.Errorf("the second half was told %d times", late)
	}
}

func TestDecodingTellsItsProgress(t *testing.T) {
	told := 0
	page := "<html>" + strings.Repeat("\xe9", 2<<20) // refused before any line is gone through
	if _, err := latency.Read([]byte(page), latency.Options{Progress: func(float64) { told++ }}); err == nil || told < 8 {
		t.Errorf("progress was told %d times, and the error is %v", told, err)
	}
}

func BenchmarkRead(b *testing.B) {
	for _, size := range []int{100_000, 1_000_000} {
		for _, kind := range []struct{ name, header, row string }{
			{"column", "latency_ms\n", "%.4[2]f\n"},
			{"csv", "id,op,latency_ms\r\n", "%d,write,%.4f\r\n"},
			{"fio", "", "%d, %.0[3]f, 1, 4096\n"},
			{"ping", "", "from h: icmp_seq=%d time=%.3f ms\n"},
		} {
			b.Run(fmt.Sprint(kind.name, "/", size), func(b *testing.B) {
				text := []byte(kind.header)
				for i, x := range draw("lognormal", size) {
					text = fmt.Appendf(text, kind.row+"%.0[4]s", i, x, 1e6*x, "")
				}
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					if reading, err := latency.Read(text, latency.Options{}); err != nil || reading.Series[0].Count != size {
						b.Fatal(reading, err)
					}
				}
			})
		}
	}
}
