package table

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
)

// A log has a line for each request, with named numbers anywhere in it:
// took=12ms, "duration_ms": 12, duration: 12 ms, done in 12 ms.

// eachField visits the named numbers of a line, and returns the first kind of
// request among its other words.
func eachField(line string, visit func(key, value string)) (operation string) {
	line = line[:min(len(line), text.HeadLineSize)]
	isName := func(b byte) bool {
		return notation.IsLetter(b) || notation.IsDigit(b) || b == '_' || b == '.' || b == '-' || b >= 0x80
	}
	for start, end := 0, 0; start < len(line); start = end + 1 {
		for end = start; end < len(line) && isName(line[end]); {
			end++
		}
		if end == start || !notation.IsLetter(line[start]) || start > 1 && notation.IsDigit(line[start-2]) && line[start-1] == ' ' && end < len(line) && line[end] == ':' && notation.UnitOf(line[start:end]) != notation.NoUnit {
			continue
		}
		key, rest := line[start:end], strings.TrimLeft(line[end:], `" `)
		if unit, after, found := strings.Cut(rest[:min(len(rest), 16)], ")"); found && unit != "" && unit[0] == '(' && notation.UnitOf(unit[1:]) != notation.NoUnit && after != "" {
			end = len(line) - len(rest) + len(unit) + 1
			key, rest = line[start:end], strings.TrimLeft(line[end:], `" `)
		}
		keyed := rest != "" && (rest[0] == '=' || rest[0] == ':')
		if keyed {
			rest = withoutWrapper(strings.TrimLeft(rest[1:], `" `))
		}
		if key == "affected" { // mysql's "1 row affected (0.012 sec)"
			rest, keyed = strings.CutPrefix(rest, "(")
		}
		if value := leadingNumber(rest); value != "" && (keyed || line[end] == ' ' && notation.Among(strings.ToLower(key), " took latency duration elapsed in after ")) {
			visit(key, value)
			end = len(line) - len(rest) + len(value) - 1
		} else if operation == "" && (!keyed || line[end] == ':' && value == "") {
			operation = notation.OperationIn(key)
		}
	}
	return operation
}

// withoutWrapper drops the start of NumberLong(64), Long('64') or {"$numberLong": "64"}.
func withoutWrapper(value string) string {
	opening := "("
	switch {
	case value == "" || notation.IsDigit(value[0]):
		return value
	case strings.HasPrefix(value, `{"$number`):
		opening = ":"
	case !strings.HasPrefix(value, "Number") && !strings.HasPrefix(value, "Long("):
		return value
	}
	const longest = len(`{"$numberDecimal" :`)
	at := strings.Index(value[:min(len(value), longest)], opening)
	return strings.TrimLeft(value[at+1:], `"' `)
}

// leadingNumber is the number that text starts with, with any unit.
func leadingNumber(text string) string {
	if text == "" || !notation.IsDigit(text[0]) && text[0] != '-' {
		return ""
	}
	wordEnd := func(from int) int {
		for ; from < len(text) && strings.IndexByte(" \t\"';)]}|", text[from]) < 0; from++ {
			if text[from] == ',' && (from+1 == len(text) || !notation.IsDigit(text[from+1])) {
				break
			}
		}
		return from
	}
	end := wordEnd(0)
	if end+1 < len(text) && text[end] == ' ' && notation.IsDigit(text[end-1]) {
		if unit := strings.TrimSuffix(text[end+1:wordEnd(end+1)], "."); notation.UnitOf(unit) != notation.NoUnit && notation.UnitOf(unit) <= notation.Second {
			end += 1 + len(unit)
		}
	}
	if value := strings.TrimSuffix(text[:end], "."); notation.IsNumber(value) {
		return value
	}
	return ""
}

// logKey is the key that holds a time on the most lines, if the text is a log.
func (r *File) logKey() (best string) {
	lines, objects := map[string]int{}, 0
	for _, line := range r.Head {
		eachField(line, func(key, value string) {
			n, _ := notation.ParseNumber(value)
			if q := notation.QuantityOf(key); q == notation.IsTime && n.Value < 9e8 || q == notation.Unsaid && n.Unit != notation.NoUnit {
				lines[key]++
				if lines[key] > lines[best] {
					best = key
				}
			}
		})
		if strings.HasPrefix(strings.TrimSpace(line), `{"`) {
			objects++
		}
	}
	switch {
	case lines[best] > 2 && 10*lines[best] > len(r.Head), lines[best] == 2 && len(r.Head) == 2:
		return best
	case 2*objects > len(r.Head):
		return cmp.Or(best, "?")
	}
	return ""
}

