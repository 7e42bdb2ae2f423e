package latency

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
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
	atReplica     = "replica"
	atCoordinator = "coordinator"
	atClient      = "client"
	atUnknown     = "unknown"
)

// draft is a series in ms before it has a law. It has samples or stated knots.
type draft struct {
	Series
	samples []float64 // in any order
	stated  []Knot    // sorted
	buckets bool      // stated holds the edges of a histogram, not percentiles
}

// roleIn tells from a name whether it is about writes or reads.
func roleIn(name string) string {
	write := hasWord(name, " write writes put insert update mutation commit fsync ")
	switch read := hasWord(name, " read reads get select "); {
	case write == read:
		return ""
	case write:
		return "write"
	}
	return "read"
}

// roleRank puts writes first, because theirs is the law that the model needs.
func roleRank(role string) int {
	switch role {
	case "write":
		return 2
	case "read":
		return 1
	}
	return 0
}

// best lists the places of the maxSeries highest ranks, highest first and
// otherwise in order.
func (r *reader) best(ranks []int) []int {
	order := make([]int, len(ranks))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return ranks[b] - ranks[a] })
	if len(ranks) > maxSeries {
		r.note(fmt.Sprintf("The file has %s series, of which %d are offered. To use another, paste it alone.", format.Count(len(ranks)), maxSeries))
	}
	return order[:min(len(order), maxSeries)]
}

// finish gives each draft its law. The first is the default.
func (r *reader) finish(drafts []draft) (*Reading, error) {
	reading := &Reading{Format: r.format, FormatName: r.formatName}
	failure := errors.New("the file holds no latencies")
	uses := map[string]int{}
	for i := range drafts {
		d := &drafts[i]
		if d.Name = clip(d.Name, 200); d.Name == "" {
			d.Name = plainName
		}
		if uses[d.Name]++; uses[d.Name] > 1 {
			d.Name += fmt.Sprintf(" (%d)", uses[d.Name])
		}
		if d.MeasuredAt == "" {
			d.MeasuredAt = atUnknown
		}
		if err := r.complete(d); err != nil {
			failure = r.leaveOut(err)
			continue
		}
		reading.Series = append(reading.Series, d.Series)
		r.progress(linesShare + (1-linesShare)*float64(i+1)/float64(len(drafts)+1))
	}
	if len(reading.Series) == 0 {
		return nil, failure
	}
	first := reading.Series[0]
	if len(reading.Series) > 1 {
		r.note(fmt.Sprintf("The file has %d series. The default is %s.", len(reading.Series), quote(first.Name)))
	}
	const fewSamples = 100
	if first.Count > 0 && first.Count < fewSamples {
		r.note("With only " + counted(first.Count, "measurement") + ", rare slow ones are probably missing.")
	}
	if r.skips.count > 0 {
		r.note("Skipped " + counted(r.skips.count, "line") + " without a usable latency.")
	}
	reading.Unit, reading.Notes = first.Unit, r.notes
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

func (r *reader) complete(d *draft) (err error) {
	slowest := 0.0
	if len(d.samples) > 0 {
		d.samples = sortSamples(d.samples)
		slowest = d.samples[len(d.samples)-1]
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
		return r.completeTable(d)
	}
	d.Count, d.Data = len(d.samples), samplePoints(d.samples)
	d.Law, err = lawThrough(sampleKnots(d.samples), sampleDigits)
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
