// Package tool holds what the output of a known program does not say about itself.
package tool

import (
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
)

// Tool is what a program's output does not say about itself.
type Tool struct {
	Name     string
	signs    string // lower-case phrases that give it away: "a&b|c" is a and b, or c
	Format   string // a key of its own, in place of the shape's
	Unit     notation.Unit
	At       string
	prefer   string // a phrase in the name of the default series
	Progress string // signs of a line, or a header, that covers one interval
	Instead  string // how to get a distribution out of it
	Only     string // what it holds in place of a distribution
	Note     string
	IsLag    bool // it times how long a standby takes to show a write
	Warning  string
	Sample   float64 // how many requests ScyllaDB's Max is the slowest of
}

// None is the tool of text that shows none.
var None = &Tool{}

// Of is the first tool whose signs the text has, or None.
func Of(text string) *Tool {
	isQuoteMark := func(word string) bool { return word == ">" }
	text = strings.Join(slices.DeleteFunc(strings.Fields(strings.ToLower(text)), isQuoteMark), " ")
	for i := range tools {
		if Shows(text, tools[i].signs) {
			return &tools[i]
		}
	}
	return None
}

// Shows reports whether lower-case text has the signs, each at the start of a word.
func Shows(text, signs string) bool {
	lacks := func(phrase string) bool {
		for rest, found := text, true; found; {
			var before string
			before, rest, found = strings.Cut(rest, phrase)
			if found && (before == "" || !notation.IsLetter(before[len(before)-1]) || !notation.IsLetter(phrase[0])) {
				return false
			}
		}
		return true
	}
	return signs != "" && slices.ContainsFunc(strings.Split(signs, "|"), func(all string) bool {
		return !slices.ContainsFunc(strings.Split(all, "&"), lacks)
	})
}

// Rank lifts the series that the tool is run for.
func (t *Tool) Rank(name string) int {
	if t.prefer != "" && Shows(strings.ToLower(name), t.prefer) {
		return 40
	}
	return 0
}

// Where a latency was measured.
const (
	AtReplica     = "replica"
	AtCoordinator = "coordinator"
	AtClient      = "client"
	AtUnknown     = "unknown"
)
