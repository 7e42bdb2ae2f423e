package words

import "quorumage/core"

// Staleness answers a lesson on an operator's figures. It leads with the share of
// stale reads, and goes on to the lesson's quantity: "age", "readP99" or else the
// p99 of a write.
func Staleness(s core.Scenario, quantity string, figures core.Operations, sum core.Summary) Summary {
	p := printer{unit: s.Unit}
	var out Sentence
	if stale := p.named("share", figures.Stale); guaranteedZero(stale) {
		out.stress("No")
		out.say(" read is stale.")
	} else {
		out.stress(p.share(stale))
		out.say(" of reads are stale.")
	}
	opening, time := " At p99, a write takes ", figures.WriteP99
	switch quantity {
	case "age":
		opening, time = " The mean age is ", sum.Age
		p.warn(sum.Unbounded)
	case "readP99":
		opening, time = " At p99, a read takes ", figures.ReadP99
	}
	out.say(opening)
	out.stress(p.time(p.named("time", time)))
	out.say(".")
	return Summary{Sentence: out, Method: p.method(), Warnings: p.cautions}
}
