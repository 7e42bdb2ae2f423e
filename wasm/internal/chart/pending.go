package chart

import "quorumage/core"

func methodName(simulated bool) string { return string(core.Estimate{Simulated: simulated}.Method()) }

// bare writes a figure in a place that names its method already.
func bare(e core.Estimate, unit string) string {
	e.Simulated = false
	return e.Text(unit)
}

// Pending stands in for a chart that cannot be drawn, and says why.
type Pending struct{ Name, Reason string }

// Title implements Chart.
func (p Pending) Title() string { return p.Name }

// Describe implements Chart.
func (p Pending) Describe() string { return p.Reason }

// Table implements Chart.
func (p Pending) Table() Table { return Table{Columns: []string{"note"}, Rows: [][]any{{p.Reason}}} }

func (p Pending) draw(s *sheet) { s.message(p.Reason) }
