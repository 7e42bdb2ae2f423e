package session

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
)

var goalHints = map[core.Goal]string{
	core.GoalMissed:     "The share of writes that their own writer’s read does not see.",
	core.GoalAge:        "Age suits an item that is rewritten constantly. For one written rarely, choose visibility.",
	core.GoalP99:        "Guards the unluckiest 1% of reads of an item that is rewritten constantly.",
	core.GoalVisibility: "Visibility suits an item written rarely: how long until 99.9% of reads see a write.",
	core.GoalLatency:    "The p99 write latency plus the p99 read latency.",
	core.GoalStale:      "The share of all reads that miss the last committed write.",
}

// leadingNeeds is how many of needControls the whole page shows unfolded.
const leadingNeeds = 2

func (r *results) needControls() []Control {
	goal := r.choice("minimize", "Minimise", Option{"age", "Mean age"}, Option{"p99", "p99 age"}, Option{"visibility", "Time to visibility"},
		Option{"latency", "Latency"}, Option{"missed", "Missed own writes"}, Option{"stale", "Stale reads"})
	goal.Hint = goalHints[r.Needs.Minimize]
	survive := r.number("survive", "Failures to survive", "")
	survive.Text = strconv.Itoa(r.Needs.Survive)
	controls := []Control{r.toggle("strict", "Reads must see the last committed write", "0", "1"), survive}
	if len(r.Regions) > 1 {
		controls = append(controls, r.toggle("surviveregion", "Survive the loss of a far region", "0", "1"))
	}
	if r.Embed && (r.clustered() || r.After > 0) { // the whole page has it with the load
		controls = append(controls, r.afterControl())
	}
	controls = append(controls, goal,
		r.number("maxwrite", r.inUnit("p99 write at most", delay.Time), "any"), r.number("maxread", r.inUnit("p99 read at most", delay.Time), "any"))
	for _, c := range []Control{
		r.percentLimit("maxmissed", "Missed writes at most", r.Needs.MissedLimit()),
		r.percentLimit("maxstale", "Stale reads at most", r.Needs.MaxStale),
		r.number("maxvisible", r.inUnit("Visible within", delay.Time), "any"),
	} {
		if !r.Embed || c.Text != "" {
			controls = append(controls, c)
		}
	}
	if system := r.Needs.System; system == "" || system == cassandra.Key || system == "scylladb" || r.Needs.NamedOnly {
		controls = append(controls, r.toggle("levels", "Named levels only", "any", "cassandra"))
	}
	return controls
}

func (r *results) afterControl() Control {
	return r.number("after", r.inUnit("Read back after", delay.Time), "0")
}

// percentLimit is the field for a limit on a share. It is in per cent, as the answer gives shares.
func (r *results) percentLimit(key, label string, limit float64) Control {
	c := r.number(key, label+" (%)", "any")
	if !math.IsInf(limit, 1) {
		c.Text = format.Exact(format.Round(100*limit, 13))
	}
	return c
}

// inPercent reads what is typed into such a field as per cent. In a link, a bare number is a share of 1.
func inPercent(edits []core.Edit) []core.Edit {
	first := edits[0]
	text := strings.TrimSpace(first.Text)
	if first.Key != "maxstale" && first.Key != "maxmissed" || text == "" || text == "none" || strings.HasSuffix(text, "%") {
		return edits
	}
	return append([]core.Edit{{Key: first.Key, Text: text + "%"}}, edits[1:]...)
}

func (r *results) limited() bool {
	limits := []string{"surviveregion", "maxwrite", "maxread", "maxmissed", "maxstale", "maxvisible"}
	return slices.ContainsFunc(limits, func(key string) bool { return r.Text(key) != "" })
}
