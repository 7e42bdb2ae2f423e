package session_test

import (
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/session"
)

func hallStage(zoom float64, panels ...string) session.Event {
	e := stage(480*zoom, 280*zoom, panels...)
	e.Stage.TextSize = 13 * zoom
	return e
}

func TestTheHallMagnifiesEveryChartWhole(t *testing.T) {
	panels := core.Words("panels")
	p := open(t, "n=5&w=3&present=1", panels...)
	p.work(2)
	usual := map[string]string{}
	for _, panel := range panels {
		usual[panel] = p.words(panel)
	}
	p.send(hallStage(2, panels...))
	for _, panel := range panels {
		checkLabels(p, panel, 960, 560)
		if p.words(panel) != usual[panel] {
			t.Errorf("%s says %s, and outside the hall %s", panel, p.words(panel), usual[panel])
		}
		for _, text := range p.texts(panel) {
			if text.Size < 26 {
				t.Errorf("%s: %q is %v px", panel, text.Text, text.Size)
			}
		}
	}
}

func TestThePointerMeansTheSameInTheHall(t *testing.T) {
	use := func(zoom float64) string {
		p := open(t, "", "curve")
		p.send(hallStage(zoom, "curve"))
		grip := p.grab("curve", "w")
		p.dragTo(grip.X-100*zoom, grip.Y)
		p.send(session.Event{Type: "end"}, session.Event{Type: "probe", Panel: "curve", X: 400 * zoom, Y: 100 * zoom})
		return p.words("curve")
	}
	if usual, hall := use(1), use(2); usual != hall || strings.Contains(hall, "w = 60") || !strings.Contains(hall, "|exact ") {
		t.Errorf("%s, and in the hall %s", usual, hall)
	}
}

func TestTheHallLastsThroughEveryMoveUntilItIsLeft(t *testing.T) {
	p := open(t, "present=1")
	p.send(session.Event{Type: "lessons", Lessons: []session.Lesson{{ID: "a", Link: "n=3"}, {ID: "b", Link: "n=4", Change: "w=1"}}})
	for _, move := range [][2]string{{"preset", "n=5"}, {"view", "choose"}, {"system", "redis"}, {"view", "learn"}, {"lesson", "b"}, {"try", ""}} {
		if p.edit(move[0], move[1]); !p.view.Present {
			t.Errorf("%v leaves the hall: %s", move, p.view.Link)
		}
	}
	p.edit("present", "0")
	if p.edit("view", "explore"); p.view.Present || !strings.HasPrefix(p.view.Link, "n=5&") {
		t.Errorf("back in Explore: %s", p.view.Link)
	}
}
