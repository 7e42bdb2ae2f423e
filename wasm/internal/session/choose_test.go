package session_test

import (
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/shape"
	"quorumage/wasm/internal/words"
)

// chosen opens a preset with some more keys, and works out a first answer.
func chosen(t testing.TB, preset int, more string) *page {
	p := open(t, core.Presets()[preset].Link+more, "cluster")
	p.answer()
	return p
}

// answer runs the first parts of the comparison, and of those that it calls for.
func (p *page) answer() {
	for range 5 {
		p.work(6)
	}
}

// said is the whole answer, as it stands above the picture.
func (p *page) said() string {
	advice := p.view.Advice
	return p.sentence() + " " + plain(advice.Figures...) + " " + plain(advice.Primary...) + " " + plain(advice.Further...)
}

func plain(parts ...string) string { return strings.ReplaceAll(strings.Join(parts, ""), "\u00a0", " ") }

func (p *page) expect(text string, wanted ...string) {
	p.Helper()
	for _, part := range wanted {
		if !strings.Contains(text, part) {
			p.Errorf("%q lacks %q", text, part)
		}
	}
}

func (p *page) whatIf() string {
	return rowsOf(p.view.Advice.WhatIf)
}

func rowsOf(table words.Table) (text string) {
	for _, row := range table.Rows {
		text += plain(strings.Join(row, "|")) + "\n"
	}
	return text + table.Note
}

func (p *page) press(name string) {
	at := p.grab("cluster", name)
	p.send(session.Event{Type: "end"}, session.Event{Type: "tap", Panel: "cluster", Handle: name, X: at.X, Y: at.Y})
}

const twoRegions = "&regions=eu:3,us:3&rtt=70"

func TestTheChooseTabOpensCassandraAndTheBareLinkKeepsItsState(t *testing.T) {
	p := open(t, "", "cluster")
	p.edit("view", "choose")
	p.answer()
	p.expect(p.view.Link, "minimize=latency", "strict=1", "repair=blocking", "system=cassandra")
	p.expect(p.view.Link, "reads=adaptive")
	p.expect(p.said(), "Write at QUORUM and read at QUORUM. A reader always sees their own write. At p99", "No read is stale", "Simulated.")
	p.expect(rowsOf(p.view.Advice.Choices), "ONE/ONE|26%|")
	if p.view.Advice.Examples != "Example latencies" || len(p.view.Advice.Caveats) > 0 {
		t.Errorf("%+v", p.view.Advice)
	}
	preset := p.view.Link

	p = open(t, "view=choose", "heatmap")
	p.answer()
	p.expect(p.said(), "The mean age is 3.5 ms")
	p.expect(plain(p.view.Advice.Caveats...), "each write waits for the one before and reads do not repair")
	if !p.view.Advice.Offer || p.view.Panels[0].ID != "heatmap" {
		t.Errorf("%+v", p.view)
	}
	if p.edit("system", "cassandra"); p.view.Link != preset {
		t.Errorf("the offer opens %s", p.view.Link)
	}
}

func TestTwoRegionsAreAnsweredForEachReaderAndWithAReplicaDown(t *testing.T) {
	p := chosen(t, 0, twoRegions)
	p.expect(p.sentence(), "Write at LOCAL_QUORUM and read at LOCAL_QUORUM.")
	// A write reaches the far region some 33 ms after its commit, once in 1000 ms.
	p.expect(p.said(), "A reader in eu always sees their own write. One in us misses a write from eu over 99% of the time, and is safe after 37 ms.",
		"3.3% of all reads in us are")
	p.expect(p.whatIf(), "Reader in us|over 99%|37 ms|", "One replica down in eu|none|at once|")
	p.expect(plain(p.view.Advice.Details...), "write at EACH_QUORUM and read at LOCAL_QUORUM. Writes then take 74 ms at p99.")
	p.expect(rowsOf(p.view.Advice.Choices), "\nEACH_QUORUM/LOCAL_QUORUM|none|at once|74 ms|", "LOCAL_ONE/LOCAL_ONE|26%|")
}

