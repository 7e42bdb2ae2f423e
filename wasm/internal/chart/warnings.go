package chart

import (
	"slices"

	"quorumage/core"
)

// WarningsOf says why figures of a chart cannot be trusted, or are left out.
func WarningsOf(c Chart) []string {
	if doubtful, ok := c.(interface{ Warnings() []string }); ok {
		return doubtful.Warnings()
	}
	return nil
}

// cautionsOf lists the cautions of some figures, each once.
func cautionsOf(figures ...core.Estimate) (cautions []string) {
	for _, figure := range figures {
		if figure.Caution != "" && !slices.Contains(cautions, figure.Caution) {
			cautions = append(cautions, figure.Caution)
		}
	}
	return cautions
}

// footnotes writes warnings along the bottom, and returns where they begin. An export has them in its caption.
func (s *sheet) footnotes(warnings []string) (top float64) {
	if s.Alone {
		return s.Height
	}
	var lines []string
	for _, warning := range warnings {
		lines = append(lines, wrap(warning, s.Width-4)...)
	}
	if most := max(1, int(s.Height/6/lineHeight)); len(lines) > most {
		lines = lines[:most]
		lines[most-1] = fitting(s.Width-4, lines[most-1]+" …")
	}
	top = s.Height - lineHeight*float64(len(lines))
	for i, line := range lines {
		s.label(line, style{color: s.lost}, s.whole(), pt(1, top+lineHeight*float64(i)+12))
	}
	return top
}
