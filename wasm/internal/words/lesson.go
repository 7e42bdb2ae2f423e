package words

import (
	"cmp"
	"strings"

	"quorumage/core"
)

// Staleness answers a lesson on an operator's figures. It leads with the share of
// stale reads, and goes on to the lesson's quantity: "age", "readP99" or else the
// p99 of a write.
func Staleness(s core.Scenario, quantity string, figures core.Operations, sum core.Summary) Summary {
	p := printer{unit: s.Unit}
	var out Sentence
	if stale := p.named("share", figures.Stale); guaranteedZero(stale) {
		out.stress("No")
		out.say(" read is stale.")
	} else {
		out.stress(p.share(stale))
		out.say(" of reads are stale.")
	}
	opening, time := " At p99, a write takes ", figures.WriteP99
	switch quantity {
	case "age":
		opening, time = " The mean age is ", sum.Age
		p.warn(sum.Unbounded)
	case "readP99":
		opening, time = " At p99, a read takes ", figures.ReadP99
	}
	out.say(opening)
	out.stress(p.time(p.named("time", time)))
	out.say(".")
	return Summary{Sentence: out, Method: p.method(), Warnings: p.cautions}
}

// DrawnNumbers tells a student the numbers that were drawn for them.
func DrawnNumbers(student string, numbers []core.Edit) string {
	return "Numbers for " + student + ": " + equations(numbers) + "."
}

// DifferingNumbers are the settings of a store that another does not share.
func DifferingNumbers(of, other core.Scenario) (numbers []core.Edit) {
	for _, key := range DifferingKeys(core.LinkOf(of.Store), core.LinkOf(other.Store)) {
		if text := of.Text(key); text != "" {
			numbers = append(numbers, core.Edit{Key: key, Text: text})
		}
	}
	return numbers
}

// LinkedNumbers says how a link's numbers differ from those that its lesson's text was written for.
func LinkedNumbers(usual, linked core.Scenario, change []core.Edit) string {
	return "You are marked on this link’s own numbers" + listed(DifferingNumbers(linked, usual)) + ". Try it sets " + equations(change) + "."
}

// UsualExplanation keeps an explanation true beside other numbers than it was written for.
func UsualExplanation(explanation string, usual, linked core.Scenario) string {
	if explanation == "" {
		return ""
	}
	opening := "With the lesson’s own numbers"
	if numbers := DifferingNumbers(usual, linked); len(numbers) > 0 {
		opening += " (" + equations(numbers) + ")"
	}
	return opening + ":\n\n" + explanation // a paragraph of its own, since Markdown may begin with a list
}

// HomeworkNumbers tells students of the numbers that their lecturer put in the place of the lesson's.
func HomeworkNumbers(numbers []core.Edit) string {
	return "This homework has other numbers than the lesson was written for" + listed(numbers) + "."
}

func listed(numbers []core.Edit) string {
	if len(numbers) == 0 {
		return ""
	}
	return ": " + equations(numbers)
}

// UnfitNumbers says why a link's numbers are not the ones that are marked.
func UnfitNumbers(change []core.Edit) string {
	return "This link’s numbers do not allow " + equations(change) + ", so Try it goes back to the lesson’s own."
}

func equations(settings []core.Edit) string {
	const longest = 40 // a measured law runs to pages
	symbols := map[string]string{"lambda": "λ"}
	var parts []string
	for _, s := range settings {
		text := strings.TrimSpace(s.Text)
		if runes := []rune(text); len(runes) > longest {
			text = string(runes[:longest]) + "…"
		}
		parts = append(parts, cmp.Or(symbols[s.Key], s.Key)+"\u00a0=\u00a0"+text)
	}
	return strings.Join(parts, ", ")
}
