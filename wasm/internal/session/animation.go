package session

import (
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/fault"
	"quorumage/wasm/internal/replay"
)

// writesPerSecond is the pace of the animation at normal speed.
const writesPerSecond = 0.55

// animation is the animated run of one store.
type animation struct {
	*replay.Replay
	link    string // of the store
	failure error  // why there is nothing to show
}

// replay is the animated run of the current store, or why there is none.
func (s *Session) replay() (*replay.Replay, error) {
	if link := core.LinkOf(s.state.Store); link != s.run.link {
		var run animation
		run.link = link
		if failure := fault.Try(func() { run.Replay, run.failure = replay.New(s.state.Store) }); failure != nil {
			run.failure = failure
		}
		s.run = run
	}
	return s.run.Replay, s.run.failure
}

// animated is false while the pointer is on the sawtooth, so that the tooth it
// points at stays there.
func (s *Session) animated() bool {
	return s.playing && s.showsRun() && !s.stage.Hidden && s.problem == "" && s.probe.panel != "sawtooth"
}

func (s *Session) showsRun() bool {
	return slices.ContainsFunc(s.stage.Panels, func(r Room) bool { return entryOf(r.ID).Animated })
}

func (s *Session) tick(seconds float64) {
	if !s.animated() || s.run.Replay == nil || s.run.failure != nil {
		return
	}
	intervals := seconds * s.speed * writesPerSecond
	s.run.Advance(intervals)
	s.played += intervals
	for _, room := range s.stage.Panels {
		if entryOf(room.ID).Animated {
			s.touch(room.ID)
		}
	}
}

func (s *Session) step() {
	if run, err := s.replay(); err == nil && s.problem == "" {
		run.Step()
		s.seen = nil
	}
}

// keepPlaying lets the animation run on through a gesture. Each move makes a new
// run, which takes up where the last one was.
func (s *Session) keepPlaying() {
	if s.gesture == nil {
		s.played = 0
		return
	}
	if s.seen != nil || !s.animated() {
		return
	}
	last := s.run.Replay
	if run, err := s.replay(); err == nil && run != last {
		s.run.failure = fault.Try(func() { run.Advance(s.played) })
	}
}
