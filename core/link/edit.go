package link

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/model"
)

// Edit is one change by the user. Key is a link key, or one of:
//
//	write.0, ack.1, ...   a parameter of a law, by position
//	write.family, ...     a family's key, a production fit's key, or "instant"
//	store                 "paper" or "dynamo"
//	pin, unpin            add the current curve; remove the one at an index
//	reseed                move to the next seed
type Edit struct {
	// Key names what is changed.
	Key string
	// Text is its new value, as a link spells it.
	Text string
}

// Apply makes the scenario that follows from edits. When n drops below a quorum
// that the edits leave alone, the quorum follows, and a notice says so.
// Likewise whatever the edits leave alone follows a change of regions.
func (s Scenario) Apply(edits ...Edit) (Scenario, error) {
	next := s
	next.notices = nil
	for _, edit := range edits {
		if err := next.apply(edit); err != nil {
			return s, err
		}
	}
	edited := func(key string) bool { return slices.ContainsFunc(edits, func(e Edit) bool { return e.Key == key }) }
	switch {
	case edited("regions"):
		next.followRegions(s.Store, edited)
	case edited("n") && len(next.Regions) == 1:
		next.Regions = []model.Replicas{{Region: next.Regions[0].Region, Count: next.N}}
	}
	follow := func(name string, size *int, level model.Level) {
		if next.N >= 1 && *size > next.N && !edited(name) && level == "" {
			next.notices = append(next.notices, fmt.Sprintf("%s followed n down, from %d to %d.", name, *size, next.N))
			*size = next.N
		}
	}
	follow("w", &next.W, next.WLevel)
	follow("r", &next.R, next.RLevel)
	if next.Every != nil && next.Wait != 0 {
		next.Wait, next.notices = 0, append(next.notices, dropOverruled(map[string]string{"wait": "", "every": "set"})...)
	}
	if _, measured := next.Response.(delay.Quantiles); next.Doubt != nil && !edited("doubt") && !measured && next.Write.String() != s.Write.String() {
		next.Doubt = nil // the delays that it was about are gone
	}
	if !edited("measured") && (next.Write.String() != s.Write.String() || next.Response.String() != s.Response.String()) {
		next.Measured = InForce{} // likewise
	}
	if next.Across.Key != s.Across.Key && !edited("from") && !edited("to") {
		next.Across.From, next.Across.To = nil, nil // they were values of the other setting
	}
	if err := next.settle(); err != nil {
		return s, err
	}
	if !edited("doubt") {
		next.followDoubt(s.Store)
	}
	return next, nil
}

func (s *Scenario) apply(edit Edit) error {
	if name, part, ok := strings.Cut(edit.Key, "."); ok && (name == "every" || slices.Contains(lawKeys, name)) {
		if part == "family" {
			return s.setFamily(name, edit.Text)
		}
		return s.setParameter(name, part, tidy(edit.Text))
	}
	switch edit.Key {
	case "store":
		if s.Finish = edit.Text == "dynamo"; !s.Finish {
			s.Store = model.Store{N: s.N, W: s.W, R: s.R, Write: s.Write, Seed: s.Seed}.Complete()
			s.Needs.SurviveRegion = false
		}
	case "pin":
		pin := s.pin()
		if slices.ContainsFunc(s.Pins, func(p Pin) bool { return p.link() == pin.link() }) {
			return errors.New("this curve is pinned already: change n, r or the delay to compare another with it")
		}
		if len(s.Pins) >= maxPins {
			return fmt.Errorf("there is room for %d pinned curves: remove one to pin this", maxPins)
		}
		s.Pins = append(slices.Clone(s.Pins), pin)
	case "unpin":
		if i, err := strconv.Atoi(edit.Text); err == nil && i >= 0 && i < len(s.Pins) {
			s.Pins = slices.Delete(slices.Clone(s.Pins), i, i+1)
		}
	case "reseed":
		s.Seed++
	default:
		k, ok := find(allKeys, edit.Key)
		if !ok {
			return fmt.Errorf("there is no setting called %s", quote(edit.Key))
		}
		return k.set(s, edit.Text)
	}
	return nil
}

func (s *Scenario) setParameter(name, position, text string) error {
	family, values, ok := delay.Describe(s.Law(name))
	i, err := strconv.Atoi(position)
	if !ok || err != nil || i < 0 || i >= len(values) {
		return fmt.Errorf("%s has no parameter %s", name, quote(position))
	}
	param := family.Params[i]
	if values[i], err = readNumber(text); err != nil {
		return badValue(param.Symbol, text, err)
	}
	if !(values[i] >= param.Min && values[i] <= param.Max) {
		return badValue(param.Symbol, text, fmt.Errorf("use a number from %s to %s", format.Exact(param.Min), format.Exact(param.Max)))
	}
	law, err := family.Make(values)
	if err == nil {
		*s.law(name) = law
	}
	return err
}

// setFamily keeps the median roughly where it was, so that the picture stays on
// the same scale.
func (s *Scenario) setFamily(name, choice string) error {
	if choice == "instant" {
		*s.law(name) = delay.Constant{}
		return nil
	}
	for _, profile := range delay.Profiles {
		if profile.Key == choice {
			if *s.law(name), s.Unit = profile.Other, "ms"; name == "write" {
				s.Write = profile.Write
			}
			return nil
		}
	}
	i := slices.IndexFunc(delay.Families, func(f delay.Family) bool { return f.Key == choice })
	if i < 0 {
		return fmt.Errorf("there is no delay law called %s", quote(choice))
	}
	median := s.Write.Quantile(0.5)
	if law := s.Law(name); law != nil {
		median = law.Quantile(0.5)
	}
	if median == 0 {
		median = s.Write.Quantile(0.5) / 4
	}
	law, err := withMedian(delay.Families[i], median)
	if err == nil {
		*s.law(name) = law
	}
	return err
}

func withMedian(family delay.Family, median float64) (delay.Law, error) {
	values := make([]float64, len(family.Params))
	for i, param := range family.Params {
		values[i] = param.Default
	}
	usual, err := family.Make(values)
	if err != nil || median <= 0 {
		return usual, err
	}
	_, values, _ = delay.Describe(delay.Scale(usual, median/usual.Quantile(0.5)))
	for i := range values {
		values[i] = format.Round(values[i], 2)
	}
	if law, err := family.Make(values); err == nil {
		return law, nil
	}
	return usual, nil
}
