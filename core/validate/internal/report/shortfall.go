package report

import (
	"errors"
	"fmt"
	"maps"
	"slices"
)

// Shortfall says which targets were not met, which promises of the settings were
// not kept, and which wrong rules went unnoticed. It is nil if there are none.
func (f Findings) Shortfall() (err error) {
	for i, q := range quantities {
		if sum := tallyOf(f.rows, i); sum.failed() > 0 {
			err = errors.Join(err, fmt.Errorf("%s: %d of %d comparisons did not meet the target or had too few samples", q.name, sum.failed(), sum.compared))
		}
	}
	for _, check := range f.Checks {
		if !check.Kept {
			err = errors.Join(err, fmt.Errorf("under %q it is not true that %s", check.Settings, check.Promise))
		}
	}
	for _, rule := range f.wrongRules() {
		if !slices.ContainsFunc(f.wrong[rule], row.refuted) {
			err = errors.Join(err, fmt.Errorf("%s met every target, so this run could not have told a wrong model from a right one", rule))
		}
	}
	return err
}

func (f Findings) wrongRules() []string { return slices.Sorted(maps.Keys(f.wrong)) }

func (r row) refuted() bool {
	return slices.ContainsFunc(r.cells[:], func(c comparison) bool { return c.verdict == notMet })
}
