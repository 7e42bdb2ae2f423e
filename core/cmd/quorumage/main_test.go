package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"quorumage/core"
)

// ask runs the command in a pipe, and gives its CSV by column.
func ask(t *testing.T, input string, arguments ...string) (columns map[string][]string, status int) {
	t.Helper()
	var out bytes.Buffer
	status = run(t.Context(), arguments, streams{in: strings.NewReader(input), out: &out, errors: io.Discard})
	rows, err := csv.NewReader(&out).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	columns = map[string][]string{}
	for _, row := range rows[1:] {
		for i, cell := range row {
			columns[rows[0][i]] = append(columns[rows[0][i]], cell)
		}
	}
	return columns, status
}

func expect(t *testing.T, columns map[string][]string, name string, prefixes ...string) {
	t.Helper()
	matches := func(cell, prefix string) bool { return strings.HasPrefix(cell, prefix) && (prefix != "" || cell == "") }
	if !slices.EqualFunc(columns[name], prefixes, matches) {
		t.Errorf("%s is %q, want %q", name, columns[name], prefixes)
	}
}

func TestABadLineGetsItsCauseAndTheOthersTheirAnswers(t *testing.T) {
	got, status := ask(t, "https://example.org/age/#n=100&w=60\nn=5&w=7\nMy links\nn=3&w=3&write=pareto:1:1.5\n=cmd|x\n")
	expect(t, got, "age", "5.08596", "", "", "Inf", "")
	expect(t, got, "best_w", "62", "", "", "2", "")
	expect(t, got, "method", "exact", "", "", "exact", "")
	expect(t, got, "problem", "", "w is 7", "this is no link", "", "this is no link")
	expect(t, got, "caution", "", "", "", "The mean age is unbounded", "")
	expect(t, got, "link", "n=100&w=60&r=1&lambda=0.5&c=1", "n=5&w=7", "My links", "n=3&", "'=cmd")
	if status != someProblem {
		t.Errorf("the status is %d", status)
	}
}

func TestEveryCombinationInOrder(t *testing.T) {
	got, status := ask(t, "", "--across", "r=5,150", "n=100&w=60", "--across", "n=101:201:100", "--across", "c=0.1:0.3:0.2")
	expect(t, got, "n", "101", "101", "201", "201", "101", "101", "201", "201")
	expect(t, got, "w", "61", "61", "121", "121", "", "", "121", "121")
	expect(t, got, "c", "0.1", "0.3", "0.1", "0.3", "0.1", "0.3", "0.1", "0.3")
	expect(t, got, "problem", "", "", "", "", "r is 150", "r is 150", "", "")
	if status != someProblem || got["link"][7] != "n=201&w=121&r=150&lambda=0.5&c=0.3" {
		t.Errorf("the status is %d, and the last link %s", status, got["link"][7])
	}
}

func TestListsAsWindowsAndSpreadsheetsSaveThem(t *testing.T) {
	const first, second = "n=5&w=2&write=0.5@const:1,0.5@const:2", "n=7&w=3&pin=n=5;r=2"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(first + "\r\n" + second + "\r\n")
	want, _ := ask(t, "", first, second)
	var own bytes.Buffer
	run(t.Context(), []string{first, second}, streams{out: &own})
	for name, list := range map[string]string{
		"a mark and CRLF":    "\ufeff" + first + "\r\n\r\n" + second,
		"UTF-16":             utf16,
		"CR alone":           first + "\r" + second + "\r",
		"quoted, with empty": `"` + first + `",,` + "\n,,\n" + second + ",,\n",
		"one headed column":  "Link\n\"" + first + "\"\n" + second,
		"commas":             "name,link,note\na,\"" + first + "\",x=1\nb," + second + ",\n",
		"semicolons":         "sep=;\nURL;note\n" + first + ";a\n\"" + second + "\";b\n",
		"tabs, no header":    "a\t" + first + "\tnote\nb\t#" + second,
		"its own output":     own.String(),
	} {
		if got, status := ask(t, list); status != allAnswered || !slices.Equal(got["link"], want["link"]) {
			t.Errorf("%s: %q, with the problems %q", name, got["link"], got["problem"])
		}
	}
}

