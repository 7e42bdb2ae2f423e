package roundtrips_test

import (
	"math"
	"strings"
	"testing"

	"quorumage/wasm/internal/roundtrips"
)

func TestTablesOfEachShapeGiveTheMeanOfBothDirections(t *testing.T) {
	for _, text := range []string{
		"Round-trip latency (ms)\r\nSource\teast-us\tuk\r\neast-us\t-\t70\r\nuk\t72\t-\r\n",
		"\tEast US\tUK\nEast US\t\t70 ms\nUK\t72 ms\t2 ms",
		"| To \\ From | East US | UK |\n|---|---|---|\n| East US | 1.5ms | 70.5ms |\n| UK | 71.5ms | 1ms |",
		"      east-us  uk\neast-us  0  70 ms\nuk  72  0",
		",\"East US\",UK\nUK,72,\nEast US,,70",
		"x;east-us;uk\neast-us;0;70,5\nuk;71,5;0",
		"\teast-us\tuk\neast-us\t-\t71\nuk\t\t-",
		"x\teast_us\tuk\neast_us\t-\t70\nUK\t72\t-",
		"         East US   UK\nEast US  -         70 ms\nUK       72 ms     -",
		"\t\tUS East (Virginia) east-us\tEurope (London) uk\nUS East (Virginia) east-us\t1\t70\nEurope (London) uk\t72\t1",
		"#### America\n| Source | East US |\n|---|---|\n| East US |  |\n| UK | 72 |\n#### Europe\n| Source | UK |\n|---|---|\n| East US | 70 |",
		"Latency in US region(s), measured every 60 seconds in 2024\nx\teast-us\tuk\neast-us\t-\t70\nuk\t72\t-",
		"x,east-us,uk\reast-us,0,70\ruk,72,0",
		"x,east-us,uk,Average\neast-us,0,70,35\nuk,72,0,36\nTotal,72,70,71",
		"x,e\u0301ast-us,uk\néast-us,0,70\nuk,72,0",

		"east-us uk 71",
		"from,to,rtt_ms\neast-us,uk,70\nuk,east-us,72",
		"East US -> UK: 70 ms\nUK → East US = 72ms",
		"east-us <-> uk\t71",
		"east-us to uk,71",
		"source\tdestination\tmin\tavg\tmax\neast-us\tuk\t60\t71\t90",
		"| From | To | p99 | p50 |\n|-|-|-|-|\n| East US | UK | 90 | 71 |\nSource: our own probes",

		"Round-trip time in seconds\nx,east-us,uk\neast-us,0,0.070\nuk,0.072,0",
		"RTT (s);east-us;uk\neast-us;0;0,070\nuk;0,072;0",
		"x east-us uk\neast-us - 70000\nuk 72000 -\nAll values are in µs.",
		"from,to,latency_us\neast-us,uk,71000",
		"Latency (ms)\neast-us uk 0.071 s",
		"One-way delay (ms)\neast-us uk 35.5",
	} {
		table, err := roundtrips.Read(text)
		uk := table.Find("uk")
		us := table.Find("east-us")
		if err != nil || len(table.Regions) != 2 || len(uk) != 1 || len(us) != 1 {
			t.Errorf("%q gives the regions %q: %v", text, table.Regions, err)
			continue
		}
		if trip, err := table.Between(uk[0], us[0]); err != nil || math.Abs(trip-71) > 1e-9 {
			t.Errorf("%q gives %v: %v", text, trip, err)
		}
	}
}

func TestARegionIsFoundByEachPartOfItsLabel(t *testing.T) {
	table, err := roundtrips.Read(`Asia Pacific (Singapore) ap-southeast-1,Asia Pacific (Sydney) ap-southeast-2,93
South America (São Paulo) sa-east-1,"europe-west4 (Eemshaven, Netherlands)",201
East US 2,us_east,4`)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"ap-southeast-1": "ap-southeast-1", "Singapore": "ap-southeast-1", "sao-paulo": "sa-east-1",
		"eastus2": "east-us-2", "US-East": "us-east", "europe-west": "europe-west4", "sa": "sa-east-1",
		"ap-southeast": "ap-southeast-1 ap-southeast-2", "ap-south": "", "eu": "",
	} {
		if got := table.Find(name); strings.Join(got, " ") != want {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
}

func TestANoteSaysHowOddNumbersWereTaken(t *testing.T) {
	for text, want := range map[string]string{
		"a b 70":            "",
		"a b 0.07":          "The table names no unit",
		"seconds\na b 0.07": "The table was read as seconds.",
		"one-way\na b 35":   "The table’s one-way times were doubled.",
	} {
		table, err := roundtrips.Read(text)
		if got := strings.Join(table.Notes, " "); err != nil || !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
}

func TestABrokenTableNamesItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "no table",
		"1\n2\n3":                       "no table",
		"x a b\na 0 5\nb 5":             "line 3 has 1 round trip, but",
		"x a b\na 0 5\nb slow 0":        "line 3 has “slow”",
		"x a b\na - ?\nb 5 -":           "line 2 has “?”",
		"x a b\na 0 -5\nb 5 0":          "line 2 has “-5”",
		"x,a,b\na,0,5\nb,5,0\nb,9,0":    "line 4 gives a second round trip from b to a",
		"a b 5\na c 6\nb c slow":        "line 3 has “slow”",
		"a,b,5,6,7":                     "line 1 has more than two regions and a round trip",
		"East US West Europe 83":        "line 1 has more than two regions and a round trip",
		"in seconds\nRTT (ms)\na b 5":   "both seconds and milliseconds",
		"東京,大阪,8":                       "without two regions",
		"x\ta\tb\na\t0\t1,234\nb\t5\t0": "line 2 has “1,234”",
	} {
		if _, err := roundtrips.Read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("x\ta\tb\na\t-\t70 ms\nb\t72\t-")
	f.Add("RTT (s)\nEast US (eastus) -> \"b, c\": 0.07\n|a|b|1|")
	f.Fuzz(func(_ *testing.T, text string) {
		table, _ := roundtrips.Read(text)
		table.Find(text)
	})
}
