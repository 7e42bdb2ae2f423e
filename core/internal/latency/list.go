package latency

import "strings"

// unrollList turns a list of numbers, on one line or in brackets, into a column.
func (r *reader) unrollList() {
	text := strings.Trim(r.text, " \t\n`")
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
		if separator == " " {
			list = joinUnits(list)
		}
		r.setText(strings.TrimPrefix(title+"\n", "\n") + strings.ReplaceAll(list, separator, "\n"))
		return
	}
}

// joinUnits rewrites "1 ms 2 ms" as "1ms 2ms".
func joinUnits(text string) string {
	var out strings.Builder
	for _, word := range strings.Fields(text) {
		if unitOf(word) == noUnit {
			out.WriteByte(' ')
		}
		out.WriteString(word)
	}
	return strings.TrimSpace(out.String())
}
