package delay

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"quorumage/core/format"
)

const quantilesKey = "quantiles"

// weightSlack is how far from 1 rounded weights, such as 0.333 three times, may sum.
const weightSlack = 0.005

var (
	partWeight = Param{Name: "Weight", Kind: Shape, Min: MinWeight, Max: 1}
	knotLevel  = Param{Name: "Level", Kind: Shape, Max: 1}
	knotValue  = Param{Name: "Value", Kind: Time, Max: MaxScale}
)

// Parse reads a law as it is written in a link, in any letter case and with
// any spaces around its names and numbers.
func Parse(text string) (Law, error) {
	text = strings.ToLower(text)
	if head, _, _ := strings.Cut(text, ":"); strings.Contains(head, "@") {
		return parseMixture(text)
	}
	return parseSingle(text)
}

func parseSingle(text string) (Law, error) {
	key, rest, _ := strings.Cut(text, ":")
	key = strings.TrimSpace(key)
	if key == quantilesKey {
		return parseQuantiles(rest)
	}
	family, ok := familyOf(key)
	if !ok {
		return nil, unknownLaw(key)
	}
	if strings.Contains(rest, ",") {
		return nil, fmt.Errorf("%s has a comma: write decimals with a point, and a mixture as WEIGHT@LAW,WEIGHT@LAW", key)
	}
	fields := strings.Split(text, ":")[1:]
	if family.shifted() && len(fields) == len(family.Params)-1 {
		fields = append(fields, "0")
	}
	if len(fields) != len(family.Params) {
		return nil, family.countError(len(fields))
	}
	values := make([]float64, len(fields))
	for i, field := range fields {
		var err error
		if values[i], err = family.Params[i].parse(key, field); err != nil {
			return nil, err
		}
	}
	return family.Make(values)
}

func unknownLaw(key string) error {
	var usages string
	for _, family := range Families {
		usages += family.usage + ", "
	}
	return fmt.Errorf("%s is not a delay law: write %s%s:LEVEL@VALUE,… or a mixture WEIGHT@LAW,…",
		quote(key), usages, quantilesKey)
}

func parseMixture(text string) (Law, error) {
	terms := splitMixture(text)
	if len(terms) > MaxParts {
		return nil, fmt.Errorf("the mixture has %d parts: the limit is %d", len(terms), MaxParts)
	}
	parts := make([]Part, len(terms))
	var sum float64
	var knots int
	for i, term := range terms {
		owner := "part " + strconv.Itoa(i+1) + " of the mixture"
		weightText, lawText, ok := strings.Cut(term, "@")
		if !ok {
			return nil, fmt.Errorf("%s is %s: write WEIGHT@LAW, with a point in decimals", owner, quote(term))
		}
		weight, err := partWeight.parse(owner, weightText)
		if err != nil {
			return nil, err
		}
		law, err := parseSingle(lawText)
		if err != nil {
			return nil, fmt.Errorf("in %s, %w", owner, err)
		}
		if measured, ok := law.(Quantiles); ok {
			knots += len(measured.Levels)
		}
		parts[i] = Part{weight, law}
		sum += weight
	}
	switch off := math.Abs(sum - 1); {
	case knots > MaxKnots:
		return nil, tooManyKnots(knots)
	case off > weightSlack:
		return nil, fmt.Errorf("the weights of the mixture sum to %s: make them sum to 1", format.Short(sum, 6))
	case len(parts) == 1:
		return parts[0].Law, nil
	case off > 1e-8: // Smaller errors stay, so that a mixture reads back bit for bit.
		for i := range parts {
			parts[i].Weight = max(MinWeight, parts[i].Weight/sum)
		}
	}
	return Mixture{parts}, nil
}

// splitMixture cuts at the commas, but not at those between the knots of a
// measured part.
func splitMixture(text string) []string {
	var terms []string
	start, end, measured := 0, 0, false
	for _, field := range strings.Split(text, ",") {
		if !measured || strings.Contains(field, ":") {
			start, measured = end, strings.Contains(field, quantilesKey)
			terms = append(terms, "")
		}
		end += len(field) + 1
		terms[len(terms)-1] = text[start : end-1]
	}
	return terms
}

func parseQuantiles(text string) (Law, error) {
	knots := strings.Split(text, ",")
	if len(knots) > MaxKnots {
		return nil, tooManyKnots(len(knots))
	}
	var q Quantiles
	for i, knot := range knots {
		owner := "knot " + strconv.Itoa(i+1)
		levelText, valueText, ok := strings.Cut(knot, "@")
		if !ok {
			return nil, fmt.Errorf("%s is %s: write LEVEL@VALUE, as in quantiles:0@1,0.5@2,1@30", owner, quote(knot))
		}
		level, err := knotLevel.parse(owner, levelText)
		if err != nil {
			return nil, err
		}
		value, err := knotValue.parse(owner, valueText)
		if err != nil {
			return nil, err
		}
		if i > 0 && (level < q.Levels[i-1] || value < q.Values[i-1]) {
			return nil, fmt.Errorf("%s, %s, lies below the one before it: neither levels nor values may fall", owner, quote(knot))
		}
		q.Levels, q.Values = append(q.Levels, level), append(q.Values, value)
	}
	if q.Levels[0] != 0 || q.Levels[len(knots)-1] != 1 {
		return nil, errors.New("the knots must run from level 0 to level 1: give the shortest delay as 0@VALUE and the longest as 1@VALUE")
	}
	return q, nil
}

func tooManyKnots(count int) error {
	return fmt.Errorf("the law has %d knots: the limit is %d", count, MaxKnots)
}

func (p Param) parse(owner, text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !p.allows(x) {
		return 0, p.rangeError(owner, quote(text))
	}
	return math.Abs(x), nil // -0 is 0
}

// quote shows the start of what was written.
func quote(text string) string {
	const longest = 40
	runes := []rune(strings.TrimSpace(text))
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	return strconv.Quote(string(runes))
}
