package main

import (
	"errors"
	"flag"
	"io"
)

const help = `quorumage tells how stale the reads of a quorum-replicated store are.

Usage:
  quorumage [flags] LINK...
  quorumage [flags] < FILE

A LINK is an address of the Quorum Age page, or only its keys. Quote it, for its "&".
A FILE has a link on each line, or is a spreadsheet's CSV with a column headed "link".

Examples:
  quorumage 'n=100&w=60'
  quorumage --across n=10:1000:10 --across lambda=0.5,1,2 'r=5' > ages.csv
  quorumage --more 'n=3&w=1&r=1&stragglers=finish&every=const:10'
  quorumage --json < links.txt

Flags:
  --across KEY=VALUES  Answer each link at each value: FROM:TO:STEP, or a list with commas.
                       Repeat it for every combination. KEY is a key of a link, or k, or a
                       law's parameter such as write.0. Across n, w keeps its share of n.
  --more               Add percentiles of the age, the share of stale reads, the p99
                       latencies, the time until 99.9% of reads see a write, the share of
                       writes that their writer misses, and the time after which it is safe.
  --csv                Write CSV. This is the default in a pipe, and a table on a terminal.
  --json               Write a JSON object on each line.
  --help               Show this.

"age" and "best_age" are the mean age, or the link's measure. "error" is a standard error,
and 0 where "method" is exact. "caution" says when a figure cannot be trusted.

A bad line gets its cause under "problem", and the other lines their answers. The exit
status is then 1. It is 2 for bad flags, and 130 after Ctrl-C.
`

type options struct {
	links     []string // none if they are to be read from the input
	axes      []axis
	more      bool
	csv, json bool
}

// readOptions takes flags before, between and after the links.
func readOptions(arguments []string) (o options, err error) {
	flags := flag.NewFlagSet("quorumage", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.BoolVar(&o.more, "more", false, "")
	flags.BoolVar(&o.csv, "csv", false, "")
	flags.BoolVar(&o.json, "json", false, "")
	var across []string
	flags.Func("across", "", func(text string) error {
		across = append(across, text)
		return nil
	})
	for len(arguments) > 0 {
		if err := flags.Parse(arguments); err != nil {
			return o, err
		}
		if arguments = flags.Args(); len(arguments) > 0 {
			o.links, arguments = append(o.links, arguments[0]), arguments[1:]
		}
	}
	if o.csv && o.json {
		return o, errors.New("--csv and --json are both given: choose one")
	}
	o.axes, err = readAxes(across)
	return o, err
}
