package core_test

import (
	"fmt"
	"log"

	"quorumage/core"
)

func ExampleVisibility() {
	s, err := core.Parse("n=3&w=1&r=1&write=exp:1&stragglers=finish")
	if err != nil {
		log.Fatal(err)
	}
	seen, err := core.Visibility(s, 1_000_000)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f%% of reads see a write at its commit, and 99.9%% after %.1f\n", 100*seen.FreshAtCommit, seen.T999)
	// Output: 33% of reads see a write at its commit, and 99.9% after 6.5
}
