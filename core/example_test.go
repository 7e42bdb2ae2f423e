package core_test

import (
	"fmt"
	"log"

	"quorumage/core"
)

func mustParse(link string) core.Scenario {
	s, err := core.Parse(link)
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func ExampleParse() {
	s, _ := core.Parse("#N=5&w=2&colour=red")
	fmt.Println(s.Link())
	fmt.Println(len(s.Notices()), "notice")

	_, err := core.Parse("n=5&w=7")
	fmt.Println(err)
	// Output:
	// n=5&w=2&r=1&lambda=0.5&c=1
	// 1 notice
	// w is 7, but there are only 5 nodes: choose w from 1 to 5
}

func ExampleEvaluate() {
	result, err := core.Evaluate(mustParse("n=100&w=60&r=1&lambda=0.5&c=1"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s age %.3f, miss %.1f\n", result.Method, result.Age, result.Miss)
	// Output: exact age 5.086, miss 0.4
}

// A store that lets stragglers finish has no formula, so it is simulated.
func ExampleEvaluate_realStore() {
	result, err := core.Evaluate(mustParse("n=20&w=5&r=1&lambda=0.5&c=1&stragglers=finish"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s age %.2f ± %.4f\n", result.Method, result.Age, result.Error)
	// Output: simulated age 3.31 ± 0.0005
}

func ExampleEvaluate_unbounded() {
	result, err := core.Evaluate(mustParse("n=3&w=3&write=pareto:1:1.5"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Age)
	fmt.Println(result.Unbounded)
	// Output:
	// +Inf
	// The mean age is unbounded: the tail of the delays is so heavy that rare, very slow commits outweigh all the others (α = 1.5, and α(n−w+1) = 1.5 is at most 2).
}

func ExampleCurve() {
	curve, err := core.Curve(mustParse("n=100&r=1&lambda=0.5&c=1"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("best w %d, age %.3f; the paper's estimate is %.1f\n", curve.BestW, curve.BestAge, curve.ApproxBestW)
	// Output: best w 62, age 5.083; the paper's estimate is 61.8
}

func ExampleSimulate() {
	run, err := core.Simulate(mustParse("n=100&w=60&r=1&lambda=0.5&c=1&seed=7"), 50_000)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f ± %.3f after %d writes\n", run.Age, run.Error, run.Writes)
	// Output: 5.1 ± 0.002 after 50000 writes
}

func ExamplePercentiles() {
	ages, err := core.Percentiles(mustParse("n=100&w=60&r=1&lambda=0.5&c=1"), []float64{0.5, 0.99})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("median %.1f, p99 %.1f\n", ages[0], ages[1])
	// Output: median 4.2, p99 16.2
}
