package words_test

import (
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/words"
)

// cassandraRules is a store that draws no caveat of its own.
const cassandraRules = "view=choose&n=3&w=2&r=2&stragglers=finish&every=const:1000&repair=blocking&unit=ms&minimize=latency"

// advising are the choices of a comparison that has only one.
func advising(c core.Candidate) words.Choices {
	c.Available, c.Meets = true, true
	found := &core.Comparison{Advised: &c, Best: &c, Current: &c, Headline: "Write.", Details: []string{"Figures."}, Ready: true}
	return words.Choices{Found: found, Advised: c, Complete: true, Rows: []*core.Candidate{&c}}
}

func TestOnlyAGuaranteeSaysThatNoReadIsStale(t *testing.T) {
	for _, c := range []struct {
		stale, visible core.Estimate
		sentence       string
		cells          []string
	}{
		{exact(0), exact(0), "*No read* is stale. ", []string{"none", "at once"}},
		{simulated(0, 0), simulated(0, 0), "Reads can be stale, though none was in the simulation, and 99.9% see a write at once (simulated). ", []string{"possible, none simulated", "at once (simulated)"}},
		{exact(0.25), unbounded, "*25%* of reads are stale, and more than 0.1% never see a given write. ", []string{"25%", "never"}},
	} {
		_, advice := words.Advise(scenario(t, cassandraRules), advising(core.Candidate{W: 2, R: 2, Survives: 1, Stale: c.stale, Visible: c.visible, WriteP99: exact(7.456)}))
		want := c.sentence + "At p99, writes take *7.46 ms*. It survives 1 failure."
		if got := plain(advice.Figures); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got := advice.Choices.Rows[0][1:3]; !slices.Equal(got, c.cells) {
			t.Errorf("got the cells %q, want %q", got, c.cells)
		}
	}
}

func TestAnEmbedKeepsItsCaveatsBesideTheHeadline(t *testing.T) {
	choices := advising(core.Candidate{W: 2, R: 2})
	choices.Examples = "Example latencies"
	head, _ := words.Advise(scenario(t, cassandraRules+"&embed=1&doubt=all"), choices)
	if !strings.HasSuffix(plain(head.Sentence), "(Example latencies)") || len(head.Warnings) != 1 || !strings.Contains(head.Warnings[0], "the p99 at ALL") {
		t.Errorf("got %q and %q", head.Sentence, head.Warnings)
	}
}
