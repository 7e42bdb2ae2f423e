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
	"quorumage/core/model"
)

// Rows are read as requests only on evidence: a column that says it is a time,
// or is the only one; no sign that the rows sum up intervals or count requests;
// and few lines left unexplained.

// The meanings of a table's rows.
var Meanings = []model.LatencyChoice{
	{Value: "samples", Label: "Each is the latency of one request"},
	{Value: "counts", Label: "The number beside each is how many requests had it"},
	{Value: "cumulative", Label: "The number beside each is how many took that long or less"},
	{Value: "percentiles", Label: "The number beside each is its percentile"},
}

func (r *chooser) sheetDrafts(s table.Sheet) ([]law.Draft, error) {
	all := slices.DeleteFunc(slices.Clone(s.Columns), func(col *table.Column) bool { return col == nil || col.Count == 0 })
	var kept []*table.Column
	var candidates []candidate
	var labels []string
	for _, col := range all {
		if (len(all) > 1 && col.IsLabel() || col.IsTimestamp() || col.IsIndex() && notation.HasWord(col.Name, notation.LabelWords)) && !strings.EqualFold(col.Name, r.Column) {
			labels = append(labels, col.Name)
		} else {
			kept, candidates = append(kept, col), append(candidates, candidate{&col.Series, columnRank(col) + r.Tool.Rank(col.Name)})
		}
	}
	switch {
	case len(all) == 0 && !r.HeadHas("-"):
		return nil, table.ErrNoLatencies(r.Head[0])
	case len(all) == 0:
		return nil, errors.New("every number is negative, and a latency cannot be")
	case len(kept) == 0:
		return nil, errors.New("the only numbers are row numbers or timestamps (" + sentence.Listed(labels) + "): add a column of latencies")
	}
	order, err := r.order(candidates)
	if err != nil {
		return nil, err
	}
	best := kept[order[0]]
	r.Skips.Merge(best.Skips)
	if r.Meaning != "samples" {
		if err := r.refuseStatistics(s, best); err != nil {
			return nil, err
		}
	}
	partner, meaning := partnerOf(s, best, all)
	if r.Meaning != "" {
		meaning = r.Meaning
	}
	if doubt := r.columnDoubt(s, best, kept, meaning); doubt != "" && r.Column == "" && (r.Meaning == "" || len(kept) > 1) {
		if len(all) == 2 && meaning == "?" {
			candidates, order = []candidate{{&all[0].Series, 0}, {&all[1].Series, 0}}, []int{0, 1}
		}
		return nil, columnQuestion(doubt, candidates, order)
	}
	if doubt := meaningDoubt(s, best, partner, meaning); doubt != "" && r.Meaning == "" {
		q := &model.LatencyQuestion{Option: "meaning", Text: doubt + " What do the numbers of " + sentence.Quote(best.Name) + " mean?", Choices: slices.Clone(Meanings)}
		if partner == nil {
			q.Choices = q.Choices[:1]
		}
		for i := range q.Choices {
			q.Choices[i].Marks = best.Marks
		}
		if best.Quantity() == notation.IsTime && !best.Unnamed && r.Tool.Instead == "" {
			return nil, table.Evident{Cause: q}
		}
		return nil, q
	}
	if meaning != "" && meaning != "samples" {
		return r.pairDrafts(s, best, partner, meaning)
	}
	if len(labels) > 0 {
		r.Note("Left out as row numbers or timestamps: " + sentence.Listed(labels) + ".")
	}
	columns := []*table.Column{best}
	for _, i := range order[1:] {
		if col := kept[i]; col.Quantity() != notation.NotTime && notation.ParseLabel(col.Name).Statistic == notation.NoStatistic && (s.Layout != nil && !col.Unnamed || col.Quantity() == notation.IsTime) {
			columns = append(columns, col)
		}
	}
	return r.settle(columns)
}

