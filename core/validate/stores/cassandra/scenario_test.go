package cassandra

import (
	"strings"
	"testing"

	"quorumage/core/model"
	"quorumage/core/validate/internal/predict"
)

func TestEveryScenarioKeepsThePresetsRules(t *testing.T) {
	for _, inTurn := range plans {
		for _, p := range inTurn {
			for _, scenario := range p.scenarios {
				setup := scenario.setup(p.condition)
				s, err := predict.Scenario("cassandra", setup.Layout)
				if err != nil || strings.Contains(setup.Layout, "&reads=") || s.Reads != model.AdaptiveReads || s.Repair == scenario.noRepair {
					t.Errorf("%s: %s: %v", setup.Name, setup.Layout, err)
				}
			}
		}
	}
}
