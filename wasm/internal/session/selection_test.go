package session_test

import (
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/session"
)

// presetNumber is the place of a system among the presets.
func presetNumber(key string) int {
	return slices.IndexFunc(core.Presets(), func(p core.Preset) bool { return p.Key == key })
}

func (p *page) selectedRow() int {
	return slices.IndexFunc(p.view.Advice.Picks, func(pick session.Pick) bool { return pick.Selected })
}

func (p *page) pickRow(label string) {
	p.Helper()
	row := slices.IndexFunc(p.view.Advice.Choices.Rows, func(row []string) bool { return row[0] == label })
	if row < 0 {
		p.Fatalf("%s is not among\n%s", label, rowsOf(p.view.Advice.Choices))
	}
	p.send(session.Event{Type: "edit", Source: "choice", Edits: p.view.Advice.Picks[row].Edits})
	p.answer()
}

// expectInView holds every part of the answer to one choice.
func (p *page) expectInView(label string) {
	p.Helper()
	advice := p.view.Advice
	named := []string{advice.Choices.Rows[p.selectedRow()][0], advice.Settings.Title, advice.WhatIf.Title}
	if p.view.Facts != nil {
		named = append(named, p.view.Facts.Rows[0][1])
	}
	for _, text := range named {
		if text != label && !strings.HasSuffix(text, " "+label) {
			p.Errorf("%s should be in view, but there is %q", label, text)
		}
	}
}

func (p *page) controlOf(key string) session.Control {
	p.Helper()
	for _, group := range p.view.Groups {
		if i := slices.IndexFunc(group.Controls, func(c session.Control) bool { return c.Key == key }); i >= 0 {
			return group.Controls[i]
		}
	}
	p.Fatalf("there is no control %s", key)
	return session.Control{}
}

func TestOneChoiceIsInViewAtATime(t *testing.T) {
	p := chosen(t, 0, twoRegions+"&reader=us")
	withFacts := stage(480, 280, "cluster")
	withFacts.Stage.Facts = true
	p.send(withFacts)
	p.expectInView("EACH_QUORUM/LOCAL_QUORUM")
	p.expect(p.said(), "Write at EACH_QUORUM and read at LOCAL_QUORUM. A reader in us always sees")
	p.expect(rowsOf(*p.view.Facts), "Own writes missed|0%|exact", "Stale reads|0%|exact", "p99 write latency|74.")
	p.expect(p.controlOf("wlevel").Text, "each_quorum")
	if facts := rowsOf(*p.view.Facts); strings.Count(facts, "\np99 write latency|") != 1 || len(p.view.Summary.Suggestion) > 0 {
		t.Errorf("it suggests %v, and lists\n%s", p.view.Summary.Suggestion, facts)
	}

	p.pickRow("LOCAL_QUORUM/LOCAL_QUORUM")
	p.expectInView("LOCAL_QUORUM/LOCAL_QUORUM")
	p.expect(p.said(), "If you write at LOCAL_QUORUM and read at LOCAL_QUORUM: A reader in us misses their own write from eu", "It fails your needs on strictness.")
	p.expect(rowsOf(*p.view.Facts), "Stale reads|3.3")
	p.expect(p.view.Advice.Settings.Text, "writes.basic.request.consistency = LOCAL_QUORUM")

	reopened := open(t, p.view.Link, "cluster")
	reopened.answer()
	reopened.expectInView("LOCAL_QUORUM/LOCAL_QUORUM")

	p.send(session.Event{Type: "edit", Edits: p.view.Summary.Suggestion})
	p.expectInView("EACH_QUORUM/LOCAL_QUORUM")
	p.edit("rlevel", "local_one") // the control changes the choice in view, and selects it
	p.answer()
	p.expectInView("EACH_QUORUM/LOCAL_ONE")
}

func TestRowsThatDifferInConfirmHaveTheirOwnSettings(t *testing.T) {
	p := chosen(t, presetNumber("postgres"), "")
	for label, setting := range map[string]string{"ANY 2, on": "= on", "ANY 1, remote_apply": "= remote_apply"} {
		p.pickRow(label)
		p.expectInView(label)
		p.expect(p.view.Advice.Settings.Text, "'"+label[:len("ANY 1")]+" (*)'", "synchronous_commit "+setting)
		if strings.Contains(p.view.Link, "confirm=receipt") != (setting == "= on") || len(p.view.Notices) > 0 {
			t.Errorf("%s is at %s, with %q", label, p.view.Link, p.view.Notices)
		}
	}
	p.pickRow("ANY 2, on")
	p.edit("apply", "const:0")
	p.answer()
	p.expect(plain(p.view.Advice.Caveats...), "No time to apply a write is given")
}

