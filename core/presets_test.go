package core_test

import (
	"slices"
	"strings"
	"testing"

	"quorumage/core"
)

func compare(t *testing.T, link string) core.Comparison {
	t.Helper()
	s := mustParse(link)
	found, err := core.AskChoices(s.Store, s.Needs, s.Unit).Answer(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestEachPresetAnswersInItsSystemsWords(t *testing.T) {
	want := map[string]struct{ choices, relaxed, settings string }{
		"cassandra": {"", "ONE/ONE", "CONSISTENCY QUORUM; -- writes\nCONSISTENCY QUORUM; -- reads"},
		"riak":      {"", "w = 1, r = 1", `{"props": {"n_val": 3, "w": 2, "pw": 2, "dw": 2, "r": 2, "pr": 2}}`},
		"postgres":  {"asynchronous, ANY 1, ANY 2", "asynchronous", "synchronous_standby_names = 'ANY 2 (s1, s2)'\nsynchronous_commit = remote_apply"},
		"redis":     {"asynchronous, WAIT 1, WAIT 2", "asynchronous", "SET key value\nWAIT 2 0"},
		"mongodb":   {"w: 1, w: 2, w: 3", "w: 1", "w=3&readPreference=secondary&readConcernLevel=local"},
	}
	for _, preset := range core.Presets() {
		s, found, want := mustParse(preset.Link), compare(t, preset.Link), want[preset.Key]
		if len(s.Notices()) > 0 || s.Needs.System != preset.Key || s.Log != preset.Primary {
			t.Errorf("%s opens as %s, with notices %q", preset.Key, s.Link(), s.Notices())
		}
		var labels []string
		for _, c := range found.Candidates {
			labels = append(labels, c.Label())
		}
		if got := strings.Join(labels, ", "); preset.Primary && got != want.choices {
			t.Errorf("%s has the choices %s", preset.Key, got)
		}
		if found.Advised.Settings() != want.settings || found.Relaxed.Label() != want.relaxed || found.Advised != found.Current {
			t.Errorf("%s advises %q, or else %s", preset.Key, found.Advised.Settings(), found.Relaxed.Label())
		}
	}
}

func TestStrictReadsOfAStandbySurviveNoFailure(t *testing.T) {
	found := compare(t, core.Presets()[2].Link+"&survive=1")
	if found.Advised != nil || !slices.ContainsFunc(found.Details, func(text string) bool { return strings.Contains(text, "to the primary") }) {
		t.Errorf("%s %q", found.Headline, found.Details)
	}
}

func TestTheAdviceKeepsGuaranteesThatCostLittle(t *testing.T) {
	found := compare(t, "n=3&write=exp:0.2:1&request=exp:5&stragglers=finish&every=const:1000")
	if found.Best.Survives > 0 && found.Best.Strict || found.Advised.Label() != "QUORUM/QUORUM" {
		t.Errorf("the best is %s, and the advice %s", found.Best.Label(), found.Advised.Label())
	}
}

func TestAcrossRegionsTheAdviceNamesLevelsThatKnowThem(t *testing.T) {
	for reader, want := range map[string]string{"eu": "LOCAL_QUORUM/LOCAL_QUORUM", "us": "EACH_QUORUM/LOCAL_QUORUM"} {
		found := compare(t, core.Presets()[0].Link+"&n=6&regions=eu:3,us:3&rtt=70&write=exp:1&reader="+reader)
		if got := found.Advised.Label(); got != want {
			t.Errorf("a reader in %s is advised %s, and the best is %s", reader, got, found.Best.Label())
		}
	}
}
