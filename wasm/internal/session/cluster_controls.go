package session

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/model"
	"quorumage/wasm/internal/module"
)

// mostListedTrips is the most round trips that get a field each.
const mostListedTrips = 3

// chooseGroups are the whole page's controls in Choose, in an operator's order.
// own holds the buttons that bring in their latencies or their store.
func (r *results) chooseGroups(own []Control) []Group {
	if module.First {
		return []Group{{Title: module.NeedWhole().Error()}}
	}
	system := Control{Kind: "choice", Key: "system", Label: "System", Text: cmp.Or(r.Needs.System, "none")}
	for _, p := range systems {
		system.Options = append(system.Options, Option{p.Key, p.Name})
	}
	system.Options = append(system.Options, Option{"none", "Any quorum store"})
	pace := r.number("rate", "Writes a second, to one item", "chained")
	if pace.Text = rate(r.Scenario); pace.Text == "" && r.Every != nil {
		pace.Blank = "a law"
	}
	needs := r.needControls()
	layout := Group{ID: "layout", Title: "Cluster", Controls: r.layoutControls()}
	if !r.clustered() {
		layout = Group{ID: "quorum", Title: "Quorums", Controls: append(r.quorumControls(), addRegionButton)}
	}
	return []Group{
		{ID: "system-choice", Title: "System", Controls: []Control{system}},
		layout,
		{ID: "own", Title: "Latencies and load", Controls: append(own, pace)},
		{ID: "needs", Title: "What you need", Controls: needs[:leadingNeeds]},
		{ID: "limits", Title: "Goal and limits", Folded: true, Active: r.limited(), Controls: needs[leadingNeeds:]},
		{ID: "topology", Title: "Names, round trips and failures", Folded: true, Controls: r.topologyControls()},
		{ID: "rules", Title: "Levels and rules", Folded: true, Controls: r.ruleControls()},
		{ID: "delays", Title: "Delay laws", Folded: true, Controls: slices.Concat(r.lawControls("write", "Write delay"),
			r.lawControls("ack", "Ack delay"), r.lawControls("request", "Read request"), r.lawControls("response", "Read response"))},
		{ID: "naming", Title: "Unit, axis, label and seed", Folded: true, Controls: r.namingControls()},
	}
}

var addRegionButton = Control{Kind: "button", Key: "addregion", Label: "Add a region"}

// number is a narrow field. blank is what it means when it is empty, if it may be.
func (r *results) number(key, label, blank string) Control {
	return Control{Kind: "field", Key: key, Label: label, Text: r.Text(key), Narrow: true, Blank: blank}
}

func (r *results) toggle(key, label, off, on string) Control {
	c := r.choice(key, label, Option{Value: off}, Option{Value: on})
	c.Kind = "toggle"
	return c
}

func (r *results) placeControl(key, label string) Control {
	var options []Option
	for _, g := range r.Regions {
		options = append(options, Option{g.Region, g.Region})
	}
	return r.choice(key, label, options...)
}

func (r *results) layoutControls() (controls []Control) {
	plural := format.Capital(r.preset().Replicas)
	for _, region := range r.Layout() {
		c := r.number("replicas."+region.Name, strings.TrimSuffix(plural+" in "+region.Name, " in "), "")
		c.Text = strconv.Itoa(region.Replicas)
		controls = append(controls, c)
	}
	n := len(r.Regions)
	if n > 1 {
		controls[n-1].Hint = "0 removes a region."
	}
	for a := 0; a < n && n*(n-1)/2 <= mostListedTrips; a++ {
		for b := a + 1; b < n; b++ {
			c := r.number("rtt."+strconv.Itoa(a)+"."+strconv.Itoa(b), r.inUnit("Round trip, "+r.Regions[a].Region+" to "+r.Regions[b].Region, delay.Time), "")
			c.Text = format.Exact(r.RoundTrip(a, b))
			controls = append(controls, c)
		}
	}
	if n > 1 {
		controls = append(controls, r.placeControl("reader", "Reader in"))
	}
	return append(controls, addRegionButton)
}

