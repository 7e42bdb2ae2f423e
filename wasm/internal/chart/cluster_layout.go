package chart

import (
	"math"

	"quorumage/wasm/internal/shape"
)

// A region is a card. From the top it has its name, the hub that writes come through,
// a row of replicas, and the hub that reads come through.
const (
	cardHeight    = 150 // at which its three rows of targets do not overlap
	tallestCard   = 170
	cardGap       = 14
	widestGap     = 56
	street        = 5  // from a card to a wire that passes it
	smallestName  = 12 // font size
	nameMargins   = 14
	loosestSeats  = 68
	tightestSeats = 9 // below this pitch a region's replicas are only counted
	mostFullSize  = 8 // replicas that get a whole touch target each
	offerWidth    = 84

	// A smaller card has no hubs and no wires.
	leastWiredHeight = 92
	leastWiredWidth  = 96
)

// clusterLayout is where the cards stand, in rows of equal length.
type clusterLayout struct {
	cards []Rect
	gap   float64 // between two of a row
	block Rect    // around them all
	offer Rect    // the place of a region to add; empty if there is no room
}

func (l clusterLayout) wired() bool {
	return l.cards[0].height() >= leastWiredHeight && l.cards[0].width() >= leastWiredWidth
}

// cardWidths are the least in which every name is whole and every replica easy to press,
// and the most that is of any use.
func (c Cluster) cardWidths() (least, most float64) {
	least, most = 130, 230
	for i, region := range c.Store.Layout() {
		seats := float64(min(region.Replicas, mostFullSize))
		least = max(least, seats*touchTarget+8, nameWidth(c.name(i), smallestName)+nameMargins)
		most = max(most, least, float64(region.Replicas)*loosestSeats+16)
	}
	return least, most
}

// nameWidth allows for a browser that rounds each letter's width up.
func nameWidth(name string, size float64) float64 { return 1.05 * shape.TextWidth(name, size, true) }

func rowsOf(count, columns int) int { return (count + columns - 1) / columns }

// cardRoom is the most that each of some cards can have of a room.
func cardRoom(count, columns int, width, height float64) (cardWidth, cardHeight float64) {
	rows := rowsOf(count, columns)
	if columns == 1 && rows > 1 { // the wires have no gap to run in
		width -= 2 * (street + 1)
	}
	return (width+cardGap)/float64(columns) - cardGap, (height+cardGap)/float64(rows) - cardGap
}

// columns is the number of cards in a row that cramps them least. Of those that do not, it
// is the one with the fewest rows.
func (c Cluster) columns(width, height float64) (best int) {
	count := len(c.Store.Layout())
	least, _ := c.cardWidths()
	bestFit := math.Inf(-1)
	for rows := 1; rows <= count; rows++ {
		columns := rowsOf(count, rows)
		cardWidth, roomHeight := cardRoom(count, columns, width, height)
		if fit := min(1, cardWidth/least, roomHeight/cardHeight); fit > bestFit {
			best, bestFit = columns, fit
		}
	}
	return best
}

// cardsHeight is what the cards need, given a width.
func (c Cluster) cardsHeight(width float64) float64 {
	rows := rowsOf(len(c.Store.Layout()), c.columns(width, math.Inf(1)))
	return float64(rows)*(cardHeight+cardGap) - cardGap
}

// layOut centres the cards in a room. offer asks for the place of one more.
func (c Cluster) layOut(room Rect, offer bool) (l clusterLayout) {
	count, columns := len(c.Store.Layout()), c.columns(room.width(), room.height())
	rows := rowsOf(count, columns)
	width, height := cardRoom(count, columns, room.width(), room.height())
	_, most := c.cardWidths()
	gap := min(widestGap, cardGap+max(0, width-most))
	l.gap = gap
	width, height = min(width, most), min(height, tallestCard)
	l.block = around(room.Centre(), float64(columns)*(width+gap)-gap, float64(rows)*(height+cardGap)-cardGap)
	// The place is taken from the margin alone, so that the cards stay under their sentences.
	if offer && rows == 1 && room.Right-l.block.Right >= cardGap+offerWidth {
		l.offer = Rect{l.block.Right + cardGap, l.block.Top, l.block.Right + cardGap + offerWidth, l.block.Bottom}
	}
	for i := range count {
		left, top := l.block.Left+float64(i%columns)*(width+gap), l.block.Top+float64(i/columns)*(height+cardGap)
		l.cards = append(l.cards, Rect{left, top, left + width, top + height})
	}
	return l
}

func writeHub(card Rect) Point { return pt(crisp(card.Centre().X), crisp(card.Top+36)) }
func readHub(card Rect) Point  { return pt(crisp(card.Centre().X), crisp(card.Bottom-18)) }

// seatRow is the room of a card's replicas.
func (l clusterLayout) seatRow(region int) Rect {
	card := l.cards[region]
	switch {
	case l.wired():
		const pill = 11 // half the height of a hub's
		return Rect{card.Left + 4, writeHub(card).Y + pill, card.Right - 4, readHub(card).Y - pill}
	case hasFootnote(card):
		return Rect{card.Left + 4, card.Top + 22, card.Right - 4, card.Bottom - lineHeight - 4}
	}
	return Rect{card.Left + 4, card.Top + 21, card.Right - 4, card.Bottom - 2}
}

// hasFootnote holds for a card without hubs that has room to say in a line what they would.
func hasFootnote(card Rect) bool { return card.height() >= 56 }
