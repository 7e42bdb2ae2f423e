package table

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/tool"
)

// header is a line of names in a report, which may stand above a grid.
type header struct {
	context     // from the text above it
	line        string
	separator   byte
	cuts        [][]string // the ways to cut it into names, the likeliest first
	units       []string   // a second line
	labels      int        // how many names hold a percentile or a limit
	levelColumn int        // of a name such as "Percentile", or -1
	tool        *tool.Tool
	progress    bool // its rows each cover an interval
}

func (p *Report) newHeader(line string) *header {
	line = strings.TrimLeft(line, "#")
	if strings.HasPrefix(strings.TrimSpace(line), "_") {
		line = strings.ReplaceAll(line, "_", " ")
	}
	h := &header{context: p.context, line: line, separator: separatorOf(line), levelColumn: -1, tool: p.Tool}
	if commas := strings.Count(line, ","); (commas > 2 || commas > strings.Count(line, ", ")) && h.separator == spaces {
		h.separator = ','
	}
	h.cuts = cutsOf(line, h.separator)
	names := h.cuts[len(h.cuts)-1]
	for i, name := range names {
		if _, _, isLimit := parseLimit(name); isLimit || p.nameLabel(name).Statistic != notation.NoStatistic {
			h.labels++
		} else if i > 0 && isCumulativeShare(name, line) {
			h.levelColumn = i
		} else if isLevelName(name) && h.levelColumn < 0 && len(names) > 1 && !strings.HasSuffix(strings.TrimSpace(line), ":") &&
			(h.separator != spaces || strings.Contains(strings.TrimSpace(line), "  ") || i == 0 && notation.Among(strings.ToLower(name), " percentile quantile ") || notation.HasWord(line, " total totalcount ")) {
			h.levelColumn = i
		}
	}
	if h.isSure() {
		if own := tool.Of(line); own.Sample > 0 {
			h.tool = own // one paste may hold both of nodetool's tables
		}
		h.progress = tool.Shows(strings.ToLower(line), p.Tool.Progress)
	}
	return h
}

// nameLabel is labelOf for a header, where ".99" is a level too.
func (p *Report) nameLabel(name string) notation.Label {
	if n, ok := notation.ParseNumber(name); ok && name[0] == '.' {
		return notation.Label{Statistic: notation.Percentile, Level: n.Value}
	}
	return p.labelOf(name)
}

func isLevelName(name string) bool {
	all := notation.Words(name)
	return len(all) == 1 && notation.Among(all[0], notation.LevelWords) || len(all) == 2 && all[0] == "percentage" && all[1] == "served"
}

// isSure reports whether h cannot be a mere title.
func (h *header) isSure() bool { return h != nil && (h.labels > 1 || h.levelColumn >= 0) }

// isNumericHeader holds for headers whose names look like numbers: ".99", ">8ms".
func isNumericHeader(line string) bool {
	names := 0
	for _, cell := range strings.FieldsFunc(line, func(char rune) bool { return strings.ContainsRune(" \t,;|", char) }) {
		if _, _, isLimit := parseLimit(cell); isLimit || cell[0] == '.' && notation.IsNumber(cell) {
			names++
		} else if notation.IsNumber(cell) {
			return false
		}
	}
	return names > 1 && len(notation.Words(notation.WithoutDigits(line))) > 0 && !strings.Contains(line, "% ")
}

// continues takes next as the second line of h, if it is one.
func (h *header) continues(next *header) bool {
	if h == nil || next.isSure() {
		return false
	}
	cells := next.cuts[len(next.cuts)-1]
	if next.separator == spaces {
		cells = strings.Fields(next.line)
	}
	if h.isSure() && !strings.ContainsFunc(next.line, unicode.IsLetter) {
		return true
	}
	if isUnitRow(cells) && (h.isSure() || len(h.cuts[0]) > 1) && notation.Distinctive(strings.ReplaceAll(next.line, "bytes", "")) == "" {
		h.units = cells
		return true
	}
	return h.labels > 1 && slices.Contains(cells, ".")
}

