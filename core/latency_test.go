//go:build !engine

package core_test

import (
	"fmt"
	"log"

	"quorumage/core"
)

func ExampleReadLatency() {
	file := []byte("id,write_us\n1,2000\n2,1000\n3,2000\n4,8000\n")
	latencies, err := core.ReadLatency(file, core.LatencyOptions{})
	if err != nil {
		log.Fatal(err)
	}
	series := latencies.Series[0]
	fmt.Println(latencies.Format, series.Name, series.Law)

	s, err := core.Parse("n=3&w=2&r=1&unit=ms&write=" + series.Law)
	if err != nil {
		log.Fatal(err)
	}
	result, err := core.Evaluate(s)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("mean write latency %.2f ms\n", result.WriteLatency)
	// Output:
	// csv write_us quantiles:0@1,0.25@1,0.25@2,0.75@2,0.75@8,1@8
	// mean write latency 2.78 ms
}

func ExampleReadLatency_ambiguous() {
	_, err := core.ReadLatency([]byte("12\n15\n11\n"), core.LatencyOptions{})
	fmt.Println(err)
	// Output: The file names no unit for “Latency”. Which is it? Set unit to one of: ns, us, ms, s.
}
