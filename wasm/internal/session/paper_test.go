package session_test

import (
	"encoding/xml"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const threeRates = "n=20&w=6&r=2&pin=n=20;r=2;lambda=1&pin=n=20;r=2;lambda=2&details=1"

func TestAFigureForAPaperIsAColumnWideInBlackAndWhite(t *testing.T) {
	t.Parallel()
	p := open(t, threeRates)
	for _, panel := range p.view.Panels {
		files := p.files(panel.ID)
		var figure struct {
			Width string   `xml:"width,attr"`
			Link  string   `xml:"metadata"`
			Texts []string `xml:"text"`
		}
		if err := xml.Unmarshal([]byte(files.Paper), &figure); err != nil || figure.Width != "252pt" || figure.Link != files.Link {
			t.Errorf("%s: %v, %+v", panel.ID, err, figure)
		}
		if text := strings.Join(figure.Texts, "|"); panel.Lines && (strings.Contains(text, "w = 6|") || strings.Contains(text, "#") || strings.Contains(text, "miss the reader")) {
			t.Errorf("%s has a handle, an address or a caption: %s", panel.ID, text)
		}
		for _, color := range regexp.MustCompile(`"#(..)(..)(..)"`).FindAllStringSubmatch(files.Paper, -1) {
			if color[1] != color[2] || color[2] != color[3] {
				t.Fatalf("%s has the colour %s", panel.ID, color[0])
			}
		}
		if panel.Lines != strings.Contains(files.Pgfplots, "\n% "+files.Link+"\n") {
			t.Errorf("%s: Lines is %v, and its pgfplots export begins %.200q", panel.ID, panel.Lines, files.Pgfplots)
		}
	}
}

func TestEveryCurveHasItsMarks(t *testing.T) {
	t.Parallel()
	p := open(t, threeRates)
	source := p.files("curve").Pgfplots
	for _, curve := range []string{"1", "2", "3"} {
		for _, marks := range []string{"approximate\n", "simulated", "approximate best", "best w"} {
			if !strings.Contains(source, "% curve "+curve+": "+marks) {
				t.Errorf("curve %s lacks %q", curve, marks)
			}
		}
	}
	rows, _ := p.exported("curve")
	at := func(heading string) float64 { return cellBeside(t, rows, "selected", "λ = 2 "+heading) }
	// Corollary 1 at w/n = 0.3 and r = 2, where a write reaches the read set with a chance of 0.51.
	if want := 0.25 - math.Log(0.7)/4 + 1 + 1.49/1.02; math.Abs(at("approximate_age")-want) > 1e-9 {
		t.Errorf("the pin's approximation is %v, not %v", at("approximate_age"), want)
	}
	if miss := math.Abs(at("simulated_age") - at("mean_age")); miss == 0 || miss > 4*at("simulated_age_standard_error") {
		t.Errorf("the pin's simulation is %v from its exact age", miss)
	}
}

func TestALabelIsNoCommandInPgfplots(t *testing.T) {
	source := open(t, "n=5&label=%7D%5Cinput%7Bx%7D%25&pin=n=3;label=%5Cinput%20y").files("curve").Pgfplots
	code := slices.DeleteFunc(strings.Split(source, "\n"), func(line string) bool { return strings.HasPrefix(line, "%") })
	if text := strings.Join(code, "\n"); strings.Contains(text, `\input`) || !strings.Contains(text, `{{\}\textbackslash{}input\{x\}\% (exact)}}`) {
		t.Error(text)
	}
}