// cutsOf lists the ways to cut a line. Names of several words stand two spaces
// apart, or, once a paste has lost the spacing, end in a noun.
func cutsOf(line string, separator byte) [][]string {
	if separator != spaces {
		cells := split(line, separator, nil)
		return [][]string{cells[:max(1, filled(cells))]}
	}
	var wide, joined []string
	for name := range strings.SplitSeq(line, "  ") {
		name = unquote(name)
		if name != "" {
			wide = append(wide, splitLevels(name)...)
		}
	}
	single := split(line, spaces, nil)
	for i, word := range single {
		lower, _, _ := strings.Cut(strings.ToLower(word), " ")
		if n := len(joined) - 1; i > 0 && (notation.Among(strings.ToLower(single[i-1]), " cas view +/- # <= ") ||
			notation.Among(lower, " latency time size count stats response ") && !isLevelName(single[i-1]) ||
			lower == "percentile" && notation.IsDigit(single[i-1][0])) {
			joined[n] += " " + word
		} else if word != "" {
			joined = append(joined, word)
		} else {
			single[i] = "-"
			joined = append(joined, "-")
		}
	}
	return [][]string{wide, single, joined}
}

// splitLevels parts names such as "p99(ms) pMax(ms)", which stand one
// space apart because their columns are full.
func splitLevels(name string) []string {
	if !strings.Contains(name, " ") {
		return []string{name}
	}
	parts := split(name, spaces, nil)
	isOther := func(part string) bool { return notation.ParseLabel(part).Statistic != notation.Percentile }
	if len(parts) < 2 || slices.ContainsFunc(parts, isOther) {
		return []string{name}
	}
	return parts
}

// isCumulativeShare holds for "Percent" in a header such as "Type  <= msec  Percent".
func isCumulativeShare(name, header string) bool {
	return strings.EqualFold(name, "percent") && strings.Contains(header, "<=") && !notation.HasWord(header, " count ")
}

// unitOf is the unit of the column called name, the fromEnd-th from the right.
func (h *header) unitOf(name string, fromEnd int) notation.Unit {
	if unit := notation.UnitIn(name); unit != notation.NoUnit || notation.QuantityOf(name) == notation.NotTime {
		return unit
	}
	var named []notation.Unit
	for _, text := range h.units {
		if unit := notation.UnitIn(text); unit != notation.NoUnit && !slices.Contains(named, unit) {
			named = append(named, unit)
		}
	}
	switch {
	case len(named) == 1:
		return named[0]
	case fromEnd <= len(h.units) && slices.ContainsFunc(h.cuts, func(names []string) bool { return len(names)-len(h.units) <= 1 }):
		return notation.UnitIn(h.units[len(h.units)-fromEnd])
	}
	return notation.NoUnit
}

// impliedHeader is that of HdrHistogram's rows, if they come without it. Their
// fourth cell gives them away: it is 1/(1 − level).
func (r *File) impliedHeader() *header {
	const line, enough = "Value  Percentile  TotalCount  1/(1-Percentile)", 4
	rows := 0
	for _, text := range r.Head {
		if cells := cutsOf(text, separatorOf(text))[0]; len(cells) == 4 || len(strings.Fields(text)) == 4 {
			if len(cells) != 4 {
				cells = strings.Fields(text)
			}
			level, _ := notation.ParseNumber(cells[1])
			if inverse, _ := notation.ParseNumber(cells[3]); level.Value > 0 && math.Abs(inverse.Value*(1-level.Value)-1) < 0.01 {
				rows++
			}
		}
	}
	if rows < enough || 2*rows < len(r.Head) {
		return nil
	}
	return &header{line: line, separator: spaces, cuts: cutsOf(line, spaces), levelColumn: 1, tool: tool.Of(line)}
}
