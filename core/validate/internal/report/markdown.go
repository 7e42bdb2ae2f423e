package report

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// table is rows of cells, of which the first is the heading.
type table [][]string

func (t *table) add(cells ...string) { *t = append(*t, cells) }

// String is Markdown, padded so that it reads in a terminal too.
func (t table) String() string {
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var text strings.Builder
	for r, row := range t {
		rule := ""
		for i, cell := range row {
			fmt.Fprintf(&text, "| %-*s ", widths[i], cell)
			rule += "|" + strings.Repeat("-", widths[i]+2)
		}
		text.WriteString("|\n")
		if r == 0 {
			text.WriteString(rule + "|\n")
		}
	}
	return text.String()
}
