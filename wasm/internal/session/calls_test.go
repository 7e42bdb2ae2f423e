package session_test

import (
	"encoding/csv"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quorumage/wasm/internal/session"
	"quorumage/wasm/internal/words"
)

func TestAnExportWaitsForAllThatItsChartNeeds(t *testing.T) {
	p := open(t, "n=300&w=100&r=1&details=1")
	export := session.Event{Type: "call", Panel: "distribution"}
	export.Call.Name = "export"
	for p.send(export); len(p.reply.Answers) == 0; {
		p.work(1 << 30)
	}
	reader := csv.NewReader(strings.NewReader(reflect.ValueOf(p.reply.Answers[0].Result).FieldByName("CSV").String()))
	reader.Comment, reader.FieldsPerRecord = '#', -1
	rows, err := reader.ReadAll()
	column := slices.IndexFunc(rows[0], func(name string) bool { return strings.Contains(name, "simulated") })
	if err != nil || column < 0 || slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] == "" }) {
		t.Errorf("%v: %q", err, rows[:3])
	}
}

func TestOnlyTheKeyEmbedEndsAnEmbed(t *testing.T) {
	for link, want := range map[string]bool{"n=7&label=embedded": true, "n=7&label=embed%3D0": true, "n=7&EMBED=0": false} {
		p := open(t, "embed=1")
		if p.call(linkCall(link), "set"); p.view.Embed != want {
			t.Errorf("after %s, embed is %v", link, p.view.Embed)
		}
	}
	if p := open(t, "n=0&label=embed=1"); p.view.Embed {
		t.Error("a label made a bad link an embed")
	}
}

func TestLearnsFormulaAddsUp(t *testing.T) {
	for _, link := range []string{
		"n=5&w=2&r=1", "n=5&w=2&r=1&write=const:1&stragglers=finish", "n=5&w=2&r=1&write=const:1&ack=const:2&wait=1", "n=5&w=4&r=2&ack=const:1&wait=2",
	} {
		f := open(t, "view=learn&"+link).view.Formula
		x := func(text string) float64 { value, _ := strconv.ParseFloat(text, 64); return value }
		if sum := x(f.Delivery) + x(f.Square)/(2*x(f.Interval)) + x(f.Miss)/x(f.Hit)*x(f.Interval); !(sum > 0.998*x(f.Age) && sum < 1.002*x(f.Age)) {
			t.Errorf("%s: %+v adds up to %v", link, f, sum)
		}
	}
}

func TestAnUnavailableStoreShowsItsCauseAndKeepsItsLink(t *testing.T) {
	p := open(t, "n=3&w=3&down=1", "system", "sawtooth", "curve")
	if !strings.Contains(p.sentence(), "unavailable: a write at w = 3 needs 3") || !strings.Contains(p.view.Link, "down=1") || !strings.Contains(p.words("sawtooth"), "unavailable") {
		t.Errorf("%q at %s", p.sentence(), p.view.Link)
	}
}

func TestALevelIsNeverTakenForAPointOfTheCurve(t *testing.T) {
	const cluster = "regions=eu:3,us:3&rtt=7&down=eu:1&wlevel=local_quorum&stragglers=finish"
	for link, ending := range map[string]string{cluster: ".", cluster + "&every=const:10": "Every w ties for the best mean age."} {
		p := open(t, link, "curve")
		if p.work(2); strings.Contains(p.sentence(), "w =") || strings.Contains(p.sentence(), "This w") || !strings.HasSuffix(p.sentence(), ending) {
			t.Errorf("%s: %q", link, p.sentence())
		}
	}
}

func TestTheBestWIsSetBesideTheSameMeasure(t *testing.T) {
	p := open(t, "n=5&w=5&measure=p99", "curve")
	p.work(1 << 30)
	here := p.call(session.Event{Panel: "curve"}, "table").Result.(words.Table).Rows[4][2]
	if want := "; 1 in 100 is older than " + here[:4]; !strings.Contains(p.sentence(), want) || !strings.Contains(p.sentence(), "best choice for the p99 age") {
		t.Errorf("got %q, want %q in it", p.sentence(), want)
	}
}

func TestAnUnboundedCurveSuggestsOnlyWhatIsBounded(t *testing.T) {
	for link, ending := range map[string]string{
		"n=5&w=1&write=pareto:1:0.3": "Try the median or a percentile.",
		"n=5&w=3&write=pareto:1:0.3": "At a smaller w the percentiles are bounded.",
		"n=5&w=3&write=pareto:1:0.1": "is unbounded for every w.",
	} {
		p := open(t, link, "curve")
		p.work(1 << 30)
		if got := p.pictures["curve"].Description; !strings.HasSuffix(got, ending) {
			t.Errorf("%s: %q", link, got)
		}
	}
}

func TestAnExactPercentileHasOneValueEverywhere(t *testing.T) {
	p := open(t, "n=100&w=100&write=pareto:2.9:1.5&measure=p99")
	rooms := stage(480, 280, "curve", "distribution")
	rooms.Stage.Facts = true
	p.send(rooms)
	for range 2 {
		p.work(1 << 30)
	}
	for place, text := range map[string]string{
		"the sentence":      p.sentence(),
		"all the numbers":   fmt.Sprint(p.view.Facts.Rows),
		"the curve":         p.words("curve"),
		"the tail":          p.pictures["distribution"].Description,
		"the curve's table": fmt.Sprint(p.call(session.Event{Panel: "curve"}, "table").Result),
		"the tail's table":  fmt.Sprint(p.call(session.Event{Panel: "distribution"}, "table").Result),
	} {
		if !strings.Contains(text, "347,500") {
			t.Errorf("%s has %s", place, text)
		}
	}
}

func TestAMixedCurveSaysWhichPointsAreSimulated(t *testing.T) {
	p := open(t, "n=3&w=1&stragglers=finish&details=1", "curve")
	p.work(2)
	table := p.call(session.Event{Panel: "curve"}, "table").Result.(words.Table)
	method := slices.Index(table.Columns, "partly simulated mean age method")
	if method < 0 || table.Rows[0][method] != "simulated" || table.Rows[2][method] != "exact" || !strings.Contains(p.words("curve"), "partly simulated") {
		t.Errorf("got %v and %s", table, p.words("curve"))
	}
}

func TestTheSessionComputesNoLongPartItself(t *testing.T) {
	for link, first := range map[string]int{"n=3&w=1&ack=exp:1": 1, "n=100&w=1&r=2&write=exp:1:1&every=const:0.005&order=log&stragglers=finish": 0} {
		p := open(t, link, "density")
		if len(p.reply.Wants) == 0 || p.reply.Wants[0].Next != first {
			t.Errorf("%s: the page wants %v, and says %q", link, p.reply.Wants, p.sentence())
		}
	}
}
