package table

import (
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/text"
)

// unrollList turns a list of numbers, on one line or in brackets, into a column.
func (r *File) unrollList() {
	all := strings.Trim(r.Text, " \t\n`>")
	title, list := "", all
	switch {
	case all == "":
		return
	case strings.HasPrefix(all, "[") && strings.HasSuffix(all, "]") && strings.Count(all, "[") == 1:
		list = strings.TrimSpace(all[1 : len(all)-1])
		r.SetText(list)
	case len(r.Head) == 2 && !notation.IsDigit(all[0]):
		title, list, _ = strings.Cut(all, "\n")
		list = strings.TrimSpace(list)
	case len(r.Head) > 1:
		return
	}
	if notation.IsNumber(list) || strings.Contains(list, "\n") {
		return
	}
	start := list[:min(len(list), text.HeadLineSize)]
	for _, separator := range []string{";", "\t", ", ", " ", ","} {
		cells := split(start, separator[0], nil)
		if !strings.Contains(start, separator) || len(cells) < 2 || !notation.IsNumber(cells[0]) || !notation.IsNumber(cells[1]) {
			continue
		}
		if title != "" && (len(cells) < 3 || len(split(title, separator[0], nil)) > 1 && !strings.HasSuffix(strings.TrimSpace(title), ":")) {
			return // a header and one row
		}
		r.Separator = separator
		r.SetText(strings.TrimPrefix(strings.TrimSuffix(all, "]"), "["))
		return
	}
}
