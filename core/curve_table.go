package core

import (
	"fmt"
	"math"

	"quorumage/core/format"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
)

// tableCurve is a curve whose points are the cells of a table.
type tableCurve struct {
	store   Store
	figure  figure.Figure
	quorums []int
	table   *figure.Table
	latest  *MeasureCurve // nil once a part has come in since it was read
}

func newTableCurve(s Store, f figure.Figure, quorums []int, size curveSize) (*tableCurve, error) {
	r := figure.Own(s, f)
	r.Writes = counts(quorums)
	r.Budget, r.Count = size.budget, size.count
	table, err := figure.NewTable(r)
	return &tableCurve{store: s, figure: f, quorums: quorums, table: table}, err
}

func counts(ws []int) []quorum.Quorum {
	quorums := make([]quorum.Quorum, len(ws))
	for i, w := range ws {
		quorums[i].Count = w
	}
	return quorums
}

func (c *tableCurve) job() job.Job {
	j := c.table.Job()
	add := j.Add
	j.Add = func(part int, data []byte) error {
		c.latest = nil
		return add(part, data)
	}
	return j
}

func (c *tableCurve) soFar() MeasureCurve {
	if c.latest == nil {
		curve := c.read()
		c.latest = &curve
	}
	return *c.latest
}

func (c *tableCurve) read() MeasureCurve {
	curve := curveOf(c.quorums, make([]Estimate, len(c.quorums)))
	for i, value := range c.table.Row(c.figure, 0) {
		curve.Age[i] = value.Estimate()
	}
	curve.Notices = c.notices(curve.Age)
	if c.figure.Kind == figure.MeanAge {
		c.table.Explain(0, 0, curve.addCorollaries)
	}
	if !c.table.Ready() {
		return curve
	}
	if best := curve.chooseBest(); best >= 0 && c.mayTie() {
		least := c.table.At(c.figure, best, 0)
		for i, value := range c.table.Row(c.figure, 0) {
			if i != best && value.Ties(least.Result) {
				curve.Tied = append(curve.Tied, c.quorums[i])
			}
		}
	}
	return curve
}

// mayTie is false where Theorem 1 gives every point, as BestW then settles equal ones.
func (c *tableCurve) mayTie() bool { return !IsExact(c.store) }

// notices say where the curve has no value.
func (c *tableCurve) notices(ages []Estimate) (notices []string) {
	cluster := store.NewCluster(c.store)
	unmeasured, why := 0, ""
	for i := range ages {
		if !math.IsNaN(ages[i].Value) {
			continue
		}
		if err := cluster.Available(quorum.Quorum{Count: c.quorums[i]}, store.Reading(c.store)); err != nil {
			notices = append(notices, fmt.Sprintf("From w = %d on, %s.", c.quorums[i], err))
			break
		}
		unmeasured, why = unmeasured+1, ages[i].Caution
	}
	if unmeasured > 0 && c.table.Done() {
		notices = append(notices, "The simulation could not measure "+format.Counted(unmeasured, "value", "values")+" of w. "+why)
	}
	return notices
}

func (c *MeasureCurve) addCorollaries(f *exact.Formulas, _, read quorum.Quorum) {
	law, ok := f.CorollaryLaw()
	if !ok {
		return
	}
	c.Approx = make([]float64, f.N)
	for i := range c.Approx {
		c.Approx[i] = exact.ApproxAge(f.N, i+1, read.Count, law)
	}
	c.ApproxBestW, c.ApproxBestAge = exact.ApproxBest(f.N, read.Count, law)
}
