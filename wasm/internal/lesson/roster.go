package lesson

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

const mostStudents = 2000

// headings are what a spreadsheet calls a column of students.
var headings = []string{
	"name", "names", "student", "students", "student name", "full name", "id", "student id", "email", "email address",
	"first name", "last name", "surname",
}

// invisible are characters that come along with a paste, and would give a name other numbers.
var invisible = strings.NewReplacer("\ufeff", "", "\u200b", "", "\u00ad", "")

// Roster is a class, as read from a pasted list.
type Roster struct {
	Students []string
	Heading  string // the first line, if it was taken for a heading
}

// ReadRoster takes each line for one student. Cells of a spreadsheet's row are joined by a space.
func ReadRoster(text string) (Roster, error) {
	var roster Roster
	lineOf := map[string]int{}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(invisible.Replace(text))
	for i, line := range strings.Split(text, "\n") {
		name := nameIn(line)
		if name == "" {
			continue
		}
		if len(roster.Students) == 0 && roster.Heading == "" && isHeading(line) {
			roster.Heading = name
			continue
		}
		if _, err := paper.Apply(core.Edit{Key: "student", Text: name}); err != nil {
			return roster, fmt.Errorf("line %d: %w", i+1, err)
		}
		if earlier, seen := lineOf[name]; seen {
			return roster, fmt.Errorf("line %d repeats “%s” of line %d, and would get the same numbers: add something to tell them apart", i+1, name, earlier)
		}
		if len(roster.Students) == mostStudents {
			return roster, fmt.Errorf("the list has more than %s names, which is the limit: split it", format.Count(mostStudents))
		}
		lineOf[name] = i + 1
		roster.Students = append(roster.Students, name)
	}
	if len(roster.Students) == 0 {
		return roster, errors.New("there are no names yet: give one on each line")
	}
	return roster, nil
}

var paper, _ = core.Parse("")

// nameIn undoes the quotes and the empty cells that a spreadsheet adds.
func nameIn(line string) string {
	cells := strings.Split(line, "\t")
	for i, cell := range cells {
		cell = strings.Trim(cell, ",; \u00a0")
		inside, opened := strings.CutPrefix(cell, `"`)
		inside, closed := strings.CutSuffix(inside, `"`)
		if opened && closed && !strings.Contains(strings.ReplaceAll(inside, `""`, ""), `"`) {
			cell = strings.ReplaceAll(inside, `""`, `"`)
		}
		cells[i] = cell
	}
	return strings.Join(strings.Fields(strings.Join(cells, " ")), " ")
}

func isHeading(line string) bool {
	cells := strings.FieldsFunc(strings.ToLower(line), func(c rune) bool { return strings.ContainsRune("\t,;", c) })
	return slices.ContainsFunc(cells, func(cell string) bool { return slices.Contains(headings, nameIn(cell)) })
}
