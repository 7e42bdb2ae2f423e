package chart

import "strings"

// CSVRow is one line of a CSV file, in which text stays text.
func CSVRow(cells ...any) string {
	written := make([]string, len(cells))
	for i, cell := range cells {
		written[i] = csvCell(cell)
	}
	return strings.Join(written, ",") + "\r\n"
}
