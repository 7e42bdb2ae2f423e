//go:build !engine

package module

// First reports whether this is the first module.
const First = false
