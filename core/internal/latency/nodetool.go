package latency

import (
	"errors"
	"slices"
	"strings"
)

// Cassandra's and ScyllaDB's nodetool print a header, a line of units, and rows
// for 50%, 75%, 95%, 98%, 99%, Min and Max. The order of the columns varies
// with the version. proxyhistograms times whole requests at the coordinator;
// tablehistograms, once cfhistograms, times one replica's own work.

func isNodetool(r *reader) bool {
	for _, line := range r.head {
		if names := nodetoolHeader(line); names != nil {
			return slices.Contains(names, "Sstables") || slices.Contains(names, "Range Latency") || r.headHas("histograms")
		}
	}
	return r.headHas("write latency (microseconds)") && r.headHas("sstables per read")
}

// nodetoolHeader gives the names of the value columns, or nil for other lines.
func nodetoolHeader(line string) (names []string) {
	if !strings.Contains(line, "atenc") && !strings.Contains(line, "ATENC") {
		return nil
	}
	all := words(strings.ToLower(line))
	if len(all) == 0 || all[0] != "percentile" && all[0] != "offset" {
		return nil
	}
	name := ""
	for _, word := range all[1:] {
		if word == "cas" {
			word = "CAS"
		}
		if isLetter(word[0]) {
			word = strings.ToUpper(word[:1]) + word[1:]
		}
		if name += word + " "; hasWord(word, " latency sstables size count ") {
			names, name = append(names, strings.TrimSpace(name)), ""
		}
	}
	if name != "" && len(names) < 3 || !slices.Contains(names, "Write Latency") || !slices.Contains(names, "Read Latency") {
		return nil
	}
	return names
}

func readNodetool(r *reader) ([]draft, error) {
	if r.headHas("offset ", "sstables per read") && !r.headHas("percentile") {
		return nil, errors.New("these are the bucket counts of an old nodetool: give its percentiles instead, such as “p50 2 ms” and “p99 12 ms”")
	}
	var tables, block []*table
	title, blocks := "", 0
	for c := r.lines(); c.next(); {
		if max(c.number, len(tables)) > maxTableRows {
			return nil, errTooManyRows
		}
		if names := nodetoolHeader(c.line); names != nil {
			block = nodetoolTables(names, title)
			tables, title = append(tables, block...), ""
			blocks++
			continue
		}
		cells := splitReport(c.line)
		if len(cells) == 0 {
			continue
		}
		level, isRow := parseLevel(cells[0])
		switch {
		case isRow && len(cells) == len(block)+1:
			for i, t := range block {
				if !t.add(level, cells[i+1], c.number) && !isMissing(cells[i+1]) && t.unit != noUnit {
					r.skips.add(c, "not a latency under "+t.Name)
				}
			}
		case isRow:
			r.skips.add(c, "its cells do not match the header")
		case strings.HasPrefix(cells[0], "(") && unitIn(cells[0]) != noUnit:
			for _, t := range block {
				if t.unit != noUnit {
					t.unit = unitIn(cells[0])
				}
			}
		case len(cells) == 2 && cells[1] == "histograms" && cells[0] != "proxy":
			title = cells[0]
		}
	}
	return r.nodetoolDrafts(tables, blocks)
}

// nodetoolTables has a table for each column. Those of latencies have a unit.
func nodetoolTables(names []string, title string) []*table {
	at := atCoordinator
	if slices.Contains(names, "Sstables") {
		at = atReplica
	}
	var block []*table
	for _, name := range names {
		t := &table{Series: Series{Name: name, MeasuredAt: at}, source: title, loose: true}
		if strings.HasSuffix(name, "Latency") {
			t.unit = microsecond
		}
		if strings.Count(name, " ") == 1 {
			t.Role = roleIn(name)
		}
		t.rank = roleRank(t.Role)
		block = append(block, t)
	}
	return block
}

func (r *reader) nodetoolDrafts(tables []*table, blocks int) ([]draft, error) {
	tables = slices.DeleteFunc(tables, func(t *table) bool { return t.unit == noUnit || t.isEmpty() })
	if len(tables) == 0 {
		return nil, errors.New("nodetool shows no writes recorded, and no reads: every latency is zero or missing. Run it while the node is under load, and paste the whole table")
	}
	r.format, r.formatName = "nodetool-tablehistograms", "nodetool tablehistograms"
	if tables[0].MeasuredAt == atCoordinator {
		r.format, r.formatName = "nodetool-proxyhistograms", "nodetool proxyhistograms"
	}
	if !slices.ContainsFunc(tables, func(t *table) bool { return t.Role == "write" }) {
		r.note("There are no writes recorded: the Write Latency column is all zeros. Other latencies are a poor stand-in for them.")
	}
	for _, t := range tables {
		if t.MeasuredAt == atReplica {
			r.note("tablehistograms times one replica's own work, without the network.")
		} else {
			r.note("proxyhistograms times whole requests at the coordinator, which waits for as many replicas as the consistency level asks.")
		}
		if t.source == "" {
			t.source = t.MeasuredAt
		}
		if blocks > 1 {
			t.Name += ", " + t.source
		}
	}
	return r.tableDrafts(tables)
}
