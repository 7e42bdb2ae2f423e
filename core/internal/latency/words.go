package latency

import (
	"slices"
	"strings"
)

// What the words of a name say about its numbers. The lists are for hasWord.
const (
	latencyWords = " latency latencies lat clat latenz latence latencia rtt duration durations dauer elapsed delay took response ping lag "
	timeWords    = " time times timing timings zeit temps tiempo "
	labelWords   = " id idx index seq no nr number row line sample iteration unnamed timestamp ts epoch date datetime stamp at when year "
	rateWords    = " rate throughput ops iops rps qps tps tpm bw bandwidth "
	meanWords    = " avg average averages mean await mittelwert moyenne "
	spreadWords  = " stddev stdev std sd mdev deviation variance stderr sum "
	countWords   = " count counts frequency freq requests reqs calls samples hits n num operations occurrences cumulative cum total percent pct share cdf "
	otherWords   = rateWords + " bytes size sizes objsize kb mb kib mib length count counts status code port threads cpu percent pct ratio errors retries " +
		"sstables siblings cells tombstones rows memory usage util utilization load loss vus connections depth bins buckets totalcount "
	// otherTimes are times, but not those of requests.
	otherTimes = " timeout interval uptime runtime ttl timestamp offset start started end jitter deadline threshold period sleep "
	// minorWords mark a part of a request, or a rare kind.
	minorWords = " cas view range failed error cleanup gc pause scrape compaction slat blocked connecting connect dns tls handshaking sending " +
		"receiving queue queued uncorrected warmup "
	// fillerWords do not tell one series from another.
	fillerWords = " latency latencies lat percentile percentiles quantile quantiles distribution summary response time times histogram stats " +
		"statistics thread detailed spectrum cumulative value values by of the in is are all at for within under request requests results p line observation and our my we "
	levelWords = " percentile percentiles quantile quantiles perzentil pct pctl perc percentage "
)

// words cuts a name into lower-case words and numbers, at punctuation and at
// the humps of camelCase.
func words(name string) []string {
	var spaced strings.Builder
	var previous rune
	for _, char := range name[:min(len(name), 400)] {
		if char >= 'A' && char <= 'Z' && previous >= 'a' && previous <= 'z' {
			spaced.WriteByte(' ')
		}
		previous = char
		// A question mark stays, because "?s" is a lost micro sign, not seconds.
		if char < 0x80 && char != '?' && !isDigit(byte(char)) && !isLetter(byte(char)) {
			char = ' '
		}
		spaced.WriteRune(char)
	}
	return strings.Fields(strings.ToLower(spaced.String()))
}

// among reports whether a lower-case word is in list, which has a space on each
// side of each.
//
//go:noinline
func among(word, list string) bool { return word != "" && strings.Contains(list, " "+word+" ") }

// hasWord reports whether name holds one of the words in list.
func hasWord(name, list string) bool {
	return slices.ContainsFunc(words(name), func(word string) bool { return among(word, list) })
}

// distinctive is the words of name that tell its series from others.
func distinctive(name string) string {
	return strings.Join(slices.DeleteFunc(words(name), func(word string) bool {
		return among(word, fillerWords) || unitOf(word) != noUnit && len(word) > 1
	}), " ")
}

// quantity is what a name says that its numbers measure.
type quantity int8

const (
	notTime quantity = iota - 1
	unsaid
	isTime
)

// quantityOf goes by the last word that tells: "latency_count" is no time, and
// "bytes_write_latency" is one.
func quantityOf(name string) quantity {
	if isRate(name) {
		return notTime
	}
	timed := unitIn(name) != noUnit
	for _, word := range slices.Backward(words(name)) {
		switch {
		case among(word, otherTimes), among(word, otherWords) && (!timed || word == "count"):
			return notTime
		case among(word, latencyWords+timeWords):
			return isTime
		}
	}
	if timed {
		return isTime
	}
	return unsaid
}

// isRate holds for "req/s", "ops per second" and "throughput".
func isRate(name string) bool {
	all := words(name)
	for i, word := range all {
		if i > 0 && unitOf(word) == second && (all[i-1] == "per" || strings.Contains(strings.ToLower(name), "/"+word) && !among(all[i-1], latencyWords+timeWords)) {
			return true
		}
	}
	return len(all) > 0 && among(all[len(all)-1], rateWords) && unitIn(name) == noUnit && !hasWord(name, latencyWords)
}

// operations are the kinds of request, with the role of each.
var operations = map[string]string{
	"write": "write", "writes": "write", "put": "write", "puts": "write", "set": "write", "sets": "write", "insert": "write", "inserts": "write",
	"update": "write", "updates": "write", "upsert": "write", "post": "write", "mutation": "write", "commit": "write", "fsync": "write",
	"read": "read", "reads": "read", "get": "read", "gets": "read", "select": "read", "delete": "", "scan": "", "trim": "",
}

// operationIn is the first word of text that names a kind of request. It runs
// for every row, so it allocates nothing.
func operationIn(text string) string {
	var lower [8]byte
	for start, end := 0, 0; start < len(text); start = end + 1 {
		for end = start; end < len(text) && isLetter(text[end]); end++ {
			lower[(end-start)%len(lower)] = text[end] | 0x20
		}
		if size := end - start; size >= 3 && size <= len(lower) {
			if _, ok := operations[string(lower[:size])]; ok {
				return text[start:end]
			}
		}
	}
	return ""
}

// roleIn tells from a name whether it is about plain writes or reads.
func roleIn(name string) (role string) {
	for _, word := range words(name) {
		switch found := operations[word]; {
		case among(word, minorWords), found != "" && role != "" && found != role:
			return ""
		case found != "":
			role = found
		}
	}
	return role
}

// nameRank puts writes first, because theirs is the law that the model needs,
// and parts of requests last.
func nameRank(name, role string) int {
	switch {
	case hasWord(name, minorWords):
		return -3
	case role == "write":
		return 2
	case role == "read":
		return 1
	}
	return 0
}
