package advisor

import (
	"fmt"
	"math"

	"quorumage/core/format"
	"quorumage/internal/exact"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
)

// recommend explains Best, which is tied with so many others.
func (a *adviser) recommend(ties int) {
	best := a.Best
	a.Headline = format.Capital(a.choice(best)) + "."
	a.sayFigures(best)
	if math.IsInf(best.Goal.Value, 1) {
		a.say("The %s is unbounded for every choice that meets your needs, so this is only the quickest of them.", goalName(a.grid.Goal))
		ties = 0
	}
	a.sayWhyUnbounded(best)
	a.compareWithMajority(best)
	if best.W+best.R <= a.grid.N {
		a.say("This choice is not strict: up to %s of reads just after a commit can miss that write. Ask for strict quorums if none may.",
			format.Percent(exact.Miss(a.grid.N, best.W, best.R)))
	}
	a.sayTies(ties)
	if LevelPair(a.grid.N, best.W, best.R) == "" {
		a.say("Cassandra has no consistency level for this. Keep to its levels to get the best choice that it has.")
	} else if local := a.localForms(best); local != "" {
		a.say("%s", local)
	}
	a.sayMethod(best)
}

func (a *adviser) modelOf(c *Candidate) scenario.Store {
	m := a.model
	m.W, m.R = c.W, c.R
	return m
}

func (a *adviser) sayFigures(c *Candidate) {
	staleness := "The mean age is " + a.estimate(c.Age)
	if a.grid.Goal.MeasuredApart() {
		staleness = fmt.Sprintf("The %s is %s, and the mean age is %s", goalName(a.grid.Goal), a.estimate(c.Goal), a.estimate(c.Age))
	}
	survival := "It needs every node to be up."
	if failures := a.survives(c); failures > 0 {
		survival = "Both stay available through " + count(failures, "failure") + "."
	}
	a.say("%s. At p99, writes take %s and reads take %s. %s",
		staleness, a.time(c.WriteP99.Value), a.time(c.ReadP99.Value), survival)
}

func (a *adviser) sayWhyUnbounded(c *Candidate) {
	if a.grid.Goal == scenario.GoalVisibility && math.IsInf(c.Goal.Value, 1) {
		a.say("Cancelled copies never land, and more than 0.1%% of reads ask only nodes without one.")
	}
	if why := study.Unbounded(a.modelOf(c)); why != "" {
		a.say("%s", why)
	}
}

// compareWithMajority lists what c gains and costs against QUORUM/QUORUM.
func (a *adviser) compareWithMajority(c *Candidate) {
	n := a.grid.N
	usual := &a.Candidates[(majority(n)-1)*(n+1)]
	if c == usual {
		if n > 1 {
			a.say("QUORUM/QUORUM is the usual choice, and no other that meets your needs has a clearly lower %s.", goalName(a.grid.Goal))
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
	if a.grid.Goal != scenario.GoalLatency {
		weigh("the "+goalName(a.grid.Goal), usual.Goal.Value, c.Goal.Value, a.sameGoal(c, usual))
	}
	if a.grid.Goal != scenario.GoalAge {
		weigh("the mean age", usual.Age.Value, c.Age.Value, within(usual.Age.Value, c.Age.Value, math.Hypot(usual.Age.Error, c.Age.Error)))
	}
	weigh("p99 write latency", usual.WriteP99.Value, c.WriteP99.Value, usual.WriteP99 == c.WriteP99)
	weigh("p99 read latency", usual.ReadP99.Value, c.ReadP99.Value, usual.ReadP99 == c.ReadP99)
	survival := fmt.Sprintf("it survives %s instead of %d", count(a.survives(c), "failure"), a.survives(usual))
	if a.survives(c) > a.survives(usual) {
		gains = append(gains, survival)
	} else if a.survives(c) < a.survives(usual) {
		costs = append(costs, survival)
	}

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
	quickest, noisy := true, a.Best.Goal.Error > 0
	for i := range a.Candidates {
		if c := &a.Candidates[i]; c.Tied {
			quickest, noisy = quickest && c.Latency() > a.Best.Latency(), noisy || c.Goal.Error > 0
			if ties <= mostNamed {
				labels = append(labels, a.label(c))
			}
		}
	}
	others, verb := list(labels), "tie"
	if ties > mostNamed {
		others = count(ties, "other choice")
	} else if ties == 1 {
		verb = "ties"
	}
	tie := fmt.Sprintf("%s %s with it on the %s", others, verb, goalName(a.grid.Goal))
	if noisy {
		tie += ", as far as the simulation can tell"
	}
	switch {
	case quickest:
		a.say("%s. It was chosen for its lower latency.", tie)
	case a.grid.Goal == scenario.GoalLatency:
		a.say("%s. None of them has a lower mean age.", tie)
	default:
		a.say("%s. None of them is quicker, or as quick with a lower mean age.", tie)
	}
}

func (a *adviser) sayMethod(c *Candidate) {
	var simulated bool
	for i := range a.Candidates {
		simulated = simulated || a.Candidates[i].Goal.Simulated || a.Candidates[i].Age.Simulated
	}
	switch {
	case !simulated:
		a.say("These figures are exact, not simulated.")
	case c.Age.Simulated || c.Goal.Simulated:
		a.say("All choices are simulated on the same random delays; ± is one standard error.")
	default:
		a.say("This choice's figures are exact. Some of the others are simulated.")
	}
	if a.grid.Refining {
		a.say("The comparison is still running, so the answer may yet change.")
	}
	a.sayUnmeasured()
	if c.Age.Simulated {
		if caution := study.Caution(a.modelOf(c)); caution != "" {
			a.say("%s", caution)
		}
	}
}

func (a *adviser) sayUnmeasured() {
	var unknown int
	for i := range a.Candidates {
		if math.IsNaN(a.Candidates[i].Goal.Value) {
			unknown++
		}
	}
	if unknown > 0 {
		a.say("The simulation could not measure %s, under which nearly every write takes no time at all. Give the writes a pause or a fixed delay.", count(unknown, "choice"))
	}
}
