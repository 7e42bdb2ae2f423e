package table

import (
	"errors"
	"math"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// bareLog is a log of whole numbers without a header.
type bareLog struct {
	tool.Tool
	column   int    // of the latency
	failures string // the words that stand there for a request without one
	// kindOf is the kind of request in a row, if the row is of this log.
	kindOf func(row []int64) (kind string, ok bool)
}

// fioDirections are the kinds of request, by their number in fio's log.
var fioDirections = []string{"Read", "Write", "Trim"}

var bareLogs = []bareLog{
	{
		Tool: tool.Tool{Format: "fio", Name: "fio latency log", Unit: notation.Nanosecond, At: tool.AtReplica,
			Note: "The second column is read as nanoseconds. fio's bandwidth and IOPS logs look the same, and releases before August 2017 may have written microseconds: check that this is a recent _lat or _clat log."},
		column: 1,
		// Time (ms), latency, direction, block size, and perhaps offset, priority and issue time.
		kindOf: func(row []int64) (string, bool) {
			const sector = 512
			return fioDirections[row[2]%3], len(row) <= 7 && row[2] < 3 && row[3]%sector == 0
		},
	},
	{
		Tool:   tool.Tool{Format: "pgbench", Name: "pgbench transaction log", Unit: notation.Microsecond, At: tool.AtClient},
		column: 2, failures: " failed skipped serialization deadlock ",
		// Client, transaction, latency, script, Unix time, its microseconds, and perhaps lag and retries.
		kindOf: func(row []int64) (string, bool) {
			return "Transaction", len(row) >= 6 && len(row) <= 8 && row[0] < 1e5 && row[3] < 128 && isUnixTime(row[4]) && row[5] < 1e6
		},
	},
	{
		Tool: tool.Tool{Only: "each row of this log of pgbench sums up one interval", Instead: "run pgbench with --log, and without --aggregate-interval"},
		// Unix time, transactions, the sum of their latencies and of the squares, the least and the greatest.
		kindOf: func(row []int64) (string, bool) {
			return "", len(row) >= 6 && isUnixTime(row[0]) && row[1] > 0 && row[4] <= row[2]/row[1] && row[2]/row[1] <= row[5] && row[3] >= row[2]
		},
	},
}

func isUnixTime(seconds int64) bool { return seconds > 9e8 && seconds < 5e9 }

// row reads the whole numbers of a line, reusing the memory of numbers. Only the first four must be such.
func (log *bareLog) row(cells []string, numbers []int64) (_ []int64, kind string, ok bool) {
	const least = 4
	numbers = numbers[:0]
	for i, cell := range cells[:filled(cells)] {
		n, ok := notation.ParseNumber(cell)
		isWhole := ok && n.Unit == notation.NoUnit && !n.Doubtful && n.Value >= 0 && n.Value <= 1e18 && n.Value == math.Trunc(n.Value)
		if !isWhole && i == log.column && notation.Among(cell, log.failures) {
			n.Value = 0
		} else if !isWhole && i < least {
			return numbers, "", false
		}
		numbers = append(numbers, int64(n.Value))
	}
	if len(numbers) < least {
		return numbers, "", false
	}
	kind, ok = log.kindOf(numbers)
	return numbers, kind, ok
}

func (r *File) knownLog() *bareLog {
	for i := range bareLogs {
		rows, others := 0, 0
		for _, line := range r.Head {
			cells := split(line, separatorOf(line), nil)
			switch _, _, ok := bareLogs[i].row(cells, nil); {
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
	if log.Only != "" {
		return nil, errors.New(log.Only + ": " + log.Instead)
	}
	r.Format, r.FormatName = log.Format, log.Name
	col, separator := &Column{HeadUnit: log.Unit}, separatorOf(r.Head[len(r.Head)/2])
	windows, failed := log.Format == "fio", 0
	var cells []string
	var row []int64
	for c := r.Lines(); c.Next(); {
		cells = split(c.Line, separator, cells)
		var kind string
		var ok bool
		row, kind, ok = log.row(cells, row)
		switch {
		case !ok:
			r.Skips.Add(c, "not a row of the log")
		case notation.IsLetter(cells[log.column][0]):
			r.Skips.Add(c, "a request that failed or was skipped")
			failed++
		default:
			r.addSample(col, cells[log.column], kind, notation.NoUnit, c)
			windows = windows && row[3] == 0
		}
	}
	if col.Count == 0 {
		return nil, NoLatenciesError(r.Head[0])
	}
	r.Tool = &tool.Tool{At: log.At, Note: log.Note}
	if windows {
		r.Tool.Warning = "A block size of 0 means that each row sums up a window of time (log_avg_msec). Averages hide the slow requests: log every request if you can."
	} else if failed > 0 {
		r.Tool.Warning = "The law leaves out " + sentence.Counted(failed, "transaction") + " that failed or were skipped, so it may be too fast."
	}
	return &Found{Requests: col}, nil
}
