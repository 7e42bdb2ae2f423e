package session

import (
	"math"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
)

// say adds plain text to the sentence, and stress adds strong text.
func (s *Summary) say(text string) {
	if len(s.Sentence)%2 == 0 {
		s.Sentence = append(s.Sentence, "")
	}
	s.Sentence[len(s.Sentence)-1] += text
}

func (s *Summary) stress(text string) {
	s.say("")
	s.Sentence = append(s.Sentence, text)
}

func known(e core.Estimate) bool { return !math.IsNaN(e.Value) }

// amount holds a number's place while it is being computed.
func (r *results) amount(e core.Estimate) string {
	if !known(e) {
		return "…"
	}
	return e.Text(r.Unit)
}

func (r *results) answer() Summary {
	var out Summary
	sum := r.summary()
	if r.summaryErr != nil {
		out.say(sentence(r.summaryErr.Error()))
		return out
	}
	unbounded := math.IsInf(sum.Age.Value, 1)
	if unbounded {
		out.say("The mean age of reads is ")
		out.stress("unbounded")
	} else {
		out.say("Reads are ")
		out.stress(r.amount(sum.Age))
		if r.Unit == "" {
			out.say(" time units")
		}
		out.say(" old on average")
	}
	if !r.PaperModel() {
		if p99 := r.percentile(0.99); !math.IsInf(p99.Value, 1) {
			out.say("; 1 in 100 is older than ")
			out.stress(r.amount(p99))
		}
	}
	if r.View == core.Explore {
		r.addBestW(&out)
	} else {
		out.say(".")
	}
	if !unbounded {
		out.Method = r.method(sum)
	}
	if !unbounded && r.detailed() {
		out.Terms = terms(sum)
	}
	out.Warnings = append(r.warnings(), out.Warnings...)
	return out
}

func (r *results) warnings() []string {
	if reason := r.summary().Unbounded; reason != "" {
		return []string{reason}
	}
	if r.exact() && !r.detailed() {
		return nil
	}
	if run, err := r.run(); err == nil && known(run.Age()) {
		if caution := run.Caution(); caution != "" {
			return []string{caution}
		}
	}
	return nil
}

// nearBest reports whether w is surely within 1% of the best, without being it.
func (r *results) nearBest(curve core.MeasureCurve) bool {
	here := chart.AgeAt(curve, r.W)
	return curve.BestW != r.W && here.Value+2*here.Error <= 1.01*(curve.Best.Value-2*curve.Best.Error) && !math.IsInf(here.Value, 1)
}

// addBestW ends the first sentence, and says how w stands to the best.
func (r *results) addBestW(out *Summary) {
	curve, err := r.curve()
	if err != nil || curve.BestW == 0 || r.N == 1 {
		out.say(".")
		return
	}
	out.Warnings = append(out.Warnings, curve.Notices...)
	if curve.Level() {
		out.say(". Every w ties for the best " + chart.MeasureName(r.Measure) + ".")
		return
	}
	if r.offCurve() {
		out.say(".")
		return
	}
	near := r.nearBest(curve.MeasureCurve)
	switch {
	case near && r.Measure == core.Mean && r.PaperModel():
		out.say(", within 1% of the best.")
	case near:
		out.say(". This w is within 1% of the best " + chart.MeasureName(r.Measure) + ".")
	default:
		out.say(".")
	}
	if near && !r.detailed() {
		return
	}
	choice := "the freshest choice"
	if r.Measure != core.Mean {
		choice = "the best choice for the " + chart.MeasureName(r.Measure)
	}
	best := "w\u00a0=\u00a0" + format.Count(curve.BestW)
	tie := ""
	if len(curve.Tied) > 0 {
		tie = ", tied with " + format.Counted(len(curve.Tied), "other", "others")
	}
	if curve.BestW == r.W {
		out.say(" ")
		out.stress(best)
		out.say(" is " + choice + tie + ".")
		return
	}
	out.say(" " + format.Capital(choice) + " is ")
	out.stress(best)
	if r.PaperModel() && !near {
		out.say(" (" + r.amount(curve.Best) + ")")
	}
	out.say(tie + ".")
	if r.offers("w") {
		out.Suggestion = []core.Edit{{Key: "w", Text: strconv.Itoa(curve.BestW)}}
	}
}

