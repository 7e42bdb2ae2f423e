package session_test

import (
	"slices"
	"strings"
	"testing"

	"quorumage/core/delay"
	"quorumage/wasm/internal/session"
)

// brokenLaw can be named, and panics once anything is computed from it.
type brokenLaw struct{ delay.Law }

func (brokenLaw) String() string                  { return "weibull:1:2" }
func (brokenLaw) CDF(float64) float64             { panic("broken law") }
func (brokenLaw) Density(float64) float64         { panic("broken law") }
func (brokenLaw) Survival(float64) float64        { panic("broken law") }
func (brokenLaw) InverseSurvival(float64) float64 { panic("broken law") }
func (brokenLaw) Fill(*delay.Source, []float64)   { panic("broken law") }

func TestAPanicLeavesTheControlsAndAGoodLinkWorks(t *testing.T) {
	const cause = "computation failed (panic: broken law)"
	p := open(t, "n=5&w=2", "curve", "system", "density")
	good := p.sentence()
	p.mayPanic = true
	p.session.UseWriteLaw(brokenLaw{delay.Exponential{Rate: 1}})
	p.send(session.Event{Type: "play", Playing: true, Speed: 1}, session.Event{Type: "step"})
	if !strings.Contains(p.sentence(), cause) || len(p.view.Groups) == 0 {
		t.Errorf("got %q and %d groups of controls", p.sentence(), len(p.view.Groups))
	}
	if got := p.pictures["system"].Description; !strings.Contains(got, cause) {
		t.Errorf("the diagram says %q", got)
	}
	p.send(session.Event{Type: "tick", Seconds: 1})
	if answer := p.call(session.Event{Panel: "density"}, "table"); !strings.Contains(answer.Error, cause) {
		t.Errorf("a call that panics gives %v", answer)
	}
	if answer := p.call(linkCall("n=9"), "evaluate"); answer.Error != "" {
		t.Errorf("a good call gives %q", answer.Error)
	}
	p.mayPanic = false
	p.send(session.Event{Type: "open", Link: "n=5&w=2"})
	if p.sentence() != good || len(p.pictures["curve"].Handles) == 0 {
		t.Errorf("a good link gives %q", p.sentence())
	}
}

func TestAWorkWhosePartFailsIsGivenUpAlone(t *testing.T) {
	for name, c := range map[string]struct {
		event session.Event
		cause string
	}{
		"a worker's error": {session.Event{Type: "fail", Cause: "out of memory"}, "The computation failed (out of memory)."},
		"a damaged part":   {session.Event{Type: "part", Values: []byte{1}}, "The part is damaged"},
	} {
		p := open(t, "n=5&w=2&stragglers=finish&ack=exp:1", "curve")
		broken := p.reply.Wants[0]
		isBroken := func(w session.Want) bool { return w.Task == broken.Task }
		other := linkCall("n=9")
		other.Type, other.Call.Name = "call", "simulate"
		c.event.Task, c.event.Part = broken.Task, broken.Next
		p.send(other, c.event)
		if !strings.Contains(p.everythingSaid(), c.cause) || len(p.reply.Answers) > 0 {
			t.Errorf("%s: the page says %q, and ends the calls %v", name, p.everythingSaid(), p.reply.Answers)
		}
		p.work(2)
		if slices.ContainsFunc(p.reply.Wants, isBroken) || len(p.reply.Wants) == 0 || !p.reply.Halted {
			t.Errorf("%s: the page wants %v", name, p.reply.Wants)
		}
		p.send(session.Event{Type: "resume"})
		if !slices.ContainsFunc(p.reply.Wants, isBroken) || strings.Contains(p.everythingSaid(), c.cause) {
			t.Errorf("%s: after Resume the page wants %v, and says %q", name, p.reply.Wants, p.everythingSaid())
		}
	}
}
