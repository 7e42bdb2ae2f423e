package words

import (
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
)

// lawKeys are the link keys whose values are laws.
var lawKeys = []string{"write", "ack", "request", "response", "apply", "every"}

// CurveNames names the current curve, which comes first, and then each pin: by its
// label, or else by that in which the curves differ. A narrow chart cuts a name
// short, so nothing that they share is in it.
func CurveNames(curves []core.Pin) []string {
	var stores []core.Scenario
	var links []string
	for _, c := range curves {
		stores = append(stores, core.Scenario{Store: c.Store})
		links = append(links, core.LinkOf(c.Store))
	}
	keys := slices.DeleteFunc(DifferingKeys(links...), func(key string) bool { return key == "w" || key == "wlevel" })
	names := make([]string, len(curves))
	for i, c := range curves {
		var parts []string
		for _, key := range keys {
			if part := settingName(stores[i], stores, key); part != "" {
				parts = append(parts, part)
			}
		}
		switch {
		case c.Label != "":
			names[i] = c.Label
		case len(parts) > 0:
			names[i] = strings.Join(parts, ", ")
		case i > 0:
			names[i] = "pin " + strconv.Itoa(i)
		}
	}
	return names
}

// settingName tells one store from the others by a key, or is "" if its link leaves the key out.
func settingName(s core.Scenario, all []core.Scenario, key string) string {
	switch value := s.Text(key); {
	case value == "" && key == "stragglers":
		return "stragglers = cancel"
	case value == "":
		return ""
	case !slices.Contains(lawKeys, key):
		return strings.Replace(key, "lambda", "λ", 1) + " = " + value
	}
	var laws []delay.Law
	for _, other := range all {
		if other.Text(key) != "" || key == "write" {
			laws = append(laws, other.Law(key))
		}
	}
	if key == "write" {
		return lawName(s.Law(key), laws)
	}
	return key + " " + lawName(s.Law(key), laws)
}

// lawName tells a law from the others among all: by its family unless all share
// it, and by the parameters in which the laws of that family differ.
func lawName(law delay.Law, all []delay.Law) string {
	family, values, parametric := delay.Describe(law)
	if !parametric {
		return measuredName(law, all)
	}
	var kin [][]float64
	for _, other := range all {
		if otherFamily, otherValues, ok := delay.Describe(other); ok && otherFamily.Key == family.Key {
			kin = append(kin, otherValues)
		}
	}
	var given, differing []string
	for i, param := range family.Params {
		text := param.Symbol + " = " + format.Exact(values[i])
		if values[i] != 0 {
			given = append(given, text)
		}
		if slices.ContainsFunc(kin, func(other []float64) bool { return other[i] != values[i] }) {
			differing = append(differing, text)
		}
	}
	name, _, _ := strings.Cut(family.Name, " (")
	switch {
	case len(differing) == 0:
		return name + " " + strings.Join(given, ", ")
	case len(kin) < len(all):
		return strings.Join(differing, ", ") + " (" + name + ")"
	}
	return strings.Join(differing, ", ")
}

// measuredName gives the median, or the p99 if another law has the same median.
func measuredName(law delay.Law, all []delay.Law) string {
	median := func(law delay.Law) string { return format.Short(law.Quantile(0.5), 3) }
	if slices.ContainsFunc(all, func(other delay.Law) bool { return other.String() != law.String() && median(other) == median(law) }) {
		return "p99 " + format.Short(law.Quantile(0.99), 3)
	}
	return "median " + median(law)
}

// UnboundedCurve stands in for a curve without a finite point. It suggests a
// percentile only where there is one, as the medians at this w and at w = 1 tell.
func UnboundedCurve(measure core.Measure, median, medianAtOne core.Estimate) string {
	text := "The " + MeasureName(measure) + " is unbounded for every w."
	bounded := func(e core.Estimate) bool { return known(e) && !unbounded(e) }
	switch _, percentile := measure.Level(); {
	case percentile:
		return text
	case bounded(median):
		return text + " Try the median or a percentile."
	case unbounded(median) && bounded(medianAtOne):
		return text + " At a smaller w the percentiles are bounded."
	}
	return text
}
