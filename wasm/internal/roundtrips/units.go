package roundtrips

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

type unit struct {
	name         string
	milliseconds float64
	symbols      []string // besides its name
}

var (
	millisecond = &unit{"milliseconds", 1, []string{"ms", "msec", "msecs", "millis", "millisecond"}}
	units       = []*unit{
		millisecond,
		{"seconds", 1e3, []string{"s", "sec", "secs", "second"}},
		{"microseconds", 1e-3, []string{"us", "µs", "μs", "usec", "usecs", "micros", "microsecond"}},
		{"nanoseconds", 1e-6, []string{"ns", "nsec", "nanos", "nanosecond"}},
	}
)

// unitCalled is nil for a word that is no unit.
func unitCalled(word string) *unit {
	word = strings.ToLower(word)
	for _, u := range units {
		if word == u.name || slices.Contains(u.symbols, word) {
			return u
		}
	}
	return nil
}

// measure is the time in a cell. Its unit is nil unless the cell has its own.
type measure struct {
	number float64
	unit   *unit
}

func measureIn(cell string) (m measure, ok bool) {
	digits := strings.TrimRightFunc(cell, unicode.IsLetter)
	if symbol := cell[len(digits):]; symbol != "" {
		m.unit = unitCalled(symbol)
		if m.unit == nil {
			return m, false
		}
	}
	digits = strings.TrimSpace(digits)
	number, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	whole, decimals, _ := strings.Cut(digits, ",")
	mayBeThousands := len(decimals) == 3 && whole != "0"
	m.number = number
	return m, err == nil && !mayBeThousands && number >= 0 && !math.IsInf(number, 1)
}

func isNumber(cell string) bool {
	_, ok := measureIn(cell)
	return ok
}

func isBlank(cell string) bool {
	return slices.Contains([]string{"", "-", "--", "–", "—", "n/a", "x"}, strings.ToLower(cell))
}

// scale is what a table's captions say of its numbers.
type scale struct {
	unit   *unit // nil if they name none
	oneWay bool
}

func scaleOf(captions []string) (s scale, err error) {
	for _, caption := range captions {
		for _, u := range unitsIn(caption) {
			if s.unit != nil && s.unit != u {
				return s, fmt.Errorf("the table speaks of both %s and %s: leave only the unit of the round trips", s.unit.name, u.name)
			}
			s.unit = u
		}
	}
	said := "-" + slug(strings.Join(captions, " ")) + "-"
	s.oneWay = strings.Contains(said, "-one-way-") && !strings.Contains(said, "-round-trip") && !strings.Contains(said, "-rtt-")
	return s, nil
}

// unitsIn lists the units that a caption gives its numbers.
func unitsIn(caption string) (named []*unit) {
	caption = strings.ToLower(caption)
	words := strings.FieldsFunc(caption, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	for i, word := range words {
		u, before := unitCalled(word), ""
		if i > 0 {
			before = words[i-1]
		}
		ownTime := isNumber(before) || before == "every" || before == "per" || word == "second" // as in "every 60 seconds"
		if u != nil && !ownTime && !isOtherWord(caption, before, word) {
			named = append(named, u)
		}
	}
	return named
}

// isOtherWord holds for the "us" of a region's name and the "s" of "region(s)". As
// units they follow a word for the time: "RTT (us)", "latency_s", "times in s".
func isOtherWord(caption, before, word string) bool {
	if word != "s" && word != "us" || word == "s" && before == "in" {
		return false
	}
	forms := []string{before + " (" + word + ")", before + " [" + word + "]", before + "_" + word, "rtt(" + word + ")", "latency(" + word + ")"}
	isTime := slices.Contains(timeWords, before) || slices.Contains([]string{"latencies", "time", "times", "trips"}, before)
	return !isTime || !slices.ContainsFunc(forms, func(form string) bool { return strings.Contains(caption, form) })
}

// roundTrip is in milliseconds.
func (s scale) roundTrip(m measure) float64 {
	trip := m.number * cmp.Or(m.unit, s.unit, millisecond).milliseconds
	if s.oneWay {
		return 2 * trip
	}
	return trip
}

func (s scale) notes(entries []entry) (notes []string) {
	bare := slices.ContainsFunc(entries, func(e entry) bool { return e.time.unit == nil })
	usual := slices.ContainsFunc(entries, func(e entry) bool { return e.from != e.to && e.time.number >= 1 && e.time.number < 1000 })
	switch {
	case bare && s.unit == nil && !usual:
		notes = append(notes, "The table names no unit, so it was read as milliseconds. If it is not, put its unit on a line above it.")
	case bare && s.unit != nil && s.unit != millisecond:
		notes = append(notes, "The table was read as "+s.unit.name+".")
	}
	if s.oneWay {
		notes = append(notes, "The table’s one-way times were doubled.")
	}
	return notes
}
