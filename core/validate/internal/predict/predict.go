// Package predict asks core what the page would say of a scenario.
package predict

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/validate/internal/recording"
	"quorumage/core/validate/internal/trace"
)

// Scenario is the page's preset for a system, with more keys. Later keys override
// earlier ones, and an empty value removes them. It refuses any key that would be passed over.
func Scenario(system, keys string) (core.Scenario, error) {
	presets := core.Presets()
	at := slices.IndexFunc(presets, func(p core.Preset) bool { return p.Key == system })
	if at < 0 {
		return core.Scenario{}, fmt.Errorf("the page has no preset %q", system)
	}
	pairs := map[string]string{}
	for pair := range strings.SplitSeq(presets[at].Link+keys, "&") {
		key, value, _ := strings.Cut(pair, "=")
		pairs[key] = pair
		if value == "" {
			delete(pairs, key)
		}
	}
	link := strings.Join(slices.Sorted(maps.Values(pairs)), "&")
	s, err := core.Parse(link)
	if err == nil && len(s.Notices()) > 0 {
		err = fmt.Errorf("%s: %s", link, s.Notices()[0])
	}
	return s, err
}

// DelayKeys are the rig's four delays, with half of each overhead either way.
func DelayKeys(d trace.Delays, overhead recording.Times) string {
	return lawKeys(
		d.Write.Plus(overhead.Write/2).Law(), d.Ack.Plus(overhead.Write/2).Law(),
		d.Request.Plus(overhead.Read/2).Law(), d.Response.Plus(overhead.Read/2).Law())
}

func lawKeys(write, ack, request, response delay.Law) string {
	return fmt.Sprintf("&write=%v&ack=%v&request=%v&response=%v", write, ack, request, response)
}

// precision is the relative error at which a simulation stops. It is small against
// both the targets and the error of a measurement.
const precision = 0.004

// Figures predicts every quantity that is measured.
func Figures(ctx context.Context, system, keys string) (trace.Figures, error) {
	s, err := Scenario(system, keys)
	if err != nil {
		return trace.Figures{}, err
	}
	work, err := core.AskRun(s.Store, 0).Start()
	if err != nil {
		return trace.Figures{}, err
	}
	for parts := 8; ; parts *= 2 {
		for !work.Done() && work.Added() < parts {
			part := work.Added()
			if err := cmp.Or(ctx.Err(), work.Add(part, work.Run(part))); err != nil {
				return trace.Figures{}, err
			}
		}
		figures, err := soFar(s.Store, work)
		if work.Done() || err == nil && !slices.ContainsFunc(figures[:], rough) {
			return figures, err
		}
	}
}

func rough(e core.Estimate) bool { return !(e.Error <= precision*e.Value) }

// soFar answers both questions from the one simulation.
func soFar(store core.Store, work *core.Work) (trace.Figures, error) {
	run, err := core.AskRun(store, 0).SoFar(work)
	if err != nil {
		return trace.Figures{}, err
	}
	operations, err := core.AskOperations(store).SoFar(work)
	return trace.Figures{
		trace.MeanAge:     run.Age(),
		trace.P99Age:      run.Quantile(0.99),
		trace.StaleShare:  operations.Stale,
		trace.MissedShare: operations.MissedShare,
		trace.P99Write:    operations.WriteP99,
		trace.P99Read:     operations.ReadP99,
	}, err
}

// Choices are those that the page offers for a system so laid out.
func Choices(ctx context.Context, system, keys string) ([]core.Candidate, error) {
	s, err := Scenario(system, keys)
	if err != nil {
		return nil, err
	}
	comparison, err := core.AskChoices(s.Store, s.Needs, "").Answer(ctx)
	return comparison.Candidates, err
}
