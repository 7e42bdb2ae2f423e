package session_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/wire"
)

func (p *page) wantedAcross() (names []string) {
	for _, want := range p.reply.Wants {
		if strings.HasPrefix(want.Task, "across|") {
			names = append(names, want.Task)
		}
	}
	return names
}

func (p *page) setting(key string) float64 {
	s, err := core.Parse(p.view.Link)
	if err != nil {
		p.Fatal(err)
	}
	return s.Number(key)
}

func TestTheHandleOfAcrossSetsEverySettingOnAnAxisThatHoldsStill(t *testing.T) {
	t.Parallel()
	for _, link := range []string{
		"n=20&w=8&r=2&wait=1",
		"regions=a:2,b:2,c:1&rtt=5,6,7&slow=b:1&w=2&r=2&write=lognormal:2:0.8&ack=exp:2&every=const:9&stragglers=finish",
		"regions=chosen:5,rest:5&wlevel=local_all&r=1",
	} {
		s, _ := core.Parse(link)
		for _, key := range s.NumericKeys() {
			p := open(t, link+"&across="+key, "across")
			wanted := p.wantedAcross()
			at := p.grab("across", "the setting")
			p.dragTo(at.X+110, at.Y)
			if moved := p.setting(key); !(moved > s.Number(key)) {
				t.Errorf("%s: a drag to the right takes %s from %v to %v", link, key, s.Number(key), moved)
			}
			if now := p.wantedAcross(); len(now) > 0 && !slices.Equal(now, wanted) {
				t.Errorf("%s: a drag of %s starts the work again", link, key)
			}
			if p.dragTo(at.X, at.Y); math.Abs(p.setting(key)-s.Number(key)) > 0.03*s.Number(key) {
				t.Errorf("%s: back where it began, %s is %v", link, key, p.setting(key))
			}
		}
	}
}

func TestAnotherControlRestartsASimulatedAcrossOnlyWhenItIsLetGo(t *testing.T) {
	p := open(t, "n=5&w=2&stragglers=finish&across=c", "across")
	before := p.wantedAcross()
	p.send(session.Event{Type: "begin"})
	p.edit("w", "3")
	if len(before) != 1 || !slices.Equal(p.wantedAcross(), before) || !strings.Contains(p.words("across"), "redrawn when you finish") {
		t.Errorf("wanted %q, then %q, beside %s", before, p.wantedAcross(), p.words("across"))
	}
	p.send(session.Event{Type: "end"})
	if slices.Equal(p.wantedAcross(), before) || !strings.Contains(p.words("across"), "Computing…") {
		t.Errorf("after the gesture the chart says %s", p.words("across"))
	}

	p = open(t, "across=c", "across")
	p.send(session.Event{Type: "begin"})
	if p.edit("w", "30"); !strings.Contains(p.words("across"), "at w = 30 (exact)") {
		t.Errorf("a closed form does not follow a slider: %s", p.words("across"))
	}
}

func TestAcrossSaysWhatItCannotDraw(t *testing.T) {
	for link, want := range map[string]string{
		"n=5&r=3&from=1":                                 "At n = 1 there is no answer",
		"across=lambda&pin=lambda=2":                     "The pin λ = 2 would repeat a line",
		"across=write.0&pin=write=gamma:2:1":             "lacks this setting",
		"across=lambda&write=const:1":                    "no setting lambda",
		"regions=a:2,b:2":                                "n is the sum of the regions",
		"n=3&every=const:9&stragglers=finish&plot=bestw": "every w gives the same age",
		"across=k&plot=bestw":                            "no best w",
		"plot=error&n=5&write=lognormal:1:1":             "The approximation is of the mean age",
		"n=5&w=5&write=pareto:1:3&across=write.1":        "unbounded",
		"n=5&across=r&from=50":                           "there is no answer",
		"n=5&across=c&to=1e-9&from=0&unit=ms&w=1":        "1e-9",
		"n=5&across=lambda&to=0.001&plot=bestshare":      "from 0.0001 to 0.001",
	} {
		p := open(t, link, "across")
		if p.work(1 << 30); !strings.Contains(p.pictures["across"].Description, want) {
			t.Errorf("%s: %s", link, p.pictures["across"].Description)
		}
		checkLabels(p, "across", 480, 280)
	}
}

func TestPickingAnotherSettingClearsTheRange(t *testing.T) {
	p := open(t, "chart=across&from=10&to=50", "across")
	if p.edit("to", "5"); len(p.reply.Refusals) != 1 {
		t.Errorf("a range that runs backwards gives %s", p.view.Link)
	}
	if p.edit("across", "lambda"); !strings.HasSuffix(p.view.Link, "&chart=across&across=lambda") {
		t.Error(p.view.Link)
	}
	if said := strings.Join(p.view.Notices, " "); !strings.Contains(said, "range") {
		t.Errorf("the page says %q", said)
	}
}

func TestTheTableOfAcrossHasThePapersNumbers(t *testing.T) {
	rows, _ := open(t, "n=100&w=60&across=c").exported("across")
	// Corollary 2 at r = 1 and λc = 1/2 is n(1 − ω), with ω = 3/2 − √5/2.
	for heading, want := range map[string]float64{"mean_age": 5.08596364994, "best_w": 62, "best_w_over_n": 0.62, "approximate_best_w": 50 * (math.Sqrt(5) - 1)} {
		if got := cellBeside(t, rows, "selected", heading); math.Abs(got-want) > 1e-9 {
			t.Errorf("%s is %v, not %v", heading, got, want)
		}
	}
}

func TestTheCallAcrossGivesNullsForAValueWithoutAStore(t *testing.T) {
	// With one replica and a delay of 2, the age is uniform from 2 to 4.
	e := linkCall("n=1&write=const:2")
	e.Call.Key, e.Call.Values = "r", []float64{1, 2}
	got := string(wire.JSON(open(t, "").call(e, "across").Result))
	want := `{"values":[1,2],"age":[3,null],"error":[0,null],"method":["exact",null],"bestW":[1,null],"bestAge":[3,null],"approxBestW":[null,null],"notices":["At r = 2 there`
	if !strings.HasPrefix(got, want) {
		t.Error(got)
	}
}

func TestAcrossNShowsHowTheAgeJumpsAtSmallN(t *testing.T) {
	rows, _ := open(t, "n=100&w=60").exported("across")
	// At n = 2, w is rounded up to 2. Then E[D] = 3, E[Y] = 4 and E[Y²] = 21, so the age is 3 + 21/8.
	column := slices.Index(rows[0], "mean_age")
	if got := rows[2][column]; rows[2][2] != "2" || got != "5.625" {
		t.Errorf("the second row is %q", rows[2])
	}
}
