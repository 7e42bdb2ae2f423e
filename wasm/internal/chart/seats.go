package chart

import (
	"slices"
	"strconv"
	"strings"

	"quorumage/core/model"
)

// Health is the state of one replica, by its initial.
type Health byte

const (
	up      Health = 'u'
	slow    Health = 's'
	lagging Health = 'l'
	down    Health = 'd'
)

func (h Health) word() string {
	switch h {
	case slow:
		return "slow"
	case lagging:
		return "lagging"
	case down:
		return "down"
	}
	return "up"
}

// Seats are a region's replicas from left to right. A store only counts those of each
// health, so it is the page that remembers which were pressed.
type Seats []Health

// SeatsKey begins the key of the edit that a press on a replica makes. A dot and the
// region's index follow, and its text is the region's new Seats.
const SeatsKey = "seats"

func (seats Seats) count(health Health) int { return strings.Count(string(seats), string(health)) }

// Mark gives a region as many ailing replicas as the seats have.
func (seats Seats) Mark(region *model.Region) {
	region.Down, region.Slow, region.Lagging = seats.count(down), seats.count(slow), seats.count(lagging)
}

// fitted are the seats of a region as it now is, with as few changed as may be.
func (seats Seats) fitted(region model.Region) Seats {
	left := map[Health]int{down: region.Down, slow: region.Slow, lagging: region.Lagging}
	fitted := slices.Repeat(Seats{up}, region.Replicas)
	var freed, free []int
	for i := range fitted {
		switch {
		case i >= len(seats) || seats[i] == up:
			free = append(free, i)
		case left[seats[i]] > 0:
			fitted[i] = seats[i]
			left[seats[i]]--
		default:
			freed = append(freed, i)
		}
	}
	// Back undoes a press, so a mark that is new goes first where another has just gone.
	free = append(freed, free...)
	for _, health := range []Health{down, lagging, slow} {
		for _, i := range free[:left[health]] {
			fitted[i] = health
		}
		free = free[left[health]:]
	}
	return fitted
}

// cycle is the healths in the order of the presses. A copy that is cancelled cannot lag.
func (c Cluster) cycle() []Health {
	if c.Store.Finish {
		return []Health{up, slow, lagging, down}
	}
	return []Health{up, slow, down}
}

// pressed is the health that a press on a seat leads to, and the edit that makes it so.
func (c Cluster) pressed(region int, seats Seats, seat int) (Health, []Edit) {
	cycle, next := c.cycle(), slices.Clone(seats)
	next[seat] = cycle[(slices.Index(cycle, seats[seat])+1)%len(cycle)]
	return next[seat], edit(SeatsKey+"."+strconv.Itoa(region), string(next))
}
