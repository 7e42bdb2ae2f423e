package advisor

import (
	"fmt"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/quorum"
	"quorumage/core/model"
)

// assumptions are what the advice rests on, the weightiest first.
func assumptions(m model.Store, goal model.Goal) []string {
	said := []string{"Warning: copies still under way at a commit are cancelled, as in the paper. " +
		"Cassandra and other Dynamo-style stores let them finish, and their best choice can be very different. " +
		"Let stragglers finish before you apply this to one."}
	if m.Finish {
		said[0] = "Every write goes to all replicas, and copies still under way at its commit land later, as in Cassandra."
	}

	switch {
	case goal == model.GoalVisibility:
		said = append(said, "Visibility is that of one write on its own, which suits an item that is rarely written.")
	case m.Every != nil:
		said = append(said, "Writes to the item come at their own pace, whatever the commits do. A lower rate makes stale reads rarer, and leaves the time to visibility as it is. "+
			"A higher one can make missed writes rarer, since a newer write serves a reader as well.")
	case m.Wait > 0:
		said = append(said, "Age is that of an item rewritten a fixed pause after each commit. For an item that is rarely written, minimise the time to visibility.")
	default:
		said = append(said, "Age is that of an item rewritten as soon as each write commits. For an item that is rarely written, minimise the time to visibility.")
	}

	switch {
	case delay.IsInstant(m.Request) && delay.IsInstant(m.Response) && m.LAN == 0 && m.RTT == nil:
		said = append(said, "Reads take no time, so a larger r costs no latency. Give them a delay to see its real price.")
	case m.Reads == model.NearestReads:
		said = append(said, "A read asks the nearest replicas that its level needs, and waits for all of them. It does not avoid a slow one.")
	case m.Reads == model.AdaptiveReads:
		said = append(said, "A read asks the nearest replicas that its level needs, and waits for all of them. It avoids a slow one, but not one that lags.")
	case m.Reads == model.FastestReads:
		said = append(said, "A read asks all replicas and uses the first r answers. Cassandra usually asks only r, which makes its reads slower than these.")
	default:
		said = append(said, "A read asks r replicas at random and waits for all of them.")
	}

	if slices.ContainsFunc([]delay.Law{m.Write, m.Ack, m.Request, m.Response}, func(law delay.Law) bool { _, measured := law.(delay.Quantiles); return measured }) {
		said = append(said, "The delays are measured ones. If they came from percentiles or from a coordinator, their slowest values are an assumption "+
			"that the import stated. It weighs most on a large w or r, and no ± includes it.")
	}
	if why, live := whyUnboundedAtAll(m); why != "" {
		said = append(said, fmt.Sprintf("Some means are unbounded, such as at w = r = %d. %s A real store's timeouts would cap such waits.", live, why))
	}
	if m.Log {
		said = append(said, "Replicas take writes in order. Visibility is that of one write on its own, so it is a lower bound: earlier writes can hold it up.")
	}
	replicas, leftOut := "Replicas are alike and their delays independent. The figures hold while all are up.", "Load, queueing, read repair and hinted handoff are left out."
	if len(m.Regions) > 1 || len(m.Down)+len(m.Slow)+len(m.Lagging) > 0 {
		replicas = "Delays are independent, and round trips are constant. No replica fails during an operation."
	}
	if m.Repair {
		said = append(said, "A read whose answers differ repairs them before it returns. What that does for later reads is left out.")
		leftOut = "Load, queueing and hinted handoff are left out."
	}
	return append(said, replicas, leftOut)
}

// whyUnboundedAtAll says why the mean age is infinite when writes and reads wait for
// all live replicas, if it is.
func whyUnboundedAtAll(m model.Store) (why string, live int) {
	m.ViaReplica = false // a client may have no live replica to coordinate
	f := exact.For(m.Simplest(), m.N)
	if f.Live == 0 {
		return "", 0
	}
	return f.Tails(quorum.Quorum{Count: f.Live}, quorum.Quorum{Read: true, Count: f.Live}).Why(), f.Live
}
