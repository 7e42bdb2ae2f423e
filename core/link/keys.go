package link

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/advisor/system"
	"quorumage/core/internal/setting"
	"quorumage/core/model"
)

// key is one name of a link. write returns "" for a key that is left out.
type key struct {
	name  string
	read  func(s *Scenario, text string) error
	write func(s *Scenario) string
}

// modelKeys and pageKeys are in the order of a canonical link. The repeatable
// key "pin" follows them.
var modelKeys = slices.Concat([]key{
	size("n", "from 1 to "+format.Count(setting.MaxNodes), func(s *Scenario) *int { return &s.N }),
	quorumSize("w", func(s *Scenario) (*int, *model.Level) { return &s.W, &s.WLevel }),
	quorumSize("r", func(s *Scenario) (*int, *model.Level) { return &s.R, &s.RLevel }),
	exponential("lambda", false, func(law *delay.Exponential) *float64 { return &law.Rate }),
	exponential("c", true, func(law *delay.Exponential) *float64 { return &law.Shift }),
	law("write"), law("ack"), law("request"), law("response"),
	duration("wait", 0, func(s *Scenario) *float64 { return &s.Wait }),
	flag("stragglers", "cancel", "finish", func(s *Scenario) *bool { return &s.Finish }),
	{"reads", func(s *Scenario, text string) error {
		text, err := readWord(text, readRules...)
		s.Reads = model.ReadRule(max(0, slices.Index(readRules, text)))
		return err
	}, func(s *Scenario) string { return unless(readRules[0], readRules[s.Reads]) }},
}, clusterKeys, []key{
	{"seed", readSeed, func(s *Scenario) string { return unless("1", strconv.FormatUint(s.Seed, 10)) }},
})

// readRules are in the order of their values.
var readRules = []string{"random", "fastest", "nearest", "adaptive"}

var pageKeys = []key{
	{"unit", readUnit, func(s *Scenario) string { return s.Unit }},
	{"label", func(s *Scenario, text string) (err error) {
		s.Label, err = readLabel(text)
		return err
	}, func(s *Scenario) string { return s.Label }},
	{"doubt", func(s *Scenario, text string) (err error) {
		if s.Doubt = nil; text != "" {
			s.Doubt, err = readWords(text, doubtNames)
		}
		return err
	}, func(s *Scenario) string { return strings.Join(s.Doubt, ",") }},
	{"measured", readMeasured, func(s *Scenario) string { return s.Measured.String() }},
	word("measure", func(s *Scenario) *string { return (*string)(&s.Measure) },
		string(model.Mean), string(model.Peak), string(model.Median), string(model.P99), string(model.P999)),
	word("scale", func(s *Scenario) *string { return &s.Scale }, "auto", "linear", "log"),
	duration("older", 0, func(s *Scenario) *float64 { return &s.Older }),
	word("view", func(s *Scenario) *string { return (*string)(&s.View) }, string(Explore), string(Choose), string(Learn)),
	{"lesson", readLesson, func(s *Scenario) string { return s.Lesson }},
	{"student", func(s *Scenario, text string) (err error) {
		s.Student, err = readLabel(text)
		return err
	}, func(s *Scenario) string { return s.Student }},
	word("minimize", func(s *Scenario) *string { return (*string)(&s.Needs.Minimize) },
		string(model.GoalAge), string(model.GoalP99), string(model.GoalVisibility), string(model.GoalLatency), string(model.GoalStale), string(model.GoalMissed)),
	{"survive", func(s *Scenario, text string) (err error) {
		s.Needs.Survive, err = readWhole(text, 0, setting.MaxNodes, "of failures, from 0 to "+format.Count(setting.MaxNodes))
		return err
	}, func(s *Scenario) string { return unless("0", strconv.Itoa(s.Needs.Survive)) }},
	flag("surviveregion", "0", "1", func(s *Scenario) *bool { return &s.Needs.SurviveRegion }),
	duration("maxwrite", math.Inf(1), func(s *Scenario) *float64 { return &s.Needs.MaxWriteP99 }),
	duration("maxread", math.Inf(1), func(s *Scenario) *float64 { return &s.Needs.MaxReadP99 }),
	{"maxstale", readMaxStale, func(s *Scenario) string { return unless("+Inf", format.Exact(s.Needs.MaxStale)) }},
	{"maxmissed", readMaxMissed, func(s *Scenario) string { return unless("+Inf", format.Exact(s.Needs.MissedLimit())) }},
	duration("maxvisible", math.Inf(1), func(s *Scenario) *float64 { return &s.Needs.MaxVisible }),
	flag("strict", "0", "1", func(s *Scenario) *bool { return &s.Needs.Strict }),
	flag("levels", "any", "cassandra", func(s *Scenario) *bool { return &s.Needs.NamedOnly }),
	{"system", func(s *Scenario, text string) error {
		text, err := readWord(cmp.Or(text, "none"), append(system.Keys(), "none")...)
		s.Needs.System = unless("none", text)
		return err
	}, func(s *Scenario) string { return s.Needs.System }},
	flag("selected", "0", "1", func(s *Scenario) *bool { return &s.Selected }),
	{"chart", func(s *Scenario, text string) (err error) {
		if s.Chart = ""; text != "" {
			s.Chart, err = readWord(text, panelNames...)
		}
		return err
	}, func(s *Scenario) string { return s.Chart }},
	list("panels", panelNames, func(s *Scenario) *[]string { return &s.Panels }),
	list("controls", controlNames, func(s *Scenario) *[]string { return &s.Controls }),
	word("proof", func(s *Scenario) *string { return &s.Proof }, "all", "polygons", "triangles", "terms", "average", "optimum"),
	word("details", func(s *Scenario) *string { return &s.Details }, "auto", "0", "1"),
	word("theme", func(s *Scenario) *string { return &s.Theme }, "auto", "light", "dark"),
	flag("present", "0", "1", func(s *Scenario) *bool { return &s.Present }),
	flag("embed", "0", "1", func(s *Scenario) *bool { return &s.Embed }),
	{"own", readOwn, func(s *Scenario) string { return s.Own }},
}

