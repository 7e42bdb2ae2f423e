package latency

import (
	"errors"
	"slices"
	"strings"
)

// ping prints a line for each reply, with "time=0.050 ms" on Linux and macOS
// and "time=12ms" or "time<1ms" on Windows. The words are translated, and in
// some languages the unit too, so a reply is told by its shape.

func (r *reader) isPing() bool {
	signed := r.headHas("icmp_seq", " ttl=", "packets transmitted", " ping statistics", "ping-statisti", "pinging ")
	named := slices.ContainsFunc(r.head, func(line string) bool { return shows(strings.ToLower(line), "ping ") })
	table := false
	for _, line := range r.head {
		if _, _, ok := pingTime(line); ok && (signed || named || strings.Contains(line, "::") && strings.Count(line, "=") < 2 && len(strings.Fields(line)) < 7) && !hasWord(line, meanWords+"p50 p99 max ") {
			return true
		}
		for _, separator := range []byte{',', ';', '\t'} {
			table = table || slices.ContainsFunc(split(line, separator, nil), isNumber)
		}
	}
	// Without a reply, a translated report still ends with its loss.
	return !table && r.logKey() == "" && (signed || named && r.headHas("100%") && r.headHas(" = 0"))
}

// pingTime finds the one time on a reply's line. below says that the time is
// only an upper bound. The summaries have several times, or none of this shape.
func pingTime(line string) (ms float64, below, ok bool) {
	const longestReply = 500
	line = line[:min(len(line), longestReply)]
	for i := range len(line) {
		if line[i] != '=' && line[i] != '<' {
			continue
		}
		start := i + 1
		for start < len(line) && line[start] == ' ' {
			start++
		}
		end := start
		for end < len(line) && (isDigit(line[end]) || line[end] == '.' || line[end] == ',' && end+1 < len(line) && isDigit(line[end+1])) {
			end++
		}
		unit := strings.TrimLeft(line[end:], " ")
		if end == start || !strings.HasPrefix(unit, "ms") && !isTranslatedUnit(unit, line) {
			continue
		}
		n, isNumber := parseNumber(line[start:end])
		if ok || !isNumber {
			return 0, false, false
		}
		ms, below, ok = n.value, line[i] == '<', true
	}
	return ms, below, ok && strings.Contains(line, ":")
}

// isTranslatedUnit reports whether rest, the text after a number, is a word in
// another script that ends the reply or stands just before its TTL.
func isTranslatedUnit(rest, line string) bool {
	word, after, _ := strings.Cut(rest, " ")
	if word == "" || word[0] < 0x80 || strings.ContainsAny(word, "=<") {
		return false
	}
	after = strings.TrimSpace(after)
	return strings.HasPrefix(after, "TTL") || (after == "" || after[0] == '(') && hasAny(line, "ttl=", "::")
}

// replyHost is the address before the last ": " of a reply.
func replyHost(line string) string {
	before := strings.TrimSpace(line[:max(0, strings.LastIndex(line, ": "))])
	return before[strings.LastIndexByte(before, ' ')+1:]
}

func (r *reader) readPing() ([]draft, error) {
	r.format, r.formatName = "ping", "ping output"
	col := newColumn("Round trip")
	replies, bound, bounded := col.partOf(""), 0.0, 0
	firstHost, severalHosts, duplicates := "", false, false
	lastReply := -1
	for c := r.lines(); c.next(); {
		ms, below, ok := pingTime(c.line)
		if !ok {
			follows := c.number == lastReply+1 && !strings.HasPrefix(c.line, "---") && !strings.HasPrefix(c.line, "^C") && !hasAny(c.line, "tatisti", "PING")
			if follows && !isRemark(c.line) || hasAny(c.line, "icmp_seq", "timed out", "nreachable") {
				r.skips.add(c, "no reply")
				lastReply = c.number
			}
			continue
		}
		if lastReply = c.number; below {
			bound, bounded = ms, bounded+1
		} else {
			r.addTo(&replies.inMs[noMark], ms)
		}
		replies.count++
		c.mark(&replies.marks, c.line[strings.LastIndex(c.line, ": ")+1:])
		if host := replyHost(c.line); firstHost == "" {
			firstHost = host
		} else if host != firstHost {
			severalHosts = true
		}
		duplicates = duplicates || strings.HasSuffix(c.line, "(DUP!)")
	}
	for i := range bounded {
		r.addTo(&replies.inMs[noMark], bound*(float64(i)+0.5)/float64(bounded))
	}
	if col.used[millisecond] = replies.count; replies.count == 0 && r.headHas("/avg/") {
		return nil, errors.New("this is only ping's summary, whose mean and extremes do not say how latencies are spread: paste the line of each reply")
	} else if replies.count == 0 {
		return nil, errors.New("ping shows no reply with a time, so there is nothing to read: ping a host that answers, and paste the line of each reply")
	}
	r.note("ping times the network's round trip to one host, without any work by the store. Do not add a round trip to it.")
	if severalHosts {
		r.note("The replies come from several hosts, as the duplicates of a broadcast ping do. All " + counted(replies.count, "round trip") + " are read as one series.")
	} else if duplicates {
		r.note("Some replies are duplicates. All " + counted(replies.count, "round trip") + " are read.")
	}
	if bounded > 0 {
		r.note("For " + counted(bounded, "round trip") + " ping says only “<" + milliseconds(bound) + "”. They are taken to be spread evenly from 0 up to that.")
	}
	if r.skips.count > 0 {
		r.note("Requests without a reply are not in the law: the model has no lost messages.")
	}
	return col.drafts(draft{Series: col.Series, tool: &tool{at: atReplica}}, noUnit, point), nil
}
