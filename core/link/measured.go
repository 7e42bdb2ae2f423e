package link

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/setting"
	"quorumage/core/model"
)

// InForce are the quorums under which latencies were measured. The zero value states none.
type InForce struct {
	// Write and Read are each a level or a count, such as "quorum" or "2". Read is ""
	// if no reads were measured.
	Write, Read string
	// BeforeRepair is true if reads were timed without the wait for a repair's write.
	BeforeRepair bool
	// AtReceipt is true if replicas confirmed a write before they showed it.
	AtReceipt bool
}

// The words that may end the key "measured", in this order.
const beforeRepairWord, atReceiptWord = ",reread", ",receipt"

// Store is s as it was while it was measured.
func (f InForce) Store(s model.Store) model.Store {
	s.W, s.WLevel = countOrLevel(f.Write)
	if f.Read != "" {
		s.R, s.RLevel = countOrLevel(f.Read)
	}
	s.ConfirmAtReceipt = f.AtReceipt
	if f.BeforeRepair && s.Repair {
		s.Repair, s.Reread = false, true
	}
	return s
}

func countOrLevel(text string) (int, model.Level) {
	if count, err := strconv.Atoi(text); err == nil {
		return count, ""
	}
	return 1, model.Level(text) // a level sets the count aside
}

// String is the value of the key "measured". It has Read only if that differs from Write.
func (f InForce) String() string {
	text := f.Write
	if f.Read != "" && f.Read != f.Write {
		text += "," + f.Read
	}
	if f.BeforeRepair {
		text += beforeRepairWord
	}
	if f.AtReceipt {
		text += atReceiptWord
	}
	return text
}

func readMeasured(s *Scenario, text string) error {
	s.Measured = InForce{}
	if text == "" {
		return nil
	}
	text, atReceipt := strings.CutSuffix(text, atReceiptWord)
	text, beforeRepair := strings.CutSuffix(text, beforeRepairWord)
	write, read, _ := strings.Cut(text, ",")
	read = cmp.Or(read, write)
	if !isQuorum(write) || !isQuorum(read) {
		return errors.New("use the level or count of the writes and that of the reads, as in quorum,1")
	}
	s.Measured = InForce{Write: write, Read: read, BeforeRepair: beforeRepair, AtReceipt: atReceipt}
	return nil
}

func isQuorum(text string) bool {
	count, level := countOrLevel(text)
	if level != "" {
		return slices.Contains(readLevels, level)
	}
	return text != "" && count >= 1 && count <= setting.MaxNodes
}
