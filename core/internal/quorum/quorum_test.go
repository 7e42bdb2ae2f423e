package quorum_test

import (
	"math/bits"
	"strings"
	"testing"

	"quorumage/core/internal/quorum"
)

func TestLevelNames(t *testing.T) {
	for n, want := range map[int]string{
		1: "ONE", 2: "ONE,QUORUM", 3: "ONE,QUORUM,ALL", 5: "ONE,TWO,QUORUM,,ALL", 8: "ONE,TWO,THREE,,QUORUM,,,ALL",
	} {
		var names []string
		for count := range n + 2 {
			names = append(names, quorum.LevelOf(n, count).Name())
		}
		if got := strings.Join(names, ","); got != ","+want+"," {
			t.Errorf("levels 0 to %d of %d are %s", n+1, n, got)
		}
	}
}

// Six replicas are the bits of a number: the first four are one region, with one of
// them down, and the last two another.
func TestOverlapIsThatOfEverySetOfReplicas(t *testing.T) {
	const live = 0b11_0111
	members := map[int]uint{0: 0b00_1111, 1: 0b11_0000, quorum.Anywhere: 0b11_1111}
	for reader := range 2 {
		p := quorum.Place([]quorum.Region{{Size: 4, Live: 3}, {Size: 2, Live: 2}}, 0, reader)
		meets := func(set uint, q quorum.Quorum) bool {
			for _, quota := range p.Quotas(q) {
				if bits.OnesCount(set&live&members[quota.Region]) < quota.Count {
					return false
				}
			}
			return true
		}
		for _, w := range quorum.Levels {
			for _, r := range quorum.Levels {
				write, read := quorum.Quorum{Level: w}, quorum.Quorum{Read: true, Level: r}
				apart := false
				for set := range uint(64) {
					apart = apart || meets(set, write) && meets(^set, read)
				}
				if available := p.Spare(write) >= 0 && p.Spare(read) >= 0; available && p.Overlap(write, read) == apart {
					t.Errorf("%s with %s from region %d: they can be kept apart is %v", w, r, reader, apart)
				}
			}
		}
	}
}
