package latency_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"quorumage/core/internal/latency"
)

// scene is known latencies of writes and reads, and a style to write them in.
type scene struct {
	*rand.Rand
	samples map[string][]float64 // in ms, sorted
	unit    string
	perMs   float64
	order   []string
}

func newScene(seed uint64) scene {
	s := scene{Rand: rand.New(rand.NewPCG(seed, 11)), samples: map[string][]float64{}, order: []string{"read", "write"}}
	unit := s.IntN(4)
	s.unit, s.perMs = []string{"ns", "us", "ms", "s"}[unit], []float64{1e6, 1e3, 1, 1e-3}[unit]
	s.Shuffle(2, func(i, j int) { s.order[i], s.order[j] = s.order[j], s.order[i] })
	median, spread := math.Exp(2*s.NormFloat64()), 0.3+0.5*s.Float64()
	for i, op := range []string{"write", "read"} {
		for range 300 {
			s.samples[op] = append(s.samples[op], median/float64(1+3*i)*math.Exp(spread*s.NormFloat64()))
		}
		slices.Sort(s.samples[op])
	}
	return s
}

func (s scene) pick(from ...string) string { return from[s.IntN(len(from))] }

func (s scene) number(ms float64) string { return fmt.Sprintf("%.9f", ms*s.perMs) }

var sceneLevels = []float64{50, 90, 99, 100}

func (s scene) at(op string, percent float64) float64 { return s.samples[op][int(3*percent)-1] }

// label spells the levels in one of the usual ways.
func (s scene) label() func(percent float64) string {
	form := s.pick("p%v", "P%v", "%v%%", "%vth", "%vth percentile", "p(%v)", "%v.00%%")
	return func(percent float64) string {
		if percent == 100 {
			return "max"
		}
		return fmt.Sprintf(form, percent)
	}
}

// grid writes rows of cells, delimited or aligned.
func (s scene) grid(rows [][]string) string {
	var text []byte
	separator := s.pick(",", ";", "\t", " | ", "aligned")
	for _, row := range rows {
		if separator != "aligned" {
			text = append(text, strings.Join(row, separator)...)
		}
		for _, cell := range row {
			if separator == "aligned" {
				text = fmt.Appendf(text, "%26s", cell)
			}
		}
		text = append(text, '\n')
	}
	return string(text)
}

// requests visits every sample, shuffled.
func (s scene) requests(visit func(i int, op, value string)) {
	for i, j := range s.Perm(600) {
		visit(i, s.order[j%2], s.number(s.samples[s.order[j%2]][j/2]))
	}
}

// buckets visits narrow buckets of the writes.
func (s scene) buckets(visit func(from, to string, count, total int)) {
	all, total := s.samples["write"], 0
	for edge := all[0] / 1.01; total < len(all); edge *= 1.03 {
		upTo, _ := slices.BinarySearch(all, edge*1.03)
		visit(s.number(edge), s.number(edge*1.03), upTo-total, upTo)
		total = upTo
	}
}

