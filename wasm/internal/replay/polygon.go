package replay

// Polygon is the piece of the area under the sawtooth that belongs to one version,
// as the paper cuts it: between the diagonals that rise from its issue and from the
// issue of the next version to reach the read set.
type Polygon struct {
	From, To Delivery
	// Issues are those of the writes from From to To, both included. It is nil
	// if the polygon is so long that the replay has let some go.
	Issues []float64
}

// Base is W, the sum of the polygon's write intervals.
func (p Polygon) Base() float64 { return p.To.Issue - p.From.Issue }

// Intervals is M, the number of its write intervals.
func (p Polygon) Intervals() int { return p.To.Index - p.From.Index }

// Delay is D, the delivery delay of the write that ends it.
func (p Polygon) Delay() float64 { return p.To.At - p.To.Issue }

// Areas are the three kinds of area that make up a polygon. Over time, they are
// the three terms of Theorem 1.
type Areas struct {
	Delivery float64 // a strip, W·D
	Between  float64 // a triangle, Y²/2, for each interval
	Missed   float64 // a block beneath the triangle of each write that was missed
}

// Sum is the whole area.
func (a Areas) Sum() float64 { return a.Delivery + a.Between + a.Missed }

// Areas splits the polygon's area, (W + D)²/2 − D²/2.
func (p Polygon) Areas() Areas {
	base := p.Base()
	areas := Areas{Delivery: base * p.Delay(), Between: base * base / 2}
	if p.Intervals() > 1 {
		triangles := min(areas.Between, (p.To.squares-p.From.squares)/2)
		areas.Between, areas.Missed = triangles, areas.Between-triangles
	}
	return areas
}

// Polygons are the whole ones that the replay still holds, oldest first.
func (r *Replay) Polygons() (polygons []Polygon) {
	for i := 1; i < len(r.Deliveries); i++ {
		p := Polygon{From: r.Deliveries[i-1], To: r.Deliveries[i]}
		if first := p.From.Index - r.Writes[0].Index; first >= 0 {
			for _, w := range r.Writes[first:][:p.Intervals()+1] {
				p.Issues = append(p.Issues, w.Issue)
			}
		}
		polygons = append(polygons, p)
	}
	return polygons
}
