package importer_test

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/importer"
)

const (
	// busy has a read p99 of 17.4 ms, and a write p99 of 4.06.
	busy = "proxy histograms\nPercentile  Read Latency  Write Latency\n50%  1955.67  1131.75\n75%  3379.39  1629.72\n" +
		"95%  8409.01  2816.16\n98%  12108.97  3379.39\n99%  17436.92  4055.27\nMin  263.21  219.34\nMax  89970.66  52066.35\n"
	// manual is the sample of the Apache Cassandra manual's "Use Nodetool".
	manual = "proxy histograms\nPercentile  Read Latency  Write Latency\n50%  454.83  219.34\n75%  545.79  263.21\n" +
		"95%  654.95  315.85\n98%  785.94  379.02\n99%  3379.39  2346.80\nMin  42.51  105.78\nMax  25109.16  43388.63\n"
)

func presetLink(key string) string {
	presets := core.Presets()
	return presets[slices.IndexFunc(presets, func(p core.Preset) bool { return p.Key == key })].Link
}

// p99s are those of the writes and the reads of a state, under some more keys.
func p99s(t *testing.T, s core.Scenario, keys string) (write, read float64) {
	t.Helper()
	for pair := range strings.SplitSeq(keys, "&") {
		key, text, _ := strings.Cut(pair, "=")
		var err error
		if s, err = s.Apply(core.Edit{Key: key, Text: text}); err != nil {
			t.Fatal(err)
		}
	}
	question := core.AskOperations(s.Store)
	work, err := question.Start()
	const share = 10 // a tenth of the run gives a p99 to about 1%
	for err == nil && share*work.Added() < work.Parts() {
		err = work.Add(work.Added(), work.Run(work.Added()))
	}
	if err != nil {
		t.Fatal(err)
	}
	operations, err := question.SoFar(work)
	if err != nil {
		t.Fatal(err)
	}
	return operations.WriteP99.Value, operations.ReadP99.Value
}

func TestPastedLatenciesComeBackUnderEachSystem(t *testing.T) {
	const fast = "&every=const:2"
	for _, c := range []struct {
		system, more, level, keys string
		trip                      float64 // from the client to the coordinator
	}{
		// Cassandra's own times leave out a repair's write.
		{"cassandra", "", "local_quorum", "repair=reread", 0.5},
		{"cassandra", fast + "&lagging=1&lagby=500", "local_quorum", "lagging=&repair=reread", 0.5},
		{"scylladb", fast + "&regions=eu:3,us:3&rtt=70", "local_quorum", "wlevel=local_quorum", 0.5},
		{"riak", fast, "2", "w=2", 0},
		{"postgres", fast, "2", "w=2&confirm=apply", 0},
		{"redis", fast, "1", "w=1", 0},
		{"mongodb", "", "1", "w=1&confirm=apply", 0},
		{"mongodb", "", "1,receipt", "w=1&confirm=receipt", 0},
		{"mysql", "", "1,receipt", "w=1", 0},
	} {
		p, after := planOf(t, busy, importer.Choice{Link: presetLink(c.system) + c.more, WriteLevel: c.level})
		write, read := p99s(t, after, c.keys)
		t.Logf("%s%s at %s: writes %.2f, reads %.2f", c.system, c.more, c.level, write-c.trip, read-c.trip)
		if p.Problem != "" || math.Abs((write-c.trip)/4.055-1) > 0.04 || math.Abs((read-c.trip)/17.44-1) > 0.04 {
			t.Errorf("%s%s gives p99s of %.3g and %.3g: %s %q", c.system, c.more, write, read, p.Problem, p.Warnings)
		}
		if warnings := strings.Join(p.Warnings, " "); c.trip == 0 && regexp.MustCompile("ONE|QUORUM|ALL").MatchString(warnings) {
			t.Errorf("%s warns in Cassandra's words: %s", c.system, warnings)
		}
		explained := strings.Contains(strings.Join(p.Statement, " "), "from 17.4 to 17.9 ms for reads")
		if explained != (c.trip > 0) {
			t.Errorf("%s says %q", c.system, p.Statement)
		}
	}
}

