package latency

import (
	"cmp"
	"slices"
	"strings"
)

// A log has a line for each request, with named numbers anywhere in it:
// took=12ms, "duration_ms": 12, duration: 12 ms, done in 12 ms.

// eachField visits the named numbers of a line, and returns the first kind of
// request among its other words.
func eachField(line string, visit func(key, value string)) (operation string) {
	line = line[:min(len(line), headLineSize)]
	isName := func(b byte) bool { return isLetter(b) || isDigit(b) || b == '_' || b == '.' || b == '-' || b >= 0x80 }
	for start, end := 0, 0; start < len(line); start = end + 1 {
		for end = start; end < len(line) && isName(line[end]); {
			end++
		}
		if end == start || !isLetter(line[start]) || start > 1 && isDigit(line[start-2]) && line[start-1] == ' ' && end < len(line) && line[end] == ':' && unitOf(line[start:end]) != noUnit {
			continue
		}
		key, rest := line[start:end], strings.TrimLeft(line[end:], `" `)
		if unit, after, found := strings.Cut(rest[:min(len(rest), 16)], ")"); found && unit != "" && unit[0] == '(' && unitOf(unit[1:]) != noUnit && after != "" {
			end = len(line) - len(rest) + len(unit) + 1
			key, rest = line[start:end], strings.TrimLeft(line[end:], `" `)
		}
		keyed := rest != "" && (rest[0] == '=' || rest[0] == ':')
		if keyed {
			rest = strings.TrimLeft(rest[1:], `" `)
		}
		if value := leadingNumber(rest); value != "" && (keyed || line[end] == ' ' && among(strings.ToLower(key), " took latency duration elapsed in after ")) {
			visit(key, value)
			end = len(line) - len(rest) + len(value) - 1
		} else if operation == "" && (!keyed || line[end] == ':' && value == "") {
			operation = operationIn(key)
		}
	}
	return operation
}

// leadingNumber is the number that text starts with, with any unit.
func leadingNumber(text string) string {
	if text == "" || !isDigit(text[0]) && text[0] != '-' {
		return ""
	}
	wordEnd := func(from int) int {
		for ; from < len(text) && strings.IndexByte(" \t\";)]}|", text[from]) < 0; from++ {
			if text[from] == ',' && (from+1 == len(text) || !isDigit(text[from+1])) {
				break
			}
		}
		return from
	}
	end := wordEnd(0)
	if end+1 < len(text) && text[end] == ' ' && isDigit(text[end-1]) {
		if unit := strings.TrimSuffix(text[end+1:wordEnd(end+1)], "."); unitOf(unit) != noUnit && unitOf(unit) <= second {
			end += 1 + len(unit)
		}
	}
	if value := strings.TrimSuffix(text[:end], "."); isNumber(value) {
		return value
	}
	return ""
}

// logKey is the key that holds a time on the most lines, if the text is a log.
func (r *reader) logKey() (best string) {
	lines, objects := map[string]int{}, 0
	for _, line := range r.head {
		eachField(line, func(key, value string) {
			n, _ := parseNumber(value)
			if q := quantityOf(key); q == isTime && n.value < 9e8 || q == unsaid && n.unit != noUnit {
				if lines[key]++; lines[key] > lines[best] {
					best = key
				}
			}
		})
		if strings.HasPrefix(strings.TrimSpace(line), `{"`) {
			objects++
		}
	}
	switch {
	case lines[best] > 2 && 10*lines[best] > len(r.head), lines[best] == 2 && len(r.head) == 2:
		return best
	case 2*objects > len(r.head):
		return cmp.Or(best, "?")
	}
	return ""
}

// keys gathers a column for each key of a log or a JSON document.
type keys struct {
	sheet
	named map[string]*column
}

func (k *keys) column(key string) *column {
	if k.named == nil {
		k.named = map[string]*column{}
	}
	if k.named[key] == nil && len(k.columns) < maxColumns {
		k.named[key] = newColumn(key)
		k.columns, k.names = append(k.columns, k.named[key]), append(k.names, key)
	}
	return k.named[key]
}

