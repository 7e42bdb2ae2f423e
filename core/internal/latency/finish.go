package latency

import (
	"cmp"
	"fmt"

	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// finish gives each draft its law. The first is the default.
func finish(r *table.File, drafts []law.Draft) (*Reading, error) {
	reading := &Reading{Format: r.Format, FormatName: r.FormatName}
	var marks []Mark
	for i := range drafts {
		d := &drafts[i]
		d.MeasuredAt = cmp.Or(d.MeasuredAt, d.Tool.At, tool.AtUnknown)
		d.IsLag = d.Tool.IsLag && !notation.HasWord(d.Name, " write flush ") // those two end before the replay
		if err := d.Complete(); err != nil && i == 0 {
			return nil, err
		} else if err != nil {
			_ = r.LeaveOut(err)
			continue
		}
		reading.Series, marks = append(reading.Series, d.Series), append(marks, d.Marks...)
		r.Progress(text.LinesShare + (1-text.LinesShare)*float64(i+1)/float64(len(drafts)+1))
	}
	if t := drafts[0].Tool; t.Format != "" && r.Format == "percentiles" {
		reading.Format, reading.FormatName = t.Format, t.Name
	} else if t.Name != "" {
		reading.FormatName += " of " + t.Name
	}
	if len(reading.Series) > 1 {
		r.Note(fmt.Sprintf("The file has %d series. The default is %s.", len(reading.Series), sentence.Quote(drafts[0].Name)))
	}
	if r.Skips.Count > 0 {
		r.Note("Skipped " + sentence.Counted(r.Skips.Count, "line") + " without a usable latency.")
	}
	reading.Notes, reading.Lines = r.Notes, r.Excerpt(marks)
	reading.SkippedCount, reading.Skipped = r.Skips.Count, r.Skips.First
	r.Progress(1)
	return reading, nil
}
