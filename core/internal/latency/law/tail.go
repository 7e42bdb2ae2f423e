package law

import (
	"errors"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/latency/sentence"
)

// rarest is the share of requests taken to be as slow as the maximum, which a
// table does not tell: one in 100,000.
const rarest = 1e-5

// completeTable makes the law of a series of stated knots, filling in what
// they leave open at either end and saying so.
func (d *Draft) completeTable() (err error) {
	d.Data = thin(d.Stated)
	defer d.findAssumed()
	body, top := d.Stated, d.Stated[len(d.Stated)-1]
	hasMax := top.Level == 1
	for len(body) > 0 && body[len(body)-1].Level == 1 {
		body = body[:len(body)-1]
	}
	if d.Buckets && hasMax {
		body = d.Stated
	} else if len(d.Stated) < 2 || len(body) == 0 || body[len(body)-1].Level == 0 {
		return errors.New(sentence.Quote(d.Name) + " has too few percentiles: give at least the median and one higher, such as p99")
	}
	if first := body[0]; first.Level > 0 {
		fastest := Knot{Level: 0, Value: format.Round(first.Value*(1-first.Level), ComputedDigits)}
		body = append([]Knot{fastest}, body...)
		d.Note("No minimum is given for " + sentence.Quote(d.Name) + ", so the fastest is taken to be " + Milliseconds(fastest.Value) + ". Add a line for min to set it.")
	}
	last := body[len(body)-1]
	if !hasMax {
		top = Knot{Level: 1, Value: assumedMax(body)}
	}
	if !d.Buckets {
		body = d.withDecay(body)
	}
	sampled := d.Tool.Sample > 0 && !areCassandraEdges(d.Stated)
	if sampled {
		d.Note("The values are not the edges of Cassandra's buckets, so they are taken to be ScyllaDB's, whose Max is the slowest of a sample of " +
			format.Count(int(d.Tool.Sample)) + " requests. Slower ones may exist.")
	} else if !d.Buckets && (d.Tool.Sample > 0 || d.Tool.Name == "Cassandra") && areCassandraEdges(d.Stated) {
		d.Note("Cassandra gives the upper edge of a bucket, so each value may be up to 20% too high.")
	}
	var pins []float64
	for _, knot := range d.Stated {
		if slices.Contains(UsualLevels, knot.Level) && !slices.Contains(pins, knot.Level) {
			pins = append(pins, knot.Level)
		}
	}
	through := func(tail ...Knot) []Knot {
		o := Outline{Pins: pins, Verbatim: true}
		return o.Reduce(append(body[:len(body):len(body)], tail...))
	}
	if top.Value == last.Value || (1-last.Level)*float64(d.Count) < 2 && d.Count > 0 && hasMax {
		d.Law, err = Through(through(top), StatedDigits)
		return err
	}
	end := endShare(last)
	if sampled && hasMax && 1/d.Tool.Sample < 1-last.Level {
		end = 1 / d.Tool.Sample
	}
	d.TailNote = tailNote(last, top, hasMax, end)
	tail := decay(last, Knot{Level: 1 - end, Value: top.Value})
	if end > endShare(last) {
		tail = append(tail, Knot{Level: 1 - end, Value: top.Value})
	}
	d.Law, err = Through(through(append(tail, top)...), StatedDigits)
	if err != nil {
		return err
	}
	d.Light, err = Through(through(Knot{Level: 1, Value: last.Value}), StatedDigits)
	if err != nil {
		return err
	}
	d.Heavy, err = Through(through(Knot{Level: last.Level, Value: top.Value}, top), StatedDigits)
	return err
}

// findAssumed lists the usual percentiles that the stated knots do not fix to
// within a tenth.
func (d *Draft) findAssumed() {
	const slack = 1.1
	for _, level := range []float64{0, 0.5, 0.9, 0.99, 0.999, 1} {
		i := slices.IndexFunc(d.Stated, func(knot Knot) bool { return knot.Level >= level })
		switch {
		case d.Law == nil:
		case i >= 0 && d.Stated[i].Level == level && (!d.Buckets || level > 0 && level < 1):
		case i > 0 && d.Stated[i].Value <= slack*d.Stated[i-1].Value, i == 0 && level == 0 && d.Buckets && d.Stated[1].Value == d.Stated[0].Value:
		default:
			d.Assumed = append(d.Assumed, Knot{Level: level, Value: d.Law.Quantile(level)})
		}
	}
	if !d.Buckets && !slices.ContainsFunc(d.Stated, func(knot Knot) bool { return knot.Level > 0 && knot.Level <= 0.75 }) {
		d.Warn("The file states no median for " + sentence.Quote(d.Name) + ", so the latency of a usual request is assumed, not measured.")
	}
}

