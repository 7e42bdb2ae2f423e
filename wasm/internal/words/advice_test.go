package words_test

import (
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
	return words.Choices{Found: found, InView: &c, Figures: c, Rows: []*core.Candidate{&c}}
}

func TestOnlyAGuaranteeSaysThatAReaderAlwaysSeesTheirWrite(t *testing.T) {
	for _, c := range []struct {
		missed, safeAfter core.Estimate
		sentence          string
		cells             []string
	}{
		{exact(0), exact(0), "A reader *always sees* their own write.", []string{"none", "at once"}},
		{simulated(0, 0), simulated(0, 0), "A reader can miss their own write, though none did in the simulation.", []string{"none seen", "at once"}},
		{simulated(0.2137, 0.001), simulated(18.13, 0.2), "A reader misses their own write *21%* of the time, and is safe after *18 ms*.", []string{"21%", "18 ms"}},
		{exact(0.25), unbounded, "A reader misses their own write *25%* of the time, and is never safe.", []string{"25%", "never"}},
	} {
		choice := core.Candidate{W: 2, R: 2, Survives: 1, MissedShare: c.missed, SafeAfter: c.safeAfter, WriteP99: exact(7.456)}
		_, advice := words.Advise(scenario(t, cassandraRules), advising(choice))
		if got, want := plain(advice.Figures), c.sentence+" At p99, writes take *7.5 ms*."; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got := advice.Choices.Rows[0][1:3]; plain(got) != plain(c.cells) {
			t.Errorf("got the cells %q, want %q", got, c.cells)
		}
	}
}

func TestAFigureShowsOnlyTheDigitsThatAreSure(t *testing.T) {
	s := scenario(t, cassandraRules)
	for _, c := range []struct {
		missed, time core.Estimate
		want         string
		settled      bool
	}{
		{simulated(0.0003312, 0.000004), simulated(4.58, 0.008), "0.033%|4.6 ms", true},
		{simulated(3.91e-8, 4e-8), simulated(1234, 20), "under 0.001%|1200 ms", true},
		{simulated(1, 0.00002), simulated(9.97, 0.02), "over 99%|10 ms", true},
		{simulated(0.073, 0.002), simulated(8.9, 0.1), "7%|9 ms", true},
		{simulated(0.96, 0.008), exact(3), "about 96%|3.0 ms", true},
		{simulated(0.014, 0.001), exact(3), "about 1.4%|3.0 ms", false},
		{exact(1), simulated(14.4, 3), "100%|about 10 ms", false},
		{simulated(0, 0.001), exact(3), "none seen|3.0 ms", false},
	} {
		choice := core.Candidate{W: 1, R: 1, MissedShare: c.missed, SafeAfter: c.time}
		_, advice := words.Advise(s, advising(choice))
		got := strings.ReplaceAll(strings.Join(advice.Choices.Rows[0][1:3], "|"), "\u00a0", " ")
		if settled := words.Settled(s, choice, false); got != c.want || settled != c.settled {
			t.Errorf("got %q, settled %t; want %q, settled %t", got, settled, c.want, c.settled)
		}
	}
}

func TestAllTheNumbersOnlyBoundsAShareThatIsLostInItsError(t *testing.T) {
	for want, missed := range map[string]core.Estimate{
		"under 0.001%": simulated(3.91e-8, 4e-8), "3.91e-6% ± 2e-7%": simulated(3.91e-8, 2e-9), "21.4% ± 0.1%": simulated(0.2137, 0.001),
	} {
		facts := words.ChoiceFacts(scenario(t, cassandraRules), words.Numbers{}, advising(core.Candidate{W: 1, R: 1, MissedShare: missed}))
		if got := strings.ReplaceAll(facts.Rows[1][1], "\u00a0", " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAShortEmbedSaysFirstWhatToDoAboutACloseCall(t *testing.T) {
	choices := advising(core.Candidate{W: 2, R: 2, Close: []string{"write latency"}})
	choices.Found.Undecided = choices.InView
	_, advice := words.Advise(scenario(t, cassandraRules+"&embed=1"), choices)
	if advice.Details[0] != "No choice is sure to meet your needs." {
		t.Errorf("the details are %q", advice.Details)
	}
}

func TestAnEmbedKeepsItsCaveatsBesideTheHeadline(t *testing.T) {
	choices := advising(core.Candidate{W: 3, R: 2, WriteLevel: "ALL", ReadLevel: "QUORUM"})
	choices.Examples = "Example latencies"
	head, _ := words.Advise(scenario(t, cassandraRules+"&embed=1&doubt=all"), choices)
	if !strings.HasSuffix(plain(head.Sentence), "(Example latencies)") || len(head.Warnings) != 1 || !strings.Contains(head.Warnings[0], "the p99 at ALL") {
		t.Errorf("got %q and %q", head.Sentence, head.Warnings)
	}
}