var allKeys = slices.Concat(modelKeys, pageKeys, axisKeys)

func find(keys []key, name string) (key, bool) {
	for _, k := range keys {
		if k.name == name {
			return k, true
		}
	}
	return key{}, false
}

// isFreeText reports whether a key takes any text, which a link holds percent-encoded.
func isFreeText(name string) bool { return name == "label" || name == "student" }

// set reads text as a user typed it.
func (k key) set(s *Scenario, text string) error {
	if !isFreeText(k.name) && k.name != "own" {
		text = tidy(text)
	}
	if err := k.read(s, text); err != nil {
		return badValue(k.name, text, err)
	}
	return nil
}

func unless(usual, text string) string {
	if text == usual {
		return ""
	}
	return text
}

// size leaves the range to Check, which knows n.
func size(name, allowed string, field func(*Scenario) *int) key {
	return key{name, func(s *Scenario, text string) (err error) {
		*field(s), err = readWhole(text, -math.MaxInt32, math.MaxInt32, allowed)
		return err
	}, func(s *Scenario) string { return strconv.Itoa(*field(s)) }}
}

// quorumSize takes the place of a level when it is set, and is left out beside one.
func quorumSize(name string, fields func(*Scenario) (*int, *model.Level)) key {
	k := size(name, "from 1 to n", func(s *Scenario) *int { count, _ := fields(s); return count })
	return key{name, func(s *Scenario, text string) error {
		_, level := fields(s)
		*level = ""
		return k.read(s, text)
	}, func(s *Scenario) string {
		if _, level := fields(s); *level != "" {
			return ""
		}
		return k.write(s)
	}}
}

func exponential(name string, zeroAllowed bool, field func(*delay.Exponential) *float64) key {
	return key{name, func(s *Scenario, text string) (err error) {
		law, ok := s.Write.(delay.Exponential)
		if !ok {
			return errors.New("it applies to the shifted exponential only, so change write instead")
		}
		*field(&law), err = readScale(text, zeroAllowed)
		s.Write = law
		return err
	}, func(s *Scenario) string {
		if law, ok := s.Write.(delay.Exponential); ok {
			return format.Exact(*field(&law))
		}
		return ""
	}}
}

