package session

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/chart"
)

// Advice is the Choose view's answer below its headline.
type Advice struct {
	Pending  bool     // no choice has figures yet
	Figures  []string // of the advised choice: plain and strong text by turns
	Examples string   // which latencies are not the user's, if any
	Caveats  []string
	Offer    bool     // Cassandra's rules would lift the first caveat
	Details  []string // what else to know before acting
	Settings string   // the advised choice, ready to copy

	WhatIf      []Table // for the advised choice, and for the selected one if it is another
	Choices     Table
	Picks       []Pick // one for each row of Choices
	Reasons     []string
	Assumptions []string
}

// Pick is how to select a choice.
type Pick struct {
	Edits             []core.Edit
	Advised, Selected bool
}

// recommendation is the Choose view's answer.
func (r *results) recommendation() (Summary, *Advice) {
	var head Summary
	found, err := r.advice()
	if err != nil {
		head.say(sentence(err.Error()))
		return head, nil
	}
	out := &Advice{Pending: found == nil, Examples: examples(r.Store)}
	r.addCaveats(out)
	if found == nil {
		head.say("Comparing every choice…")
	} else {
		r.addAdvice(&head, out, found)
	}
	if r.Embed { // it has room for the answer only
		if head.Warnings, out.Caveats, out.Offer = out.Caveats, nil, false; out.Examples != "" {
			head.say(" (" + out.Examples + ")")
			out.Examples = ""
		}
	}
	return head, out
}

func (r *results) addAdvice(head *Summary, out *Advice, found *core.Comparison) {
	out.Assumptions = found.Assumptions
	if preset := r.preset(); preset.Key != "" {
		out.Assumptions = append([]string{preset.Caveat}, out.Assumptions...)
	}
	out.Choices, out.Picks = r.comparison(found)
	c := found.Advised
	if c == nil {
		head.say(found.Headline)
		first := min(1, len(found.Details))
		out.Figures, out.Details = found.Details[:first], found.Details[first:]
	} else {
		head.Sentence = c.Order()
		head.Sentence[0] = format.Capital(head.Sentence[0])
		head.say(".")
		out.Figures, out.Settings, out.Details = r.figures(r.complete(*c)), c.Settings(), r.notes(found)
		out.Reasons = append([]string{"By the " + chart.GoalName(r.Needs.Minimize) + " alone, " + lowered(found.Headline)}, found.Details...)
		if found.Caution != "" && (r.showsAge() || !c.Strict) {
			out.Caveats = append(out.Caveats, found.Caution)
		}
	}
	if c = cmp.Or(c, found.Nearest); c != nil && c != found.Current && r.offers("w") && !r.clustered() {
		head.Suggestion = chart.Select(*c)
	}
	if c != nil && (found.Current == nil || !found.Current.Available) {
		out.Caveats = append(out.Caveats, "With the selected levels, "+r.whyUnavailable(r.Store)+".")
	}
	standing := map[*core.Candidate]string{found.Current: ", as selected"}
	standing[found.Advised], standing[found.Nearest] = "", ", the nearest choice"
	for _, shown := range slices.Compact([]*core.Candidate{c, found.Current}) {
		if shown != nil && !r.Embed && r.fullyCompared() {
			out.WhatIf = append(out.WhatIf, r.whatIf(*shown, standing[shown]))
		}
	}
}

func lowered(text string) string { return strings.ToLower(text[:1]) + text[1:] }

// addCaveats says where the store is not the system whose words the answer uses,
// and what its figures cannot know.
func (r *results) addCaveats(out *Advice) {
	var unlike []string
	for i, differs := range []bool{!r.Finish, r.Every == nil, !r.Repair} {
		if differs {
			unlike = append(unlike, []string{"slow copies are cancelled", "each write waits for the one before", "reads do not repair"}[i])
		}
	}
	if system := r.Needs.System; len(unlike) > 0 && (system == "" || system == cassandra.Key) {
		out.Caveats, out.Offer = []string{"The level names are Cassandra’s, but here " + format.List(unlike, "and") + ", so its best choice may differ."}, true
	}
	if len(r.Regions) > 1 && r.RTT == nil {
		out.Caveats = append(out.Caveats, "No round trip between the regions is given, so these figures leave out the distance.")
	}
	if slices.Contains(r.Doubt, "fit") {
		out.Caveats = append(out.Caveats, "The model cannot reproduce the latencies that you measured, so these times may be far off, whatever their ±.")
	} else if len(r.Doubt) > 0 {
		var levels []string
		for _, level := range r.Doubt {
			levels = append(levels, strings.Replace(strings.ToUpper(level), "OTHER", "some other counts", 1))
		}
		out.Caveats = append(out.Caveats, "Your latencies cannot tell the p99 at "+format.List(levels, "or")+". There it is an estimate, whatever its ±: measure before you rely on it.")
	}
}

