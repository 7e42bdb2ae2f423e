package session_test

import (
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/session"
)

func (p *page) control(key string) session.Control {
	for _, group := range p.view.Groups {
		for _, c := range group.Controls {
			if c.Key == key {
				return c
			}
		}
	}
	p.Fatalf("there is no control %q", key)
	return session.Control{}
}

func (p *page) notices() string { return strings.Join(p.view.Notices, " ") }

func openWithLessons(t *testing.T, link string) *page {
	p := open(t, "")
	p.send(session.Event{Type: "lessons", Lessons: []session.Lesson{
		{ID: "first", Link: "n=3&w=1&panels=system&controls=w"},
		{ID: "strict", Link: "n=10&w=4&r=4&panels=system,sawtooth&controls=w,r", Change: "w=7"},
	}}, session.Event{Type: "open", Link: link})
	return p
}

func TestEachKeystrokeStartsFromTheStateBeforeTheTyping(t *testing.T) {
	p := open(t, "n=100&w=60&r=20")
	p.send(session.Event{Type: "begin"})
	for _, step := range [][2]string{{"10", "n=10&w=10&r=10&"}, {"1", "n=1&w=1&r=1&"}, {"30", "n=30&w=30&r=20&"}, {"0", "n=100&w=60&r=20&"}} {
		p.edit("n", step[0])
		if !strings.HasPrefix(p.view.Link, step[1]) {
			t.Errorf("at %q the state is %s, want %s", step[0], p.view.Link, step[1])
		}
	}
	if len(p.reply.Refusals) != 1 {
		t.Errorf("got the refusals %v", p.reply.Refusals)
	}
	p.edit("n", "50")
	p.edit("r", "2") // as after a field that left the page while it was typed in
	if !strings.HasPrefix(p.view.Link, "n=50&w=50&r=2&") {
		t.Errorf("an edit from another control gives %s", p.view.Link)
	}
}

func TestSteppingThroughTheLawsAndBackLosesNothing(t *testing.T) {
	for link, key := range map[string]string{
		"lambda=2&c=3":                  "write.family",
		"write=weibull:700:0.8&unit=us": "write.family",
		"write=0.5@const:1,0.5@exp:2":   "write.family",
		"write=lognormal:2:1&doubt=all": "write.family",
		"n=5&ack=lognormal:0.123:0.7":   "ack.family",
		"view=choose":                   "response.family",
	} {
		p := open(t, link)
		start, picker := p.view.Link, p.control(key)
		for _, option := range picker.Options {
			p.edit(key, option.Value)
			p = p.restarted()
		}
		if !slices.ContainsFunc(p.control(key).Options, func(o session.Option) bool { return o.Value == picker.Text }) {
			t.Errorf("%s: the picker has lost %q", link, picker.Text)
		}
		p.edit(key, picker.Text)
		if p.view.Link != start {
			t.Errorf("got %s, want %s", p.view.Link, start)
		}
	}
}

// restarted is the page after its worker has been replaced.
func (p *page) restarted() *page {
	next := &page{TB: p.TB, pictures: map[string]session.Picture{}}
	next.send(session.Event{Type: "open", Link: p.view.Link, Left: p.reply.Left})
	return next
}

func TestAProfileLeavesNeitherItsScaleNorItsUnitBehind(t *testing.T) {
	p := open(t, "write=const:700")
	p.edit("write.family", "ymmr")
	if p.notices() != "This also changed the unit to ms." {
		t.Errorf("got the notices %q", p.notices())
	}
	p.edit("write.family", "lognormal")
	if !strings.Contains(p.view.Link, "write=lognormal:700:") || strings.Contains(p.view.Link, "unit") {
		t.Errorf("got %s", p.view.Link)
	}
	p.send(session.Event{Type: "open", Link: "write=lognormal:5:1"})
	if p.edit("write.family", "const"); !strings.HasSuffix(p.view.Link, "write=const:5") {
		t.Errorf("after another link, got %s", p.view.Link)
	}
}

func TestAnEditSaysWhatElseItChanged(t *testing.T) {
	cassandra := core.Presets()[0].Link
	for _, c := range []struct{ link, key, text, notice, kept string }{
		{"ack=exp:1&wait=2&stragglers=finish", "store", "paper", "This also changed the ack delay and the pause after a commit.", ""},
		{"view=choose&regions=eu:3,us:3&w=2&rtt=9&down=us:1&surviveregion=1", "replicas.us", "0", "This also changed the replicas that are down and the need to survive a region’s loss.", ""},
		{"doubt=all", "write.0", "2", "This also changed the warning about measured latencies.", ""},
		{"n=9&w=8", "n", "5", "w followed n down, from 8 to 5.", ""},
		{"view=choose&n=3&down=1", "addregion", "", "The round trip starts at 70: set yours.", "down=eu:1"},
		{"n=9&wlevel=quorum", "w", "2", "", ""},
		{cassandra, "system", "riak", "", ""},
		{cassandra, "system", "postgres", "This also changed the number of replicas and the failures to survive.", ""},
		{cassandra + "&strict=0&survive=2&minimize=stale", "system", "riak", "", "minimize=stale&survive=2&system=riak"},
		{cassandra + "&wlevel=all", "system", "riak", "This also changed the write quorum.", ""},
	} {
		p := open(t, c.link)
		p.edit(c.key, c.text)
		if p.notices() != c.notice || !strings.Contains(p.view.Link, c.kept) || p.view.Source != c.key {
			t.Errorf("%s=%s gives %q at %s, want %q", c.key, c.text, p.notices(), p.view.Link, c.notice)
		}
	}
}

