package core_test

import (
	"reflect"
	"strings"
	"testing"

	"quorumage/core"
)

// Programs have been written against these. More may be added, but none may change.
func TestReleasedNamesKeepTheirShape(t *testing.T) {
	for want, value := range map[string]any{
		"func(string) (Scenario, error)":                   core.Parse,
		"func(Scenario) (Evaluation, error)":               core.Evaluate,
		"func(Scenario) (AgeCurve, error)":                 core.Curve,
		"func(Scenario, int) (Simulation, error)":          core.Simulate,
		"func(Scenario, []float64) ([]float64, error)":     core.Percentiles,
		"func(Scenario, int) (Sighting, error)":            core.Visibility,
		"func(Scenario) (Advice, error)":                   core.Advise,
		"func([]uint8, LatencyOptions) (Latencies, error)": core.ReadLatency,
		"func(Scenario) string":                            core.Scenario.Link,
		"func(Scenario) []string":                          core.Scenario.Notices,
	} {
		if got := strings.NewReplacer("core.", "", "link.", "").Replace(reflect.TypeOf(value).String()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for want, value := range map[string]any{
		"Link Method Age Error PeakAge Miss Strict WriteLatency ReadLatency ApproxAge Unbounded Caution": core.Evaluation{},
		"Method W Age Error BestW BestAge Tied ApproxBestW":                                              core.AgeCurve{},
		"Age Error Writes Caution": core.Simulation{},
		"FreshAtCommit FreshAtCommitError T999 T999Error ReadP999 ReadP999Error WriteP999 WriteP999Error Trials": core.Sighting{},
		"W R WriteLevel ReadLevel Age AgeError Goal GoalError WriteP99 ReadP99 Fails Tied Efficient":             core.Choice{},
		"Best Nearest Candidates Headline Details Assumptions":                                                   core.Advice{},
		"Unit Decimal":                       core.LatencyOptions{},
		"Format Series Notes":                core.Latencies{},
		"Name Law MeasuredAt Count TailNote": core.LatencySeries{},
	} {
		for i, name := range strings.Fields(want) {
			if got := reflect.TypeOf(value).Field(i).Name; got != name {
				t.Errorf("field %d of %T is %s, want %s", i, value, got, name)
			}
		}
	}
	if core.Exact != "exact" || core.Simulated != "simulated" {
		t.Errorf("the methods are %q and %q", core.Exact, core.Simulated)
	}
}