// A link from before the key "apply" is such a store.
func TestConfirmingAtReceiptGuaranteesNothingWhereNoTimeToApplyIsGiven(t *testing.T) {
	p := chosen(t, presetNumber("postgres"), "&apply=const:0&regions=eu:1,us:1&rtt=70")
	p.expect(rowsOf(p.view.Advice.Choices), "ANY 2, on|unknown*|unknown*|", "ANY 2, remote_apply|none|at once|", "No time to apply a write is given")

	withFacts := stage(480, 280, "cluster")
	withFacts.Stage.Facts = true
	p.send(withFacts)
	p.pickRow("ANY 2, on")
	p.expect(p.said(), "A reader in eu can miss their own write, but how often is unknown.", "To see your own write, read from the primary.",
		"The share of all reads in eu that are stale is unknown.")
	p.expect(p.whatIf(), "Reader in us|unknown*|unknown*|")
	p.expect(rowsOf(*p.view.Facts), "\nOwn writes missed|unknown")
}

func TestAnExampleTimeToApplyIsNamedBesideTheUsersOwnLatencies(t *testing.T) {
	const own = "&write=exp:2&response=exp:3"
	for more, named := range map[string]bool{"": false, own: true, own + "&apply=exp:1": false} {
		p := chosen(t, presetNumber("mongodb"), more)
		if caveats := plain(p.view.Advice.Caveats...); strings.Contains(caveats, "still an example") != named {
			t.Errorf("with %q the caveats are %q", more, caveats)
		}
	}
}

func TestAnUnavailableChoiceOfTheLinksOwnLeavesTheOthersTheirReadLatency(t *testing.T) {
	p := chosen(t, presetNumber("mysql"), "&w=2&confirm=apply&down=1&survive=0")
	p.expect(p.said(), "reads take 3.8 ms")
}

func TestMongoDBOpensOnMajorityAndKeepsItAsItGrows(t *testing.T) {
	p := chosen(t, presetNumber("mongodb"), "")
	p.expect(p.said(), "If you write with w: majority, the default, and read from a secondary:", "read from the primary: always, or for",
		"A secondary confirms a write before it shows it.")
	p.edit("replicas.eu", "4")
	p.answer()
	p.expectInView("w: majority")
	p.expect(p.view.Link, "n=4&w=2&")

	p = chosen(t, 0, twoRegions)
	p.edit("system", "mongodb")
	p.answer()
	p.expectInView("w: majority")
	p.expect(p.view.Link, "n=6&w=3&")
}

func TestACountThatWasSelectedByItsNameGivesWayToTheAdvice(t *testing.T) {
	p := chosen(t, 0, "")
	p.pickRow("QUORUM/ONE")
	p.edit("addregion", "")
	p.answer()
	p.expectInView("LOCAL_QUORUM/LOCAL_QUORUM")
}

func TestAnEmbedPricesStrictnessAtTheLevelsThatItsRegionsCallFor(t *testing.T) {
	for regions, level := range map[string]string{"": "ONE", twoRegions: "LOCAL_ONE"} {
		p := chosen(t, 0, regions+"&embed=1")
		p.expect(plain(p.view.Advice.Details...), "If reads may be stale, write at "+level+" and read at "+level+".")
	}
}

func TestALimitOnAShareIsTypedInPerCent(t *testing.T) {
	p := open(t, core.Presets()[0].Link)
	for _, key := range []string{"maxstale", "maxmissed"} {
		for typed, share := range map[string]string{"0.1": "0.001", "7%": "0.07", "0,5": "0.005", "0": "0"} {
			p.edit(key, typed)
			p.expect(p.view.Link, "&"+key+"="+share+"&")
		}
		p.edit(key, "0.07")
		if c := p.controlOf(key); c.Text != "0.07" || !strings.HasSuffix(c.Label, "(%)") {
			t.Errorf("the control is %+v", c)
		}
		if p.edit(key, "120"); len(p.reply.Refusals) != 1 || !strings.Contains(p.reply.Refusals[0].Message, "from 0% to 100%") {
			t.Errorf("120 gives %v", p.reply.Refusals)
		}
		if p.edit(key, ""); strings.Contains(p.view.Link, key) {
			t.Errorf("an empty field leaves %s", p.view.Link)
		}
	}
}

