// Package session is the page's model: it takes events, holds the scenario, and
// replies with text, controls and pictures. It is plain Go, with no browser.
package session

import (
	"math"
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/fault"
	"quorumage/wasm/internal/task"
)

// gradualPause, in seconds, slows a job whose convergence is worth watching.
const gradualPause = 0.3

// Session is one page's state. The zero value is ready for an "open" event.
type Session struct {
	state   core.Scenario
	problem string
	notices []string
	lessons []Lesson
	own     ownLessons
	source  string // the control whose edit made the state, if one did
	opened  bool   // the state came whole, and has not been changed
	left    memory

	lastInView *core.Candidate // in Choose

	stage   Stage
	panels  map[string]*panel
	gesture *gesture
	probe   struct {
		panel string
		at    chart.Point
	}
	pointing pointing
	involved involved
	refit    refit

	run     animation
	playing bool
	speed   float64
	played  float64 // typical intervals since the gesture began

	board   task.Board
	seen    *results // nil when the state or a job has moved on
	halted  bool
	failure error // of the latest computation that broke in this state
	calls   []call
	reply   Reply
}

// Handle takes one event. A panic fails that event alone.
func (s *Session) Handle(e Event) {
	if failure := fault.Try(func() { s.handle(e) }); failure != nil {
		s.blame(e, failure)
	}
}

func (s *Session) handle(e Event) {
	switch e.Type {
	case "lessons":
		s.lessons = e.Lessons
	case "open":
		s.open(e.Link)
		s.takeOver(e)
	case "edit":
		s.edit(e.Source, e.Edits)
	case "begin":
		s.gesture = &gesture{start: s.state}
	case "grab":
		s.grab(e.Panel, e.Handle, chart.Point{X: e.X, Y: e.Y})
	case "drag":
		s.drag(chart.Point{X: e.X, Y: e.Y})
	case "end":
		s.gesture, s.seen = nil, nil
	case "tap":
		s.tap(e.Panel, e.Handle, e.X)
	case "probe":
		s.touch(s.probe.panel, e.Panel)
		s.probe.panel, s.probe.at = e.Panel, chart.Point{X: e.X, Y: e.Y}
		s.pointAtProbe()
	case "point":
		s.point(pointing{inFormula: e.Term})
	case "stage":
		s.stage, s.seen = e.Stage, nil
		s.pointing.inChart = "" // the shape may have left the page from under the pointer
		for _, p := range s.panels {
			p.sent = nil
		}
	case "play":
		s.play(e.Playing, e.Speed)
	case "tick":
		s.tick(e.Seconds)
	case "step":
		s.step()
	case "back":
		s.stepBack()
	case "part":
		entry := s.board.Add(e.Task, e.Part, e.Values)
		if s.seen != nil && slices.Contains(s.seen.jobs.Entries, entry) {
			s.seen = nil
		}
	case "fail":
		s.failWork(e.Task, e.Cause)
	case "halt":
		s.halt(e.Cause)
	case "resume":
		s.resume()
	case "call":
		s.call(e)
	}
}

// Reply tells what the events since the last reply have changed.
func (s *Session) Reply() Reply {
	s.keepPlaying()
	if s.seen == nil {
		s.seen = s.results(s.state)
		s.showView()
		for _, p := range s.panels {
			p.chart = nil
		}
	}
	if s.problem == "" {
		s.seen.begun = false
		s.reply.Pictures = s.pictures()
		if s.seen.begun { // a picture computed what the text was waiting for
			s.seen.summaryMemo = nil
			s.showView()
		}
	}
	if s.reply.View != nil {
		s.warnOfFailures(&s.reply.View.Summary)
		s.reply.Left = s.left.packed()
	}
	s.finishCalls()
	s.plan()
	s.reply.Clock = s.clock()
	s.reply.Lit = s.pointing.lit()
	reply := s.reply
	reply.Animated, s.reply = s.animated(), Reply{}
	return reply
}

// plan lists the work that the page and the open calls are waiting for.
func (s *Session) plan() {
	var wanted []*task.Entry
	for _, c := range s.calls {
		wanted = append(wanted, c.jobs.Entries...)
	}
	s.board.Prune(slices.Concat(wanted, s.seen.jobs.Entries))
	s.reply.Halted = s.halted && !s.seen.jobs.Done() || len(s.seen.jobs.Failures()) > 0
	called := len(wanted)
	if s.refining() {
		wanted = append(wanted, s.seen.jobs.Entries...)
	}
	done := 0.0
	for i, e := range wanted {
		until := e.Parts()
		if i >= called || e.Failure != nil {
			until = s.seen.jobs.Until(e)
		}
		if e.Added() < until && !slices.Contains(wanted[:i], e) {
			want := Want{Task: e.Name, Next: e.Added(), Until: until}
			if e.Gradual && s.playing && i >= called {
				want.Pause = gradualPause
			}
			s.reply.Wants = append(s.reply.Wants, want)
		}
		if e.Added() < until { // further stages may follow
			done += float64(e.Added()+1) / float64(e.Parts()+1)
		} else {
			done++
		}
	}
	if s.reply.Progress = done / float64(len(wanted)); len(s.reply.Wants) == 0 {
		s.reply.Progress = math.NaN()
	}
}

// refining reports whether the page's own jobs should run. They wait for the
// first picture, and those that only check an exact one wait for a drag to end.
func (s *Session) refining() bool {
	r := s.seen
	onlyChecks := r.PaperModel() && r.Measure == core.Mean && r.View != core.Choose
	return !s.halted && !s.stage.Hidden && len(s.stage.Panels) > 0 && (!s.dragging() || !onlyChecks)
}
