package session_test

import (
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/session"
)

func presetLink(key string) string {
	presets := core.Presets()
	return presets[slices.IndexFunc(presets, func(p core.Preset) bool { return p.Key == key })].Link
}

// healths reads the picture's replicas from left to right.
func (p *page) healths() string {
	var healths []string
	for _, h := range p.pictures["cluster"].Handles {
		if _, state, found := strings.Cut(h.Label, " is "); found {
			healths = append(healths, strings.Split(state, ":")[0])
		}
	}
	return strings.Join(healths, " ")
}

func TestThePictureShowsTheChoiceInViewAtWork(t *testing.T) {
	for _, c := range []struct{ system, more, name, write, read string }{
		{"cassandra", twoRegions, "At LOCAL_QUORUM, a write", "the first 2 of the 3 replicas in eu.", "a read asks 2 of the 3 replicas in eu."},
		{"cassandra", twoRegions + "&reader=us", "At EACH_QUORUM, a write", "the first 2 of the 3 replicas in each region.", "2 of the 3 replicas in us."},
		{"cassandra", "&slow=1", "At QUORUM, a read", "the first 2 of the 3 replicas.", "2 of the 3 replicas, and avoids the slow one."},
		{"cassandra", "&slow=1&reads=nearest", "At QUORUM, a read", "", "a read asks 2 of the 3 replicas."},
		{"cassandra", "&down=1&wlevel=all&selected=1", "At ALL,", "writes stop: they need 3 replicas, and 2 are up.", "a read asks both live replicas."},
		{"riak", "", "", "", "A read asks all, and uses the first 2 of the 3 replicas."},
		{"postgres", "&regions=eu:0,us:2&rtt=70", "ANY 2, remote_apply", "a write waits for both standbys to show it.", "A read asks 1 of the 2 standbys."},
		{"redis", "&strict=0", "", "A write waits for no replica.", ""},
	} {
		p := open(t, presetLink(c.system)+c.more, "cluster")
		p.work(4)
		p.expect(p.pictures["cluster"].Description, c.name, c.write, c.read)
	}
}

func TestAMarkStaysOnTheReplicaThatWasPressed(t *testing.T) {
	p := open(t, presetLink("cassandra"), "cluster")
	expect := func(want string) {
		t.Helper()
		if got := p.healths(); got != want {
			t.Errorf("the replicas are %q, want %q, at %s", got, want, p.view.Link)
		}
	}
	p.press("replica 0 1")
	slowed := p.view.Link
	p.press("replica 0 1")
	p.expect(p.view.Link+p.notices()+p.control("lagby").Text, "&lagging=eu:1&lagby=500&", "The lag starts at 500")
	lagged := p.view.Link
	p.send(session.Event{Type: "open", Link: slowed}) // Back
	expect("up slow up")
	p.send(session.Event{Type: "open", Link: lagged})
	p = p.restarted()
	p.send(stage(480, 280, "cluster"))
	p.press("replica 0 2")
	expect("up lagging slow")
	p.edit("regions", "dublin:4")
	expect("up lagging slow up")
	p.edit("addregion", "")
	p.edit("regions", "us-east:1,dublin:3")
	expect("up up lagging slow")

	p = open(t, presetLink("cassandra"), "cluster")
	start := p.view.Link
	for _, want := range []string{"slow", "lagging", "down", "up"} {
		p.press("replica 0 2")
		expect("up up " + want)
	}
	if p.view.Link != start {
		t.Errorf("four presses lead to %s", p.view.Link)
	}
}

func TestNamesAreWholeAndTargetsLargeInTheHeightThatThePictureAsksFor(t *testing.T) {
	const regions = "ap-southeast-1:3,northamerica-northeast1:5,eu-west-1:3,us-west-2:0"
	for _, width := range []float64{328, 358, 620, 920} {
		p := open(t, presetLink("cassandra")+"&regions="+regions+"&rtt=216,171,160,70,60,130&reader=eu-west-1", "cluster")
		p.send(stage(width, 200, "cluster"))
		height := p.pictures["cluster"].Wanted
		p.send(stage(width, height, "cluster"))
		checkLabels(p, "cluster", width, height)
		if words := p.words("cluster"); strings.Contains(words, "…") || !strings.Contains(words, "|northamerica-northeast1|") {
			t.Errorf("at %v px the picture says %s", width, words)
		}
		handles := p.pictures["cluster"].Handles
		for i, h := range handles {
			a := h.Box
			covered := slices.ContainsFunc(handles[i+1:], func(other session.Handle) bool {
				b := other.Box
				return min(a.Right, b.Right)-max(a.Left, b.Left) > 0.01 && min(a.Bottom, b.Bottom)-max(a.Top, b.Top) > 0.01
			})
			if min(a.Right-a.Left, a.Bottom-a.Top) < 43.99 || covered {
				t.Errorf("at %v px, %s has the box %v", width, h.Name, a)
			}
		}
	}
}

