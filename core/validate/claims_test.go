package main

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"quorumage/core"
)

func number(t *testing.T, text, pattern string) float64 {
	t.Helper()
	found := regexp.MustCompile(pattern).FindStringSubmatch(text)
	if found == nil {
		t.Fatalf("nothing matches %s in %.200q", pattern, text)
	}
	value, err := strconv.ParseFloat(found[1], 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestThePageAndTheReadmeClaimNoMoreThanWasMeasured(t *testing.T) {
	read := func(path string) string {
		text, err := os.ReadFile("../../" + path)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	results := read("docs/validation.md")
	claimed := number(t, read("README.md"), `mean age came within ([\d.]+)%`)
	if measured := number(t, results, `\| mean age (?:[^|]*\|){5} ([\d.]+)%`); claimed < measured {
		t.Errorf("the README says %v%%, but the largest gap is %v%%", claimed, measured)
	}
	measured := number(t, results, `The largest gap is ([\d.]+)%`)
	for _, preset := range core.Presets() {
		if strings.Contains(preset.Checked, "within") && number(t, preset.Checked, `within ([\d.]+)%`) < measured {
			t.Errorf("%s says %q, but the largest gap is %v%%", preset.Key, preset.Checked, measured)
		}
	}
}