func (r *results) topologyControls() []Control {
	text := func(key, label, blank, hint string) Control {
		return Control{Kind: "field", Key: key, Label: label, Text: r.Text(key), Blank: blank, Hint: hint}
	}
	controls := []Control{text("regions", "Regions", "one", "Names and replicas, as in eu:3,us:3.")}
	if len(r.Regions) > 1 {
		controls = append(controls, r.placeControl("writer", "Writer in"),
			text("rtt", r.inUnit("Round trips", delay.Time), "none", "For each pair in order: AB, AC, BC."))
	}
	lan := r.number("lan", r.inUnit("Round trip in a region", delay.Time), "")
	lan.Text = format.Exact(r.LAN)
	slowBy := r.number("slowby", "A slow one’s delays, times", "")
	slowBy.Text = format.Exact(r.SlowFactor())
	return append(controls,
		Control{Kind: "pasted", Key: "roundtrips", Label: "Paste a table of round trips", Hint: "In ms, with a region on each row and column. The two directions are averaged."},
		lan, text("down", "Down", "none", "As in eu:1."), text("slow", "Slow", "none", ""), slowBy)
}

func (r *results) ruleControls() (controls []Control) {
	if r.clustered() {
		controls = []Control{r.levelControl("wlevel", "w", "Selected write level", r.W), r.levelControl("rlevel", "r", "Selected read level", r.R)}
		for _, key := range []string{"w", "r"} {
			if r.Text(key) != "" {
				controls = append(controls, r.number(key, "Selected "+key, ""))
			}
		}
	}
	return append(controls,
		r.choice("stragglers", "Slow copies", Option{"cancel", "are cancelled at the commit"}, Option{"finish", "finish"}),
		r.choice("reads", "A read asks", Option{"random", "r random replicas"}, Option{"fastest", "all, uses the fastest r"}, Option{"nearest", "the nearest r"}),
		r.toggle("coordinator", "A replica coordinates", "client", "replica"),
		r.repairControl(),
		r.toggle("order", "Replicas take writes in order", "any", "log"),
		Control{Kind: "field", Key: "every", Label: "Time between writes, as a law", Text: r.Text("every"), Blank: "chained", Hint: "exp:0.001 is a Poisson stream."},
		Control{Kind: "field", Key: "wait", Label: r.inUnit("Pause after a commit", delay.Time), Text: format.Exact(r.Wait), Narrow: true})
}

func (r *results) levelControl(key, symbol, label string, count int) Control {
	options := []Option{{"", symbol + " = " + strconv.Itoa(count)}}
	for _, level := range model.Levels() {
		if level != core.LevelNone {
			options = append(options, Option{string(level), level.Name()})
		} else if symbol == "w" {
			options = append(options, Option{string(level), "asynchronous"})
		}
	}
	return r.choice(key, label, options...)
}

var goalHints = map[core.Goal]string{
	core.GoalAge:        "Age suits an item that is rewritten constantly. For one written rarely, choose visibility.",
	core.GoalP99:        "Guards the unluckiest 1% of reads of an item that is rewritten constantly.",
	core.GoalVisibility: "Visibility suits an item written rarely: how long until 99.9% of reads see a write.",
	core.GoalLatency:    "The p99 write latency plus the p99 read latency.",
	core.GoalStale:      "The share of reads that miss the last committed write.",
}

// leadingNeeds is how many of needControls the whole page shows unfolded.
const leadingNeeds = 2

func (r *results) needControls() []Control {
	goal := r.choice("minimize", "Minimise", Option{"age", "Mean age"}, Option{"p99", "p99 age"},
		Option{"visibility", "Time to visibility"}, Option{"latency", "Latency"}, Option{"stale", "Stale reads"})
	goal.Hint = goalHints[r.Needs.Minimize]
	survive := r.number("survive", "Failures to survive", "")
	survive.Text = strconv.Itoa(r.Needs.Survive)
	controls := []Control{r.toggle("strict", "Reads must see the last committed write", "0", "1"), survive}
	if len(r.Regions) > 1 {
		controls = append(controls, r.toggle("surviveregion", "Survive the loss of a far region", "0", "1"))
	}
	controls = append(controls, goal,
		r.number("maxwrite", r.inUnit("p99 write at most", delay.Time), "any"), r.number("maxread", r.inUnit("p99 read at most", delay.Time), "any"))
	for _, c := range []Control{r.number("maxstale", "Stale share at most", "any"), r.number("maxvisible", r.inUnit("Visible within", delay.Time), "any")} {
		if !r.Embed || c.Text != "" {
			controls = append(controls, c)
		}
	}
	if system := r.Needs.System; system == "" || system == cassandra.Key || r.Needs.NamedOnly {
		controls = append(controls, r.toggle("levels", "Cassandra’s levels only", "any", "cassandra"))
	}
	return controls
}

func (r *results) limited() bool {
	return slices.ContainsFunc([]string{"surviveregion", "maxwrite", "maxread", "maxstale", "maxvisible"}, func(key string) bool { return r.Text(key) != "" })
}
