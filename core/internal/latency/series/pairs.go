package series

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
)

// A table of two columns may pair each latency with a count or with its level.

// findPartner looks for the column that counts or ranks the latencies, and for what it shows them to mean.
func (s *sheet) findPartner() {
	best := s.best
	othersCount := !slices.ContainsFunc(s.all, func(col *table.Column) bool { return col != best && !countsRequests(col) })
	isSorted := neverFalls(best) || len(best.Parts) > 1
	for _, col := range s.all {
		isCount := countsRequests(col)
		switch {
		case col == best:
		case isCount && col.IsIndex() && !best.IsRising(), isCount && col.Least == 1 && col.Most == 1:
		case isCount && s.Layout != nil && isSorted && othersCount:
			s.partner, s.meaning = col, countMeaning(best, col)
			return
		case s.Layout != nil && isSorted && notation.HasWord(col.Name, notation.LevelWords) && holdsLevels(s.Layout, col.Place):
			s.partner, s.meaning = col, "percentiles"
			return
		case isCount, notation.HasWord(col.Name, notation.LevelWords):
			s.partner, s.meaning = col, unclear
			return
		case s.partner == nil || col.Place == best.Place+1:
			s.partner = col
		}
	}
	switch {
	case s.Layout == nil || s.partner == nil:
	case len(s.all) == 2 && holdsLevels(s.Layout, s.all[0].Place):
		s.meaning = "percentiles"
	case s.looksLikeBuckets():
		s.meaning = unclear
	}
}

func neverFalls(col *table.Column) bool { return col.Rises == col.Count-1 }

// countMeaning tells plain counts from cumulative ones.
func countMeaning(latencies, counts *table.Column) string {
	namedCumulative := notation.HasWord(counts.Name, " cumulative cum cdf ") || notation.HasWord(latencies.Name, " le ")
	switch {
	case neverFalls(counts) && namedCumulative:
		return "cumulative"
	case notation.HasWord(latencies.Name, " le ") && !notation.HasWord(counts.Name, " cumulative cum cdf ") && len(latencies.Parts) == 1 && counts.Turns > 1:
		return "counts" // they rise and fall, as cumulative ones cannot
	case neverFalls(counts) && counts.Count > 2, namedCumulative, notation.HasWord(latencies.Name, " lower from start ge min "):
		return unclear
	}
	return "counts"
}

// looksLikeBuckets goes by the numbers alone: limits only ever rise, and counts
// are whole, and mostly rise once and fall once.
func (s *sheet) looksLikeBuckets() bool {
	const enough = 6
	isWhole := func(col *table.Column) bool { return !col.HasUnit() && !col.Decimals.Sure[notation.Point] }
	best, partner := s.best, s.partner
	mayCount := isWhole(partner) && !partner.IsLabel() && partner.Least < partner.Most && partner.Quantity() == notation.Unsaid
	if mayCount && best.Count > 3 && neverFalls(best) && !best.IsIndex() {
		return true
	}
	if len(s.all) != 2 || !best.Unnamed {
		return false
	}
	limits, counts := s.all[0], s.all[1]
	return limits.IsRising() && !limits.IsTimestamp() && isWhole(counts) && counts.Count >= enough && counts.Turns <= 1+counts.Count/8
}

// findShares recognises a cumulative distribution: for each kind of request two
// columns rise together, and the second ends at 1 or at 100.
func (s *sheet) findShares() {
	const enough = 4
	if s.Layout == nil || len(s.all) != 2 || s.meaning == "percentiles" {
		return
	}
	latencies, shares := s.all[0], s.all[1]
	if notation.HasWord(latencies.Name, notation.LevelWords+"percent cdf fraction ") {
		latencies, shares = shares, latencies
	}
	restarts := len(latencies.Parts) - 1
	riseTogether := latencies.Rises == shares.Rises && latencies.Rises >= latencies.Count-1-restarts
	endsAtAll := shares.Most == 1 || shares.Most >= 99.9 && shares.Most <= 100
	isCount := countsRequests(shares) && !notation.HasWord(shares.Name, " percent pct share cdf ") && !strings.Contains(shares.Name, "%")
	isShare := shares.Quantity() != notation.IsTime && !isCount && !shares.IsIndex() && shares.Least < shares.Most
	if riseTogether && endsAtAll && isShare && latencies.Count >= enough && slices.Contains(s.kept, latencies) && mayBeLatency(latencies) {
		s.best, s.partner, s.meaning = latencies, shares, "percentiles"
	}
}

// partnerAllows reports whether the rows can have a meaning, given the column beside the latencies.
func (s *sheet) partnerAllows(meaning string) bool {
	p := s.partner
	switch {
	case meaning == "samples":
		return true
	case p == nil || p.HasUnit() || p.IsTimestamp():
		return false
	case meaning == "percentiles":
		return p.Most <= 100 && (p.Quantity() != notation.NotTime || notation.HasWord(p.Name, notation.LevelWords+"percent "))
	}
	return countsRequests(p) || p.Quantity() == notation.Unsaid && !p.Decimals.Sure[notation.Point] && !p.IsLabel() && !notation.HasWord(p.Name, notation.LevelWords)
}

// pairDrafts reads the rows as a histogram or as percentiles.
func (r *chooser) pairDrafts(s *sheet) ([]law.Draft, error) {
	latencies, partner := s.best, s.partner
	if partner == nil || s.Layout == nil {
		return nil, errors.New("the latencies have no second column of numbers beside them, so they can only be samples")
	}
	if latencies.Count > table.MaxRows {
		return nil, table.ErrTooManyRows
	}
	if s.meaning == "percentiles" && r.Meaning == "" {
		if holdsLevels(s.Layout, latencies.Place) && latencies.Place < partner.Place {
			latencies, partner = partner, latencies
		}
		r.Note(sentence.Quote(partner.Name) + " is read as the share of requests that took that long or less.")
		latencies.HeadUnit = cmp.Or(latencies.HeadUnit, partner.HeadUnit)
		if latencies.Unnamed || notation.Distinctive(latencies.Name) == "" {
			latencies.Name = table.PlainName
		}
	}
	return r.statedDrafts(r.ReadPairs(*s.Sheet, latencies, partner, s.meaning))
}

// countsRequests reports whether the name is that of a number or share of requests.
func countsRequests(col *table.Column) bool {
	return !col.Unnamed && !slices.ContainsFunc(notation.Words(col.Name), func(word string) bool { return !notation.Among(word, notation.CountWords+"of request ") }) &&
		!notation.Among(strings.ToLower(col.Name), " n total # ")
}

// holdsLevels reports whether a column rises through the usual levels, as shares or in percent.
func holdsLevels(l *table.Layout, place int) bool {
	var levels []float64
	for _, row := range l.Rows {
		if n, ok := notation.ParseNumber(row[place]); ok {
			levels = append(levels, n.Value)
		}
	}
	return slices.IsSorted(levels) && (areUsualLevels(levels, 1) || areUsualLevels(levels, 100))
}

// areUsualLevels reports whether sorted levels, of which full is the highest possible, hold the median and reach the tail.
func areUsualLevels(levels []float64, full float64) bool {
	for _, level := range levels {
		isUsual := slices.ContainsFunc(law.UsualLevels, func(usual float64) bool { return math.Abs(usual-level/full) < 1e-9 })
		if !isUsual && level != 0 && level != full {
			return false
		}
	}
	return slices.Contains(levels, full/2) && levels[len(levels)-1] > 0.9*full
}