// keys gathers a column for each key of a log or a JSON document.
type keys struct {
	Sheet
	named map[string]*Column
}

func (k *keys) column(key string) *Column {
	if k.named == nil {
		k.named = map[string]*Column{}
	}
	if k.named[key] == nil && len(k.Columns) < maxColumns {
		k.named[key] = newColumn(key)
		k.Columns, k.Names = append(k.Columns, k.named[key]), append(k.Names, key)
	}
	return k.named[key]
}

func (r *File) readLog(timeKey string) (*Found, error) {
	r.Format, r.FormatName = "log", "Log with a line for each request"
	var k keys
	var fields []cell
	hasUnits := r.HeadHas("unit")
	for c := r.Lines(); c.Next(); {
		fields = fields[:0]
		operation := eachField(c.Line, func(key, value string) { fields = append(fields, cell{key, value}) })
		if !slices.ContainsFunc(fields, func(f cell) bool {
			return f.name == timeKey || timeKey == "?" || k.named[f.name] != nil && k.named[f.name].HasUnit()
		}) {
			r.Skips.Stray(c, "no "+timeKey)
			if timeKey != "?" && !slices.ContainsFunc(fields, func(f cell) bool {
				return notation.QuantityOf(f.name) == notation.IsTime && notation.OperationIn(f.name) != ""
			}) {
				continue
			}
		}
		lineUnit := notation.NoUnit
		if hasUnits {
			lineUnit, _ = notation.UnitSetting(c.Line)
		}
		for i, f := range fields {
			if col := k.column(f.name); col != nil {
				unit := notation.NoUnit
				if (f.name == timeKey || f.name == "value") && col.HeadUnit == notation.NoUnit {
					unit = lineUnit
				}
				r.addSample(col, f.text, operation, unit, c)
				if strings.HasSuffix(c.Line, "}") {
					col.Decimals.Sure[notation.Point] = true
				}
			}
			if f.name == timeKey && slices.ContainsFunc(fields[:i], func(earlier cell) bool { return earlier.name == timeKey }) {
				k.Doubt = "A line has " + sentence.Quote(timeKey) + " more than once."
			}
		}
	}
	if len(k.Columns) == 0 {
		return nil, NoLatenciesError(r.Head[0])
	}
	// The words of a line tell if it sums up an interval, or if the log is of slow requests alone.
	for _, line := range r.Head[:min(len(r.Head), 20)] {
		if strings.Contains(line, timeKey) || timeKey == "?" {
			k.Names = append(k.Names, strings.FieldsFunc(line, func(char rune) bool { return strings.ContainsRune(" \t,;:=\"(){}", char) })...)
		}
	}
	k.Names = slices.DeleteFunc(k.Names, func(name string) bool { return name[0] == '/' })
	k.Statistic = statisticValue(r.Head)
	if r.HeadHas(`"metric"`, " metric=") {
		k.Doubt = "The lines may be of several metrics. Keep those of one."
	}
	return &Found{Sheet: &k.Sheet}, nil
}

// statisticValue is a value such as that of stat=p99, if most lines have one.
func statisticValue(lines []string) (value string) {
	const looked = 20
	lines = lines[:min(len(lines), looked)]
	count := 0
	for _, line := range lines {
		fields := strings.FieldsFunc(line, func(char rune) bool { return strings.ContainsRune(" \t,;:=\"{}", char) })
		for i := 1; i < len(fields); i++ {
			if isSeriesKey(fields[i-1]) && notation.NamesStatistic(fields[i]) {
				value = fields[i]
				count++
				break
			}
		}
	}
	if 2*count <= len(lines) {
		return ""
	}
	return value
}

// isSeriesKey holds for the keys whose values say what a number is.
func isSeriesKey(key string) bool {
	return notation.Among(strings.ToLower(key), " stat statistic series metric name label alias legend target field _field agg aggregation type ")
}
