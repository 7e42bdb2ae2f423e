package session_test

import (
	"encoding/csv"
	"encoding/xml"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/words"
)

func (p *page) files(panel string) session.Files {
	e := session.Event{Type: "call", Panel: panel}
	e.Call.Name = "export"
	for p.send(e); len(p.reply.Answers) == 0; {
		p.work(1 << 30)
	}
	files, _ := p.reply.Answers[0].Result.(session.Files)
	return files
}

// exported is a chart's CSV, and the lines of text in its SVG.
func (p *page) exported(panel string) (rows [][]string, lines []string) {
	files := p.files(panel)
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(files.CSV, "\ufeff"))).ReadAll()
	var drawing struct {
		Texts []string `xml:"text"`
	}
	if err != nil || xml.Unmarshal([]byte(files.SVG), &drawing) != nil {
		p.Fatalf("%s: %v, %.200s", panel, err, files.SVG)
	}
	return rows, drawing.Texts
}

// cellBeside is the number under a heading, in the row that has a mark.
func cellBeside(t *testing.T, rows [][]string, mark, heading string) float64 {
	t.Helper()
	row := slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, mark) })
	column := slices.Index(rows[0], heading)
	if row < 0 || column < 0 {
		t.Fatalf("no %s beside %s in a table of %q", heading, mark, rows[0])
	}
	value, _ := strconv.ParseFloat(rows[row][column], 64)
	return value
}

func TestNoTableRepeatsARow(t *testing.T) {
	t.Parallel()
	for link, panels := range map[string][]string{
		"n=5&w=2":                         {"system", "sawtooth", "density", "distribution"},
		"n=5&w=2&write=const:2":           {"density", "distribution"},
		"n=5&w=3&write=pareto:1:1.2":      {"density", "distribution"},
		"n=3&w=1&stragglers=finish&c=0.7": {"visibility"},
	} {
		p := open(t, link)
		for _, panel := range panels {
			rows, _ := p.exported(panel)
			seen := map[string]bool{}
			for _, row := range rows {
				cells := strings.Join(row[:len(row)-1], ",") // without the link
				if seen[cells] {
					t.Errorf("%s at %s repeats %s", panel, link, cells)
				}
				seen[cells] = true
			}
		}
	}
}

func TestTheTailsTableHasItsDensityAndItsMarks(t *testing.T) {
	// With one replica and a delay of 2, the age is uniform from 2 to 4.
	rows, _ := open(t, "n=1&w=1&write=const:2&older=3.5").exported("distribution")
	for _, c := range []struct {
		mark, heading string
		want, within  float64
	}{
		{"p50", "age", 3, 1e-4},
		{"p99", "age", 3.98, 1e-4},
		{"p99.9", "age", 3.998, 1e-4},
		{"x", "exact_chance_older", 0.25, 1e-4},
		{"p50", "approximate_density", 0.5, 1e-3},
		{"x", "simulated_density", 0.5, 0.02},
	} {
		if got := cellBeside(t, rows, c.mark, c.heading); math.Abs(got-c.want) > c.within {
			t.Errorf("%s at %s is %v, not %v", c.heading, c.mark, got, c.want)
		}
	}
}

func TestAnAbridgedTableKeepsItsMarkedRows(t *testing.T) {
	table, _ := open(t, "n=1000&w=502").call(session.Event{Panel: "curve"}, "table").Result.(words.Table)
	for _, mark := range []string{"selected", "best"} {
		if !slices.ContainsFunc(table.Rows, func(row []string) bool { return slices.Contains(row, mark) }) || len(table.Rows) > 252 {
			t.Errorf("%d rows, and none is marked %q", len(table.Rows), mark)
		}
	}
}

func TestChoosesExportsSayInWordsWhatTheyAreOf(t *testing.T) {
	p := open(t, "view=choose")
	p.edit("system", "cassandra")
	p.edit("maxwrite", "20")
	rows, lines := p.exported("cluster")
	text := strings.ReplaceAll(strings.Join(lines, " "), "\u00a0", " ")
	caption, _, _ := strings.Cut(text, "#")
	for _, want := range []string{"Cassandra", "writes at LOCAL_QUORUM", "blocking read repair", "p99 write at most 20 ms", "Example latencies"} {
		if !strings.Contains(caption, want) {
			t.Errorf("%q is not in %q", want, caption)
		}
	}
	if strings.Contains(caption, "…") || strings.Contains(caption, "wlevel") {
		t.Errorf("the caption is cut off, or has a raw key: %q", caption)
	}
	if warning := slices.Index(rows[0], "warning"); warning < 0 || !strings.Contains(rows[1][warning], "Example latencies") {
		t.Errorf("the CSV starts %q", rows[:2])
	}
}

func TestCancellingAnExportLeavesOtherCallsWaiting(t *testing.T) {
	p := open(t, "n=5&w=2&stragglers=finish")
	call := func(id int, name string) session.Event {
		e := linkCall("n=7&stragglers=finish")
		e.Type, e.ID, e.Panel, e.Call.Name = "call", id, "visibility", name
		return e
	}
	p.send(call(1, "export"), call(2, "simulate"))
	wanted := len(p.reply.Wants)
	p.send(call(3, "cancelExport"))
	want := []session.Answer{{ID: 1, Error: "the export was cancelled"}, {ID: 3}}
	if !slices.Equal(p.reply.Answers, want) || wanted < 2 || len(p.reply.Wants) != 1 {
		t.Errorf("answers %v, and %d of %d jobs go on", p.reply.Answers, len(p.reply.Wants), wanted)
	}
}

func TestAChartsOwnCautionsGoWithIt(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ link, panel, want string }{
		{"n=3&w=1&stragglers=finish&write=pareto:1:1.8", "curve", "At w = 2: "},
		{"n=3&w=1&stragglers=finish&every=pareto:1:1.5", "distribution", "far off"},
	} {
		rows, lines := open(t, c.link).exported(c.panel)
		column := slices.Index(rows[0], "warning")
		if column < 0 || !strings.Contains(rows[1][column], c.want) || !strings.Contains(strings.Join(lines, " "), c.want) {
			t.Errorf("%s at %s lacks %q: %q, %q", c.panel, c.link, c.want, rows[1], lines)
		}
	}
}
