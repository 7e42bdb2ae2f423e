package latency

import "strings"

// unrollList turns a list of numbers, on one line or in brackets, into a column.
func (r *reader) unrollList() {
	text := strings.Trim(r.text, " \t\n`>")
	title, list := "", text
	switch {
	case strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") && strings.Count(text, "[") == 1:
		list = strings.TrimSpace(text[1 : len(text)-1])
		r.setText(list)
	case len(r.head) == 2 && !isDigit(text[0]):
		title, list, _ = strings.Cut(text, "\n")
		list = strings.TrimSpace(list)
	case len(r.head) > 1:
		return
	}
	if isNumber(list) || strings.Contains(list, "\n") {
		return
	}
	start := list[:min(len(list), headLineSize)]
	for _, separator := range []string{";", "\t", ", ", " ", ","} {
		cells := split(start, separator[0], nil)
		if !strings.Contains(start, separator) || len(cells) < 2 || !isNumber(cells[0]) || !isNumber(cells[1]) {
			continue
		}
		if title != "" && (len(cells) < 3 || len(split(title, separator[0], nil)) > 1 && !strings.HasSuffix(strings.TrimSpace(title), ":")) {
			return // a header and one row
		}
		r.separator = separator
		r.setText(strings.TrimPrefix(strings.TrimSuffix(text, "]"), "["))
		return
	}
}

// cutItem cuts the title, or the next number with its unit, from a list.
func cutItem(list, separator string) (item, rest string) {
	if !isDigit(list[0]) {
		if end := strings.IndexByte(list[:min(len(list), lineWidth)], '\n'); end >= 0 {
			return list[:end], list[end+1:]
		}
	}
	item, rest, _ = strings.Cut(list, separator)
	if unit, after, _ := strings.Cut(rest, " "); separator == " " && unitOf(unit) != noUnit {
		return list[:len(item)+1+len(unit)], after
	}
	return item, rest
}
