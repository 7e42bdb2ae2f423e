package link

import (
	"errors"
	"fmt"

	"quorumage/core/format"
)

// Axis is what the chart "across" plots, and against which setting.
type Axis struct {
	// Key is that of the setting: see [Scenario.NumericKeys].
	Key string
	// From and To are the ends of the axis. Nil leaves an end to the page.
	From, To *float64
	// Plot is what is drawn at each value.
	Plot Plot
}

// Plot names what the chart "across" draws.
type Plot string

// The plots.
const (
	PlotAge       Plot = "age"       // the age at the store's own w, and at the best w
	PlotBestW     Plot = "bestw"     // the best w
	PlotBestShare Plot = "bestshare" // the best w, divided by n
	PlotError     Plot = "error"     // how far the paper's approximation is from the exact age
)

const defaultAxisKey = "n"

var axisKeys = []key{
	{"across", func(s *Scenario, text string) error {
		s.Across.Key = text
		return CheckNumericKey(text)
	}, func(s *Scenario) string { return unless(defaultAxisKey, s.Across.Key) }},
	axisEnd("from", func(s *Scenario) **float64 { return &s.Across.From }),
	axisEnd("to", func(s *Scenario) **float64 { return &s.Across.To }),
	word("plot", func(s *Scenario) *string { return (*string)(&s.Across.Plot) },
		string(PlotAge), string(PlotBestW), string(PlotBestShare), string(PlotError)),
}

func axisEnd(name string, field func(*Scenario) **float64) key {
	return key{name, func(s *Scenario, text string) error {
		if text == "" || text == "auto" {
			*field(s) = nil
			return nil
		}
		end, err := readScale(text, true)
		*field(s) = &end
		return err
	}, func(s *Scenario) string {
		if end := *field(s); end != nil {
			return format.Exact(*end)
		}
		return ""
	}}
}

func (a Axis) check() error {
	switch {
	case a.To != nil && a.From != nil && *a.From >= *a.To:
		return fmt.Errorf("from is %s and to is %s: make from the smaller", format.Exact(*a.From), format.Exact(*a.To))
	case a.To != nil && *a.To == 0:
		return badValue("to", "0", errors.New("use a number above 0"))
	}
	return nil
}
