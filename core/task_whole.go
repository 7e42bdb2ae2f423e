//go:build !engine

package core

// The page's first module never asks for these, and leaves out their code.
func init() {
	starters["choices"] = startChoices
	starters["across"] = startAcross
}
