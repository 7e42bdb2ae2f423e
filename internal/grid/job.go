package grid

import (
	"fmt"
	"math"
	"slices"

	"quorumage/core/format"
	"quorumage/internal/scenario"
	"quorumage/internal/study"
)

// MaxNodes is the largest n of a grid, whose work grows as n².
const MaxNodes = 100

const p99sPerPart = 10

// Job is a job.Job that fills in a Grid. What is exact and quick is there from
// the start. The parts hold, in order, latencies that need a convolution, exact
// percentiles of the age, and the simulation.
type Job struct {
	model scenario.Store
	goal  scenario.Goal

	latencies   []float64 // as the function of that name gives them
	ages, goals column    // goals is empty if the goal is the age or the latency
	exactP99s   []int     // the cells whose p99 age the parts compute exactly
	simulation  *simulation

	latencyParts, p99Parts, added int
}

// New prepares the grid of m, whose W and R it ignores.
func New(m scenario.Store, goal scenario.Goal) (*Job, error) {
	m.W, m.R = 1, 1
	if err := m.Check(); err != nil {
		return nil, err
	}
	if m.N > MaxNodes {
		return nil, fmt.Errorf("n is %s, and every w and r can be compared for at most %d nodes: choose a smaller n",
			format.Count(m.N), MaxNodes)
	}
	j := &Job{model: m, goal: goal, ages: meanAges(m)}
	switch goal {
	case scenario.GoalAge, scenario.GoalLatency:
	case scenario.GoalP99:
		j.goals, j.exactP99s = p99Ages(m)
		j.p99Parts = (len(j.exactP99s) + p99sPerPart - 1) / p99sPerPart
	case scenario.GoalVisibility:
		j.goals = timesToVisible(m)
	default:
		return nil, fmt.Errorf("minimize is %q: choose %s, %s, %s or %s", goal,
			scenario.GoalAge, scenario.GoalP99, scenario.GoalVisibility, scenario.GoalLatency)
	}
	if needsConvolution(m) {
		j.latencies, j.latencyParts = slices.Repeat([]float64{math.NaN()}, 2*m.N), 1
	} else {
		j.latencies = latencies(m)
	}
	if len(j.ages.sampled)+len(j.goals.sampled) > 0 {
		j.simulation = newSimulation(m, goal, &j.ages, &j.goals)
	}
	return j, nil
}

// Parts implements job.Job.
func (j *Job) Parts() int {
	if j.simulation == nil {
		return j.latencyParts + j.p99Parts
	}
	return j.latencyParts + j.p99Parts + j.simulation.parts
}

// Run implements job.Job.
func (j *Job) Run(part int) []float64 {
	switch part -= j.latencyParts; {
	case part < 0:
		return latencies(j.model)
	case part < j.p99Parts:
		cells := j.exactP99s[part*p99sPerPart:]
		values := make([]float64, min(p99sPerPart, len(cells)))
		for i := range values {
			values[i] = study.ExactQuantiles(at(j.model, cells[i]), []float64{1 - ageTail})[0]
		}
		return values
	}
	return j.simulation.run(part - j.p99Parts)
}

// Add implements job.Job.
func (j *Job) Add(part int, values []float64) {
	j.added++
	switch part -= j.latencyParts; {
	case part < 0:
		j.latencies = values
	case part < j.p99Parts:
		for i, value := range values {
			j.goals.values[j.exactP99s[part*p99sPerPart+i]] = value
		}
	default:
		j.simulation.add(values)
	}
}

// Grid is what is known so far.
func (j *Job) Grid() Grid {
	n := j.model.N
	g := Grid{N: n, Goal: j.goal, Cells: make([]Cell, n*n), Refining: j.added < j.Parts()}
	g.waiting = j.added < min(j.Parts(), j.latencyParts+j.p99Parts+roughParts)
	goals, reads := j.goals.values, j.latencies[n:]
	if goals == nil {
		goals = j.ages.values
	}
	for w, write := range j.latencies[:n] {
		cells, ages, goals := g.Cells[w*n:][:len(reads)], j.ages.values[w*n:][:len(reads)], goals[w*n:][:len(reads)]
		for r, read := range reads {
			c := &cells[r]
			c.W, c.R, c.Age.Value, c.Goal.Value, c.WriteP99.Value, c.ReadP99.Value = w+1, r+1, ages[r], goals[r], write, read
		}
	}
	if j.goal == scenario.GoalLatency {
		for i := range g.Cells {
			g.Cells[i].Goal.Value = g.Cells[i].WriteP99.Value + g.Cells[i].ReadP99.Value
		}
	}
	if j.simulation != nil {
		j.simulation.mark(&g)
	}
	return g
}
