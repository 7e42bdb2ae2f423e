package core_test

import (
	"fmt"
	"math"
	"testing"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/core/internal/given"
	"quorumage/core/internal/reference"
)

func TestRealStoresMatchTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "real_store.csv") {
		link := row.Text("link")
		want := core.Estimate{Value: row.Number("age"), Error: row.Number("standard_error")}
		got := answered(t, core.AskRun(given.Store(t, link), 400_000)).Age()
		t.Logf("%.1f errors off, with an error of %.2f%%", agree(t, link, got, want), 100*got.Error/got.Value)
	}
}

func TestLagAndSteeringMatchTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "lag.csv") {
		link := row.Text("link")
		t.Run("", func(t *testing.T) {
			t.Parallel()
			o, r := operationsAndRun(t, given.Store(t, link))
			t.Logf("%5.1f %5.1f %5.1f %5.1f %5.1f errors off in age, stale, write p99, read p99 and missed",
				agree(t, link+": age", r.Age(), withError(row, "age")),
				agree(t, link+": stale", o.Stale, withError(row, "stale")),
				agreeWithin(t, link+": write p99", o.WriteP99, withError(row, "write_p99"), 0.01),
				agreeWithin(t, link+": read p99", o.ReadP99, withError(row, "read_p99"), 0.01),
				agree(t, link+": missed", o.MissedShare, withError(row, "missed")))
		})
	}
}

func withError(row reference.Row, column string) core.Estimate {
	return core.Estimate{Value: row.Number(column), Error: row.Number(column + "_error")}
}

// operationsAndRun answers both from a quarter of their shared work.
func operationsAndRun(t *testing.T, s core.Store) (core.Operations, *core.Run) {
	var work *core.Work
	o := begun(t, core.AskOperations(s), func(_ core.Operations, w *core.Work) bool { work = w; return 4*w.Added() >= w.Parts() })
	r, err := core.AskRun(s, 0).SoFar(work)
	if err != nil {
		t.Fatal(err)
	}
	return o, r
}

func TestClustersMatchTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "cluster.csv") {
		link := row.Text("link")
		t.Run("", func(t *testing.T) {
			t.Parallel()
			s := given.Store(t, link)
			want := func(column string) core.Estimate { return withError(row, column) }
			o, r := operationsAndRun(t, s)
			visible := partly(t, core.AskVisibility(s, 0), 0.25).TimeTo(0.999)
			t.Logf("%5.1f %5.1f %5.1f %5.1f %5.1f errors off in age, stale, write p99, read p99 and visibility",
				agree(t, link+": age", r.Age(), want("age")),
				agree(t, link+": stale", o.Stale, want("stale")),
				agreeWithin(t, link+": write p99", o.WriteP99, want("write_p99"), 0.01),
				agreeWithin(t, link+": read p99", o.ReadP99, want("read_p99"), 0.01),
				agreeWithin(t, link+": visibility", visible, want("t999"), 0.01))
		})
	}
}

func TestSteadyWritesAreExactAndSimulatedAlike(t *testing.T) {
	for _, row := range reference.Rows(t, "steady_writes.csv") {
		link, want := row.Text("link"), row.Number("age")
		if got := answered(t, core.AskSummary(given.Store(t, link))).Age; got.Simulated || math.Abs(got.Value/want-1) > 1e-5 {
			t.Errorf("%s has the age %+v, want exactly %v", link, got, want)
		}
		agree(t, link, run(t, link, 100_000).Age(), exactly(want))
	}
}

func TestPriorityGroupsAreExactAndSimulatedAlike(t *testing.T) {
	for _, row := range reference.Rows(t, "priority.csv") {
		link, want := row.Text("link"), row.Number("age")
		if got := partly(t, core.AskSummary(given.Store(t, link)), 0).Age; got.Simulated || !(math.Abs(got.Value/want-1) <= 1e-6) {
			t.Errorf("%s has the age %+v, want exactly %v", link, got, want)
		}
		agree(t, link, run(t, link, 40_000).Age(), exactly(want))
	}
	for _, more := range []string{"r=1&wait=2&response=const:1", "r=1&reads=nearest&reader=c", "r=1&reads=fastest&writer=b&write=gamma:2:1"} {
		link := "regions=a:3,b:2,c:4&wlevel=local_all&" + more
		got := partly(t, core.AskSummary(given.Store(t, link)), 0).Age
		agree(t, link, run(t, link, 40_000).Age(), got)
	}
}

// With -v this prints the table in docs/published-results.md.
func TestProductionFitsMatchTheReference(t *testing.T) {
	for _, row := range reference.Rows(t, "pbs.csv") {
		t.Run("", func(t *testing.T) {
			link := row.Text("link")
			s := given.Store(t, link)
			trials := answered(t, core.AskVisibility(s, 4_000_000))
			for _, figure := range []struct {
				column string
				got    core.Estimate
				share  float64
			}{
				{"read_p999", trials.ReadLatency(0.999), 0.03},
				{"write_p999", trials.WriteLatency(0.999), 0.03},
				{"t_p999", trials.TimeTo(0.999), 0.06},
			} {
				if want := row.Number(figure.column); !(math.Abs(figure.got.Value-want) <= figure.share*want) {
					t.Errorf("%s: %s is %+v, want %v", link, figure.column, figure.got, want)
				}
			}
			if got, want := trials.Seen(0), row.Number("fresh_at_commit"); !(math.Abs(got.Value-want) <= 0.003) {
				t.Errorf("%s: fresh at the commit is %+v, want %v", link, got, want)
			}
			beside := func(ours core.Estimate, column string) string {
				if column = "published_" + column; ours.Value == 0 {
					return "0 / " + row.Text(column)
				}
				return fmt.Sprintf("%s ± %s / %s (%+.1f%%)", format.Number(ours.Value, 4), format.Number(ours.Error, 1), row.Text(column), 100*(ours.Value/row.Number(column)-1))
			}
			t.Logf("| %s | %d | %d | %s | %s | %s | %.4f |", row.Text("profile"), s.W, s.R, beside(trials.ReadLatency(0.999), "read_p999"),
				beside(trials.WriteLatency(0.999), "write_p999"), beside(trials.TimeTo(0.999), "t_p999"), trials.Seen(0).Value)
		})
	}
}
