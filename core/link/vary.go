package link

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/setting"
	"quorumage/core/model"
)

// NumericKeys lists the settings of s that are one number, which Number reads and Vary sets:
//
//	n, r, lambda, c, wait, lan, slowby   as in a link
//	lagby                                likewise, where a replica lags
//	k                                    the replicas that a write waits for
//	write.0, ack.1, every.0, …           a parameter of a law, by position
//	rtt                                  the round trip between any two regions
//	rtt.0, rtt.1, …                      one of several round trips, by position
func (s Scenario) NumericKeys() (keys []string) {
	_, exponential := s.Write.(delay.Exponential)
	if len(s.Regions) < 2 {
		keys = append(keys, "n")
	}
	keys = append(keys, "r")
	if exponential {
		keys = append(keys, "lambda", "c")
	}
	if s.Every == nil {
		keys = append(keys, "wait")
	}
	keys = append(keys, "k")
	for _, name := range append(slices.Clone(lawKeys), "every") {
		_, values, _ := delay.Describe(s.Law(name))
		for i := range values {
			hasOwnKeys := name == "write" && exponential
			refused := name == "apply" && !s.Finish
			if !hasOwnKeys && !refused {
				keys = append(keys, name+"."+strconv.Itoa(i))
			}
		}
	}
	if pairs := s.regionPairs(); pairs == 1 {
		keys = append(keys, "rtt")
	} else {
		for i := range pairs {
			keys = append(keys, "rtt."+strconv.Itoa(i))
		}
	}
	if s.N <= setting.MaxClusterNodes {
		keys = append(keys, "lan")
	}
	if len(s.Slow) > 0 {
		keys = append(keys, "slowby")
	}
	if len(s.Lagging) > 0 {
		keys = append(keys, "lagby")
	}
	return keys
}

func (s Scenario) regionPairs() int { return len(s.Regions) * (len(s.Regions) - 1) / 2 }

// CheckNumericKey reports why key is not one of the NumericKeys of any scenario, if it is not.
func CheckNumericKey(key string) error {
	name, position, positioned := strings.Cut(key, ".")
	known := slices.Contains([]string{"n", "r", "k", "lambda", "c", "wait", "lan", "slowby", "lagby", "rtt"}, key)
	if positioned && position != "" && len(position) <= 2 && digitsOnly(position) {
		known = name == "every" || name == "rtt" || slices.Contains(lawKeys, name)
	}
	if !known {
		return errors.New("use n, r, k, lambda, c, wait, lan, slowby, lagby, rtt, or a law’s parameter by position, such as write.0")
	}
	return nil
}

// Number is the value of one of NumericKeys, or NaN if s has no such setting.
func (s Scenario) Number(key string) float64 {
	name, position, _ := strings.Cut(key, ".")
	i, _ := strconv.Atoi(position)
	law, exponential := s.Write.(delay.Exponential)
	switch {
	case CheckNumericKey(key) != nil:
	case key == "n":
		return float64(s.N)
	case key == "r":
		return float64(s.R)
	case key == "k":
		return float64(s.W)
	case key == "lambda" && exponential:
		return law.Rate
	case key == "c" && exponential:
		return law.Shift
	case key == "wait":
		return s.Wait
	case key == "lan":
		return s.LAN
	case key == "slowby":
		return s.SlowFactor()
	case key == "lagby":
		return s.LagBy
	case name == "rtt" && i < s.regionPairs():
		return s.roundTrips()[i]
	case position != "" && name != "rtt":
		if _, values, _ := delay.Describe(s.Law(name)); i < len(values) {
			return values[i]
		}
	}
	return math.NaN()
}

// roundTrips has one for every pair of regions, even if the link gives none.
func (s Scenario) roundTrips() []float64 {
	trips := make([]float64, s.regionPairs())
	copy(trips, s.RTT)
	return trips
}

// Vary is s with one of NumericKeys set to a value. Unlike Apply, it lets nothing give
// way: a value that makes no valid store is refused. But as n varies, w keeps its share
// of n, rounded up.
//
// k is w, except under [model.LevelLocalAll] in two regions: it is then the size of the
// writer's region, and the other holds the rest of n.
func (s Scenario) Vary(key string, value float64) (Scenario, error) {
	if err := CheckNumericKey(key); err != nil {
		return s, badValue("the key", key, err)
	}
	edits, err := s.editsFor(key, value)
	if err != nil {
		return s, err
	}
	return s.Apply(edits...)
}

func (s Scenario) editsFor(key string, value float64) ([]Edit, error) {
	text := format.Exact(value)
	switch name, position, _ := strings.Cut(key, "."); {
	case key == "n":
		return s.editsForN(value), nil
	case key == "k" && s.WLevel == model.LevelLocalAll && len(s.Regions) == 2:
		return s.editsForGroup(value)
	case key == "k":
		return []Edit{{Key: "w", Text: text}}, nil
	case name == "rtt" && math.IsNaN(s.Number(key)):
		return nil, fmt.Errorf("there is no %s: the store has %s", key, format.Counted(s.regionPairs(), "pair of regions", "pairs of regions"))
	case name == "rtt":
		varied := Scenario{Store: model.Store{RTT: s.roundTrips()}}
		for i := range varied.RTT {
			if position == "" || position == strconv.Itoa(i) {
				varied.RTT[i] = value
			}
		}
		return []Edit{{Key: "rtt", Text: writeRoundTrips(&varied)}}, nil
	}
	return []Edit{{Key: key, Text: text}}, nil
}

func (s Scenario) editsForN(n float64) []Edit {
	edits := []Edit{{Key: "n", Text: format.Exact(n)}}
	if s.WLevel == "" && n >= 1 && n <= setting.MaxNodes {
		edits = append(edits, Edit{Key: "w", Text: format.Exact(math.Ceil(n * float64(s.W) / float64(s.N)))})
	}
	if s.RLevel == "" {
		edits = append(edits, Edit{Key: "r", Text: strconv.Itoa(s.R)}) // or it would follow n down
	}
	return edits
}

func (s Scenario) editsForGroup(k float64) ([]Edit, error) {
	if k != math.Trunc(k) || k < 1 || k >= float64(s.N) {
		return nil, fmt.Errorf("k is %s, and both regions need a replica: use a whole number from 1 to %d", format.Exact(k), s.N-1)
	}
	group := s.RegionIndex(s.Writer)
	varied := Scenario{Store: model.Store{Regions: slices.Clone(s.Regions)}}
	varied.Regions[group].Count = int(k)
	varied.Regions[1-group].Count = s.N - int(k)
	return []Edit{{Key: "regions", Text: varied.Text("regions")}}, nil
}
