package roundtrips_test

import (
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
	} {
		table, err := roundtrips.Read(text)
		if trip, missing := table.Between("uk", "east-us"); err != nil || missing != nil || trip != 71 || len(table.Regions) != 2 {
			t.Errorf("%q gives %v among %q: %v, %v", text, trip, table.Regions, err, missing)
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
		"x,a,b\na,0,5\nb,5,0\nb,9,0":    "line 4 gives b a second row",
		"x\ta\tb\na\t0\t1,234\nb\t5\t0": "line 2 has “1,234”",
	} {
		if _, err := roundtrips.Read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}
