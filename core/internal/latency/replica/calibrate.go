// Package replica is the importer's last stage, from the laws that were measured
// to the delays of one replica.
package replica

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

// Knot is a point of a quantile function.
type Knot = model.Knot

// The scales that a law may have, in ms.
const (
	shortest = delay.MinScale
	longest  = delay.MaxScale
)

// calibration is a model.Calibration in the making.
type calibration struct{ model.Calibration }

// tolerance is how far a figure may be off and still count as told by the data.
const tolerance = 0.15

// Calibrate gives s the delays under which, at its own levels and with all its
// replicas up, it has the latencies measured.
func Calibrate(s model.Store, m model.Measurement) (model.Calibration, error) {
	c, err := calibrate(s, m)
	return c.Calibration, err
}

func calibrate(s model.Store, m model.Measurement) (c calibration, err error) {
	switch {
	case m.Write.Law == nil:
		return c, errors.New("there are no write latencies: give the measurement a law for writes")
	case m.At != law.AtReplica && m.At != law.AtCoordinator && m.At != law.AtClient:
		return c, fmt.Errorf("the latencies were measured at “%s”: choose replica, coordinator or client", m.At)
	case m.At != law.AtReplica && s.WLevel == model.LevelNone:
		return c, errors.New("a write at the level none waits for no replica, so its latency says nothing of them: measure at a level that waits")
	}
	c.Store, s.Write, s.Down, s.Slow = s, m.Write.Law, nil, nil
	if err := errors.Join(delay.Check(m.Write.Law), s.Check()); err != nil {
		return c, err
	}
	s = s.Complete()
	if c.Store.Write, c.Store.Ack, err = c.exchange(s, store.Writing(s), m.Write, m.At); err != nil || m.Read.Law == nil {
		return c, err
	}
	c.Store.Response, c.Store.Request, err = c.exchange(s, store.Reading(s), m.Read, m.At)
	return c, err
}

// exchange finds the two legs of a write or a read. One takes all the variation,
// because two independent halves would add up to a narrower law than was measured.
func (c *calibration) exchange(s model.Store, q quorum.Quorum, measured model.MeasuredLatency, at string) (varying, fixed delay.Law, err error) {
	kind := "Writes"
	if q.Read {
		kind = "Reads"
	}
	if at == law.AtReplica {
		c.Notes = append(c.Notes, kind+": each replica takes the measured time, and the network's round trips are added to it.")
		return measured.Law, delay.Constant{}, nil
	}
	if err := store.NewCluster(s).Available(q); err != nil {
		return nil, nil, err
	}
	w := waitingFor(s, q, at == law.AtClient)
	knots := w.undo(smoothed(measured))
	replica := quantilesOf(knots)
	compare := func(name string, level float64) (got, want float64) {
		if got, want = w.quantile(replica.CDF, level), measured.Law.Quantile(level); math.Abs(got-want) > tolerance*want+shortest {
			c.Misfits = append(c.Misfits, fmt.Sprintf("the %s of the %s is %s, and the model gives %s", name, strings.ToLower(kind), law.Milliseconds(want), law.Milliseconds(got)))
		}
		return got, want
	}
	if got, want := compare("median", 0.5); got > (1+tolerance)*want+shortest && w.quantile(delay.Constant{}.CDF, 0.5) > (1-tolerance)*want {
		return nil, nil, fmt.Errorf("the median of the %s is %s, but at %s the network alone takes %s: check the level that was in force, and the round trips",
			strings.ToLower(kind), law.Milliseconds(want), nameOf(s, q), law.Milliseconds(w.quantile(delay.Constant{}.CDF, 0.5)))
	}
	compare("p99", 0.99)
	c.findDoubts(s, q, w, measured, replica)
	note := kind + ": the times at " + nameOf(s, q) + " were converted to those of one replica"
	leg := 0.0
	if w.trips[len(w.trips)-1] > 0 {
		note += ", less the network's round trips."
	} else if leg = format.Round(knots[0].Value/2, law.ComputedDigits); s.Finish && leg >= shortest {
		note += ". With no round trip given, half the fastest time, " + law.Milliseconds(leg) + ", is taken for the shorter leg."
	} else {
		note, leg = note+", including the way back.", 0
	}
	c.Notes = append(c.Notes, note)
	for i := range knots {
		knots[i].Value -= leg
	}
	varying, err = law.Through(knots, law.SampleDigits)
	return varying, delay.Constant{Value: leg}, err
}

// nameOf is "QUORUM", or "2 of 3 replicas".
func nameOf(s model.Store, q quorum.Quorum) string {
	if q.Level != "" {
		return q.Level.Name()
	}
	return fmt.Sprintf("%d of %s", q.Count, format.Counted(s.N, "replica", "replicas"))
}

// isSparse holds for a table that states a few percentiles.
func isSparse(s model.MeasuredLatency) bool { return s.TailNote != "" && len(s.Data) < law.MaxKnots/4 }

// smoothed is the knots of a measured law. Other levels depend on what lies
// between the percentiles of a sparse table, which are joined as a lognormal's are.
func smoothed(s model.MeasuredLatency) []Knot {
	knots := knotsOf(s.Law)
	if !isSparse(s) {
		return knots
	}
	const steps, edge = 6, 1e-4
	score := func(level float64) float64 { return -math.Sqrt2 * math.Erfcinv(2*max(level, edge)) }
	out := knots[:1:1]
	for _, b := range s.Data {
		a := out[len(out)-1]
		if b.Level <= a.Level || b.Level == 1 {
			continue
		}
		start := max(a.Value, b.Value/20)
		for step := 1.0; step < steps && b.Level > edge; step++ {
			level := normal(score(a.Level) + (score(b.Level)-score(a.Level))*step/steps)
			out = append(out, Knot{Level: level, Value: start * math.Pow(max(b.Value, shortest)/max(start, shortest), step/steps)})
		}
		out = append(out, b)
	}
	last := out[len(out)-1]
	return append(out, slices.DeleteFunc(knots, func(k Knot) bool { return k.Level < last.Level || k.Value < last.Value })...)
}

// gapsOf lists the pairs of points between which a series does not say how its
// latencies lie. A stated minimum or maximum bounds all but the rarest.
func gapsOf(s model.MeasuredLatency) (gaps [][2]Knot) {
	const enough, longStep = 30, 6 // samples beyond a percentile; the ratio of the shares that are slower
	rare := 1e-4
	if s.Count > 0 {
		rare = max(rare, min(0.5, enough/float64(s.Count)))
	}
	none, endless := Knot{}, Knot{Level: 1, Value: math.Inf(1)}
	if s.TailNote == "" {
		return [][2]Knot{{none, {Level: rare, Value: s.Law.Quantile(rare)}}, {{Level: 1 - rare, Value: s.Law.Quantile(1 - rare)}, endless}}
	}
	from := none
	for _, knot := range slices.Concat(s.Data, []Knot{endless}) {
		if knot != endless {
			knot.Level = max(rare, min(1-rare, knot.Level))
		}
		isEnd := from.Level <= rare || knot.Level >= 1-rare
		if isEnd || 1-from.Level > longStep*(1-knot.Level) && knot.Value > 2*from.Value {
			gaps = append(gaps, [2]Knot{from, knot})
		}
		from = knot
	}
	return gaps
}

// findDoubts tries each other level with the replica's times at both ends of
// every range that the measurement leaves open.
func (c *calibration) findDoubts(s model.Store, measuredAt quorum.Quorum, w waiting, measured model.MeasuredLatency, replica delay.Quantiles) {
	open := gapsOf(measured)
	for i := range open {
		for j, end := range open[i] {
			if end.Level > 0 && end.Level < 1 {
				fitted := measured.Law.Quantile(end.Level)
				x := w.decisive(replica.CDF, fitted)
				if open[i][j] = (Knot{Level: replica.CDF(x), Value: max(0, x+end.Value-fitted)}); j == 0 && end.Level > 0.999 {
					open[i][j].Level = replica.CDF(0.9 * x) // the fit piles up there all that the data do not reach
				}
			}
		}
	}
	bound := func(end int) func(float64) float64 {
		return func(x float64) float64 {
			for _, gap := range open {
				if x >= gap[0].Value && x < gap[1].Value {
					return gap[end].Level
				}
			}
			return replica.CDF(x)
		}
	}
	cluster := store.NewCluster(s)
	for _, q := range otherQuorums(s, measuredAt.Read) {
		other := waitingFor(s, q, true)
		for _, level := range []float64{0.5, 0.99} {
			least, usual, most := other.quantile(bound(1), level), other.quantile(replica.CDF, level), other.quantile(bound(0), level)
			if !cluster.Same(q, measuredAt) && (usual > (1+tolerance)*least || usual < (1-tolerance)*most) {
				c.Doubts = append(c.Doubts, model.Doubt{
					Read: q.Read, Level: model.Level(q.Level), Count: cluster.Awaited(q), Percentile: level, Least: least, Most: most,
				})
			}
		}
	}
}

// otherQuorums is the levels of Cassandra that differ in s, and for a few
// replicas in one region, every other number of them.
func otherQuorums(s model.Store, read bool) (all []quorum.Quorum) {
	const few = 9
	cluster := store.NewCluster(s)
	add := func(q quorum.Quorum) {
		if cluster.Spare(q) >= 0 && !slices.ContainsFunc(all, func(other quorum.Quorum) bool { return cluster.Same(q, other) }) {
			all = append(all, q)
		}
	}
	for _, level := range []quorum.Level{quorum.One, quorum.Majority, quorum.All, quorum.LocalOne, quorum.LocalQuorum, quorum.EachQuorum} {
		add(quorum.Quorum{Read: read, Level: level})
	}
	for count := 1; count <= s.N && s.N <= few && len(s.Regions) < 2; count++ {
		add(quorum.Quorum{Read: read, Count: count})
	}
	return all
}
