// Package setting names groups of a store's settings, so that a formula or a limit
// can say which stores it is for.
package setting

import (
	"reflect"
	"slices"

	"quorumage/core/delay"
)

// The greatest n of a store, by what its settings cost to compute.
const (
	MaxNodes        = 100_000 // with a closed form
	MaxGeneralNodes = 2_000   // with quadrature or simulation
	MaxClusterNodes = 100     // with any setting of a cluster
)

// List holds the names of some fields of model.Store.
type List []string

// Paper is the settings of the paper's system, and Real those of a real store of equal nodes.
// After changes nothing in a store: it only says which read counts as missing a write.
var (
	Paper = List{"N", "W", "R", "Write", "Seed", "After"}
	Real  = Paper.And("Ack", "Request", "Response", "Wait", "Finish", "Reads")
)

// And is a longer list.
func (l List) And(more ...string) List { return slices.Concat(l, more) }

// Covers reports whether l names every setting that is in use.
func (l List) Covers(inUse List) bool {
	return !slices.ContainsFunc(inUse, func(name string) bool { return !slices.Contains(l, name) })
}

// InUse lists the fields of a store that are not at their defaults. It goes by
// reflection, so a setting that is added to the store is covered by no list until
// one names it.
func InUse[Store any](s Store) (names List) {
	value := reflect.ValueOf(&s).Elem()
	for i := range value.NumField() {
		if !isDefault(value.Field(i)) {
			names = append(names, value.Type().Field(i).Name)
		}
	}
	return names
}

func isDefault(field reflect.Value) bool {
	switch {
	case field.IsZero():
		return true
	case field.Kind() == reflect.Slice:
		return field.Len() == 0
	case field.Kind() == reflect.Interface:
		law, isLaw := field.Interface().(delay.Law)
		return isLaw && delay.IsInstant(law)
	}
	return false
}
