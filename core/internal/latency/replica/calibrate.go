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
	c.Store = s
	s = healthy(s)
	s.Write = m.Write.Law
	if err := errors.Join(delay.Check(m.Write.Law), s.Check()); err != nil {
		return c, err
	}
	s = s.Complete()
	if m.At == law.AtReplica && m.Write.IsLag && s.Finish {
		err = c.fitLag(&s, m.Write)
	} else {
		err = c.fitWrites(&s, m.Write, m.At)
	}
	if err != nil {
		return c, err
	}
	c.Store.Write, c.Store.Ack = s.Write, s.Ack
	if m.Read.Law != nil {
		if s.Response, s.Request, err = c.exchange(s, store.Reading(s), m.Read, m.At); err != nil {
			return c, err
		}
		if err := c.takeOutAdded(&s, store.Reading(s), m.Read, m.At); err != nil {
			return c, err
		}
		c.Store.Response, c.Store.Request = s.Response, s.Request
	}
	c.explainClientTrip(s, m)
	return c, nil
}

// fitWrites gives s the two legs of its writes.
func (c *calibration) fitWrites(s *model.Store, measured model.MeasuredLatency, at string) (err error) {
	s.Write, s.Ack, err = c.exchange(*s, store.Writing(*s), measured, at)
	if err != nil {
		return err
	}
	return c.takeOutAdded(s, store.Writing(*s), measured, at)
}

// healthy is s with no replica down, slow or lagging.
func healthy(s model.Store) model.Store {
	s.Down, s.Slow, s.Lagging = nil, nil, nil
	return s
}

func kindOf(q quorum.Quorum) string {
	if q.Read {
		return "Reads"
	}
	return "Writes"
}

func misses(got, want float64) bool { return math.Abs(got-want) > tolerance*want+shortest }

// compare notes each of the median and the p99 that the model misses.
func (c *calibration) compare(q quorum.Quorum, got latencies, measured delay.Law) {
	check := func(name string, level float64) {
		if got, want := got(level), measured.Quantile(level); misses(got, want) {
			c.Misfits = append(c.Misfits, fmt.Sprintf("the %s of the %s is %s, and the model gives %s",
				name, strings.ToLower(kindOf(q)), law.Milliseconds(want), law.Milliseconds(got)))
		}
	}
	check("median", 0.5)
	check("p99", 0.99)
}

// unmeasuredTrip is the round trip from a client to its coordinator, if the times leave it out.
func unmeasuredTrip(s model.Store, q quorum.Quorum, at string) float64 {
	if at != law.AtCoordinator {
		return 0
	}
	_, trip := store.Awaits(s, q)
	return trip
}

// explainClientTrip says why the model's latencies will be longer than those measured.
func (c *calibration) explainClientTrip(s model.Store, m model.Measurement) {
	var changes []string
	addsTrip := false
	add := func(q quorum.Quorum, measured delay.Law) {
		if trip := unmeasuredTrip(s, q, m.At); trip > 0 && measured != nil {
			addsTrip = true
			p99 := measured.Quantile(0.99)
			if before, after := format.Short(p99, 3), format.Short(p99+trip, 3); before != after {
				changes = append(changes, "from "+before+" to "+after+" ms for "+strings.ToLower(kindOf(q)))
			}
		}
	}
	add(store.Writing(s), m.Write.Law)
	add(store.Reading(s), m.Read.Law)
	if !addsTrip || len(c.Misfits) > 0 {
		return
	}
	note := "The model times a request at its client, so it adds the round trip to the coordinator, " + law.Milliseconds(s.LAN) + "."
	if len(changes) > 0 {
		note += " That takes your p99 " + format.List(changes, "and") + "."
	}
	c.Notes = slices.Insert(c.Notes, 0, note)
}

// takeOutAdded shortens the delay that exchange found by what the model will add to it,
// since that is in the measured times already.
func (c *calibration) takeOutAdded(s *model.Store, q quorum.Quorum, measured model.MeasuredLatency, at string) error {
	if at == law.AtReplica || len(c.Misfits) > 0 || !addsTime(*s, q) {
		return nil
	}
	if !q.Read && awaitsReplay(*s) {
		c.makeRoomForReplay(s)
	}
	trip := unmeasuredTrip(*s, q, at)
	whole := quantilesOf(smoothed(measured))
	leg, got, err := matchStore(*s, q, func(level float64) float64 { return whole.Quantile(level) + trip })
	if err != nil {
		return err
	}
	*varyingLeg(s, q) = leg
	c.compare(q, func(level float64) float64 { return got(level) - trip }, measured.Law)
	switch {
	case q.Read && !s.Repair:
		c.Notes = append(c.Notes, "The reads are taken to include their second rounds at this write rate, so those are not counted again.")
	case q.Read:
		c.Notes = append(c.Notes, "The reads are taken to include their repairs at this write rate, so those are not counted again.")
	case s.Log:
		c.Notes = append(c.Notes, "The writes are taken to include their waits behind each other at this write rate, so those are not counted again.")
	}
	return nil
}

// makeRoomForReplay shares a replica's time for a write between its landing and its replay.
func (c *calibration) makeRoomForReplay(s *model.Store) {
	replay, shortened := replayWithin(s.ApplyDelay, s.Write)
	how := "stays as it is"
	if shortened {
		how = "was too long for them, and is shortened"
		s.ApplyDelay, c.Store.ApplyDelay = replay, replay
	}
	c.Notes = append(c.Notes, "These times do not tell how much of a write is the time to apply it. That "+how+
		", with a median of "+law.Milliseconds(replay.Quantile(0.5))+": set yours before you compare ways of confirming.")
}

// exchange finds the two legs of a write or a read. One takes all the variation,
// because two independent halves would add up to a narrower law than was measured.
func (c *calibration) exchange(s model.Store, q quorum.Quorum, measured model.MeasuredLatency, at string) (varying, fixed delay.Law, err error) {
	kind := kindOf(q)
	if at == law.AtReplica {
		c.Notes = append(c.Notes, kind+": each replica takes the measured time, and the network's round trips are added to it.")
		return measured.Law, delay.Constant{}, nil
	}
	if err := store.NewCluster(s).Available(q); err != nil {
		return nil, nil, err
	}
	w := waitingFor(s, q, at == law.AtClient)
	whole := smoothed(measured)
	rough := quantilesOf(w.undo(whole))
	knots := w.polished(rough, whole)
	replica := quantilesOf(knots)
	got := func(level float64) float64 { return w.quantile(replica.CDF, level) }
	median, network := measured.Law.Quantile(0.5), w.quantile(delay.Constant{}.CDF, 0.5)
	if got(0.5) > (1+tolerance)*median+shortest && network > (1-tolerance)*median {
		return nil, nil, fmt.Errorf("the median of the %s is %s, but at %s the network alone takes %s: check the level that was in force, and the round trips",
			strings.ToLower(kind), law.Milliseconds(median), nameOf(s, q), law.Milliseconds(network))
	}
	c.compare(q, got, measured.Law)
	c.findDoubts(s, q, w, measured, rough) // polishing also moves what no data reach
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
