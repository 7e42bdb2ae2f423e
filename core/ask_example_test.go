package core_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"quorumage/core"
	"quorumage/core/delay"
)

func ExampleStore() {
	store := core.Store{N: 100, W: 60, R: 1, Write: delay.Exponential{Rate: 0.5, Shift: 1}}
	summary, err := core.AskSummary(store).Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f, %s\n", summary.Age.Value, summary.Age.Method())

	// A link's store has the same fields.
	s, _ := core.Parse("regions=eu:3,us:3&rtt=70&wlevel=local_quorum")
	fmt.Println(s.N, s.Regions[1].Region, s.RTT, s.WLevel)
	// Output:
	// 5.086, exact
	// 6 us [70] local_quorum
}

// Any continuous distribution serves as a delay, for formulas and simulations alike.
func ExampleStore_ownLaw() {
	store := core.Store{N: 5, W: 3, R: 1, Write: delay.Own{Continuous: distuv.Beta{Alpha: 2, Beta: 5}}}
	summary, err := core.AskSummary(store).Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	run, err := core.AskRun(store, 20_000).Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("exact %.3f; the simulation agrees: %v\n", summary.Age.Value, math.Abs(run.Age().Value-summary.Age.Value) < 3*run.Age().Error)
	// Output: exact 0.526; the simulation agrees: true
}

func ExampleEstimate() {
	run, err := core.AskRun(mustParse("n=20&w=5&stragglers=finish").Store, 10_000).Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	age := run.Age()
	fmt.Printf("%s: %.1f, with an error under 1%%: %v\n", age.Method(), age.Value, age.Error < 0.01*age.Value)
	// Output: simulated: 3.3, with an error under 1%: true
}

func ExampleAskCurve() {
	s := mustParse("n=10&r=1&measure=p99")
	curve, err := core.AskCurve(s.Store, s.Measure).Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("best w:", curve.BestW)
	// Output: best w: 8
}

func ExampleAskOperations() {
	store := core.Store{
		Regions: []core.Replicas{{Region: "eu", Count: 3}, {Region: "us", Count: 3}}, RTT: []float64{70}, Reader: "us",
		WLevel: core.LevelLocalQuorum, RLevel: core.LevelLocalQuorum,
		Write: delay.Lognormal{Median: 2, Sigma: 0.8}, Every: delay.Constant{Value: 1000}, Finish: true,
	}
	operations, err := core.AskOperations(store).Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("strict: %v; %.1f%% of reads are stale\n", store.Strict(), 100*operations.Stale.Value)
	// Output: strict: false; 3.4% of reads are stale
}

// Answer uses every core, and stops when its context ends.
func ExampleQuestion_Answer() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	_, err := core.AskRun(mustParse("n=10").Store, 100_000_000).Answer(ctx)
	fmt.Println(err)
	// Output: context deadline exceeded
}

// Whoever runs the parts, and in whatever order, the answer is the one that
// Answer gives on any number of cores.
func ExampleWork() {
	question := core.AskRun(mustParse("n=20&w=5&stragglers=finish").Store, 50_000)
	work, err := question.Start()
	if err != nil {
		log.Fatal(err)
	}
	elsewhere, _ := core.Resume(question.Name())
	for part := work.Parts() - 1; part >= 0; part-- {
		if err := work.Add(part, elsewhere.Run(part)); err != nil {
			log.Fatal(err)
		}
	}
	byHand, _ := question.SoFar(work)
	onAllCores, _ := question.Answer(context.Background())
	fmt.Println(byHand.Age() == onAllCores.Age())
	// Output: true
}

func ExampleNewPath() {
	path, err := core.NewPath(core.Store{N: 3, W: 3, R: 1, Write: delay.Constant{Value: 2}, Wait: 1})
	if err != nil {
		log.Fatal(err)
	}
	for range 3 {
		w := path.Next()
		fmt.Println("issued", w.Issue, "read from", w.Delivery, "committed", w.Commit)
	}
	// Output:
	// issued 0 read from 2 committed 2
	// issued 3 read from 5 committed 5
	// issued 6 read from 8 committed 8
}

func ExampleNeedOnly() {
	store := core.Store{N: 3, Write: delay.Exponential{Rate: 1}, Finish: true}
	needs := core.NeedOnly(core.Needs{Strict: true, Survive: 1})
	found, err := core.AskChoices(store, needs, "ms").Answer(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(found.Advised.Label(), found.Advised.Age.Text(""))
	// Output: QUORUM/QUORUM 1.133
}
