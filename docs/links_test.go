// Package docs_test keeps the manual's links working.
package docs_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
)

var (
	codeBlock   = regexp.MustCompile("(?s)```.*?```")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	target      = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	// An example link follows "#", or has at least two keys. A lone key such as
	// order=log only names a setting, and need not be valid by itself.
	exampleLink = regexp.MustCompile("(#[a-z]+=|\\b[a-z]+=[^\\s`\"'&]+&)[^\\s`\"']+")
	// A script's placeholder, such as ${r}, stands for a small number.
	placeholder = regexp.MustCompile(`\$\{\w+\}`)
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// pages lists the Markdown files of this folder and of the repository's root.
func pages(t *testing.T) (paths []string) {
	t.Helper()
	for _, pattern := range []string{"*.md", "../*.md"} {
		found, err := filepath.Glob(pattern)
		if err != nil || len(found) == 0 {
			t.Fatalf("no page matches %s (%v)", pattern, err)
		}
		paths = append(paths, found...)
	}
	return paths
}

// prose is a page without its blocks of code.
func prose(t *testing.T, path string) string {
	t.Helper()
	return codeBlock.ReplaceAllString(read(t, path), "")
}

// anchors lists the names that GitHub gives to the headings of a page.
func anchors(page string) (names []string) {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(match[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

func TestRelativeLinksAndAnchorsResolve(t *testing.T) {
	for _, page := range pages(t) {
		for _, match := range target.FindAllStringSubmatch(prose(t, page), -1) {
			link := match[1]
			if strings.Contains(link, "://") {
				continue
			}
			file, anchor, hasAnchor := strings.Cut(link, "#")
			path := page
			if file != "" {
				path = filepath.Join(filepath.Dir(page), file)
			}
			if _, err := os.Stat(path); err != nil {
				t.Errorf("%s links to %s, which does not exist", page, link)
			} else if hasAnchor && !slices.Contains(anchors(prose(t, path)), anchor) {
				t.Errorf("%s links to %s, but there is no such heading", page, link)
			}
		}
	}
}

func TestExampleLinksParse(t *testing.T) {
	count := 0
	for _, page := range pages(t) {
		for _, link := range exampleLink.FindAllString(read(t, page), -1) {
			count++
			scenario, err := core.Parse(placeholder.ReplaceAllString(link, "1"))
			if err != nil {
				t.Errorf("%s: %s is refused: %v", page, link, err)
			} else if notices := scenario.Notices(); len(notices) > 0 {
				t.Errorf("%s: part of %s is ignored: %v", page, link, notices)
			}
		}
	}
	if count == 0 {
		t.Error("no example link was found")
	}
}

func TestTheReadmeListsEveryPage(t *testing.T) {
	readme := read(t, "../README.md")
	for _, page := range pages(t) {
		if filepath.Dir(page) == "." && !strings.Contains(readme, "(docs/"+page+")") {
			t.Errorf("the README does not link to docs/%s", page)
		}
	}
}