// pgfplots splits at every comma, and stops at a percent sign.
func TestOnlyTheLastCellCanEndEarlyInTeX(t *testing.T) {
	var out bytes.Buffer
	const link = "n=4&w=2&r=1&write=0.5@const:1,0.5@const:2&label=a%20b"
	run(t.Context(), []string{link, "n=5&w=7", "maxstale=200%", "n={"}, streams{out: &out})
	lines := strings.Split(strings.TrimSpace(out.String()), "\n")
	for _, line := range lines {
		read, _, _ := strings.Cut(line, "%")
		if strings.Count(read, ",") != strings.Count(lines[0], ",") || strings.Contains(line, "{") {
			t.Errorf("TeX would read %s", read)
		}
	}
	if s, err := core.Parse(lines[1][strings.LastIndex(lines[1], ",")+1:]); err != nil || s.Link() != link {
		t.Errorf("the link opens as %s (%v)", s.Link(), err)
	}
}

func TestJSONHasTheFiguresOfTheGoPackage(t *testing.T) {
	const link = "n=3&w=1&r=1&lambda=0.5&c=1&stragglers=finish&every=const:10"
	var out bytes.Buffer
	run(t.Context(), []string{"--json", "--more", link}, streams{out: &out})
	var got map[string]any
	if err := json.Unmarshal(out.Bytes(), &got); err != nil {
		t.Fatal(err)
	}
	s, _ := core.Parse(link)
	want, _ := core.AskOperations(s.Store).Answer(t.Context())
	if got["link"] != link || got["stale"] != want.Stale.Value || got["missed"] != want.MissedShare.Value || got["safe_after"] != want.SafeAfter.Value ||
		got["stale_error"] != want.Stale.Error || got["write_p99_error"] != 0.0 || got["problem"] != "" {
		t.Errorf("got %v, want %+v", got, want)
	}
}

func TestATerminalGetsATable(t *testing.T) {
	var out bytes.Buffer
	run(t.Context(), []string{"n=100&w=60&unit=ms"}, streams{out: &out, outTerminal: true})
	if got := strings.Join(strings.Fields(out.String()), " "); got != "n w r age method best_w best_age 100 60 1 5.086 ms exact 62 5.083 ms" {
		t.Errorf("got %s", got)
	}
}

func TestBadFlagsNameTheirCause(t *testing.T) {
	for arguments, cause := range map[string]string{
		"--across colour=1,2 n=5": "no key “colour”", "--across n=9:1:1 n=5": "do not lead", "--across n n=5": "give values",
		"--across n=1:9:0 n=5": "do not lead", "--csv --json n=5": "choose one", "--fast n=5": "fast", "": "give a link",
	} {
		var said bytes.Buffer
		if status := run(t.Context(), strings.Fields(arguments), streams{errors: &said, inTerminal: true}); status != badUsage || !strings.Contains(said.String(), cause) {
			t.Errorf("%q: status %d, and %s", arguments, status, said.String())
		}
	}
}

// endless is a list of links without an end, which counts those that are read.
type endless struct{ read atomic.Int64 }

func (e *endless) Read(into []byte) (int, error) {
	return copy(into, fmt.Sprintf("n=%d\n", 1+(e.read.Add(1)-1)%50)), nil
}

// stopping ends a context once 100 kB are written.
type stopping struct {
	bytes.Buffer
	stop context.CancelFunc
}

func (s *stopping) Write(data []byte) (int, error) {
	if s.Len() > 100_000 {
		s.stop()
	}
	return s.Buffer.Write(data)
}

func TestItStreamsInOrderAndStopsOnWholeRows(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	in, out := &endless{}, &stopping{stop: stop}
	status := run(ctx, nil, streams{in: in, out: out, errors: io.Discard})
	rows, err := csv.NewReader(out).ReadAll()
	if status != interrupted || err != nil || int(in.read.Load()) > len(rows)+2*queueLength {
		t.Fatalf("status %d (%v), with %d links read for %d rows", status, err, in.read.Load(), len(rows))
	}
	for i, row := range rows[1:] {
		if row[0] != fmt.Sprint(1+i%50) || row[4] == "" {
			t.Fatalf("row %d is %q", i, row)
		}
	}
}
