package latency

import "strings"

// A fio log has no header. Each row is time (ms), value, direction (0 read,
// 1 write, 2 trim), block size, and perhaps offset, priority and issue time. In
// a latency log the value is in nanoseconds. Rows that average a window of time
// have a block size of 0.

var fioDirections = [...]struct{ name, role string }{{"Read", "read"}, {"Write", "write"}, {"Trim", ""}}

type fioRow struct {
	nanoseconds float64
	direction   int
	averaged    bool
}

// fioSeparator is a comma, unless the log went through a spreadsheet.
func (r *reader) fioSeparator() byte {
	line := r.head[len(r.head)/2]
	if i := strings.IndexAny(line, ";\t"); i >= 0 {
		return line[i]
	}
	return ','
}

func parseFio(cells []string) (row fioRow, ok bool) {
	const sector = 512
	if n := filled(cells); n < 4 || n > 7 {
		return row, false
	}
	var fields [4]int64
	for i := range fields {
		n, ok := parseNumber(cells[i])
		if fields[i] = int64(n.value); !ok || n.unit != noUnit || n.doubtful || n.value < 0 || n.value > 1e18 || float64(fields[i]) != n.value {
			return row, false
		}
	}
	return fioRow{float64(fields[1]), int(fields[2]), fields[3] == 0}, fields[2] < int64(len(fioDirections)) && fields[3]%sector == 0
}

func isFio(r *reader) bool {
	rows, others := 0, 0
	for _, line := range r.head {
		cells := split(line, r.fioSeparator(), nil)
		switch _, ok := parseFio(cells); {
		case ok:
			rows++
		case isRemark(line):
		case rows == 0 && filled(cells) >= 4 && !isNumber(cells[1]):
			return false // a header
		case isNumber(cells[0]):
			others++
		}
	}
	return rows > 4*others
}

func readFio(r *reader) ([]draft, error) {
	r.format, r.formatName = "fio", "fio latency log"
	r.note("The second column is read as nanoseconds. fio's bandwidth and IOPS logs look the same, and releases before August 2017 may have written microseconds: check that this is a recent _lat or _clat log.")
	var samples [len(fioDirections)][]float64
	var cells []string
	separator, averaged := r.fioSeparator(), true
	for c := r.lines(); c.next(); {
		cells = split(c.line, separator, cells)
		row, ok := parseFio(cells)
		if !ok {
			r.skips.add(c, "not a row of the log")
			continue
		}
		averaged = averaged && row.averaged
		samples[row.direction] = append(samples[row.direction], row.nanoseconds*units[nanosecond].ms)
	}
	if averaged {
		r.note("A block size of 0 means that each row sums up a window of time (log_avg_msec). Averages hide the slow requests: log every request if you can.")
	}
	var drafts []draft
	for _, i := range []int{1, 0, 2} { // writes first
		if direction := fioDirections[i]; len(samples[i]) > 0 {
			series := Series{Name: direction.name, Unit: "ns", Role: direction.role, MeasuredAt: atReplica}
			drafts = append(drafts, draft{Series: series, samples: samples[i]})
		}
	}
	return drafts, nil
}
