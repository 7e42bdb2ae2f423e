package core

import (
	"slices"

	"quorumage/internal/advisor"
	"quorumage/internal/grid"
	"quorumage/internal/job"
)

// Choice is one pair of quorums, measured and judged against the needs.
type Choice struct {
	W, R                  int
	WriteLevel, ReadLevel string // Cassandra's names, where it has them

	Age, AgeError     float64 // the mean age and its standard error
	Goal, GoalError   float64 // the same, of what is minimised
	WriteP99, ReadP99 float64 // latencies

	Fails     []string // the needs it misses, if any
	Tied      bool     // it meets the needs, and is as good as the best for the goal
	Efficient bool     // it is on the frontier of latency against staleness
}

// Advice is the outcome of [Advise].
type Advice struct {
	Best       *Choice  // nil if nothing meets the needs
	Nearest    *Choice  // nil unless Best is
	Candidates []Choice // every w and r, with r changing fastest

	Headline    string // the recommendation, or the need that is in the way
	Details     []string
	Assumptions []string
}

// Advise chooses w and r for the store of s, which may have up to 100 nodes. The
// needs are keys of its link:
//
//	minimize  age (the default), p99, visibility or latency
//	survive   failures to survive
//	maxwrite  limit on p99 write latency
//	maxread   limit on p99 read latency
//	strict    1 if a read must see the last committed write
//	levels    cassandra, to keep to the quorums that it has names for
func Advise(s Scenario) (Advice, error) {
	m, err := s.model()
	if err != nil {
		return Advice{}, err
	}
	cells, err := grid.New(m, s.state.Needs.Minimize)
	if err != nil {
		return Advice{}, err
	}
	job.Finish(cells)
	found := advisor.Advise(m, s.state.Needs, cells.Grid(), s.state.Unit)
	advice := Advice{
		Candidates: make([]Choice, len(found.Candidates)),
		Headline:   found.Headline, Details: found.Details, Assumptions: found.Assumptions,
	}
	for i := range found.Candidates {
		c := &found.Candidates[i]
		advice.Candidates[i] = Choice{
			W: c.W, R: c.R, WriteLevel: advisor.LevelName(m.N, c.W), ReadLevel: advisor.LevelName(m.N, c.R),
			Age: c.Age.Value, AgeError: c.Age.Error, Goal: c.Goal.Value, GoalError: c.Goal.Error,
			WriteP99: c.WriteP99.Value, ReadP99: c.ReadP99.Value,
			Fails: slices.Clone(c.Fails), Tied: c.Tied, Efficient: c.Efficient,
		}
		switch c {
		case found.Best:
			advice.Best = &advice.Candidates[i]
		case found.Nearest:
			advice.Nearest = &advice.Candidates[i]
		}
	}
	return advice, nil
}
