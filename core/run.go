package core

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"

	"quorumage/core/format"
	"quorumage/core/internal/exact"
	"quorumage/core/internal/job"
	"quorumage/core/internal/observe"
	"quorumage/core/internal/stats"
	"quorumage/core/internal/store"
)

// The limits on the length of a run.
const (
	minWrites = 100
	maxWrites = 100_000_000
)

const runBudget = 1.5 * observe.Second

// Run is a simulation of a store that draws every copy of every write, and uses
// no formula for the age. It is an [AgeLaw].
type Run struct {
	store  Store
	survey *observe.Survey
	cell   observe.Cell
	tails  exact.Tails

	p99s *[2]float64 // exact latencies, found when first needed
}

// AskRun asks for a simulation of so many writes, even where the age is known
// exactly. If writes is 0, it takes as many as a browser draws in a second or two.
func AskRun(s Store, writes int) Question[*Run] {
	s, err := available(s)
	if err == nil && writes != 0 && (writes < minWrites || writes > maxWrites) {
		err = fmt.Errorf("writes is %s: choose from %d to %s", format.Count(writes), minWrites, format.Count(maxWrites))
	}
	return ask(runTask(s, writes), err, func(r *Run) (*Run, error) { return r, r.refusal() })
}

func runTask(s Store, writes int) task {
	return task{kind: "run", argument: strconv.Itoa(writes), store: s}
}

// surveyOwn surveys a store under its own quorums.
func surveyOwn(t task, watch observe.Watch, budget observe.Budget) (*observe.Survey, error) {
	count, _ := strconv.Atoi(t.argument)
	return observe.NewSurvey(t.store, []store.Quorum{store.Writing(t.store)}, []store.Quorum{store.Reading(t.store)}, watch, budget, count)
}

func startRun(t task) (job.Job, any, error) {
	survey, err := surveyOwn(t, observe.Watch{Ages: true, AgeTails: true, Detail: true, Latencies: true}, runBudget)
	if err != nil {
		return job.Job{}, nil, err
	}
	return survey.Job(), &Run{store: t.store, survey: survey, cell: survey.Cell(0, 0), tails: exact.TailsOf(t.store)}, nil
}

// refusal says why a finished run has no age to give, if it has none.
func (r *Run) refusal() error {
	switch {
	case !r.survey.Done() || r.tails.Unreached() || !math.IsNaN(r.cell.Age().Value):
		return nil
	case r.cell.Lost():
		return errors.New("copies are cancelled before they reach some replicas so often that the warm-up is past its limit: set stragglers=finish, or raise the write quorum")
	}
	return errors.New("no simulated write took any time, so the clock stood still: give wait or ack a delay above 0")
}

// fill completes what is known exactly.
func (r *Run) fill(sum Summary) Summary {
	fill := func(e *Estimate, simulated stats.Result) {
		if math.IsNaN(e.Value) {
			*e = simulated.Estimate()
		}
	}
	if math.IsNaN(sum.Age.Value) {
		sum.Caution = r.Caution()
	}
	fill(&sum.Age, r.cell.Age())
	fill(&sum.Miss, r.cell.Miss())
	fill(&sum.WriteLatency, r.cell.Commits().Mean())
	fill(&sum.ReadLatency, r.cell.Answers().Mean())
	if hasPeak(r.store) {
		fill(&sum.PeakAge, r.cell.PeakAge())
	}
	return sum
}

// Age is the simulated mean age, or +Inf if the mean is unbounded.
func (r *Run) Age() Estimate {
	if r.tails.NoMean() {
		return stats.Unbounded
	}
	return r.cell.Age().Estimate()
}

// Caution says why the errors cannot be trusted, or is "".
func (r *Run) Caution() string { return caution(r.tails, r.survey) }

func caution(tails exact.Tails, survey *observe.Survey) string {
	writes, reads, short := survey.Planned()
	text := tails.Caution(writes, reads)
	if text == "" && short && !tails.NoMean() {
		return "The store remembers so many writes that the run holds few independent stretches: its error bar is only rough."
	}
	return text
}

// Writes is the number of writes measured so far.
func (r *Run) Writes() int { return r.survey.Writes() }

