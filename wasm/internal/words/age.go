package words

import (
	"strconv"

	"quorumage/core"
	"quorumage/core/format"
)

// Ages are the figures of the answer in Explore, and in most lessons.
type Ages struct {
	Summary  core.Summary
	Further  *Measured // what follows the mean in the sentence, if anything
	Best     *BestW    // nil where the answer does not weigh w
	Detailed bool      // the terms and the check are wanted

	Run    *core.Estimate // the mean by a simulation, once there is one; it checks an exact answer
	Writes int            // that the simulation rests on
}

// Measured is the value of a measure other than the mean.
type Measured struct {
	Measure core.Measure
	Value   core.Estimate
}

var measureClauses = map[core.Measure]string{
	core.Peak: "the peak age averages", core.Median: "half are older than",
	core.P99: "1 in 100 is older than", core.P999: "1 in 1,000 is older than",
}

// say goes on from the mean.
func (m Measured) say(out *Sentence, p *printer) {
	noun := "percentile"
	if m.Measure == core.Peak {
		noun = "peak age"
	}
	out.say("; " + measureClauses[m.Measure] + " ")
	out.stress(p.time(p.named(noun, m.Value)))
}

// BestW is how the store's own w stands on the curve of a measure.
type BestW struct {
	Curve core.MeasureCurve
	Here  core.Estimate // the curve at the store's w

	Level    bool // every w ties with the best
	OffCurve bool // the writes wait for something that no w stands for
	Settable bool // the page has a control for w
}

// Age says how old the reads of s are, and which w is best.
func Age(s core.Scenario, ages Ages) Summary {
	p := printer{unit: s.Unit}
	var out Summary
	p.warn(ages.Summary.Unbounded)
	mean := p.named("mean", ages.Summary.Age)
	if unbounded(mean) || !known(mean) && !awaited(mean) {
		out.Sentence.say("The mean age of reads is ")
		out.Sentence.stress(p.time(mean))
	} else {
		out.Sentence.say("Reads are ")
		out.Sentence.stress(p.time(mean))
		if s.Unit == "" {
			out.Sentence.say(" time units")
		}
		out.Sentence.say(" old on average")
	}
	if ages.Further != nil && !unbounded(ages.Further.Value) {
		ages.Further.say(&out.Sentence, &p)
	}
	if ages.Best == nil {
		out.Sentence.say(".")
	} else {
		ages.Best.weigh(&out, &p, s, ages.Detailed)
	}
	out.Method = ages.method(&p)
	if ages.Detailed && !unbounded(mean) {
		out.Terms = terms(ages.Summary)
	}
	out.Warnings = p.cautions
	return out
}

// method is the printer's, with what the details add to it.
func (a Ages) method(p *printer) string {
	mean, method := a.Summary.Age, p.method()
	switch {
	case awaited(mean):
		return "No formula covers these settings. Simulating…"
	case a.Run != nil && method == allExact:
		return method + " Simulated: " + p.time(*a.Run) + "."
	case a.Run != nil && mean.Simulated:
		return "Simulated from " + format.Counted(a.Writes, "write", "writes") + ", as no formula covers these settings." + spreadNote
	}
	return method
}

// near reports whether w is surely within 1% of the best, without being it.
func (b BestW) near(w int) bool {
	most := b.Here.Value + 2*b.Here.Error
	least := b.Curve.Best.Value - 2*b.Curve.Best.Error
	return b.Curve.BestW != w && most <= 1.01*least && !unbounded(b.Here)
}

// weigh ends the first sentence, and says how the w of s stands to the best.
func (b BestW) weigh(out *Summary, p *printer, s core.Scenario, detailed bool) {
	p.warn(b.Curve.Notices...)
	p.warn(b.Curve.Caution)
	measure, near := MeasureName(s.Measure), b.near(s.W)
	// Without the details the method comes next, and "Exact" would seem to describe the 1%.
	nearness := "near"
	if detailed {
		nearness = "within 1% of"
	}
	switch {
	case b.Level:
		out.Sentence.say(". Every w ties for the best " + measure + ".")
		return
	case b.OffCurve:
		out.Sentence.say(".")
		return
	case near && s.Measure == core.Mean && s.PaperModel():
		out.Sentence.say(", " + nearness + " the best.")
	case near:
		out.Sentence.say(". This w is " + nearness + " the best " + measure + ".")
	default:
		out.Sentence.say(".")
	}
	if detailed || !near {
		b.name(out, p, s)
	}
}

// name adds the sentence that names the best w.
func (b BestW) name(out *Summary, p *printer, s core.Scenario) {
	choice := "the freshest choice"
	if s.Measure != core.Mean {
		choice = "the best choice for the " + MeasureName(s.Measure)
	}
	best := "w\u00a0=\u00a0" + format.Count(b.Curve.BestW)
	tie := ""
	if len(b.Curve.Tied) > 0 {
		tie = ", tied with " + format.Counted(len(b.Curve.Tied), "other", "others")
	}
	if b.Curve.BestW == s.W {
		out.Sentence.say(" ")
		out.Sentence.stress(best)
		out.Sentence.say(" is " + choice + tie + ".")
		return
	}
	out.Sentence.say(" " + format.Capital(choice) + " is ")
	out.Sentence.stress(best)
	if s.PaperModel() && !b.near(s.W) {
		out.Sentence.say(" (" + p.time(p.named("best", b.Curve.Best)) + ")")
	}
	out.Sentence.say(tie + ".")
	if b.Settable {
		out.Suggestion = []core.Edit{{Key: "w", Text: strconv.Itoa(b.Curve.BestW)}}
	}
}
