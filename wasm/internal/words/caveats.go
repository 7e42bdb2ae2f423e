package words

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
)

// warnIfUnlikeCassandra says where a store that is described in Cassandra's words
// does not follow its rules, and reports whether it did.
func (a *adviser) warnIfUnlikeCassandra() bool {
	if system := a.store.Needs.System; system != "" && system != "cassandra" {
		return false
	}
	var unlike []string
	if !a.store.Finish {
		unlike = append(unlike, "slow copies are cancelled")
	}
	if a.store.Every == nil {
		unlike = append(unlike, "each write waits for the one before")
	}
	if !a.store.Repair && !a.store.Reread {
		unlike = append(unlike, "reads do not repair")
	}
	if len(unlike) == 0 {
		return false
	}
	a.warn("The level names are Cassandra’s, but here " + format.List(unlike, "and") + ", so its best choice may differ.")
	return true
}

// warnOfUnknowns says what the figures of every choice cannot know.
func (a *adviser) warnOfUnknowns() {
	if a.severalRegions() {
		a.warn(a.System.RegionsCaveat)
	}
	if a.severalRegions() && a.store.RTT == nil {
		a.warn("No round trip between the regions is given, so these figures leave out the distance.")
	}
	if slices.Contains(a.store.Doubt, "fit") {
		a.warn("The model cannot reproduce the latencies that you measured, so these times may be far off.")
	}
}

// warnAbout says what the figures of the choice in view cannot know.
func (a *adviser) warnAbout(c core.Candidate) {
	if levels := slices.Compact(said(a.writeDoubt(c), a.readDoubt(c))); len(levels) > 0 {
		a.warn("Your latencies cannot tell the p99 at " + format.List(levels, "or") + ", so it is an estimate: measure before you rely on it.")
	}
	a.warn(a.applyCaution(c))
	if a.store.Reads == core.AdaptiveReads && len(a.store.Slow) > 0 && !c.Strict {
		a.warn("Reads are taken to avoid a slow replica. The store needs a while to learn that, and until then more writes are missed.")
	}
	if a.ExampleApply && !c.Strict {
		a.warn("The time to apply a write is still an example, and the misses depend on it: set yours under Delay laws.")
	}
	if a.InView == a.Found.Best && (a.showsAge() || !c.Strict) { // its rank rests on figures that may not be shown
		a.warn(a.Found.Caution)
	}
}

// applyCaution is for a choice that confirms a write before it is applied, in a store that
// does not say how long that takes. It is "" for any other.
func (a *adviser) applyCaution(c core.Candidate) string {
	if !c.ConfirmAtReceipt || c.W == 0 || !delay.IsInstant(a.store.ApplyDelay) || len(a.store.Lagging) > 0 {
		return ""
	}
	return "No time to apply a write is given, so these figures leave out the wait until a " + a.replica() + " shows it."
}

// withApplyCaution puts that caution on the figures of what reads see. Those that are 0
// only because the time is not given are no guarantee, and become unknown.
func (a *adviser) withApplyCaution(c core.Candidate) core.Candidate {
	caution := a.applyCaution(c)
	if caution == "" {
		return c
	}
	for _, figure := range []*core.Estimate{&c.MissedShare, &c.SafeAfter, &c.Stale, &c.Visible} {
		if known(*figure) {
			figure.Caution = cmp.Or(figure.Caution, caution)
		}
		if guaranteedZero(*figure) {
			figure.Value = math.NaN()
		}
	}
	return c
}

func (a *adviser) writeDoubt(c core.Candidate) string { return a.doubt(c.W, c.WriteLevel) }

func (a *adviser) readDoubt(c core.Candidate) string { return a.doubt(c.R, c.ReadLevel) }

// doubt names a quorum whose latency the user's measurement cannot tell, and is "" for any other.
// level is Cassandra's name for it, if it has one.
func (a *adviser) doubt(awaited int, level string) string {
	doubted := func(doubt string) bool {
		if doubt == "other" || doubt == "fit" {
			return doubt == "other" && level == ""
		}
		// In one region, several levels wait for the same replicas.
		other := core.Store{N: a.store.N, WLevel: core.Level(doubt)}
		return other.WLevel.Name() == level || !a.severalRegions() && other.Complete().W == awaited
	}
	switch {
	case awaited == 0 || !slices.ContainsFunc(a.store.Doubt, doubted):
		return ""
	case level == "" || a.System.Primary:
		return format.Counted(awaited, a.replica(), a.System.Replicas)
	}
	return level
}

// withDoubt is a latency in a table, with a caution if there is a doubt about it.
func (a *adviser) withDoubt(latency core.Estimate, doubt string) core.Estimate {
	if doubt != "" && latency.Caution == "" {
		latency.Caution = "Your latencies cannot tell this p99, so it is an estimate."
	}
	return latency
}
