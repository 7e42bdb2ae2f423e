package main

import (
	"fmt"

	"quorumage/core/delay"
)

// Every time in this program is in milliseconds.
const (
	replicas = 3
	last     = replicas - 1 // the replica that a scenario makes slow, down or far

	leastOut, meanExtraOut = 20.0, 40.0 // towards a replica: a fixed delay plus an exponential one
	back                   = 10.0       // towards the primary

	slowBy       = 4.0
	farRoundTrip = 80.0
)

// scenario is one way to wire a cluster and write to it.
type scenario struct {
	Name   string
	Await  int     // replicas that a write waits for; 0 is asynchronous
	Period float64 // between writes; 0 issues each as the one before commits

	Slow, Down bool
	Far        bool // the readers are beside the far replica, and read it alone
	Steady     bool // the delay out has no exponential part
}

var scenarios = []scenario{
	{Name: "wait for 1", Await: 1},
	{Name: "wait for 2", Await: 2},
	{Name: "wait for 3", Await: 3},
	{Name: "periodic, wait for 2", Await: 2, Period: 50},
	{Name: "periodic, asynchronous", Period: 50},
	{Name: "one slow, wait for 2", Await: 2, Slow: true},
	{Name: "one down, wait for 1", Await: 1, Down: true},
	{Name: "one far, wait for 2", Await: 2, Far: true},
}

// calibration has fixed delays, so whatever else its operations take is overhead.
var calibration = scenario{Name: "overhead", Await: 2, Period: 50, Steady: true}

// plain reports whether s is a chained writer on equal replicas.
func (s scenario) plain() bool { return s == scenario{Name: s.Name, Await: s.Await} }

// delays are those of one replica's proxy. They are worked out here and not by
// the model, whose reading of "slow" and "far" is part of what is tested.
func (s scenario) delays(replica int) (out, home delay.Law) {
	scale, leg := 1.0, 0.0
	if replica == last && s.Slow {
		scale = slowBy
	}
	if replica == last && s.Far {
		leg = farRoundTrip / 2
	}
	home = delay.Constant{Value: leg + scale*back}
	if s.Steady {
		return delay.Constant{Value: leg + scale*leastOut}, home
	}
	return delay.Exponential{Rate: 1 / (scale * meanExtraOut), Shift: leg + scale*leastOut}, home
}

// readable is the range of replicas among which a read picks.
func (s scenario) readable() (from, to int) {
	switch {
	case s.Far:
		return last, replicas
	case s.Down:
		return 0, last
	}
	return 0, replicas
}

// connections is enough for all the writes that may be under way at once.
func (s scenario) connections() int {
	if s.Period == 0 {
		return 1
	}
	return 16
}

// keys follow a preset's link, and override what the rig sets up and no more.
// Half of each overhead goes either way.
func (s scenario) keys(o overhead) string {
	return s.layoutKeys() + fmt.Sprintf("&write=%v&ack=%v&request=%[3]v&response=%[3]v",
		delay.Exponential{Rate: 1 / meanExtraOut, Shift: leastOut + o.write/2},
		delay.Constant{Value: back + o.write/2}, delay.Constant{Value: o.read / 2})
}

// layoutKeys are the keys without the four delays.
func (s scenario) layoutKeys() string {
	keys := fmt.Sprintf("&n=%d&lan=0", replicas)
	if s.Await == 0 {
		keys += "&w=&wlevel=none"
	} else {
		keys += fmt.Sprintf("&w=%d", s.Await)
	}
	if s.Period == 0 {
		keys += "&every=none"
	} else {
		keys += fmt.Sprintf("&every=%v", delay.Constant{Value: s.Period})
	}
	if s.Slow {
		keys += fmt.Sprintf("&slow=1&slowby=%v", slowBy)
	}
	if s.Down {
		keys += "&down=1"
	}
	if s.Far {
		keys += fmt.Sprintf("&regions=near:%d,far:1&rtt=%v&reader=far", last, farRoundTrip)
	} else {
		keys += fmt.Sprintf("&regions=near:%d", replicas)
	}
	return keys
}
