package series

import (
	"cmp"
	"slices"
	"strings"

	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sample"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
)

// columnRank says how likely the column is to hold the write latencies.
func columnRank(col *table.Column) int {
	rank := notation.NameRank(col.Name, notation.RoleIn(col.Name)) / 2
	for _, clue := range []struct {
		holds  bool
		weight int
	}{
		{notation.HasWord(col.Name, notation.LatencyWords), 12},
		{notation.HasWord(col.Name, notation.TimeWords+"value "), 3},
		{col.HasUnit(), 8},
		{notation.RoleIn(col.Name) == "write" && col.Quantity() == notation.IsTime, 12},
		{notation.HasWord(col.Name, notation.MinorWords), -12},
		{col.Quantity() == notation.NotTime, -40},
		{col.Least == col.Most, -6},
		{col.NearlyAll(col.Rises), -6},
		{col.IsClock(), -12},
		{col.Decimals.Sure[notation.Point] || col.Decimals.Sure[notation.Comma] || col.Decimals.Doubtful[notation.Point] != "", 1},
		{col.Most == 0, -100},
	} {
		if clue.holds {
			rank += clue.weight
		}
	}
	return rank
}

// columnDrafts gives the samples in ms: a series for each kind of request, writes first.
func columnDrafts(col *table.Column, whole law.Draft, bare notation.Unit, decimal notation.DecimalMark) (drafts []law.Draft) {
	for _, p := range col.Parts {
		d := whole
		d.Count, d.Marks, d.Unit = p.Count, p.Marks, notation.Units[col.MainUnit(bare)].Key
		if len(col.Parts) > 1 {
			d.Name = sentence.Clip(cmp.Or(p.Operation, "other"), 60) + " " + d.Name
		}
		d.Role = cmp.Or(notation.RoleIn(col.Name), notation.RoleIn(p.Operation))
		for doubt := notation.NoMark; doubt <= notation.Comma; doubt++ {
			factor := 1.0
			if doubt != notation.NoMark && doubt != decimal {
				factor = 1000
			}
			d.Samples = sample.Merge(d.Samples, sample.Merge(p.InMs[doubt].Sorted(factor), p.Bare[doubt].Sorted(factor*notation.Units[bare].Ms)))
			p.InMs[doubt], p.Bare[doubt] = sample.Pile{}, sample.Pile{}
		}
		drafts = append(drafts, d)
	}
	slices.SortStableFunc(drafts, func(a, b law.Draft) int {
		return cmp.Or(notation.NameRank("", b.Role)-notation.NameRank("", a.Role), b.Count-a.Count)
	})
	return drafts
}

// settle fixes the decimal mark and unit of each column. Only the first, the
// default, may raise a question: a doubt about another is noted.
func (r *chooser) settle(columns []*table.Column) (drafts []law.Draft, err error) {
	var file notation.Decimals
	for _, col := range columns {
		file.Join(&col.Decimals)
	}
	for i, col := range columns {
		d := law.Draft{Series: col.Series, Tool: r.Tool}
		decimal, err := r.decimalMark(&col.Decimals, &file)
		if err != nil && i > 0 {
			r.Note("Left out: " + sentence.Quote(col.Name) + ", whose decimal mark is unclear.")
			continue
		}
		bare := notation.NoUnit
		if err == nil && col.Used[notation.NoUnit] > 0 {
			bare, err = r.bareUnit(&d, col.TitleUnit, col.Least, col.Most)
		}
		if err != nil && i == 0 {
			return nil, err
		} else if err != nil {
			bare = notation.UnitOf(drafts[0].Unit)
			d.Warn("No unit is named for " + sentence.Quote(col.Name) + ". It is taken to be that of " + sentence.Quote(columns[0].Name) + ".")
		}
		if col.Unread != "" {
			d.Warn(col.Unread + ", which is not understood and is left out. If that request was slow, the law is too fast.")
		}
		if col.Skips.Count != columns[0].Skips.Count {
			d.Note(sentence.Quote(col.Name) + " has no usable value in " + sentence.Counted(col.Skips.Count, "row") + ".")
		}
		drafts = append(drafts, columnDrafts(col, d, bare, decimal)...)
	}
	return drafts[:min(len(drafts), table.MaxSeries)], nil
}

// requestDrafts names each series by its kind of request, if the column has no name.
func (r *chooser) requestDrafts(col *table.Column) []law.Draft {
	drafts := columnDrafts(col, law.Draft{Series: col.Series, Tool: r.Tool}, notation.NoUnit, notation.Point)
	for i := range drafts {
		drafts[i].Name = cmp.Or(strings.TrimSpace(drafts[i].Name), col.Parts[0].Operation)
	}
	return drafts
}