func TestWaitingBeforeTheReadLetsAQuickerChoiceMeetALimitOnMisses(t *testing.T) {
	p := chosen(t, 0, "&strict=0&maxmissed=1%25")
	p.expect(p.sentence(), "Write at QUORUM and read at QUORUM.")
	p.edit(p.controlOf("after").Key, "8")
	p.answer()
	p.expect(p.said(), "Write at ONE and read at ONE. A reader who waits 8 ms misses their own write")
}

// partsRun settles a page, and counts the parts that it took of the work that it first wants.
func partsRun(p *page, step func()) (parts int) {
	comparison := p.reply.Wants[0].Task
	for len(p.reply.Wants) > 0 {
		for _, want := range p.reply.Wants {
			if want.Task == comparison {
				parts = want.Until
			}
		}
		step()
	}
	return parts
}

func TestTheComparisonStopsOnceItsDigitsAreSure(t *testing.T) {
	link := core.Presets()[0].Link + twoRegions
	p := open(t, link, "cluster")
	work, err := core.Resume(p.reply.Wants[0].Task)
	if err != nil {
		t.Fatal(err)
	}
	parts := partsRun(p, func() { p.work(1 << 30) })
	shown := p.said() + rowsOf(p.view.Advice.Choices) + p.whatIf()
	if 4*parts > work.Parts() || strings.Contains(shown, "about") || strings.Contains(shown, "…") || strings.Contains(shown, "±") {
		t.Errorf("after %d of %d parts it shows\n%s", parts, work.Parts(), shown)
	}
	if reasons := plain(p.view.Advice.Reasons...); strings.Contains(reasons, "still running") || strings.Contains(reasons, "±") {
		t.Error(reasons)
	}

	// One worker, which hands in a part at a time, stops at the same place.
	slow := open(t, link, "cluster")
	oneByOne := func() {
		want := slow.reply.Wants[0]
		slow.send(session.Event{Type: "part", Task: want.Task, Part: want.Next, Values: slow.part(want.Task, want.Next)})
	}
	if again := partsRun(slow, oneByOne); again != parts || slow.said()+rowsOf(slow.view.Advice.Choices)+slow.whatIf() != shown {
		t.Errorf("one worker stops after %d parts, and many after %d", again, parts)
	}
}

func TestACallGetsTheWholeSimulationOfWhatThePageCutShort(t *testing.T) {
	p := open(t, core.Presets()[0].Link, "cluster")
	work, _ := core.Resume(p.reply.Wants[0].Task)
	p.settle()
	call := linkCall(p.view.Link)
	call.Type, call.Call.Name = "call", "advise"
	if p.send(call); len(p.reply.Wants) != 1 || p.reply.Wants[0].Until != work.Parts() {
		t.Errorf("of %d parts, it wants %v", work.Parts(), p.reply.Wants)
	}
}

func TestAnExportOfTheClusterNamesTheChoiceThatItDraws(t *testing.T) {
	p := chosen(t, presetNumber("cassandra"), "")
	p.edit("regions", "eu:3,us:3")
	p.edit("rtt", "70")
	p.edit("reader", "us")
	p.answer()
	_, lines := p.exported("cluster")
	caption, _, _ := strings.Cut(strings.Join(lines, " "), "#")
	if !strings.Contains(caption, "writes at EACH_QUORUM") {
		t.Errorf("the caption is %q", caption)
	}
}

func TestALostReplicaDoesNotTurnStrictAdviceLoose(t *testing.T) {
	p := chosen(t, presetNumber("cassandra"), "")
	p.edit("down", "1")
	p.answer()
	p.expectInView("QUORUM/QUORUM")
}

func TestALooseChoiceOwnsUpToAvoidingASlowReplica(t *testing.T) {
	p := chosen(t, presetNumber("cassandra"), "")
	p.edit("slow", "1")
	p.answer()
	p.pickRow("QUORUM/ONE")
	if caveats := strings.Join(p.view.Advice.Caveats, " "); !strings.Contains(caveats, "avoid a slow replica") {
		t.Errorf("the caveats are %q", caveats)
	}
}
