// Package words turns figures into the page's sentences and tables. Its functions
// are given the figures as far as they are known, and never ask for any.
package words

import (
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// The exported structs that go to the page are mirrored in web/src/engine/protocol.ts.

// Sentence is plain and strong text by turns.
type Sentence []string

// say adds plain text.
func (s *Sentence) say(text string) {
	if len(*s)%2 == 0 {
		*s = append(*s, "")
	}
	(*s)[len(*s)-1] += text
}

// stress adds strong text.
func (s *Sentence) stress(text string) {
	s.say("")
	*s = append(*s, text)
}

// Summary is the answer at the top of the page.
type Summary struct {
	Sentence   Sentence
	Suggestion []core.Edit // what puts the choice that the sentence names into force
	Terms      []Term
	Method     string
	Warnings   []string
}

// Table is figures written for reading.
type Table struct {
	Title, Note string
	Columns     []string
	Rows        [][]string
}

// Refusal is the answer to a question that has none.
func Refusal(cause error) Summary { return Summary{Sentence: Sentence{Standalone(cause.Error())}} }

// Standalone makes a sentence of a message. A symbol at its start keeps its case.
func Standalone(message string) string {
	if word, _, _ := strings.Cut(message, " "); len(word) > 1 {
		message = format.Capital(message)
	}
	return strings.TrimSuffix(message, ".") + "."
}