func TestWhatTheDataCannotTellStaysBesideTheAnswer(t *testing.T) {
	p := chosen(t, 0, "&write=exp:3&doubt=quorum,all")
	p.expect(plain(p.view.Advice.Caveats...), "cannot tell the p99 at QUORUM, so")
	p.edit("doubt", "all") // which the choice in view does not use
	if p.expect(rowsOf(p.view.Advice.Choices), "ms*|", "*\u00a0Your latencies cannot tell"); len(p.view.Advice.Caveats) > 0 {
		t.Errorf("under the headline stands %q", p.view.Advice.Caveats)
	}
	p.edit("doubt", "fit")
	p.edit("system", "riak")
	p.expect(plain(p.view.Advice.Caveats...), "cannot reproduce the latencies")
}

func TestALevelThatCannotBeMetNamesTheCause(t *testing.T) {
	p := chosen(t, 0, twoRegions+"&down=eu:1&survive=0")
	p.expect(p.whatIf(), "One more replica down in eu: it is unavailable, as a write at LOCAL_QUORUM needs 2 replicas in eu, and 1 is up")
	p = chosen(t, 0, twoRegions+"&down=eu:1")
	p.expect(plain(p.view.Advice.Details...), "LOCAL_QUORUM/LOCAL_QUORUM still works")
	p = chosen(t, 0, twoRegions+"&down=eu:2&survive=0")
	p.expect(plain(p.view.Advice.Details...), "LOCAL_QUORUM/LOCAL_QUORUM is unavailable", "LOCAL_QUORUM needs 2 replicas in eu, and 1 is up")
	p.edit("selected", "1")
	p.expect(p.said(), "If you write at LOCAL_QUORUM", "It is unavailable: ", "LOCAL_QUORUM needs 2 replicas in eu, and 1 is up")
	p = chosen(t, 0, "&down=3")
	p.expect(p.sentence()+plain(p.view.Advice.Figures...), "No choice is available", "0 are up")
}

func TestALevelIsFoundWhereItIsTheSameAsAnother(t *testing.T) {
	p := chosen(t, 0, "&regions=eu:3,us:1&rtt=70")
	p.answer()
	p.expect(p.whatIf(), "Reader in us|over 99%|")
}

func TestAStandbyIsAnsweredInItsOwnWords(t *testing.T) {
	p := chosen(t, 2, "")
	p.expect(p.said(), "A failover can then lose writes.", "Or use asynchronous replication, and read your own writes from the primary: always, or for 1", "Commit with ANY 2 and synchronous_commit = remote_apply.", "One lost standby can stop it.")
	p.edit("strict", "0")
	p.answer()
	p.expect(p.said(), "Replicate asynchronously.", "At p99, reads take", "To see your own write, read from the primary: always, or for 1")
	p.expect(p.whatIf(), "|no wait|")
}

func TestNoFindingIsMadeOfWhatWasNotGivenOrNotSeen(t *testing.T) {
	p := open(t, "n=3&stragglers=finish&view=choose", "heatmap")
	p.answer()
	if p.expect(rowsOf(p.view.Advice.Choices), "|not given|"); strings.Contains(plain(p.view.Advice.Figures...), "reads take") {
		t.Error(p.view.Advice.Figures)
	}
	// Every copy lands long before the first ack is back, but no quorum says that it must.
	p = open(t, "n=3&write=uniform:1:2&ack=const:5&request=const:1&response=exp:1&stragglers=finish&every=const:100&view=choose&minimize=latency&survive=2", "heatmap")
	p.answer()
	p.expect(plain(p.view.Advice.Figures...), "can miss their own write, though none did in the simulation")
}

func TestThePictureEditsTheCluster(t *testing.T) {
	p := open(t, core.Presets()[0].Link, "cluster")
	p.press("add a region")
	p.expect(p.view.Link, "regions=eu:3,us-east:3&rtt=70&")
	for _, want := range []string{"&slow=us-east:1&", "&lagging=us-east:1&", "&down=us-east:1&wlevel", "coordinator=replica&wlevel"} {
		p.press("replica 1 0")
		p.expect(p.view.Link, want)
	}
	at := p.grab("cluster", "rtt 0 1")
	p.dragTo(at.X+70, at.Y)
	p.send(session.Event{Type: "end"})
	at = p.grab("cluster", "reader")
	p.dragTo(at.X+240, at.Y)
	p.expect(p.view.Link, "&rtt=140&", "&reader=us-east&")
}

const vendorTable = "Round-trip latency (ms)\nSource\tus-east\tus-west\teu-west\n" +
	"us-east\t-\t64\t77\nus-west\t65\t-\t133\neu-west\t76\t134\t-\n"

