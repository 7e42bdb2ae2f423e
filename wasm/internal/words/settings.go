package words

import (
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
)

// Setting is one of a scenario's numeric settings, in plain words.
type Setting struct {
	delay.Param      // its name is in lower case, and its symbol may be ""
	Whole       bool // it counts replicas
}

// SettingOf describes one of the NumericKeys of s.
func SettingOf(s core.Scenario, key string) Setting {
	count := func(name string, least, most int) Setting {
		return Setting{delay.Param{Name: name, Symbol: key, Kind: delay.Shape, Min: float64(least), Max: float64(most)}, true}
	}
	time := func(name string) Setting {
		return Setting{Param: delay.Param{Name: name, Kind: delay.Time, Max: delay.MaxScale}}
	}
	name, position, _ := strings.Cut(key, ".")
	index, _ := strconv.Atoi(position)
	switch name {
	case "n":
		return count("replicas", 1, s.NodeLimit())
	case "r":
		return count("read quorum", 1, s.N)
	case "k":
		most := s.N
		if _, err := s.Vary(key, float64(most)); err != nil { // a chosen group leaves a replica to the rest
			most--
		}
		return count("replicas awaited", 1, most)
	case "lambda":
		return parameter(s, "write", 0)
	case "c":
		return parameter(s, "write", 1)
	case "wait":
		return time("pause after a commit")
	case "lan":
		return time("round trip in a region")
	case "lagby":
		return time("lag of the lagging replicas")
	case "slowby":
		return Setting{Param: delay.Param{Name: "slow replicas’ factor", Kind: delay.Shape, Min: 1, Max: delay.MaxScale}}
	case "rtt":
		if pairs := regionPairs(s.Regions); position != "" && index < len(pairs) {
			return time("round trip, " + pairs[index])
		}
		return time("round trip between regions")
	}
	return parameter(s, name, index)
}

// regionPairs are in the order of the key "rtt".
func regionPairs(regions []core.Replicas) (pairs []string) {
	for i, a := range regions {
		for _, b := range regions[i+1:] {
			pairs = append(pairs, a.Region+" to "+b.Region)
		}
	}
	return pairs
}

// parameter is the zero Setting if the law has none at the index.
func parameter(s core.Scenario, lawKey string, index int) Setting {
	family, values, _ := delay.Describe(s.Law(lawKey))
	if index >= len(values) {
		return Setting{}
	}
	param := family.Params[index]
	param.Name = strings.ToLower(param.Name)
	switch {
	case lawKey == "every" && family.Key == "exp" && param.Kind == delay.Rate:
		param.Name, param.Symbol = "write rate", ""
	case lawKey != "write" && family.Key == "const":
		param.Name, param.Symbol = lawNouns[lawKey], ""
	case lawKey != "write": // the symbols are the write delay's
		param.Name, param.Symbol = lawNouns[lawKey]+": "+param.Name, ""
	}
	return Setting{Param: param}
}

// Label is the setting's name and its symbol.
func (s Setting) Label() string { return strings.TrimSpace(s.Name + " " + s.Symbol) }

// Amount writes a value of the setting, with its unit if it has one.
func (s Setting) Amount(value float64, unit string) string {
	switch {
	case s.Whole:
		return format.Count(int(value))
	case s.Kind == delay.Time:
		return plainTime(value, unit)
	case s.Kind == delay.Rate && unit != "":
		return format.Short(value, 4) + " per " + format.Unit(unit)
	}
	return format.Short(value, 4)
}

// Equation says that the setting has a value, as briefly as it can.
func (s Setting) Equation(value float64, unit string) string {
	if s.Symbol == "" {
		return s.Amount(value, unit)
	}
	return s.Symbol + " = " + s.Amount(value, "")
}

// Mention is Equation for a sentence, which needs the name of a setting that has no symbol.
func (s Setting) Mention(value float64, unit string) string {
	if s.Symbol == "" {
		return s.Name + " = " + s.Amount(value, unit)
	}
	return s.Equation(value, unit)
}
