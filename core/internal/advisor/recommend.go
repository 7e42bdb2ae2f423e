package advisor

import (
	"cmp"
	"fmt"
	"math"

	"quorumage/core/format"
	"quorumage/core/internal/advisor/system"
	"quorumage/core/internal/quorum"
	"quorumage/core/model"
)

// recommend explains Best, which is tied with so many others.
func (a *adviser) recommend(ties int) {
	best := a.best
	a.Headline = format.Capital(order(best)) + "."
	a.sayFigures(best)
	if math.IsInf(best.Goal.Value, 1) {
		a.say("The %s is unbounded for every choice that meets your needs, so this is only the quickest of them.", goalNames[a.needs.Minimize])
		ties = 0
	}
	a.sayWhyUnbounded(best)
	if a.system.Levels {
		a.compareWithMajority(best)
	}
	a.sayLoose(best)
	a.sayTies(ties)
	switch local := localForms(best); {
	case !a.system.Levels:
	case best.Levels() == "":
		a.say("Cassandra has no consistency level for this. Keep to its levels to get the best choice that it has.")
	case local != "" && len(a.store.Regions) < 2:
		a.say("%s", local)
	}
	a.sayMethod(best)
}

func (a *adviser) sayLoose(c *rival) {
	switch f := a.formulas; {
	case c.Strict:
	case c.ConfirmAtReceipt && c.W > 0:
		a.say("This choice is not strict: a replica confirms a write before reads see it.")
	case f.CoversMiss(c.write, c.read) && f.Miss(c.write, c.read) > 0:
		miss := format.Percent(f.Miss(c.write, c.read))
		a.say("This choice is not strict: up to %s of reads just after a commit can miss that write. Ask for strict quorums if none may.", miss)
	default:
		a.say("This choice is not strict: with every replica up, a read can miss a committed write. Ask for strict quorums if none may.")
	}
}

func (a *adviser) sayFigures(c *rival) {
	staleness := "The mean age is " + a.estimate(c.Age)
	if goal := a.needs.Minimize; goal.MeasuredApart() {
		value := a.estimate(c.Goal)
		if goal.IsShare() {
			value = c.Goal.Text("%")
		}
		staleness = fmt.Sprintf("The %s is %s, and the mean age is %s", goalNames[goal], value, a.estimate(c.Age))
	}
	// A time of 0 only says that no delay was given.
	var latencies []string
	if c.WriteP99.Value != 0 {
		latencies = append(latencies, "writes take "+a.duration(c.WriteP99))
	}
	if c.ReadP99.Value != 0 {
		latencies = append(latencies, "reads take "+a.duration(c.ReadP99))
	}
	if len(latencies) > 0 {
		staleness += ". At p99, " + list(latencies)
	}
	survival := "It needs every node to be up."
	if c.Survives > 0 {
		survival = "Both stay available through " + count(c.Survives, "failure") + "."
	} else if len(a.store.Regions) > 1 || len(a.store.Down) > 0 {
		survival = "One more failure can stop it."
	}
	a.sayOfFigures("%s. %s", staleness, survival)
}

func (a *adviser) sayWhyUnbounded(c *rival) {
	if a.needs.Minimize == model.GoalVisibility && math.IsInf(c.Goal.Value, 1) {
		a.say("Cancelled copies never land, and more than 0.1%% of reads ask only nodes without one.")
	}
	if why := a.formulas.Tails(c.write, c.read).Why(); why != "" {
		a.say("%s", why)
	}
}

// compareWithMajority lists what c gains and costs against QUORUM/QUORUM.
func (a *adviser) compareWithMajority(c *rival) {
	n := a.store.N
	majority := system.Write{Quorum: quorum.Quorum{Level: quorum.Majority}, AtReceipt: c.ConfirmAtReceipt}
	usual := a.find(majority, quorum.Quorum{Read: true, Level: quorum.Majority})
	if usual == nil || !usual.Available {
		return
	}
	if c == usual {
		if n > 1 {
			a.say("QUORUM/QUORUM is the usual choice, and no other that meets your needs has a clearly lower %s.", goalNames[a.needs.Minimize])
		}
		return
	}
	var gains, costs []string
	weigh := func(name string, from, to float64, same bool) {
		if same || math.IsNaN(from) || math.IsNaN(to) {
			return
		}
		if to < from {
			gains = append(gains, name+" falls "+a.change(from, to))
		} else {
			costs = append(costs, name+" rises "+a.change(from, to))
		}
	}
	switch goal := a.needs.Minimize; {
	case goal == model.GoalLatency || a.sameGoal(c, usual):
	case goal == model.GoalStale:
		costs = append(costs, format.Percent(c.Stale.Value)+" of reads are stale")
	case goal == model.GoalMissed:
		costs = append(costs, format.Percent(c.MissedShare.Value)+" of writes are missed")
	default:
		weigh("the "+goalNames[goal], usual.Goal.Value, c.Goal.Value, false)
	}
	if a.needs.Minimize != model.GoalAge {
		weigh("the mean age", usual.Age.Value, c.Age.Value, usual.age.Ties(c.age))
	}
	weigh("p99 write latency", usual.WriteP99.Value, c.WriteP99.Value, usual.WriteP99.Value == c.WriteP99.Value)
	weigh("p99 read latency", usual.ReadP99.Value, c.ReadP99.Value, usual.ReadP99.Value == c.ReadP99.Value)
	survival := fmt.Sprintf("it survives %s instead of %d", count(c.Survives, "failure"), usual.Survives)
	if c.Survives > usual.Survives {
		gains = append(gains, survival)
	} else if c.Survives < usual.Survives {
		costs = append(costs, survival)
	}

	a.Gains, a.Costs = gains, costs
	if len(gains) > 0 {
		a.say("What it gains against QUORUM/QUORUM: %s.", list(gains))
	}
	if len(costs) > 0 {
		a.say("What it costs against QUORUM/QUORUM: %s.", list(costs))
	}
	if len(gains)+len(costs) == 0 {
		a.say("In age, latency and failures survived it cannot be told from QUORUM/QUORUM.")
	}
	if !usual.Meets {
		a.say("QUORUM/QUORUM itself misses %s.", list(usual.missed.describe(a.needName)))
	}
}

