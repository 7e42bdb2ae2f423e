package main

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"quorumage/core"
	"quorumage/core/format"
)

// table is rows of cells, of which the first is the heading.
type table [][]string

func (t *table) add(cells ...string) { *t = append(*t, cells) }

// String is Markdown, padded so that it reads in a terminal too.
func (t table) String() string {
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var text strings.Builder
	for r, row := range t {
		rule := ""
		for i, cell := range row {
			fmt.Fprintf(&text, "| %-*s ", widths[i], cell)
			rule += "|" + strings.Repeat("-", widths[i]+2)
		}
		if text.WriteString("|\n"); r == 0 {
			text.WriteString(rule + "|\n")
		}
	}
	return text.String()
}

func (q quantity) text(e core.Estimate) string {
	return format.WithError(q.scale*e.Value, q.scale*e.Error, "")
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

func gapText(measured, predicted core.Estimate) string {
	if math.Abs(gap(measured, predicted)) < 0.0005 {
		return percent(0)
	}
	return strings.Replace(fmt.Sprintf("%+.1f%%", 100*gap(measured, predicted)), "-", "−", 1)
}

// results is every table of a run, under its heading.
func results(machine string, all []findings) string {
	text := fmt.Sprintf("### Summary\n\n%v\n### The run\n\n%s.\n\n%v", summaryTable(all), machine, runTable(all))
	for i, q := range quantities {
		text += fmt.Sprintf("\n### %s, %s\n\n%v", format.Capital(q.name), q.unit, quantityTable(all, i))
	}
	return text + fmt.Sprintf("\n### Mean age from imported latencies, ms\n\nThe largest gap is %s.\n\n%v", percent(worstImported(all)), importedTable(all))
}

func summaryTable(all []findings) table {
	t := table{{"quantity", "target", "met", "met within error", "not met", "largest gap", "`order=any` misses", "its largest gap"}}
	for i, q := range quantities {
		sum := tallyOf(all, i)
		t.add(q.name, fmt.Sprintf("%v%%", 100*q.target), fmt.Sprintf("%d of %d", sum.met, sum.compared), fmt.Sprint(sum.withinError),
			fmt.Sprint(sum.failed()), percent(sum.worst), fmt.Sprint(sum.anyOrderMissed), percent(sum.anyOrderWorst))
	}
	return t
}

func runTable(all []findings) table {
	t := table{{"store", "length", "writes", "reads", "pieces per write", "overhead: write, read", "worst lateness: mean, p99"}}
	for _, f := range all {
		var writes, reads, pieces int
		for _, trace := range f.Traces {
			writes, reads, pieces = writes+len(trace.latencies(trace.Writes)), reads+len(trace.ages()), pieces+trace.Pieces
		}
		late := f.lateness()
		t.add(f.Name+" "+f.Version, fmt.Sprintf("%.0f s", math.Floor(f.Calibration.Length/1000)), format.Count(writes), format.Count(reads),
			fmt.Sprintf("%.3f", float64(pieces)/float64(writes)),
			fmt.Sprintf("%.2f, %.2f ms", f.overhead.write, f.overhead.read), fmt.Sprintf("%.2f, %.2f ms", late.mean, late.p99))
	}
	return t
}

func quantityTable(all []findings, quantity int) table {
	t, q := table{{"store", "scenario", "measured", "predicted", "gap", "target", "`order=any`", "its gap"}}, quantities[quantity]
	for _, f := range all {
		for _, c := range f.compared[quantity] {
			own, other := gapText(c.measured, c.predicted), gapText(c.measured, c.anyOrder)
			if c.verdict == notCompared {
				own, other = "", ""
			} else if c.anyOrderVerdict == missed {
				other += ", missed"
			}
			t.add(f.Name, c.scenario.Name, q.text(c.measured), q.text(c.predicted), own, string(c.verdict), q.text(c.anyOrder), other)
		}
	}
	return t
}

func importedTable(all []findings) table {
	t, q := table{{"store", "latencies at k", "age at k", "measured", "predicted", "gap"}}, quantities[meanAge]
	for _, f := range all {
		for _, row := range f.imported {
			t.add(f.Name, fmt.Sprint(row.from), fmt.Sprint(row.to), q.text(row.measured), q.text(row.predicted), gapText(row.measured, row.predicted))
		}
	}
	return t
}
