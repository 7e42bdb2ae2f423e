package primary

import (
	"cmp"
	"fmt"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/model"
	"quorumage/core/validate/internal/trace"
)

// Replicas is how many a primary has.
const Replicas = 3

const (
	last = Replicas - 1 // the replica that a scenario makes slow, lagging, down or far

	slowBy       = 4.0
	farRoundTrip = 80.0
	// lagUntil is how long after a write's issue a lagging replica applies it.
	lagUntil = 2000.0

	readGap = 10.0 // between reads at random times, on average
)

// The delays towards a replica, and back towards the primary.
var (
	usualOut = trace.Delay{Fixed: 20, MeanExtra: 40}
	back     = trace.Delay{Fixed: 10}
)

// Scenario is one way to wire a cluster and write to it.
type Scenario struct {
	Name      string
	Await     int     // replicas that a write waits for; 0 is asynchronous
	AtReceipt bool    // they confirm a write before they apply it
	Period    float64 // between writes; 0 issues each as the one before commits
	After     float64 // from a commit to the read that follows it

	// Stretch, unless it is 0, multiplies the delay out and the time between reads. It
	// is for a system whose own work would not be small against the usual ones.
	Stretch float64

	Slow, Lagging, Down bool
	Far                 bool // the readers are beside the far replica, and read it alone
	Steady              bool // the delay out has no exponential part
}

// Common are the scenarios for a system whose replicas confirm what they have applied.
func Common() []Scenario {
	return []Scenario{
		{Name: "wait for 1", Await: 1},
		{Name: "wait for 2", Await: 2},
		{Name: "wait for 3", Await: 3},
		{Name: "periodic, wait for 2", Await: 2, Period: 50},
		{Name: "periodic, asynchronous", Period: 50},
		{Name: "one slow, wait for 2", Await: 2, Slow: true},
		{Name: "one down, wait for 1", Await: 1, Down: true},
		{Name: "one far, wait for 2", Await: 2, Far: true},
	}
}

// Choice is the scenario as a row of Choose.
func (s Scenario) Choice(system string) core.Candidate {
	choice := core.Candidate{System: system, N: Replicas, W: s.Await, R: 1, ConfirmAtReceipt: s.AtReceipt}
	if s.Await == 0 {
		choice.WLevel = model.LevelNone
	}
	return choice
}

// plain reports whether s is a chained writer on equal replicas.
func (s Scenario) plain() bool {
	return s == Scenario{Name: s.Name, Await: s.Await, AtReceipt: s.AtReceipt, Stretch: s.Stretch}
}

func (s Scenario) stretch() float64 { return cmp.Or(s.Stretch, 1) }

// out is the delay towards a replica that is neither slow nor far.
func (s Scenario) out() trace.Delay {
	drawn := usualOut.Times(s.stretch())
	if s.Steady {
		drawn.MeanExtra = 0
	}
	return drawn
}

// delays are those of one replica's proxy. They are worked out here and not by
// the model, whose reading of "slow" and "far" is part of what is tested.
func (s Scenario) delays(replica int) (there, home delay.Law) {
	factor, leg := 1.0, 0.0
	if replica == last && s.Slow {
		factor = slowBy
	}
	if replica == last && s.Far {
		leg = farRoundTrip / 2
	}
	return s.out().Times(factor).Plus(leg).Law(), back.Times(factor).Plus(leg).Law()
}

// live is how many replicas are up.
func (s Scenario) live() int {
	if s.Down {
		return Replicas - 1
	}
	return Replicas
}

// readable is the range of replicas among which a read picks.
func (s Scenario) readable() (from, to int) {
	if s.Far {
		return last, Replicas
	}
	return 0, s.live()
}

// Writers is how many connections are enough for all the writes that may be under way at once.
func (s Scenario) Writers() int {
	if s.Period == 0 {
		return 1
	}
	return 16
}

// Setup is what a prediction is told.
func (s Scenario) Setup() trace.Setup {
	setup := trace.Setup{
		Name: s.Name, Layout: s.layout(), Delays: trace.Delays{Write: s.out(), Ack: back},
		WrongRule: "order=any", WritesWait: s.Await > 0, Plain: s.plain(),
	}
	if s.Lagging {
		setup.WrongRule = "confirm=apply"
	}
	return setup
}

func (s Scenario) layout() string {
	// The rig adds no time to a replica's applying, so the preset's example goes.
	keys := fmt.Sprintf("&n=%d&lan=0&apply=&after=%v", Replicas, s.After)
	if s.Await == 0 {
		keys += "&w=&wlevel=none"
	} else {
		keys += fmt.Sprintf("&w=%d", s.Await)
	}
	if s.AtReceipt {
		keys += "&confirm=receipt"
	} else {
		keys += "&confirm=apply"
	}
	if s.Period == 0 {
		keys += "&every=none"
	} else {
		keys += fmt.Sprintf("&every=%v", delay.Constant{Value: s.Period})
	}
	if s.Slow {
		keys += fmt.Sprintf("&slow=1&slowby=%v", slowBy)
	}
	if s.Lagging {
		// The model counts a lag from a copy's landing, and PostgreSQL from its commit on the primary.
		keys += fmt.Sprintf("&lagging=1&lagby=%v", lagUntil-s.out().Fixed-s.out().MeanExtra)
	}
	if s.Down {
		keys += "&down=1"
	}
	if s.Far {
		return keys + fmt.Sprintf("&regions=near:%d,far:1&rtt=%v&reader=far", last, farRoundTrip)
	}
	return keys + fmt.Sprintf("&regions=near:%d", Replicas)
}
