package lesson

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

const (
	mostStudents = 2000
	// headingWithin is the number of lines in which a heading is looked for. An export may have a title above it.
	headingWithin = 6
)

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
	Remark   string // on the lines that were passed over, if any
}

// ReadRoster takes each line for one student, and joins the cells of a row by a space.
// Commas and semicolons part cells only if they do so in a heading, so "Last, First" stays whole.
func ReadRoster(text string) (Roster, error) {
	var roster Roster
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(invisible.Replace(text))
	lines := strings.Split(text, "\n")
	heading, separator := findHeading(lines)
	if heading >= 0 {
		roster.Remark = fmt.Sprintf("Line %d, “%s”, is taken for a heading, so the names start after it.", heading+1, nameIn(lines[heading], separator))
	}
	anyState, _ := core.Parse("")
	lineOf := map[string]int{}
	for i := heading + 1; i < len(lines); i++ {
		name := nameIn(lines[i], separator)
		if name == "" || strings.HasPrefix(name, "```") { // a chat's fence around the list
			continue
		}
		if _, err := anyState.Apply(core.Edit{Key: "student", Text: name}); err != nil {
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

// findHeading gives the index of the heading, or -1, and what parts the cells of a row.
func findHeading(lines []string) (index int, separator rune) {
	isHeading := func(cell string) bool { return slices.Contains(headings, strings.ToLower(strings.TrimSpace(cell))) }
	for i, line := range lines[:min(len(lines), headingWithin)] {
		if strings.ContainsAny(line, "0123456789@") { // as in a row such as "Student, 7"
			continue
		}
		for _, separator := range "\t,;" {
			if slices.ContainsFunc(cellsOf(line, separator), isHeading) {
				return i, separator
			}
		}
	}
	return -1, '\t'
}

// cellsOf undoes a spreadsheet's quotes. A line with other quotes, as around a nickname, keeps them.
func cellsOf(line string, separator rune) []string {
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma = separator
	cells, err := reader.Read()
	if err != nil {
		return strings.Split(line, string(separator))
	}
	return cells
}

func nameIn(line string, separator rune) string {
	cells := cellsOf(strings.TrimRight(line, ",; "), separator)
	return strings.Join(strings.Fields(strings.Join(cells, " ")), " ")
}