var renderings = map[string]func(s scene) string{
	"column": func(s scene) (text string) {
		for _, i := range s.Perm(300) {
			text += s.number(s.samples["write"][i]) + "\n"
		}
		return s.pick("latency_", "Latency in ", "") + s.unit + "\n" + text
	},
	"table of requests": func(s scene) string {
		rows := [][]string{{"id", "bytes", "op", "latency_" + s.unit, "status"}}
		s.requests(func(i int, op, value string) {
			rows = append(rows, []string{fmt.Sprint(i), fmt.Sprint(s.IntN(9000)), op, value, "200"})
		})
		return s.grid(rows)
	},
	"log": func(s scene) string {
		var text []byte
		form := s.pick("09:00:01 op=%s size=%d took=%s%s\n", "INFO %s of %d rows took %s %s\n", `{"op":%q,"bytes":%d,"latency_%[4]s":%[3]s}`+"\n")
		s.requests(func(_ int, op, value string) { text = fmt.Appendf(text, form, op, s.IntN(9000), value, s.unit) })
		return string(text)
	},
	"phrases": func(s scene) (text string) {
		label, form, between := s.label(), s.pick("%s=%s%s", "%s: %s %s", "%s %s %s", "%[2]s %[3]s %[1]s"), s.pick(" ", ", ", "\n  ")
		for _, op := range s.order {
			text += op + " latency:"
			for _, percent := range sceneLevels {
				text += between + fmt.Sprintf(form, label(percent), s.number(s.at(op, percent)), s.unit)
			}
			text += "\n"
		}
		return text
	},
	"levels across": func(s scene) string {
		label, rows := s.label(), [][]string{{"op", "ops/s", "avg"}}
		for _, op := range s.order {
			rows = append(rows, []string{op, fmt.Sprint(s.IntN(9000)), s.number(s.at(op, 60))})
			for _, percent := range sceneLevels {
				rows[len(rows)-1] = append(rows[len(rows)-1], s.number(s.at(op, percent)))
			}
		}
		for _, percent := range sceneLevels {
			rows[0] = append(rows[0], label(percent)+" ("+s.unit+")")
		}
		return s.grid(rows)
	},
	"levels down": func(s scene) string {
		label, rows := s.label(), [][]string{{s.pick("percentile", "stat"), "size (bytes)", s.order[0] + " (" + s.unit + ")", s.order[1] + " (" + s.unit + ")"}}
		for _, percent := range sceneLevels {
			rows = append(rows, []string{label(percent), fmt.Sprint(percent * 41), s.number(s.at(s.order[0], percent)), s.number(s.at(s.order[1], percent))})
		}
		return s.grid(rows)
	},
	"ranges": func(s scene) string {
		text, form := "latency ("+s.unit+") : count\n", s.pick("%s -> %s : %d |***|\n", "[%s, %s) %d\n", "%s - %s  %d\n")
		s.buckets(func(from, to string, count, _ int) { text += fmt.Sprintf(form, from, to, count) })
		return text
	},
	"counts": func(s scene) string {
		kind := s.IntN(2)
		rows := [][]string{{"bucket_" + s.unit, []string{"count", "cumulative count"}[kind]}}
		s.buckets(func(_, to string, count, total int) {
			rows = append(rows, []string{to, fmt.Sprint([]int{count, total}[kind])})
		})
		return s.grid(rows)
	},
	"shares above": func(s scene) string {
		text := "latency\n"
		s.buckets(func(_, to string, _, total int) {
			text += fmt.Sprintf("> %s %s  %.6f%%\n", to, s.unit, 100-float64(total)/3)
		})
		return text
	},
	"Prometheus": func(s scene) string {
		text := "go_gc_duration_seconds{quantile=\"0.5\"} 0.0001\ngo_gc_duration_seconds{quantile=\"1\"} 0.002\n"
		s.buckets(func(_, to string, _, total int) {
			text += fmt.Sprintf("store_write_%s_bucket{le=%q} %d\n", s.unit, to, total)
		})
		return text + "store_write_" + s.unit + "_bucket{le=\"+Inf\"} 300\n"
	},
	"JSON": func(s scene) string {
		label, document := s.label(), map[string]any{"threads": 8, "size": map[string]int{"p50": 410, "p99": 9000}}
		for _, op := range s.order {
			levels := map[string]any{"unit": s.unit, "count": 300}
			for _, percent := range sceneLevels {
				levels[label(percent)] = s.at(op, percent) * s.perMs
			}
			document[op] = map[string]any{"latency": levels}
		}
		text, _ := json.MarshalIndent(document, "", s.pick("", "  "))
		return string(text) + "\n"
	},
}

var noise = []string{
	"kim@db:~$ ./bench --threads 8 --timeout 30s\n", "Running 30s test on 3 nodes\n", "Test duration in seconds\n", "Timeout (ms): 5000\n",
	"Throughput: 4120 ops/s\n", "CPU 93%\n", "Thanks, Kim\n", "2025-03-04 09:00:00 INFO connected to 10.0.0.2:9042 in 3 ms\n",
	"Errors: 0\n", "max connections 64\n", "GC pause p50 0.1 ms p99 80 ms\n", "Request size p50 410 p99 9000\n", "Finished after 30.2 s\n",
}

func TestEveryShapeIsReadRightlyOrRefused(t *testing.T) {
	const rounds = 60
	ways := allWays()
	names := slices.Sorted(maps.Keys(ways))
	for shape, render := range renderings {
		read := 0
		for seed := range uint64(rounds) {
			s := newScene(seed)
			text := render(s)
			for range s.IntN(3) {
				text = s.pick(noise...) + text
			}
			for range s.IntN(3) {
				text += s.pick(noise...)
			}
			way := s.pick(names...)
			reading, err := latency.Read([]byte(ways[way](text)), latency.Options{Unit: s.pick("", s.unit)})
			if err != nil {
				continue
			}
			read++
			for _, percent := range sceneLevels {
				if got, want := reading.Series[0].Law.Quantile(percent/100), s.at("write", percent); !near(got, want, 0.035) {
					t.Errorf("%s, seed %d, %s: p%v of %s is %v, want %v, in\n%.500s", shape, seed, way, percent, summary(reading), got, want, text)
					break
				}
			}
		}
		// A reader that refused everything would never be wrong.
		if read < rounds*3/4 {
			t.Errorf("%s: only %d of %d were read", shape, read, rounds)
		}
	}
}
