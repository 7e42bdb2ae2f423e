package lesson

import (
	"math"
	"strings"
	"unicode"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/chart"
)

// KeyHeader begins the CSV of an answer key. Without the byte order mark, Excel would
// read the names in a legacy code page.
func KeyHeader() string {
	return "\ufeff" + chart.CSVRow("student", "lesson", "link", "numbers", "answer", "accept_from", "accept_to", "method", "error", "warning")
}

// KeyRow is one student's row of an answer key. start is their state, and link leads to it.
func (s Solution) KeyRow(start core.Scenario, link string) string {
	var numbers []string
	for _, r := range s.lesson.Ranges {
		numbers = append(numbers, r.Key+"="+Number(start, r.Key))
	}
	answer := s.Expected()
	var least, most, spread any
	if s.lesson.Within != nil {
		answer = s.statedNumber()
		least, most = s.accepted()
		spread = format.Round(s.after.Error*s.quantity.scale(), 2)
	}
	method := s.after.Method()
	if s.lesson.Within == nil && s.before.Simulated {
		method = core.Simulated
	}
	return chart.CSVRow(asText(start.Student), asText(s.lesson.ID), link, strings.Join(numbers, " "),
		answer, least, most, string(method), spread, s.Caution())
}

// statedNumber keeps six digits, or as many as hold. It has no fewer than the bounds,
// and so lies between them.
func (s Solution) statedNumber() float64 {
	number := s.number()
	switch {
	case math.IsInf(number, 1) || math.IsNaN(number):
		return number
	case s.after.Digits > 0:
		return format.Round(number, int(s.after.Digits))
	}
	return format.Round(number, max(6, s.boundDigits()))
}

// asText keeps a spreadsheet from reading a name such as 00123 or 3-4 as a number or a
// date. CSVRow does the same for one that would be a formula.
func asText(name string) string {
	if name != "" && unicode.IsDigit(rune(name[0])) {
		return "'" + name
	}
	return name
}
