package link_test

import (
	"fmt"
	"net/url"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"quorumage/core/internal/given"
	"quorumage/core/internal/setting"
	"quorumage/core/link"
)

const usual = "n=100&w=60&r=1&lambda=0.5&c=1"

func parse(text string) (link.Scenario, []string, error) {
	s, err := link.Parse(text, "")
	return s, s.Notices(), err
}

func TestLinksBecomeCanonical(t *testing.T) {
	const small = "n=5&w=2&r=3&lambda=2&c=0"
	for text, want := range map[string]string{
		"":                                     usual,
		"#":                                    usual,
		"https://example.org/age/":             usual,
		"n=7":                                  "n=7&w=5&r=1&lambda=0.5&c=1",
		"?" + small:                            small,
		"#?" + small + "&":                     small,
		"https://example.org/?" + small:        small,
		"https://example.org/?a=b#" + small:    small,
		"n=5&amp;w=2&AMP;amp;r=3&LAMBDA=2&c=0": small,
		"\t N = 5 & w=2\n&r=3%20&lambda=2e+0&c=-0 \n": small,
		url.QueryEscape("#" + small):                  small,
		url.QueryEscape(url.QueryEscape(small)):       small,
		"n=5%26w=2&r%3D3&write=EXP%3A2":               small,
		"lambda=0,5&seed=1&ack=const:0&embed=0":       usual,
		"n=100,000&w=1e3":                             "n=100000&w=1000&r=1&lambda=0.5&c=1",
		"unit=%C2%B5s&label=Why%3F+%26%23":            usual + "&unit=us&label=Why%3F%2B%26%23",
		"pin=" + url.QueryEscape("r=5;c=2"):           usual + "&pin=n=100;r=5;lambda=0.5;c=2",
	} {
		s, notices, err := parse(text)
		if err != nil || len(notices) > 0 {
			t.Errorf("%q: %v, notices %q", text, err, notices)
		} else if s.Link() != want {
			t.Errorf("%q reads as %q, want %q", text, s.Link(), want)
		}
	}
}

func TestBadValuesNameKeyValueAndRange(t *testing.T) {
	for text, want := range map[string][]string{
		"n=5&w=7":                     {"w is 7, but there are only 5 nodes: choose w from 1 to 5"},
		"r=0":                         {"r is 0", "1 to 100"},
		"n=2.5":                       {"n", "2.5", "whole number"},
		"n=100001":                    {"100001", "100,000"},
		"n=2001&write=const:1":        {"2001", "2000"},
		"n=2001&stragglers=finish":    {"2001", "2000"},
		"lambda=0":                    {"lambda", "0", "1e-9 to 1e9"},
		"lambda=nan":                  {"lambda", "nan"},
		"lambda=0x10":                 {"lambda", "0x10"},
		"lambda=1,234":                {"1234 or 1.234"},
		"c=inf":                       {"c is", "inf"},
		"wait=":                       {"wait is empty"},
		"write=const:0":               {"no time at all"},
		"write=cauchy:1":              {"write", "cauchy"},
		"reads=some&unit=hours":       {"random, fastest, nearest or adaptive", "hours"},
		"panels=curve,pie":            {"pie", "sawtooth"},
		"seed=-1":                     {"seed", "-1"},
		"pin=n=3;r=4":                 {"pin", "r is 4"},
		strings.Repeat("pin=r=2&", 7): {"limit is 6"},
		strings.Repeat("n=3&", 5000):  {"16 kB"},
	} {
		_, _, err := parse(text)
		for _, part := range want {
			if err == nil || !strings.Contains(err.Error(), part) {
				t.Errorf("%.40q gives %v, want mention of %q", text, err, part)
			}
		}
	}
}

