package table

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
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
			rest = strings.TrimLeft(rest[1:], `" `)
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

// leadingNumber is the number that text starts with, with any unit.
func leadingNumber(text string) string {
	if text == "" || !notation.IsDigit(text[0]) && text[0] != '-' {
		return ""
	}
	wordEnd := func(from int) int {
		for ; from < len(text) && strings.IndexByte(" \t\";)]}|", text[from]) < 0; from++ {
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
		for i, f := range fields {
			if col := k.column(f.name); col != nil {
				r.addSample(col, f.text, operation, c)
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
		return nil, ErrNoLatencies(r.Head[0])
	}
	// The words of a line tell if it sums up an interval, or if the log is of slow requests alone.
	for _, line := range r.Head[:min(len(r.Head), 20)] {
		if strings.Contains(line, timeKey) || timeKey == "?" {
			k.Names = append(k.Names, strings.FieldsFunc(line, func(char rune) bool { return strings.ContainsRune(" \t,;:=\"(){}", char) })...)
		}
	}
	k.Names = slices.DeleteFunc(k.Names, func(name string) bool { return name[0] == '/' })
	if r.HeadHas(`"metric"`, " metric=") {
		k.Doubt = "The lines may be of several metrics. Keep those of one."
	}
	return &Found{Sheet: &k.Sheet}, nil
}

// bareLog is a log of whole numbers without a header.
type bareLog struct {
	tool.Tool
	column int
	// kindOf is the kind of request in a row, if the row is of this log.
	kindOf func(row []int64) (kind string, ok bool)
}

var bareLogs = []bareLog{
	// Time (ms), latency, direction, block size, and perhaps offset, priority and issue time.
	{tool.Tool{Format: "fio", Name: "fio latency log", Unit: notation.Nanosecond, At: tool.AtReplica,
		Note: "The second column is read as nanoseconds. fio's bandwidth and IOPS logs look the same, and releases before August 2017 may have written microseconds: check that this is a recent _lat or _clat log."},
		1, func(row []int64) (string, bool) {
			const sector = 512
			return []string{"Read", "Write", "Trim"}[row[2]%3], len(row) <= 7 && row[2] < 3 && row[3]%sector == 0
		}},
	// Client, transaction, latency, script, Unix time, its microseconds, and perhaps lag and retries.
	{tool.Tool{Format: "pgbench", Name: "pgbench transaction log", Unit: notation.Microsecond, At: tool.AtClient},
		2, func(row []int64) (string, bool) {
			return "Transaction", len(row) >= 6 && len(row) <= 8 && row[0] < 1e5 && row[3] < 128 && row[4] > 9e8 && row[4] < 5e9 && row[5] < 1e6
		}},
}

// row reads the whole numbers of a line. Only the first four must be such.
func (log *bareLog) row(cells []string) (numbers []int64, kind string, ok bool) {
	const least = 4
	for i, cell := range cells[:filled(cells)] {
		n, ok := notation.ParseNumber(cell)
		if i < least && (!ok || n.Unit != notation.NoUnit || n.Doubtful || n.Value < 0 || n.Value > 1e18 || float64(int64(n.Value)) != n.Value) {
			return nil, "", false
		}
		numbers = append(numbers, int64(n.Value))
	}
	if len(numbers) < least {
		return nil, "", false
	}
	kind, ok = log.kindOf(numbers)
	return numbers, kind, ok
}

func (r *File) knownLog() *bareLog {
	for i := range bareLogs {
		rows, others := 0, 0
		for _, line := range r.Head {
			cells := split(line, separatorOf(line), nil)
			switch _, _, ok := bareLogs[i].row(cells); {
			case ok:
				rows++
			case text.IsRemark(line) || len(cells) == 0:
			case rows == 0 && filled(cells) >= 4 && !notation.IsNumber(cells[1]) && separatorOf(line) == separatorOf(r.Head[len(r.Head)/2]):
				others = len(r.Head) // a header
			case notation.IsNumber(cells[0]):
				others++
			}
		}
		if rows > 4*others && 2*rows >= len(r.Head) && r.Column == "" {
			return &bareLogs[i]
		}
	}
	return nil
}

func (r *File) readKnownLog(log *bareLog) (*Found, error) {
	r.Format, r.FormatName = log.Format, log.Name
	col, separator, windows := &Column{HeadUnit: log.Unit}, separatorOf(r.Head[len(r.Head)/2]), log.Format == "fio"
	var cells []string
	for c := r.Lines(); c.Next(); {
		cells = split(c.Line, separator, cells)
		if row, kind, ok := log.row(cells); ok {
			r.addSample(col, cells[log.column], kind, c)
			windows = windows && row[3] == 0
		} else {
			r.Skips.Add(c, "not a row of the log")
		}
	}
	if col.Count == 0 {
		return nil, ErrNoLatencies(r.Head[0])
	}
	r.Tool = &tool.Tool{At: log.At, Note: log.Note}
	if windows {
		r.Tool.Warning = "A block size of 0 means that each row sums up a window of time (log_avg_msec). Averages hide the slow requests: log every request if you can."
	}
	return &Found{Requests: col}, nil
}
