package format_test

import (
	"math"
	"testing"

	"quorumage/core/format"
)

func TestNumbersReadWell(t *testing.T) {
	for _, c := range [][2]string{
		{format.Number(5.08596, 4), "5.086"},
		{format.Number(9.9996, 4), "10.00"},
		{format.Number(100002.5, 4), "100,002"},
		{format.Number(1.5e-9, 3), "1.50e-9"},
		{format.Short(1.5e9, 3), "1.5e9"},
		{format.Short(100, 3), "100"},
		{format.Short(math.Inf(1), 3), "unbounded"},
		{format.Time(2, 2, "us"), "2.0\u00a0µs"},
		{format.Percent(0.99996), "99.996%"},
		{format.WithError(3.83812, 0.0002, ""), "3.838\u00a0±\u00a00.001"},
		{format.WithError(52.34, 0.096, "s"), "52.3\u00a0±\u00a00.1\u00a0s"},
		{format.WithError(2, 0, ""), "2.000"},
		{format.WithError(3.622e9, 2e6, ""), "3.622e9\u00a0±\u00a02e6"},
		{format.Chance(0.34671, 5e-6), "34.7%\u00a0±\u00a00.1%"},
		{format.Chance(0.0397, 3e-4), "3.97%\u00a0±\u00a00.03%"},
		{format.Chance(0.99996, 1e-7), "99.996%\u00a0±\u00a00.001%"},
		{format.Chance(0.00033, 1e-6), "0.0330%\u00a0±\u00a00.0001%"},
		{format.Chance(2.38e-5, 2e-7), "0.00238%\u00a0±\u00a00.00002%"},
		{format.Chance(0, 1e-6), "0%\u00a0±\u00a00.0001%"},
		{format.Percent(1), "100%"},
		{format.Exact(1e9), "1e9"},
		{format.Exact(math.Copysign(0, -1)), "0"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
