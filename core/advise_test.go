package core_test

import (
	"fmt"
	"log"

	"quorumage/core"
)

func ExampleAdvise() {
	s := mustParse("n=3&write=exp:0.5:1&request=exp:3&stragglers=finish&survive=1&levels=cassandra")
	advice, err := core.Advise(s)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(advice.Headline)
	fmt.Printf("mean age %.1f\n", advice.Best.Age)
	// Output:
	// Write at ONE (w = 1) and read at QUORUM (r = 2).
	// mean age 3.0
}

func ExampleAdvise_nothingFits() {
	s := mustParse("n=4&survive=2&strict=1")
	advice, err := core.Advise(s)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(advice.Headline)
	fmt.Println(advice.Details[0])
	fmt.Println("nearest:", advice.Nearest.WriteLevel, advice.Nearest.ReadLevel)
	// Output:
	// No choice meets your needs: the need to survive 2 failures is in the way.
	// Strict quorums that survive 2 failures take at least 5 nodes, and there are 4.
	// nearest: TWO QUORUM
}
