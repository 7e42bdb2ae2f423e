package latency_test

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"quorumage/core/delay"
	"quorumage/core/internal/latency"
)

// read reads text and holds the result to what every reading promises.
func read(t *testing.T, text string, opts latency.Options) *latency.Reading {
	t.Helper()
	reading, err := latency.Read([]byte(text), opts)
	if err != nil {
		t.Fatal(err)
	}
	checkReading(t, reading)
	return reading
}

func checkReading(t *testing.T, reading *latency.Reading) {
	t.Helper()
	if len(reading.Series) == 0 || reading.Format == "" || reading.FormatName == "" || len(reading.Skipped) != min(20, reading.SkippedCount) {
		t.Fatalf("incomplete reading %+v", reading)
	}
	for _, s := range reading.Series {
		checkLaw(t, s.Law)
		if s.Name == "" || s.Unit == "" || s.MeasuredAt == "" || s.Count < 0 || len(s.Data) == 0 || len(s.Data) > 200 || len(s.Marks) == 0 {
			t.Fatalf("incomplete series %+v", s)
		}
		var previous latency.Knot
		for _, point := range s.Data {
			if !(point.Level >= previous.Level && point.Level <= 1 && point.Value >= previous.Value) {
				t.Fatalf("data go from %v to %v", previous, point)
			}
			previous = point
		}
		if s.TailNote != "" {
			checkLaw(t, s.Light)
			checkLaw(t, s.Heavy)
		}
	}
}

// checkLaw holds law to what a link needs.
func checkLaw(t *testing.T, law delay.Law) {
	t.Helper()
	again, err := delay.Parse(law.String())
	if err != nil || !reflect.DeepEqual(again, law) {
		t.Fatalf("%v reads back as %v, %v", law, again, err)
	}
	if q, ok := law.(delay.Quantiles); ok && len(q.Levels) > 64 {
		t.Fatalf("%d knots", len(q.Levels))
	}
}

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func wantNote(t *testing.T, reading *latency.Reading, phrase string) {
	t.Helper()
	notes := slices.Concat(reading.Notes, reading.Series[0].Notes, reading.Series[0].Warnings)
	if !strings.Contains(strings.Join(notes, " "), phrase) {
		t.Errorf("no %q in the notes %q", phrase, notes)
	}
}

// publicFile is one of the public latency files kept beside the checkout.
func publicFile(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("..", "..", "..", "..", "shared", "latency", name))
	if errors.Is(err, os.ErrNotExist) {
		t.Skip("the public latency files are absent")
	} else if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestPublicFiles(t *testing.T) {
	for _, c := range []struct {
		file, format, at string
		series, count    int
		median           float64
	}{
		{"cassandra-proxyhistograms.txt", "nodetool-proxyhistograms", "coordinator", 2, 0, 0.21934},
		{"cassandra-tablehistograms.txt", "nodetool-tablehistograms", "replica", 2, 0, 0.07346},
		{"hdr-1.hgrm", "hdrhistogram", "unknown", 1, 475109, 11.167},
		{"hdr-2.hgrm", "hdrhistogram", "unknown", 1, 1104769, 1418.239},
		{"hdr-3.hgrm", "hdrhistogram", "unknown", 1, 1091324, 30.447},
		{"wrk2.txt", "wrk2", "client", 1, 39500, 6.671},
		{"wrk2-two-blocks.txt", "wrk2", "client", 2, 39500, 8.615},
		{"ping-linux.txt", "ping", "replica", 1, 20, 0.05},
		{"ping-macos-duplicates.txt", "ping", "replica", 1, 15, 62.635},
		{"fio_lat.1.log", "fio", "replica", 1, 32, 0.073483},
		{"prometheus-etcd.txt", "prometheus", "unknown", 1, 2676, 7.248},
	} {
		t.Run(c.file, func(t *testing.T) {
			text := publicFile(t, c.file)
			var question *latency.Question
			if _, err := latency.Read([]byte(text), latency.Options{}); errors.As(err, &question) != (c.format == "hdrhistogram") {
				t.Errorf("without a unit: %v", err)
			}
			reading := read(t, text, latency.Options{Unit: "ms"})
			s := reading.Series[0]
			if reading.Format != c.format || len(reading.Series) != c.series || s.Count != c.count || s.MeasuredAt != c.at || reading.SkippedCount != 0 {
				t.Errorf("read as %+v", reading)
			}
			// A histogram does not state its median, which lies inside a bucket.
			if got := s.Law.Quantile(0.5); got != c.median && (c.format != "prometheus" || !near(got, c.median, 1e-4)) {
				t.Errorf("median %v, want %v", got, c.median)
			}
		})
	}
}
