package predict

import (
	"quorumage/core"
	"quorumage/core/validate/internal/recording"
)

// ImportedKeys does what the page's dialog does with a file of latencies, and gives
// the delays that it finds. It is told how the cluster is laid out, and none of its delays.
func ImportedKeys(system string, file recording.Import) (string, error) {
	report, err := core.InspectLatency([]byte(file.File), core.LatencyOptions{}, nil)
	if err != nil {
		return "", err
	}
	measurement := core.Measurement{At: file.At, Write: seriesOf(report, "write"), Read: seriesOf(report, "read")}
	// Without latencies of reads, they are taken to be instant.
	s, err := Scenario(system, file.Layout+"&request=&response=")
	if err != nil {
		return "", err
	}
	calibrated, err := core.Calibrate(s.Store, measurement)
	if err != nil {
		return "", err
	}
	found := calibrated.Store.Complete()
	return lawKeys(found.Write, found.Ack, found.Request, found.Response), nil
}

// seriesOf is the first with the given role. It has no law if there is none.
func seriesOf(report *core.LatencyReport, role string) core.MeasuredLatency {
	for _, series := range report.Series {
		if series.Role == role {
			return series
		}
	}
	return core.MeasuredLatency{}
}
