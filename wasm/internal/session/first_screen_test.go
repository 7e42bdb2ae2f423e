package session_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/shape"
)

func TestTheHeadlineSaysHowWStandsToTheBest(t *testing.T) {
	for link, want := range map[string]string{
		"":          "Reads are 5.086 time units old on average, near the best.",
		"details=1": "Reads are 5.086 time units old on average, within 1% of the best. The freshest choice is w = 62.",
		"w=62":      "Reads are 5.083 time units old on average. w = 62 is the freshest choice.",
		"w=32":      "Reads are 6.014 time units old on average. The freshest choice is w = 62 (5.083).",
	} {
		if got := open(t, link).sentence(); got != want {
			t.Errorf("%q: got %q", link, got)
		}
	}
}

func TestTheRateIsOnTheFirstScreenAndOpensNoFurtherSettings(t *testing.T) {
	for link, want := range map[string]struct {
		first  string
		opened bool
	}{
		"":                 {"n w r write.0 ", false},
		"lambda=2":         {"n w r write.0 ", false},
		"c=2":              {"n w r write.0 ", true},
		"write=pareto:1:3": {"n w r ", true},
	} {
		first, opened := "", false
		for _, group := range open(t, link).view.Groups {
			opened = opened || group.Active
			for _, control := range group.Controls {
				if !group.Further && group.Title != "" { // one without is in a chart's caption
					first += control.Key + " "
				}
			}
		}
		if first != want.first || opened != want.opened {
			t.Errorf("%q: %s; further settings open: %v", link, first, opened)
		}
	}
}

func TestALevelCurveNamesNoBest(t *testing.T) {
	p := open(t, "n=3&w=2&stragglers=finish&every=const:10", "curve")
	if p.work(1); !strings.HasSuffix(p.sentence(), "Every w ties for the best mean age.") || strings.Contains(p.words("curve"), "best") {
		t.Errorf("%s; %s", p.sentence(), p.words("curve"))
	}
}

func TestTheFirstScreenComputesNothingThatItHides(t *testing.T) {
	if p := open(t, "", "system", "sawtooth", "curve"); len(p.reply.Wants) > 0 {
		t.Errorf("wants %v", p.reply.Wants)
	}
}

func TestDetailsComeOnRequestWithPresetsAndInStoredEmbeds(t *testing.T) {
	links := map[string]bool{"": false, "embed=1&details=0": false, "details=1": true, "embed=1": true}
	for _, preset := range open(t, "").view.Presets {
		links[preset.Value] = !strings.Contains(preset.Value, "local_all") // which the corollaries do not cover
	}
	for link, want := range links {
		p := open(t, link, "curve")
		if approximated, split := strings.Contains(p.words("curve"), "approximate"), len(p.view.Summary.Terms) == 3; approximated != want || split != want {
			t.Errorf("%q: approximation %v, terms %v", link, approximated, split)
		}
	}
}

func TestRoundedTermsAddUpToTheRoundedTotal(t *testing.T) {
	number := func(text string) float64 {
		x, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
		if err != nil {
			t.Fatal(err)
		}
		return x
	}
	for _, model := range []string{"", "r=40", "response=const:3", "lambda=1e-4&c=7777", "lambda=1e-9", "lambda=1e7&c=0"} {
		for w := 1; w <= 100; w += 3 {
			summary := open(t, fmt.Sprintf("details=1&w=%d&%s", w, model)).view.Summary
			total, sum := number(summary.Sentence[1]), 0.0
			for _, term := range summary.Terms {
				if sum += number(term.Value); math.Abs(number(term.Value)/total-term.Share) > 1.5e-3 {
					t.Errorf("%s, w = %d: %v is too far from its value", model, w, term)
				}
			}
			if math.Abs(sum/total-1) > 1e-9 {
				t.Errorf("%s, w = %d: %v do not make %v", model, w, summary.Terms, total)
			}
		}
	}
}

func TestTheCurveShowsBothEndsAndSaysWhyOnlyWhereItIsSo(t *testing.T) {
	for link, want := range map[string][2]bool{
		"": {true, true}, "n=100000": {true, true}, "n=20&stragglers=finish": {false, true},
		"n=5&r=5": {false, true}, "n=9&write=const:2": {true, false},
	} {
		p := open(t, link, "curve")
		p.work(4)
		words := p.words("curve")
		if got := [2]bool{strings.Contains(words, "miss"), strings.Contains(words, "slowest")}; got != want {
			t.Errorf("%q: %s", link, words)
		}
	}
}

