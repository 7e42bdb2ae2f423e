package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
)

const (
	mostLessons = 30
	mostRanges  = 12
	longestName = 36 // of an id made from a title, which leaves room for a number
)

// ReadersKeys are for whoever opens a lesson to set. A lesson that set them could lead
// away from itself, or pose as another student.
var ReadersKeys = []string{"view", "lesson", "own", "student", "embed", "present", "theme"}

func checkAll(lessons []Lesson) error {
	if len(lessons) == 0 || len(lessons) > mostLessons {
		return fmt.Errorf("a link holds from 1 to %d lessons, and this has %d", mostLessons, len(lessons))
	}
	for i, l := range lessons {
		err := l.check()
		if slices.ContainsFunc(lessons[:i], func(earlier Lesson) bool { return earlier.ID == l.ID }) {
			err = fmt.Errorf("an earlier lesson has the same id, “%s”", l.ID)
		}
		if err != nil {
			return fmt.Errorf("in lesson %d, %w", i+1, err)
		}
	}
	return nil
}

func (l Lesson) check() error {
	named, err := core.Parse("lesson=" + l.ID)
	switch {
	case err != nil || l.ID == "" || named.Lesson != l.ID:
		return errors.New("the id must be up to 40 lower-case letters, digits and hyphens")
	case strings.TrimSpace(l.Title) == "":
		return errors.New("the title is missing")
	case strings.TrimSpace(l.Question) == "":
		return errors.New("the question is missing")
	}
	return l.CheckNumbers()
}

// CheckNumbers checks all but the lesson's words, which is enough to solve it.
func (l Lesson) CheckNumbers() error {
	start, err := l.Start("")
	switch {
	case err != nil:
		return fmt.Errorf("the start cannot be opened: %w", err)
	case !strings.Contains(l.Change, "="):
		return errors.New("the change is missing: give keys of a link, such as w=3 or lambda=1&c=0.5")
	case l.Within != nil && !(*l.Within >= 0 && *l.Within <= 1):
		return errors.New("the tolerance must be from 0 to 100%")
	case len(l.Ranges) > mostRanges:
		return fmt.Errorf("there are %d ranges, and the limit is %d", len(l.Ranges), mostRanges)
	}
	for _, key := range ReadersKeys {
		_, starts := core.Given(l.Link, key)
		_, changes := core.Given(l.Change, key)
		if starts || changes {
			return fmt.Errorf("the key %s is not for a lesson to set: remove it", key)
		}
	}
	for i, r := range l.Ranges {
		if slices.ContainsFunc(l.Ranges[:i], func(earlier Range) bool { return earlier.Key == r.Key }) {
			return fmt.Errorf("there are two ranges for %s: remove one", r.Key)
		}
	}
	_, errQuantity := quantityOf(l.Quantity)
	_, errChange := l.Try(start)
	_, errRanges := l.Start(ExampleStudent)
	return cmp.Or(errQuantity, errChange, errRanges)
}

// ExampleStudent is whom a lesson's ranges are tried on.
const ExampleStudent = "Student 1"

// Name gives each lesson that has no id one made from its title.
func Name(lessons []Lesson) {
	for i := range lessons {
		if lessons[i].ID != "" {
			continue
		}
		words := strings.FieldsFunc(strings.ToLower(lessons[i].Title), func(c rune) bool {
			return (c < 'a' || c > 'z') && (c < '0' || c > '9')
		})
		stem := cmp.Or(strings.Join(words, "-"), "lesson")
		stem = strings.TrimSuffix(stem[:min(len(stem), longestName)], "-")
		id := stem
		for n := 2; slices.ContainsFunc(lessons, func(l Lesson) bool { return l.ID == id }); n++ {
			id = stem + "-" + strconv.Itoa(n)
		}
		lessons[i].ID = id
	}
}
