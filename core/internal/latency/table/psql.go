package table

import (
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
)

// psql prints a result as a table or, after \x, as a line for each field. \watch
// prints it again and again. The cursor passes over the frame of each result.

// isExpanded holds for records such as "replay_lag | 00:00:00.002871".
func (r *File) isExpanded() bool {
	fields := 0
	hasLag := false
	for _, line := range r.Head {
		key, value, found := strings.Cut(line, "|")
		if found && !strings.Contains(value, "|") {
			fields++
			hasLag = hasLag || notation.HasWord(key, " lag ") && !notation.HasWord(value, " lag ") && notation.IsValue(strings.TrimSpace(value))
		}
	}
	return 2*fields > len(r.Head) && (r.Tool.IsLag && hasLag || strings.Count(r.Ends(), "-[ RECORD ") > 1 && !r.HeadHas("p99", "percentile"))
}

// readRecords gives each field of the records a column.
func (r *File) readRecords() *Found {
	r.Format, r.FormatName = "log", "Records with a line for each field"
	var k keys
	for c := r.Lines(); c.Next(); {
		key, value, _ := strings.Cut(c.Line, "|")
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		if k.named[key] == nil && !notation.IsNumber(value) {
			continue
		}
		if col := k.column(key); col != nil {
			r.addSample(col, value, "", notation.NoUnit, c)
		}
	}
	k.OneMoment = r.isOneMoment(&k.Sheet)
	return &Found{Sheet: &k.Sheet}
}

// isOneMoment reports whether s holds a single look at the lag of the replicas.
func (r *File) isOneMoment(s *Sheet) bool {
	const mostReplicas = 9
	ends := r.Ends()
	results := max(strings.Count(ends, " row)")+strings.Count(ends, " rows)"), strings.Count(ends, "-[ RECORD 1 ]"), strings.Count(ends, "every "))
	if results == 0 && r.Tool.IsLag && strings.Contains(ends, "-+-") {
		results = strings.Count(ends, "replay_lag") // in each header, where a paste lacks the counts of rows
	}
	isLag, rows := r.Tool.IsLag, 0
	for _, col := range s.Columns {
		if col != nil && col.Quantity() != notation.NotTime {
			isLag = isLag || results > 0 && notation.HasWord(col.Name, " lag delay ")
			rows = max(rows, col.Count)
		}
	}
	switch {
	case !isLag:
		return false
	case results > 1:
		return false
	case results == 1 && rows <= mostReplicas:
		return true
	}
	return rows <= 2 || s.Listing || s.Layout != nil && s.Layout.namesEachReplicaOnce()
}

func (l *Layout) namesEachReplicaOnce() bool {
	place := slices.IndexFunc(l.names, func(name string) bool { return notation.Among(name, " pid application_name client_addr ") })
	if place < 0 || place >= l.Width {
		return false
	}
	seen := map[string]bool{}
	for _, row := range l.Rows {
		seen[row[place]] = true
	}
	return len(seen) == len(l.Rows)
}
