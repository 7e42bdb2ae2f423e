package session_test

import (
	"math"
	"strings"
	"testing"

	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/shape"
)

func TestTheAgeAxisIsCutAboveTheValleyUnlessTheScaleSaysOtherwise(t *testing.T) {
	// The age is 103 at w = 1, 5.08 at best, and 9.1 at w = 100.
	for link, want := range map[string]struct {
		ticks  string
		marked bool
	}{
		"":             {"4|6|8|10|", true},
		"w=1":          {"0|20|40|60|80|100|", false},
		"scale=linear": {"0|20|40|60|80|100|", false},
		"scale=log":    {"5|10|20|50|100|", false},
	} {
		words := open(t, link, "curve").words("curve")
		if !strings.HasPrefix(words, want.ticks) || strings.Contains(words, "|to 103|") != want.marked {
			t.Errorf("%q: %s", link, words)
		}
	}
}

// knobHeight is the y of the dot that marks the chosen w on the curve.
func knobHeight(p *page) (y float64) {
	shape.Decode(p.pictures["curve"].Shapes, func(s *shape.Shape) {
		if s.Kind == shape.Dot && s.Size == 6 {
			y = s.Points[0].Y
		}
	})
	return y
}

func TestTheAxisGivesWayToADragWithoutAJump(t *testing.T) {
	p := open(t, "n=1000&w=600", "curve")
	atRest := p.words("curve")
	grip := p.grab("curve", "w")
	last := knobHeight(p)
	for x := grip.X; x > 0; x-- {
		p.dragTo(x, grip.Y)
		y := knobHeight(p)
		if math.Abs(y-last) > 8 || strings.Contains(p.words("curve"), "↑") {
			t.Fatalf("at %s the knob goes from %.0f to %.0f: %s", p.view.Link, last, y, p.words("curve"))
		}
		last = y
	}
	if !strings.Contains(p.view.Link, "&w=1&") {
		t.Errorf("the drag ends at %s", p.view.Link)
	}
	p.dragTo(grip.X, grip.Y)
	if p.send(session.Event{Type: "end"}); p.words("curve") != atRest {
		t.Errorf("back at w = 600: %s", p.words("curve"))
	}
}
