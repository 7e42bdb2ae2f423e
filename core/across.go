package core

import (
	"fmt"
	"strings"

	"quorumage/core/format"
	"quorumage/core/internal/figure"
	"quorumage/core/link"
)

// Across is a measure of the age at several values of one setting.
type Across struct {
	Points  []AcrossPoint // one for each value, in their order
	Notices []string      // why some values have no figures
}

// AcrossPoint is the store at one value of the setting. Its figures are NaN until they
// are known, and if the value makes no valid store.
type AcrossPoint struct {
	Value float64
	N, W  int      // of that store; 0 if there is none
	Age   Estimate // at the store's own write quorum

	// BestW and Best are as in [MeasureCurve]. They are left unknown across "k", which
	// is itself the write quorum.
	BestW int
	Best  Estimate
	Ties  int // how many other w cannot be told from BestW
	// LeastTied and MostTied are the ends of the w that cannot be told from BestW,
	// which is among them.
	LeastTied, MostTied int

	// The corollaries, for the mean alone, and NaN where they do not apply.
	ApproxAge, ApproxBestW, ApproxBestAge float64
}

const mostValues = 1000

// AskAcross asks for a measure of the age of s, and the best w, at each value of one
// setting. [Scenario.Vary] says which keys there are, and how each is set. Values that
// must be simulated share the seed, and so their draws, unless they change n.
func AskAcross(s Store, measure Measure, key string, values []float64) Question[Across] {
	return ask(func() (task, error) {
		if err := checkAcross(s, measure, key, values); err != nil {
			return task{}, err
		}
		argument := []string{string(measure), key}
		for _, value := range values {
			argument = append(argument, format.Exact(value))
		}
		return task{kind: "across", argument: strings.Join(argument, " "), store: withoutOwnValue(s, key, values)}, nil
	}, func(a *across) (Across, error) { return a.soFar(), nil })
}

func checkAcross(s Store, measure Measure, key string, values []float64) error {
	if len(values) > mostValues {
		return fmt.Errorf("there are %s values, and the limit is %d: ask for them in pieces", format.Count(len(values)), mostValues)
	}
	if err := link.CheckNumericKey(key); err != nil {
		return fmt.Errorf("the key is %q: %w", key, err)
	}
	if _, ok := figure.OfMeasure(measure); !ok {
		return errMeasure(measure)
	}
	return s.Check()
}

// withoutOwnValue gives the setting the first of the values, so that the work does not
// start again while the page's handle moves along them. n is kept, as w is a share of it.
func withoutOwnValue(s Store, key string, values []float64) Store {
	s = s.Complete()
	if key == "n" || len(values) == 0 {
		return s
	}
	if first, err := vary(s, key, values[0]); err == nil {
		return first
	}
	return s
}

func vary(s Store, key string, value float64) (Store, error) {
	scenario := blankScenario
	scenario.Store = s
	varied, err := scenario.Vary(key, value)
	return varied.Store, err
}
