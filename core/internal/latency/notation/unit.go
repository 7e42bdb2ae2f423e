package notation

import "strings"

// Unit indexes units. The zero value is no unit.
type Unit uint8

// Units gives each Unit its names and its length in milliseconds.
var Units = []struct {
	Key, Label string
	Ms         float64
	spellings  string
}{
	{},
	{"ps", "picoseconds", 1e-9, ""}, // only MySQL counts in them, and it never says so
	{"ns", "nanoseconds", 1e-6, " ns nsec nsecs nanos nanosecond nanoseconds "},
	{"us", "microseconds", 1e-3, " us µs usec usecs µsec µsecs micros microsecond microseconds "},
	{"ms", "milliseconds", 1, " ms msec msecs millis millisecond milliseconds millisekunden millisecondes мс "},
	{"s", "seconds", 1e3, " s sec secs second seconds sekunden secondes "},
	{"min", "minutes", 6e4, " m min minute minutes "},
	{"h", "hours", 36e5, " h hour hours "},
}

// The units, from the shortest up.
const (
	NoUnit Unit = iota
	Picosecond
	Nanosecond
	Microsecond
	Millisecond
	Second
	Minute
	Hour
)

// UnitOf is the unit that word spells, in any letter case.
func UnitOf(word string) Unit {
	const longest = 13
	if word == "ms" {
		return Millisecond
	}
	if word == "" || IsDigit(word[0]) || len(word) > longest || word == "M" || strings.Contains(word, " ") {
		return NoUnit
	}
	word = " " + strings.ToLower(strings.TrimSuffix(word, ".")) + " "
	for unit := Nanosecond; unit <= Hour; unit++ {
		if strings.Contains(Units[unit].spellings, word) {
			return unit
		}
	}
	return NoUnit
}

// UnitIn finds the unit in a name or title, such as "latency_ms" or
// "Times (µs)". It passes over rates ("req/s"), durations ("a 30 s run") and
// short words that are units only at the end ("us-east").
func UnitIn(name string) Unit {
	all := Words(name)
	lower := strings.ToLower(name)
	if strings.HasSuffix(lower, "timer_wait") { // of MySQL's Performance Schema
		return Picosecond
	}
	for i := len(all) - 1; i >= 0; i-- {
		word := all[i]
		unit := UnitOf(word)
		if unit == NoUnit || unit > Second {
			continue
		}
		bracketed := HasAny(lower, "("+word+")", "["+word+"]")
		before := ""
		if i > 0 {
			before = all[i-1]
		}
		switch {
		case word == "us" && strings.Contains(lower, "us-"):
		case bracketed, before == "in", before == "unit":
			return unit
		case before == "per", before != "" && IsDigit(before[0]) && !IsLetter(before[len(before)-1]):
		case word == "s" && HasAny(lower, "'s"):
		case unit == Second && strings.Contains(lower, "/"+word) && !HasWord(name, LatencyWords+TimeWords):
		case (word == "s" || word == "us" || word == "ns" || word == "second") && i < len(all)-1:
		default:
			return unit
		}
	}
	return NoUnit
}

// TitleUnit is the unit that a title gives the numbers below it: none if it is
// about something else, such as "Timeout (s)" or "Test duration in seconds".
func TitleUnit(title string) Unit {
	all := Words(title)
	for i, word := range all {
		if Among(word, OtherTimes+RateWords+"gc cpu ") || i > 0 && Among(all[i-1], " test run total benchmark wall elapsed ") && Among(word, " time duration length ") {
			return NoUnit
		}
	}
	if Distinctive(title) != "" && len(all) > 1 && !HasWord(title, LatencyWords+TimeWords+LevelWords+"unit units values ") && RoleIn(title) == "" &&
		(len(all) > 3 || !HasAny(title, "(", "[", "_")) {
		return NoUnit
	}
	return UnitIn(title)
}

// UnitSetting reads a field such as "duration_unit=microseconds" or "Time unit: ms"
// anywhere in line. isSetting also holds for the unit of something else, such as a rate.
func UnitSetting(line string) (unit Unit, isSetting bool) {
	for from := 0; ; {
		at := strings.Index(line[from:], "nit") // of "unit" or "Unit"
		if at < 0 {
			return NoUnit, isSetting
		}
		start := strings.LastIndexAny(line[from:from+at], ",;=:{\t") + 1
		key := line[from+start : from+at+len("nit")]
		from += at + len("nit")
		value := strings.TrimLeft(strings.TrimPrefix(line[from:], "s"), `"' `)
		if value == "" || value[0] != '=' && value[0] != ':' {
			continue
		}
		keyWords := Words(key)
		if len(keyWords) == 0 || !strings.HasSuffix(keyWords[len(keyWords)-1], "unit") {
			continue
		}
		isSetting = true
		if len(keyWords) > 1 && Among(keyWords[len(keyWords)-2], OtherTimes+otherWords) {
			continue
		}
		value = strings.TrimLeft(value[1:], `"' `)
		if end := strings.IndexAny(value, "\"' \t,;})"); end >= 0 {
			value = value[:end]
		}
		if unit := UnitOf(strings.TrimSuffix(value, "/op")); unit != NoUnit && unit <= Second {
			return unit, true
		}
	}
}

// DeclaredUnit is the unit that a line gives a whole file: as a setting, or in a
// sentence such as "All latencies are in microseconds".
func DeclaredUnit(line string) Unit {
	if unit, isSetting := UnitSetting(line); isSetting {
		return unit
	}
	if HasAny(line, "(epoch from", "(EPOCH FROM") && !strings.ContainsAny(line, "*/") {
		return Second // SQL's extract, unless it is scaled
	}
	if strings.Contains(line, " in ") && !strings.ContainsAny(line, "0123456789") && HasWord(line, " all are values times latencies ") {
		return TitleUnit(line)
	}
	return NoUnit
}
