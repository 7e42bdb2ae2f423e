package observe

import (
	"math"
	"testing"

	"quorumage/core/internal/given"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
	"quorumage/core/model"
)

func surveyed(t *testing.T, s model.Store, writes int) Cell {
	t.Helper()
	s = s.Complete()
	survey, err := NewSurvey(store.NewCluster(s), []quorum.Quorum{store.Writing(s)}, []quorum.Quorum{store.Reading(s)}, Watch{Ages: true, Detail: true}, Second, writes)
	if err != nil || !survey.plan.rare {
		t.Fatalf("rare reads are not weighed (%v)", err)
	}
	survey.Job().Finish()
	return survey.Cell(0, 0)
}

// Where stale reads are common, they can be both counted and weighed.
func TestWeighedStaleReadsMatchCountedOnes(t *testing.T) {
	for _, link := range []string{
		"n=3&w=2&r=1&write=exp:1&ack=exp:1",
		"n=5&w=1&r=3&write=pareto:1:1.5&ack=uniform:0:1&request=exp:1&response=exp:2&reads=fastest&every=const:0.7",
		"n=4&w=1&r=2&write=0.8@exp:2,0.2@uniform:2:9&ack=lognormal:0.3:1&request=exp:3&every=exp:1&slow=1",
		"n=3&w=1&r=1&write=0.5@const:1,0.5@const:3&ack=exp:1&repair=blocking&wait=1",
		"regions=a:3,b:2&rtt=3&lan=0.5&coordinator=replica&reads=nearest&reader=b&wlevel=local_quorum&r=2&write=exp:0.5&ack=exp:4&request=exp:2&every=exp:0.2",
	} {
		cell := surveyed(t, given.Store(t, link+"&stragglers=finish"), 1_000_000)
		weighed, chosen := cell.rareStale()
		gap := weighed.Minus(cell.Stale()).Estimate()
		if chosen || !(math.Abs(gap.Value) < 4*gap.Error && gap.Error < 0.05*weighed.Value) {
			t.Errorf("%s: weighing gives %v, which is off by %+v", link, weighed.Value, gap)
		}
	}
}

// The copy that made no ack lands more than 7 after the commit with chance e^-7,
// and then an exponential time late; one read in three asks its node.
func TestRareStaleIntervalsCover(t *testing.T) {
	const seeds = 500
	s, held := given.Store(t, "n=3&w=2&r=1&write=exp:1&ack=const:7&every=const:20&stragglers=finish"), 0.0
	for s.Seed = range seeds {
		got := surveyed(t, s, 20_000).Stale().Estimate()
		if got.Error > rareError*got.Value {
			t.Fatalf("the error is too wide: %+v", got)
		}
		if math.Abs(got.Value-math.Exp(-7)/3/20) <= 1.96*got.Error {
			held++
		}
	}
	if t.Logf("%.1f%% hold", 100*held/seeds); held < 0.92*seeds || held > 0.98*seeds {
		t.Errorf("%v of %v intervals hold the exact share", held, seeds)
	}
}
