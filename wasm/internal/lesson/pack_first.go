//go:build engine

package lesson

import "quorumage/wasm/internal/module"

// A build tag leaves packing out of the first module, because merely importing JSON and
// zlib would add their tables to it.

// Pack needs the whole module.
func Pack([]Lesson) (string, error) { return "", module.NeedWhole() }

// Unpack needs the whole module.
func Unpack(string) ([]Lesson, error) { return nil, module.NeedWhole() }
