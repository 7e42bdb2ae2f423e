package series

import (
	"errors"
	"slices"
	"strings"

	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
	"quorumage/core/internal/latency/tool"
	"quorumage/core/model"
)

// Meanings are those that a table's rows can have.
var Meanings = []model.LatencyChoice{
	{Value: "samples", Label: "Each is the latency of one request"},
	{Value: "counts", Label: "The number beside each is how many requests had it"},
	{Value: "cumulative", Label: "The number beside each is how many took that long or less"},
	{Value: "percentiles", Label: "The number beside each is its percentile"},
}

// refuseRows turns down rows that are no requests, whichever column is read.
func (r *chooser) refuseRows(s *sheet) error {
	switch {
	case r.Meaning != "":
		return nil
	case r.Tool.Only != "" && r.Tool.At == "":
		return table.ErrNoLatencies // withKnownCause says what the tool gives instead
	case s.OneMoment:
		return table.Evident{Cause: errors.New(tool.OneMoment + ": " + tool.WatchLag)}
	case s.Statistic != "":
		return table.Evident{Cause: r.IntervalsError("the rows of " + sentence.Quote(s.Statistic))}
	case s.Metrics:
		return errors.New("the rows are of several metrics: keep those of the one that times the requests")
	case s.Tallied:
		return errors.New("each row opens with a time, so the number after it may count requests: if this is a histogram, give it as two columns under “latency,count”")
	}
	return nil
}

// refuseColumn turns down a best column of means, percentiles, or no times at all.
func (r *chooser) refuseColumn(s *sheet) error {
	if r.Meaning == "samples" {
		return nil
	}
	l := notation.ParseLabel(s.best.Name)
	mayBeTime := s.best.Quantity() != notation.NotTime
	isLevel := l.Statistic != notation.NoStatistic && l.Level >= 0.5 || notation.HasAny(s.best.Name, "quantile(", "quantile=")
	isMean := func(name string) bool {
		return strings.HasSuffix(name, "s/op") || s.best.Unnamed && notation.ParseLabel(name).Statistic == notation.Mean
	}
	namesMean := func(name string) bool { return notation.HasWord(name, notation.MeanWords) }
	isTotal := notation.HasWord(s.best.Name, " total sum ") && slices.ContainsFunc(s.Names, namesMean)
	switch {
	case isTotal, l.Statistic == notation.Mean && mayBeTime, strings.HasSuffix(s.best.Name, "per_call"), slices.ContainsFunc(s.Names, isMean):
		return r.MeansError()
	case isLevel && s.best.Count > 1 && mayBeTime:
		return r.IntervalsError("the rows of " + sentence.Quote(s.best.Name))
	case slices.ContainsFunc(s.all, repeatsLevels) && len(s.best.Parts) == 1:
		return r.IntervalsError("the rows")
	case r.Column == "" && s.best.Count == 1 && s.best.Unnamed && len(s.all) > 2:
		return errors.New("there is only one row of numbers, and no names for them: if they are latencies, give each a line of its own")
	case r.Column == "" && !slices.ContainsFunc(s.kept, mayBeLatency):
		var names []string
		for _, col := range s.kept {
			names = append(names, col.Name)
		}
		return errors.New("the only numbers are those of " + sentence.Listed(names) + ", which are no latencies: " + r.Advice())
	}
	return nil
}

// repeatsLevels holds for a column such as "quantile" that states the same level again and again.
func repeatsLevels(col *table.Column) bool {
	isLevel := notation.HasWord(col.Name, " percentile quantile ") || strings.EqualFold(col.Name, "series") && col.Least >= 0.5 && col.Most < 1
	return isLevel && col.Count > 2 && (col.Turns > 2 || 2*col.Repeats >= col.Count)
}

// mayBeLatency rules out ids, ports, sizes, counts and rates.
func mayBeLatency(col *table.Column) bool {
	return col.Quantity() != notation.NotTime || !col.Unnamed && !notation.IsNeverLatency(col.Name)
}

// columnDoubt says why the best column may not be that of the latencies.
func (r *chooser) columnDoubt(s *sheet) string {
	const tolerated = 2 // stray lines, such as a title
	best, strays, several := s.best, r.Skips.Strays, len(s.kept) > 1
	known := best.Quantity() == notation.IsTime || r.Tool.Rank(best.Name) > 0 || len(s.all) == 1 && r.DeclaredUnit() != notation.NoUnit
	hasRival := slices.ContainsFunc(s.kept[1:], s.isRival)
	mostlyStrays := strays > best.Count/2 && (strays > tolerated || strays == tolerated && !known && best.Count <= strays)
	amidOtherText := s.Layout == nil || r.Tool.Instead != "" && !r.Tool.IsLag || r.Wary && s.Layout.Width > 1
	switch {
	case s.isKnownLog(r.Tool):
		return ""
	case mostlyStrays, !known && strays > tolerated && strays > best.Count/4:
		return "Many lines with numbers do not fit the rest."
	case best.Quantity() == notation.NotTime:
		return "No column is named as a latency."
	case r.Meaning == "" && s.meaning != "" && s.meaning != unclear:
		return ""
	case !known && (hasRival || amidOtherText),
		best.Unnamed && (hasRival || s.meaning == unclear),
		several && (best.IsClock() || notation.HasWord(best.Name, notation.MinorWords)):
		return "The text does not single out one column of times."
	}
	return ""
}

