package link_test

import (
	"strings"
	"testing"

	"quorumage/core/internal/given"
	"quorumage/core/link"
)

const delays = "&lambda=0.5&c=1"

func TestClusterLinksBecomeCanonical(t *testing.T) {
	for text, want := range map[string]string{
		"regions=EU:3, us-east:3&rtt=70&writer=eu&reader=us-East": "n=6&w=4&r=1" + delays + "&regions=eu:3,us-east:3&rtt=70&reader=us-east",
		"regions=a:2,b:2&down=1&slow=b:1,a:0,b:1&rtt=0":           "n=4&w=3&r=1" + delays + "&regions=a:2,b:2&down=a:1&slow=b:2",
		"n=3&wlevel=QUORUM&rlevel=one&down=1":                     "n=3" + delays + "&down=1&wlevel=quorum&rlevel=one",
		"n=3&maxstale=0.1%25&maxvisible=50&minimize=stale":        "n=3&w=2&r=1" + delays + "&minimize=stale&maxstale=0.001&maxvisible=50",
		"n=3&pin=regions=a:1,b:2;rtt=5;wlevel=one;rlevel=two":     "n=3&w=2&r=1" + delays + "&pin=n=3;lambda=0.5;c=1;regions=a:1,b:2;rtt=5;rlevel=two",
	} {
		if got := given.Scenario(t, text).Link(); got != want || given.Scenario(t, want).Link() != want {
			t.Errorf("%q reads as %q, want %q", text, got, want)
		}
	}
}

func TestOverruledKeysAreReportedAndLeftOut(t *testing.T) {
	for text, key := range map[string]string{"n=3&w=9&wlevel=one": "w", "n=3&r=2&rlevel=one": "r", "wait=2&every=const:1": "wait"} {
		s, notices, err := parse(text)
		if err != nil || len(notices) != 1 || !strings.HasPrefix(notices[0], key+" is ignored") || s.Text(key) != "" {
			t.Errorf("%q: %s, %q, %v", text, s.Link(), notices, err)
		}
	}
}

func TestBadClustersNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"regions=eu:3,us:3&reader=asia":               "unknown region “asia”: use eu or us",
		"n=3&writer=eu":                               "there are no regions",
		"regions=a:1,b:1,c:1&rtt=1,2":                 "need 3, in this order: a–b, a–c, b–c",
		"n=3&rtt=70":                                  "only one",
		"regions=a:1,b:1&rtt=-1":                      "rtt",
		"regions=eu:3,us:3&down=us:4":                 "us has only 3 replicas",
		"n=3&down=2&slow=2":                           "at most 1 slow",
		"regions=eu:3&n=4":                            "the regions hold 3",
		"regions=eu:3,eu:2":                           "twice",
		"regions=e_u:3":                               "letters, digits and hyphens",
		"regions=3":                                   "such as eu:3,us:3",
		"regions=a:1,b:1,c:1,d:1,e:1,f:1,g:1,h:1,i:1": "the limit is 8",
		"regions=a:60,b:41":                           "limit is 100",
		"n=101&reads=nearest":                         "limit is 100",
		"n=2001&every=const:1":                        "2000",
		"wlevel=none":                                 "every",
		"rlevel=none":                                 "each_quorum",
		"order=log":                                   "stragglers=finish",
		"every=const:0":                               "clock never moves",
		"surviveregion=1":                             "only one region",
		"maxstale=2":                                  "from 0 to 1",
	} {
		if _, _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want mention of %q", text, err, want)
		}
	}
}

func TestTheRestFollowsAChangeOfRegions(t *testing.T) {
	from := given.Scenario(t, "regions=a:2,b:2,c:2&rtt=1,2,3&reader=c&down=b:1&w=5")
	for regions, want := range map[string]string{
		"a:2,c:2":         "n=4&w=4&r=1" + delays + "&regions=a:2,c:2&rtt=2&reader=c",
		"a:2,b:2,z:2":     "n=6&w=5&r=1" + delays + "&regions=a:2,b:2,z:2&rtt=1,2,3&reader=z&down=b:1",
		"c:2,a:2,b:2,d:1": "n=7&w=5&r=1" + delays + "&regions=c:2,a:2,b:2,d:1&rtt=2,3,3,1,3,3&writer=a&down=b:1",
	} {
		if next, err := from.Apply(link.Edit{Key: "regions", Text: regions}); err != nil || next.Link() != want {
			t.Errorf("%s gives %s (%v), want %s", regions, next.Link(), err, want)
		}
	}
}

func TestRegionsGoByNameWhenOneIsRenamedAndAnotherRemoved(t *testing.T) {
	from := given.Scenario(t, "regions=eu:3,us:2,sa:1,ap:3&rtt=70,1,216,2,171,3&w=1&reader=us&down=ap:1&lagging=us:2&stragglers=finish")
	for _, c := range []struct{ regions, rtt, reader, marks, notice string }{
		{"eu:3,us-east:2,ap:3", "70,216,171", "us-east", "ap:1 us-east:2", ""},
		{"ap-south:3,us:2,europe:3", "171,216,70", "us", "ap-south:1 us:2", ""},
		{"eu:3,ohio:2,ap:3", "70,216,171", "ohio", "ap:1 ohio:2", "ohio is taken to be us renamed"},
		{"eu:3,us:2,tokyo:3", "70,216,171", "us", "tokyo:1 us:2", "tokyo is taken to be ap renamed"},
		{"dublin:3,ohio:2,tokyo:3", "70,216,171", "ohio", "tokyo:1 ohio:2", "ohio is taken to be us renamed"},
		{"us-west:3,us-east:2,sa:1,ap:3", "70,1,216,2,171,3", "us-east", "ap:1 us-east:2", ""},
		{"a:1,b:1,c:1,d:1", "70,1,216,2,171,3", "b", "d:1 b:1", ""},
		{"eu:3,us:0,ap:3", "70,216,171", "us", "ap:1 ", ""},
		{"sa:1,ap:3", "3", "", "ap:1 ", "The writer moved to sa. The reader moved to sa."},
	} {
		next, err := from.Apply(link.Edit{Key: "regions", Text: c.regions})
		notices := strings.Join(next.Notices(), " ")
		marks := next.Text("down") + " " + next.Text("lagging")
		if err != nil || next.Text("rtt") != c.rtt || next.Reader != c.reader || marks != c.marks {
			t.Errorf("%s gives %s (%v)", c.regions, next.Link(), err)
		}
		if !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%s says %q, want %q", c.regions, notices, c.notice)
		}
	}
}

func TestADoubtExtendsToWhatNewReplicasWaitFor(t *testing.T) {
	for _, c := range []struct{ from, regions, want string }{
		{"regions=eu:3&doubt=all", "eu:3,us:3", "quorum,all,each_quorum,other"},
		{"regions=eu:3&doubt=quorum,all", "eu:3,us:3", "quorum,all,local_quorum,each_quorum,other"},
		{"regions=eu:3&doubt=all", "eu:5", "one,quorum,all,other"},
		{"regions=eu:3,us:3&doubt=quorum,all,each_quorum,other", "eu:3", "all"},
		{"regions=eu:3&doubt=all", "dublin:3", "all"},
		{"regions=eu:3&doubt=fit", "eu:3,us:3", "fit"},
		{"regions=eu:3", "eu:3,us:3", ""},
	} {
		next, err := given.Scenario(t, c.from).Apply(link.Edit{Key: "regions", Text: c.regions})
		if err != nil || next.Text("doubt") != c.want {
			t.Errorf("%s with %s doubts %q (%v), want %s", c.from, c.regions, next.Doubt, err, c.want)
		}
	}
}
