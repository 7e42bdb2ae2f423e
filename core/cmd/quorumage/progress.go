package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"quorumage/core/format"
)

// progress is a line on the terminal that counts the rows.
type progress struct {
	terminal    io.Writer // nil if no person is watching
	shared      bool      // the rows go to the terminal too
	done, total int       // total is 0 while links are read from the input
	start       time.Time
	width       int // of the line that is showing
}

func newProgress(o options, std streams) *progress {
	p := &progress{start: time.Now(), shared: std.outTerminal}
	if std.errTerminal {
		p.terminal = std.errors
	}
	if !slices.Contains(o.links, "-") {
		p.total = len(o.links)
		for _, a := range o.axes {
			p.total *= a.count
		}
	}
	return p
}

// step counts a row that is about to be written.
func (p *progress) step() {
	p.done++
	if p.shared {
		p.clear()
	}
}

func (p *progress) show() {
	const quiet = 300 * time.Millisecond // a quick answer needs no progress
	elapsed := time.Since(p.start)
	if p.terminal == nil || elapsed < quiet {
		return
	}
	line := format.Count(p.done)
	if p.total > 0 {
		line += " of " + format.Count(p.total)
	}
	line += " answered, " + elapsed.Round(time.Second).String()
	_, _ = fmt.Fprintf(p.terminal, "\r%-*s", p.width, line) // progress is not worth failing for
	p.width = max(p.width, len(line))
}

func (p *progress) clear() {
	if p.width > 0 {
		_, _ = fmt.Fprintf(p.terminal, "\r%s\r", strings.Repeat(" ", p.width))
		p.width = 0
	}
}
