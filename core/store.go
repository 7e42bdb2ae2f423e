package core

import "quorumage/core/internal/store"

// ErrUnavailable is the cause of each error that says the live replicas cannot
// meet a store's quorums.
var ErrUnavailable = store.ErrUnavailable

// usable checks s, and gives it in its simplest form.
func usable(s Store) (Store, error) {
	if err := s.Check(); err != nil {
		return Store{}, err
	}
	return s.Simplest(), nil
}

// available is usable for a question that needs the store's own quorums.
func available(s Store) (Store, error) {
	simplest, err := usable(s)
	if err != nil {
		return Store{}, err
	}
	s = s.Complete() // and not the simplest, so that the error has the user's names
	return simplest, store.NewCluster(s).Available(store.Writing(s), store.Reading(s))
}
