package importer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/link"
	"quorumage/core/model"
)

// The levels that may have been in force go by the system's own names. The value of one
// is a level or a count, as a link has it.

// atReceipt ends the value of a count whose replicas confirm a write before they show it.
const atReceipt = ",receipt"

// presetOf is the system of a state, or the zero Preset if it names none.
func presetOf(s core.Scenario) core.Preset {
	for _, preset := range core.Presets() {
		if preset.Key == s.Needs.System {
			return preset
		}
	}
	return core.Preset{}
}

func (place cluster) writeLevels() []Option {
	if place.system.Primary {
		return place.primaryLevels()
	}
	return place.quorumLevels(func(level core.Level) core.Candidate {
		return core.Candidate{WLevel: level, WriteLevel: level.Name(), RLevel: core.LevelOne, ReadLevel: core.LevelOne.Name()}
	})
}

// readLevels is empty beside a primary, where a read always asks one replica.
func (place cluster) readLevels() []Option {
	if place.system.Primary {
		return nil
	}
	return place.quorumLevels(func(level core.Level) core.Candidate {
		return core.Candidate{WLevel: core.LevelOne, WriteLevel: core.LevelOne.Name(), RLevel: level, ReadLevel: level.Name()}
	})
}

// label is the system's name for a choice, if it can be told to make it.
func (place cluster) label(choice core.Candidate) (_ string, offered bool) {
	choice.System, choice.N = place.system.Key, place.store.N
	return choice.Label(), choice.Settings() != ""
}

// quorumLevels are the counts, and the levels by region. choiceAt is a choice that uses a level.
func (place cluster) quorumLevels(choiceAt func(core.Level) core.Candidate) (options []Option) {
	const most = 100
	named := func(level core.Level) bool {
		_, offered := place.label(choiceAt(level))
		return level != "" && offered
	}
	for _, level := range model.Levels() {
		if level.ByRegion() && level != model.LevelLocalAll && named(level) {
			options = append(options, Option{string(level), level.Name()})
		}
	}
	n := place.store.N
	for count := 1; count <= n; count++ {
		option := Option{strconv.Itoa(count), fmt.Sprintf("%d of %d", count, n)}
		if level := model.LevelOf(n, count); named(level) {
			option.Label = level.Name() + ": " + option.Label
		} else if count > most {
			continue
		}
		options = append(options, option)
	}
	return options
}

// primaryLevels are the settings of a store with a primary.
func (place cluster) primaryLevels() (options []Option) {
	const most = 100
	add := func(value string, choice core.Candidate) {
		label, offered := place.label(choice)
		if offered && !slices.ContainsFunc(options, func(o Option) bool { return o.Label == label }) {
			options = append(options, Option{value, label})
		}
	}
	add(string(core.LevelNone), core.Candidate{WLevel: core.LevelNone, R: 1})
	for count := 1; count <= min(place.store.N, most); count++ {
		add(strconv.Itoa(count), core.Candidate{W: count, R: 1})
		add(strconv.Itoa(count)+atReceipt, core.Candidate{W: count, R: 1, ConfirmAtReceipt: true})
	}
	return options
}

// doubtName is the system's name for what a doubt is about.
func (place cluster) doubtName(d core.Doubt) string {
	system, n := place.system, place.store.N
	if system.Primary {
		return strconv.Itoa(d.Count) + " of " + format.Counted(n, system.Replica, system.Replicas)
	}
	choice := core.Candidate{WLevel: d.Level, WriteLevel: d.Level.Name(), RLevel: core.LevelOne, ReadLevel: core.LevelOne.Name()}
	if _, offered := place.label(choice); offered && d.Level != "" {
		return d.Level.Name()
	}
	return fmt.Sprintf("%d of %d", d.Count, n)
}

// levelsInForce checks what the user chose against what is on offer.
func (place cluster) levelsInForce(c Choice, withReads bool) (levels link.InForce, err error) {
	among := func(options []Option, value string) bool {
		return slices.ContainsFunc(options, func(o Option) bool { return o.Value == value })
	}
	switch {
	case !among(place.writeLevels(), c.WriteLevel):
		return levels, errors.New("the level in force decides what these times mean: choose the one that the writes used")
	case c.WriteLevel == string(core.LevelNone):
		return levels, fmt.Errorf("these writes waited for no %s, so their times say nothing of the %s: measure writes that wait for one",
			place.system.Replica, place.system.Replicas)
	}
	levels.Write, levels.AtReceipt = strings.CutSuffix(c.WriteLevel, atReceipt)
	if !place.system.Primary {
		levels.AtReceipt = place.store.ConfirmAtReceipt // a rule of the store, and no part of a level
	}
	switch read := cmp.Or(c.ReadLevel, c.WriteLevel); {
	case !withReads:
	case place.system.Primary:
		levels.Read = "1"
	case among(place.readLevels(), read):
		levels.Read = read
		// Cassandra's StorageProxy.readRegular stops a read's clock after the second round,
		// and waits for a repair's write only later.
		levels.BeforeRepair = place.system.Key == "cassandra" && c.At == "coordinator" && place.store.Repair
	default:
		return levels, errors.New("reads cannot use that level: choose the one that the reads used")
	}
	return levels, nil
}

// asMeasured is the store at the levels that were in force.
func (place cluster) asMeasured(c Choice, levels link.InForce) core.Store {
	s := levels.Store(place.store)
	if !c.Store {
		s.Finish, s.Log, s.Every = false, false, nil
		s.Ack, s.ApplyDelay = delay.Constant{}, delay.Constant{}
	}
	return s
}
