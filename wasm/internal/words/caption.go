package words

import (
	"cmp"
	"math"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// Caption says what an exported chart is of, for a reader who has not seen the page.
type Caption struct {
	Subject  []string // paragraphs: the store, and in Choose its needs
	Warnings []string // those that the page shows beside Choose's answer
}

// CaptionOf is the caption of a chart of s. Examples names the latencies that are not the user's, if any.
func CaptionOf(s core.Scenario, system core.Preset, examples string) Caption {
	var settings []string
	for pair := range strings.SplitSeq(core.LinkOf(s.Store), "&") {
		key, value, _ := strings.Cut(pair, "=")
		settings = append(settings, setting(s, key, value))
	}
	if s.Unit != "" {
		settings = append(settings, "times in "+format.Unit(s.Unit))
	}
	separator := "; "
	if s.PaperModel() {
		separator = ", "
	}
	store := strings.Join(settings, separator)
	if s.View != core.Choose {
		return Caption{Subject: []string{headed(s.Label, store)}}
	}

	a := adviser{printer: printer{unit: s.Unit}, store: s}
	if examples != "" {
		a.warn(examples + ": these are not measurements of your store.")
	}
	a.warnIfUnlikeCassandra()
	a.warnOfUnknowns()
	return Caption{[]string{headed(cmp.Or(s.Label, system.Name), store) + ".", needs(s)}, a.cautions}
}

func headed(heading, text string) string {
	if heading == "" {
		return text
	}
	return heading + ": " + text
}

// rulePhrases put the keys that choose a rule into words.
var rulePhrases = map[string]string{
	"stragglers=finish":   "slow copies finish",
	"reads=fastest":       "reads use the fastest replicas",
	"reads=nearest":       "reads ask the nearest replicas",
	"reads=adaptive":      "reads ask the nearest replicas that are not slow",
	"confirm=receipt":     "replicas confirm a write before they show it",
	"coordinator=replica": "a replica coordinates",
	"repair=reread":       "a read whose answers differ asks again",
	"repair=blocking":     "blocking read repair",
	"order=log":           "replicas take writes in order",
}

// lawNouns are the keys that hold a law.
var lawNouns = map[string]string{
	"write": "write delay", "ack": "ack delay", "request": "read request", "response": "read response",
	"apply": "time to apply", "every": "time between writes",
}

// setting puts one key of a link into words. Symbols such as n stay as they are.
func setting(s core.Scenario, key, value string) string {
	if phrase, ok := rulePhrases[key+"="+value]; ok {
		return phrase
	}
	if noun, ok := lawNouns[key]; ok {
		return noun + ": " + lawName(s.Law(key), nil)
	}
	switch key {
	case "lambda":
		return "λ = " + value
	case "wlevel":
		return "writes at " + strings.ToUpper(value)
	case "rlevel":
		return "reads at " + strings.ToUpper(value)
	case "wait":
		return "a pause of " + plainTime(s.Wait, s.Unit) + " after a commit"
	case "lan":
		return "round trip within a region " + plainTime(s.LAN, s.Unit)
	case "rtt":
		var trips []string
		for _, trip := range s.RTT {
			trips = append(trips, plainTime(trip, s.Unit))
		}
		return "round trip between regions " + format.List(trips, "and")
	case "writer", "reader":
		return key + " in " + value
	case "regions":
		return "replicas: " + replicasIn(s.Regions)
	case "down":
		return replicasIn(s.Down) + " down"
	case "slow":
		return replicasIn(s.Slow) + " slow"
	case "slowby":
		return "slow replicas take " + value + " times as long"
	case "lagging":
		return replicasIn(s.Lagging) + " lagging"
	case "lagby":
		return "a lag of " + plainTime(s.LagBy, s.Unit)
	case "after":
		return "the writer reads " + plainTime(s.After, s.Unit) + " after its commit"
	}
	return key + " = " + value
}

func plainTime(x float64, unit string) string {
	if unit == "" {
		return format.Short(x, 4)
	}
	return format.Short(x, 4) + "\u00a0" + format.Unit(unit)
}

func replicasIn(groups []core.Replicas) string {
	var parts []string
	for _, group := range groups {
		part := format.Count(group.Count)
		if group.Region != "" {
			part += " in " + group.Region
		}
		parts = append(parts, part)
	}
	return format.List(parts, "and")
}

// needs says what the recommended choice is the best for.
func needs(s core.Scenario) string {
	n := s.Needs
	parts := []string{"the least " + GoalName(n.Minimize)}
	if n.Strict {
		parts = append(parts, "no stale read")
	}
	if n.Survive > 0 {
		parts = append(parts, "survive "+format.Counted(n.Survive, "failure", "failures"))
	}
	if n.SurviveRegion {
		parts = append(parts, "survive the loss of a region")
	}
	limit := func(name string, most float64, text string) {
		if !math.IsInf(most, 1) {
			parts = append(parts, name+" at most "+text)
		}
	}
	limit("p99 write", n.MaxWriteP99, plainTime(n.MaxWriteP99, s.Unit))
	limit("p99 read", n.MaxReadP99, plainTime(n.MaxReadP99, s.Unit))
	limit("stale reads", n.MaxStale, format.Percent(n.MaxStale))
	limit("time to 99.9% visible", n.MaxVisible, plainTime(n.MaxVisible, s.Unit))
	if n.NamedOnly {
		parts = append(parts, "named levels only")
	}
	return "Needs: " + strings.Join(parts, "; ") + "."
}
