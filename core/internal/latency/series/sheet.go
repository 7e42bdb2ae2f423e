package series

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
	"quorumage/core/model"
)

// Rows are read as requests only on evidence: a column that says it is a time,
// or is the only one; no sign that the rows sum up intervals or count requests;
// and few lines left unexplained.

// sheet is a table of rows, with its columns sorted out.
type sheet struct {
	*table.Sheet
	all    []*table.Column // those that hold a number
	labels []string        // the names of those that number or date the rows
	kept   []*table.Column // the others, the likeliest first
	best   *table.Column   // the first of those

	partner *table.Column // the column that may count or rank the latencies
	meaning string        // of the rows: one of Meanings, unclear, or "" if nothing speaks against samples
}

// unclear is the meaning of rows that may or may not be a histogram.
const unclear = "?"

func (r *chooser) sheetDrafts(rows *table.Sheet) ([]law.Draft, error) {
	s := &sheet{Sheet: rows}
	if err := r.refuseRows(s); err != nil {
		return nil, err
	}
	if err := r.rankColumns(s); err != nil {
		return nil, err
	}
	r.Skips.Merge(s.best.Skips)
	if err := r.refuseColumn(s); err != nil {
		return nil, err
	}
	s.findPartner()
	if r.Column == "" && r.Meaning == "" {
		s.findShares()
	}
	s.meaning = cmp.Or(r.Meaning, s.meaning)
	if doubt := r.columnDoubt(s); doubt != "" && r.Column == "" && (r.Meaning == "" || len(s.kept) > 1) {
		return nil, s.columnQuestion(doubt)
	}
	if r.Meaning == "" {
		if err := r.doubtMeaning(s); err != nil {
			return nil, err
		}
	}
	if s.meaning != "" && s.meaning != "samples" {
		return r.pairDrafts(s)
	}
	return r.sampleDrafts(s)
}

// rankColumns sets the labels aside, and puts the other columns in order.
func (r *chooser) rankColumns(s *sheet) error {
	s.all = slices.DeleteFunc(slices.Clone(s.Columns), func(col *table.Column) bool { return col == nil || col.Count == 0 })
	var kept []*table.Column
	var candidates []candidate
	for _, col := range s.all {
		if s.isLabel(col) && !strings.EqualFold(col.Name, r.Column) {
			s.labels = append(s.labels, col.Name)
			continue
		}
		kept = append(kept, col)
		candidates = append(candidates, candidate{&col.Series, columnRank(col) + r.Tool.Rank(col.Name)})
	}
	switch {
	case len(s.all) == 0 && slices.ContainsFunc(s.Columns, hasNegatives):
		return errors.New("every number is negative, and a latency cannot be")
	case len(s.all) == 0:
		return table.NoLatenciesError(r.Head[0])
	case len(kept) == 0:
		return errors.New("the only numbers are row numbers or timestamps (" + sentence.Listed(s.labels) + "): add a column of latencies")
	}
	order, err := r.order(candidates)
	if err != nil {
		return err
	}
	for _, i := range order {
		s.kept = append(s.kept, kept[i])
	}
	s.best = s.kept[0]
	return nil
}

func hasNegatives(col *table.Column) bool {
	return col != nil && slices.ContainsFunc(col.Skips.First, func(skip model.Line) bool { return skip.Reason == "negative" })
}

// isLabel asks for more evidence if col is the only column of numbers.
func (s *sheet) isLabel(col *table.Column) bool {
	leadsRows := col.Place == 0 && col.Unnamed && !col.HasUnit() && s.Layout != nil && s.Layout.Width > 1
	numbersRows := col.IsIndex() && (leadsRows || notation.HasWord(col.Name, notation.LabelWords))
	return numbersRows || col.IsTimestamp() || len(s.all) > 1 && col.IsLabel()
}

// sampleDrafts reads the best column as samples, and the others that may be latencies too.
func (r *chooser) sampleDrafts(s *sheet) ([]law.Draft, error) {
	if len(s.labels) > 0 {
		r.Note("Left out as row numbers or timestamps: " + sentence.Listed(s.labels) + ".")
	}
	columns := []*table.Column{s.best}
	for _, col := range s.kept[1:] {
		isNamed := s.Layout != nil && !col.Unnamed
		mayBeTime := col.Quantity() == notation.IsTime || col.Quantity() == notation.Unsaid && isNamed
		if mayBeTime && notation.ParseLabel(col.Name).Statistic == notation.NoStatistic {
			columns = append(columns, col)
		}
	}
	drafts, err := r.settle(columns)
	if err != nil || r.Tool.IsLag { // a lag is sampled by the clock, and is empty while no one writes
		return drafts, err
	}
	if s.FixedStep {
		drafts[0].Warn("The rows come at a fixed step, as a dashboard's do. They are read as single requests: if each is the mean of an interval, the slow requests are hidden.")
	}
	if r.Skips.Count > s.best.Count/10 && r.Skips.Count > 2 && !s.isKnownLog(r.Tool) {
		drafts[0].Warn(sentence.Counted(r.Skips.Count, "line") + " gave no latency. If they are requests that failed or timed out, the law is too fast.")
	}
	return drafts, nil
}
