package grid

import (
	"math"

	"quorumage/internal/order"
	"quorumage/internal/random"
	"quorumage/internal/scenario"
	"quorumage/internal/visibility"
)

const (
	maxParts   = 32
	minParts   = 16 // enough for a sound error bar
	roughParts = 3  // enough for a first one

	// minRing is long enough that a node of MaxNodes takes none of a ring's writes
	// with a chance under 1e-9.
	minRing = 2200

	stream = 0x67726964 // "grid"
)

// simulation fills in the cells of two columns that no formula reaches. Each
// part is an independent replicate of the whole grid.
//
// A part's numbers are n² mean ages and the n laps that they cover; then n²
// values of the goal, if that is simulated apart; then for visibility under
// finishing stragglers each cell's longest times, preceded by their count.
type simulation struct {
	model       scenario.Store
	goal        scenario.Goal
	ages, goals *column

	parts  int
	writes int   // drawn at a time, with as many reads
	rounds int   // of such draws in a part, as visibility trials; the first is also the ring
	ring   *ring // made by the first run

	ageParts, goalParts replicates
	late                []longest
}

// newSimulation sizes the work: about a second of a browser's time at n = 3,
// rising to about eight at n = 100.
func newSimulation(m scenario.Store, goal scenario.Goal, ages, goals *column) *simulation {
	n := float64(m.N)
	budget := 1e9 + 7e7*n // in the nanoseconds of TrialCost, like the costs of a write and its read
	drawing, playing := visibility.TrialCost(m)+50*n, n*(60+8*n)
	s := &simulation{model: m, goal: goal, ages: ages, goals: goals}
	var trialBudget float64
	if s.wantsP99() {
		playing *= 1.8
	} else if len(goals.sampled) > 0 {
		budget, trialBudget = 0.3*budget, 0.7*budget
	}
	writes := int(budget / (drawing + playing))
	s.parts = min(max(writes/minRing, minParts), maxParts)
	s.writes = max(writes/s.parts, minRing)
	if trialBudget > 0 {
		s.rounds = max(1, int(trialBudget/drawing)/(s.parts*s.writes))
	}
	ages.errors, goals.errors = make([]float64, len(ages.values)), make([]float64, len(goals.values))
	return s
}

func (s *simulation) wantsP99() bool { return s.goal == scenario.GoalP99 && len(s.goals.sampled) > 0 }

// trials is the number of visibility trials in a part.
func (s *simulation) trials() int { return s.rounds * s.writes }

func (s *simulation) run(part int) []float64 {
	n := s.model.N
	if s.ring == nil {
		s.ring = &ring{draws: newDraws(s.model, s.writes), issue: make([]float64, s.writes+1)}
		if s.wantsP99() {
			s.ring.ages, s.ring.tail = make([]float64, n*s.writes), make([]order.Key, s.writes)
		}
	}
	src := random.New(s.model.Seed, stream, uint64(part))
	s.ring.redraw(src)
	values, phase := make([]float64, n*n+n), src.Float64()
	for w := 1; w <= n; w++ {
		lap := s.ring.play(w, phase, values[(w-1)*n:][:n])
		values[n*n+w-1] = lap
		for r := 1; r <= n && s.wantsP99(); r++ {
			p99 := math.NaN()
			if lap > 0 {
				p99 = s.ring.percentile(r, ageTail)
			}
			values = append(values, p99)
		}
	}
	if s.rounds > 0 {
		values = append(values, s.runTrials(src)...)
	}
	return values
}

// runTrials gives each cell's time to visibility and longest times, or under
// cancelling its chance of never being seen.
func (s *simulation) runTrials(src *random.Source) []float64 {
	values := make([]float64, len(s.goals.values))
	late := make([]longest, len(values))
	for round := range s.rounds {
		if round > 0 {
			s.ring.redraw(src)
		}
		if s.model.Finish {
			s.ring.collectLate(late, keptPerPart(s.trials()))
		} else {
			s.ring.countSurvivors(values)
		}
	}
	if !s.model.Finish {
		return neverSeen(s.model, values, s.trials())
	}
	for _, cell := range s.goals.sampled {
		values[cell] = late[cell].timeToVisible(s.trials())
		values = append(append(values, float64(len(late[cell]))), late[cell]...)
	}
	return values
}

func (s *simulation) add(values []float64) {
	cells, n := len(s.ages.values), s.model.N
	s.ageParts = append(s.ageParts, replicate{values[:cells], values[cells:][:n]})
	if values = values[cells+n:]; len(values) > 0 {
		s.goalParts = append(s.goalParts, replicate{values: values[:cells]})
		s.mergeLate(values[cells:])
	}
	if len(s.ageParts) < roughParts {
		return
	}
	for _, cell := range s.ages.sampled {
		s.ages.pool(cell, s.ageParts, s.ageParts.mean(cell))
	}
	for _, cell := range s.goals.sampled {
		switch {
		case s.wantsP99():
			s.goals.pool(cell, s.goalParts, s.goalParts.geometricMean(cell))
		case s.model.Finish:
			s.goals.pool(cell, s.goalParts, s.late[cell].timeToVisible(len(s.goalParts)*s.trials()))
		default:
			s.goals.values[cell] = visibility.NowOrNever(s.goalParts.mean(cell), visibleLevel)
		}
	}
}

func (s *simulation) mergeLate(lists []float64) {
	if len(lists) == 0 {
		return
	}
	if s.late == nil {
		s.late = make([]longest, len(s.goals.values))
	}
	keep := lateTrials(s.parts*s.trials()) + 1
	for _, cell := range s.goals.sampled {
		end := 1 + int(lists[0])
		s.late[cell], lists = s.late[cell].with(lists[1:end], keep), lists[end:]
	}
}

// mark gives the simulated cells of a grid their errors.
func (s *simulation) mark(g *Grid) {
	g.goals = s.goalParts
	if s.goal == scenario.GoalAge {
		g.goals = s.ageParts
	}
	for _, cell := range s.ages.sampled {
		c := &g.Cells[cell]
		if c.Age = s.ages.simulated(cell); s.goal == scenario.GoalAge {
			c.Goal = c.Age
		}
	}
	for _, cell := range s.goals.sampled {
		g.Cells[cell].Goal = s.goals.simulated(cell)
	}
}
