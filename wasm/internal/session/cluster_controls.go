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
	"quorumage/wasm/internal/words"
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
	slices.SortFunc(system.Options, func(a, b Option) int { return cmp.Compare(a.Label, b.Label) })
	system.Hint = r.preset().Checked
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
		{ID: "own", Title: "Latencies and load", Controls: append(own, pace, r.afterControl())},
		{ID: "needs", Title: "What you need", Controls: needs[:leadingNeeds]},
		{ID: "limits", Title: "Goal and limits", Folded: true, Active: r.limited(), Controls: needs[leadingNeeds:]},
		{ID: "topology", Title: "Names, round trips and failures", Folded: true, Controls: r.topologyControls()},
		{ID: "rules", Title: "Levels and rules", Folded: true, Controls: r.ruleControls()},
		{ID: "delays", Title: "Delay laws", Folded: true, Controls: slices.Concat(r.lawControls("write", "Write delay"),
			r.underChoiceInView().applyControls(), r.lawControls("ack", "Ack delay"), r.lawControls("request", "Read request"), r.lawControls("response", "Read response"))},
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
	n := len(r.Regions)
	for _, region := range r.Layout() {
		c := r.number("replicas."+region.Name, strings.TrimSuffix(plural+" in "+region.Name, " in "), "")
		c.Text = strconv.Itoa(region.Replicas)
		if n > 1 && region.Name == r.Regions[n-1].Region {
			c.Hint = "0 removes a region, unless the " + words.Writer(r.preset()) + " or the reader is there."
		}
		controls = append(controls, c)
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
	controls = append(controls, r.ailmentControls()...)
	controls = append(controls, addRegionButton)
	for _, region := range r.Regions {
		if region.Count == 0 {
			controls = append(controls, Control{Kind: "button", Key: "remove." + region.Region, Label: "Remove " + region.Region})
		}
	}
	return controls
}

// ailmentControls say how slow and how far behind the marked replicas are. Each comes with its first.
func (r *results) ailmentControls() (controls []Control) {
	if len(r.Slow) > 0 {
		slowBy := r.number("slowby", "A slow one’s delays, times", "")
		slowBy.Text = format.Exact(r.SlowFactor())
		controls = append(controls, slowBy)
	}
	if len(r.Lagging) > 0 {
		lagBy := r.number("lagby", r.inUnit("A lagging one is behind by", delay.Time), "")
		lagBy.Text = format.Exact(r.LagBy)
		controls = append(controls, lagBy)
	}
	return controls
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
	controls = append(controls,
		Control{Kind: "pasted", Key: "roundtrips", Label: "Paste a table of round trips", Hint: "A matrix, or a pair of regions on each line. The two directions are averaged."},
		lan, text("down", "Down", "none", "As in eu:1."), text("slow", "Slow", "none", ""))
	if r.Finish {
		controls = append(controls, text("lagging", "Lagging", "none", ""))
	}
	if !r.clustered() { // a cluster has them beside its picture
		controls = append(controls, r.ailmentControls()...)
	}
	return controls
}

func (r *results) ruleControls() (controls []Control) {
	if r.clustered() {
		inView := r.underChoiceInView()
		controls = []Control{inView.levelControl("wlevel", "w", "Write level", inView.W), inView.levelControl("rlevel", "r", "Read level", inView.R)}
		for _, key := range []string{"w", "r"} {
			if inView.Text(key) != "" {
				controls = append(controls, inView.number(key, "Replicas awaited, "+key, ""))
			}
		}
	}
	return append(controls,
		r.choice("stragglers", "Slow copies", Option{"cancel", "are cancelled at the commit"}, Option{"finish", "finish"}),
		r.readsControl(),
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
