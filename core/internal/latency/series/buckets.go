package series

import (
	"errors"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
	"quorumage/core/model"
)

// bucketKnots turns the counts of a histogram into levels. limits are in ms.
func bucketKnots(t *table.Table, d *law.Draft, limits []model.Knot) error {
	rising := slices.IsSortedFunc(limits, func(a, b model.Knot) int { return int(math.Copysign(1, a.Level-b.Level+1e-9)) })
	added := t.Shape == table.Counts || t.Shape == table.Tallies || t.Shape == table.CountsOrCumulative && !rising
	total := 0.0
	for i := range limits {
		if added {
			limits[i].Level += total
		}
		total = limits[i].Level
		if i > 0 && total < limits[i-1].Level {
			return errors.New("the counts of " + sentence.Quote(t.Name) + " fall from one bucket to the next, but should be cumulative: copy them from a single scrape")
		} else if i > 0 && limits[i].Value < limits[i-1].Value {
			return errors.New("the buckets of " + sentence.Quote(t.Name) + " overlap or are out of order: check their limits and units")
		}
	}
	if t.Shares && added && math.Abs(total-100) > 2 {
		return errors.New("the shares of " + sentence.Quote(t.Name) + " add up to " + format.Short(total, 3) + "%: paste the whole histogram")
	}
	if last := limits[len(limits)-1]; math.IsInf(last.Value, 1) {
		limits = limits[:len(limits)-1]
	} else if t.Shares && !added {
		total = 100
	} else if total = max(total, t.Total); !added && t.Total == 0 {
		d.Note("There is no +Inf bucket, so nothing is taken to be slower than the last bucket.")
	}
	if len(limits) == 0 || limits[len(limits)-1].Level == 0 || math.IsInf(limits[len(limits)-1].Value, 1) {
		return errors.New("every observation of " + sentence.Quote(t.Name) + " is above its highest bucket: give the histogram higher buckets")
	}
	d.Count = 0
	if !t.Shares && total == math.Trunc(total) && total < 1e15 {
		d.Count = int(total)
	}
	d.Buckets, d.Stated = true, []model.Knot{{}}
	for _, limit := range limits {
		knot, last := model.Knot{Level: format.Round(limit.Level/total, notation.LevelDigits), Value: limit.Value}, d.Stated[len(d.Stated)-1]
		switch {
		case knot.Level == 0:
			d.Stated[0] = knot
		case last.Level == 1, knot == last:
		case t.Shape == table.Tallies && last.Level == 0:
			d.Stated = []model.Knot{{Level: 0, Value: knot.Value}, knot}
		case t.Shape == table.Tallies:
			d.Stated = append(d.Stated, model.Knot{Level: last.Level, Value: knot.Value}, knot)
		default:
			d.Stated = append(d.Stated, knot)
		}
	}
	if t.Shape == table.Tallies {
		d.Note("Each row is read as a latency and how many requests had it. If they are the upper limits of buckets, the law is too slow.")
		return nil
	}
	d.Note("Within each bucket the latencies are taken to be spread evenly.")
	if first := d.Stated[1]; d.Stated[0].Value == 0 && first.Level >= 0.5 {
		d.Warn("The first bucket holds " + format.Percent(format.Round(first.Level, 3)) + " of the requests, so the file says only that the median is under " +
			law.Milliseconds(first.Value) + ".")
	}
	return nil
}
