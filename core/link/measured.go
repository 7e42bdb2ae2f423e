package link

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/internal/setting"
	"quorumage/core/model"
)

// readMeasured reads the key "measured": a write's level or count, then a read's if
// that is another, then "reread" if reads were timed without a repair's write, then
// "receipt" if replicas confirmed at receipt.
func readMeasured(s *Scenario, text string) error {
	s.Measured = ""
	if text == "" {
		return nil
	}
	levels := strings.TrimSuffix(text, ",receipt")
	levels = strings.TrimSuffix(levels, ",reread")
	quorums := strings.Split(levels, ",")
	invalid := func(word string) bool {
		count, err := strconv.Atoi(word)
		isCount := err == nil && count >= 1 && count <= setting.MaxNodes
		return !isCount && !slices.Contains(readLevels, model.Level(word))
	}
	if len(quorums) > 2 || slices.ContainsFunc(quorums, invalid) {
		return errors.New("use the level or count of the writes and that of the reads, as in quorum,1")
	}
	s.Measured = text
	return nil
}
