package words

import (
	"slices"

	"quorumage/core"
	"quorumage/core/format"
)

// sayOwnWrite answers "will I read my own write?".
func (a *adviser) sayOwnWrite(out *Sentence, c core.Candidate) {
	out.say("A reader" + a.inReaderRegion())
	if !guaranteedZero(c.MissedShare) {
		a.sayMisses(out, c, a.ownWrite())
		return
	}
	out.say(" ")
	out.stress("always sees")
	out.say(" their own write.")
	if far := a.WhatIf.worstReader(); far != nil {
		out.say(" One in " + far.Region)
		a.sayMisses(out, far.Figures, "a write from "+a.writerRegion())
	}
}

// ownWrite says where the write was made, if that is not where it is read.
func (a *adviser) ownWrite() string {
	if a.writerRegion() == a.readerRegion() {
		return "their own write"
	}
	return "their own write from " + a.writerRegion()
}

// sayMisses ends a sentence whose subject is a reader.
func (a *adviser) sayMisses(out *Sentence, c core.Candidate, write string) {
	if a.store.After > 0 {
		out.say(" who waits " + plainTime(a.store.After, a.unit))
	}
	if unknowable(c.MissedShare) {
		out.say(" can miss " + write + ", but how often is " + a.roundShare(c.MissedShare) + ".")
		return
	}
	if c.MissedShare.Value == 0 {
		out.say(" can miss " + write + ", though " + a.print("none", c.MissedShare) + " did in the simulation")
	} else {
		out.say(" misses " + write + " ")
		out.stress(a.roundShare(c.MissedShare))
		out.say(" of the time")
	}
	switch {
	case unbounded(c.SafeAfter):
		out.say(", and is " + a.wait(c.SafeAfter) + " safe")
	case c.SafeAfter.Value != 0:
		out.say(", and is safe after ")
		out.stress(a.roundTime(c.SafeAfter))
	}
	out.say(".")
}

// sayLatencies leaves out a time of 0, which only says that no delay was given.
func (a *adviser) sayLatencies(out *Sentence, c core.Candidate) {
	writes, reads := c.WriteP99.Value != 0, c.ReadP99.Value != 0
	writesTake := "writes take "
	if a.System.Primary {
		writesTake = "writes wait "
	}
	switch {
	case writes:
		out.say(" At p99, " + writesTake)
		out.stress(a.duration(c.WriteP99))
		if reads {
			out.say(" and reads take ")
			out.stress(a.duration(c.ReadP99))
		}
	case reads:
		out.say(" At p99, reads take ")
		out.stress(a.duration(c.ReadP99))
	default:
		return
	}
	out.say(".")
}

// duration is a time after a verb such as "take".
func (a *adviser) duration(e core.Estimate) string {
	if unbounded(e) {
		return a.print("an unbounded time", e)
	}
	return a.roundTime(e)
}

// further is what an operator asks of a choice next.
func (a *adviser) further(c core.Candidate) (out Sentence) {
	if fails := SureFailures(c); len(fails) > 0 && !a.showsAdvice() {
		out.stress("It fails your needs on " + format.List(fails, "and") + ".")
		out.say(" ")
	}
	if c.ConfirmAtReceipt && c.W > 0 {
		out.say("A " + a.replica() + " confirms a write before it shows it. ")
	}
	a.sayStale(&out, c)
	if a.showsAge() {
		out.say(" The mean age is " + a.roundTime(c.Age) + ".")
	}
	if c.Survives == 0 {
		out.say(" ")
		out.stress("One lost " + a.replica() + " can stop it.")
	} else {
		out.say(" It survives " + a.survival(c) + ".")
	}
	out.say(" " + a.methodOf(c))
	return out
}

func (a *adviser) sayStale(out *Sentence, c core.Candidate) {
	where := a.inReaderRegion()
	switch {
	case guaranteedZero(c.Stale):
		out.say("No read" + where + " is stale")
		if far := a.WhatIf.worstReader(); far != nil && far.Figures.Stale.Value != 0 {
			out.say(", and " + a.roundShare(far.Figures.Stale) + " of all reads in " + far.Region + " are")
		}
	case unknowable(c.Stale):
		out.say("The share of all reads" + where + " that are stale is " + a.roundShare(c.Stale))
	case c.Stale.Value == 0:
		out.say("Of all reads" + where + ", " + a.print("none", c.Stale) + " was stale in the simulation")
	default:
		out.say("Of all reads" + where + ", " + a.roundShare(c.Stale) + " are stale")
	}
	out.say(".")
}

// methodOf says how the figures of the answer were found. A guarantee needs no method.
func (a *adviser) methodOf(c core.Candidate) string {
	figures := []core.Estimate{c.MissedShare, c.SafeAfter, c.Stale, c.WriteP99, c.ReadP99}
	if a.showsAge() {
		figures = append(figures, c.Age)
	}
	if far := a.WhatIf.worstReader(); far != nil && guaranteedZero(c.MissedShare) {
		figures = append(figures, far.Figures.MissedShare)
	}
	return method(figures) + "."
}

// method is a few words on how some figures were found.
func method(figures []core.Estimate) string {
	simulated := slices.ContainsFunc(figures, func(e core.Estimate) bool { return e.Simulated })
	exact := slices.ContainsFunc(figures, func(e core.Estimate) bool { return !e.Simulated && e.Value > 0 })
	switch {
	case simulated && exact:
		return "Partly simulated"
	case simulated:
		return "Simulated"
	}
	return "Exact, and rounded"
}

// primaryAdvice offers what people do about a replica that is behind. A read from the
// primary never misses, so doing that for the safe-after time leaves at most 0.1%.
func (a *adviser) primaryAdvice(c core.Candidate) (out Sentence) {
	if !a.System.Primary {
		return nil
	}
	safeAfter, risk := c.SafeAfter, ""
	loose := a.Relaxed.Available && !guaranteedZero(a.Relaxed.MissedShare)
	switch {
	case !guaranteedZero(c.MissedShare):
		out.say("To see your own write, read from the primary")
	case loose && a.showsAdvice():
		out.say("Or use " + name(a.Relaxed) + ", and read your own writes from the primary")
		safeAfter = a.Relaxed.SafeAfter
		if a.Relaxed.W == 0 {
			risk = " A failover can then lose writes."
		}
	default:
		return Sentence{"A read from the primary never misses either."}
	}
	if safeAfter.Value > 0 && !unbounded(safeAfter) {
		out.say(": always, or for ")
		out.stress(a.roundTime(safeAfter))
		out.say(" after each write")
	}
	out.say("." + risk)
	return out
}