// isKnownLog reports whether the best key is the one in which t logs its times.
// The other lines of such a log are its usual text.
func (s *sheet) isKnownLog(t *tool.Tool) bool {
	return s.Layout == nil && t.Instead == "" && t.Rank(s.best.Name) > 0
}

// isRival reports whether col is as likely to hold the latencies as the best column.
func (s *sheet) isRival(col *table.Column) bool {
	toldApart := notation.RoleIn(col.Name) != "" && notation.RoleIn(s.best.Name) != ""
	return col.Quantity() >= s.best.Quantity() && col.Least < col.Most && !col.IsClock() && !toldApart
}

// columnQuestion offers the columns that may be latencies, and shows the table.
func (s *sheet) columnQuestion(doubt string) error {
	offered := s.kept
	if len(s.all) == 2 && s.meaning == unclear {
		offered = s.all // the limits of buckets may look like an index
	}
	varies := func(col *table.Column) bool { return col.Least < col.Most && mayBeLatency(col) }
	someVary := slices.ContainsFunc(offered, varies)
	var all []*model.MeasuredLatency
	for _, col := range offered {
		if varies(col) || !someVary && mayBeLatency(col) {
			all = append(all, &col.Series)
		}
	}
	question := columnQuestion(doubt, all)
	question.Table = s.Preview()
	return question
}

// doubtMeaning asks what the rows mean, or refuses them, if they may not be single requests.
func (r *chooser) doubtMeaning(s *sheet) error {
	doubt := s.meaningDoubt()
	mayBeTime := s.best.Quantity() == notation.IsTime || !s.best.Unnamed && (notation.HasWord(s.best.Name, " value ") || s.best.Decimals.Shown() != notation.NoMark)
	isSettings := s.meaning == "" && !mayBeTime
	isTotals := s.meaning == unclear && countsRequests(s.partner)
	switch {
	case s.Listing && (isSettings || isTotals):
		return errors.New("each row names a different thing, as a list of settings, totals or means does: " + r.Advice())
	case s.Listing && s.meaning == "" && doubt == "":
		doubt = "Each row names a different thing, so its number may be a mean or a setting."
	}
	if doubt == "" {
		return nil
	}
	question := &model.LatencyQuestion{Option: "meaning", Text: doubt + " What do the numbers of " + sentence.Quote(s.best.Name) + " mean?"}
	for _, choice := range Meanings {
		if s.partnerAllows(choice.Value) {
			choice.Marks = s.best.Marks
			question.Choices = append(question.Choices, choice)
		}
	}
	if len(question.Choices) == 1 {
		question.Text += " If the answer below is not true, " + r.Advice() + "."
	}
	if s.best.Quantity() == notation.IsTime && !s.best.Unnamed && r.Tool.Instead == "" {
		return table.Evident{Cause: question}
	}
	return question
}

// meaningDoubt says why the rows may not be single requests.
func (s *sheet) meaningDoubt() string {
	const sumsUp = ", so the rows may each sum up an interval, and such means do not add up to a distribution."
	switch s.meaning {
	case unclear:
		return "The rows may be a histogram, with " + sentence.Quote(s.partner.Name) + " counting requests, or may each sum up an interval."
	case "percentiles":
		return ""
	}
	for _, name := range s.Names {
		l := notation.ParseLabel(name)
		isLevel := l.Statistic == notation.Percentile && l.Level >= 0.5 && l.Subject == ""
		switch {
		case name != s.best.Name && (notation.IsRate(name) || l.Statistic == notation.Mean || l.Statistic == notation.Spread || isLevel):
			return "The text has " + sentence.Quote(name) + sumsUp
		case s.best.Unnamed && notation.HasWord(name, " gc pause compaction "):
			return "The text has " + sentence.Quote(name) + ", so these may not be the times of requests."
		case notation.HasWord(name, " slow slowlog "):
			return "The text has " + sentence.Quote(name) + ", so it may list only the slow requests."
		}
	}
	if notation.ParseLabel(s.best.Name).Statistic != notation.NoStatistic && s.best.Count > 1 && !s.best.Unnamed {
		return "Its name is that of a statistic" + sumsUp
	}
	if s.meaning != "" {
		return ""
	}
	return s.Doubt
}
