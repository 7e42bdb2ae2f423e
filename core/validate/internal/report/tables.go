package report

import (
	"fmt"
	"math"
	"strings"

	"quorumage/core/format"
	"quorumage/core/validate/internal/recording"
)

// Text is the findings as Markdown.
func (f Findings) Text() string {
	parts := []string{f.summary().String(), f.rowTable("scenario", f.rows, true).String()}
	if len(f.departures) > 0 {
		parts = append(parts, f.rowTable("departure", f.departures, true).String())
	}
	if len(f.imported) > 0 {
		parts = append(parts, f.rowTable("imported → predicted", f.imported, false).String())
	}
	return strings.Join(append(parts, f.settingsLine()+" "+f.runLine()+"\n"), "\n")
}

// columns are the quantities that were compared at all.
func (f Findings) columns() (kept []int) {
	for i := range quantities {
		if tallyOf(f.rows, i).compared > 0 {
			kept = append(kept, i)
		}
	}
	return kept
}

// line is a table's row, with a cell for each column.
func (f Findings) line(first string, cell func(quantity int) string) []string {
	cells := []string{first}
	for _, i := range f.columns() {
		cells = append(cells, cell(i))
	}
	return cells
}

func (f Findings) summary() (t table) {
	add := func(name string, rows []row, cell func(tally) string) {
		t.add(f.line(name, func(i int) string { return cell(tallyOf(rows, i)) })...)
	}
	largestGap := func(sum tally) string { return percent(sum.worst) }

	t.add(f.line(f.Name+" "+f.Version, func(i int) string { return quantities[i].name })...)
	t.add(f.line("target", func(i int) string { return fmt.Sprintf("%v%%", 100*quantities[i].target) })...)
	add("met, within error, not met", f.rows, func(sum tally) string {
		return fmt.Sprintf("%d, %d, %d", sum.verdicts[met], sum.verdicts[withinError], sum.failed())
	})
	add("largest clear gap", f.rows, largestGap)
	if len(f.departures) > 0 {
		add("largest clear gap of the departures", f.departures, largestGap)
	}
	if len(f.imported) > 0 {
		add("largest clear gap from imports", f.imported, largestGap)
	}
	for _, rule := range f.wrongRules() {
		add("`"+rule+"`: not met; largest clear gap", f.wrong[rule], func(sum tally) string {
			return fmt.Sprintf("%d of %d; %s", sum.verdicts[notMet], sum.compared, largestGap(sum))
		})
	}
	return t
}

// rowTable has the gaps, each after its measured value if withMeasured.
func (f Findings) rowTable(heading string, rows []row, withMeasured bool) (t table) {
	t.add(f.line(heading, func(i int) string {
		if withMeasured {
			return quantities[i].name + ", " + quantities[i].unit
		}
		return quantities[i].name
	})...)
	for _, r := range rows {
		t.add(f.line(r.name, func(i int) string {
			c, q := r.cells[i], quantities[i]
			switch {
			case c.verdict == notCompared:
				return ""
			case !withMeasured:
				return c.gapText()
			}
			return format.WithError(q.scale*c.measured.Value, q.scale*c.measured.Error, "") + " (" + c.gapText() + ")"
		})...)
	}
	return t
}

func percent(share float64) string {
	if math.IsInf(share, 1) {
		return "∞"
	}
	return fmt.Sprintf("%.1f%%", 100*share)
}

func (c comparison) gapText() string {
	text := percent(math.Abs(c.gap()))
	switch {
	case math.IsInf(c.gap(), 1):
		text = fmt.Sprintf("predicted %.2g%%", 100*c.predicted.Value) // only a share can be measured as 0
	case text == percent(0):
	case c.gap() < 0:
		text = "−" + text
	default:
		text = "+" + text
	}
	switch c.verdict {
	case withinError:
		return text + "†"
	case notMet:
		return "**" + text + "**"
	case tooFew:
		return text + ", " + string(tooFew)
	}
	return text
}

func (f Findings) settingsLine() string {
	kept, broken := 0, ""
	for _, check := range f.Checks {
		if check.Kept {
			kept++
		} else {
			broken += fmt.Sprintf(" Under `%s` it is **not true** that %s.", strings.Join(strings.Fields(check.Settings), " "), check.Promise)
		}
	}
	return fmt.Sprintf("%d of %d settings texts did what they say.%s", kept, len(f.Checks), broken)
}

func (f Findings) runLine() string {
	var writes, reads, pieces, copies int
	for _, t := range f.Traces() {
		writes += len(t.WriteLatencies())
		reads += len(t.ReadLatencies()) + len(t.Misses())
		pieces, copies = pieces+t.Pieces, copies+t.Copies
	}
	var overhead recording.Times
	for _, sitting := range f.Sittings {
		own := sitting.Overhead()
		overhead = recording.Times{Write: max(overhead.Write, own.Write), Read: max(overhead.Read, own.Read)}
	}
	late := f.Lateness()
	text := fmt.Sprintf("Each scenario ran for %.0f s: %s writes and %s reads in all, on %s. "+
		"The overhead was at most %.1f ms a write and %.1f ms a read, and the worst lateness %.1f ms on average and %.1f ms at p99.",
		math.Floor(f.Length().Seconds()), format.Count(writes), format.Count(reads), f.Machine, overhead.Write, overhead.Read, late.Mean, late.P99)
	if copies > 0 {
		text += fmt.Sprintf(" A copy crossed its proxy in %.3f pieces.", float64(pieces)/float64(copies))
	}
	return text
}
