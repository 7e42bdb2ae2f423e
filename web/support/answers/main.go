// Command answers puts calls of the page API to the Go package, so that a test
// can hold the page to it. Its arguments are pairs of a call and a link, and it
// prints a line of numbers for each.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"quorumage/core"
)

func answer[A any](q core.Question[A]) A {
	a, err := q.Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	return a
}

func figures(call string, s core.Scenario) []core.Estimate {
	switch call {
	case "evaluate":
		return []core.Estimate{answer(core.AskSummary(s.Store)).Age}
	case "curve":
		return answer(core.AskCurve(s.Store, s.Measure)).Age
	case "simulate":
		return []core.Estimate{answer(core.AskRun(s.Store, 5000)).Age()}
	case "percentiles":
		return answer(core.AskPercentiles(s.Store, []float64{0.5, 1 - 1e-10}))
	case "visibility":
		return []core.Estimate{answer(core.AskVisibility(s.Store, 20_000)).TimeTo(0.999)}
	case "operations":
		o := answer(core.AskOperations(s.Store))
		return []core.Estimate{o.Stale, o.WriteP99, o.ReadP99}
	}
	best := answer(core.AskChoices(s.Store, s.Needs, s.Unit)).Best
	return []core.Estimate{{Value: float64(best.W)}, {Value: float64(best.R)}, best.Age}
}

func main() {
	for args := os.Args[1:]; len(args) >= 2; args = args[2:] {
		s, err := core.Parse(args[1])
		if err != nil {
			log.Fatal(err)
		}
		for _, e := range figures(args[0], s) {
			fmt.Print(e.Value, " ", e.Error, " ")
		}
		fmt.Println()
	}
}
