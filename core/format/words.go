package format

import "strings"

// Capital starts text with a capital letter, except a percentile's p.
func Capital(text string) string {
	if len(text) < 2 || text[0] < 'a' || text[0] > 'z' || text[1] >= '0' && text[1] <= '9' {
		return text
	}
	return string(text[0]-'a'+'A') + text[1:]
}

// Counted is a count with its noun.
func Counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Count(n) + " " + many
}

// List joins phrases with commas, and a last word such as "and".
func List(phrases []string, last string) string {
	end := len(phrases) - 1
	if end < 1 {
		return strings.Join(phrases, "")
	}
	return strings.Join(phrases[:end], ", ") + " " + last + " " + phrases[end]
}
