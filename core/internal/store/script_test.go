package store_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"quorumage/core/delay"
	"quorumage/core/internal/given"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/store"
)

// The scripts in testdata give a store's delays one by one, and say what must come of
// them. A line is a command, a comment after "#", or after "=>" what the command above
// it gives. Lists have an entry for each live replica, and times are from the first issue.
//
//	store LINK                                   begins a scenario
//	write copies=1,5,3 [acks=0,0,0] [gap=2]      the next write; gap is under "every"
//	      [applies=…]                            and each copy's time to show
//	read at=4 [requests=…] [responses=…]         a read of the writes so far
//	     [again=1]                               and each delay of its repair, if it makes one
func TestScripts(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.txt")
	if len(files) == 0 {
		t.Fatal("there are no scripts")
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		var s scenario
		got := ""
		for i, line := range strings.Split(string(text), "\n") {
			switch command, rest, _ := strings.Cut(strings.TrimSpace(line), " "); command {
			case "", "#":
			case "store":
				s = scenario{link: rest, t: t}
			case "write":
				got = s.write(argumentsOf(t, rest))
			case "read":
				got = s.read(argumentsOf(t, rest))
			case "=>":
				if got != rest {
					t.Errorf("%s:%d:\n got %s\nwant %s", file, i+1, got, rest)
				}
			default:
				t.Fatalf("%s:%d: there is no command %q", file, i+1, command)
			}
		}
	}
}

type arguments map[string][]float64

func argumentsOf(t *testing.T, text string) arguments {
	all := arguments{}
	for field := range strings.FieldsSeq(text) {
		name, list, _ := strings.Cut(field, "=")
		for number := range strings.SplitSeq(list, ",") {
			x, err := strconv.ParseFloat(number, 64)
			if err != nil {
				t.Fatal(err)
			}
			all[name] = append(all[name], x)
		}
	}
	return all
}

// scripted deals out the given delays, and then the same one for ever. In all else it
// passes for a law without ties.
type scripted struct {
	delay.Exponential
	next []float64
	then float64
}

func (s *scripted) Fill(_ *delay.Source, out []float64) {
	dealt := copy(out, s.next)
	s.next = s.next[dealt:]
	for i := range out[dealt:] {
		out[dealt+i] = s.then
	}
}

func dealing(next []float64) *scripted {
	return &scripted{Exponential: delay.Exponential{Rate: 1}, next: next}
}

type scenario struct {
	t      *testing.T
	link   string
	writes []arguments
}

// draw plays the writes so far from the start, as a block is drawn whole.
func (s *scenario) draw(read arguments) (*store.Cluster, *store.Writes) {
	settings := given.Store(s.t, s.link)
	var copies, acks, applies, gaps []float64
	for _, w := range s.writes {
		copies, gaps = append(copies, w["copies"]...), append(gaps, w["gap"]...)
		applies = append(applies, w["applies"]...)
		acks = append(append(acks, w["acks"]...), make([]float64, len(w["copies"])-len(w["acks"]))...)
	}
	settings.Write, settings.Ack = dealing(copies), dealing(acks)
	settings.Request, settings.Response = dealing(read["requests"]), dealing(read["responses"])
	if applies != nil {
		settings.ApplyDelay = dealing(applies)
	}
	if settings.Every != nil {
		settings.Every = dealing(gaps)
	}
	c := store.NewCluster(settings)
	block := c.NewWrites([]quorum.Quorum{store.Writing(settings)}, len(s.writes), c.Live, true)
	block.Restart(0)
	block.Draw()
	return c, block
}

func issueOf(h *store.History, write int) (issue float64) {
	for _, gap := range h.Gap[:write] {
		issue += gap
	}
	return issue
}

func (s *scenario) write(given arguments) string {
	s.writes = append(s.writes, given)
	c, block := s.draw(nil)
	h, k := block.Play(0), len(s.writes)-1
	issue := issueOf(h, k)
	var landings []string
	for _, land := range h.Land[k*c.Live:] {
		if math.IsInf(land, 1) {
			landings = append(landings, "cancelled")
		} else {
			landings = append(landings, fmt.Sprint(issue+land))
		}
	}
	return fmt.Sprintf("issued %v, lands %s, commits %v", issue, strings.Join(landings, " "), issue+h.Commit[0][k])
}

func (s *scenario) read(given arguments) string {
	c, block := s.draw(given)
	h, start := block.Ring(0), given["at"][0]
	reads := c.NewReads([]quorum.Quorum{store.Reading(c.Store)}, 1)
	reads.Restart(0)
	reads.Draw()
	answers := reads.Read(0)
	last := answers[len(answers)-1]
	done := start + last.Lead + last.Rest

	var found []string
	var versions []int
	for _, a := range answers {
		sampled, version := start+a.Lead-a.Lag, 0
		for k := range h.Gap {
			if issueOf(h, k)+h.Held[k*c.Live+a.Node] <= sampled {
				version = k + 1
			}
		}
		found, versions = append(found, fmt.Sprintf("%c=v%d", 'A'+a.Node, version)), append(versions, version)
	}
	slices.Sort(found)
	version := slices.Max(versions)
	if c.Repairs(len(answers)) && slices.Min(versions) != version {
		for _, law := range []delay.Law{c.Write, c.Ack, c.Request, c.Response} {
			law.(*scripted).then = given["again"][0]
		}
		write, _, longer := reads.Repair(0, answers, 0, h, version-1, done-issueOf(h, version-1))
		version, done = write+1, done+longer
	}
	return fmt.Sprintf("finds %s, returns v%d at %v", strings.Join(found, " "), version, done)
}
