package notation

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// What the words of a name say about its numbers. The lists are for hasWord.
const (
	LatencyWords = " latency latencies lat clat latenz latence latencia rtt duration durations dauer elapsed delay took response ping lag "
	TimeWords    = " time times timing timings zeit temps tiempo "
	LabelWords   = " id idx index seq no nr number row line sample iteration unnamed timestamp ts epoch date datetime stamp at when year "
	RateWords    = " rate throughput ops iops rps qps tps tpm bw bandwidth "
	MeanWords    = " avg average averages mean await mittelwert durchschnitt moyenne promedio "
	spreadWords  = " stddev stdev std sd mdev deviation variance stderr sum "
	CountWords   = " count counts frequency freq requests reqs calls samples hits n num operations occurrences cumulative cum total percent pct share cdf "
	otherWords   = RateWords + " bytes size sizes objsize kb mb kib mib length count counts status code port threads cpu percent pct ratio errors retries " +
		"sstables siblings cells tombstones rows memory usage util utilization load loss vus connections depth bins buckets totalcount " +
		"pid ppid tid uid oid xid txid usesysid xmin lsn fd sport dport lport rport hop hops priority version used avail gb gib mem rss vsz virt shr "
	// OtherTimes are times, but not those of requests.
	OtherTimes = " timeout interval uptime runtime ttl timestamp offset start started end jitter deadline threshold period sleep "
	// MinorWords mark a part of a request, or a rare kind.
	MinorWords = " cas view range failed error slat blocked connecting connect dns tls handshaking sending " +
		"receiving uncorrected warmup lock " + InternalWords
	// InternalWords mark what a program times of its own work.
	InternalWords = " gc pause sched scrape compaction cleanup queue queued bind input strides config "
	// wholeWords mark all the requests of a run.
	wholeWords = " total totals overall aggregated result "
	// FillerWords do not tell one series from another.
	FillerWords = " latency latencies lat percentile percentiles quantile quantiles distribution summary response time times histogram stats " +
		"statistics thread detailed spectrum cumulative value values by of the in is are all at for within under request requests results p line observation and our my we "
	LevelWords = " percentile percentiles quantile quantiles perzentil pct pctl perc percentage "
)

// Words cuts a name into lower-case words and numbers, at punctuation and at
// the humps of camelCase.
func Words(name string) []string {
	name = name[:min(len(name), 400)]
	all := make([]string, 0, 4)
	start := 0
	for i := 0; i <= len(name); i++ {
		// A question mark stays, because "?s" is a lost micro sign, not seconds.
		isGap := i == len(name) || name[i] < utf8.RuneSelf && name[i] != '?' && !IsDigit(name[i]) && !IsLetter(name[i])
		isHump := !isGap && i > 0 && name[i]-'A' < 26 && name[i-1]-'a' < 26
		if (isGap || isHump) && i > start {
			all = append(all, strings.ToLower(name[start:i]))
		}
		if isGap {
			start = i + 1
		} else if isHump {
			start = i
		}
	}
	return all
}

// Among reports whether a lower-case word is in list, which has a space on each
// side of each.
//
//go:noinline
func Among(word, list string) bool { return word != "" && strings.Contains(list, " "+word+" ") }

// HasWord reports whether name holds one of the words in list.
func HasWord(name, list string) bool {
	return slices.ContainsFunc(Words(name), func(word string) bool { return Among(word, list) })
}

// Distinctive is the words of name that tell its series from others.
func Distinctive(name string) string {
	return strings.Join(slices.DeleteFunc(Words(name), func(word string) bool {
		return Among(word, FillerWords) || UnitOf(word) != NoUnit && len(word) > 1
	}), " ")
}

// Quantity is what a name says that its numbers measure.
type Quantity int8

// The quantities, from the least likely to be a latency to the most.
const (
	NotTime Quantity = iota - 1
	Unsaid
	IsTime
)

// QuantityOf goes by the last word that tells: "latency_count" is no time, and
// "bytes_write_latency" is one.
func QuantityOf(name string) Quantity {
	if IsRate(name) {
		return NotTime
	}
	timed := UnitIn(name) != NoUnit
	for _, word := range slices.Backward(Words(name)) {
		switch {
		case Among(word, OtherTimes), Among(word, otherWords) && (!timed || word == "count"):
			return NotTime
		case Among(word, LatencyWords+TimeWords):
			return IsTime
		}
	}
	if timed {
		return IsTime
	}
	return Unsaid
}

// IsRate holds for "req/s", "ops per second" and "throughput".
func IsRate(name string) bool {
	all := Words(name)
	for i, word := range all {
		if i > 0 && UnitOf(word) == Second && (all[i-1] == "per" || strings.Contains(strings.ToLower(name), "/"+word) && !Among(all[i-1], LatencyWords+TimeWords)) {
			return true
		}
	}
	return len(all) > 0 && Among(all[len(all)-1], RateWords) && UnitIn(name) == NoUnit && !HasWord(name, LatencyWords)
}

// operations are the kinds of request, with the role of each.
var operations = map[string]string{
	"write": "write", "writes": "write", "put": "write", "puts": "write", "set": "write", "sets": "write", "insert": "write", "inserts": "write",
	"update": "write", "updates": "write", "upsert": "write", "post": "write", "mutation": "write", "commit": "write", "fsync": "write",
	"read": "read", "reads": "read", "get": "read", "gets": "read", "select": "read", "find": "read", "delete": "", "scan": "", "trim": "",
	"patch": "write", "replace": "write",
	// Redis's commands.
	"mset": "write", "setex": "write", "hset": "write", "hmset": "write", "incr": "write", "lpush": "write", "rpush": "write", "sadd": "write", "zadd": "write", "xadd": "write",
	"mget": "read", "hget": "read", "hmget": "read", "hgetall": "read", "lrange": "read", "zrange": "read", "smembers": "read", "exists": "read",
}

// OperationIn is the first word of text that names a kind of request. It runs
// for every row, so it allocates nothing.
func OperationIn(text string) string {
	var lower [8]byte
	for start, end := 0, 0; start < len(text); start = end + 1 {
		for end = start; end < len(text) && IsLetter(text[end]); end++ {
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

// RoleIn tells from a name whether it is about plain writes or reads.
func RoleIn(name string) (role string) {
	for _, word := range Words(name) {
		switch found := operations[word]; {
		case Among(word, MinorWords), found != "" && role != "" && found != role:
			return ""
		case found != "":
			role = found
		}
	}
	return role
}

// NameRank puts writes first, because theirs is the law that the model needs.
// Then come all requests together, then reads, and parts of requests last.
func NameRank(name, role string) int {
	switch {
	case HasWord(name, MinorWords):
		return -6
	case role == "write":
		return 4
	case role == "read":
		return 2
	case HasWord(name, wholeWords):
		return 3
	}
	return 0
}

// IsNeverLatency holds for the name of an id, a size, a count or a rate. Some
// other names, such as "load", only make a latency unlikely.
func IsNeverLatency(name string) bool {
	return QuantityOf(name) == NotTime && (IsRate(name) || !HasWord(name, " load runtime period interval jitter sleep length cpu "))
}

// HasAny reports whether text contains one of the phrases.
//
//go:noinline
func HasAny(text string, phrases ...string) bool {
	for _, phrase := range phrases {
		if strings.Contains(text, phrase) {
			return true
		}
	}
	return false
}

// WithoutDigits is what lines that differ only in their numbers have in common.
func WithoutDigits(text string) string {
	return strings.Map(func(char rune) rune {
		if char >= '0' && char <= '9' {
			return -1
		}
		return char
	}, text)
}
