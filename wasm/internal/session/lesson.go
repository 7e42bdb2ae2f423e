package session

import (
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/task"
)

// lessonAnswer is the Learn view's answer. A lesson on an operator's figures
// leads with the share of stale reads.
func (r *results) lessonAnswer(lessons []Lesson) Summary {
	quantity := ""
	if i := slices.IndexFunc(lessons, func(l Lesson) bool { return l.ID == r.Lesson }); i >= 0 {
		quantity = lessons[i].Quantity
	}
	operators := slices.Contains([]string{"stale", "writeP99", "readP99"}, quantity)
	if !operators && (quantity != "age" || r.Every == nil) {
		return r.answer()
	}
	sum := r.summary()
	figures, err := task.Ask(&r.jobs, core.AskOperations(r.Store))
	if err != nil || r.summaryErr != nil {
		return r.answer() // which gives the cause
	}
	var out Summary
	switch stale := figures.Stale; {
	case !known(stale):
		out.stress("…")
		out.say(" of reads are stale.")
	case stale.Value == 0 && !stale.Simulated:
		out.stress("No")
		out.say(" read is stale.")
	default:
		out.stress(chart.Chance(stale))
		out.say(" of reads are stale.")
	}
	name, second := " At p99, a write takes ", figures.WriteP99
	switch quantity {
	case "age":
		name, second = " The mean age is ", sum.Age
	case "readP99":
		name, second = " At p99, a read takes ", figures.ReadP99
	}
	out.say(name)
	out.stress(r.amount(second))
	out.say(".")
	out.Method = methods(figures.Stale, second)
	if out.Warnings = r.warnings(); figures.Caution != "" && !slices.Contains(out.Warnings, figures.Caution) {
		out.Warnings = append(out.Warnings, figures.Caution)
	}
	return out
}

// methods says how a share and a time were found.
func methods(share, time core.Estimate) string {
	const spread = " ± is one standard error."
	switch {
	case !known(share) || !known(time):
		return "Simulating…"
	case share.Simulated != time.Simulated:
		return "The share is " + string(share.Method()) + ", the time " + string(time.Method()) + "." + spread
	case share.Simulated:
		return "Simulated." + spread
	}
	return "Exact."
}
