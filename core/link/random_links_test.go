package link_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/link"
)

// usualValues and extremeValues are offered to every key, which keeps those that it can read.
var (
	usualValues = []string{
		"0", "1", "2", "3", "0.001", "0.5", "4.7", "20", "70",
		"const:0", "const:1", "const:7", "const:1000", "exp:1", "exp:0.5:1", "exp:0.01", "exp:20", "uniform:1:3", "gamma:2:1", "weibull:2:0.7",
		"lognormal:1:0.8", "pareto:1:5", "pareto:1:1.5", "0.5@const:1,0.5@const:2", "0.9@exp:2:1,0.1@uniform:5:9", "quantiles:0@1,0.5@2,0.9@2,1@6",
		"a:1", "b:1", "a:1,b:1", "1eJyLjgUAARUAuQ",
	}
	extremeValues = []string{
		"1e-9", "1e-5", "1e9", "50",
		"const:1e-9", "const:1e-5", "const:1e9", "exp:1e-8", "exp:1e5", "exp:1e9:1e9", "pareto:1:0.3", "pareto:1:1", "pareto:1:2", "lognormal:1:4", "weibull:1:0.2",
		"gamma:0.1:1", "0.3@const:0,0.7@exp:1", "0.999@exp:1,0.001@const:1e5",
	}
)

// grammar has, for each key, values that it takes.
type grammar struct {
	keys           []string
	usual, extreme map[string][]string
}

// grammarOf asks the parser itself, so a key that is added to it joins by itself. A key
// that takes words lists them when it refuses one.
func grammarOf(t *testing.T) grammar {
	g := grammar{keys: link.KeyNames(), usual: map[string][]string{}, extreme: map[string][]string{}}
	for _, key := range g.keys {
		refused := func(text string) bool { return link.Reads(key, text) != nil }
		offered := slices.Clone(usualValues)
		if err := link.Reads(key, "?"); err != nil {
			offered = append(offered, regexp.MustCompile(`\w+`).FindAllString(err.Error(), -1)...)
		}
		slices.Sort(offered)
		g.usual[key] = slices.DeleteFunc(slices.Compact(offered), refused)
		g.extreme[key] = slices.DeleteFunc(slices.Clone(extremeValues), refused)
		if len(g.usual[key]) == 0 {
			t.Fatalf("%s takes none of the values that are tried: add one for it", key)
		}
	}
	return g
}

// draw is the link of a seed: a preset or a plain store, with one key after another
// set at random. An edit that is refused is passed over, so the link is valid.
func (g grammar) draw(seed uint64) core.Scenario {
	rng := rand.New(rand.NewPCG(seed, 0))
	pick := func(values []string) string { return values[rng.IntN(len(values))] }
	start := pick([]string{"", "stragglers=finish", "stragglers=finish&every=const:7"})
	if presets := core.Presets(); rng.IntN(4) == 0 {
		start = presets[rng.IntN(len(presets))].Link
	}
	s, _ := core.Parse(start)
	try := func(edits ...core.Edit) {
		if next, err := s.Apply(edits...); err == nil {
			s = next
		}
	}
	try(layout(rng)...)
	share := []float64{0.05, 0.15, 0.4}[rng.IntN(3)]
	for _, i := range rng.Perm(len(g.keys)) {
		key := g.keys[i]
		values := g.usual[key]
		if len(g.extreme[key]) > 0 && rng.IntN(8) == 0 {
			values = g.extreme[key]
		}
		switch {
		case key == "w" || key == "r":
			try(core.Edit{Key: key, Text: strconv.Itoa(1 + rng.IntN(s.N))})
		case key == "reader" || key == "writer": // which can read any text, but need a name
			try(core.Edit{Key: key, Text: pick([]string{"", "a", "b"})})
		case key != "n" && rng.Float64() < share:
			try(core.Edit{Key: key, Text: pick(values)})
		}
	}
	return s
}

// layout is mostly a few replicas, in one to three regions.
func layout(rng *rand.Rand) []core.Edit {
	if rng.IntN(3) > 0 {
		n := 1 + rng.IntN(7)
		if rng.IntN(60) == 0 {
			n = []int{12, 21, 40, 100, 300}[rng.IntN(5)]
		}
		return []core.Edit{{Key: "n", Text: strconv.Itoa(n)}}
	}
	var regions, trips []string
	for i := range 1 + rng.IntN(3) {
		regions = append(regions, fmt.Sprintf("%c:%d", 'a'+i, 1+rng.IntN(3)))
		for range i {
			trips = append(trips, []string{"0", "1", "70"}[rng.IntN(3)])
		}
	}
	return []core.Edit{{Key: "regions", Text: strings.Join(regions, ",")}, {Key: "rtt", Text: strings.Join(trips, ",")}}
}

func TestRandomLinksUseEveryKeyAndOpenAgain(t *testing.T) {
	g, used := grammarOf(t), map[string]bool{}
	for seed := range uint64(500) {
		s := g.draw(seed)
		if again, err := core.Parse(s.Link()); err != nil || again.Link() != s.Link() {
			t.Fatalf("%s opens as %s (%v)", s.Link(), again.Link(), err)
		}
		for _, key := range g.keys {
			used[key] = used[key] || s.Text(key) != ""
		}
	}
	for _, key := range g.keys {
		if !used[key] {
			t.Errorf("no random link has %s", key)
		}
	}
}
