package link_test

import (
	"math"
	"strings"
	"testing"

	"quorumage/core/delay"
	"quorumage/core/internal/given"
	"quorumage/core/link"
)

func TestEditsMakeTheNextLink(t *testing.T) {
	for _, c := range []struct{ from, key, text, want string }{
		{usual, "write.0", " 0,25 ", "n=100&w=60&r=1&lambda=0.25&c=1"},
		{usual, "store", "dynamo", usual + "&stragglers=finish"},
		{usual + "&ack=exp:1&wait=2&reads=fastest&stragglers=finish", "store", "paper", usual},
		{usual, "pin", "", usual + "&pin=n=100;r=1;lambda=0.5;c=1"},
		{usual + "&pin=r=2&pin=r=3", "unpin", "0", usual + "&pin=n=100;r=3;lambda=0.5;c=1"},
		{usual + "&doubt=all", "w", "60", usual + "&doubt=all"},
		{usual + "&doubt=all", "c", "0", "n=100&w=60&r=1&lambda=0.5&c=0"},
		{usual + "&doubt=all", "doubt", "", usual},
		{usual + "&measured=quorum,1,receipt", "w", "60", usual + "&measured=quorum,1,receipt"},
		{usual + "&measured=2", "c", "0", "n=100&w=60&r=1&lambda=0.5&c=0"},
		{usual, "reseed", "", usual + "&seed=2"},
		{usual + "&maxread=3", "maxread", "", usual},
	} {
		next, err := given.Scenario(t, c.from).Apply(link.Edit{Key: c.key, Text: c.text})
		if err != nil || next.Link() != c.want {
			t.Errorf("%s=%q gives %s (%v), want %s", c.key, c.text, next.Link(), err, c.want)
		}
	}
}

func TestQuorumsFollowNDownAndSaySo(t *testing.T) {
	next, err := given.Scenario(t, "n=10&w=8&r=6").Apply(link.Edit{Key: "n", Text: "5"})
	if err != nil || next.W != 5 || next.R != 5 || len(next.Notices()) != 2 {
		t.Errorf("got %s, %q, %v", next.Link(), next.Notices(), err)
	}
}

func TestABadEditKeepsTheScenario(t *testing.T) {
	for key, text := range map[string]string{"w": "101", "write.1": "soon", "write.0": "-1", "n": "0"} {
		next, err := given.Scenario(t, usual).Apply(link.Edit{Key: key, Text: text})
		if err == nil || !strings.Contains(err.Error(), text) || next.Link() != usual {
			t.Errorf("%s=%s gives %s, %v", key, text, next.Link(), err)
		}
	}
}

func TestAnotherFamilyKeepsTheMedian(t *testing.T) {
	from := given.Scenario(t, "lambda=500&c=0.001")
	for _, family := range delay.Families {
		next, err := from.Apply(link.Edit{Key: "write.family", Text: family.Key})
		if ratio := next.Write.Quantile(0.5) / from.Write.Quantile(0.5); err != nil || math.Abs(ratio-1) > 0.1 {
			t.Errorf("%s: median changed by a factor %v (%v)", family.Key, ratio, err)
		}
	}
}