func TestAPrimaryStaysInARegionWithoutStandbys(t *testing.T) {
	p := open(t, presetLink("postgres")+"&slow=1", "cluster")
	p.edit("addregion", "")
	p.edit("replicas.eu", "0")
	p.work(4)
	p.expect(p.view.Link+p.words("cluster"), "&regions=eu:0,us-east:2&rtt=70&", "|no standbys|", "|primary|", "|70 ms|")
	p.edit("addregion", "")
	p.expect(p.view.Link, "&regions=eu:0,us-east:2,ap-south:2&")
	p.edit("replicas.ap-south", "0")
	p.edit(p.control("remove.eu").Key, "")
	p.expect(p.view.Link+p.notices(), "&regions=us-east:2&lan", "moved to us-east")
}

func TestAPastedTableGoesByNameAndChangesOnlyRoundTrips(t *testing.T) {
	const table = "Latency in seconds\nfrom\tto\tp50\n" +
		"Asia Pacific (Singapore) ap-southeast-1\tUS East (Ohio) us-east-2\t0.216\n" +
		"Asia Pacific (Singapore) ap-southeast-1\tEU (Ireland) eu-west-1\t0.171\n" +
		"US East (Ohio) us-east-2\tEU (Ireland) eu-west-1\t0.08\n"
	for _, c := range []struct{ from, want, said string }{
		{"eu:3,us-east:2,singapore:1&reader=us-east&down=singapore:1", "regions=eu:3,us-east:2,singapore:1&rtt=80,171,216&lan=0.5&reader=us-east&coordinator=replica&down=singapore:1&", "eu is taken to be the table’s eu-west-1."},
		{"ohio:3,mars:2,ireland:1&rtt=1,2,3", "regions=ohio:3,mars:2,ireland:1&rtt=1,80,3&", "The table has no mars"},
		{"eu:5&slow=1", "regions=eu-west-1:5,ap-southeast-1:5,us-east-2:5&rtt=171,80,216&lan=0.5&coordinator=replica&slow=eu-west-1:1&", "read as seconds"},
		{"left:3,right:2&rtt=9&reader=right", "regions=left:3,right:2&rtt=9&lan=0.5&reader=right&", "has no left or right. It has "},
		{"eu:3,virginia:2&rtt=9", "regions=eu:3,virginia:2&rtt=9&", "has no virginia. It has ap-southeast-1, us-east-2 and eu-west-1:"},
		{"eu:3,eu-west:2&rtt=9", "regions=eu:3,eu-west:2&rtt=9&", "could be eu-west or another of your regions"},
	} {
		p := open(t, presetLink("cassandra")+"&regions="+c.from)
		p.edit("roundtrips", table)
		p.expect(p.view.Link, c.want)
		p.expect(p.notices()+p.everythingSaid(), c.said)
	}
}

func TestWhatWasEnteredSurvivesEverySystem(t *testing.T) {
	for _, edits := range [][][2]string{
		{{"replicas.eu", "2"}, {"survive", "0"}, {"rate", "500"}}, // the first two are as PostgreSQL has them
		{{"rate", ""}, {"strict", "0"}, {"minimize", "missed"}, {"maxmissed", "1%"}, {"after", "20"}, {"lan", "0"}},
		{{"replicas.eu", "1"}, {"addregion", ""}, {"reader", "us-east"}, {"lagging", "us-east:1"}, {"apply", "exp:3"}, {"pin", ""}},
		{{"write", "exp:2"}, {"doubt", "all"}, {"replicas.eu", "5"}, {"label", "a&b"}},
	} {
		p := open(t, presetLink("cassandra"))
		for _, edit := range edits {
			p.edit(edit[0], edit[1])
		}
		entered := p.view.Link
		for _, preset := range slices.Backward(core.Presets()) {
			p.edit("system", preset.Key)
			if len(p.reply.Refusals) > 0 {
				t.Errorf("%s refuses %s: %v", preset.Key, entered, p.reply.Refusals)
			}
			p = p.restarted()
		}
		if p.view.Link != entered {
			t.Errorf("%s became %s", entered, p.view.Link)
		}
	}
	p := open(t, presetLink("cassandra"))
	p.edit("rate", "500")
	p.edit("system", "postgres")
	p.expect(p.notices(), "This also changed the number of replicas and the failures to survive.")
}

func TestAnExampleTimeToApplyStaysWithItsSystemInAnyUnit(t *testing.T) {
	p := open(t, presetLink("cassandra")+"&unit=us&write=exp:0.001&every=const:1000000")
	start := p.view.Link
	p.edit("system", "postgres")
	p.expect(p.view.Link, "&apply=lognormal:1000:0.8&")
	p.edit("system", "cassandra")
	if p.view.Link != start {
		t.Errorf("%s became %s", start, p.view.Link)
	}
}
