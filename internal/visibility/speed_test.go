package visibility_test

import (
	"fmt"
	"testing"

	"quorumage/core/delay"
	"quorumage/internal/given"
	"quorumage/internal/job"
	"quorumage/internal/visibility"
)

func BenchmarkTrial(b *testing.B) {
	for _, q := range [][3]int{{3, 1, 1}, {3, 2, 2}, {100, 1, 1}, {100, 50, 50}, {100, 51, 51}} {
		b.Run(fmt.Sprintf("n=%d,w=%d,r=%d", q[0], q[1], q[2]), func(b *testing.B) {
			m := given.Store(b, fmt.Sprintf("n=%d&w=%d&r=%d&stragglers=finish&reads=fastest", q[0], q[1], q[2]))
			unit := delay.Exponential{Rate: 1}
			m.Write, m.Ack, m.Request, m.Response = unit, unit, unit, unit
			j, err := visibility.New(m, b.N)
			if err != nil {
				b.Fatal(err)
			}
			job.Finish(j)
		})
	}
}
