package session

import (
	"cmp"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/words"
)

// offers reports whether a control, named as in a link, is on the page.
func (r *results) offers(control string) bool {
	switch {
	case r.Controls != nil:
		delays := control == "lambda" || control == "c"
		return slices.Contains(r.Controls, control) || delays && slices.Contains(r.Controls, "delay")
	case !r.Embed:
		return control != "needs" || r.View == core.Choose
	case r.View == core.Choose:
		return control == "needs" || control == "w" || control == "r"
	}
	return !slices.Contains([]string{"law", "store", "measure", "needs"}, control)
}

// offersTool is offers for a control in a chart's caption, which comes with the
// details unless the link asks for it.
func (r *results) offersTool(control string) bool {
	return r.offers(control) && (r.detailed() || r.Controls != nil)
}

func (r *results) groups(other core.Scenario, canRestore bool) []Group {
	own := Group{ID: "own", Title: "Your store"}
	further := r.View == core.Explore && r.Controls == nil && !r.Embed
	delays := Group{ID: "delay", Title: "Write delay", Controls: r.delayControls(), Further: further}
	rate := Group{ID: "rate", Title: "Delay"}
	if further {
		rate.Controls, delays.Controls, delays.Active = r.liftRate(delays.Controls)
	}
	curve := Group{ID: "curve"}
	if slices.Contains(r.Panels, "across") && !slices.Contains(r.Panels, "curve") {
		curve.ID = "across" // which also has a measure and pins
	}
	if r.offersTool("measure") || r.offers("measure") && r.Measure != core.Mean {
		curve.Controls = []Control{r.measureControl()}
	}
	pins := Group{ID: "pins", Title: "Pinned curves"}
	naming := Group{ID: "naming", Title: "Unit, axis, label and seed", Folded: true, Further: further}
	if r.Controls == nil && !r.Embed {
		home := &delays
		if r.View == core.Choose { // an operator starts from their latencies
			home = &own
		}
		home.Controls = append(home.Controls, Control{Kind: "button", Key: "import", Label: "Use my latencies"})
		if canRestore {
			home.Controls = append(home.Controls, Control{Kind: "button", Key: "restore", Label: "Use my store from " + format.Capital(string(other.View))})
		}
		if r.View == core.Choose {
			return r.chooseGroups(own.Controls)
		}
		if r.detailed() || len(r.Pins) > 0 {
			curve.Controls = append(curve.Controls, Control{Kind: "button", Key: "pin", Label: "Pin"})
		}
		pins.Controls, naming.Controls = r.pinControls(), r.namingControls()
	}
	groups := slices.DeleteFunc([]Group{
		{ID: "needs", Title: "What you need", Controls: r.when("needs", r.needControls()...)},
		{ID: "steps", Title: "The proof", Controls: r.proofControls()},
		{ID: "quorum", Title: "Quorums", Controls: r.quorumControls()},
		rate,
		{ID: "axis", Title: "Across a setting", Controls: r.axisControls()},
		pins,
		delays,
		{ID: "store", Title: "Real store", Folded: true, Further: further, Active: !r.PaperRules(), Controls: r.when("store", r.storeControls()...)},
		naming,
		curve,
		{ID: "distribution", Controls: r.when("older", Control{Kind: "field", Key: "older", Label: r.inUnit("Older than", delay.Time), Symbol: "x", Text: r.Text("older")})},
	}, func(g Group) bool { return len(g.Controls) == 0 })
	if r.Embed {
		r.leadFirst(groups)
	}
	return groups
}

func (r *results) when(control string, controls ...Control) []Control {
	if r.offers(control) {
		return controls
	}
	return nil
}

func (r *results) quorumControls() []Control {
	size := func(key, label string, value int) []Control {
		c := Control{Kind: "slider", Key: key, Label: label, Symbol: key, Text: strconv.Itoa(value), Most: r.N}
		if key == "n" {
			c.Stops = nodeStops(r.N, r.NodeLimit())
		}
		if key == "r" && r.Strict() && r.N > 1 && !r.Embed && r.View != core.Choose {
			c.Hint = "These quorums are strict."
		}
		return r.when(key, c)
	}
	return slices.Concat(size("n", "Replicas", r.N), size("w", "Write quorum", r.W), size("r", "Read quorum", r.R))
}

func (r *results) delayControls() (controls []Control) {
	family, _, parametric := delay.Describe(r.Write)
	for i, c := range r.lawControls("write", "Delay law") {
		name := "law"
		if parametric && i > 0 {
			name = chart.ParamControl(family, i-1)
		} else if i > 0 {
			name = "delay"
		}
		controls = append(controls, r.when(name, c)...)
	}
	return controls
}

// liftRate takes the rate of the paper's law, which the first screen shows, out of the
// write delay's controls. changed is true if the rest hold other settings than the paper's.
func (r *results) liftRate(controls []Control) (rate, rest []Control, changed bool) {
	law, exponential := r.Write.(delay.Exponential)
	if !exponential {
		return nil, controls, true
	}
	at := slices.IndexFunc(controls, func(c Control) bool { return c.Key == "write.0" })
	slider := controls[at]
	slider.Label = r.inUnit("Delay rate", delay.Rate)
	usual, _ := paper.Write.(delay.Exponential)
	return []Control{slider}, slices.Delete(controls, at, at+1), law.Shift != usual.Shift
}