func law(name string) key {
	return key{name, func(s *Scenario, text string) error {
		law, err := delay.Parse(text)
		if err == nil {
			*s.law(name) = law
		}
		return err
	}, func(s *Scenario) string {
		if name != "write" {
			return unless("const:0", s.Law(name).String())
		}
		if _, short := s.Write.(delay.Exponential); short {
			return ""
		}
		return s.Write.String()
	}}
}

// duration is a time that is unset when the link leaves it out.
func duration(name string, unset float64, field func(*Scenario) *float64) key {
	return key{name, func(s *Scenario, text string) (err error) {
		if name != "wait" && name != "lan" && (text == "" || text == "none") {
			*field(s) = unset
			return nil
		}
		*field(s), err = readScale(text, true)
		return err
	}, func(s *Scenario) string {
		if *field(s) == unset {
			return ""
		}
		return format.Exact(*field(s))
	}}
}

func flag(name, off, on string, field func(*Scenario) *bool) key {
	return key{name, func(s *Scenario, text string) error {
		text, err := readWord(text, off, on)
		*field(s) = text == on
		return err
	}, func(s *Scenario) string {
		if *field(s) {
			return on
		}
		return ""
	}}
}

// word takes one of words; the first is the default.
func word(name string, field func(*Scenario) *string, words ...string) key {
	return key{name, func(s *Scenario, text string) (err error) {
		*field(s), err = readWord(text, words...)
		return err
	}, func(s *Scenario) string { return unless(words[0], *field(s)) }}
}

func list(name string, words []string, field func(*Scenario) *[]string) key {
	return key{name, func(s *Scenario, text string) (err error) {
		*field(s), err = readWords(text, words)
		return err
	}, func(s *Scenario) string { return strings.Join(*field(s), ",") }}
}

func readMaxStale(s *Scenario, text string) (err error) {
	s.Needs.MaxStale, err = readShareLimit(text)
	return err
}

func readMaxMissed(s *Scenario, text string) error {
	limit, err := readShareLimit(text)
	s.Needs.MaxMissed, s.Needs.NoneMissed = limit, limit == 0
	if math.IsInf(limit, 1) {
		s.Needs.MaxMissed = 0
	}
	return err
}

// readShareLimit gives +Inf for no limit.
func readShareLimit(text string) (float64, error) {
	if text == "" || text == "none" {
		return math.Inf(1), nil
	}
	number, percent := strings.CutSuffix(text, "%")
	share, err := readNumber(number)
	if percent {
		share = format.Round(share/100, 15)
	}
	switch {
	case err != nil || share >= 0 && share <= 1:
		return share, err
	case percent:
		return share, errors.New("use from 0% to 100%")
	}
	return share, errors.New("use a share from 0 to 1, such as 0.001 or 0.1%")
}

func readSeed(s *Scenario, text string) (err error) {
	if s.Seed, err = strconv.ParseUint(text, 10, 64); err != nil {
		return fmt.Errorf("use a whole number from 0 to %d", uint64(math.MaxUint64))
	}
	return nil
}

func readUnit(s *Scenario, text string) error {
	text = strings.NewReplacer("µ", "u", "μ", "u").Replace(text)
	if text == "" {
		text = "none"
	}
	text, err := readWord(text, append(slices.Clone(units), "none")...)
	s.Unit = unless("none", text)
	return err
}

func readLesson(s *Scenario, text string) error {
	if len(text) > 40 || strings.Trim(text, "abcdefghijklmnopqrstuvwxyz0123456789-") != "" {
		return errors.New("use a lesson's id: up to 40 letters, digits and hyphens")
	}
	s.Lesson = text
	return nil
}

// readOwn keeps the case, and drops the spaces that mail puts into a long link.
func readOwn(s *Scenario, text string) error {
	text = strings.Join(strings.Fields(text), "")
	if strings.Trim(strings.ToLower(text), "abcdefghijklmnopqrstuvwxyz0123456789-_") != "" {
		return errors.New("use the packed lessons as the editor gave them")
	}
	s.Own = text
	return nil
}
