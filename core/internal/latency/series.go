package latency

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
)

const (
	maxSeries = 100
	maxPoints = 200 // in Series.Data

	plainName = "Latency" // of a series that the file gives no name

	// The scales that a law may have, in ms.
	shortest = delay.MinScale
	longest  = delay.MaxScale
)

// Where a latency was measured.
const (
	atReplica     = law.AtReplica
	atCoordinator = law.AtCoordinator
	atClient      = law.AtClient
	atUnknown     = law.AtUnknown
)

// draft is a series in ms before it has a law. It has samples or stated knots.
type draft struct {
	Series
	tool    *tool
	samples []run  // sorted
	stated  []Knot // sorted
	buckets bool   // stated holds the edges of a histogram, not percentiles
}

//go:noinline
func (d *draft) note(sentence string) { d.Notes = withSentence(d.Notes, sentence) }

//go:noinline
func (d *draft) warn(sentence string) { d.Warnings = withSentence(d.Warnings, sentence) }

// candidate is a series that may become the default, as the highest rank does.
type candidate struct {
	*Series
	rank int
}

// order gives the candidates names of their own, and lists the places of the
// best. The one that the column option names comes first.
func (r *reader) order(all []candidate) ([]int, error) {
	order, uses := make([]int, len(all)), map[string]int{}
	for i, c := range all {
		c.Name = cmp.Or(clip(c.Name, 200), plainName)
		if order[i], uses[c.Name] = i, uses[c.Name]+1; uses[c.Name] > 1 {
			c.Name += fmt.Sprintf(" (%d)", uses[c.Name])
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return all[b].rank - all[a].rank })
	if r.Column != "" {
		at := slices.IndexFunc(order, func(i int) bool { return strings.EqualFold(all[i].Name, r.Column) })
		if at < 0 {
			return nil, columnQuestion("The file has no column or series "+quote(r.Column)+".", all, order)
		}
		order = slices.Concat(order[at:at+1], order[:at], order[at+1:])
	}
	if len(all) > maxSeries {
		r.note(fmt.Sprintf("The file has %s series, of which %d are offered. To use another, paste it alone.", format.Count(len(all)), maxSeries))
	}
	return order[:min(len(order), maxSeries)], nil
}

func columnQuestion(doubt string, all []candidate, order []int) *Question {
	const most = 20
	q := &Question{Option: "column", Text: doubt + " Which numbers are the latencies?"}
	for _, i := range order[:min(len(order), most)] {
		q.Choices = append(q.Choices, Choice{Value: all[i].Name, Label: all[i].Name, Marks: all[i].Marks})
	}
	return q
}

// finish gives each draft its law. The first is the default.
func (r *reader) finish(drafts []draft) (*Reading, error) {
	reading := &Reading{Format: r.format, FormatName: r.formatName}
	var marks []Mark
	for i := range drafts {
		d := &drafts[i]
		d.MeasuredAt = cmp.Or(d.MeasuredAt, d.tool.at, atUnknown)
		if err := d.complete(); err != nil && i == 0 {
			return nil, err
		} else if err != nil {
			_ = r.leaveOut(err)
			continue
		}
		reading.Series, marks = append(reading.Series, d.Series), append(marks, d.Marks...)
		r.progress(linesShare + (1-linesShare)*float64(i+1)/float64(len(drafts)+1))
	}
	if t := drafts[0].tool; t.format != "" && r.format == "percentiles" {
		reading.Format, reading.FormatName = t.format, t.name
	} else if t.name != "" {
		reading.FormatName += " of " + t.name
	}
	if len(reading.Series) > 1 {
		r.note(fmt.Sprintf("The file has %d series. The default is %s.", len(reading.Series), quote(drafts[0].Name)))
	}
	if r.skips.count > 0 {
		r.note("Skipped " + counted(r.skips.count, "line") + " without a usable latency.")
	}
	reading.Notes, reading.Lines = r.notes, r.excerpt(marks)
	reading.SkippedCount, reading.Skipped = r.skips.count, r.skips.first
	r.progress(1)
	return reading, nil
}

// leaveOut notes why a series is not offered, and returns that reason in case
// no other is.
func (r *reader) leaveOut(reason error) error {
	r.note("Left out: " + reason.Error() + ".")
	return reason
}

func (d *draft) complete() (err error) {
	slowest := 0.0
	if len(d.samples) > 0 {
		slowest = d.samples[len(d.samples)-1].value
	} else if len(d.stated) > 0 {
		slowest = d.stated[len(d.stated)-1].Value
	}
	switch {
	case slowest < shortest:
		return errors.New(quote(d.Name) + " has no latency above zero")
	case slowest > longest:
		return errors.New(quote(d.Name) + " reaches " + milliseconds(slowest) +
			", past the limit of 1e9 ms: check the unit, and that these are not timestamps")
	case len(d.samples) == 0:
		err = d.completeTable()
	default:
		d.Data = samplePoints(d.samples, d.Count)
		d.Law, err = law.Through(sampleKnots(d.samples, d.Count), law.SampleDigits)
	}
	d.note(d.tool.note)
	d.warn(d.tool.warning)
	const fewSamples = 100
	if d.Count > 0 && d.Count < fewSamples {
		d.warn("With only " + counted(d.Count, "measurement") + ", rare slow ones are probably missing.")
	}
	if d.Role == "read" {
		d.warn(quote(d.Name) + " holds the latencies of reads, which are a poor stand-in for those of writes.")
	}
	return err
}

// listed joins quoted names, of which it shows a few.
func listed(names []string) string {
	const most = 6
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, quote(name))
	}
	if len(names) > most {
		shown = append(shown, "and "+format.Count(len(names)-most)+" more")
	}
	return strings.Join(shown, ", ")
}
