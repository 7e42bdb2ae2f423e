package series

import (
	"strings"

	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
	"quorumage/core/model"
)

// decimalMark settles how the doubtful numbers of a series are read: by the
// series itself, by the rest of the file, or by asking.
func (r *chooser) decimalMark(own, file *notation.Decimals) (notation.DecimalMark, error) {
	doubt := notation.Comma
	if own.Doubtful[notation.Comma] == "" {
		doubt = notation.Point
	}
	cell := own.Doubtful[doubt]
	switch {
	case cell == "":
		return notation.Point, nil
	case own.Shown() != notation.NoMark:
		return own.Shown(), nil
	case r.Decimal == "point":
		return notation.Point, nil
	case r.Decimal == "comma":
		return notation.Comma, nil
	case file.Shown() != notation.NoMark:
		return file.Shown(), nil
	case doubt == notation.Point && !own.Hundreds[own.Unit[notation.Point]] && !own.Sure[notation.Comma] && !r.semicolons():
		r.Note("The point in numbers such as " + sentence.Quote(cell) + " is read as a decimal point.")
		return notation.Point, nil
	}
	return notation.NoMark, table.DecimalQuestion(cell, own.Line[doubt], "thousands")
}

// semicolons holds for the tables that spreadsheets write where the decimal
// mark is a comma.
func (r *chooser) semicolons() bool { return strings.Contains(r.Head[len(r.Head)/2], ";") }

// bareUnit is the unit of the numbers of d that have none, which run from least to
// most. The nearest statement of it counts, and an answer only if there is none.
func (r *chooser) bareUnit(d *law.Draft, title notation.Unit, least, most float64) (notation.Unit, error) {
	takenFrom := func(unit notation.Unit, place string) (notation.Unit, error) {
		d.Note("The unit, " + notation.Units[unit].Label + ", is taken from " + place + ".")
		return unit, nil
	}
	switch summary := r.SummaryUnit(least, most); {
	case title != notation.NoUnit:
		return takenFrom(title, "the text above the numbers")
	case d.Tool.Unit != notation.NoUnit:
		d.Note("The text names no unit, but " + d.Tool.Name + " gives " + notation.Units[d.Tool.Unit].Label + ".")
		return d.Tool.Unit, nil
	case r.DeclaredUnit() != notation.NoUnit:
		return takenFrom(r.DeclaredUnit(), "another line of the text")
	case summary != notation.NoUnit:
		return takenFrom(summary, "the mean or maximum that the text states")
	case r.Unit != "":
		return notation.UnitOf(r.Unit), nil
	}
	question := &model.LatencyQuestion{Option: "unit", Text: "The file names no unit for " + sentence.Quote(d.Name) + ". Which is it?"}
	for _, unit := range notation.Units[notation.Nanosecond:notation.Minute] {
		question.Choices = append(question.Choices, model.LatencyChoice{Value: unit.Key, Label: unit.Label, Marks: d.Marks})
	}
	return notation.NoUnit, question
}
