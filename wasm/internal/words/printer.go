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

// awaited is true of a figure that has no value yet. One that will never have any says why.
func awaited(e core.Estimate) bool { return !known(e) && e.Caution == "" }

// unknowable is true of a figure that will never have a value.
func unknowable(e core.Estimate) bool { return !known(e) && !awaited(e) }

// Has reports whether a figure has a value, or a reason why it has none.
func Has(e core.Estimate) bool { return !awaited(e) }

func unbounded(e core.Estimate) bool { return math.IsInf(e.Value, 1) }

// Held is a figure's value without the digits that do not hold.
func Held(e core.Estimate) float64 {
	if e.Digits == 0 {
		return e.Value
	}
	return format.Round(e.Value, int(e.Digits))
}

// printer is the one way by which a figure enters a sentence or a cell. It keeps
// what it has printed, so that the method and the warnings are those of the
// figures shown.
type printer struct {
	unit     string
	figures  []namedFigure
	cautions []string
	doubted  int // how many of the figures printed had a caution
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

// print lets text stand for a figure, and takes over the figure's caution.
func (p *printer) print(text string, e core.Estimate) string {
	if e.Caution != "" {
		p.warn(e.Caution)
		p.doubted++
	}
	switch {
	case awaited(e):
		return pending
	case !known(e):
		return "unknown"
	}
	return text
}

// time writes a time to all the digits that hold.
func (p *printer) time(e core.Estimate) string { return p.print(e.Text(p.unit), e) }

// share writes a probability. Of one that is tiny and hardly above its error, it gives only a bound.
func (p *printer) share(e core.Estimate) string {
	if e.Value > 0 && surelyTiny(e) && e.Value < 3*e.Error {
		return p.print(underLeastShare(), e)
	}
	return p.print(e.Text("%"), e)
}

// cell stars the text of a table's cell if writing it printed a figure with a caution.
func (p *printer) cell(write func() string) string {
	before := p.doubted
	text := write()
	if p.doubted > before {
		return text + "*"
	}
	return text
}

// footnote ends a table's note with the cautions of its starred cells.
func (p *printer) footnote(note string) string {
	if len(p.cautions) == 0 {
		return note
	}
	return strings.TrimSpace(note + " *\u00a0" + strings.Join(p.cautions, " "))
}

// nouns sorts the named figures by how they were found. One that is unbounded by a
// formula has neither digits nor an error to account for.
func (p *printer) nouns() (exact, simulated, toCome []string) {
	for _, figure := range p.figures {
		switch {
		case awaited(figure.Estimate):
			toCome = append(toCome, figure.noun)
		case figure.Simulated:
			simulated = append(simulated, figure.noun)
		case known(figure.Estimate) && !unbounded(figure.Estimate):
			exact = append(exact, figure.noun)
		}
	}
	return exact, simulated, toCome
}

// method says how the named figures were found.
func (p *printer) method() string {
	exact, simulated, toCome := p.nouns()
	switch {
	case len(exact) > 0 && len(simulated) > 0:
		return "The " + subject(exact) + " exact, and the " + format.List(simulated, "and") + " simulated." + spreadNote
	case len(simulated) > 0:
		return "Simulated." + spreadNote
	case len(exact) > 0 && len(toCome) > 0:
		return "The " + subject(exact) + " exact."
	case len(exact) > 0:
		return allExact
	case len(toCome) > 0:
		return "Simulating…"
	}
	return ""
}

const allExact = "Exact."

// subject lists nouns, with the verb that agrees.
func subject(nouns []string) string {
	if len(nouns) == 1 {
		return nouns[0] + " is"
	}
	return format.List(nouns, "and") + " are"
}
