package delay_test

import (
	"math"
	"strings"
	"testing"

	"quorumage/core/delay"
	"quorumage/core/internal/given"
	"quorumage/core/internal/reference"
)

var spellings = map[string]string{
	" EXP : 0.50 : 1E0 ":                    "exp:0.5:1",
	"exp:2:0":                               "exp:2",
	"exp:2:-0":                              "exp:2",
	"uniform:2:2":                           "const:2",
	"1@gamma:2:3":                           "gamma:2:3",
	"0.5 @ Const:1 , .5@const:2":            "0.5@const:1,0.5@const:2",
	"0.499@const:1,0.499@const:2":           "0.5@const:1,0.5@const:2",
	"Quantiles: 0 @ 1 , 1 @ 2":              "quantiles:0@1,1@2",
	"0.1@const:1,0.2@const:2,0.7@const:3":   "0.1@const:1,0.2@const:2,0.7@const:3",
	"0.333@exp:1,0.333@exp:2,0.333@exp:3":   "0.3333333333333333@exp:1,0.3333333333333333@exp:2,0.3333333333333333@exp:3",
	"0.5@exp:1,0.5@quantiles:0@1,0.5@2,1@4": "0.5@exp:1,0.5@quantiles:0@1,0.5@2,1@4",
}

var mistakes = map[string]string{
	"":                          `"" is not a delay law: write exp:RATE[:SHIFT], pareto:MIN:ALPHA`,
	"normal:1:2":                `"normal" is not a delay law`,
	"exp":                       "too few numbers: write exp:RATE[:SHIFT]",
	"pareto:1":                  "too few numbers: write pareto:MIN:ALPHA",
	"const:1:2":                 "too many numbers",
	"exp:0":                     `the rate of exp is "0": choose a number from 1e-9 to 1e9`,
	"exp:1:":                    `the fixed delay of exp is "": choose 0 or a number from 1e-9 to 1e9`,
	"exp:1:-1":                  `the fixed delay of exp is "-1"`,
	"exp:1 2":                   `the rate of exp is "1 2"`,
	"exp:nan":                   `the rate of exp is "nan"`,
	"exp:0,5":                   "write decimals with a point",
	"exp:1,exp:2":               "a mixture as WEIGHT@LAW",
	"const:inf":                 "to 1e9",
	"const:1e-12":               "0 or a number from 1e-9",
	"lognormal:1:11":            "from 0.001 to 10",
	"uniform:3:1":               "put the smaller first",
	"0.5@exp:1,0.4@exp:2":       "sum to 0.9: make them sum to 1",
	"0.5@exp:1":                 "sum to 0.5",
	"0@exp:1,1@exp:2":           `the weight of part 1 of the mixture is "0"`,
	"0.5@exp:1,exp:2":           `part 2 of the mixture is "exp:2": write WEIGHT@LAW`,
	"0.5@exp:1,0.5@pareto:1:0":  `in part 2 of the mixture, the tail index of pareto is "0"`,
	"0.5@exp:1,0.5@0.5@exp:1":   `"0.5@exp" is not a delay law`,
	"quantiles:":                "write LEVEL@VALUE",
	"quantiles:0@1":             "from level 0 to level 1",
	"quantiles:0.5@1,1@2":       "from level 0 to level 1",
	"quantiles:0@1,50@2,100@3":  `the level of knot 2 is "50"`,
	"quantiles:0@2,1@1":         `knot 2, "1@1", lies below`,
	"quantiles:0@1,1@2,0.5@3":   `knot 3, "0.5@3", lies below`,
	strings.Repeat("x", 10_000): `x…" is not a delay law`,

	strings.Repeat("0.05@exp:1,", 19) + "0.05@exp:1":                           "20 parts: the limit is 16",
	"quantiles:" + strings.Repeat("0@1,", 1000) + "1@2":                        "1001 knots: the limit is 1000",
	strings.Repeat(",0.5@quantiles:"+strings.Repeat("0@1,", 600)+"1@2", 2)[1:]: "1202 knots: the limit is 1000",
}

func TestParseGivesOneSpelling(t *testing.T) {
	for text, want := range spellings {
		if got := given.Law(t, text).String(); got != want {
			t.Errorf("%q reads as %s, want %s", text, got, want)
		}
	}
}

func TestParseNamesTheMistake(t *testing.T) {
	for text, want := range mistakes {
		if _, err := delay.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q gives the error %v, want one with %q", text, err, want)
		}
	}
}

func TestMakeRefusesWhatParseWould(t *testing.T) {
	for _, values := range [][]float64{{1}, {1, 2, 3}, {0, 1}, {1, -1}, {math.NaN(), 1}, {1, inf}} {
		if law, err := delay.Families[0].Make(values); err == nil {
			t.Errorf("%v makes %s", values, law)
		}
	}
}

func TestProfilesAreThePublishedFits(t *testing.T) {
	links := map[string]string{}
	for _, row := range reference.Rows(t, "pbs.csv") {
		links[strings.ToLower(row.Text("profile"))] = row.Text("link")
	}
	if len(delay.Profiles) != len(links) {
		t.Errorf("there are %d profiles, want %d", len(delay.Profiles), len(links))
	}
	for _, p := range delay.Profiles {
		other := p.Other.String()
		want := "&write=" + p.Write.String() + "&ack=" + other + "&request=" + other + "&response=" + other + "&"
		if !strings.Contains(links[p.Key], want) {
			t.Errorf("%s is %s, but the table has %s", p.Key, want, links[p.Key])
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, e := range examples {
		f.Add(e.text)
	}
	for _, texts := range []map[string]string{spellings, mistakes} {
		for text := range texts {
			f.Add(text[:min(len(text), 200)])
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if law, err := delay.Parse(text); err == nil {
			checkDistribution(t, law)
		}
	})
}