func TestOnlyACassandraCoordinatorsReadsEndBeforeTheirRepair(t *testing.T) {
	for _, c := range []struct{ system, at, want string }{
		{"cassandra", "coordinator", "local_quorum,reread"}, {"cassandra", "client", "local_quorum"}, {"scylladb", "coordinator", "local_quorum"},
	} {
		var im importer.Importer
		if _, err := im.Read([]byte(busy), core.LatencyOptions{}, nil); err != nil {
			t.Fatal(err)
		}
		link := presetLink(c.system)
		p, _ := im.Plan(importer.Choice{Link: link, At: c.at, WriteLevel: "local_quorum", Store: true, Width: 400, Height: 200})
		before, _ := core.Parse(link)
		after, err := before.Apply(p.Edits...)
		if err != nil || after.Text("measured") != c.want || !after.Repair {
			t.Errorf("%s, at the %s, gives %s: %v %s", c.system, c.at, after.Link(), err, p.Problem)
		}
	}
}

func TestEachSystemOffersItsOwnLevels(t *testing.T) {
	const counts = "ONE: 1 of 3|QUORUM: 2 of 3|ALL: 3 of 3"
	for system, want := range map[string][2]string{
		"cassandra": {"LOCAL_ONE|LOCAL_QUORUM|EACH_QUORUM|" + counts, "LOCAL_ONE|LOCAL_QUORUM|EACH_QUORUM|" + counts},
		"scylladb":  {"LOCAL_ONE|LOCAL_QUORUM|EACH_QUORUM|" + counts, "LOCAL_ONE|LOCAL_QUORUM|" + counts},
		"riak":      {"1 of 3|2 of 3|3 of 3", "1 of 3|2 of 3|3 of 3"},
		"mongodb":   {"w: 1|w: 2|w: majority|w: 3"},
		"redis":     {"asynchronous|WAIT 1|WAIT 2"},
		"mysql":     {"asynchronous|semi-sync 1|semi-sync 2"},
	} {
		p, _ := plan(t, importer.Choice{Link: presetLink(system)})
		for i, options := range [][]importer.Option{p.Levels, p.ReadLevels} {
			var labels []string
			for _, o := range options {
				labels = append(labels, o.Label)
			}
			if got := strings.Join(labels, "|"); got != want[i] {
				t.Errorf("%s offers %s, want %s", system, got, want[i])
			}
		}
	}
	if p, _ := plan(t, importer.Choice{Link: presetLink("mongodb"), WriteLevel: "none"}); !strings.Contains(p.Problem, "waited for no secondary") {
		t.Errorf("w: 1 gives %q", p.Problem)
	}
}

func TestTheExampleRoundTripGivesWayButTheUsersDoesNot(t *testing.T) {
	for _, level := range []string{"1", "local_quorum", "3"} {
		p, after := planOf(t, manual, importer.Choice{Link: presetLink("cassandra"), WriteLevel: level})
		if p.Problem != "" || after.LAN > 0.1 || !strings.Contains(strings.Join(p.Warnings, " "), "too quick for the example round trip") {
			t.Errorf("at %s the round trip is %v: %s %q", level, after.LAN, p.Problem, p.Warnings)
		}
	}
	p, _ := planOf(t, manual, importer.Choice{Link: presetLink("cassandra"), WriteLevel: "2", RoundTrip: "0.5"})
	if !strings.Contains(p.Problem, "the network alone takes 0.5 ms") {
		t.Errorf("the problem is %q", p.Problem)
	}
}

func TestADoubtLastsAsLongAsTheDelaysThatItIsAbout(t *testing.T) {
	_, first := planOf(t, busy, importer.Choice{Link: presetLink("cassandra"), WriteLevel: "1"})
	second := func(text string) core.Scenario {
		var im importer.Importer
		if _, err := im.Read([]byte(text), core.LatencyOptions{}, nil); err != nil {
			t.Fatal(err)
		}
		p, _ := im.Plan(importer.Choice{Link: first.Link(), At: "replica", Store: true, Width: 400, Height: 200})
		after, err := first.Apply(p.Edits...)
		if err != nil || p.Problem != "" {
			t.Fatal(err, p.Problem)
		}
		return after
	}
	if kept := second("p50 1 ms\np99 3 ms\n").Doubt; !slices.Contains(first.Doubt, "all") || !slices.Equal(kept, first.Doubt) {
		t.Errorf("new writes alone turn the doubt %q into %q", first.Doubt, kept)
	}
	if left := second(busy); left.Doubt != nil || left.Text("measured") != "" {
		t.Errorf("new writes and reads leave %s", left.Link())
	}
}