func TestAPastedTableGivesTheRoundTrips(t *testing.T) {
	p := open(t, core.Presets()[0].Link)
	p.edit("roundtrips", vendorTable)
	p.expect(p.view.Link, "regions=eu-west:3,us-east:3,us-west:3&rtt=76.5,133.5,64.5&")
	p = open(t, "view=choose&regions=eu-west:2,us-east:1&unit=us")
	p.edit("roundtrips", vendorTable)
	p.expect(p.view.Link, "regions=eu-west:2,us-east:1&rtt=76500&")
}

func TestBadInputToTheClusterNamesItsCauseAndChangesNothing(t *testing.T) {
	p := open(t, core.Presets()[0].Link+twoRegions)
	before := p.view.Link
	for _, bad := range [][3]string{
		{"down", "asia:1", "unknown region “asia”: use eu or us"},
		{"down", "us:4", "us has only 3 replicas"},
		{"rtt", "1,2", "2 regions need 1"},
		{"rtt.0.1", "far", "the round trip is “far”"},
		{"replicas.us", "-1", "whole number"},
		{"replicas.us", "200", "limit is 100"},
		{"regions", "<b>:3", "letters, digits and hyphens"},
		{"rate", "0", "above 0"},
		{"roundtrips", "hello", "no table of round trips"},
		{"wlevel", "most", "local_quorum"},
	} {
		p.edit(bad[0], bad[1])
		if len(p.reply.Refusals) != 1 || !strings.Contains(p.reply.Refusals[0].Message, bad[2]) || p.view.Link != before {
			t.Errorf("%q gives %v at %s", bad, p.reply.Refusals, p.view.Link)
		}
	}
}

func TestAnotherSystemKeepsWhatTheUserGave(t *testing.T) {
	p := open(t, core.Presets()[0].Link+twoRegions+"&write=exp:0.001&unit=us&reader=us&maxread=9")
	p.edit("rate", "20")
	p.edit("system", "mongodb")
	p.expect(p.view.Link, "lambda=0.001", "every=const:50000&regions=eu:3,us:3&rtt=70", "reader=us", "order=log", "unit=us", "maxread=9", "system=mongodb")
	if strings.Contains(p.view.Link, "repair") || p.view.Advice.Examples != "Example read latencies" {
		t.Error(p.view.Link, p.view.Advice.Examples)
	}
}

func TestTheHeatmapDrawsAShareAsAShareAndASlightDifferenceAsOneColour(t *testing.T) {
	p := open(t, core.Presets()[0].Link+twoRegions+"&minimize=stale&down=us:1", "heatmap")
	p.answer()
	p.expect(p.pictures["heatmap"].Title+p.words("heatmap"), "Share of stale reads (%)", "|LQ|")

	p = open(t, "n=3&stragglers=finish&every=const:1000&view=choose", "heatmap")
	p.answer()
	fills := map[shape.Color]bool{}
	shape.Decode(p.pictures["heatmap"].Shapes, func(s *shape.Shape) {
		if s.Kind == shape.Box && s.Fill.A == 255 && s.Points[1].X-s.Points[0].X > 50 {
			fills[s.Fill] = true
		}
	})
	if len(fills) != 1 {
		t.Errorf("ages from 501 to 503 are drawn in %d colours", len(fills))
	}
}

func BenchmarkChooseView(b *testing.B) {
	p := chosen(b, 0, "&regions=a:3,b:3,c:3&rtt=70,100,150")
	for b.Loop() {
		p.send(session.Event{Type: "resume"})
	}
}

func TestACloseCallReadsTheSameForEverySeed(t *testing.T) {
	verdicts := map[string]bool{}
	for _, seed := range []string{"1", "2", "3"} {
		p := open(t, core.Presets()[0].Link+"&maxread=4.7&embed=1&seed="+seed, "heatmap")
		p.settle()
		first := p.view.Advice.Choices.Rows[p.selectedRow()]
		verdicts[p.sentence()+" | "+first[0]+" | "+first[len(first)-1]] = true
	}
	for verdict := range verdicts {
		if len(verdicts) > 1 || !strings.HasPrefix(verdict, "Too close to call") || !strings.Contains(verdict, "| too close to call on") {
			t.Error(verdict)
		}
	}
}
