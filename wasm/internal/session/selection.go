package session

import (
	"quorumage/core"
	"quorumage/wasm/internal/words"
)

// inView is the one choice that Choose shows: the link's own if it is selected, and
// otherwise the one that the advice is about. It is nil if there is none to show.
func (r *results) inView(found *core.Comparison) *core.Candidate {
	if r.Selected && found.Current != nil {
		return found.Current
	}
	return words.Leading(*found)
}

// storeInView is the store under the choice in view.
func (r *results) storeInView() core.Store {
	if r.View != core.Choose {
		return r.Store
	}
	if found, _ := r.advice(); found != nil && r.inView(found) != nil {
		return r.inView(found).Store(r.Store)
	}
	return r.Store
}
