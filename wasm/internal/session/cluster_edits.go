package session

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/model"
	"quorumage/wasm/internal/chart"
)

// regionNames are for added regions, until the user names them.
var regionNames = []string{"eu", "us-east", "ap-south", "us-west", "sa-east", "ap-east", "af-south", "me-south", "ca-west"}

// firstRoundTrip, in milliseconds, is about that across the Atlantic.
const firstRoundTrip = 70

// applyToCluster is Apply, but it also knows the edits of Choose's own controls:
//
//	addregion       one more region, like the first
//	replicas.NAME   the replicas of a region; 0 removes it, unless a client is there
//	remove.NAME     a region goes, whoever is there
//	rtt.I.J         the round trip between two regions, by their places
//	roundtrips      a pasted table of them
//	rate            writes a second
func applyToCluster(from core.Scenario, edits []core.Edit) (core.Scenario, []string, error) {
	if len(edits) == 0 {
		return from, nil, nil
	}
	var notices []string
	var err error
	text := strings.TrimSpace(edits[0].Text)
	switch name, which, _ := strings.Cut(edits[0].Key, "."); {
	case name == "addregion":
		edits, notices = addRegion(from)
	case name == "replicas":
		edits, err = resizeRegion(from, which, text)
	case name == "remove":
		edits = removeRegion(from, which)
	case name == "regions" && strings.Contains(text, "_"): // as in us_east, which a link cannot hold
		edits = []core.Edit{{Key: name, Text: strings.ReplaceAll(text, "_", "-")}}
	case name == "lagging":
		edits, notices = withLag(from, edits)
	case name == "rtt" && which != "":
		edits, err = setRoundTrip(from, which, text)
	case name == "roundtrips":
		edits, notices, err = pasteRoundTrips(from, edits[0].Text)
	case name == "rate":
		edits, err = setRate(from, text)
	}
	if err != nil {
		return from, nil, err
	}
	next, err := from.Apply(edits...)
	return next, append(notices, next.Notices()...), err
}

func addRegion(from core.Scenario) (edits []core.Edit, notices []string) {
	regions := slices.Clone(from.Regions)
	if len(regions) == 0 {
		regions = []core.Replicas{{Region: regionNames[0], Count: from.N}}
	}
	free := slices.IndexFunc(regionNames, func(name string) bool {
		return !slices.ContainsFunc(regions, func(g core.Replicas) bool { return g.Region == name })
	})
	edits = []core.Edit{chart.Groups("regions", append(regions, core.Replicas{Region: regionNames[free], Count: usualSize(from)}))}
	if len(regions) == 1 {
		trip := firstRoundTrip * millisecond(from.Unit)
		edits = append(edits, core.Edit{Key: "rtt", Text: format.Exact(trip)})
		notices = []string{"The round trip starts at " + format.Time(trip, 2, from.Unit) + ": set yours."}
	}
	return edits, notices
}

// usualSize is that of a new region: as many replicas as the first that has any.
func usualSize(s core.Scenario) int {
	layout := s.Layout()
	return layout[slices.IndexFunc(layout, func(region model.Region) bool { return region.Replicas > 0 })].Replicas
}

func resizeRegion(from core.Scenario, name, text string) ([]core.Edit, error) {
	count, err := strconv.Atoi(text)
	region := from.RegionIndex(name)
	switch {
	case err != nil || count < 0:
		return nil, fmt.Errorf("the number is “%s”: use a whole number", text)
	case count == 0 && len(from.Regions) < 2:
		return nil, errors.New("the only region cannot be empty: add a region first")
	case region < 0:
		return nil, fmt.Errorf("there is no region called %s any more", name)
	case len(from.Regions) == 0:
		return []core.Edit{{Key: "n", Text: text}}, nil
	case count == 0 && !holdsClient(from.Store, region):
		return removeRegion(from, name), nil
	}
	regions := slices.Clone(from.Regions)
	regions[region].Count = count
	return []core.Edit{chart.Groups("regions", regions)}, nil
}

func holdsClient(s core.Store, region int) bool {
	return region == s.RegionIndex(s.Writer) || region == s.RegionIndex(s.Reader)
}

func removeRegion(from core.Scenario, name string) []core.Edit {
	regions := slices.DeleteFunc(slices.Clone(from.Regions), func(g core.Replicas) bool { return g.Region == name })
	return []core.Edit{chart.Groups("regions", regions)}
}

// firstLag, in milliseconds, is long beside a save and a reload, and short beside a real backlog.
const firstLag = 500

// withLag gives the first lagging replica something to lag by, and takes that back with the last.
func withLag(from core.Scenario, edits []core.Edit) (_ []core.Edit, notices []string) {
	next, _ := from.Apply(edits...)
	lag := firstLag * millisecond(from.Unit)
	switch {
	case len(next.Lagging) > 0 && from.LagBy == 0:
		return append(edits, core.Edit{Key: "lagby", Text: format.Exact(lag)}), []string{"The lag starts at " + format.Time(lag, 2, from.Unit) + ": set yours."}
	case len(next.Lagging) == 0 && from.LagBy == lag:
		return append(edits, core.Edit{Key: "lagby"}), nil
	}
	return edits, nil
}

// number reads a quantity as a link would.
func number(from core.Scenario, what, text string) (float64, error) {
	read, err := from.Apply(core.Edit{Key: "older", Text: text})
	if err != nil || text == "" || text == "none" {
		return 0, fmt.Errorf("the %s is “%s”: use a number such as 70 or 0.5", what, text)
	}
	return read.Older, nil
}

func setRoundTrip(from core.Scenario, pair, text string) ([]core.Edit, error) {
	first, second, _ := strings.Cut(pair, ".")
	a, _ := strconv.Atoi(first)
	b, _ := strconv.Atoi(second)
	trip, err := number(from, "round trip", text)
	return chart.SetRoundTrip(from.Store, a, b, trip), err
}

// rate is the writes a second, or "" for a writer that waits for each commit, or
// whose gaps follow a law of the user's own.
func rate(s core.Scenario) string {
	gap := 0.0
	switch law := s.Every.(type) {
	case delay.Constant:
		gap = law.Quantile(0.5)
	case delay.Exponential:
		gap = law.Shift + 1/law.Rate
	default:
		return ""
	}
	return format.Exact(format.Round(1000*millisecond(s.Unit)/gap, 5))
}

// setRate keeps a Poisson stream one, and makes any other writer periodic.
func setRate(from core.Scenario, text string) ([]core.Edit, error) {
	if text == "" {
		return []core.Edit{{Key: "every", Text: "none"}}, nil
	}
	perSecond, err := number(from, "rate", text)
	if err == nil && perSecond == 0 {
		err = errors.New("the rate is 0: use a number above 0, such as 0.1 for a write every ten seconds")
	}
	gap := 1000 * millisecond(from.Unit) / perSecond
	if _, poisson := from.Every.(delay.Exponential); poisson {
		return []core.Edit{{Key: "every", Text: "exp:" + format.Exact(format.Round(1/gap, 7))}}, err
	}
	return []core.Edit{{Key: "every", Text: "const:" + format.Exact(format.Round(gap, 7))}}, err
}
