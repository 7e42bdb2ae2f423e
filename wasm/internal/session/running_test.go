package session_test

import (
	"bytes"
	"slices"
	"testing"

	"quorumage/wasm/internal/session"
)

func TestTheAnimationRunsOnThroughADrag(t *testing.T) {
	p := open(t, "", "density", "sawtooth")
	p.send(session.Event{Type: "play", Playing: true, Speed: 1})
	at := p.grab("density", "λ")
	p.dragTo(at.X+10, at.Y)
	start := p.pictures["sawtooth"].Shapes
	p.send(session.Event{Type: "tick", Seconds: 3})
	later := p.pictures["sawtooth"].Shapes
	if !p.reply.Animated || bytes.Equal(start, later) {
		t.Fatal("the sawtooth stood still while the handle was held")
	}
	p.dragTo(at.X+11, at.Y)
	if p.dragTo(at.X+10, at.Y); !bytes.Equal(p.pictures["sawtooth"].Shapes, later) {
		t.Error("a move there and back lost the time that had played")
	}
}

func TestAFailedJobNamesItsCauseUntilItResumes(t *testing.T) {
	p := open(t, "", "curve")
	waiting := linkCall("n=9")
	waiting.Type, waiting.Call.Name = "call", "simulate"
	p.send(waiting)
	p.send(session.Event{Type: "halt", Cause: "out of memory"})
	const warning = "The computation failed (out of memory)."
	if answers := p.reply.Answers; len(answers) != 1 || answers[0].Error != "the computation failed (out of memory)" || !slices.Contains(p.view.Summary.Warnings, warning) {
		t.Errorf("got %v and %q", answers, p.view.Summary.Warnings)
	}
	if p.send(session.Event{Type: "resume"}); slices.Contains(p.view.Summary.Warnings, warning) {
		t.Error("the warning outlived the failure")
	}
}
