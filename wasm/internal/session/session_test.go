package session_test

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/wasm/internal/session"
)

func TestThePanelsOfThePaperShowItsOptima(t *testing.T) {
	p := open(t, "", "curve")
	table, err := os.ReadFile("../../../testdata/reference/optimum.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := csv.NewReader(bytes.NewReader(table)).ReadAll()
	shown, r, best := 0, slices.Index(rows[0], "r"), slices.Index(rows[0], "best_w")
	for _, preset := range p.view.Presets[2:5] {
		p.edit("preset", preset.Value)
		for _, row := range rows[1:10] {
			if !strings.Contains(p.view.Link, "&r="+row[r]+"&") {
				continue
			}
			if shown++; !strings.Contains(p.words("curve"), "w = "+row[best]+"|") {
				t.Errorf("%s lacks the optimum %s: %s", preset.Label, row[best], p.words("curve"))
			}
		}
	}
	if shown != 9 {
		t.Errorf("checked %d optima, want 9", shown)
	}
}

func TestAnUnboundedMeanIsNeverANumber(t *testing.T) {
	for rules, warnings := range map[string]int{"": 1, "&ack=exp:1": 2} { // a simulated p99 has a caution of its own
		p := open(t, "n=5&w=5&write=pareto:1:1.9"+rules, "sawtooth")
		p.work(8)
		if !strings.Contains(p.sentence(), "is unbounded; 1 in 100") || len(p.view.Summary.Warnings) != warnings || !strings.Contains(p.words("sawtooth"), "never settles") {
			t.Errorf("%q, %q, %s", p.sentence(), p.view.Summary.Warnings, p.words("sawtooth"))
		}
	}
}

func TestAxesHoldStillDuringADrag(t *testing.T) {
	p := open(t, "", "density")
	ticks := func() (places string) {
		for _, text := range p.texts("density") {
			if text.Points[0].X < 30 {
				places += fmt.Sprint(text.Text, text.Points)
			}
		}
		return places
	}
	before, at := ticks(), p.grab("density", "λ")
	if p.dragTo(at.X+200, at.Y); ticks() != before {
		t.Errorf("the axis moved from %s to %s", before, ticks())
	}
	if p.send(session.Event{Type: "end"}); ticks() == before {
		t.Error("the axis did not fit itself after the drag")
	}
}

func TestEveryParameterFollowsItsHandle(t *testing.T) {
	for _, family := range delay.Families {
		for _, param := range family.Params {
			p := open(t, "n=5", "density")
			p.edit("write.family", family.Key)
			at, before := p.grab("density", param.Symbol), p.view.Link
			p.dragTo(at.X+20, at.Y)
			for _, h := range p.pictures["density"].Handles {
				if h.Name == param.Symbol && (p.view.Link == before || math.Abs(h.Box.Centre().X-at.X-20) > 9) {
					t.Errorf("%s %s: the handle moved %.0f px of 20, to %s", family.Key, param.Symbol, h.Box.Centre().X-at.X, p.view.Link)
				}
			}
		}
	}
}

func TestPointingAtAToothNamesItsParts(t *testing.T) {
	p := open(t, "n=5&w=2", "sawtooth")
	if p.send(session.Event{Type: "play", Playing: true, Speed: 1}); strings.Contains(p.words("sawtooth"), "delivery delay") || !p.reply.Animated {
		t.Errorf("while playing: %s", p.words("sawtooth"))
	}
	p.send(session.Event{Type: "probe", Panel: "sawtooth", X: 300, Y: 200})
	if words := p.words("sawtooth"); !strings.Contains(words, "delivery delay") || !strings.Contains(words, "write interval") || p.reply.Animated {
		t.Errorf("under the pointer: %s", words)
	}
}

func TestASupersededJobIsDropped(t *testing.T) {
	p := open(t, "n=10&w=4&ack=exp:1", "curve")
	p.edit("r", "2")
	for _, want := range p.reply.Wants {
		if !strings.Contains(want.Task, "&r=2&") {
			t.Errorf("still wants %s", want.Task)
		}
	}
	if len(p.reply.Wants) == 0 {
		t.Error("wants nothing")
	}
}

func TestABadLinkShowsNoNumbers(t *testing.T) {
	p := open(t, "n=5&w=7", "curve")
	if !strings.Contains(p.view.Problem, "w is 7") || p.sentence() != "" || len(p.pictures) > 0 || p.call(session.Event{}, "get").Error == "" {
		t.Errorf("%+v", p.view)
	}
	if p.call(linkCall("n=5&w=2"), "set"); p.view.Problem != "" {
		t.Error(p.view.Problem)
	}
}

func TestExportsKeepLabelsAsText(t *testing.T) {
	const label = `=1+1,"<script>&`
	state, _ := core.Parse("")
	state, _ = state.Apply(core.Edit{Key: "label", Text: label}, core.Edit{Key: "pin"}, core.Edit{Key: "r", Text: "2"})
	p := open(t, state.Link())
	files, _ := p.call(session.Event{Panel: "curve", Link: "https://example.org/"}, "export").Result.(session.Files)

	var drawing struct {
		Texts    []string `xml:"text"`
		Metadata string   `xml:"metadata"`
	}
	if err := xml.Unmarshal([]byte(files.SVG), &drawing); err != nil || drawing.Metadata != files.Link || !strings.Contains(strings.Join(drawing.Texts, "|"), "|"+label+": best") {
		t.Errorf("SVG: %v, %+v", err, drawing)
	}
	rows, err := csv.NewReader(strings.NewReader(files.CSV)).ReadAll()
	if err != nil || len(rows) != 101 {
		t.Fatalf("CSV: %v, %d rows", err, len(rows))
	}
	last := len(rows[0]) - 1
	pinned := slices.Index(rows[0], "'"+label+" mean_age")
	if pinned < 0 || rows[1][last] != files.Link || !strings.HasPrefix(rows[60][pinned], "5.0859636499442") {
		t.Errorf("CSV: %q, %q, %q", rows[0], rows[1], rows[60])
	}
}

func TestEachViewKeepsWhatWasLeftInIt(t *testing.T) {
	p := open(t, "n=20&w=7&pin=lambda=1")
	explored := p.view.Link
	p.edit("view", "choose")
	p.edit("n", "5")
	chosen := p.view.Link
	for _, step := range [][2]string{{"learn", ""}, {"explore", explored}, {"choose", chosen}} {
		if p.edit("view", step[0]); !strings.HasPrefix(p.view.Link, step[1]) || p.view.Name != step[0] {
			t.Errorf("%s shows %s, want %s", step[0], p.view.Link, step[1])
		}
	}
	if p.edit("restore", ""); !strings.HasPrefix(p.view.Link, "n=20&w=7&") || p.view.Name != "choose" {
		t.Errorf("the store from Explore gives %s", p.view.Link)
	}
}

func TestTheSawtoothsMeanLeavesOutReadTime(t *testing.T) {
	p := open(t, "n=5&w=2&response=const:100", "sawtooth")
	if !strings.Contains(p.sentence(), "105.6") || !strings.Contains(p.words("sawtooth"), "exact mean 5.558 before read time") {
		t.Errorf("%s; %s", p.sentence(), p.words("sawtooth"))
	}
}

func TestTextMendedBeforeTheReplyIsNotRefused(t *testing.T) {
	typed := func(key, text string) session.Event {
		return session.Event{Type: "edit", Source: key, Edits: []core.Edit{{Key: key, Text: text}}}
	}
	p := open(t, "")
	p.send(typed("r", "0"), typed("w", "700"), typed("w", "70"))
	if refused := p.reply.Refusals; len(refused) != 1 || refused[0].Source != "r" || !strings.Contains(p.view.Link, "&w=70&") {
		t.Errorf("got %v at %s", refused, p.view.Link)
	}
}