// refuseStatistics turns down a column of means or percentiles.
func (r *chooser) refuseStatistics(s table.Sheet, best *table.Column) error {
	switch l := notation.ParseLabel(best.Name); {
	case best.Unnamed && len(s.Names) == 0:
	case l.Statistic == notation.Mean && best.Quantity() != notation.NotTime, slices.ContainsFunc(s.Names, func(name string) bool { return strings.HasSuffix(name, "s/op") }):
		return r.MeansError()
	case l.Statistic != notation.NoStatistic && best.Count > 1 && best.Quantity() != notation.NotTime && l.Level >= 0.5:
		return r.IntervalsError("the rows of " + sentence.Quote(best.Name))
	}
	return nil
}

// columnDoubt says why best may not be the column of latencies.
func (r *chooser) columnDoubt(s table.Sheet, best *table.Column, kept []*table.Column, meaning string) string {
	rivals := 0
	for _, col := range kept {
		if col != best && col.Quantity() >= best.Quantity() && col.Least < col.Most && !col.IsClock() && (notation.RoleIn(col.Name) == "" || notation.RoleIn(best.Name) == "") {
			rivals++
		}
	}
	const tolerated = 2 // such as a title
	known := best.Quantity() == notation.IsTime || r.Tool.Rank(best.Name) > 0
	switch strays := r.Skips.Strays; {
	case strays >= tolerated && strays > best.Count/2 && (strays > tolerated || !known && best.Count <= strays), !known && strays > tolerated && strays > best.Count/4:
		return "Many lines with numbers do not fit the rest."
	case best.Quantity() == notation.NotTime:
		return "No column is named as a latency."
	case meaning != "" && meaning != "?" && meaning != "samples" && r.Meaning == "":
		return ""
	case !known && (rivals > 0 || s.Layout == nil || r.Tool.Instead != "" || r.Wary && s.Layout.Width > 1), best.Unnamed && rivals > 0, best.IsClock() && len(kept) > 1,
		notation.HasWord(best.Name, notation.MinorWords) && len(kept) > 1, meaning == "?" && best.Unnamed:
		return "The text does not single out one column of times."
	}
	return ""
}

// meaningDoubt says why the rows may not be single requests.
func meaningDoubt(s table.Sheet, best, partner *table.Column, meaning string) string {
	const sumsUp = ", so the rows may each sum up an interval, and such means do not add up to a distribution."
	switch meaning {
	case "?":
		return "The rows may be a histogram, with " + sentence.Quote(partner.Name) + " counting requests, or may each sum up an interval."
	case "percentiles":
		return ""
	}
	for _, name := range s.Names {
		if l := notation.ParseLabel(name); name != best.Name && (notation.IsRate(name) || l.Statistic == notation.Mean || l.Statistic == notation.Spread || l.Statistic == notation.Percentile && l.Level >= 0.5 && l.Subject == "") {
			return "The text has " + sentence.Quote(name) + sumsUp
		}
		if best.Unnamed && notation.HasWord(name, " gc pause compaction ") {
			return "The text has " + sentence.Quote(name) + ", so these may not be the times of requests."
		}
		if notation.HasWord(name, " slow slowlog ") {
			return "The text has " + sentence.Quote(name) + ", so it may list only the slow requests."
		}
	}
	if notation.ParseLabel(best.Name).Statistic != notation.NoStatistic && best.Count > 1 && !best.Unnamed {
		return "Its name is that of a statistic" + sumsUp
	}
	if meaning != "" {
		return ""
	}
	return s.Doubt
}

