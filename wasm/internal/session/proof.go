package session

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/replay"
	"quorumage/wasm/internal/task"
)

// still reports whether charts should skip their own motions: while the clock stands,
// and when it runs too fast for them.
func (s *Session) still() bool { return !s.playing || s.speed > 1 || s.gesture != nil }

// alike reports whether every replica is as likely as any other to be in a set.
func (r *results) alike() bool { return !r.uneven() && len(r.Down) == 0 }

func (r scene) raceChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	c := &chart.Race{Still: r.session.still(), Alike: r.alike() && delay.IsInstant(r.Ack) && delay.IsInstant(r.ApplyDelay) && !r.Log, Unit: r.Unit}
	var err error
	if c.Run, err = r.session.replay(); err != nil {
		return pending(c, err)
	}
	if r.WLevel == core.LevelNone {
		return chart.Pending{Name: c.Title(), Reason: "These writes wait for no replica, so there is no race to the commit."}
	}
	return c
}

func (r scene) overlapChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	c := chart.Overlap{Picks: &r.session.run.picks}
	var err error
	if c.Run, err = r.session.replay(); err != nil {
		return pending(c, err)
	}
	if !r.alike() || r.WLevel == core.LevelNone {
		return chart.Pending{Name: c.Title(), Reason: "This picture is of writes that wait for any w replicas, all alike. It does not apply to regions, a coordinator, " +
			"replicas that are slow or down, or writes that wait for none."}
	}
	// Sets of replicas that are alike meet as they do in the paper's store, whatever the delays are.
	sets := paper.Store
	sets.N, sets.W, sets.R = c.Run.Store.N, c.Run.Store.W, c.Run.Store.R
	sum, err := task.Ask(&r.jobs, core.AskSummary(sets))
	if err != nil || !known(sum.Miss) {
		return pending(c, err)
	}
	c.Miss = sum.Miss.Value
	return c
}

func (r scene) proofChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	if chart.Step(r.Proof) == chart.OptimumStep {
		return r.optimumChart()
	}
	c := chart.Proof{Step: chart.Step(r.Proof), Still: r.session.still(), Unit: r.Unit}
	var err error
	if c.Run, err = r.session.replay(); err != nil {
		return pending(c, err)
	}
	return r.withLimits(c)
}

// withLimits adds what the run's averages settle on.
func (r *results) withLimits(c chart.Proof) chart.Proof {
	sum := r.summary()
	c.Mean = r.heldAge()
	c.Terms = replay.Areas{Delivery: sum.Delivery, Between: sum.Residual, Missed: sum.Missed}
	if math.IsInf(c.Mean.Value, 1) {
		c.Terms.Between = math.NaN()
	}
	return c
}

func (r scene) optimumChart() chart.Chart {
	c := chart.Optimum{Store: r.Store, Unit: r.Unit}
	if !r.PaperModel() || r.N == 1 {
		return chart.Pending{Name: c.Title(), Reason: "The large-n approximation is for the paper’s store alone: many replicas, a shifted exponential delay, and no other setting."}
	}
	c.Law, _ = r.Write.(delay.Exponential)
	var err error
	if c.Curve, err = task.Ask(&r.jobs, core.AskCurve(r.Store, core.Mean)); err != nil || c.Curve.Approx == nil {
		return pending(c, err)
	}
	return c
}

// proofControls choose the step of the proof, where its chart is shown.
func (r *results) proofControls() []Control {
	if module.First || !slices.Contains(r.Panels, "proof") && r.Chart != "proof" {
		return nil
	}
	return r.when("proof", r.choice("proof", "Step",
		Option{"all", "The whole proof"}, Option{"polygons", "1. Cut into polygons"}, Option{"triangles", "2. Two triangles"},
		Option{"terms", "3. Three kinds of area"}, Option{"average", "4. Area over time"}, Option{"optimum", "5. The valley for large n"}))
}

// playable reports whether all of the playback is shown. The charts that open on
// request need it, to step through a race and to hurry a tally on.
func (r *results) playable() bool {
	needed := slices.ContainsFunc(r.panels(), func(p Panel) bool { return p.Animated && p.Extra })
	return r.offersTool("play") || needed && r.offers("play")
}

// derivationStep names the formula whose terms the link's charts show: a step of
// the proof, "race", "large-n" or "overlap". For any other charts it is "all", for Theorem 1.
func (r *results) derivationStep() string {
	race := slices.Contains(r.Panels, "race")
	switch {
	case slices.Contains(r.Panels, "proof"):
		return r.Proof
	case race && r.PaperModel() && r.N >= chart.LargeN:
		return "large-n"
	case race:
		return "race"
	case slices.Contains(r.Panels, "overlap"):
		return "overlap"
	}
	return "all"
}

// pointing holds the terms that the user points at, each of which may be "".
type pointing struct{ inChart, inFormula chart.Term }

func (p pointing) lit() chart.Term { return cmp.Or(p.inChart, p.inFormula) }

// point lights a term in every chart, or none.
func (s *Session) point(next pointing) {
	if next.lit() != s.pointing.lit() {
		for id := range s.panels {
			s.touch(id)
		}
	}
	s.pointing = next
}

// pointAtProbe lights the term whose shape the pointer is on.
func (s *Session) pointAtProbe() {
	next := pointing{inFormula: s.pointing.inFormula}
	if p := s.panels[s.probe.panel]; p != nil && !module.First {
		next.inChart = p.spots.TermAt(s.probe.at)
	}
	s.point(next)
}
