package core_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// codeBlock is the first block of the given language in a Markdown page.
func codeBlock(t *testing.T, page, language string) string {
	t.Helper()
	_, rest, found := strings.Cut(page, "```"+language+"\n")
	if !found {
		t.Fatalf("the page has no %s block", language)
	}
	block, _, _ := strings.Cut(rest, "```")
	return block
}

// The program, the commands and the output all come from the manual.
func TestAnOutsideProgramRunsAsTheManualSays(t *testing.T) {
	if runtime.GOOS == "js" {
		t.Skip("cannot start the go command")
	}
	clone, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	manual, err := os.ReadFile(filepath.Join(clone, "docs", "go-package.md"))
	if err != nil {
		t.Fatal(err)
	}
	page, dir := string(manual), t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "main.go"), []byte(codeBlock(t, page, "go")), 0o600); err != nil {
		t.Fatal(err)
	}

	var output []byte
	for line := range strings.Lines(codeBlock(t, page, "sh")) {
		words := strings.Fields(line)
		for i, word := range words {
			words[i] = strings.ReplaceAll(word, "/path/to/clone", clone)
		}
		command := exec.CommandContext(t.Context(), words[0], words[1:]...)
		var complaints strings.Builder
		command.Dir, command.Stderr = dir, &complaints
		// This test has been built, so the modules it needs are cached and checked.
		command.Env = append(os.Environ(), "GOWORK=off", "GOPROXY=off", "GOSUMDB=off")
		if output, err = command.Output(); err != nil {
			t.Fatalf("%s%v\n%s", line, err, &complaints)
		}
	}
	if want := codeBlock(t, page, "text"); string(output) != want {
		t.Errorf("the program printed %q, and the manual says %q", output, want)
	}
}
