package core

import (
	"quorumage/core/internal/observe"
	"quorumage/core/model"
)

// Involvement says which replicas one kind of operation waits for. See [model.Involvement].
type Involvement = model.Involvement

// Involved says which replicas the writes and the reads of s wait for. It draws about
// a thousand of each, which is enough for a picture, and takes a few milliseconds.
func Involved(s Store) (writes, reads Involvement, err error) {
	if err := s.Check(); err != nil {
		return writes, reads, err
	}
	writes, reads = observe.Involved(s.Complete())
	return writes, reads, nil
}
