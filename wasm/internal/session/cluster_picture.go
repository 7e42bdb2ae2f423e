package session

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/words"
)

// involved is what the writes and reads of one store wait for. The picture is built anew
// for each part of a job that comes in, and need not draw them again.
type involved struct {
	link          string
	writes, reads core.Involvement
}

func (r scene) clusterChart() chart.Chart {
	if module.First {
		return laterChart()
	}
	c := chart.Cluster{Store: r.storeInView(), System: r.preset(), Unit: r.Unit, Seats: r.session.seats(r.Store)}
	known := &r.session.involved
	if link := core.LinkOf(c.Store); link != known.link {
		writes, reads, err := core.Involved(c.Store)
		if err != nil {
			return pending(c, err)
		}
		known.link, known.writes, known.reads = link, writes, reads
	}
	c.Writes, c.Reads = known.writes, known.reads
	c.WriteSentence, c.ReadSentence = words.AtWork(c.Store, c.System, r.choiceDrawn(c.Store), c.Writes, c.Reads)
	return c
}

// choiceDrawn is the choice that gives its names to the store in view, or the zero one.
func (r *results) choiceDrawn(store core.Store) core.Candidate {
	if r.View != core.Choose {
		return core.Candidate{}
	}
	c := r.lastInView
	if found, _ := r.advice(); found != nil {
		c = r.inView(found)
	} else if c != nil && (c.System != r.Needs.System || core.LinkOf(c.Store(store)) != core.LinkOf(store)) {
		c = nil // it does not stand in for the advice that is to come
	}
	if c == nil {
		return core.Candidate{}
	}
	return *c
}

// seatsPlace is where the replicas are kept as they were last pressed: "eu:usd us:uuu".
const seatsPlace = "seats"

// seats are those of each region of a store. A renamed region has those of its place.
func (s *Session) seats(store core.Store) []chart.Seats {
	layout := store.Layout()
	seats := make([]chart.Seats, len(layout))
	for place, entry := range strings.Fields(s.left[seatsPlace]) {
		name, text, _ := strings.Cut(entry, ":")
		if region := store.RegionIndex(name); region >= 0 {
			seats[region] = chart.Seats(text)
		} else if place < len(seats) && seats[place] == nil {
			seats[place] = chart.Seats(text)
		}
	}
	return seats
}

// pressSeat gives a region the ailing replicas that its new seats have, and remembers which they are.
func (s *Session) pressSeat(from core.Scenario, index, text string) (core.Scenario, []string, error) {
	if module.First {
		return from, nil, module.NeedWhole()
	}
	layout, seats := from.Layout(), s.seats(from.Store)
	region, err := strconv.Atoi(index)
	if err != nil || region < 0 || region >= len(layout) {
		return from, nil, fmt.Errorf("there is no region number %s", index)
	}
	seats[region] = chart.Seats(text)
	seats[region].Mark(&layout[region])
	edits, notices := withLag(from, chart.Marks(layout))
	next, err := from.Apply(edits...)
	if err != nil {
		return from, nil, err
	}
	s.keepSeats(next.Store, seats)
	return next, slices.Concat(notices, next.Notices()), nil
}

func (s *Session) keepSeats(store core.Store, seats []chart.Seats) {
	var entries []string
	for i, region := range store.Layout() {
		entries = append(entries, region.Name+":"+string(seats[i]))
	}
	s.keep(seatsPlace, strings.Join(entries, " "))
}
