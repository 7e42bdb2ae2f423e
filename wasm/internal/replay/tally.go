package replay

import (
	"quorumage/core"
	"quorumage/wasm/internal/module"
)

// historyGrowth is the ratio of writes from one entry of the history to the next.
const historyGrowth = 1.02

// Tally is what a run has come to.
type Tally struct {
	Writes int
	Apart  int // the writes whose write set shares no replica with the read set

	Polygons int
	Areas    Areas   // of all whole polygons
	Time     float64 // their bases, end to end
}

// ShareApart is the share of the writes that are Apart.
func (t Tally) ShareApart() float64 { return float64(t.Apart) / float64(t.Writes) }

// Heights is each kind of area over the time. They are NaN before the first polygon.
func (t Tally) Heights() Areas {
	return Areas{t.Areas.Delivery / t.Time, t.Areas.Between / t.Time, t.Areas.Missed / t.Time}
}

func (t *Tally) addPolygon(p Polygon) {
	if module.First { // which has no chart of a tally
		return
	}
	areas := p.Areas()
	t.Polygons++
	t.Time += p.Base()
	t.Areas.Delivery += areas.Delivery
	t.Areas.Between += areas.Between
	t.Areas.Missed += areas.Missed
}

// count takes in a write as it is issued.
func (r *Replay) count(w core.Write) {
	if module.First {
		return
	}
	if len(r.Live) > 0 {
		interval := w.Issue - r.Current().Issue
		r.squares += interval * interval
	}
	r.Tally.Writes++
	if r.Shared(w) == 0 {
		r.Tally.Apart++
	}
	last := len(r.History) - 1
	if last < 0 || float64(r.Tally.Writes) >= historyGrowth*float64(r.History[last].Writes) {
		r.History = append(r.History, r.Tally)
	}
}

// Shared counts the replicas that are both in a write's write set and in the read set.
func (r *Replay) Shared(w core.Write) (shared int) {
	for _, node := range r.ReadSet {
		if w.Counted[node] {
			shared++
		}
	}
	return shared
}
