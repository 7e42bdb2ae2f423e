package session

import (
	"slices"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/fault"
	"quorumage/wasm/internal/replay"
)

// writesPerSecond is the pace of the animation at normal speed.
const writesPerSecond = 0.55

// proofPace slows the animation of the race and of the proof, in which there is more to follow.
const proofPace = 0.4

// animation is the animated run of one store.
type animation struct {
	*replay.Replay
	link    string      // of the store
	failure error       // why there is nothing to show
	picks   chart.Picks // the sets that the user has put in place of the run's
}

// replay is the animated run of the current store, or why there is none.
func (s *Session) replay() (*replay.Replay, error) {
	if link := core.LinkOf(s.state.Store); link != s.run.link {
		var run animation
		run.link = link
		if failure := fault.Try(func() { run.Replay, run.failure = s.newReplay() }); failure != nil {
			run.failure = failure
		}
		s.run = run
	}
	return s.run.Replay, s.run.failure
}

// newReplay keeps to the write that a race shows, so that a change of w moves only its cut.
func (s *Session) newReplay() (*replay.Replay, error) {
	if s.shows("race") && !s.opened && s.run.Replay != nil {
		return replay.NewAt(s.state.Store, s.run.Current().Index)
	}
	return replay.New(s.state.Store)
}

func (s *Session) animated() bool {
	return s.playing && s.showsRun() && !s.stage.Hidden && s.problem == "" && !s.held()
}

// held reports whether the user is on something that must stay where it is: a tooth of
// the sawtooth, a term's shape, or the write whose race is being cut.
func (s *Session) held() bool {
	return s.probe.panel == "sawtooth" || s.pointing.inChart != "" || s.gesture != nil && s.shows("race")
}

func (s *Session) shows(id string) bool {
	return slices.ContainsFunc(s.stage.Panels, func(r Room) bool { return r.ID == id })
}

// animates reports whether a chart shows the animated run, as all but the last step of the proof do.
func animates(state core.Scenario, id string) bool {
	return entryOf(id).Animated && (id != "proof" || chart.Step(state.Proof) != chart.OptimumStep)
}

func (s *Session) showsRun() bool {
	return slices.ContainsFunc(s.stage.Panels, func(r Room) bool { return animates(s.state, r.ID) })
}

func (s *Session) tick(seconds float64) {
	if !s.animated() || s.run.Replay == nil || s.run.failure != nil {
		return
	}
	intervals := seconds * s.speed * writesPerSecond
	if s.shows("race") || s.shows("proof") {
		intervals *= proofPace
	}
	s.run.Advance(intervals)
	s.played += intervals
	for _, room := range s.stage.Panels {
		if animates(s.state, room.ID) {
			s.touch(room.ID)
		}
	}
}

// play and both steps bring the run's own sets back in place of the user's.
func (s *Session) play(playing bool, speed float64) {
	if playing {
		s.run.picks = chart.Picks{}
	}
	s.playing, s.speed, s.seen = playing, speed, nil
}

func (s *Session) step() {
	if run, err := s.replay(); err == nil && s.problem == "" {
		run.Step()
		s.run.picks, s.seen = chart.Picks{}, nil
	}
}

func (s *Session) stepBack() {
	if run, err := s.replay(); err == nil && s.problem == "" {
		if !run.StepBack() {
			s.notices, s.source = []string{"This run is too long to step back in. A new seed starts a short one."}, ""
		}
		s.run.picks, s.seen = chart.Picks{}, nil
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
