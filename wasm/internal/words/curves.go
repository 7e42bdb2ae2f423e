package words

import (
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
)

// curveKeys are the keys that a curve against w depends on.
var curveKeys = []string{
	"n", "r", "lambda", "c", "write", "ack", "request", "response", "wait", "stragglers", "reads",
	"every", "regions", "rtt", "lan", "writer", "reader", "coordinator", "down", "slow", "slowby", "rlevel", "repair", "order",
}

// CurveNames names the current curve, which comes first, and then each pin: by its
// label, or else by the keys in which the curves differ.
func CurveNames(curves []core.Pin) []string {
	text := func(c core.Pin, key string) string { return core.Scenario{Store: c.Store}.Text(key) }
	keys := slices.DeleteFunc(slices.Clone(curveKeys), func(key string) bool {
		return !slices.ContainsFunc(curves, func(c core.Pin) bool { return text(c, key) != text(curves[0], key) })
	})
	names := make([]string, len(curves))
	for i, c := range curves {
		var parts []string
		for _, key := range keys {
			switch value := text(c, key); {
			case value == "" && key == "stragglers":
				parts = append(parts, "stragglers = cancel")
			case value != "" && key == "write":
				parts = append(parts, lawName(c.Write))
			case value != "" && slices.Contains([]string{"ack", "request", "response", "every"}, key):
				parts = append(parts, key+" "+lawName(core.Scenario{Store: c.Store}.Law(key)))
			case value != "":
				parts = append(parts, strings.Replace(key, "lambda", "λ", 1)+" = "+value)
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

func lawName(law delay.Law) string {
	family, values, parametric := delay.Describe(law)
	if !parametric {
		return "law with median " + format.Short(law.Quantile(0.5), 3)
	}
	name, _, _ := strings.Cut(family.Name, " (")
	for i, param := range family.Params {
		if values[i] != 0 {
			name += " " + param.Symbol + "=" + format.Short(values[i], 4)
		}
	}
	return name
}
