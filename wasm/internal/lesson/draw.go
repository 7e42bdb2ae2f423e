package lesson

import (
	"fmt"
	"math"
	"strconv"

	"quorumage/core"
	"quorumage/core/format"
)

// Homework that has been set depends on every step in this file, which
// docs/lessons.md spells out. None of them may change.

const (
	mostAttempts = 100
	mostValues   = 1_000_000 // in one range
)

// Range is the values that a student may be given for a key: From, From + Step, and
// so on up to To. A Step of 0 stands for 1.
type Range struct {
	Key  string  `json:"key"`
	From float64 `json:"from"`
	To   float64 `json:"to"`
	Step float64 `json:"step,omitempty"`
}

// Draws reports whether the student gets numbers of their own.
func (l Lesson) Draws(student string) bool { return student != "" && len(l.Ranges) > 0 }

// draw takes the first attempt that gives a valid store both before and after the
// change, so that ranges of n and w may overlap.
func (l Lesson) draw(start core.Scenario, student string) (core.Scenario, error) {
	for _, r := range l.Ranges {
		if err := r.check(start); err != nil {
			return start, err
		}
	}
	var refusal error
	for attempt := range mostAttempts {
		var edits []core.Edit
		for _, r := range l.Ranges {
			value := r.value(hash(student + "\n" + l.ID + "\n" + r.Key + "\n" + strconv.Itoa(attempt)))
			edits = append(edits, core.Edit{Key: r.Key, Text: format.Exact(value)})
		}
		drawn, err := start.Apply(edits...)
		if err == nil {
			_, err = l.Try(drawn)
		}
		if err == nil {
			return drawn, nil
		}
		refusal = err
	}
	return start, fmt.Errorf("the lesson’s ranges gave no valid numbers in %d draws: %w", mostAttempts, refusal)
}

func (r Range) check(start core.Scenario) error {
	switch {
	case Number(start, r.Key) == "":
		return fmt.Errorf("there is no number called “%s” to draw: use a key such as n, w, r, lambda or c", r.Key)
	case !(r.From <= r.To && r.Step >= 0):
		return fmt.Errorf("the range of %s needs a first number, a last one that is no smaller, and a step above 0", r.Key)
	case !(r.count() <= mostValues):
		return fmt.Errorf("the range of %s has over %s values: use a larger step", r.Key, format.Count(mostValues))
	}
	return nil
}

func (r Range) step() float64 {
	if r.Step == 0 {
		return 1
	}
	return r.Step
}

// count rounds first, or the range from 0.1 to 0.3 in steps of 0.1 would lose its end.
func (r Range) count() float64 { return math.Floor(format.Round((r.To-r.From)/r.step(), 12)) + 1 }

func (r Range) value(hashed uint64) float64 {
	index := float64(hashed % uint64(r.count()))
	offset := float64(index * r.step()) // the conversion forbids a fused multiply-add, which only some processors have
	return format.Round(r.From+offset, 12)
}

// hash is 64-bit FNV-1a, followed by the finaliser of SplitMix64. FNV alone leaves
// the low bits of like names alike.
func hash(text string) uint64 {
	h := uint64(0xcbf29ce484222325)
	for _, b := range []byte(text) {
		h = (h ^ uint64(b)) * 0x100000001b3
	}
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}
