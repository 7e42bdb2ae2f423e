package cassandra

import (
	"fmt"
	"strings"

	"quorumage/core/validate/internal/trace"
)

const (
	replicas = 3            // in each data centre
	last     = replicas - 1 // the node that a ring makes slow or down

	lan, farRoundTrip = 20.0, 240.0
	slowBy            = 4.0

	period  = 200.0 // between the writes of one key
	readGap = 100.0 // between its reads at random times, on average
)

// drawn are the delays of a replica's own work. They are long against the
// server's, and the write's is longest, so that many reads are stale.
var drawn = trace.Delays{
	Write:    trace.Delay{Fixed: 20, MeanExtra: 160},
	Ack:      trace.Delay{Fixed: 10, MeanExtra: 20},
	Request:  trace.Delay{Fixed: 10, MeanExtra: 10},
	Response: trace.Delay{Fixed: 10, MeanExtra: 50},
}

// steady are those of the calibration. Its reads take about as long as the others'
// median, and so do not move the snitch's scores.
var steady = trace.Delays{
	Write:    trace.Delay{Fixed: 40},
	Ack:      trace.Delay{Fixed: 20},
	Request:  trace.Delay{Fixed: 20},
	Response: trace.Delay{Fixed: 46},
}

// condition is the state of a ring. The snitch scores whole nodes, so no
// two conditions can hold at once.
type condition struct {
	name       string
	slow, down bool
	far        bool // there is a second data centre, and the readers are in it
	// ownCopyFirst lets a coordinator's own copy hold up the others: see Node.java.
	ownCopyFirst bool
}

// scenario is one way to use a ring, on a table of its own.
type scenario struct {
	write, read string // levels
	noRepair    bool
	after       float64 // from a commit to the read that follows it
	// keys is how many get each kind of read. Few reads are stale where several
	// replicas answer, so more are needed there.
	keys int
}

// plan is scenarios that run side by side.
type plan struct {
	condition
	scenarios []scenario
}

// plans has, for each ring, what it runs in turn. A node that is down stays so.
var plans = [][]plan{{
	{condition{}, []scenario{
		{write: "ONE", read: "ONE", keys: 2},
		{write: "ONE", read: "ONE", after: 100, keys: 2},
		{write: "QUORUM", read: "ONE", keys: 4},
		{write: "ALL", read: "ONE", keys: 1},
		{write: "QUORUM", read: "QUORUM", keys: 1},
		{write: "QUORUM", read: "QUORUM", noRepair: true, keys: 1},
	}},
	{condition{}, []scenario{
		{write: "ONE", read: "QUORUM", keys: 5},
		{write: "ONE", read: "QUORUM", noRepair: true, keys: 5},
	}},
	{condition{name: "one slow", slow: true}, []scenario{
		{write: "ONE", read: "ONE", keys: 2},
		{write: "ONE", read: "QUORUM", keys: 2},
		{write: "QUORUM", read: "ONE", keys: 3},
		{write: "QUORUM", read: "QUORUM", keys: 1},
		{write: "ALL", read: "ONE", keys: 1},
	}},
	{condition{name: "one down", down: true}, []scenario{
		{write: "ONE", read: "ONE", keys: 3},
		{write: "ONE", read: "QUORUM", keys: 1},
		{write: "QUORUM", read: "ONE", keys: 1},
		{write: "QUORUM", read: "QUORUM", keys: 1},
	}},
}, {
	{condition{name: "own copy first", ownCopyFirst: true}, []scenario{
		{write: "ONE", read: "ONE", keys: 2},
		{write: "ONE", read: "QUORUM", keys: 2},
		{write: "QUORUM", read: "ONE", keys: 2},
		{write: "QUORUM", read: "QUORUM", keys: 1},
	}},
	{condition{name: "one slow, own copy first", slow: true, ownCopyFirst: true}, []scenario{
		{write: "QUORUM", read: "ONE", keys: 2},
		{write: "QUORUM", read: "QUORUM", keys: 2},
	}},
}, {
	{condition{name: "read from afar", far: true}, []scenario{
		{write: "LOCAL_QUORUM", read: "LOCAL_ONE", keys: 1},
		{write: "LOCAL_QUORUM", read: "LOCAL_QUORUM", keys: 2},
		{write: "EACH_QUORUM", read: "LOCAL_ONE", keys: 3},
		{write: "EACH_QUORUM", read: "LOCAL_QUORUM", keys: 1},
	}},
}}

// production is the load whose histograms are imported. It runs first and alone,
// because a node's histograms hold all its requests.
var production = scenario{write: "QUORUM", read: "QUORUM", keys: 6}

// nodes is how many the ring has.
func (c condition) nodes() int {
	if c.far {
		return 2 * replicas
	}
	return replicas
}

// writers and readers are the range of nodes among which a client picks its coordinator.
func (c condition) writers() (from, to int) {
	if c.down {
		return 0, last
	}
	return 0, replicas
}

func (c condition) readers() (from, to int) {
	if c.far {
		return replicas, 2 * replicas
	}
	return c.writers()
}

func (s scenario) name(c condition) string {
	parts := []string{s.write + "/" + s.read}
	if s.noRepair {
		parts = append(parts, "repair off")
	}
	if s.after > 0 {
		parts = append(parts, fmt.Sprintf("after %v ms", s.after))
	}
	if c.name != "" {
		parts = append(parts, c.name)
	}
	return strings.Join(parts, ", ")
}

func (s scenario) setup(c condition) trace.Setup {
	return trace.Setup{
		Name: s.name(c), Layout: s.layout(c), Delays: drawn, WrongRule: s.wrongRule(c),
		WritesWait: true, ReadsWait: true,
		Plain: c == condition{}, Departure: c.ownCopyFirst,
	}
}

func (s scenario) layout(c condition) string {
	keys := fmt.Sprintf("&wlevel=%s&rlevel=%s&lan=%v&every=const:%v&after=%v",
		strings.ToLower(s.write), strings.ToLower(s.read), lan, period, s.after)
	if s.noRepair {
		keys += "&repair=reread"
	}
	if c.slow {
		keys += fmt.Sprintf("&slow=1&slowby=%v", slowBy)
	}
	if c.down {
		keys += "&down=1"
	}
	if c.far {
		return keys + fmt.Sprintf("&regions=near:%d,far:%[1]d&rtt=%v&reader=far", replicas, farRoundTrip)
	}
	return keys + fmt.Sprintf("&regions=near:%d", replicas)
}

// wrongRule leaves out steering or repair, where the scenario has any.
func (s scenario) wrongRule(c condition) string {
	switch {
	case c.ownCopyFirst:
		return ""
	case c.slow:
		return "reads=nearest"
	case strings.HasSuffix(s.read, "QUORUM"):
		return "repair=none"
	}
	return ""
}
