package latency_test

import (
	"testing"

	"quorumage/core/delay"
	"quorumage/core/internal/latency"
	"quorumage/core/internal/latency/replica"
	"quorumage/core/model"
)

// FuzzRead takes any bytes to an error or, through every later step, to laws
// that a link can carry.
func FuzzRead(f *testing.F) {
	for i, fixture := range fixtures {
		f.Add([]byte(fixture.text), uint8(3*i))
	}
	for i, e := range examples(f) {
		f.Add([]byte(e.text), uint8(i%128))
	}
	f.Add(asColumn(draw("twelve decades", 40)), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		opts := latency.Options{
			Unit:    []string{"ms", "", "ns", "s"}[choice%4],
			Decimal: []string{"", "point", "comma"}[choice%3],
			Meaning: []string{"", "", "", "samples", "counts", "cumulative", "percentiles"}[choice%7],
		}
		reading, err := latency.Read(data, opts)
		if err != nil {
			return
		}
		checkReading(t, reading)
		if choice < 128 {
			return // most runs go to the parsers, which are far quicker
		}
		law := reading.Series[0].Law
		fit, gap, _ := replica.FitExponential(law)
		if !(gap >= 0 && gap <= 1) {
			t.Fatalf("the fit to %v has the gap %v", law, gap)
		}
		cluster := model.Store{N: 5, W: 1 + int(choice%5), R: 2, Finish: true, ViaReplica: choice%2 == 0, LAN: law.Quantile(0) * float64(choice%3) / 4}
		c, err := replica.Calibrate(cluster, model.Measurement{At: "coordinator", Write: reading.Series[0], Read: reading.Series[0]})
		if err != nil {
			t.Fatal(err)
		}
		d := c.Store
		for _, l := range []delay.Law{fit, d.Write, d.Ack, d.Request, d.Response} {
			checkLaw(t, l)
		}
	})
}
