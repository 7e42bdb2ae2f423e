package words

import (
	"slices"

	"quorumage/core"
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

// warnOfUnknowns says what the figures cannot know.
func (a *adviser) warnOfUnknowns() {
	if a.severalRegions() && a.store.RTT == nil {
		a.warn("No round trip between the regions is given, so these figures leave out the distance.")
	}
	switch doubts := a.store.Doubt; {
	case slices.Contains(doubts, "fit"):
		a.warn("The model cannot reproduce the latencies that you measured, so these times may be far off, whatever their ±.")
	case len(doubts) > 0:
		var levels []string
		for _, level := range doubts {
			levels = append(levels, doubtedLevel(level))
		}
		a.warn("Your latencies cannot tell the p99 at " + format.List(levels, "or") + ". There it is an estimate, whatever its ±: measure before you rely on it.")
	}
}

func doubtedLevel(doubt string) string {
	if doubt == "other" {
		return "some other counts"
	}
	return core.Level(doubt).Name()
}
