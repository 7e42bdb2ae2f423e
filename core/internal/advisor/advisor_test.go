package advisor_test

import (
	"math"
	"strings"
	"testing"

	"quorumage/core/internal/advisor"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/given"
	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// scripted are the figures of three replicas, given outright.
type scripted struct {
	writeP99, readP99 [3]float64    // by w, and by r
	age               [3][3]float64 // by w, and then r
	error             float64       // of each read p99
}

func (scripted) Has(f figure.Figure) bool { return f != figure.Visible && f != figure.AgeP99 }
func (scripted) Ready() bool              { return true }
func (scripted) Done() bool               { return true }
func (scripted) Writes() int              { return 0 }

func (s scripted) At(f figure.Figure, write, read int) figure.Value {
	write %= 3 // writes that are confirmed at receipt follow, with the same figures
	switch f {
	case figure.WriteP99:
		return figure.Value{Result: stats.Known(s.writeP99[write])}
	case figure.ReadP99:
		agreeing := stats.Ratio(stats.FewestBatches, func(int) (float64, float64) { return s.readP99[read], 1 })
		return figure.Value{Result: agreeing.Blurred(s.error)}
	case figure.Of(figure.MeanAge):
		return figure.Value{Result: stats.Known(s.age[write][read])}
	}
	return figure.None
}

var usual = scripted{
	writeP99: [3]float64{2, 4, 9},
	readP99:  [3]float64{1, 3, 8},
	age:      [3][3]float64{{6, 5, 5.5}, {7, 6.5, 7.5}, {9, 9.5, 10}},
}

func advise(t *testing.T, needs string, figures scripted) model.Comparison {
	return adviseOn(t, "n=3&w=2&r=2&stragglers=finish&"+needs, figures)
}

func adviseOn(t *testing.T, link string, figures advisor.Figures) model.Comparison {
	s := given.Scenario(t, link)
	grid := advisor.Grid{Figures: figures}
	grid.Writes, grid.Reads = advisor.Choices(s.Store, s.Needs)
	return advisor.Advise(s.Store, s.Needs, grid, "")
}

// verdict names the choices that a comparison points to.
func verdict(found model.Comparison) string {
	var parts []string
	say := func(role string, c *model.Candidate) {
		if c != nil {
			parts = append(parts, role+" "+c.Label())
		}
	}
	say("best", found.Best)
	if found.Advised != found.Best {
		say("advised", found.Advised)
	}
	say("nearest", found.Nearest)
	say("undecided", found.Undecided)
	say("else", found.Fallback)
	return strings.Join(parts, ", ")
}

func TestGivenTheseFiguresThisAdvice(t *testing.T) {
	slight, noisy := usual, usual
	slight.age[1][1] = 5.2
	noisy.error = 0.1
	for _, c := range []struct {
		needs   string
		figures scripted
		want    string
	}{
		{"", usual, "best ONE/QUORUM"},
		{"strict=1", usual, "best ONE/ALL"},
		{"strict=1&survive=1", usual, "best QUORUM/QUORUM"},
		{"minimize=latency", usual, "best ONE/ONE"},
		{"maxread=2", usual, "best ONE/ONE"},
		{"maxread=3", usual, "best ONE/QUORUM"},
		{"strict=1&survive=1&maxread=2", usual, "nearest QUORUM/QUORUM"},

		// Strictness is not given up for 4%.
		{"", slight, "best ONE/QUORUM, advised QUORUM/QUORUM"},

		// The same is said on either side of a limit that is within the error.
		{"maxread=3.1", noisy, "best ONE/QUORUM, undecided ONE/QUORUM, else ONE/ONE"},
		{"maxread=2.9", noisy, "best ONE/ONE, undecided ONE/QUORUM, else ONE/ONE"},
		{"strict=1&survive=1&maxread=2.9", noisy, "nearest QUORUM/QUORUM, undecided QUORUM/QUORUM"},
		{"maxread=3.5", noisy, "best ONE/QUORUM"},
		// A close call that would not change the advice is none.
		{"maxread=8", noisy, "best ONE/QUORUM"},

		// A primary's read asks one replica, though the link's own asks two.
		{"system=postgres", usual, "best ANY 1, remote_apply"},
		{"system=mongodb&strict=1", usual, "best w: 4"},
	} {
		if got := verdict(advise(t, c.needs, c.figures)); got != c.want {
			t.Errorf("%q: got %s, want %s", c.needs, got, c.want)
		}
	}
}

func TestGainsAndCostsAreAgainstMajorities(t *testing.T) {
	found := advise(t, "strict=1", usual)
	gains, costs := strings.Join(found.Gains, "; "), strings.Join(found.Costs, "; ")
	if gains != "the mean age falls from 6.50 to 5.50 (15% less); p99 write latency falls from 4.00 to 2.00 (50% less)" ||
		costs != "p99 read latency rises from 3.00 to 8.00 (2.7 times as long); it survives no failures instead of 1" {
		t.Errorf("it gains %q, and costs %q", gains, costs)
	}
}

func TestReceiptIsBlamedForNoStrictChoiceOnlyWhereEveryChoiceConfirmsSo(t *testing.T) {
	const blame = "A replica confirms a write before reads see it, so no choice can be strict."
	said := func(needs string, figures advisor.Figures) string {
		return strings.Join(adviseOn(t, "n=3&w=1&r=1&stragglers=finish&"+needs, figures).Details, " ")
	}
	if got := said("system=mysql&confirm=receipt&strict=1", usual); !strings.Contains(got, blame) {
		t.Errorf("MySQL: %s", got)
	}
	// Here it is the standby that is down.
	if got := said("system=postgres&down=1&strict=1&minimize=latency", quickAtReceipt{usual}); strings.Contains(got, blame) {
		t.Errorf("PostgreSQL: %s", got)
	}
}

// quickAtReceipt are figures in which the writes that are confirmed at receipt are the quickest.
type quickAtReceipt struct{ scripted }

func (q quickAtReceipt) At(f figure.Figure, write, read int) figure.Value {
	if f == figure.WriteP99 && write >= 3 {
		return figure.Value{Result: stats.Known(1)}
	}
	return q.scripted.At(f, write, read)
}

func TestNoLimitIsRaisedToAnUnboundedFigure(t *testing.T) {
	endless := usual
	endless.writeP99 = [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}
	said := strings.Join(advise(t, "maxwrite=5", endless).Details, " ")
	for _, want := range []string{"To allow it, drop the limit of 5 on p99 write latency.", "writes take an unbounded time"} {
		if !strings.Contains(said, want) {
			t.Errorf("%q is not in %q", want, said)
		}
	}
}
