//go:build engine

package session

import (
	"quorumage/core"
	"quorumage/wasm/internal/module"
)

type refit struct{}

// keepMeasured needs the whole module, as the first has no importer.
func (*Session) keepMeasured(_, next core.Scenario, notices []string) (core.Scenario, []string) {
	if next.Text("measured") != "" {
		notices = append(notices, module.NeedWhole().Error())
	}
	return next, notices
}
