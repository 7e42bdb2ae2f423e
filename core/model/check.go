package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/internal/setting"
)

const (
	maxRegions    = 8
	maxRegionName = 32

	nameCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"
)

var (
	closedForm = setting.Paper.And("Request", "Response", "Wait", "Reads")
	equalNodes = setting.Real.And("Every")
)

// NodeLimit is the largest n that the laws and rules of s allow.
func (s Store) NodeLimit() int {
	s = s.Complete()
	inUse := setting.InUse(s)
	_, exponential := s.Write.(delay.Exponential)
	switch {
	case s.Reads == NearestReads || s.Reads == AdaptiveReads || !equalNodes.Covers(inUse):
		return setting.MaxClusterNodes
	case exponential && closedForm.Covers(inUse) && delay.IsFixed(s.Request) && delay.IsFixed(s.Response):
		return setting.MaxNodes
	}
	return setting.MaxGeneralNodes
}

// Check reports why s cannot be computed, if it cannot. A store whose quorums
// are out of reach of its live replicas passes.
func (s Store) Check() error {
	s = s.Complete()
	for _, check := range []func() error{s.checkRegions, s.checkSize, s.checkPlaces, s.checkQuorums, s.checkTimes} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (s Store) checkRegions() error {
	if len(s.Regions) > maxRegions {
		return fmt.Errorf("there are %d regions, and the limit is %d: remove some", len(s.Regions), maxRegions)
	}
	for i, r := range s.Regions {
		switch {
		case r.Region == "" || len(r.Region) > maxRegionName || strings.Trim(r.Region, nameCharacters) != "":
			return fmt.Errorf("a region is called “%s”: use up to %d letters, digits and hyphens", r.Region, maxRegionName)
		case s.RegionIndex(r.Region) != i:
			return fmt.Errorf("regions has %s twice: give each region its own name", r.Region)
		case r.Count < 0:
			return fmt.Errorf("the region %s has %d replicas: give it 0 or more", r.Region, r.Count)
		}
	}
	if len(s.Regions) > 0 && total(s.Regions) == 0 {
		return errors.New("no region has a replica: give one of them at least 1")
	}
	if held := total(s.Regions); held > 0 && held != s.N {
		return fmt.Errorf("n is %d, but the regions hold %s: leave n out, or change the regions", s.N, format.Counted(held, "replica", "replicas"))
	}
	pairs := len(s.Regions) * (len(s.Regions) - 1) / 2
	switch {
	case len(s.RTT) == 0 || len(s.RTT) == pairs:
		return nil
	case pairs == 0:
		return errors.New("rtt gives round trips between regions, but there is only one: add regions, or use lan for the round trip within one")
	}
	var names []string
	for i, a := range s.Regions {
		for _, b := range s.Regions[i+1:] {
			names = append(names, a.Region+"–"+b.Region)
		}
	}
	return fmt.Errorf("rtt has %s, but %d regions need %d, in this order: %s",
		format.Counted(len(s.RTT), "round trip", "round trips"), len(s.Regions), pairs, strings.Join(names, ", "))
}

func (s Store) checkSize() error {
	limit, why := s.NodeLimit(), ""
	switch {
	case s.N >= 1 && s.N <= limit:
		return nil
	case s.N > limit && limit == setting.MaxClusterNodes:
		why = fmt.Sprintf(", and the limit is %d replicas with regions, levels, failures, lag, repair or an ordered log", limit)
	case s.N > limit && limit < setting.MaxNodes:
		why = ", but only the paper's model can be computed for so many nodes"
	}
	return fmt.Errorf("n is %d%s: choose n from 1 to %s", s.N, why, format.Count(limit))
}

func (s Store) checkPlaces() error {
	err := errors.Join(
		s.checkName("writer", s.Writer), s.checkName("reader", s.Reader),
		s.checkGroups("down", s.Down), s.checkGroups("slow", s.Slow), s.checkGroups("lagging", s.Lagging),
	)
	if err != nil {
		return err
	}
	for _, region := range s.Layout() {
		where := "there are only "
		if region.Name != "" {
			where = region.Name + " has only "
		}
		where += format.Counted(region.Replicas, "replica", "replicas")
		switch live := region.Replicas - region.Down; {
		case live < 0:
			return fmt.Errorf("down is %d, but %s: choose from 0 to %d", region.Down, where, region.Replicas)
		case region.Slow > live:
			return fmt.Errorf("slow is %d and down is %d, but %s: choose at most %d slow", region.Slow, region.Down, where, live)
		case region.Lagging > live-region.Slow:
			return fmt.Errorf("lagging is %d, slow is %d and down is %d, but %s: choose at most %d lagging",
				region.Lagging, region.Slow, region.Down, where, live-region.Slow)
		}
	}
	return nil
}

func (s Store) checkGroups(key string, groups []Replicas) error {
	var problems []error
	for _, group := range groups {
		problems = append(problems, s.checkName(key, group.Region))
		if group.Count < 0 {
			problems = append(problems, fmt.Errorf("%s is %d: use 0 or more replicas", key, group.Count))
		}
	}
	return errors.Join(problems...)
}

func (s Store) checkName(key, name string) error {
	if s.RegionIndex(name) >= 0 {
		return nil
	}
	if len(s.Regions) == 0 {
		return fmt.Errorf("%s names the region “%s”, but there are no regions: give them, as in regions=eu:3,us:3", key, name)
	}
	var names []string
	for _, r := range s.Regions {
		names = append(names, r.Region)
	}
	return fmt.Errorf("%s names the unknown region “%s”: use %s", key, name, format.List(names, "or"))
}

func (s Store) checkQuorums() error {
	for _, level := range []Level{s.WLevel, s.RLevel} {
		if level != "" && !slices.Contains(Levels(), level) {
			return fmt.Errorf("there is no level called “%s”", level)
		}
	}
	switch {
	case s.Reads < RandomReads || s.Reads > AdaptiveReads:
		return fmt.Errorf("reads is %d, which is no rule for reads", s.Reads)
	case s.RLevel == LevelNone:
		return errors.New("rlevel is none, but a read needs a replica: choose another level")
	case s.WLevel == LevelNone && (s.Every == nil || !s.Finish):
		return errors.New("wlevel is none, so a write waits for no replica: that needs a write rate (every) and stragglers=finish")
	case s.Log && !s.Finish:
		return errors.New("order is log, and a log cannot skip a cancelled copy: that needs stragglers=finish")
	case !delay.IsInstant(s.ApplyDelay) && !s.Finish:
		return errors.New("apply is set, so a copy may show after the commit that would cancel it: that needs stragglers=finish")
	case total(s.Lagging) > 0 && !s.Finish:
		return errors.New("some replicas are lagging, so a copy may show after the commit that would cancel it: that needs stragglers=finish")
	}
	return errors.Join(s.checkQuorum("w", s.W), s.checkQuorum("r", s.R))
}

func (s Store) checkQuorum(key string, size int) error {
	switch {
	case size < 1:
		return fmt.Errorf("%s is %d, but a quorum needs a node: choose %s from 1 to %d", key, size, key, s.N)
	case size > s.N && s.N == 1:
		return fmt.Errorf("%s is %d, but there is only 1 node: choose %s = 1", key, size, key)
	case size > s.N:
		return fmt.Errorf("%s is %d, but there are only %d nodes: choose %s from 1 to %d", key, size, s.N, key, s.N)
	}
	return nil
}

func (s Store) checkTimes() error {
	err := cmp.Or(
		checkTime("wait", s.Wait), checkTime("lan", s.LAN), checkTime("rtt", s.RTT...),
		checkTime("slowby", s.SlowBy), checkTime("lagby", s.LagBy), checkTime("after", s.After),
		checkLaw("write", s.Write), checkLaw("ack", s.Ack), checkLaw("request", s.Request), checkLaw("response", s.Response),
		checkLaw("apply", s.ApplyDelay), checkLaw("every", s.Every),
	)
	if err != nil {
		return err
	}
	networked := s.LAN > 0 || slices.ContainsFunc(s.RTT, func(rtt float64) bool { return rtt > 0 })
	applyTakesTime := !s.ConfirmAtReceipt && !delay.IsInstant(s.ApplyDelay)
	switch {
	case s.Every != nil && delay.IsInstant(s.Every):
		return fmt.Errorf("every is %s, so all writes are issued at once and the clock never moves: give it a time above 0", s.Every)
	case s.Every == nil && delay.IsInstant(s.Write) && delay.IsInstant(s.Ack) && !applyTakesTime && s.Wait == 0 && !networked:
		return fmt.Errorf("write is %s, so writes take no time at all and the clock never moves: give write, ack or wait a delay above 0", s.Write)
	}
	return nil
}

func checkTime(key string, times ...float64) error {
	for _, time := range times {
		if !(time >= 0 && time <= delay.MaxScale) {
			return fmt.Errorf("%s is %s: use a number from 0 to 1e9", key, format.Exact(time))
		}
	}
	return nil
}

func checkLaw(key string, law delay.Law) error {
	if law == nil {
		return nil
	}
	if err := delay.Check(law); err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}