func TestIgnoredKeysAreReported(t *testing.T) {
	for text, want := range map[string]string{
		"n=5&colour=red":           "colour",
		"write=const:1&lambda=bad": "lambda is ignored",
		"n=4&n=5":                  "more than once",
	} {
		_, notices, err := parse(text)
		if err != nil || len(notices) != 1 || !strings.Contains(notices[0], want) {
			t.Errorf("%q: %v, notices %q, want one about %q", text, err, notices, want)
		}
	}
}

func TestChooseStartsFromTheOperatorsCaseOnlyWithoutAModel(t *testing.T) {
	if s := given.Scenario(t, "view=choose&survive=0"); s.N != 3 || !s.Finish || s.Unit != "ms" || s.Needs.Survive != 0 {
		t.Errorf("a bare link reads as %s", s.Link())
	}
	if s := given.Scenario(t, "view=choose&r=1"); s.Link() != usual+"&view=choose" {
		t.Errorf("a link with a model key reads as %s", s.Link())
	}
}

func TestLinkSurvivesARoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		scale := func() float64 { return rapid.Float64Range(1e-9, 1e9).Draw(t, "scale") }
		pick := func(words ...string) string { return rapid.SampledFrom(words).Draw(t, "word") }
		law := func() string {
			return pick(fmt.Sprint("exp:", scale(), ":", scale()), fmt.Sprint("0.25@pareto:", scale(), ":2.5,0.75@const:", scale()), "quantiles:0@1,0.5@2,1@30")
		}
		n := rapid.IntRange(1, setting.MaxGeneralNodes).Draw(t, "n")
		blank, _ := link.Parse("", "")
		s, err := blank.Apply([]link.Edit{
			{Key: "n", Text: fmt.Sprint(n)},
			{Key: "label", Text: rapid.StringN(0, 40, -1).Draw(t, "pin label")},
			{Key: "ack", Text: law()},
			{Key: "pin"},
			{Key: "w", Text: fmt.Sprint(rapid.IntRange(1, n).Draw(t, "w"))},
			{Key: "r", Text: fmt.Sprint(rapid.IntRange(1, n).Draw(t, "r"))},
			{Key: "write", Text: law()},
			{Key: "wait", Text: fmt.Sprint(scale())},
			{Key: "maxread", Text: fmt.Sprint(scale())},
			{Key: "seed", Text: fmt.Sprint(rapid.Uint64().Draw(t, "seed"))},
			{Key: "stragglers", Text: pick("cancel", "finish")},
			{Key: "view", Text: pick("explore", "choose", "learn")},
			{Key: "panels", Text: pick("curve", "sawtooth,system")},
			{Key: "label", Text: rapid.StringN(0, 40, -1).Draw(t, "label")},
		}...)
		if err != nil {
			t.Fatal(err)
		}
		again, notices, err := parse(s.Link())
		if err != nil || len(notices) > 0 || !reflect.DeepEqual(s, again) {
			t.Fatalf("%s came back as %s (%v, %q)", s.Link(), again.Link(), err, notices)
		}
	})
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{usual, "view=choose", "?N=3&amp;write=0.5@exp:1,0.5@const:2", "pin=r=2;label=a%3Bb&label=%3Cb%3E", "n%3D3%26w%3D9"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, _, err := parse(text)
		if err != nil {
			return
		}
		if again := given.Scenario(t, s.Link()); again.Link() != s.Link() || strings.Contains(link.Of(s.Store), "NaN") {
			t.Fatalf("%q reads as %q and then as %q", text, s.Link(), again.Link())
		}
	})
}

func TestAStartIsReadAsAnyLinkIs(t *testing.T) {
	for _, start := range []string{"https://example.org/#n=7&w=3&r=2", "/?n=7&w=3&r=2", "/&student=Eve&embed=1&x#n=7&w=3&r=2"} {
		s, err := link.Parse("", start)
		if err != nil || s.Link() != "n=7&w=3&r=2&lambda=0.5&c=1" {
			t.Errorf("%q starts at %s (%v)", start, s.Link(), err)
		}
	}
}
