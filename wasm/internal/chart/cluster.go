package chart

import (
	"cmp"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/core/model"
	"quorumage/wasm/internal/words"
)

// Cluster pictures a store's regions, replicas, clients and round trips, and one choice
// at work among them: which replicas a write waits for, and which a read asks.
type Cluster struct {
	Store                       core.Store // under that choice
	Writes, Reads               core.Involvement
	WriteSentence, ReadSentence string // say the same in words

	System core.Preset
	Unit   string
	Seats  []Seats // by region, as they were last pressed; they need not fit the store
}

// clusterControl is the control, as a link names it, that the picture's handles come with.
const clusterControl = "store"

// Title implements Chart.
func (Cluster) Title() string { return "Your cluster" }

func (c Cluster) writer() string { return words.Writer(c.System) }

func (c Cluster) name(region int) string {
	return cmp.Or(c.Store.Layout()[region].Name, "one region")
}

func (c Cluster) trip(a, b int) string {
	return strings.TrimSpace(format.Short(c.Store.RoundTrip(a, b), 4) + " " + format.Unit(c.Unit))
}

func (c Cluster) counted(replicas int) string {
	if replicas == 0 {
		return "no " + c.System.Replicas
	}
	return format.Counted(replicas, c.System.Replica, c.System.Replicas)
}

// ailing is ", 1 slow, 2 down", or "".
func ailing(region model.Region) (text string) {
	for _, health := range []Health{slow, lagging, down} {
		if count := Seats(nil).fitted(region).count(health); count > 0 {
			text += ", " + format.Count(count) + " " + health.word()
		}
	}
	return text
}

// Describe implements Chart.
func (c Cluster) Describe() string {
	s := c.Store
	writer, reader := s.RegionIndex(s.Writer), s.RegionIndex(s.Reader)
	var parts []string
	for i, region := range s.Layout() {
		text := c.counted(region.Replicas) + " in " + c.name(i) + ailing(region)
		if i != writer {
			text += ", " + c.trip(writer, i) + " from the " + c.writer() + " and back"
		}
		parts = append(parts, text)
	}
	return format.Capital(strings.Join(parts, "; ")) + ". The " + c.writer() + " is in " + c.name(writer) + ", and the reader in " + c.name(reader) + ". " +
		c.WriteSentence + " " + c.ReadSentence
}

// Table implements Chart. It has a row for each region's replicas of each health.
func (c Cluster) Table() Table {
	s := c.Store
	t := Table{Columns: []string{
		"region", "state", "replicas", "share_of_writes_awaiting_each", "write_share_error", "share_of_reads_awaiting_each", "read_share_error", c.writer(), "reader",
	}}
	for i, region := range s.Layout() {
		t.Columns = append(t.Columns, column("round_trip_to_"+c.name(i), c.Unit))
		seats := Seats(nil).fitted(region)
		for _, health := range []Health{up, slow, lagging, down} {
			if seats.count(health) == 0 && (health != up || len(seats) > 0) {
				continue
			}
			write, read := shareOf(c.Writes, i, health), shareOf(c.Reads, i, health)
			row := []any{
				c.name(i), health.word(), seats.count(health), write.Value, write.Error, read.Value, read.Error,
				i == s.RegionIndex(s.Writer), i == s.RegionIndex(s.Reader),
			}
			for j := range s.Layout() {
				row = append(row, s.RoundTrip(i, j))
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

// shareOf is how often an operation waits for one replica.
func shareOf(found core.Involvement, region int, health Health) core.Estimate {
	switch {
	case found.Unavailable != nil || health == down:
		return core.Estimate{}
	case health == slow:
		return found.Regions[region].Slow
	case health == lagging:
		return found.Regions[region].Lagging
	}
	return found.Regions[region].Usual
}