// Quantile is the age that the given share of reads do not exceed.
func (r *Run) Quantile(level float64) Estimate { return ageQuantile(r.cell, r.tails, level).Estimate() }

func ageQuantile(cell observe.Cell, tails exact.Tails, level float64) stats.Result {
	switch {
	case tails.Stalls():
		return stats.Known(math.Inf(1))
	case cell.Lost() && !tails.Unreached():
		return stats.Pending
	}
	return cell.Ages().Quantile(level)
}

// Survival is the chance that a read is older than x.
func (r *Run) Survival(x float64) Estimate {
	if r.tails.Stalls() {
		return Estimate{Value: 1}
	}
	return r.cell.Ages().Survival(x).Estimate()
}

// AtMostBehind is the chance that at most so many writes, from 0 to 16, were
// committed before a read started and are newer than the one it returns.
func (r *Run) AtMostBehind(versions int) Estimate {
	if r.tails.Stalls() {
		return stats.Unknown
	}
	return r.cell.AtMostBehind(versions).Estimate()
}

// Operations is what an operator trades.
type Operations struct {
	Stale             Estimate // the share of reads older than the newest write committed before their start
	WriteP99, ReadP99 Estimate // latencies
	Writes            int      // simulated
	Caution           string   // why the errors cannot be trusted, if they cannot
}

// AskOperations asks how often the reads of s are stale, and how long its writes
// and reads take.
func AskOperations(s Store) Question[Operations] {
	s, err := available(s)
	return ask(runTask(s, 0), err, func(r *Run) (Operations, error) {
		if r.p99s == nil {
			writes, reads := exactP99s(s, []store.Quorum{store.Writing(s)}, []store.Quorum{store.Reading(s)})
			r.p99s = &[2]float64{writes[0], reads[0]}
		}
		o := Operations{Writes: r.Writes(), WriteP99: writeP99(r.p99s[0], r.tails, r.cell).Estimate(), ReadP99: readP99(r.p99s[1], r.cell).Estimate()}
		if exact.MissOf(s) != 0 {
			o.Stale, o.Caution = r.cell.Stale().Estimate(), staleCaution(r.tails, r.survey, r.cell)
		}
		if r.survey.Done() && math.IsNaN(o.Stale.Value+o.ReadP99.Value) {
			return o, r.refusal()
		}
		return o, nil
	})
}

// exactP99s is the latency of each quorum, or NaN where no formula covers s.
func exactP99s(s Store, writes, reads []store.Quorum) (writeP99s, readP99s []float64) {
	list := func(quorums []store.Quorum, exchange exact.Exchange, covered bool) (p99s []float64) {
		p99, c := func(int) float64 { return math.NaN() }, store.NewCluster(s)
		if covered {
			p99 = exchange.P99()
		}
		for _, q := range quorums {
			if q.Level != "" || c.Spare(q) < 0 {
				p99s = append(p99s, math.NaN())
			} else {
				p99s = append(p99s, p99(q.Count))
			}
		}
		return p99s
	}
	commits, coversWrites := exact.Commits(s)
	answers, coversReads := exact.Answers(s)
	return list(writes, commits, coversWrites), list(reads, answers, coversReads)
}

func writeP99(known float64, tails exact.Tails, cell observe.Cell) stats.Result {
	switch {
	case !math.IsNaN(known):
		return stats.Known(known)
	case tails.CommitsStall():
		return stats.Known(math.Inf(1))
	}
	return cell.Commits().Quantile(0.99)
}

func readP99(known float64, cell observe.Cell) stats.Result {
	if !math.IsNaN(known) {
		return stats.Known(known)
	}
	return cell.Answers().Quantile(0.99)
}

// staleCaution says why the error of a simulated share of stale reads cannot be trusted.
func staleCaution(tails exact.Tails, survey *observe.Survey, cell observe.Cell) string {
	switch spells, few := cell.FewSpells(); {
	case tails.NoMean() && !tails.Unreached() && !tails.NoMeanRead():
		return cmp.Or(caution(tails, survey), tails.Why())
	case !survey.Done() || !few:
		return ""
	case spells == 0:
		return "No read was stale in " + format.Count(survey.Writes()) + " simulated writes, but these quorums do not rule it out."
	}
	return "Stale reads are so rare that few turned up in the simulation: their share is only rough."
}