// endShare is the share of requests at which the tail after last ends.
func endShare(last Knot) float64 { return min(rarest, (1-last.Level)/10) }

// assumedMax continues the last step of body as an exponential tail would. It
// stays between two and ten times the last value, because one step says little.
func assumedMax(body []Knot) float64 {
	last := body[len(body)-1]
	from := body[0]
	for _, knot := range body {
		if knot.Level < last.Level && knot.Value < last.Value {
			from = knot
		}
	}
	mean := (last.Value - from.Value) / max(math.Log((1-from.Level)/(1-last.Level)), 1e-9)
	value := last.Value + mean*math.Log((1-last.Level)/endShare(last))
	return min(format.Round(max(2*last.Value, min(10*last.Value, value)), 3), longest)
}

// withDecay bends the long steps of a sparse table, such as from p50 to p99,
// where a straight line would make slow requests as common as fast ones.
func (d *Draft) withDecay(body []Knot) []Knot {
	const longStep = 6 // in the ratio of the shares that are slower
	out := body[:1:1]
	for i, knot := range body[1:] {
		if from := body[i]; from.Level >= 0.5 && 1-from.Level > longStep*(1-knot.Level) && knot.Value > from.Value {
			out = append(out, decay(from, knot)...)
			d.Note("Between percentiles that lie far apart, slower requests are taken to thin out as a power law.")
		}
		out = append(out, knot)
	}
	return out
}

// decay gives the knots strictly between a and b on a power law: the share of
// slower requests falls by equal factors as the value rises by equal factors.
func decay(a, b Knot) []Knot {
	fall := (1 - b.Level) / (1 - a.Level)
	start := max(a.Value, b.Value*1e-6)
	steps := min(math.Ceil(-math.Log2(fall)), 12)
	var knots []Knot
	for step := 1.0; step < steps; step++ {
		share := format.Round((1-a.Level)*math.Pow(fall, step/steps), 3)
		value := format.Round(start*math.Pow(b.Value/start, step/steps), 4)
		knots = append(knots, Knot{Level: 1 - share, Value: max(a.Value, min(b.Value, value))})
	}
	return knots
}

func tailNote(last, top Knot, hasMax bool, end float64) string {
	slowest := "The file does not say how the slowest " + format.Percent(1-last.Level)
	oneIn := ", which about one request in " + format.Count(int(format.Round(1/end, 4))) + " reaches. "
	if hasMax {
		return slowest + " lie between " + Milliseconds(last.Value) + " and the maximum of " + Milliseconds(top.Value) +
			". They are taken to thin out as a power law up to the maximum" + oneIn +
			"The extremes put them all at " + Milliseconds(last.Value) + " or all at the maximum."
	}
	return slowest + " lie above " + Milliseconds(last.Value) + ", and gives no maximum. They are taken to thin out as a power law up to " +
		Milliseconds(top.Value) + oneIn + "The extremes put them all at one of these two values, but the true tail may be heavier still."
}

// areCassandraEdges reports whether the inner percentiles all lie on the edges
// of Cassandra's buckets, which grow by a fifth from 1 ns or from 1 µs.
func areCassandraEdges(stated []Knot) bool {
	for _, tick := range []float64{1e-6, 1e-3} {
		edge, hits, inner := 1.0, 0, 0
		for _, knot := range stated {
			if knot.Level == 0 || knot.Level == 1 {
				continue
			}
			const printed = 6e-6 // nodetool rounds to 0.01 µs
			for edge*tick < knot.Value-printed && edge < 1e15 {
				edge = max(edge+1, float64(int64(edge*1.2+0.5)))
			}
			inner++
			if edge*tick <= knot.Value+printed {
				hits++
			}
		}
		if hits == inner && inner >= 3 && edge > 20 {
			return true
		}
	}
	return false
}
