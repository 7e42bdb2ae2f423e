package latency

import (
	"errors"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
)

// rarest is the share of requests taken to be as slow as the maximum, which a
// table does not tell: one in 100,000.
const rarest = 1e-5

// completeTable makes the law of a series of stated knots, filling in what
// they leave open at either end and saying so.
func (d *draft) completeTable() (err error) {
	d.Data = thin(d.stated)
	defer d.findAssumed()
	body, top := d.stated, d.stated[len(d.stated)-1]
	hasMax := top.Level == 1
	for len(body) > 0 && body[len(body)-1].Level == 1 {
		body = body[:len(body)-1]
	}
	if d.buckets && hasMax {
		body = d.stated
	} else if len(d.stated) < 2 || len(body) == 0 || body[len(body)-1].Level == 0 {
		return errors.New(quote(d.Name) + " has too few percentiles: give at least the median and one higher, such as p99")
	}
	if first := body[0]; first.Level > 0 {
		fastest := Knot{Level: 0, Value: format.Round(first.Value*(1-first.Level), law.ComputedDigits)}
		body = append([]Knot{fastest}, body...)
		d.note("No minimum is given for " + quote(d.Name) + ", so the fastest is taken to be " + milliseconds(fastest.Value) + ". Add a line for min to set it.")
	}
	last := body[len(body)-1]
	if !hasMax {
		top = Knot{Level: 1, Value: assumedMax(body)}
	}
	if !d.buckets {
		body = d.withDecay(body)
	}
	sampled := d.tool.sample > 0 && !areCassandraEdges(d.stated)
	if sampled {
		d.note("The values are not the edges of Cassandra's buckets, so they are taken to be ScyllaDB's, whose Max is the slowest of a sample of " +
			format.Count(int(d.tool.sample)) + " requests. Slower ones may exist.")
	} else if !d.buckets && (d.tool.sample > 0 || d.tool.name == "Cassandra") && areCassandraEdges(d.stated) {
		d.note("Cassandra gives the upper edge of a bucket, so each value may be up to 20% too high.")
	}
	var pins []float64
	for _, knot := range d.stated {
		if slices.Contains(law.UsualLevels, knot.Level) && !slices.Contains(pins, knot.Level) {
			pins = append(pins, knot.Level)
		}
	}
	through := func(tail ...Knot) []Knot {
		o := law.Outline{Pins: pins, Verbatim: true}
		return o.Reduce(append(body[:len(body):len(body)], tail...))
	}
	if top.Value == last.Value || (1-last.Level)*float64(d.Count) < 2 && d.Count > 0 && hasMax {
		d.Law, err = law.Through(through(top), law.StatedDigits)
		return err
	}
	end := endShare(last)
	if sampled && hasMax && 1/d.tool.sample < 1-last.Level {
		end = 1 / d.tool.sample
	}
	d.TailNote = tailNote(last, top, hasMax, end)
	tail := decay(last, Knot{Level: 1 - end, Value: top.Value})
	if end > endShare(last) {
		tail = append(tail, Knot{Level: 1 - end, Value: top.Value})
	}
	if d.Law, err = law.Through(through(append(tail, top)...), law.StatedDigits); err != nil {
		return err
	}
	if d.Light, err = law.Through(through(Knot{Level: 1, Value: last.Value}), law.StatedDigits); err != nil {
		return err
	}
	d.Heavy, err = law.Through(through(Knot{Level: last.Level, Value: top.Value}, top), law.StatedDigits)
	return err
}

// findAssumed lists the usual percentiles that the stated knots do not fix to
// within a tenth.
func (d *draft) findAssumed() {
	const slack = 1.1
	for _, level := range []float64{0, 0.5, 0.9, 0.99, 0.999, 1} {
		i := slices.IndexFunc(d.stated, func(knot Knot) bool { return knot.Level >= level })
		switch {
		case d.Law == nil:
		case i >= 0 && d.stated[i].Level == level && (!d.buckets || level > 0 && level < 1):
		case i > 0 && d.stated[i].Value <= slack*d.stated[i-1].Value, i == 0 && level == 0 && d.buckets && d.stated[1].Value == d.stated[0].Value:
		default:
			d.Assumed = append(d.Assumed, Knot{Level: level, Value: d.Law.Quantile(level)})
		}
	}
	if !d.buckets && !slices.ContainsFunc(d.stated, func(knot Knot) bool { return knot.Level > 0 && knot.Level <= 0.75 }) {
		d.warn("The file states no median for " + quote(d.Name) + ", so the latency of a usual request is assumed, not measured.")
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
func (d *draft) withDecay(body []Knot) []Knot {
	const longStep = 6 // in the ratio of the shares that are slower
	out := body[:1:1]
	for i, knot := range body[1:] {
		if from := body[i]; from.Level >= 0.5 && 1-from.Level > longStep*(1-knot.Level) && knot.Value > from.Value {
			out = append(out, decay(from, knot)...)
			d.note("Between percentiles that lie far apart, slower requests are taken to thin out as a power law.")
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
		return slowest + " lie between " + milliseconds(last.Value) + " and the maximum of " + milliseconds(top.Value) +
			". They are taken to thin out as a power law up to the maximum" + oneIn +
			"The extremes put them all at " + milliseconds(last.Value) + " or all at the maximum."
	}
	return slowest + " lie above " + milliseconds(last.Value) + ", and gives no maximum. They are taken to thin out as a power law up to " +
		milliseconds(top.Value) + oneIn + "The extremes put them all at one of these two values, but the true tail may be heavier still."
}
