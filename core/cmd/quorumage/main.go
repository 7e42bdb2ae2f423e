// Command quorumage answers links of the Quorum Age page, as a table, CSV or JSON.
// quorumage --help has examples.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"
)

// The exit statuses.
const (
	allAnswered = 0
	someProblem = 1
	badUsage    = 2
	interrupted = 130 // as a shell reports Ctrl-C
)

// streams are a run's input and outputs, and which of them a person is at.
type streams struct {
	in                                   io.Reader
	out, errors                          io.Writer
	inTerminal, outTerminal, errTerminal bool
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	os.Exit(run(ctx, os.Args[1:], streams{
		in: os.Stdin, out: os.Stdout, errors: os.Stderr,
		inTerminal: isTerminal(os.Stdin), outTerminal: isTerminal(os.Stdout), errTerminal: isTerminal(os.Stderr),
	}))
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func run(ctx context.Context, arguments []string, std streams) (status int) {
	complain := func(status int, err error) int {
		_, _ = fmt.Fprintf(std.errors, "quorumage: %v\n", err) // there is nowhere else to say it
		return status
	}
	o, err := readOptions(arguments)
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, _ = fmt.Fprint(std.out, help)
		return allAnswered
	case err != nil:
		return complain(badUsage, fmt.Errorf("%w. See quorumage --help", err))
	case len(o.links) == 0 && std.inTerminal:
		return complain(badUsage, errors.New("give a link, such as 'n=100&w=60', or pipe in a list of them. See quorumage --help"))
	}

	b := batch{options: o, report: newReport(o, std), progress: newProgress(o, std)}
	problems, err := b.run(ctx, linksOf(o, std.in))
	switch {
	case ctx.Err() != nil:
		return complain(interrupted, errors.New("stopped. The rows so far are whole"))
	case err != nil:
		return complain(someProblem, err)
	case problems > 0:
		return someProblem
	}
	return allAnswered
}
