package report

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"quorumage/core"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile("../../../../" + path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// published is a system's part of the manual's page, or "" if it was not run.
func published(t *testing.T, system string) string {
	_, rest, _ := strings.Cut(read(t, "docs/validation.md"), fmt.Sprintf(sectionBegin, system))
	section, _, _ := strings.Cut(rest, sectionEnd)
	return section
}

// gapIn finds a cell of a section's summary, in whole per cent rounded up.
func gapIn(t *testing.T, section, row, column string) (gap float64, found bool) {
	t.Helper()
	at := -1
	for line := range strings.Lines(section) {
		cells := regexp.MustCompile(` *\| *`).Split(line, -1)
		if at < 0 {
			at = slices.Index(cells, column)
		} else if len(cells) > at && cells[1] == row {
			gap, err := strconv.ParseFloat(strings.TrimSuffix(cells[at], "%"), 64)
			if err != nil {
				t.Fatal(err)
			}
			return math.Ceil(gap), true
		}
	}
	return 0, false
}

func TestThePageSaysHowCloseEachSystemCame(t *testing.T) {
	const longest = 110 // characters that fit beside a system
	phrases := map[string]string{
		"largest clear gap":                   "missed writes were off by up to %v%%",
		"largest clear gap from imports":      " %v%% from import",
		"largest clear gap of the departures": " %v%% with",
	}
	for _, preset := range core.Presets() {
		if length := utf8.RuneCountInString(preset.Checked); length > longest {
			t.Errorf("%q has %d characters", preset.Checked, length)
		}
		section := published(t, preset.Key)
		if ran := section != ""; ran == strings.HasPrefix(preset.Checked, "Not checked") {
			t.Errorf("%s says %q, and whether it has results is %v", preset.Key, preset.Checked, ran)
		}
		gaps := 0
		for row, phrase := range phrases {
			gap, found := gapIn(t, section, row, "missed")
			if !found {
				continue
			}
			gaps++
			if want := fmt.Sprintf(phrase, gap); !strings.Contains(preset.Checked, want) {
				t.Errorf("%s says %q, and should say %q", preset.Key, preset.Checked, want)
			}
		}
		if claims := strings.Count(preset.Checked, "%"); claims != gaps {
			t.Errorf("%s says %q, but %d gaps were measured", preset.Key, preset.Checked, gaps)
		}
	}
}

func TestTheReadmeClaimsWhatWasMeasured(t *testing.T) {
	worst := 0.0
	for _, preset := range core.Presets() {
		gap, _ := gapIn(t, published(t, preset.Key), "largest clear gap", "mean age")
		worst = max(worst, gap)
	}
	if want := fmt.Sprintf("mean age came within %v%%", worst); !strings.Contains(read(t, "README.md"), want) {
		t.Errorf("the README should say %q", want)
	}
}