func TestTheStoresCountIsThatOfItsFilledReplicas(t *testing.T) {
	p := open(t, "", "system")
	p.send(session.Event{Type: "play", Playing: true, Speed: 1})
	commits := 0
	for range 400 {
		p.send(session.Event{Type: "tick", Seconds: 0.03})
		filled := -1 // the legend has one
		shape.Decode(p.pictures["system"].Shapes, func(s *shape.Shape) {
			if s.Kind == shape.Dot && s.Size > 4 && s.Fill == shape.RGB(0x1660c4) {
				filled++
			}
		})
		if words := p.words("system"); !strings.Contains(words, fmt.Sprintf("|%d of 60 confirmed|", filled)) {
			t.Fatalf("%d replicas are filled beside %s", filled, words)
		}
		if filled == 60 {
			commits++
		}
	}
	if commits == 0 {
		t.Error("no commit was on show")
	}
}

func TestAGripsArrowsStepIt(t *testing.T) {
	press := func(p *page, panel, name string, share float64) {
		handles := p.pictures[panel].Handles
		box := handles[slices.IndexFunc(handles, func(h session.Handle) bool { return h.Name == name })].Box
		p.send(session.Event{Type: "tap", Panel: panel, Handle: name, X: box.Left + share*(box.Right-box.Left)})
	}
	p := open(t, "n=3000&w=2999", "curve", "density")
	for _, step := range []struct {
		share float64
		w     int
	}{{0.5, 2999}, {0.9, 3000}, {0.9, 3000}, {0.1, 2999}} {
		if press(p, "curve", "w", step.share); !strings.Contains(p.view.Link, fmt.Sprintf("&w=%d&", step.w)) || len(p.reply.Refusals) > 0 {
			t.Errorf("%+v: %s, %v", step, p.view.Link, p.reply.Refusals)
		}
	}
	if press(p, "density", "c", 0.9); !strings.Contains(p.view.Link, "&c=1.1") {
		t.Errorf("c: %s", p.view.Link)
	}
}

func TestAnEmbedPutsFirstTheControlThatMatters(t *testing.T) {
	for link, want := range map[string]string{"panels=curve": "w", "panels=density": "write.0", "panels=curve&controls=r,n": "n"} {
		if got := open(t, "embed=1&"+link).view.Groups[0].Controls[0].Key; got != want {
			t.Errorf("%s starts with %s", link, got)
		}
	}
}

func TestEveryExportedAxisHasATitleAndAUnit(t *testing.T) {
	for panel, titles := range map[string][]string{
		"sawtooth":     {"age (time units)", "time (time units)", "−10"},
		"curve":        {"mean age (time units)", "write quorum w (replicas a write waits for)"},
		"density":      {"probability density (per time unit)", "delay (time units)"},
		"distribution": {"probability density (per time unit)", "0.1", "share of reads older", "age (time units)"},
		"visibility":   {"share of reads that see the write (%)", "time since the commit (time units)"},
	} {
		files, _ := open(t, "n=5&w=2").call(session.Event{Panel: panel}, "export").Result.(session.Files)
		for _, title := range titles {
			if !strings.Contains(files.SVG, ">"+title+"<") {
				t.Errorf("%s lacks %q", panel, title)
			}
		}
	}
}

func TestTheHeadlineHasWhatAPictureComputed(t *testing.T) {
	if p := open(t, "view=learn&n=5&w=3&write=pareto:1:1.5", "distribution"); strings.Contains(p.sentence(), "…") {
		t.Errorf("%q, with %d jobs to come", p.sentence(), len(p.reply.Wants))
	}
}

func TestALessonOnStaleReadsLeadsWithThem(t *testing.T) {
	p := open(t, "", "sawtooth")
	link := "regions=eu:3,us:3&rtt=70&wlevel=local_quorum&rlevel=local_quorum&write=const:1&stragglers=finish&every=const:100"
	p.send(session.Event{Type: "lessons", Lessons: []session.Lesson{{ID: "far", Link: link, Quantity: "stale"}}})
	if p.edit("lesson", "far"); !strings.HasPrefix(p.sentence(), "No read is stale.") {
		t.Errorf("in one region: %s", p.sentence())
	}
	p.edit("reader", "us")
	if p.work(4); !says(p.sentence(), "about 35%") { // 35 of each 100
		t.Errorf("across two: %s", p.sentence())
	}
}