func TestASwitchOfSystemNamesEachNeedThatItChanges(t *testing.T) {
	for _, from := range core.Presets() {
		for _, to := range core.Presets() {
			p := open(t, from.Link)
			before, _ := core.Parse(p.view.Link)
			p.edit("system", to.Key)
			after, _ := core.Parse(p.view.Link)
			for key, name := range map[string]string{"survive": "failures to survive", "strict": "strict reads", "minimize": "the goal"} {
				if changed := before.Text(key) != after.Text(key); changed != strings.Contains(p.notices(), name) {
					t.Errorf("from %s to %s, %s goes from %q to %q with the notice %q", from.Key, to.Key, key, before.Text(key), after.Text(key), p.notices())
				}
			}
		}
	}
}

func TestAnEmbedKeepsEachKeyOfItsLayoutThatALinkLeavesOut(t *testing.T) {
	const layout = "panels=sawtooth&controls=w&details=0&theme=dark&embed=1"
	for link, want := range map[string]string{
		"n=7&w=3":              layout,
		"n=7&w=3&embed=1":      layout,
		"n=7&w=3&panels=curve": "panels=curve&controls=w&details=0&theme=dark&embed=1",
		"n=7&w=3&controls=r":   "panels=sawtooth&controls=r&details=0&theme=dark&embed=1",
		"n=7&w=3&theme=auto":   "panels=sawtooth&controls=w&details=0&embed=1",
		"n=7&w=3&details=auto": "panels=sawtooth&controls=w&theme=dark&embed=1",
	} {
		for _, first := range []string{"n=5", "n=5&w=9"} { // the second is refused
			p := open(t, first+"&"+layout)
			if got := p.call(linkCall(link), "set").Result; got != "n=7&w=3&r=1&lambda=0.5&c=1&"+want {
				t.Errorf("from %s, %s gives %v", first, link, got)
			}
		}
	}
	if got := open(t, "n=0&panels=curve&controls=nothing&theme=dark&embed=1").view.Fallback; !strings.HasSuffix(got, "&c=1&panels=curve&theme=dark&embed=1") {
		t.Errorf("a bad link falls back on %s", got)
	}
}

func TestAnEmbeddedLessonKeepsItsChosenChartsAndControls(t *testing.T) {
	p := openWithLessons(t, "view=learn&lesson=strict&panels=curve&controls=r&embed=1")
	p.edit("r", "2")
	p.send(session.Event{Type: "edit", Edits: []core.Edit{{Key: "try"}}})
	if !strings.HasPrefix(p.view.Link, "n=10&w=7&r=4&") || !strings.Contains(p.view.Link, "panels=curve&controls=r&") || !strings.Contains(p.notices(), "undone") {
		t.Errorf("Try it gives %s and %q", p.view.Link, p.notices())
	}
	for _, step := range [][2]string{{"first", "panels=system&controls=w&"}, {"strict", "panels=curve&controls=r&"}} {
		if p.edit("lesson", step[0]); !strings.Contains(p.view.Link, step[1]) {
			t.Errorf("the lesson %s gives %s", step[0], p.view.Link)
		}
	}
}

func TestALessonsKeyOpensItOrIsToldOf(t *testing.T) {
	if p := openWithLessons(t, "lesson=strict"); p.view.Name != "learn" || !strings.HasPrefix(p.view.Link, "n=10&w=4&r=4&") {
		t.Errorf("got %s", p.view.Link)
	}
	if p := openWithLessons(t, "n=5&lesson=strict"); p.view.Name != "explore" || !strings.Contains(p.notices(), "add view=learn") {
		t.Errorf("got %s and %q", p.view.Link, p.notices())
	}
}

func TestASeventhPinIsRefusedInThePagesWords(t *testing.T) {
	p := open(t, "pin=r=2&pin=r=3&pin=r=4&pin=r=5&pin=r=6&pin=r=7", "curve")
	p.edit("pin", "")
	if refused := p.reply.Refusals; len(refused) != 1 || !strings.Contains(refused[0].Message, "room for 6 pinned curves") {
		t.Errorf("got %v", refused)
	}
}
