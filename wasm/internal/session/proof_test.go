package session_test

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/words"
)

func (p *page) rows(panel string) [][]string {
	return p.call(session.Event{Panel: panel}, "table").Result.(words.Table).Rows
}

func (p *page) pick(replicas ...int) {
	for _, replica := range replicas {
		p.send(session.Event{Type: "tap", Panel: "overlap", Handle: "Replica " + strconv.Itoa(replica)})
	}
}

func (p *page) mustShow(panel, text string) {
	p.Helper()
	if !strings.Contains(p.words(panel), text) {
		p.Errorf("%s does not show %q: %s", panel, text, p.words(panel))
	}
}

func TestDraggingWMovesTheCutOfTheSameRace(t *testing.T) {
	p := open(t, "n=10&w=6&r=3", "race")
	before := p.rows("race")
	at := p.grab("race", "w")
	p.dragTo(at.X-110, at.Y)
	p.send(session.Event{Type: "end"})
	if !strings.Contains(p.view.Link, "w=3&") {
		t.Fatal(p.view.Link)
	}
	for rank, row := range p.rows("race") {
		delay, cancelled, mark := row[2], row[6] == "yes", row[7]
		if delay != before[rank][2] || cancelled != (rank >= 3) || strings.Contains(mark, "Y") != (rank == 2) {
			t.Errorf("rank %d went from %v to %v", rank+1, before[rank], row)
		}
	}
}

func TestDIsTheFirstCopyToLandInTheReadSet(t *testing.T) {
	p := open(t, "n=10&w=3&r=2", "race")
	seen := map[bool]bool{}
	for range 20 {
		p.send(session.Event{Type: "step"})
		rows := p.rows("race")
		first := slices.IndexFunc(rows, func(row []string) bool { return row[4] == "yes" })
		delivered := first < 3
		seen[delivered] = true
		if strings.Contains(rows[first][7], "D") != delivered || strings.Contains(p.words("race"), "so no D") == delivered {
			t.Errorf("%v is drawn as %s", rows, p.words("race"))
		}
	}
	if len(seen) != 2 {
		t.Error("the writes were all alike")
	}
}

func TestSetsCanBeKeptApartUntilTheQuorumIsStrict(t *testing.T) {
	p := open(t, "n=6&w=4&r=2", "overlap")
	p.mustShow("overlap", "q = 0.0667")
	p.pick(1, 2, 2)
	p.mustShow("overlap", "Pick 3 more")
	p.pick(2, 3, 4, 5, 6)
	p.mustShow("overlap", "Your write is missed")
	p.pick(1, 2, 3, 4, 4, 5)
	p.mustShow("overlap", "share 1 replica")

	p.edit("w", "5")
	p.mustShow("overlap", "q = 0|")
	p.pick(1, 2, 3, 4, 5, 6, 1)
	if got := p.pictures["overlap"].Description; !strings.Contains(got, "must meet: w + r = 7") {
		t.Error(got)
	}
}

func TestPointingAtAShapeLightsItsTermAndTheReverse(t *testing.T) {
	p := open(t, "n=5&w=2&proof=polygons", "proof")
	p.send(session.Event{Type: "play", Playing: true, Speed: 1})
	for name, want := range map[string]chart.Term{"Y": "interval", "D": "delivery", "M": "miss", "A": "area"} {
		for _, text := range p.texts("proof") {
			if text.Bold && strings.HasPrefix(text.Text, name) {
				p.send(session.Event{Type: "probe", Panel: "proof", X: text.Points[0].X, Y: text.Points[0].Y - 3})
			}
		}
		if p.reply.Lit != want || p.reply.Animated {
			t.Errorf("%s lights %q, and the animation runs: %v", name, p.reply.Lit, p.reply.Animated)
		}
	}
	p.send(session.Event{Type: "probe"})
	plain := p.pictures["proof"].Shapes
	if p.send(session.Event{Type: "point", Term: "delivery"}); reflect.DeepEqual(plain, p.pictures["proof"].Shapes) {
		t.Error("the formula's D lights nothing")
	}
}

func TestTheProofClaimsTheTheoremOnlyWhereItHolds(t *testing.T) {
	for link, want := range map[string]string{
		"n=5&w=2":                    "5.558 exact",
		"n=5&w=2&stragglers=finish":  "Theorem 1 does not hold",
		"n=5&w=5&write=pareto:1:1.5": "never settles",
	} {
		open(t, link+"&proof=average", "proof").mustShow("proof", want)
	}
	open(t, "n=100&wait=1&proof=optimum", "proof").mustShow("proof", "approximation is for the paper")
	open(t, "regions=a:2,b:2&rtt=5", "overlap").mustShow("overlap", "does not apply")
}

func TestThePartsOfTheApproximationAreThoseOfItsFormula(t *testing.T) {
	row := open(t, "n=100&r=2&lambda=0.5&c=1&proof=optimum", "proof").rows("proof")[49]
	// At w = 50, β is 1/2 and q is 1/4.
	for column, want := range map[int]float64{3: 2, 4: (1 + 2*math.Ln2) / 2, 5: 1.0 / 3} {
		if got, _ := strconv.ParseFloat(row[column], 64); math.Abs(got-want) > 1e-4 {
			t.Errorf("column %d of %v is not %v", column, row, want)
		}
	}
}

func TestEveryStepOfTheProofIsLegible(t *testing.T) {
	for _, step := range []string{"polygons", "triangles", "terms", "average", "optimum"} {
		t.Run(step, func(t *testing.T) {
			t.Parallel()
			for _, link := range append([]string{"n=5&w=2", "n=2&w=1&c=0"}, awkwardLinks...) {
				p := open(t, link+"&proof="+step, "proof")
				for _, size := range [][2]float64{{300, 200}, {332, 400}, {1100, 600}} {
					p.send(stage(size[0], size[1], "proof"))
					checkLabels(p, "proof", size[0], size[1])
					if all := p.words("proof") + p.pictures["proof"].Description; strings.Contains(all, "NaN") || strings.Contains(all, "Inf") {
						t.Errorf("%s: %s", link, all)
					}
				}
			}
		})
	}
}
