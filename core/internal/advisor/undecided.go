package advisor

import (
	"fmt"
	"strings"
)

// explainUndecided says that the advice is c only if limits hold that are too close to
// call. It says the same on whichever side of them the simulation happened to fall.
func (a *adviser) explainUndecided(c *rival) {
	limits := list(c.close.describe(a.needName))
	a.Undecided = c.Candidate
	a.Headline = fmt.Sprintf("Too close to call: %s, if it does meet %s.", order(c), limits)

	var found []string
	for _, l := range a.limits(c) {
		if c.close&l.need == 0 {
			continue
		}
		unit := a.unit
		if l.onShare() {
			unit = "%"
		}
		found = append(found, l.figure.Text(unit))
	}
	a.say("The simulation gives %s, which it cannot tell from %s.", list(found), limits)
	if fallback := a.prudent(surelyMeets); fallback != nil {
		a.Fallback = fallback.Candidate
		a.say("To be sure of your needs, %s.", order(fallback))
	} else {
		a.say("No choice is sure to meet your needs.")
	}
	a.sayFigures(c)
	a.sayMethod(c)
	a.Caution = strings.TrimSpace("Whether " + label(c) + " meets " + limits + " is too close to call. " + a.Caution)
}
