package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/shape"
)

// Cluster pictures a store's regions, replicas, clients and round trips.
type Cluster struct {
	Store   core.Store
	Unit    string
	Primary bool // the writes come from a primary
	// Seats remembers which replicas of each region were pressed, since a store only
	// counts them. It may be nil.
	Seats map[string][]Health
}

// Health is the state of one replica. A press moves it on to the next.
type Health int

const (
	up Health = iota
	slow
	down
)

// The most regions that stand side by side, and the most replicas of one that are drawn.
const (
	mostCards = 3
	mostDots  = 100
)

// clusterControl is the control, as a link names it, that the picture's handles come with.
const clusterControl = "store"

// Title implements Chart.
func (Cluster) Title() string { return "Your cluster" }

func (c Cluster) writer() string {
	if c.Primary {
		return "primary"
	}
	return "writer"
}

func (c Cluster) name(region int) string {
	return cmp.Or(c.Store.Layout()[region].Name, "one region")
}

func (c Cluster) trip(a, b int) string {
	return strings.TrimSpace(format.Short(c.Store.RoundTrip(a, b), 4) + " " + format.Unit(c.Unit))
}

// Describe implements Chart.
func (c Cluster) Describe() string {
	s := c.Store
	var parts []string
	for i, g := range s.Layout() {
		text := format.Counted(g.Replicas, "replica", "replicas") + " in " + c.name(i)
		if g.Slow > 0 {
			text += ", " + format.Count(g.Slow) + " slow"
		}
		if g.Down > 0 {
			text += ", " + format.Count(g.Down) + " down"
		}
		if home := s.RegionIndex(s.Writer); i != home {
			text += ", " + c.trip(home, i) + " from the " + c.writer() + " and back"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ") + ". The " + c.writer() + " is in " + c.name(s.RegionIndex(s.Writer)) + ", and the reader in " + c.name(s.RegionIndex(s.Reader)) + "."
}

// Table implements Chart.
func (c Cluster) Table() Table {
	s := c.Store
	t := Table{Columns: []string{"region", "replicas", "slow", "down", c.writer(), "reader"}}
	for i, g := range s.Layout() {
		t.Columns = append(t.Columns, column("round_trip_to_"+c.name(i), c.Unit))
		row := []any{c.name(i), g.Replicas, g.Slow, g.Down, i == s.RegionIndex(s.Writer), i == s.RegionIndex(s.Reader)}
		for j := range s.Layout() {
			row = append(row, s.RoundTrip(i, j))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (c Cluster) draw(s *sheet) {
	room, count := Rect{1, 2, s.Width - 1, s.Height - 2}, len(c.Store.Layout())
	if s.draggable(clusterControl) && room.height() >= 26*float64(count)+20 {
		hints := []string{"Press a replica to make it slow, then down.", "Press a replica: slow, down."}
		if count > 1 {
			hints = append([]string{hints[0] + " Drag the reader, or a round trip."}, hints...)
		}
		s.text(pt(s.Width/2, s.Height-5), fitting(s.Width-4, hints...), style{color: s.muted, anchor: shape.Middle})
		room.Bottom -= 24
	}
	if count <= mostCards && room.height() >= 120+30*float64(count-1) && room.width() >= 100*float64(count) {
		c.drawCards(s, room)
	} else {
		c.drawRows(s, room)
	}
}

func (s *sheet) card(box Rect) { s.box(box, 10, s.rule.Fade(0.45), pen{s.rule, 1, 0}) }

const offerWidth = 84

// offerRegion is an empty place that a press fills with a region.
func (s *sheet) offerRegion(box Rect) {
	s.box(box, 10, none, pen{s.rule, 1.5, 0})
	at, add := box.Centre(), func() []Edit { return edit("addregion", "") }
	s.line(pen{s.accent, 2, 0}, pt(at.X-7, at.Y-10), pt(at.X+7, at.Y-10))
	s.line(pen{s.accent, 2, 0}, pt(at.X, at.Y-17), pt(at.X, at.Y-3))
	s.text(pt(at.X, at.Y+16), "region", style{color: s.accent, anchor: shape.Middle})
	s.button("add a region", box, add)
}

// button makes a box a place to press. A press that slips a little is a press all the same.
func (s *sheet) button(name string, box Rect, press func() []Edit) {
	s.handles = append(s.handles, Handle{Name: name, Box: box, Press: press, Move: func(Point) []Edit { return press() }})
}

// drawCards sets the regions side by side, with the round trips beneath them.
func (c Cluster) drawCards(s *sheet, room Rect) {
	count := len(c.Store.Layout())
	n, below := float64(count), 30*float64(count-1)
	width := min((room.width()-8*(n-1))/n, 230)
	gap := min((room.width()-n*width)/max(1, n-1), 150)
	if count == 2 && gap >= 120 { // the round trip fits between them
		below = 0
	}
	height := min(room.height()-below-4, 150)
	left, top := room.Centre().X-(n*width+(n-1)*gap)/2, room.Centre().Y-(height+below+4)/2
	if spare := 2 * (left - room.Left); spare >= offerWidth+16 && s.draggable(clusterControl) {
		left -= (offerWidth + 16) / 2
		right := room.Right - (left - room.Left)
		s.offerRegion(Rect{right - offerWidth, top, right, top + height})
	}
	cards := make([]Rect, count)
	for i := range cards {
		cards[i] = Rect{left + float64(i)*(width+gap), top, left + float64(i)*(width+gap) + width, top + height}
	}
	sharing, stacked := c.Store.RegionIndex(c.Store.Writer) == c.Store.RegionIndex(c.Store.Reader), width < 172
	for i, box := range cards {
		s.card(box)
		s.text(pt(box.Centre().X, box.Top+20), fitting(0.9*width-12, c.name(i)), style{s.ink, shape.Middle, true})
		seats := Rect{box.Left + 4, box.Top + 28, box.Right - 4, box.Bottom - 34}
		if stacked && sharing {
			seats.Bottom -= 24
		}
		c.drawReplicas(s, i, seats)
	}
	c.drawClients(s, cards, func(client int, box Rect) Point {
		at := pt(box.Centre().X, box.Bottom-19)
		switch {
		case sharing && stacked:
			at.Y -= 24 * float64(1-client)
		case sharing:
			at.X += 84*float64(client) - 42
		}
		return at
	})
	for a := range cards {
		for b := a + 1; b < count; b++ {
			if gap >= 120 && b == a+1 {
				y := cards[a].Centre().Y
				s.horizontal(pen{s.faint, 1.5, 0}, y, cards[a].Right, cards[b].Left)
				c.drawTrip(s, pt((cards[a].Right+cards[b].Left)/2, y), a, b)
				continue
			}
			// A longer bracket starts further out, so that none crosses another.
			inset, y := float64(3-2*(b-a))*width/8, top+height+float64(b-a)*28-8
			from, to := cards[a].Centre().X+inset, cards[b].Centre().X-inset
			s.line(pen{s.faint, 1.5, 0}, pt(from, top+height), pt(from, y), pt(to, y), pt(to, top+height))
			c.drawTrip(s, pt((from+to)/2, y), a, b)
		}
	}
}

// drawRows sets the regions one above another, each with its round trip from the writer.
func (c Cluster) drawRows(s *sheet, room Rect) {
	count := len(c.Store.Layout())
	step, width := min(room.height()/float64(count), 56), min(room.width(), 620)
	left, top := room.Centre().X-width/2, room.Centre().Y-step*float64(count)/2
	named, home := min(0.2*width, 130), c.Store.RegionIndex(c.Store.Writer)
	rows := make([]Rect, count)
	for i := range rows {
		box := Rect{left, top + float64(i)*step + 1, left + width - 96, top + float64(i+1)*step - 1}
		s.card(box)
		rows[i] = box
		s.text(pt(box.Left+7, box.Centre().Y+4), fitting(0.9*named, c.name(i)), style{s.ink, shape.Start, true})
		c.drawReplicas(s, i, Rect{box.Left + named + 8, box.Top, box.Right - 84, box.Bottom})
		s.horizontal(pen{s.faint, 1.5, 0}, box.Centre().Y, box.Right, box.Right+48)
		if i != home {
			c.drawTrip(s, pt(box.Right+50, box.Centre().Y), home, i)
		}
	}
	s.vertical(pen{s.faint, 1.5, 0}, rows[0].Right+50, rows[0].Centre().Y, rows[count-1].Centre().Y)
	c.drawClients(s, rows, func(client int, box Rect) Point { return pt(box.Right+50-93*float64(client), box.Centre().Y) })
}

// drawClients draws the writer, which is client 0, and the reader. Each can be dragged to another region.
func (c Cluster) drawClients(s *sheet, regions []Rect, place func(client int, region Rect) Point) {
	for client, key := range []string{"writer", "reader"} {
		home := c.Store.RegionIndex([]string{c.Store.Writer, c.Store.Reader}[client])
		move := func(region int) []Edit { return edit(key, c.name(region)) }
		at, text := place(client, regions[home]), []string{c.writer(), "reader"}[client]
		if len(regions) == 1 {
			s.box(around(at, textWidth(text)+16, 21), 11, s.paper, pen{s.faint, 1, 0})
			s.text(pt(at.X, at.Y+4), text, style{color: s.muted, anchor: shape.Middle})
			continue
		}
		s.grip(at, text, clusterControl, Handle{
			Name: key,
			Step: func(side int) []Edit { return move((home + side + len(regions)) % len(regions)) },
			Move: func(to Point) []Edit {
				nearest := 0
				distance := func(i int) float64 { return math.Hypot(regions[i].Centre().X-to.X, regions[i].Centre().Y-to.Y) }
				for i := range regions {
					if distance(i) < distance(nearest) {
						nearest = i
					}
				}
				return move(nearest)
			},
		})
	}
}

// drawTrip is a round trip's grip. It doubles with each stretch that it is dragged to the right.
func (c Cluster) drawTrip(s *sheet, at Point, a, b int) {
	const stretch = 70
	trip := c.Store.RoundTrip(a, b)
	s.grip(at, fitting(56, c.trip(a, b), format.Short(trip, 2)), clusterControl, Handle{
		Name: "rtt " + strconv.Itoa(min(a, b)) + " " + strconv.Itoa(max(a, b)),
		Move: func(to Point) []Edit {
			return SetRoundTrip(c.Store, a, b, format.Round(cmp.Or(trip, 1)*math.Exp2((to.X-at.X)/stretch), 2))
		},
		Step: func(side int) []Edit {
			return SetRoundTrip(c.Store, a, b, format.Round(cmp.Or(trip, 1)*math.Pow(1.1, float64(side)), 2))
		},
	})
}

func tally(seats []Health, health Health) (count int) {
	for _, h := range seats {
		if h == health {
			count++
		}
	}
	return count
}

// seats are a region's replicas as they were pressed, or else with the ailing ones last.
func (c Cluster) seats(region int) []Health {
	place := c.Store.Layout()[region]
	size, slows, downs := place.Replicas, place.Slow, place.Down
	if seats := c.Seats[c.name(region)]; len(seats) == size && tally(seats, slow) == slows && tally(seats, down) == downs {
		return seats
	}
	seats := make([]Health, size)
	for i := range slows + downs {
		if seats[size-1-i] = slow; i < downs {
			seats[size-1-i] = down
		}
	}
	return seats
}

func (c Cluster) drawReplicas(s *sheet, region int, room Rect) {
	size := c.Store.Layout()[region].Replicas
	if size > mostDots {
		s.text(pt(room.Centre().X, room.Centre().Y+4), fitting(room.width(), format.Count(size)+" replicas"), style{color: s.muted, anchor: shape.Middle})
		return
	}
	side, across := 0.0, 1 // one line is kept unless more would be much roomier
	for columns := size; columns > 0; columns-- {
		if fit := min(room.width()/float64(columns), room.height()/math.Ceil(float64(size)/float64(columns)), 52); fit > side && (across < size || side < 18 || fit > 1.3*side) {
			side, across = fit, columns
		}
	}
	seats, lines := c.seats(region), (size+across-1)/across
	worded := tally(seats, up) < size && lines == 1 && side >= 35 && room.height() >= 0.7*side+lineHeight
	for i, health := range seats {
		at := pt(room.Centre().X+side*(float64(i%across)-float64(across-1)/2), room.Centre().Y+side*(float64(i/across)-float64(lines-1)/2))
		radius := min(0.33*side, 14)
		if worded {
			at.Y -= 6
			if health != up {
				s.text(pt(at.X, at.Y+radius+13), []string{slow: "slow", down: "down"}[health], style{color: s.lost, anchor: shape.Middle})
			}
		}
		s.replica(at, radius, health)
		if side < 16 || !s.draggable(clusterControl) {
			continue
		}
		press := func() []Edit {
			next := slices.Clone(seats)
			if next[i] = (health + 1) % (down + 1); c.Seats != nil {
				c.Seats[c.name(region)] = next
			}
			return setHealth(c.Store, region, tally(next, down), tally(next, slow))
		}
		s.button("replica "+strconv.Itoa(region)+" "+strconv.Itoa(i), around(at, max(side, min(touchTarget, room.width()/float64(across))), max(side, min(touchTarget, room.height()/float64(lines)))), press)
	}
}

// replica differs by shape as well as by colour: full, ringed or crossed out.
func (s *sheet) replica(at Point, radius float64, health Health) {
	switch health {
	case up:
		s.dot(at, radius, s.muted, pen{})
	case slow:
		s.dot(at, radius-0.75, s.paper, pen{s.lost, 1.5, 0})
		s.dot(at, radius/2, s.lost, pen{})
	case down:
		s.dot(at, radius-0.75, s.paper, pen{s.faint, 1.5, 0})
		s.cross(at, radius*0.42, pen{s.lost, 2, 0})
	}
}
