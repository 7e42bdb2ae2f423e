package advisor

import (
	"fmt"
	"slices"

	"quorumage/core/delay"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
)

// assumptions are what the advice rests on, the weightiest first.
func assumptions(m scenario.Store, goal scenario.Goal) []string {
	said := []string{"Warning: copies still under way at a commit are cancelled, as in the paper. " +
		"Cassandra and other Dynamo-style stores let them finish, and their best choice can be very different. " +
		"Let stragglers finish before you apply this to one."}
	if m.Finish {
		said[0] = "Every write goes to all replicas, and copies still under way at its commit land later, as in Cassandra."
	}

	switch {
	case goal == scenario.GoalVisibility:
		said = append(said, "Visibility is that of one write on its own, which suits an item that is rarely written.")
	case m.Wait > 0:
		said = append(said, "Age is that of an item rewritten a fixed pause after each commit. For an item that is rarely written, minimise the time to visibility.")
	default:
		said = append(said, "Age is that of an item rewritten as soon as each write commits. For an item that is rarely written, minimise the time to visibility.")
	}

	switch {
	case delay.IsInstant(m.Request) && delay.IsInstant(m.Response):
		said = append(said, "Reads take no time, so a larger r costs no latency. Give them a delay to see its real price.")
	case m.Fastest:
		said = append(said, "A read asks all replicas and uses the first r answers. Cassandra usually asks only r, which makes its reads slower than these.")
	default:
		said = append(said, "A read asks r replicas at random and waits for all of them.")
	}

	if slices.ContainsFunc(scenario.LawKeys, func(key string) bool { _, measured := m.Law(key).(delay.Quantiles); return measured }) {
		said = append(said, "The delays are measured ones. If they came from percentiles or from a coordinator, their slowest values are an assumption "+
			"that the import stated. It weighs most on a large w or r, and no ± includes it.")
	}
	all := m
	all.W, all.R = m.N, m.N
	if reason := study.Unbounded(all); reason != "" {
		said = append(said, fmt.Sprintf("Some means are unbounded, such as at w = r = %d. %s A real store's timeouts would cap such waits.", m.N, reason))
	}

	return append(said,
		"Replicas are alike and their delays independent. The figures hold while all are up.",
		"Load, queueing, read repair and hinted handoff are left out.")
}
