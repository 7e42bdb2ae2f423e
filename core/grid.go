package core

import (
	"cmp"
	"math"
	"slices"

	"quorumage/core/delay"
	"quorumage/core/internal/advisor"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

const (
	fullyMeasured = 400 // the most choices whose every figure is found, needed or not
	// mostExactP99s bounds the grids whose p99 ages are exact. Each takes some
	// milliseconds, and beyond this the simulation gives a picture much sooner.
	mostExactP99s = 25 * 25
	p99sPerPart   = 10
	visibleLevel  = 0.999
)

// grid measures every pair of quorums: exactly where a formula covers it, and
// otherwise by one survey. Its lists of figures hold NaN where the survey must
// tell, and are by write quorum and then by read quorum.
type grid struct {
	store         Store
	cluster       *store.Cluster
	writes, reads []store.Quorum
	tails         []exact.Tails // nil if no tail is heavy

	ages, ageP99s, visible []float64
	slow                   slowFigures
	waiting                int // exact parts that are not in yet

	survey          *observe.Survey
	watch           observe.Watch
	writeAt, readAt []int // each quorum's index in the survey, or -1 if it is unavailable
}

// slowFigures are exact, but may take too long to wait for.
type slowFigures struct{ writeP99s, readP99s, steadyAges []float64 }

func startGrid(t task) (job.Job, any, error) {
	s := t.store
	g := &grid{store: s, cluster: store.NewCluster(s)}
	g.writes, g.reads = advisor.Choices(s, t.needs)
	writes, reads := g.availableOf(g.writes, &g.writeAt), g.availableOf(g.reads, &g.readAt)
	full := len(g.writes)*len(g.reads) <= fullyMeasured
	g.findTails()
	g.findAges()
	jobs := []job.Job{g.slowJob()}
	if t.needs.Minimize == GoalP99 {
		jobs = append(jobs, g.exactP99Job())
	}
	if full || !math.IsInf(t.needs.MaxVisible, 1) {
		g.visible = g.each(func(s Store) float64 {
			if never, ok := exact.NeverSeen(s); ok {
				return exact.NowOrNever(never, visibleLevel)
			}
			return math.NaN()
		})
	}
	_, coversWrites := exact.Commits(s)
	_, coversReads := exact.Answers(s)
	g.watch.Latencies = !coversWrites || !coversReads
	g.watch.Visibility = slices.ContainsFunc(g.visible, math.IsNaN)
	g.watch.AgeTails = t.needs.Minimize == GoalP99 && (!IsExact(s) || len(g.ages) > mostExactP99s)
	g.watch.Ages = g.watch.AgeTails || full && s.N > 1 || !math.IsInf(t.needs.MaxStale, 1) || slices.ContainsFunc(g.ages, math.IsNaN)
	if g.watch != (observe.Watch{}) && len(writes) > 0 && len(reads) > 0 {
		var err error
		if g.survey, err = observe.NewSurvey(s, writes, reads, g.watch, observe.Second*observe.Budget(1+0.07*float64(s.N)), 0); err != nil {
			return job.Job{}, nil, err
		}
		jobs = append(jobs, g.survey.Job())
	}
	return job.Together(jobs...), g, nil
}

func (g *grid) availableOf(quorums []store.Quorum, at *[]int) (available []store.Quorum) {
	for _, q := range quorums {
		if g.cluster.Survives(q) < 0 {
			*at = append(*at, -1)
		} else {
			*at, available = append(*at, len(available)), append(available, q)
		}
	}
	return available
}

// storeAt is the store of a cell, and whether it is available.
func (g *grid) storeAt(cell int) (Store, bool) {
	write, read := cell/len(g.reads), cell%len(g.reads)
	return store.With(g.store, g.writes[write], g.reads[read]), g.writeAt[write] >= 0 && g.readAt[read] >= 0
}

// each is a figure of every cell. One that is unavailable has 0, and is never read.
func (g *grid) each(figure func(Store) float64) []float64 {
	figures := make([]float64, len(g.writes)*len(g.reads))
	for cell := range figures {
		if s, ok := g.storeAt(cell); ok {
			figures[cell] = figure(s)
		}
	}
	return figures
}

func (g *grid) findTails() {
	s := g.store
	heavy := slices.ContainsFunc([]delay.Law{s.Write, s.Ack, s.Request, s.Response, s.Every}, func(law delay.Law) bool { return law != nil && law.TailIndex() <= 2 })
	if !heavy && (s.Finish || g.cluster.Alike()) {
		return
	}
	g.tails = make([]exact.Tails, len(g.writes)*len(g.reads))
	for cell := range g.tails {
		if s, ok := g.storeAt(cell); ok {
			g.tails[cell] = exact.TailsOf(s)
		}
	}
}

// findAges knows the cells that Theorem 1 covers, which are all of them, the
// strict ones or none, from one set of order statistics.
func (g *grid) findAges() {
	n := g.store.N
	g.ages = slices.Repeat([]float64{math.NaN()}, len(g.writes)*len(g.reads))
	theorem, someCovered := exact.TheoremFor(withW(g.store, n))
	if !someCovered {
		return
	}
	orders, all := theorem.Orders(), IsExact(g.store)
	for r := 1; r <= n; r++ {
		// The theorem may solve a larger read set in place of a cell's own.
		for i, point := range orders.Curve(max(r, theorem.R)) {
			if all || i+1+r > n {
				g.ages[i*n+r-1] = point.Age + theorem.Reading
			}
		}
	}
}

func (g *grid) slowJob() job.Job {
	solve := func(int) (f slowFigures) {
		f.writeP99s, f.readP99s = exactP99s(g.store, g.writes, g.reads)
		for _, q := range g.reads {
			f.steadyAges = append(f.steadyAges, math.NaN())
			if g.store.Every != nil {
				f.steadyAges[len(f.steadyAges)-1] = exact.SteadyAge(store.With(g.store, q))
			}
		}
		return f
	}
	commits, coversWrites := exact.Commits(g.store)
	answers, coversReads := exact.Answers(g.store)
	if g.store.Every == nil && (!coversWrites || commits.Quick()) && (!coversReads || answers.Quick()) {
		g.slow = solve(0)
		return job.Job{}
	}
	g.waiting++
	return job.New(1, solve, func(_ int, f slowFigures) { g.slow, g.waiting = f, g.waiting-1 })
}

func (g *grid) exactP99Job() job.Job {
	g.ageP99s = slices.Repeat([]float64{math.NaN()}, len(g.ages))
	var cells []int
	for cell, age := range g.ages {
		if len(g.ages) <= mostExactP99s && !math.IsNaN(age) {
			cells = append(cells, cell)
		}
	}
	parts := slices.Collect(slices.Chunk(cells, p99sPerPart))
	g.waiting += len(parts)
	return job.New(len(parts), func(part int) (ages []float64) {
		for _, cell := range parts[part] {
			s, _ := g.storeAt(cell)
			theorem, _ := exact.TheoremFor(s)
			ages = append(ages, theorem.Quantiles(s.W, 0.99)[0])
		}
		return ages
	}, func(part int, ages []float64) {
		for i, age := range ages {
			g.ageP99s[parts[part][i]] = age
		}
		g.waiting--
	})
}

// soFar reads the grid as it stands. The result is good until the next part is added.
func (g *grid) soFar() advisor.Grid {
	out := advisor.Grid{Writes: g.writes, Reads: g.reads, Ready: g.waiting == 0, Refining: g.waiting > 0, Caution: g.caution}
	if g.survey != nil {
		out.Ready, out.Refining, out.Simulated = out.Ready && g.survey.Ready(), out.Refining || !g.survey.Done(), g.survey.Writes()
	}
	none := stats.Known(math.NaN())
	// Many cells share a latency, and each costs a search.
	writeP99s, readP99s := map[int]stats.Result{}, map[int]stats.Result{}
	out.Cell = func(write, read int) advisor.Cell {
		c := advisor.Cell{Age: none, AgeP99: none, Stale: none, Visible: none, WriteP99: none, ReadP99: none}
		if !out.Ready || g.writeAt[write] < 0 || g.readAt[read] < 0 {
			return c
		}
		at, cell, tails := write*len(g.reads)+read, g.survey.Cell(g.writeAt[write], g.readAt[read]), exact.Tails{}
		if g.tails != nil {
			tails = g.tails[at]
		}
		if _, ok := writeP99s[write]; !ok {
			writeP99s[write] = writeP99(g.slow.writeP99s[write], tails, cell)
		}
		if _, ok := readP99s[read]; !ok || g.store.Repair && g.cluster.Histories(2) > 1 {
			readP99s[read] = readP99(g.slow.readP99s[read], cell)
		}
		c.WriteP99, c.ReadP99 = writeP99s[write], readP99s[read]
		switch {
		case tails.NoMean():
			c.Age = stats.Known(math.Inf(1))
		case !math.IsNaN(g.slow.steadyAges[read]):
			c.Age = stats.Known(g.slow.steadyAges[read])
		default:
			c.Age = knownOr(g.ages, at, cell.Age)
		}
		c.AgeP99 = knownOr(g.ageP99s, at, func() stats.Result { return ageQuantile(cell, tails, 0.99) })
		c.Visible = knownOr(g.visible, at, func() stats.Result { return cell.Late().Quantile(visibleLevel) })
		if g.cluster.Overlap(g.writes[write], g.reads[read]) {
			c.Stale = stats.Known(0)
		} else if g.watch.Ages {
			c.Stale = cell.Stale()
		}
		return c
	}
	return out
}

// knownOr is NaN for a figure that is not wanted.
func knownOr(figures []float64, at int, simulated func() stats.Result) stats.Result {
	switch {
	case figures == nil:
		return stats.Known(math.NaN())
	case math.IsNaN(figures[at]):
		return simulated()
	}
	return stats.Known(figures[at])
}

func (g *grid) caution(write, read int) string {
	at := write*len(g.reads) + read
	s, _ := g.storeAt(at)
	if g.survey == nil || !g.watch.Ages {
		return ""
	}
	var ofAge, ofStale string
	if math.IsNaN(g.ages[at]) && math.IsNaN(g.slow.steadyAges[read]) {
		ofAge = caution(exact.TailsOf(s), g.survey)
	}
	if !g.cluster.Overlap(g.writes[write], g.reads[read]) {
		ofStale = staleCaution(exact.TailsOf(s), g.survey, g.survey.Cell(g.writeAt[write], g.readAt[read]))
	}
	return cmp.Or(ofAge, ofStale)
}
