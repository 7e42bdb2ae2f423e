package lesson

import (
	"strings"

	"quorumage/core"
)

// longestPlace is the length of the longest {{key}}. The search for its end stops there.
const longestPlace = len("{{response.99}}")

// Filled is the lesson with the numbers of start in the place of each {{key}}.
func (l Lesson) Filled(start core.Scenario) Lesson {
	paragraphs := make([]string, len(l.Text))
	for i, paragraph := range l.Text {
		paragraphs[i] = fillProse(paragraph, start)
	}
	l.Text = paragraphs
	l.Question = fillProse(l.Question, start)
	l.Change = fill(l.Change, start, "", "")
	l.Explanation = fillProse(l.Explanation, start)
	return l
}

// fillProse keeps a pair of braces around a number in TeX, where \frac312 is not 3/12.
func fillProse(markdown string, start core.Scenario) string {
	var out strings.Builder
	for markdown != "" {
		from, to := firstFormula(markdown)
		out.WriteString(fill(markdown[:from], start, "", ""))
		out.WriteString(fill(markdown[from:to], start, "{", "}"))
		markdown = markdown[to:]
	}
	return out.String()
}

// fill writes each number between left and right. It leaves other double braces alone,
// because TeX has them too.
func fill(text string, start core.Scenario, left, right string) string {
	var out strings.Builder
	for text != "" {
		number, length := leadingPlace(text, start)
		if number == "" {
			out.WriteByte(text[0])
			text = text[1:]
			continue
		}
		out.WriteString(left + number + right)
		text = text[length:]
	}
	return out.String()
}

// leadingPlace gives the number for the {{key}} that text begins with, or else "".
func leadingPlace(text string, start core.Scenario) (number string, length int) {
	inside, opened := strings.CutPrefix(text[:min(len(text), longestPlace)], "{{")
	if !opened {
		return "", 0
	}
	key, _, closed := strings.Cut(inside, "}}")
	if !closed || key == "k" { // a second name of w, and a common letter in TeX
		return "", 0
	}
	return Number(start, key), len("{{" + key + "}}")
}

// firstFormula finds TeX as web/src/prose/main.ts will. Without any, it gives the end of the text.
func firstFormula(markdown string) (from, to int) {
	for i := 0; i < len(markdown); i++ {
		switch markdown[i] {
		case '\\':
			i++
		case '`': // code holds no TeX
			i += strings.IndexByte(markdown[i+1:], '`') + 1
		case '$':
			if length := formulaLength(markdown[i:]); length > 0 {
				return i, i + length
			}
		}
	}
	return len(markdown), len(markdown)
}

// formulaLength is that of the formula which the leading "$" of text opens, or 0.
// "$5 or $6" is none: single dollars hug their TeX, and no number follows.
func formulaLength(text string) int {
	if rest, display := strings.CutPrefix(text, "$$"); display {
		tex, after := cutAtDollar(rest)
		if tex == "" || !strings.HasPrefix(after, "$$") {
			return 0
		}
		return len("$$" + tex + "$$")
	}
	tex, after := cutAtDollar(text[1:])
	after, closed := strings.CutPrefix(after, "$")
	numberFollows := strings.HasPrefix(after, "{{") || after != "" && isDigits(after[:1])
	if !closed || numberFollows || tex != strings.TrimSpace(tex) || strings.Contains(tex, "\n\n") {
		return 0
	}
	return len("$" + tex + "$")
}

// cutAtDollar splits text before its first "$" that has no backslash.
func cutAtDollar(text string) (before, rest string) {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '$':
			return text[:i], text[i:]
		}
	}
	return text, ""
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }
