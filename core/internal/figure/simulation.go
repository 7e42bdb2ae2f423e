package figure

import (
	"math"

	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
)

// wanted gathers what a table must observe, and under which of its quorums.
type wanted struct {
	watch         observe.Watch
	writes, reads []bool
	commits       bool // some figure depends on when writes commit
}

// newWanted starts from what is to be watched under every available quorum.
func (t *Table) newWanted(watch observe.Watch) *wanted {
	w := &wanted{watch: watch, writes: make([]bool, len(t.writes)), reads: make([]bool, len(t.reads))}
	if watch == (observe.Watch{}) {
		return w
	}
	w.commits = true
	for i, q := range t.writes {
		w.writes[i] = t.formulas.Spare(q) >= 0
	}
	for i, q := range t.reads {
		w.reads[i] = t.formulas.Spare(q) >= 0
	}
	return w
}

func (w *wanted) add(d *definition, write, read int) {
	w.watch = w.watch.And(d.watch)
	w.writes[write], w.reads[read] = true, true
	w.commits = w.commits || !d.ofHistory
}

// simulation is the surveys of a table, and where each of its quorums is in them.
type simulation struct {
	surveys   []*observe.Survey
	writeAt   map[int]inBand // by the index of a write quorum
	readAt    map[int]int    // the same in every survey
	oneForAll bool           // one write quorum stands for all, as they share a history
}

type inBand struct {
	observe.Band
	index int
}

// simulate prepares the surveys that observe what is wanted.
func (t *Table) simulate(wanted *wanted, budget observe.Budget, count int) error {
	writeIndexes, writes := marked(t.writes, wanted.writes)
	readIndexes, reads := marked(t.reads, wanted.reads)
	if len(writes) == 0 || len(reads) == 0 {
		return nil
	}
	cluster := t.formulas.Cluster
	t.oneForAll = !wanted.commits && cluster.Histories(len(writes)) == 1
	if t.oneForAll {
		writes = writes[:1]
	}
	bands, err := observe.NewBands(cluster, writes, reads, wanted.watch, budget, count)
	if err != nil {
		return err
	}
	var places []inBand
	for _, band := range bands {
		if band.Survey != nil {
			t.surveys = append(t.surveys, band.Survey)
		}
		for index := range band.Size {
			places = append(places, inBand{band, index})
		}
	}
	t.writeAt, t.readAt = map[int]inBand{}, map[int]int{}
	for i, write := range writeIndexes {
		t.writeAt[write] = places[min(i, len(places)-1)]
	}
	for i, read := range readIndexes {
		t.readAt[read] = i
	}
	return nil
}

// marked picks some quorums, with their indexes.
func marked(quorums []quorum.Quorum, marks []bool) (indexes []int, picked []quorum.Quorum) {
	for i, q := range quorums {
		if marks[i] {
			indexes, picked = append(indexes, i), append(picked, q)
		}
	}
	return indexes, picked
}

func (t *Table) surveying() job.Job {
	var jobs []job.Job
	for _, survey := range t.surveys {
		jobs = append(jobs, survey.Job())
	}
	return job.Together(jobs...)
}

// simulated is the part of the simulation that is about a cell, if there is one.
func (t *Table) simulated(write, read int) (s simulated, ok bool) {
	place, hasWrite := t.writeAt[write]
	index, hasRead := t.readAt[read]
	if !hasWrite || !hasRead || place.Survey == nil {
		return s, false
	}
	s = simulated{Cell: place.Survey.Cell(place.index, index), survey: place.Survey, rings: place.Survey.Caution(), tails: t.pair(write, read).tails()}
	s.writes, s.reads = place.Survey.Planned()
	return s, true
}

// observed reads a figure off the simulation, with its caution.
func (t *Table) observed(f Figure, write, read int) Value {
	d := &definitions[f.Kind]
	if refusal := t.writeAt[write].Refusal; refusal != nil {
		return Value{Result: stats.Pending, Caution: sentence(refusal)}
	}
	s, ok := t.simulated(write, read)
	if !ok || !s.survey.Watches(d.watch) || t.oneForAll && !d.ofHistory {
		return None
	}
	v := Value{Result: d.observe(s, f.At)}
	if d.caution != nil {
		v.Caution = d.caution(s, f.At)
	}
	switch {
	case !s.survey.Ready():
		return Value{Result: v.Result} // there is nothing yet to be cautious about
	case math.IsNaN(v.Value):
		v.Caution = sentence(whyNoValue(s))
	case v.Caution == "" && v.Unsure() && s.survey.Done():
		v.Caution = unsureCaution
	}
	return v
}

// Caution is what the plan of the simulation says against a figure that is observed,
// even before there is a value.
func (t *Table) Caution(f Figure, write, read int) string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	d := &definitions[f.Kind]
	s, ok := t.simulated(write, read)
	if !ok || d.withoutFormula(t.pair(write, read)) != byObserving {
		return ""
	}
	return d.caution(s, f.At)
}

// Refusal says why the finished simulation of a cell has no value for one of some
// figures, if it has none.
func (t *Table) Refusal(write, read int, figures ...Figure) error {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	s, ok := t.simulated(write, read)
	if !ok || !s.survey.Done() {
		return nil
	}
	for _, f := range figures {
		observed := definitions[f.Kind].withoutFormula(t.pair(write, read)) == byObserving
		if observed && math.IsNaN(t.observed(f, write, read).Value) {
			return whyNoValue(s)
		}
	}
	return nil
}

// Writes is the number of writes simulated so far. Where bands of write quorums are
// simulated apart, it is that of the band with the fewest.
func (t *Table) Writes() int {
	fewest := 0
	for i, survey := range t.surveys {
		if i == 0 || survey.Writes() < fewest {
			fewest = survey.Writes()
		}
	}
	return fewest
}

// Planned is the size of the whole simulation, or of its first band: its writes, and the
// reads laid over them. Both are 0 if nothing is simulated.
func (t *Table) Planned() (writes, reads int) {
	if len(t.surveys) == 0 {
		return 0, 0
	}
	return t.surveys[0].Planned()
}
