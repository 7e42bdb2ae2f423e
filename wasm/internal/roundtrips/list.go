package roundtrips

import (
	"fmt"
	"slices"
	"strings"
)

// joiners may stand between the two regions of a pair. A longer one comes before any that it holds.
var joiners = []string{"<->", "<=>", "<>", "->", "=>", "↔", "⇄", "→", " to ", " and ", " - ", "–", "—", " / "}

// pairCells are the cells of a line of a list: two regions, and then their numbers.
// It is nil for a line that does not begin with two names.
func pairCells(l line) []string {
	cells := l.cells
	if joined := joinedPair(l.text); joined != nil {
		cells = joined
	}
	if len(cells) < 3 || !isName(cells[0]) || !isName(cells[1]) {
		return nil
	}
	return cells
}

// joinedPair reads a line such as "East US -> West Europe: 83 ms", or is nil.
func joinedPair(text string) []string {
	const punctuation = " \t|;,:=\""
	for _, joiner := range joiners {
		from, rest, joined := strings.Cut(text, joiner)
		if !joined {
			continue
		}
		words := splitAtSpaces(strings.Map(func(c rune) rune {
			if strings.ContainsRune(punctuation, c) && c != ',' {
				return ' '
			}
			return c
		}, rest))
		if len(words) == 1 { // a comma may part the number from the name
			words = strings.SplitN(words[0], ",", 2)
		}
		last := len(words) - 1
		if last < 1 || !isName(words[0]) || slices.ContainsFunc(splitAtGaps(from), isNumber) {
			return nil
		}
		return []string{strings.Trim(from, punctuation), strings.Trim(strings.Join(words[:last], " "), punctuation), words[last]}
	}
	return nil
}

// isPair holds for two regions with a number.
func isPair(cells []string) bool { return slices.ContainsFunc(cells, isNumber) }

// isList holds where more lines are pairs than rows of a matrix.
func isList(lines []line) bool {
	lead := 0
	for _, l := range lines {
		switch {
		case isPair(pairCells(l)):
			lead++
		case slices.ContainsFunc(l.cells[1:], isNumber):
			lead--
		}
	}
	return lead > 0
}

// readList takes a line for each pair. Where a line has several numbers, the line of
// column names above it must say which is the usual round trip.
func readList(lines []line) (entries []entry, captions []string, err error) {
	var heading []string
	width := 0 // of the latest pair
	for _, l := range lines {
		cells := pairCells(l)
		if !isPair(cells) && (cells == nil || len(cells) != width) {
			heading = l.cells
			captions = append(captions, l.text)
			continue
		}
		width = len(cells)
		column := timeColumn(heading, width)
		if column < 0 {
			return nil, nil, fmt.Errorf("line %d has more than two regions and a round trip: part them with commas, and call the round trip’s column “rtt”", l.number)
		}
		if isBlank(cells[column]) {
			continue
		}
		e, err := entryOf(l, cells[0], cells[1], cells[column])
		if err != nil {
			return nil, nil, err
		}
		entries = append(entries, e)
	}
	return entries, captions, nil
}

// timeWords may head a column of round trips. The earlier is the more usual value.
var timeWords = []string{"median", "p50", "avg", "average", "mean", "rtt", "latency", "trip", "ping"}

// timeColumn is the place of the round trip among a line's cells, or -1 if nothing tells it.
func timeColumn(heading []string, width int) int {
	const first = 2 // after the two regions
	if width == first+1 {
		return first
	}
	if len(heading) != width {
		return -1
	}
	for _, word := range timeWords {
		for i := first; i < width; i++ {
			if slices.Contains(strings.Split(slug(heading[i]), "-"), word) {
				return i
			}
		}
	}
	return -1
}
