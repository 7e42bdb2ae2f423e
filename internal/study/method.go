// Package study answers questions about the age of reads in any model. It uses
// the exact theory where that holds, and simulates otherwise.
package study

import (
	"quorumage/core/delay"
	"quorumage/internal/exact"
	"quorumage/internal/scenario"
)

// theory is a system of the paper whose ages are those of some model.
type theory struct {
	exact.System
	r       int
	ack     float64 // counted in System.Wait
	reading float64 // from sampling the nodes to having their answers
}

// theoryOf finds the system that Theorem 1 solves in place of m.
//
// A constant request delay only moves the moment of a read, a constant response
// delay adds itself to the age, and a constant ack delay is a pause. What is
// left is the copies that land after the w-th. There may be none, or they may
// come too late to matter, because a strict quorum has reached the read set.
func theoryOf(m scenario.Store) (t theory, ok bool) {
	ack, fixedAck := delay.Fixed(m.Ack)
	response, fixedResponse := delay.Fixed(m.Response)
	if !fixedAck || !delay.IsFixed(m.Request) || !fixedResponse {
		return theory{}, false
	}
	t = theory{exact.System{N: m.N, Write: m.Write, Wait: m.Wait + ack}, m.R, ack, response}
	if !m.Finish && ack == 0 {
		return t, true
	}
	if delay.IsFixed(m.Write) {
		t.r = m.N // every copy lands at once, so one node is as good as all
		return t, true
	}
	return t, m.Strict()
}

// IsExact reports whether the age of m is known without simulation.
func IsExact(m scenario.Store) bool {
	_, ok := theoryOf(m)
	return ok
}

// IsExactCurve reports whether the age of m is known without simulation for
// every w, and not only for m.W.
func IsExactCurve(m scenario.Store) bool { return IsExact(withW(m, 1)) }

func withW(m scenario.Store, w int) scenario.Store {
	m.W = w
	return m
}

// corollaryLaw is the write law of m, if the paper's corollaries apply to m.
func corollaryLaw(m scenario.Store) (law delay.Exponential, ok bool) {
	law, ok = m.Write.(delay.Exponential)
	return law, ok && m.PaperRules()
}
