package importer_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/importer"
)

const proxy = "proxy histograms\nPercentile  Read Latency  Write Latency\n50%  900  600\n75%  1300  800\n95%  2800  1600\n99%  5800  3400\nMin  150  90\nMax  52000  30000\n"

func plan(t *testing.T, c importer.Choice) (importer.Plan, core.Scenario) {
	t.Helper()
	return planOf(t, proxy, c)
}

func planOf(t *testing.T, text string, c importer.Choice) (importer.Plan, core.Scenario) {
	t.Helper()
	var im importer.Importer
	if _, err := im.Read([]byte(text), core.LatencyOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	c.Width, c.Height, c.Store, c.ViaReplica, c.At = 400, 200, true, true, "coordinator"
	p, err := im.Plan(c)
	before, _ := core.Parse(c.Link)
	after, applyErr := before.Apply(p.Edits...)
	if err != nil || applyErr != nil {
		t.Fatal(err, applyErr)
	}
	return p, after
}

func TestImportingKeepsTheRestOfTheCluster(t *testing.T) {
	const cluster = "regions=eu:3,us:3&wlevel=each_quorum&rlevel=local_one&reader=us&down=us:1&repair=blocking&stragglers=finish&coordinator=replica&reads=nearest"
	var medians []float64
	for _, link := range []string{cluster + "&unit=ms&rtt=70&lan=0.3&every=const:1000", cluster + "&unit=s&rtt=0.07&lan=0.0003&every=const:1"} {
		form, _ := importer.FormFor(link)
		p, after := plan(t, importer.Choice{Link: link, N: form.N, RoundTrip: form.RoundTrip, WriteLevel: "local_quorum"})
		before, _ := core.Parse(link)
		medians = append(medians, after.Write.Quantile(0.5))
		before.Write, before.Ack, before.Request, before.Response = after.Write, after.Ack, after.Request, after.Response
		if p.Problem != "" || !reflect.DeepEqual(before.Store, after.Store) || before.Unit != after.Unit {
			t.Errorf("%s became %s: %s", link, after.Link(), p.Problem)
		}
	}
	if medians[0] < 0.2 || medians[0] > 0.6 || math.Abs(1000*medians[1]/medians[0]-1) > 1e-6 {
		t.Errorf("the median copy takes %v ms, and %v s", medians[0], medians[1])
	}
}

func TestTimesAtOneLeaveTheNetworkInAQuorum(t *testing.T) {
	p, after := plan(t, importer.Choice{Link: "n=3&w=2&r=2", N: "3", RoundTrip: "5", WriteLevel: "1"})
	operations, err := core.AskOperations(after.Store).Answer(t.Context())
	// One round trip to the coordinator, and one to the second replica.
	if err != nil || operations.WriteP99.Value < 10 || operations.ReadP99.Value < 10 || after.W != 2 {
		t.Errorf("%s gives %+v, %v", after.Link(), operations, err)
	}
	if !strings.Contains(strings.Join(p.Warnings, " "), "cannot tell the p99 latency at ALL") {
		t.Errorf("the warnings are %q", p.Warnings)
	}
	if !slices.Contains(after.Doubt, "all") {
		t.Errorf("the link doubts %q", after.Doubt)
	}
}

func TestTheClientsTripNamesOnlyAP99ThatItVisiblyChanges(t *testing.T) {
	const (
		header = "proxy histograms\nPercentile  Read Latency  Write Latency\n"
		trip   = "adds the round trip to the coordinator, 0.1 ms."
	)
	for rows, want := range map[string]string{
		"50% 2000 1000\n99% 8000 4000\nMin 900 500\nMax 9000 5000\n":               " That takes your p99 from 4 to 4.1 ms for writes and from 8 to 8.1 ms for reads.",
		"50% 2000 100000\n99% 8000 786000\nMin 900 500\nMax 9000 900000\n":         " That takes your p99 from 8 to 8.1 ms for reads.",
		"50% 200000 100000\n99% 1630000 786000\nMin 900 500\nMax 2000000 900000\n": "",
	} {
		p, _ := planOf(t, header+rows, importer.Choice{Link: "n=3&w=2&r=2", N: "3", RoundTrip: "0.1", WriteLevel: "2"})
		if !slices.ContainsFunc(p.Statement, func(note string) bool { return strings.HasSuffix(note, trip+want) }) {
			t.Errorf("the statement is %q, want %q", p.Statement, trip+want)
		}
	}
}

// If only 2% of writes outlast the round trip, another replica would answer before most of those were slow.
func TestAPauseOfTheCoordinatorIsNoFit(t *testing.T) {
	const paused = "proxy histograms\nPercentile  Write Latency\n50%  219\n75%  263\n95%  316\n98%  379\n99%  2347\nMin  106\nMax  43389\n"
	p, after := planOf(t, paused, importer.Choice{Link: "n=3&w=2&r=2&doubt=all", N: "3", RoundTrip: "0.5", WriteLevel: "1"})
	if !strings.Contains(strings.Join(p.Warnings, " "), "the p99 of the writes is 2.347 ms, and the model gives 0.7") || after.Text("doubt") != "fit" {
		t.Errorf("the warnings are %q, and the link doubts %q", p.Warnings, after.Doubt)
	}
}

func TestPlansNameTheirProblem(t *testing.T) {
	for cause, c := range map[string]importer.Choice{
		"choose the one that the writes used": {N: "3"},
		"round trip is “soon”":                {N: "3", WriteLevel: "2", RoundTrip: "soon"},
		"n is":                                {N: "0", WriteLevel: "2"},
		"the network alone takes 9 ms":        {N: "3", WriteLevel: "2", RoundTrip: "9"},
	} {
		if p, _ := plan(t, c); !strings.Contains(p.Problem, cause) || len(p.Edits) > 0 {
			t.Errorf("%+v gives %q, want %q", c, p.Problem, cause)
		}
	}
}
