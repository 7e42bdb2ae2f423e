package core_test

import (
	"math"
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
	const profiles = "datastax-java-driver.profiles {\n  writes.basic.request.consistency = QUORUM\n  reads.basic.request.consistency = QUORUM\n}"
	want := map[string]struct{ choices, relaxed, settings string }{
		"cassandra": {"", "ONE/ONE", profiles},
		"scylladb":  {"", "ONE/ONE", profiles},
		"riak":      {"", "w = 1, r = 1", `{"props": {"w": 2, "pw": 2, "dw": 2, "r": 2, "pr": 2}}`},
		"postgres": {
			"asynchronous|ANY 1, remote_apply|ANY 2, remote_apply|ANY 1, on|ANY 2, on", "asynchronous",
			"synchronous_standby_names = 'ANY 2 (*)'\nsynchronous_commit = remote_apply",
		},
		"mysql": {
			"asynchronous|semi-sync 1|semi-sync 2", "semi-sync 1",
			"SET PERSIST rpl_semi_sync_source_wait_for_replica_count = 1;\nSET PERSIST rpl_semi_sync_source_enabled = ON;",
		},
		"redis":   {"asynchronous|WAIT 1|WAIT 2", "asynchronous", "SET key value\nWAIT 2 5000"},
		"mongodb": {"w: 1|w: 2|w: 3|w: majority", "w: 1", "w=majority&wtimeoutMS=5000&readPreference=secondary&readConcernLevel=local"},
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
		if got := strings.Join(labels, "|"); preset.Primary && got != want.choices {
			t.Errorf("%s has the choices %s", preset.Key, got)
		}
		if found.Current.Settings() != want.settings || found.Relaxed.Label() != want.relaxed {
			t.Errorf("%s opens on %q, or else %s", preset.Key, found.Current.Settings(), found.Relaxed.Label())
		}
		if (found.Advised != found.Current) != s.Selected {
			t.Errorf("%s opens on %s, and advises %s", preset.Key, found.Current.Label(), found.Advised.Label())
		}
		for _, c := range found.Candidates {
			if c.SettingsPlace() == "" || c.SettingsWarning() == "" {
				t.Errorf("%s does not say where the settings of %s go, or what they risk", preset.Key, c.Label())
			}
		}
	}
}

// labelled is the choice of a comparison that has a label, or nil.
func labelled(found core.Comparison, label string) *core.Candidate {
	i := slices.IndexFunc(found.Candidates, func(c core.Candidate) bool { return c.Label() == label })
	if i < 0 {
		return nil
	}
	return &found.Candidates[i]
}

func TestAStandbyThatConfirmsAtReceiptIsQuickerAndNeverStrict(t *testing.T) {
	found := compare(t, "system=postgres&regions=eu:1,us:1&rtt=8&w=2&reads=nearest&order=log&stragglers=finish&every=const:100"+
		"&write=const:1&apply=const:20&response=exp:1&reader=us")
	on, applied := labelled(found, "ANY 2, on"), labelled(found, "ANY 2, remote_apply")
	if on.Strict || !applied.Strict || found.Current != applied {
		t.Errorf("on is %+v, and remote_apply %+v", on, applied)
	}
	// The far standby has the write after 5, shows it after 25, and its ack takes 4.
	if math.Abs(on.WriteP99.Value-9) > 0.1 || math.Abs(applied.WriteP99.Value-29) > 0.3 || on.ReadP99 != applied.ReadP99 {
		t.Errorf("writes take %v and %v, and reads %v and %v", on.WriteP99, applied.WriteP99, on.ReadP99, applied.ReadP99)
	}
}

func TestSelectingAnotherChoiceKeepsTheWork(t *testing.T) {
	for _, preset := range core.Presets() {
		s := mustParse(preset.Link)
		q := core.AskChoices(s.Store, s.Needs, s.Unit)
		work, _ := q.Start()
		found, _ := q.SoFar(work)
		for _, c := range found.Candidates {
			if core.AskChoices(c.Store(s.Store), s.Needs, s.Unit).Name() != q.Name() {
				t.Errorf("%s starts again for %s", preset.Key, c.Label())
			}
		}
	}
}

func TestMongoDBsMajorityCountsThePrimary(t *testing.T) {
	for secondaries, awaited := range map[int]int{1: 1, 2: 1, 3: 2, 4: 2, 6: 3} {
		c := core.Candidate{System: "mongodb", N: secondaries, W: awaited, R: 1, ConfirmAtReceipt: true}
		if c.Label() != "w: majority" {
			t.Errorf("%d of %d secondaries are %s", awaited, secondaries, c.Label())
		}
		c.W, c.ConfirmAtReceipt = awaited-1, false
		if !strings.Contains(c.SettingsWarning(), "roll back") {
			t.Errorf("%s of %d secondaries warns: %s", c.Label(), secondaries, c.SettingsWarning())
		}
	}
}

func TestOnlyCassandraReadsAtEachQuorum(t *testing.T) {
	for key, offered := range map[string]bool{"cassandra": true, "scylladb": false} {
		found := compare(t, "regions=eu:3,us:3&wlevel=one&rlevel=one&write=const:1&stragglers=finish&levels=cassandra&system="+key)
		if (labelled(found, "ONE/EACH_QUORUM") != nil) != offered || labelled(found, "EACH_QUORUM/ONE") == nil {
			t.Errorf("%s has %d choices", key, len(found.Candidates))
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
