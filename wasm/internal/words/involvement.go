package words

import (
	"slices"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/model"
)

// Writer is a system's word for what sends the writes.
func Writer(system core.Preset) string {
	if system.Primary {
		return "primary"
	}
	return "writer"
}

// AtWork says in a sentence each which replicas a write waits for, and which a read asks,
// under a choice. The zero choice has no name.
func AtWork(s core.Store, system core.Preset, choice core.Candidate, writes, reads core.Involvement) (write, read string) {
	g := grouper{s.Layout(), system}
	write, read = g.write(writes, awaitedEvent(s)), g.read(reads)
	switch {
	case choice.Levels() != "" && choice.Label() == choice.Levels():
		return "At " + choice.WriteLevel + ", " + write, "At " + choice.ReadLevel + ", " + read
	case system.Primary && choice.W > 0 && len(writes.Quotas) > 0:
		return "With " + choice.Label() + ", " + write, format.Capital(read)
	}
	return format.Capital(write), format.Capital(read)
}

// awaitedEvent tells receiving a write from showing it, where they differ.
func awaitedEvent(s core.Store) string {
	switch {
	case len(s.Lagging) == 0 && delay.IsInstant(s.ApplyDelay):
		return ""
	case s.ConfirmAtReceipt:
		return " to receive it"
	}
	return " to show it"
}

// grouper names some of a store's replicas.
type grouper struct {
	layout []model.Region
	system core.Preset
}

func (g grouper) write(writes core.Involvement, event string) string {
	switch {
	case writes.Unavailable != nil:
		return "writes stop: " + g.shortfall(writes.Quotas)
	case len(writes.Quotas) == 0:
		return "a write waits for no " + g.system.Replica + "."
	}
	return "a write waits for " + g.some(writes) + event + "."
}

func (g grouper) read(reads core.Involvement) string {
	switch {
	case reads.Unavailable != nil:
		return "reads stop: " + g.shortfall(reads.Quotas)
	case reads.Raced && hasSpare(reads.Quotas):
		return "a read asks all, and uses " + g.some(reads) + "."
	}
	return "a read asks " + g.some(reads) + g.avoided(reads) + "."
}

func hasSpare(quotas []model.Quota) bool {
	return slices.ContainsFunc(quotas, func(q model.Quota) bool { return q.Count < q.Live })
}

// some is "the first 2 of the 3 replicas in eu", or "all 3 replicas".
func (g grouper) some(found core.Involvement) string {
	q := found.Quotas[0]
	where := g.where(q.Region)
	if len(found.Quotas) > 1 {
		where = " in each region"
	}
	if slices.ContainsFunc(found.Quotas, func(other model.Quota) bool { return other.Count != q.Count || other.Live != q.Live }) {
		return "a majority" + where
	}
	live := ""
	if slices.ContainsFunc(g.layout, func(r model.Region) bool { return r.Down > 0 && (q.Region < 0 || r == g.layout[q.Region]) }) {
		live = "live "
	}
	among := format.Count(q.Live) + " " + live + g.system.Replicas + where
	switch {
	case q.Live == 1:
		return "the one " + live + g.system.Replica + where
	case q.Count == 2 && q.Live == 2:
		return "both " + live + g.system.Replicas + where
	case q.Count == q.Live:
		return "all " + among
	case !found.Raced:
		return format.Count(q.Count) + " of the " + among
	case q.Count == 1:
		return "the first of the " + among
	}
	return "the first " + format.Count(q.Count) + " of the " + among
}

func (g grouper) where(region int) string {
	if region < 0 {
		return ""
	}
	return " in " + g.layout[region].Name
}

// avoided tells of slow replicas that no read asks, where it does ask their neighbours.
func (g grouper) avoided(reads core.Involvement) string {
	slow := 0
	for i, shares := range reads.Regions {
		if shares.Slow.Value > 0 {
			return ""
		}
		if shares.Usual.Value+shares.Lagging.Value > 0 {
			slow += g.layout[i].Slow
		}
	}
	switch slow {
	case 0:
		return ""
	case 1:
		return ", and avoids the slow one"
	}
	return ", and avoids the slow ones"
}

// shortfall is of the first quota that cannot be met.
func (g grouper) shortfall(quotas []model.Quota) string {
	q := quotas[slices.IndexFunc(quotas, func(q model.Quota) bool { return q.Count > q.Live })]
	return "they need " + format.Counted(q.Count, g.system.Replica, g.system.Replicas) + g.where(q.Region) + ", and " + format.Counted(q.Live, "is", "are") + " up."
}