// lawControls are a law's picker, and then its parameters or its text.
func (r *results) lawControls(key, label string) []Control {
	law := r.Law(key)
	picker := r.lawPicker(key, label)
	family, values, parametric := delay.Describe(law)
	switch {
	case picker.Text == instantChoice:
		return []Control{picker}
	case !parametric:
		return []Control{picker, {Kind: "field", Key: key, Label: label + " as text", Text: law.String()}}
	}
	controls := []Control{picker}
	for i, param := range family.Params {
		controls = append(controls, Control{
			Kind: "slider", Key: key + "." + strconv.Itoa(i), Label: r.inUnit(param.Name, param.Kind), Symbol: param.Symbol,
			Text: format.Exact(values[i]), Stops: paramStops(param, values[i]),
		})
	}
	return controls
}

func (r *results) lawPicker(key, label string) Control {
	picker := Control{Kind: "choice", Key: key + ".family", Label: label, Text: choiceOf(key, r.Law(key))}
	if key != "write" {
		picker.Options = []Option{{instantChoice, "Instant"}}
	}
	for _, family := range delay.Families {
		picker.Options = append(picker.Options, Option{family.Key, family.Name})
	}
	for _, profile := range delay.Profiles {
		picker.Options = append(picker.Options, Option{profile.Key, profile.Name})
		if key == "write" && picker.Text == profile.Key {
			picker.Hint = profile.Credit
		}
	}
	if _, left := r.left[lawPlace(r.View, key, ownChoice)]; left || picker.Text == ownChoice {
		picker.Options = append(picker.Options, Option{ownChoice, "Measured or mixed"})
	}
	return picker
}

func (r *results) inUnit(label string, kind delay.Kind) string {
	if r.Unit == "" || kind == delay.Shape {
		return label
	}
	if kind == delay.Rate {
		return label + " (per " + format.Unit(r.Unit) + ")"
	}
	return label + " (" + format.Unit(r.Unit) + ")"
}

func (r *results) choice(key, label string, options ...Option) Control {
	return Control{Kind: "choice", Key: key, Label: label, Text: cmp.Or(r.Text(key), options[0].Value), Options: options}
}

func (r *results) storeControls() []Control {
	rules := Control{Kind: "switch", Key: "store", Label: "Rules", Options: []Option{{"paper", "The paper"}, {"dynamo", "Dynamo-style"}}}
	switch {
	case r.Finish:
		rules.Text, rules.Hint = "dynamo", "Slow copies still land, as in Cassandra."
	case r.PaperRules():
		rules.Text, rules.Hint = "paper", "Slow copies are cancelled; acks and reads are instant."
	}
	wait := delay.Param{Kind: delay.Time, Max: delay.MaxScale}
	return slices.Concat(
		[]Control{
			rules,
			r.choice("stragglers", "Slow copies", Option{"cancel", "are cancelled at the commit"}, Option{"finish", "finish"}),
			r.readsControl(),
			{Kind: "slider", Key: "wait", Label: r.inUnit("Pause after a commit", delay.Time), Text: format.Exact(r.Wait), Stops: paramStops(wait, r.Wait)},
			{Kind: "field", Key: "every", Label: "Or write at a fixed rate", Text: r.Text("every"), Hint: "A law for the time between writes, such as const:1000."},
			r.choice("order", "A replica takes writes", Option{"any", "in any order"}, Option{"log", "in order, as a log"}),
			r.repairControl(),
		},
		r.lawControls("ack", "Ack delay"), r.lawControls("request", "Read request"), r.lawControls("response", "Read response"),
		r.applyControls())
}

// applyControls are for a replica that shows a copy later than it lands. Only copies
// that finish can, and when it confirms them matters only then.
func (r *results) applyControls() []Control {
	if !r.Finish {
		return nil
	}
	controls := r.lawControls("apply", "Time to apply a copy")
	if delay.IsInstant(r.ApplyDelay) && len(r.Lagging) == 0 && !r.ConfirmAtReceipt {
		return controls
	}
	return append(controls, r.choice("confirm", "A replica confirms a copy", Option{"apply", "once reads see it"}, Option{"receipt", "as it lands"}))
}

func (r *results) measureControl() Control {
	var options []Option
	for _, m := range []core.Measure{core.Mean, core.Peak, core.Median, core.P99, core.P999} {
		options = append(options, Option{string(m), format.Capital(words.MeasureName(m))})
	}
	return r.choice("measure", "Measure", options...)
}

func (r *results) pinControls() (controls []Control) {
	for i, name := range r.curveNames(true)[1:] {
		controls = append(controls, Control{Kind: "button", Key: "unpin", Text: strconv.Itoa(i), Label: "Remove " + name})
	}
	return controls
}

func (r *results) namingControls() []Control {
	units := []Option{{"none", "none"}}
	for _, unit := range core.Words("unit") {
		units = append(units, Option{unit, format.Unit(unit)})
	}
	return []Control{
		r.choice("unit", "Unit of time", units...),
		r.choice("scale", "Age axis", Option{"auto", "cut off above the valley"}, Option{"linear", "linear, whole"}, Option{"log", "logarithmic"}),
		{Kind: "field", Key: "label", Label: "Label", Text: r.Label, Hint: "Names this curve in plots and exports."},
		{Kind: "field", Key: "seed", Label: "Seed", Text: strconv.FormatUint(r.Seed, 10)},
	}
}

func (r *results) readsControl() Control {
	return r.choice("reads", "A read asks", Option{"random", "r random replicas"}, Option{"fastest", "all, uses the fastest r"},
		Option{"nearest", "the nearest r"}, Option{"adaptive", "the nearest r, unless slow"})
}

func (r *results) repairControl() Control {
	return r.choice("repair", "If a read’s answers differ, it",
		Option{"none", "returns the newest"}, Option{"reread", "asks again"}, Option{"blocking", "asks again and repairs"})
}
