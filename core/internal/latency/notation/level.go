package notation

import (
	"slices"
	"strings"

	"quorumage/core/format"
)

// LevelDigits undoes the rounding error in 99.9/100.
const LevelDigits = 13

// ParseLevel reads the label of a percentile: "p99", "p999", "p(95)", "99.9%",
// "99th", "999thpercentile", "median", "min" or "max".
func ParseLevel(word string) (level float64, ok bool) {
	word = strings.ToLower(word)
	switch word {
	case "min", "minimum", "fastest":
		return 0, true
	case "median", "med":
		return 0.5, true
	case "max", "maximum", "slowest", "p1.00":
		return 1, true
	}
	// JMH gives shares, from "p0.50" to "p1.00". Nobody reports half a percent.
	if strings.HasPrefix(word, "p0.") {
		if share, ok := ParseNumber(word[1:]); ok && share.Value >= 0.5 {
			return share.Value, true
		}
	}
	digits := word
	for _, prefix := range []string{"percentile", "pct", "tp", "p"} {
		digits = strings.TrimPrefix(digits, prefix)
	}
	for _, suffix := range []string{"percentile", "pct", "%ile", "%", "th", "st", "nd", "rd"} {
		digits = strings.TrimSuffix(digits, suffix)
	}
	if digits == word {
		return 0, false
	}
	return PercentLevel(strings.Trim(digits, "()"))
}

// PercentLevel reads a level in percent, where "999" is 99.9.
func PercentLevel(digits string) (level float64, ok bool) {
	if len(digits) > 2 && strings.HasPrefix(digits, "99") && IsDigit(digits[2]) {
		digits = "99." + digits[2:]
	}
	n, ok := ParseNumber(digits)
	if !ok || n.Unit != NoUnit || !IsDigit(digits[0]) || n.Value > 100 {
		return 0, false
	}
	return format.Round(n.Value/100, LevelDigits), true
}

// Statistic is what a label says that its number is.
type Statistic uint8

// The statistics. A minimum and a maximum are percentiles.
const (
	NoStatistic Statistic = iota
	Percentile
	Mean
	Spread // or a sum
)

// Label is a name that may hold a statistic, such as "write_p99_ms" or
// "95thPercentileLatency(us)".
type Label struct {
	Statistic
	Level   float64
	Subject string // the other words
	Unit    Unit
}

// ParseLabel splits a name into its statistic, its unit and its other words.
func ParseLabel(name string) (l Label) {
	if name == "" || len(name) > 200 || IsNumber(name) {
		return l
	}
	all := pieces(name)
	var rest []string
	for i, piece := range all {
		lower := strings.ToLower(piece)
		level, isLevel := ParseLevel(piece)
		if !isLevel && IsDigit(piece[0]) && isBareLevel(all, i) {
			level, isLevel = PercentLevel(piece)
		}
		switch {
		case isLevel && l.Statistic == NoStatistic:
			l.Statistic, l.Level = Percentile, level
		case Among(lower, MeanWords):
			l.Statistic = Mean
		case Among(lower, spreadWords):
			l.Statistic = Spread
		case !Among(lower, LevelWords):
			rest = append(rest, piece)
		}
	}
	l.Unit = UnitIn(name)
	if l.Unit == NoUnit && len(rest) > 0 && UnitOf(rest[len(rest)-1]) <= Millisecond {
		l.Unit = UnitOf(rest[len(rest)-1]) // after a bare level, as in "latency_99_ms"
	}
	l.Subject = strings.Join(slices.DeleteFunc(rest, func(piece string) bool { return l.Unit != NoUnit && UnitOf(piece) == l.Unit }), " ")
	return l
}

// isBareLevel reports whether the number at i is a level: beside a word such as
// "percentile", or a usual one that ends the name of a time.
func isBareLevel(all []string, i int) bool {
	beside := strings.Join(all[max(0, i-1):min(len(all), i+2)], " ")
	name := strings.Join(all[:i], " ")
	return HasWord(beside, LevelWords) || Among(all[i], " 50 75 90 95 98 99 999 99.9 100 ") && i > 0 && (i == len(all)-1 || i == len(all)-2 && UnitOf(all[i+1]) != NoUnit) &&
		HasWord(name, LatencyWords+TimeWords) && !HasWord(name, " le lt gt over under above below bucket count ") && !HasWord(all[i-1], " node host run ")
}

var levelSpellings = strings.NewReplacer("p(", "p", "P(", "p", " %", "%", "99_9", "99.9", "99_5", "99.5",
	"upper_9", "p9", // StatsD
	"_TIMER_WAIT", "", // MySQL, where MAX_TIMER_WAIT belongs with QUANTILE_99
	"·", " ", // JMH
	"1st Qu", "p25", "3rd Qu", "p75", // R
)

// pieces cuts a name into words as they are written, keeping levels whole.
func pieces(name string) (all []string) {
	name = levelSpellings.Replace(name)
	start := 0
	for i := 0; i <= len(name); i++ {
		inner := i > 0 && i < len(name)
		cut := i == len(name) || strings.IndexByte(" \t_-:()[]*`\"", name[i]) >= 0 ||
			name[i] == '.' && (!inner || !IsDigit(name[i-1]) || i+1 == len(name) || !IsDigit(name[i+1]))
		hump := inner && name[i]-'A' < 26 && (name[i-1]-'a' < 26 || IsDigit(name[i-1]) && i+1 < len(name) && name[i+1]-'a' < 26)
		if (cut || hump) && i > start {
			all = append(all, name[start:i])
		}
		if cut {
			start = i + 1
		} else if hump {
			start = i
		}
	}
	return all
}

// NamesStatistic reports whether name is that of a mean or a usual percentile,
// such as "write p99" or "latency{quantile=0.99}". A player called "p7" is neither.
func NamesStatistic(name string) bool {
	l := ParseLabel(strings.ReplaceAll(name, "/", " "))
	isUsual := slices.Contains([]float64{0, 0.5, 0.75, 0.9, 0.95, 0.98, 1}, l.Level) || l.Level >= 0.99
	if strings.HasSuffix(name, "%") && (l.Level == 0 || l.Level == 1) {
		return false // a share of something else
	}
	return l.Statistic == Mean || l.Statistic == Percentile && isUsual || HasWord(name, " quantile percentile ")
}

// LevelName is "the minimum", "p99" or "the maximum".
func LevelName(level float64) string {
	switch level {
	case 0:
		return "the minimum"
	case 1:
		return "the maximum"
	}
	return "p" + format.Short(100*level, 7)
}
