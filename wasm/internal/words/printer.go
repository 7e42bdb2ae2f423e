package words

import (
	"math"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
)

// pending holds a figure's place while it is being computed.
const pending = "…"

const spreadNote = " ± is one standard error."

func known(e core.Estimate) bool { return !math.IsNaN(e.Value) }

func unbounded(e core.Estimate) bool { return math.IsInf(e.Value, 1) }

// Chance writes a probability, with its standard error if it is simulated.
func Chance(e core.Estimate) string { return format.Chance(e.Value, e.Error) }

// printer is the one way by which a figure enters a sentence or a cell. It keeps
// what it has printed, so that the method and the warnings are those of the
// figures shown.
type printer struct {
	unit     string
	figures  []namedFigure
	cautions []string
}

// namedFigure has the noun by which the line on the method refers to it.
type namedFigure struct {
	noun string
	core.Estimate
}

// named notes a figure for the line on the method, and returns it.
func (p *printer) named(noun string, e core.Estimate) core.Estimate {
	p.figures = append(p.figures, namedFigure{noun, e})
	return e
}

// warn adds cautions, each once.
func (p *printer) warn(cautions ...string) {
	for _, caution := range cautions {
		if caution != "" && !slices.Contains(p.cautions, caution) {
			p.cautions = append(p.cautions, caution)
		}
	}
}

// time writes a time to all the digits that hold.
func (p *printer) time(e core.Estimate) string {
	if !known(e) {
		return pending
	}
	return e.Text(p.unit)
}

// shortTime writes an exact time to three digits, which is all that an operator needs.
func (p *printer) shortTime(e core.Estimate) string {
	if e.Error == 0 {
		return p.inWords(format.Time(e.Value, 3, p.unit), e)
	}
	return p.inWords(p.time(e), e)
}

// share writes a probability.
func (p *printer) share(e core.Estimate) string { return p.inWords(Chance(e), e) }

// inWords lets text stand for a figure, and says that it is simulated where no ± does.
func (p *printer) inWords(text string, e core.Estimate) string {
	switch {
	case !known(e):
		return pending
	case e.Simulated && !strings.Contains(text, "±"):
		return text + " (simulated)"
	}
	return text
}

// nouns sorts the named figures by how they were found. An unbounded one has
// neither digits nor an error to account for.
func (p *printer) nouns() (exact, simulated, awaited []string) {
	for _, figure := range p.figures {
		switch {
		case unbounded(figure.Estimate):
		case !known(figure.Estimate):
			awaited = append(awaited, figure.noun)
		case figure.Simulated:
			simulated = append(simulated, figure.noun)
		default:
			exact = append(exact, figure.noun)
		}
	}
	return exact, simulated, awaited
}

// method says how the named figures were found.
func (p *printer) method() string {
	exact, simulated, awaited := p.nouns()
	switch {
	case len(exact) > 0 && len(simulated) > 0:
		return "The " + subject(exact) + " exact, and the " + format.List(simulated, "and") + " simulated." + spreadNote
	case len(simulated) > 0:
		return "Simulated." + spreadNote
	case len(exact) > 0 && len(awaited) > 0:
		return "The " + subject(exact) + " exact."
	case len(exact) > 0:
		return "Exact."
	case len(awaited) > 0:
		return "Simulating…"
	}
	return ""
}

// subject lists nouns, with the verb that agrees.
func subject(nouns []string) string {
	if len(nouns) == 1 {
		return nouns[0] + " is"
	}
	return format.List(nouns, "and") + " are"
}