// figures is what an operator asks of a choice, in the order of asking.
func (r *results) figures(c core.Candidate) []string {
	var out Summary
	if r.Every == nil {
		out.say("The mean age is ")
		out.stress(r.time(c.Age))
		out.say(". ")
	}
	where := ""
	if len(r.Regions) > 1 {
		where = " in " + r.region(r.Reader)
	}
	switch {
	case neverStale(c):
		out.stress("No read")
		out.say(where + " is stale")
	case c.Stale.Value == 0:
		out.say("Reads" + where + " can be stale, though none was in the simulation")
	default:
		out.stress(staleShare(c.Stale))
		out.say(" of reads" + where + " are stale")
	}
	if !neverStale(c) {
		r.sayVisible(&out, c, ", and 99.9% see a write ")
	}
	if far, region := r.stalestElsewhere(c); region != "" && neverStale(c) {
		out.say(". In " + region + ", ")
		if far.Stale.Value > 0 {
			out.stress(staleShare(far.Stale))
			out.say(" are")
			r.sayVisible(&out, far, ", and 99.9% see a write ")
		} else {
			out.say("reads can be")
		}
	}
	out.say(". ")
	r.sayLatencies(&out, c)
	if c.Survives == 0 {
		out.stress("One lost " + r.replicaNoun() + " can stop it.")
	} else {
		out.say("It survives " + r.survival(c) + ".")
	}
	return out.Sentence
}

func (r *results) sayVisible(out *Summary, c core.Candidate, opening string) {
	switch {
	case math.IsInf(c.Visible.Value, 1):
		out.say(", and more than 0.1% never see a given write")
	case c.Visible.Value == 0:
		out.say(opening + r.visibleAfter(c))
	default:
		out.say(opening + "after ")
		out.stress(r.visibleAfter(c))
	}
}

// sayLatencies leaves out a time of 0, which only says that no delay was given.
func (r *results) sayLatencies(out *Summary, c core.Candidate) {
	opening, writes := "At p99, ", "writes take "
	if r.preset().Primary {
		writes = "writes wait "
	}
	for i, p99 := range []core.Estimate{c.WriteP99, c.ReadP99} {
		if p99.Value != 0 {
			out.say(opening + []string{writes, "reads take "}[i])
			out.stress(r.time(p99))
			opening = " and "
		}
	}
	if opening == " and " {
		out.say(". ")
	}
}

// notes weigh the advised choice against its neighbours.
func (r *results) notes(found *core.Comparison) (notes []string) {
	c, preset := *found.Advised, r.preset()
	if own := found.Current; own != nil && len(r.Down) > 0 && own.Available && own.Survives < r.Needs.Survive {
		notes = append(notes, own.Label()+" still works ("+r.latencies(*own)+"), but would not survive "+
			format.Counted(r.Needs.Survive, "more failure", "more failures")+", as your needs ask.")
	}
	if best := found.Best; best != found.Advised && (c.Strict && !best.Strict || c.Survives > best.Survives) {
		notes = append(notes, best.Label()+" has the least "+chart.GoalName(r.Needs.Minimize)+", but by too little to be worth its weaker guarantees.")
	} else if best.Survives > c.Survives {
		notes = append(notes, best.Label()+" does about as well and survives "+r.survival(*best)+", but it counts replicas wherever they are.")
	}
	if _, region := r.stalestElsewhere(c); region != "" && c.Strict {
		note := c.Label() + " is not strict for a reader in " + region + "."
		if there := r.compared(r.readingFrom(region)); there != nil && there.Advised != nil && there.Advised.Strict {
			note += " For strict reads there, " + strings.Join(there.Advised.Order(), "") + ": " + r.latencies(*there.Advised) + "."
		}
		notes = append(notes, note)
	}
	switch loose := found.Relaxed; {
	case !r.Needs.Strict:
	case loose.Strict:
		notes = append(notes, "Allowing stale reads would buy less than 5%.")
	default:
		l := r.complete(*loose)
		notes = append(notes, "If reads may be stale, "+strings.Join(l.Order(), "")+": "+r.latencies(l)+". Stale reads: "+staleShare(l.Stale)+
			". Time until 99.9% see a write: "+r.visibleAfter(l)+".")
	}
	if preset.Primary {
		notes = append(notes, "Reads from the primary are never stale. These figures are for reads from a "+r.replicaNoun()+". A write’s time is its wait for them, and the loss of the primary is left out.")
	}
	if preset.Checked != "" {
		notes = append(notes, preset.Checked)
	}
	if len(notes) == 0 || r.Embed && !r.clustered() {
		// The advisor's first sentence gives the figures, which are said already.
		for _, detail := range found.Details[1:] {
			if strings.HasPrefix(detail, "What it ") && found.Best == found.Advised {
				notes = append(notes, detail)
			}
		}
	}
	return notes
}
