package cassandra

import (
	"context"
	"fmt"
	"os/exec"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/validate/internal/predict"
	"quorumage/core/validate/internal/recording"
	"quorumage/core/validate/internal/server"
)

// trySettings gives the page's text to the Java driver, whose configuration it is,
// and asks the ring which levels arrived.
func (r *ring) trySettings(ctx context.Context, client project) ([]recording.Check, error) {
	offered, err := predict.Choices(ctx, "cassandra", production.layout(r.condition))
	if err != nil {
		return nil, err
	}
	choices := everyLevel(offered)
	t, err := r.newTable(ctx, "steady", calibration)
	if err != nil {
		return nil, err
	}
	first := r.nodes[0]
	const awaitTraces = "-Ddatastax-java-driver.advanced.request.trace.attempts=10000" // they cross the delayed network
	arguments := client.java(awaitTraces, "quorumage.Settings", first.host, strconv.Itoa(first.Port), dataCentreOf(0), t.name)
	for _, c := range choices {
		arguments = append(arguments, c.Settings())
	}
	said, err := server.Run(exec.CommandContext(ctx, "java", arguments...))
	if err != nil {
		return nil, err
	}
	arrived := strings.Fields(said)
	if len(arrived) != len(choices) {
		return nil, fmt.Errorf("the Java driver was given %d texts, and answered %q", len(choices), said)
	}
	var checks []recording.Check
	for i, c := range choices {
		checks = append(checks, recording.Check{Settings: c.Settings(), Promise: "the coordinator gets " + c.Levels(), Kept: arrived[i] == c.Levels()})
	}
	return checks, nil
}

// everyLevel keeps the choices that bring a new level for writes or for reads.
func everyLevel(offered []core.Candidate) (kept []core.Candidate) {
	writes, reads := map[string]bool{}, map[string]bool{}
	for _, c := range offered {
		if c.Levels() != "" && (!writes[c.WriteLevel] || !reads[c.ReadLevel]) {
			writes[c.WriteLevel], reads[c.ReadLevel] = true, true
			kept = append(kept, c)
		}
	}
	return kept
}