func (r *reader) readLog(timeKey string) ([]draft, error) {
	r.format, r.formatName = "log", "Log with a line for each request"
	var k keys
	var fields []cell
	for c := r.lines(); c.next(); {
		fields = fields[:0]
		operation := eachField(c.line, func(key, value string) { fields = append(fields, cell{key, value}) })
		if !slices.ContainsFunc(fields, func(f cell) bool {
			return f.name == timeKey || timeKey == "?" || k.named[f.name] != nil && k.named[f.name].hasUnit()
		}) {
			r.skips.stray(c, "no "+timeKey)
			if timeKey != "?" && !slices.ContainsFunc(fields, func(f cell) bool { return quantityOf(f.name) == isTime && operationIn(f.name) != "" }) {
				continue
			}
		}
		for i, f := range fields {
			if col := k.column(f.name); col != nil {
				if r.addSample(col, f.text, operation, c); strings.HasSuffix(c.line, "}") {
					col.marks.sure[point] = true
				}
			}
			if f.name == timeKey && slices.ContainsFunc(fields[:i], func(earlier cell) bool { return earlier.name == timeKey }) {
				k.doubt = "A line has " + quote(timeKey) + " more than once."
			}
		}
	}
	if len(k.columns) == 0 {
		return nil, errNoLatencies(r.head[0])
	}
	// The words of a line tell if it sums up an interval, or if the log is of slow requests alone.
	for _, line := range r.head[:min(len(r.head), 20)] {
		if strings.Contains(line, timeKey) || timeKey == "?" {
			k.names = append(k.names, strings.FieldsFunc(line, func(char rune) bool { return strings.ContainsRune(" \t,;:=\"(){}", char) })...)
		}
	}
	k.names = slices.DeleteFunc(k.names, func(name string) bool { return name[0] == '/' })
	if r.headHas(`"metric"`, " metric=") {
		k.doubt = "The lines may be of several metrics. Keep those of one."
	}
	return r.sheetDrafts(k.sheet)
}

// bareLog is a log of whole numbers without a header.
type bareLog struct {
	tool
	column int
	// kindOf is the kind of request in a row, if the row is of this log.
	kindOf func(row []int64) (kind string, ok bool)
}

var bareLogs = []bareLog{
	// Time (ms), latency, direction, block size, and perhaps offset, priority and issue time.
	{tool{format: "fio", name: "fio latency log", unit: nanosecond, at: atReplica,
		note: "The second column is read as nanoseconds. fio's bandwidth and IOPS logs look the same, and releases before August 2017 may have written microseconds: check that this is a recent _lat or _clat log."},
		1, func(row []int64) (string, bool) {
			const sector = 512
			return []string{"Read", "Write", "Trim"}[row[2]%3], len(row) <= 7 && row[2] < 3 && row[3]%sector == 0
		}},
	// Client, transaction, latency, script, Unix time, its microseconds, and perhaps lag and retries.
	{tool{format: "pgbench", name: "pgbench transaction log", unit: microsecond, at: atClient},
		2, func(row []int64) (string, bool) {
			return "Transaction", len(row) >= 6 && len(row) <= 8 && row[0] < 1e5 && row[3] < 128 && row[4] > 9e8 && row[4] < 5e9 && row[5] < 1e6
		}},
}

// row reads the whole numbers of a line. Only the first four must be such.
func (log *bareLog) row(cells []string) (numbers []int64, kind string, ok bool) {
	const least = 4
	for i, cell := range cells[:filled(cells)] {
		n, ok := parseNumber(cell)
		if i < least && (!ok || n.unit != noUnit || n.doubtful || n.value < 0 || n.value > 1e18 || float64(int64(n.value)) != n.value) {
			return nil, "", false
		}
		numbers = append(numbers, int64(n.value))
	}
	if len(numbers) < least {
		return nil, "", false
	}
	kind, ok = log.kindOf(numbers)
	return numbers, kind, ok
}

func (r *reader) knownLog() *bareLog {
	for i := range bareLogs {
		rows, others := 0, 0
		for _, line := range r.head {
			cells := split(line, separatorOf(line), nil)
			switch _, _, ok := bareLogs[i].row(cells); {
			case ok:
				rows++
			case isRemark(line) || len(cells) == 0:
			case rows == 0 && filled(cells) >= 4 && !isNumber(cells[1]) && separatorOf(line) == separatorOf(r.head[len(r.head)/2]):
				others = len(r.head) // a header
			case isNumber(cells[0]):
				others++
			}
		}
		if rows > 4*others && 2*rows >= len(r.head) && r.Column == "" {
			return &bareLogs[i]
		}
	}
	return nil
}

func (r *reader) readKnownLog(log *bareLog) ([]draft, error) {
	r.format, r.formatName = log.format, log.name
	col, separator, windows := &column{unit: log.unit}, separatorOf(r.head[len(r.head)/2]), log.format == "fio"
	var cells []string
	for c := r.lines(); c.next(); {
		cells = split(c.line, separator, cells)
		if row, kind, ok := log.row(cells); ok {
			r.addSample(col, cells[log.column], kind, c)
			windows = windows && row[3] == 0
		} else {
			r.skips.add(c, "not a row of the log")
		}
	}
	if col.Count == 0 {
		return nil, errNoLatencies(r.head[0])
	}
	known := &tool{at: log.at, note: log.note}
	if windows {
		known.warning = "A block size of 0 means that each row sums up a window of time (log_avg_msec). Averages hide the slow requests: log every request if you can."
	}
	drafts := col.drafts(draft{tool: known}, noUnit, point)
	for i := range drafts {
		drafts[i].Name = cmp.Or(strings.TrimSpace(drafts[i].Name), col.parts[0].operation)
	}
	return drafts, nil
}
