package link

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/setting"
	"quorumage/core/model"
)

var clusterKeys = []key{
	{"every", func(s *Scenario, text string) (err error) {
		if s.Every = nil; text != "" && text != "none" {
			s.Every, err = delay.Parse(text)
		}
		return err
	}, func(s *Scenario) string {
		if s.Every == nil {
			return ""
		}
		return s.Every.String()
	}},
	replicas("regions", "regions and their replicas, such as eu:3,us:3", func(s *Scenario) *[]model.Replicas { return &s.Regions }),
	{"rtt", readRoundTrips, writeRoundTrips},
	duration("lan", 0, func(s *Scenario) *float64 { return &s.LAN }),
	place("writer", func(s *Scenario) *string { return &s.Writer }),
	place("reader", func(s *Scenario) *string { return &s.Reader }),
	flag("coordinator", "client", "replica", func(s *Scenario) *bool { return &s.ViaReplica }),
	replicas("down", someReplicas, func(s *Scenario) *[]model.Replicas { return &s.Down }),
	replicas("slow", someReplicas, func(s *Scenario) *[]model.Replicas { return &s.Slow }),
	{"slowby", func(s *Scenario, text string) (err error) {
		if s.SlowBy, err = readScale(text, false); s.SlowBy == model.DefaultSlowBy {
			s.SlowBy = 0
		}
		return err
	}, func(s *Scenario) string { return unless("0", format.Exact(s.SlowBy)) }},
	level("wlevel", model.Levels(), func(s *Scenario) *model.Level { return &s.WLevel }),
	level("rlevel", readLevels, func(s *Scenario) *model.Level { return &s.RLevel }),
	{"repair", readRepair, writeRepair},
	flag("order", "any", "log", func(s *Scenario) *bool { return &s.Log }),
	law("apply"),
	replicas("lagging", someReplicas, func(s *Scenario) *[]model.Replicas { return &s.Lagging }),
	duration("lagby", 0, func(s *Scenario) *float64 { return &s.LagBy }),
	flag("confirm", "apply", "receipt", func(s *Scenario) *bool { return &s.ConfirmAtReceipt }),
	duration("after", 0, func(s *Scenario) *float64 { return &s.After }),
}

const someReplicas = "a number of replicas, or regions and numbers such as eu:1,us:2"

func replicas(name, usage string, field func(*Scenario) *[]model.Replicas) key {
	return key{name, func(s *Scenario, text string) error {
		if *field(s) = nil; text == "" || text == "none" {
			return nil
		}
		for group := range strings.SplitSeq(text, ",") {
			region, number, named := strings.Cut(group, ":")
			if !named {
				region, number = "", group
			}
			count, err := readWhole(number, 0, setting.MaxNodes, "")
			if err != nil || region == "" && (named || name == "regions" || group != text) {
				return errors.New("use " + usage)
			}
			*field(s) = append(*field(s), model.Replicas{Region: region, Count: count})
		}
		return nil
	}, func(s *Scenario) string {
		var groups []string
		for _, group := range *field(s) {
			groups = append(groups, strings.TrimPrefix(group.Region+":"+strconv.Itoa(group.Count), ":"))
		}
		return strings.Join(groups, ",")
	}}
}

func readRoundTrips(s *Scenario, text string) error {
	if s.RTT = nil; text == "" || text == "0" {
		return nil
	}
	for number := range strings.SplitSeq(text, ",") {
		rtt, err := readScale(number, true)
		if err != nil {
			return fmt.Errorf("for each pair of regions %w, with commas between", err)
		}
		s.RTT = append(s.RTT, rtt)
	}
	return nil
}

func writeRoundTrips(s *Scenario) string {
	var numbers []string
	for _, rtt := range s.RTT {
		numbers = append(numbers, format.Exact(rtt))
	}
	return strings.Join(numbers, ",")
}

func readRepair(s *Scenario, text string) error {
	word, err := readWord(text, "none", "reread", "blocking")
	s.Reread, s.Repair = word == "reread", word == "blocking"
	return err
}

func writeRepair(s *Scenario) string {
	switch {
	case s.Repair:
		return "blocking"
	case s.Reread:
		return "reread"
	}
	return ""
}

func place(name string, field func(*Scenario) *string) key {
	return key{name, func(s *Scenario, text string) error {
		*field(s) = text
		return nil
	}, func(s *Scenario) string { return *field(s) }}
}

// readLevels are all but "none", which only a write can have.
var readLevels = slices.DeleteFunc(model.Levels(), func(l model.Level) bool { return l == model.LevelNone })

func levelWords(levels []model.Level) (words []string) {
	for _, level := range levels {
		words = append(words, string(level))
	}
	return words
}

func level(name string, levels []model.Level, field func(*Scenario) *model.Level) key {
	words := levelWords(levels)
	return key{name, func(s *Scenario, text string) (err error) {
		if text != "" {
			text, err = readWord(text, words...)
		}
		*field(s) = model.Level(text)
		return err
	}, func(s *Scenario) string { return string(*field(s)) }}
}

// canonical gives one spelling to what has several, in a store that passes Check.
func canonical(s model.Store) model.Store {
	layout := s.Layout()
	s.Down, s.Slow, s.Lagging = nil, nil, nil
	for _, region := range layout {
		if region.Down > 0 {
			s.Down = append(s.Down, model.Replicas{Region: region.Name, Count: region.Down})
		}
		if region.Slow > 0 {
			s.Slow = append(s.Slow, model.Replicas{Region: region.Name, Count: region.Slow})
		}
		if region.Lagging > 0 {
			s.Lagging = append(s.Lagging, model.Replicas{Region: region.Name, Count: region.Lagging})
		}
	}
	s.Writer = unless(layout[0].Name, s.Writer)
	s.Reader = unless(layout[0].Name, s.Reader)
	if !slices.ContainsFunc(s.RTT, func(rtt float64) bool { return rtt > 0 }) {
		s.RTT = nil
	}
	return s.Complete()
}
