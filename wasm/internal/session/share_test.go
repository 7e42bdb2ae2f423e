package session_test

import (
	"encoding/json"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/wire"
)

func TestShareOffersTheControlsThatWouldShowAndTicksTheLinks(t *testing.T) {
	for _, c := range []struct {
		link    string
		options []core.Edit
		want    string // the boxes on offer; + marks a ticked one
	}{
		{"n=5", nil, "n w r delay play law store measure older across none"},
		{"view=choose", nil, "needs n w r delay law store none"},
		{"panels=curve&controls=w,lambda", nil, "n +w r delay +lambda law store measure none"},
		{"panels=curve&controls=w", []core.Edit{{Key: "panels", Text: "sawtooth"}, {Key: "controls"}}, "n w r delay play law store none"},
	} {
		var e session.Event
		e.Call.Options = c.options
		var made struct {
			Controls []struct {
				Value        string
				Ticked, Idle bool
			}
		}
		if err := json.Unmarshal(wire.JSON(open(t, c.link).call(e, "snippet").Result), &made); err != nil {
			t.Fatal(err)
		}
		var offered []string
		for _, box := range made.Controls {
			if box.Ticked {
				offered = append(offered, "+"+box.Value)
			} else if !box.Idle {
				offered = append(offered, box.Value)
			}
		}
		if got := strings.Join(offered, " "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.link, got, c.want)
		}
	}
}
