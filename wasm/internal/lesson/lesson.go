// Package lesson holds the rules of lessons: the numbers that a student is given,
// the marking of an answer, and the packing of an author's own lessons into a link.
package lesson

import (
	"fmt"
	"math"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// Lesson is one entry of lessons.json, or of a link's own lessons. Both are stored
// data, whose fields docs/lessons.md explains: add fields, and never change one.
type Lesson struct {
	ID          string   `json:"id"`
	Title       string   `json:"title"`
	Link        string   `json:"link"`
	Text        []string `json:"text,omitempty"`
	Formula     bool     `json:"formula,omitempty"`
	Question    string   `json:"question"`
	Change      string   `json:"change"`
	Quantity    string   `json:"quantity"`
	Within      *float64 `json:"within,omitempty"` // nil if the student picks a direction
	Explanation string   `json:"explanation,omitempty"`
	Ranges      []Range  `json:"ranges,omitempty"`
}

// Start is the state in which a student begins. Without a name, it is the lesson's link.
func (l Lesson) Start(student string) (core.Scenario, error) {
	start, err := core.Parse(l.Link)
	if err != nil || !l.Draws(student) {
		return start, err
	}
	return l.draw(start, student)
}

// Edits are the lesson's change, for one who began at start.
func (l Lesson) Edits(start core.Scenario) (edits []core.Edit) {
	for pair := range strings.SplitSeq(fill(l.Change, start, "", ""), "&") {
		key, text, _ := strings.Cut(pair, "=")
		edits = append(edits, core.Edit{Key: strings.TrimSpace(key), Text: text})
	}
	return edits
}

// Try is the state that the lesson's change leads to.
func (l Lesson) Try(start core.Scenario) (core.Scenario, error) {
	tried, err := start.Apply(l.Edits(start)...)
	if err != nil {
		return tried, fmt.Errorf("the change cannot be made: %w", err)
	}
	return tried, nil
}

// Number is the value of a key that a range may draw, or "" if the state has none.
func Number(state core.Scenario, key string) string {
	value := state.Number(key)
	if key == "w" {
		value = float64(state.W)
	}
	if math.IsNaN(value) {
		return ""
	}
	return format.Exact(value)
}
