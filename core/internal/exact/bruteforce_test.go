package exact_test

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/combin"

	"quorumage/core/internal/exact"
	"quorumage/core/internal/random"
)

// tiedLaw has an atom of 0.4 at the median, so that copies often tie.
const tiedLaw = "quantiles:0@1,0.5@2,0.9@2,1@30"

// histogram holds the chance that the age lies in each cell of a grid from 0.
type histogram struct {
	step    float64
	chances []float64
}

// convolveDirectly adds up the parts of the age term by term, from the
// incomplete beta function and binomial coefficients. It shares no method with
// the package: no quadrature, FFT or running ratio. The write interval must end
// before span.
func convolveDirectly(s exact.System, w, r int, span float64, cells int) histogram {
	step := span / float64(cells)
	outlasts := func(k int, x float64) float64 {
		return mathext.RegIncBeta(float64(s.N-k+1), float64(k), s.Write.Survival(x))
	}
	firstAt, hit := make([]float64, min(w, s.N-r+1)), 0.0
	for i := range firstAt {
		firstAt[i] = float64(combin.Binomial(s.N-i-1, r-1)) / float64(combin.Binomial(s.N, r))
		hit += firstAt[i]
	}
	interval, delivery, rest := make([]float64, cells), make([]float64, cells), make([]float64, cells)
	var area float64
	for k := range cells {
		from, to := (float64(k)-0.5)*step, (float64(k)+0.5)*step
		rest[k] = outlasts(w, to-s.Wait)
		area += rest[k]
		interval[k] = outlasts(w, from-s.Wait) - rest[k]
		for i, chance := range firstAt {
			delivery[k] += chance / hit * (outlasts(i+1, from) - outlasts(i+1, to))
		}
	}
	age := histogram{step, make([]float64, cells)}
	for k := range cells {
		rest[k] *= hit / area
		for j := 1; j <= k; j++ {
			rest[k] += (1 - hit) * interval[j] * rest[k-j]
		}
		rest[k] /= 1 - (1-hit)*interval[0]
		for j := 0; j <= k; j++ {
			age.chances[k] += delivery[j] * rest[k-j]
		}
	}
	return age
}

func (h histogram) quantile(level float64) float64 {
	for k, chance := range h.chances {
		if level <= chance {
			return (float64(k) + level/chance) * h.step
		}
		level -= chance
	}
	return math.Inf(1)
}

// shareOlder runs the system write by write, and gives the share of the time
// that the sawtooth spends above each age, with its standard error.
func shareOlder(s exact.System, w, r int, limits []float64) (shares, errors []float64) {
	const batches, writes = 40, 10_000
	src := random.New(1)
	delays := make([]float64, s.N)
	shares, errors = make([]float64, len(limits)), make([]float64, len(limits))
	above, spans := make([][batches]float64, len(limits)), [batches]float64{}
	var now, newest, delivered, total float64
	for batch := range batches {
		for range writes {
			s.Write.Fill(src, delays)
			slices.Sort(delays)
			for rank, d := range delays[:w] {
				if src.IntN(s.N-rank) >= r {
					continue // this copy is not on the read set
				}
				for i, limit := range limits {
					above[i][batch] += max(0, now+d-newest-limit) - max(0, delivered-newest-limit)
				}
				spans[batch] += now + d - delivered
				newest, delivered = now, now+d
				break
			}
			now += delays[w-1] + s.Wait
		}
		total += spans[batch]
	}
	for i := range limits {
		for _, time := range above[i] {
			shares[i] += time / total
		}
		for batch, time := range above[i] {
			errors[i] = math.Hypot(errors[i], (time-shares[i]*spans[batch])/total)
		}
	}
	return shares, errors
}