// partnerOf is the column that may count or rank the latencies of best, and what
// it shows them to mean: "" if they are samples, and "?" if it cannot tell.
func partnerOf(s table.Sheet, best *table.Column, all []*table.Column) (partner *table.Column, meaning string) {
	for _, col := range all {
		isCount := countsRequests(col)
		switch {
		case col == best:
			continue
		case isCount && col.IsIndex() && !best.IsRising(), isCount && col.Least == col.Most && col.Most == 1:
		case isCount && s.Layout != nil && (best.Rises == best.Count-1 || len(best.Parts) > 1) &&
			!slices.ContainsFunc(all, func(other *table.Column) bool { return other != best && !countsRequests(other) }):
			switch cumulativeName := notation.HasWord(col.Name, " cumulative cum cdf ") || notation.HasWord(best.Name, " le "); {
			case col.Rises == col.Count-1 && cumulativeName:
				return col, "cumulative"
			case col.Rises == col.Count-1 && col.Count > 2, cumulativeName, notation.HasWord(best.Name, " lower from start ge min "):
				return col, "?"
			}
			return col, "counts"
		case isCount, notation.HasWord(col.Name, notation.LevelWords):
			return col, "?"
		case partner == nil || col.Place == best.Place+1:
			partner = col
		}
	}
	if s.Layout == nil {
		return nil, ""
	}
	if len(all) == 2 && holdsLevels(s.Layout, all[0].Place) {
		return partner, "percentiles"
	}
	// Limits only ever rise, and counts are whole.
	if partner != nil && best.Count > 3 && best.Rises == best.Count-1 && !best.IsIndex() && !partner.IsLabel() && partner.Least < partner.Most &&
		!partner.HasUnit() && !partner.Decimals.Sure[notation.Point] && partner.Quantity() == notation.Unsaid {
		return partner, "?"
	}
	// Whole numbers that rise once and fall once beside an index are likely counts.
	const enough = 6
	if len(all) == 2 && best.Unnamed && all[0].IsRising() && !all[0].IsTimestamp() && all[1].Count >= enough && all[1].Turns <= 1+all[1].Count/8 && !all[1].HasUnit() && !all[1].Decimals.Sure[notation.Point] {
		return partner, "?"
	}
	return partner, ""
}

// countsRequests reports whether the name is that of a number or share of requests.
func countsRequests(col *table.Column) bool {
	return !col.Unnamed && !slices.ContainsFunc(notation.Words(col.Name), func(word string) bool { return !notation.Among(word, notation.CountWords+"of request ") }) &&
		!notation.Among(strings.ToLower(col.Name), " n total # ")
}

// pairDrafts reads the rows as a histogram or as percentiles.
func (r *chooser) pairDrafts(s table.Sheet, latencies, partner *table.Column, meaning string) ([]law.Draft, error) {
	if partner == nil || s.Layout == nil {
		return nil, errors.New("to mean " + meaning + ", the latencies need a table with a second column of numbers")
	}
	if latencies.Count > table.MaxTableRows {
		return nil, table.ErrTooManyRows
	}
	if meaning == "percentiles" && r.Meaning == "" {
		if holdsLevels(s.Layout, latencies.Place) {
			latencies, partner = partner, latencies
		}
		r.Note("The first column is read as the levels of percentiles.")
		latencies.Name, latencies.HeadUnit = table.PlainName, cmp.Or(latencies.HeadUnit, partner.HeadUnit)
	}
	return r.statedDrafts(r.ReadPairs(s, latencies, partner, meaning))
}

// holdsLevels reports whether a column rises through the usual levels.
func holdsLevels(l *table.Layout, place int) bool {
	var levels []float64
	for _, row := range l.Rows {
		if n, ok := notation.ParseNumber(row[place]); ok {
			levels = append(levels, n.Value)
		}
	}
	return slices.ContainsFunc([]float64{1, 100}, func(full float64) bool {
		return slices.IsSorted(levels) && slices.Contains(levels, full/2) && levels[len(levels)-1] > 0.9*full && !slices.ContainsFunc(levels, func(level float64) bool {
			return !slices.ContainsFunc(law.UsualLevels, func(usual float64) bool { return math.Abs(usual-level/full) < 1e-9 }) && level != 0 && level != full
		})
	})
}