// method says how the answer was found, and what the simulation makes of it.
func (r *results) method(sum core.Summary) string {
	if r.exact() && !r.detailed() {
		return "Exact."
	}
	run, err := r.run()
	switch {
	case r.exact() && (err != nil || !known(run.Age())):
		return "Exact."
	case r.exact():
		return "Exact. Simulated: " + r.amount(run.Age()) + "."
	case err != nil:
		return sentence(err.Error())
	case known(sum.Age) && !sum.Age.Simulated:
		return "The mean is exact, and the percentile simulated. ± is one standard error."
	case !known(sum.Age):
		return "No formula covers these settings. Simulating…"
	}
	if !r.detailed() {
		return "Simulated. ± is one standard error."
	}
	return "Simulated from " + format.Counted(run.Writes(), "write", "writes") + ", as no formula covers these settings. ± is one standard error."
}

func (r *results) facts() (facts []Fact) {
	add := func(name string, e core.Estimate) { facts = append(facts, Fact{name, r.amount(e), string(e.Method())}) }
	addChance := func(name string, e core.Estimate) {
		facts = append(facts, Fact{name, chart.Chance(e), string(e.Method())})
	}
	sum := r.summary()
	add("Mean age", sum.Age)
	add("Mean peak age", sum.PeakAge)
	for _, m := range []core.Measure{core.Median, core.P99, core.P999} {
		level, _ := m.Level()
		add(format.Capital(chart.MeasureName(m)), r.percentile(level))
	}
	if !math.IsNaN(sum.ApproxAge) {
		facts = append(facts, Fact{"Mean age for large n (Corollary 1)", format.Time(sum.ApproxAge, 4, r.Unit), "approximate"})
	}
	if curve, err := r.curve(); err == nil && !math.IsNaN(curve.ApproxBestW) {
		facts = append(facts, Fact{"Best w for large n (Corollary 2)", format.Number(curve.ApproxBestW, 4), "approximate"})
	}
	facts = append(facts, Fact{"Strict: every read meets every write", chart.CellText(r.Strict(), nil), "exact"})
	addChance("Reads that ask none of the w writers", sum.Miss)
	if operations, err := task.Ask(&r.jobs, core.AskOperations(r.Store)); err == nil {
		addChance("Stale reads", operations.Stale)
	}
	add("Mean write latency", sum.WriteLatency)
	add("Mean read latency", sum.ReadLatency)
	if trials, err := r.trials(); err == nil && trials.Trials() > 0 {
		for _, level := range []float64{0.5, 0.99, 0.999} {
			add("p"+format.Short(100*level, 3)+" write latency", trials.WriteLatency(level))
			add("p"+format.Short(100*level, 3)+" read latency", trials.ReadLatency(level))
		}
		addChance("Reads that see a write at its commit", trials.Seen(0))
		add("Time until 99.9% see it", trials.TimeTo(0.999))
	}
	return slices.DeleteFunc(facts, func(f Fact) bool { return f.Value == "…" && r.jobs.Done() })
}

// formula is nil where Theorem 1 does not give the mean age as it stands.
func (r *results) formula() *Formula {
	sum := r.summary()
	if !r.exact() || math.IsInf(sum.Age.Value, 1) || sum.Reading > 0 {
		return nil
	}
	interval, miss := sum.Interval, sum.Unreached
	text := func(x float64) string { return format.Short(x, 4) }
	return &Formula{text(sum.Delivery), text(interval), text(2 * interval * sum.Residual), text(miss), text(1 - miss), text(sum.Age.Value)}
}
