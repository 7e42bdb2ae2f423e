package sim_test

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"quorumage/internal/given"
	"quorumage/internal/sim"
)

const everySetting = "n=9&w=3&r=2&write=0.5@const:1,0.5@exp:1&request=exp:1&response=uniform:0:1&reads=fastest&wait=1"

func TestPartsDoNotDependOnWhoRunsThem(t *testing.T) {
	m := given.Store(t, everySetting)
	for name, start := range map[string]func() (*sim.Simulation, error){
		"run":        func() (*sim.Simulation, error) { return sim.NewRun(m, 0) },
		"comparison": func() (*sim.Simulation, error) { return sim.NewComparison(m, everyW(m), true) },
		"sweep":      func() (*sim.Simulation, error) { return sim.NewSweep(m, everyW(m), 0) },
	} {
		busy, _ := start()
		idle, _ := start()
		first := busy.Run(0)
		if third := busy.Run(2); !slices.Equal(third, idle.Run(2)) || slices.Equal(third, first) {
			t.Errorf("%s: a part depends on those run before it, or repeats them", name)
		}
		if !slices.Equal(first, idle.Run(0)) {
			t.Errorf("%s: a part depends on those run before it", name)
		}
		m.Seed++
		if reseeded, _ := start(); slices.Equal(first, reseeded.Run(0)) {
			t.Errorf("%s: the seed changes nothing", name)
		}
	}
}

func TestNothingIsKnownBeforeThePartsArrive(t *testing.T) {
	s, err := sim.NewRun(given.Store(t, everySetting), 0)
	if err != nil {
		t.Fatal(err)
	}
	for i, result := range []sim.Result{s.Age(0), s.PeakAge(0), s.ReadLatency(), s.Quantile(0, 0.5), s.Survival(0, 1), s.AtMostBehind(0)} {
		if e := result.Estimate(); !math.IsNaN(e.Value) || s.Writes() != 0 {
			t.Errorf("result %d is %v after %d writes", i, e, s.Writes())
		}
	}
}

func TestTheWritesAskedForAreSimulated(t *testing.T) {
	for _, link := range []string{"n=3", everySetting} {
		for _, writes := range []int{sim.MinWrites, 101, 12_345} {
			if got := finished(sim.NewRun(given.Store(t, link), writes)).Writes(); got != writes {
				t.Errorf("%s: asked for %d writes and got %d", link, writes, got)
			}
		}
	}
}

func TestLimitsAreNamed(t *testing.T) {
	for _, c := range []struct {
		link   string
		writes int
		want   string // "" if it is allowed
	}{
		{"n=100", 9_000_000, ""},
		{"n=100&w=1&ack=exp:1&request=exp:1&reads=fastest", 4_000_000, ""},
		{"n=2000&w=1&request=exp:1&reads=fastest", 0, ""},
		{"n=100000", 0, ""},
		{"n=3", 99, "from 100 to 100,000,000"},
		{"n=3", -1, "from 100 to 100,000,000"},
		{"n=3", math.MaxInt, "from 100 to 100,000,000"},
		{"n=100", 20_000_000, "1,000,000,000 copies"},
		{"n=100000&w=1", 0, "raise w or r"},
		{"n=100&w=1&write=0.5@const:0,0.5@exp:1", 0, "clock would stand still"},
	} {
		_, err := sim.NewRun(given.Store(t, c.link), c.writes)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%d writes of %s: got error %v, want %q", c.writes, c.link, err, c.want)
		}
	}
}

func heapBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func TestMemoryDoesNotGrowWithTheRun(t *testing.T) {
	m := given.Store(t, everySetting)
	measure := func(writes int) (held, allocations float64) {
		before := heapBytes()
		s := finished(sim.NewRun(m, writes))
		held = heapBytes() - before
		return held, testing.AllocsPerRun(1, func() { s.Run(0) })
	}
	short, _ := measure(40_000)
	long, allocations := measure(400_000)
	if long > 1.25*short || allocations > 100 {
		t.Errorf("ten times the writes hold %v bytes against %v, and a part allocates %v times", long, short, allocations)
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, link := range []string{"n=3", "n=100", "n=100&ack=exp:1&request=exp:1&response=exp:1&stragglers=finish&reads=fastest"} {
		b.Run(link, func(b *testing.B) {
			m, writes := given.Store(b, link), 0
			for b.Loop() {
				writes += finished(sim.NewRun(m, 0)).Writes()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(writes), "ns/write")
		})
	}
}