// change is "from 5.10 ms to 4.18 ms (18% less)".
func (a *adviser) change(from, to float64) string {
	before, after := a.apart(from, to)
	text := "from " + before + " to " + after
	switch ratio := to / from; {
	case ratio < 0.01 || math.IsInf(ratio, 1):
		return text
	case ratio < 1:
		return text + " (" + format.Short(100*(1-ratio), 2) + "% less)"
	case ratio < 2:
		return text + " (" + format.Short(100*(ratio-1), 2) + "% more)"
	default:
		return text + " (" + format.Short(ratio, 2) + " times as long)"
	}
}

func (a *adviser) sayTies(ties int) {
	const mostNamed = 3
	if ties == 0 {
		return
	}
	var labels []string
	quickest, noisy := true, a.best.Goal.Error > 0
	for i := range a.rivals {
		if c := &a.rivals[i]; c.Tied {
			quickest, noisy = quickest && c.Latency() > a.best.Latency(), noisy || c.Goal.Error > 0
			if ties <= mostNamed {
				labels = append(labels, label(c))
			}
		}
	}
	others, verb := list(labels), "tie"
	if ties > mostNamed {
		others = count(ties, "other choice")
	} else if ties == 1 {
		verb = "ties"
	}
	tie := fmt.Sprintf("%s %s with it on the %s", others, verb, goalNames[a.needs.Minimize])
	if noisy {
		tie += ", as far as the simulation can tell"
	}
	switch {
	case quickest:
		a.say("%s. It was chosen for its lower latency.", tie)
	case a.needs.Minimize == model.GoalLatency:
		a.say("%s. None of them has a lower mean age.", tie)
	default:
		a.say("%s. None of them is quicker, or as quick with a lower mean age.", tie)
	}
}

func (a *adviser) sayMethod(c *rival) {
	var simulated bool
	for i := range a.rivals {
		simulated = simulated || a.rivals[i].Goal.Simulated || a.rivals[i].Age.Simulated || a.rivals[i].WriteP99.Simulated
	}
	switch {
	case !simulated:
		a.sayOfFigures("The ages and latencies are exact, not simulated.")
	case c.Age.Simulated || c.Goal.Simulated || c.WriteP99.Simulated || c.ReadP99.Simulated:
		a.sayOfFigures("The choices are simulated on shared random delays; ± is one standard error.")
	default:
		a.sayOfFigures("This choice's figures are exact. Some of the others are simulated.")
	}
	if a.Refining && !a.Sure {
		a.sayOfFigures("The comparison is still running, so the answer may yet change.")
	}
	a.sayUnmeasured()
	a.Caution = cmp.Or(c.Goal.Caution, c.Age.Caution, c.Stale.Caution, c.WriteP99.Caution, c.ReadP99.Caution)
	if !math.IsInf(a.needs.MaxVisible, 1) {
		a.Caution = cmp.Or(a.Caution, c.Visible.Caution)
	}
	if !math.IsInf(a.needs.MissedLimit(), 1) {
		a.Caution = cmp.Or(a.Caution, c.MissedShare.Caution)
	}
	if a.Caution != "" {
		a.sayOfFigures("%s", a.Caution)
	}
}

func (a *adviser) sayUnmeasured() {
	unknown, why := 0, ""
	for i := range a.rivals {
		if c := &a.rivals[i]; c.Available && math.IsNaN(c.Goal.Value) {
			unknown, why = unknown+1, c.Goal.Caution
		}
	}
	if unknown > 0 {
		a.say("The simulation could not measure %s. %s", count(unknown, "choice"), why)
	}
}
