package visibility_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"quorumage/core/format"
	"quorumage/internal/given"
	"quorumage/internal/job"
	"quorumage/internal/reference"
	"quorumage/internal/scenario"
	"quorumage/internal/visibility"
)

func prepared(t *testing.T, m scenario.Store, trials int) *visibility.Job {
	t.Helper()
	j, err := visibility.New(m, trials)
	if err != nil {
		t.Fatal(err)
	}
	return j
}

func finished(t *testing.T, m scenario.Store, trials int) *visibility.Job {
	t.Helper()
	j := prepared(t, m, trials)
	job.Finish(j)
	return j
}

// With -v this prints the table in docs/visibility.md.
func TestProductionFitsMatchTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "pbs.csv") {
		m := given.Store(t, row.Text("link"))
		j := finished(t, m, 4_000_000)
		read, write, seen, fresh := j.ReadLatency(0.999), j.WriteLatency(0.999), j.TimeTo(0.999), j.Seen(0)
		check := func(column string, got job.Estimate, relative, absolute float64) {
			if want := row.Number(column); !(math.Abs(got.Value-want) <= relative*want+absolute) {
				t.Errorf("%s w=%d r=%d: %s is %v, want %v", row.Text("profile"), m.W, m.R, column, got.Value, want)
			}
		}
		check("read_p999", read, 0.03, 0)
		check("write_p999", write, 0.03, 0)
		check("t_p999", seen, 0.06, 0)
		check("fresh_at_commit", fresh, 0, 0.003)

		beside := func(ours job.Estimate, column string) string {
			published := row.Text("published_" + column)
			if ours.Value == 0 {
				return "0 / " + published
			}
			return fmt.Sprintf("%s ± %s / %s (%+.1f%%)", format.Number(ours.Value, 4), format.Number(ours.Error, 1),
				published, 100*(ours.Value/row.Number("published_"+column)-1))
		}
		t.Logf("| %s | %d | %d | %s | %s | %s | %.4f |", row.Text("profile"), m.W, m.R,
			beside(read, "read_p999"), beside(write, "write_p999"), beside(seen, "t_p999"), fresh.Value)
	}
}

// At n=3 and w=r=1 with instant acks and reads, two reads in three ask a node
// that lacks the write, and its copy lands an exponential time later.
func TestIntervalsCoverAKnownAnswer(t *testing.T) {
	const runs = 300
	m := given.Store(t, "n=3&w=1&r=1&write=exp:1&stragglers=finish")
	var chances, times int
	for m.Seed = range uint64(runs) {
		j := finished(t, m, 20_000)
		if got := j.Seen(1); math.Abs(got.Value-(1-2/(3*math.E))) < 1.96*got.Error {
			chances++
		}
		if got := j.TimeTo(0.999); math.Abs(got.Value-math.Log(2000.0/3)) < 1.96*got.Error {
			times++
		}
	}
	if min(chances, times) < 0.9*runs || max(chances, times) > 0.99*runs {
		t.Errorf("95%% intervals held %d chances and %d times of %d", chances, times, runs)
	}
}

func TestKnownAnswersAreExactAtOnce(t *testing.T) {
	for _, c := range []struct {
		link       string
		seen, time float64
	}{
		{"n=3&w=2&r=2&ack=exp:1&stragglers=finish", 1, 0},
		{"n=4&w=1&r=1&write=const:1", 0.25, math.Inf(1)},
		{"n=1000&w=999&r=1", 0.999, 0},
		{"n=1000&w=998&r=1", 0.998, math.Inf(1)},
	} {
		j := prepared(t, given.Store(t, c.link), 0)
		if got := j.Seen(0); math.Abs(got.Value-c.seen) > 1e-12 || got.Simulated {
			t.Errorf("%s: fresh at commit is %+v, want %v", c.link, got, c.seen)
		}
		if got := j.TimeTo(0.999); got != (job.Estimate{Value: c.time}) {
			t.Errorf("%s: the time to 99.9%% is %+v, want %v", c.link, got, c.time)
		}
	}
}

func TestCancelledCopiesAreNeverSeen(t *testing.T) {
	j := finished(t, given.Store(t, "n=3&w=1&r=1&ack=exp:1"), 10_000)
	if j.Seen(math.Inf(1)) != j.Seen(0) || !math.IsInf(j.TimeTo(0.999).Value, 1) {
		t.Errorf("seen %v at the commit and %v in the end; 99.9%% after %v", j.Seen(0), j.Seen(math.Inf(1)), j.TimeTo(0.999))
	}
}

func TestPartsDoNotDependOnWhoRunsThem(t *testing.T) {
	const trials = 600_001
	m := given.Store(t, "n=3&w=1&r=1&ack=exp:1&request=exp:1&stragglers=finish")
	alone, shared := finished(t, m, trials), prepared(t, m, trials)
	for part := range shared.Parts() {
		shared.Add(part, prepared(t, m, trials).Run(part))
	}
	if shared.Parts() < 3 || shared.Trials() != trials || shared.TimeTo(0.999) != alone.TimeTo(0.999) {
		t.Errorf("%d trials in %d parts gave %v, and %v alone", shared.Trials(), shared.Parts(), shared.TimeTo(0.999), alone.TimeTo(0.999))
	}
}

func TestLimitsAreNamed(t *testing.T) {
	prepared(t, given.Store(t, "n=100"), 4_000_000)
	for _, n := range []string{"n=1", "n=2000&w=3&r=5&ack=exp:1"} {
		if j := finished(t, given.Store(t, n), 1); j.Trials() != 1 {
			t.Errorf("%s: asked for one trial and got %d", n, j.Trials())
		}
	}
	for _, c := range []struct {
		link   string
		trials int
		limit  string
	}{{"n=2001", 0, "2000"}, {"n=100", 10_000_001, "10,000,000"}, {"n=100", -1, "from 1"}} {
		if _, err := visibility.New(given.Store(t, c.link), c.trials); err == nil || !strings.Contains(err.Error(), c.limit) {
			t.Errorf("%s with %d trials: error %v does not name %s", c.link, c.trials, err, c.limit)
		}
	}
}
