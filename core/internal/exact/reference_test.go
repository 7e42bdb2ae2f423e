package exact_test

import (
	"cmp"
	"math"
	"net/url"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/given"
	"quorumage/core/internal/reference"
)

func expect(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !scalar.EqualWithinRel(got, want, tolerance) {
		t.Errorf("%s is %.12g, want %.12g (off by %.2g)", what, got, want, got/want-1)
	}
}

func ages(points []exact.Point) []float64 {
	values := make([]float64, len(points))
	for i, point := range points {
		values[i] = point.Age
	}
	return values
}

func exponentialOf(row reference.Row) delay.Exponential {
	return delay.Exponential{Rate: row.Number("lambda"), Shift: row.Number("c")}
}

func TestTheoremAndCorollary1MatchTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "shifted_exponential.csv") {
		n, w, r, law := row.Int("n"), row.Int("w"), row.Int("r"), exponentialOf(row)
		t.Run(row.Text("n")+","+row.Text("w")+","+row.Text("r")+","+law.String(), func(t *testing.T) {
			system := exact.System{N: n, Write: law}
			point := system.At(w, r)
			expect(t, "age", point.Age, row.Number("age"), 1e-11)
			expect(t, "peak age", point.PeakAge, row.Number("peak_age"), 1e-11)
			expect(t, "write latency", point.WriteLatency, row.Number("write_latency"), 1e-11)
			expect(t, "miss", point.Miss, row.Number("miss"), 1e-11)
			expect(t, "Miss", exact.Miss(n, w, r), row.Number("miss"), 1e-11)
			if onCurve := system.Orders().Curve(r)[w-1]; onCurve != point {
				t.Errorf("the curve has %+v, but the point is %+v", onCurve, point)
			}
			if approx := exact.ApproxAge(n, w, r, law); w < n {
				expect(t, "Corollary 1", approx, row.Number("corollary1"), 1e-11)
			} else if !math.IsNaN(approx) {
				t.Errorf("Corollary 1 is %g at w = n, where it is undefined", approx)
			}
		})
	}
}

func TestOptimaMatchTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "optimum.csv") {
		n, r, law := row.Int("n"), row.Int("r"), exponentialOf(row)
		t.Run(row.Text("n")+","+row.Text("r")+","+law.String(), func(t *testing.T) {
			curve := ages(exact.System{N: n, Write: law}.Orders().Curve(r))
			best := exact.BestW(curve)
			if best != row.Int("best_w") {
				t.Fatalf("the best w is %d, want %d", best, row.Int("best_w"))
			}
			expect(t, "best age", curve[best-1], row.Number("best_age"), 1e-11)
			expect(t, "Corollary 2", exact.ApproxBestW(n, r, law), row.Number("corollary2_w"), 1e-11)
		})
	}
}

func TestAnyLawMatchesTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "any_law.csv") {
		t.Run(row.Text("link"), func(t *testing.T) {
			link, err := url.ParseQuery(row.Text("link"))
			if err != nil {
				t.Fatal(err)
			}
			count := func(key string) int {
				n, err := strconv.Atoi(link.Get(key))
				if err != nil {
					t.Fatal(err)
				}
				return n
			}
			law := given.Law(t, cmp.Or(link.Get("write"), "exp:"+link.Get("lambda")+":"+link.Get("c")))
			system := exact.System{N: count("n"), Write: law}
			w, r := count("w"), count("r")
			expect(t, "age", system.At(w, r).Age, row.Number("age"), 1e-6)
			expect(t, "age on the curve", system.Orders().Curve(r)[w-1].Age, row.Number("age"), 1e-6)
			distribution := system.Distribution(w, r)
			for column, level := range map[string]float64{"p50": 0.5, "p99": 0.99, "p999": 0.999} {
				expect(t, column, distribution.Quantile(level), row.Number(column), 0.005)
			}
		})
	}
}
