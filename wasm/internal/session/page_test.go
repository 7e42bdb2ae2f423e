package session_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/api"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/task"
)

// page plays the browser's part.
type page struct {
	testing.TB
	session  session.Session
	runner   task.Runner
	reply    session.Reply
	view     *session.View
	pictures map[string]session.Picture
	mayPanic bool // otherwise a panic that the session contains fails the test
}

func open(t testing.TB, link string, panels ...string) *page {
	p := &page{TB: t, pictures: map[string]session.Picture{}}
	p.send(session.Event{Type: "open", Link: link}, stage(480, 280, panels...))
	return p
}

func stage(width, height float64, panels ...string) session.Event {
	e := session.Event{Type: "stage"}
	for _, id := range panels {
		e.Stage.Panels = append(e.Stage.Panels, session.Room{ID: id, Width: width, Height: height})
	}
	return e
}

func (p *page) send(events ...session.Event) {
	for _, e := range events {
		p.session.Handle(e)
	}
	if p.reply = p.session.Reply(); p.reply.View != nil {
		p.view = p.reply.View
	}
	for _, picture := range p.reply.Pictures {
		p.pictures[picture.ID] = picture
	}
	if said := p.everythingSaid(); !p.mayPanic && strings.Contains(said, "(panic: ") {
		p.Fatal(said)
	}
}

// everythingSaid is the text in which the last reply could tell of a failure.
func (p *page) everythingSaid() string {
	said := fmt.Sprint(p.reply.Refusals)
	if v := p.reply.View; v != nil {
		said += fmt.Sprint(v.Problem, v.Summary.Sentence, v.Summary.Warnings)
	}
	for _, answer := range p.reply.Answers {
		said += answer.Error
	}
	for _, picture := range p.reply.Pictures {
		said += picture.Description
	}
	return said
}

func (p *page) edit(key, text string) {
	p.send(session.Event{Type: "edit", Source: key, Edits: []core.Edit{{Key: key, Text: text}}})
}

// knownParts is shared by all tests: a part depends only on its task and number.
var knownParts sync.Map

func (p *page) part(task string, part int) []byte {
	run, _ := knownParts.LoadOrStore([2]any{task, part}, sync.OnceValues(func() ([]byte, error) { return p.runner.Run(task, part) }))
	values, err := run.(func() ([]byte, error))()
	if err != nil {
		p.Fatal(err)
	}
	return values
}

// work runs each wanted job up to a number of parts, and delivers them backwards.
func (p *page) work(parts int) {
	var events []session.Event
	for _, want := range p.reply.Wants {
		for part := min(want.Until, parts) - 1; part >= want.Next; part-- {
			events = append(events, session.Event{Type: "part", Task: want.Task, Part: part, Values: p.part(want.Task, part)})
		}
	}
	p.send(events...)
}

// settle runs all the work that the page wants, stage by stage.
func (p *page) settle() {
	for len(p.reply.Wants) > 0 {
		p.work(1 << 30)
	}
}

func (p *page) call(e session.Event, name string) session.Answer {
	e.Type, e.Call.Name = "call", name
	if p.send(e); len(p.reply.Answers) == 0 {
		p.work(1 << 30)
	}
	return p.reply.Answers[0]
}

func (p *page) sentence() string {
	return strings.ReplaceAll(strings.Join(p.view.Summary.Sentence, ""), "\u00a0", " ")
}

func (p *page) texts(panel string) (texts []shape.Shape) {
	shape.Decode(p.pictures[panel].Shapes, func(s *shape.Shape) {
		if s.Kind == shape.Text {
			text := *s
			text.Points = []shape.Point{s.Points[0]}
			texts = append(texts, text)
		}
	})
	return texts
}

func (p *page) words(panel string) (words string) {
	for _, text := range p.texts(panel) {
		words += text.Text + "|"
	}
	return words
}

func (p *page) grab(panel, name string) chart.Point {
	for _, h := range p.pictures[panel].Handles {
		if h.Name == name && !h.Wide {
			at := h.Box.Centre()
			p.send(session.Event{Type: "grab", Panel: panel, Handle: name, X: at.X, Y: at.Y})
			return at
		}
	}
	p.Fatalf("%s has no handle %q", panel, name)
	return chart.Point{}
}

func (p *page) dragTo(x, y float64) { p.send(session.Event{Type: "drag", X: x, Y: y}) }

func linkCall(link string) session.Event { return session.Event{Call: api.Call{Link: link}} }
