package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestTheStyleHasNoNestedRules(t *testing.T) {
	t.Chdir("../..")
	style, err := bundle("web/style/page.css", "unused.js", nil)
	if err != nil {
		t.Fatal(err)
	}
	// Each "{" or "}" with the text before it, which for a rule ends in its selector.
	var open []string
	for _, piece := range regexp.MustCompile(`[^{}]*[{}]`).FindAllString(string(style), -1) {
		if strings.HasSuffix(piece, "}") {
			open = open[:len(open)-1]
			continue
		}
		if len(open) > 0 && !strings.HasPrefix(open[len(open)-1], "@") {
			t.Fatalf("%q stands inside %q, which Chrome %s may not read", piece, open[len(open)-1], oldestChrome)
		}
		open = append(open, strings.TrimSpace(piece))
	}
}

func TestTheDocsNameTheBrowsersThatThePageIsBuiltFor(t *testing.T) {
	limits, err := os.ReadFile("../../docs/limits.md")
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(limits), browserNames()) {
		t.Errorf("docs/limits.md should say %q", browserNames())
	}
}
