package core_test

import (
	"fmt"
	"math"
	"testing"

	"quorumage/core"
	"quorumage/core/internal/given"
)

func operations(t *testing.T, link string) core.Operations {
	return partly(t, core.AskOperations(given.Store(t, link)), 0.2)
}

// One standby, written to seldom and without waiting: a read misses until the copy lands.
func TestMissedWritesOfOneStandbyFollowItsDelay(t *testing.T) {
	o := operations(t, "n=1&wlevel=none&write=exp:0.1&every=const:1e6&stragglers=finish&after=5")
	agree(t, "missed", o.MissedShare, exactly(math.Exp(-0.5)))
	agree(t, "safe after", o.SafeAfter, exactly(10*math.Log(1000)))
}

func TestAReadAtTheSafeTimeMissesOneWriteInAThousand(t *testing.T) {
	for _, link := range []string{
		"n=3&w=1&r=2&write=lognormal:1.5:1&request=exp:2&response=exp:2&every=exp:0.2&stragglers=finish&repair=blocking",
		"n=3&w=2&r=1&every=exp:1&stragglers=finish&order=log&apply=exp:0.5&confirm=receipt",
		"n=5&w=2&r=1",
	} {
		safe := operations(t, link).SafeAfter
		early := operations(t, fmt.Sprint(link, "&seed=2&after=", safe.Value-4*safe.Error)).MissedShare
		late := operations(t, fmt.Sprint(link, "&seed=2&after=", safe.Value+4*safe.Error)).MissedShare
		if early.Value+3*early.Error < 0.001 || late.Value-3*late.Error > 0.001 || early.Value > 0.002 || late.Value < 0.0005 {
			t.Errorf("%s: safe after %+v, but %+v are missed just before and %+v just after", link, safe, early, late)
		}
	}
}

func TestABusyLogIsSafeLaterThanOneWriteIsVisible(t *testing.T) {
	const link = "n=2&wlevel=none&write=exp:0.1&every=exp:10&stragglers=finish&order=log"
	visible := partly(t, core.AskVisibility(given.Store(t, link), 0), 0.2).TimeTo(0.999)
	if safe := operations(t, link).SafeAfter; safe.Value < 1.4*visible.Value {
		t.Errorf("safe after %+v, and visible after %+v", safe, visible)
	}
}

func TestConfirmingAtReceiptIsNeverStrict(t *testing.T) {
	const all = "n=2&w=2&r=2&stragglers=finish&write=const:1&every=const:100"
	for link, want := range map[string]struct {
		strict            bool
		missed, safeAfter float64
	}{
		all + "&apply=const:3":                         {true, 0, 0},
		all + "&confirm=receipt":                       {false, 0, 0},
		all + "&apply=const:3&confirm=receipt":         {false, 1, 3},
		all + "&apply=const:3&confirm=receipt&after=3": {false, 0, 3},
	} {
		o := operations(t, link)
		if strict := given.Store(t, link).Strict(); strict != want.strict || o.MissedShare.Value != want.missed || math.Abs(o.SafeAfter.Value-want.safeAfter) > 1e-9 {
			t.Errorf("%s: strict is %v, missed %+v, safe after %+v", link, strict, o.MissedShare, o.SafeAfter)
		}
	}
}

func TestQuorumOnThreeRegionsOfThreeSurvivesFourFailures(t *testing.T) {
	s := given.Store(t, "regions=a:3,b:3,c:3&wlevel=quorum&rlevel=quorum&coordinator=replica&stragglers=finish")
	if got := partly(t, core.AskChoices(s, core.NeedOnly(core.Needs{NamedOnly: true}), ""), 0).Current.Survives; got != 4 {
		t.Errorf("it survives %d", got)
	}
}

func TestAHeavyTailOfApplyingGivesAMeanOnlyWithACaution(t *testing.T) {
	sum := partly(t, core.AskSummary(given.Store(t, "n=3&w=2&stragglers=finish&every=exp:1&apply=pareto:1:6")), 0.1)
	if math.IsNaN(sum.Age.Value) || sum.Age.Caution == "" {
		t.Errorf("got %+v", sum.Age)
	}
}
