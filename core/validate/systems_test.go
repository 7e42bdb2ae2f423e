package main

import (
	"strings"
	"testing"

	"quorumage/core/validate/internal/predict"
	"quorumage/core/validate/internal/primary"
	"quorumage/core/validate/stores/mongodb"
	"quorumage/core/validate/stores/mysql"
	"quorumage/core/validate/stores/postgres"
	"quorumage/core/validate/stores/redis"
)

func TestEveryScenarioKeepsItsPresetsRulesAndHasSettings(t *testing.T) {
	for _, system := range []primary.System{postgres.System, redis.System, mongodb.System, mysql.System} {
		for _, scenario := range system.Scenarios {
			layout := scenario.Setup().Layout
			s, err := predict.Scenario(system.Key, layout)
			if err != nil || !s.Log || strings.Contains(layout, "order=") || (s.Every == nil) != (scenario.Period == 0) {
				t.Errorf("%s, %s: %s: %v", system.Key, scenario.Name, layout, err)
			}
			if scenario.Choice(system.Key).Settings() == "" {
				t.Errorf("%s, %s: the page has no settings for it", system.Key, scenario.Name)
			}
		}
	}
}

func TestOnlyTakesAListOfSystems(t *testing.T) {
	if named, err := systemsNamed("redis,cassandra"); err != nil || len(named) != 2 || named[1].name != "Cassandra" {
		t.Errorf("got %v, %v", named, err)
	}
	if _, err := systemsNamed("riak"); err == nil || !strings.Contains(err.Error(), allKeys()) {
		t.Errorf("got %v, want the systems that can be run", err)
	}
}
