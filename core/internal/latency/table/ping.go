package table

import (
	"errors"
	"slices"
	"strings"

	"quorumage/core/format"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
)

// ping prints a line for each reply, with "time=0.050 ms" on Linux and macOS
// and "time=12ms" or "time<1ms" on Windows. The words are translated, and in
// some languages the unit too, so a reply is told by its shape.

func (r *File) isPing() bool {
	hasTTL := r.HeadHas(" ttl=")
	signed := r.HeadHas("icmp_seq", "packets transmitted", " ping statistics", "ping-statisti", "pinging ")
	named := slices.ContainsFunc(r.Head, func(line string) bool { return tool.Shows(strings.ToLower(line), "ping ") })
	table := false
	for _, line := range r.Head {
		if _, _, ok := pingTime(line); ok && (signed || hasTTL || named || strings.Contains(line, "::") && strings.Count(line, "=") < 2 && len(strings.Fields(line)) < 7) && !notation.HasWord(line, notation.MeanWords+"p50 p99 max ") {
			return true
		}
		for _, separator := range []byte{',', ';', '\t'} {
			table = table || slices.ContainsFunc(split(line, separator, nil), notation.IsNumber)
		}
	}
	// Without a reply, a translated report still ends with its loss.
	return !table && r.logKey() == "" && (signed || named && r.HeadHas("100%") && r.HeadHas(" = 0"))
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
		for end < len(line) && (notation.IsDigit(line[end]) || line[end] == '.' || line[end] == ',' && end+1 < len(line) && notation.IsDigit(line[end+1])) {
			end++
		}
		unit := strings.TrimLeft(line[end:], " ")
		if end == start || !strings.HasPrefix(unit, "ms") && !isTranslatedUnit(unit, line) {
			continue
		}
		n, isNumber := notation.ParseNumber(line[start:end])
		if ok || !isNumber {
			return 0, false, false
		}
		ms, below, ok = n.Value, line[i] == '<', true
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
	return strings.HasPrefix(after, "TTL") || (after == "" || after[0] == '(') && notation.HasAny(line, "ttl=", "::")
}

// replyHost is the address before the last ": " of a reply.
func replyHost(line string) string {
	before := strings.TrimSpace(line[:max(0, strings.LastIndex(line, ": "))])
	return before[strings.LastIndexByte(before, ' ')+1:]
}

func (r *File) readPing() (*Found, error) {
	r.Format, r.FormatName = "ping", "ping output"
	col := newColumn("Round trip")
	replies, bound, bounded := col.partOf(""), 0.0, 0
	firstHost, severalHosts, duplicates := "", false, false
	lastReply := -1
	for c := r.Lines(); c.Next(); {
		ms, below, ok := pingTime(c.Line)
		if !ok {
			follows := c.Number == lastReply+1 && !strings.HasPrefix(c.Line, "---") && !strings.HasPrefix(c.Line, "^C") && !notation.HasAny(c.Line, "tatisti", "PING")
			if follows && !text.IsRemark(c.Line) || notation.HasAny(c.Line, "icmp_seq", "timed out", "nreachable") {
				r.Skips.Add(c, "no reply")
				lastReply = c.Number
			}
			continue
		}
		lastReply = c.Number
		if below {
			bound, bounded = ms, bounded+1
		} else {
			r.piles.Add(&replies.InMs[notation.NoMark], ms)
		}
		replies.Count++
		c.Mark(&replies.Marks, c.Line[strings.LastIndex(c.Line, ": ")+1:])
		if host := replyHost(c.Line); firstHost == "" {
			firstHost = host
		} else if host != firstHost {
			severalHosts = true
		}
		duplicates = duplicates || strings.HasSuffix(c.Line, "(DUP!)")
	}
	for i := range bounded {
		r.piles.Add(&replies.InMs[notation.NoMark], bound*(float64(i)+0.5)/float64(bounded))
	}
	col.Used[notation.Millisecond] = replies.Count
	if replies.Count == 0 && r.HeadHas("/avg/") {
		return nil, errors.New("this is only ping's summary, whose mean and extremes do not say how latencies are spread: paste the line of each reply")
	} else if replies.Count == 0 {
		return nil, errors.New("ping shows no reply with a time, so there is nothing to read: ping a host that answers, and paste the line of each reply")
	}
	r.Note("ping times the network's round trip to one host, without any work by the store. Do not add a round trip to it.")
	if severalHosts {
		r.Note("The replies come from several hosts, as the duplicates of a broadcast ping do. All " + sentence.Counted(replies.Count, "round trip") + " are read as one series.")
	} else if duplicates {
		r.Note("Some replies are duplicates. All " + sentence.Counted(replies.Count, "round trip") + " are read.")
	}
	if bounded > 0 {
		r.Note("For " + sentence.Counted(bounded, "round trip") + " ping says only “<" + format.Short(bound, 4) + " ms”. They are taken to be spread evenly from 0 up to that.")
	}
	if r.Skips.Count > 0 {
		r.Note("Requests without a reply are not in the law: the model has no lost messages.")
	}
	r.Tool = &tool.Tool{At: tool.AtReplica}
	return &Found{Requests: col}, nil
}
