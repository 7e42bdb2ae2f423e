package latency

import (
	"errors"
	"slices"
	"strings"
)

// Rows are read as requests only on evidence: a column that says it is a time,
// or is the only one; no sign that the rows sum up intervals or count requests;
// and few lines left unexplained.

// The meanings of a table's rows.
var meanings = []Choice{
	{Value: "samples", Label: "Each is the latency of one request"},
	{Value: "counts", Label: "The number beside each is how many requests had it"},
	{Value: "cumulative", Label: "The number beside each is how many took that long or less"},
	{Value: "percentiles", Label: "The number beside each is its percentile"},
}

// sheet is the columns of a table, or the keys of a log.
type sheet struct {
	columns []*column
	names   []string // all of them, and the words of rows that have no header
	doubt   string   // why the rows may not be requests
	layout  *layout  // of a table
}

func (r *reader) sheetDrafts(s sheet) ([]draft, error) {
	all := slices.DeleteFunc(slices.Clone(s.columns), func(col *column) bool { return col == nil || col.Count == 0 })
	var kept []*column
	var candidates []candidate
	var labels []string
	for _, col := range all {
		if (len(all) > 1 && col.isLabel() || col.isTimestamp() || col.isIndex() && hasWord(col.Name, labelWords)) && !strings.EqualFold(col.Name, r.Column) {
			labels = append(labels, col.Name)
		} else {
			kept, candidates = append(kept, col), append(candidates, candidate{&col.Series, col.rank() + r.tool.rank(col.Name)})
		}
	}
	switch {
	case len(all) == 0 && !r.headHas("-"):
		return nil, errNoLatencies(r.head[0])
	case len(all) == 0:
		return nil, errors.New("every number is negative, and a latency cannot be")
	case len(kept) == 0:
		return nil, errors.New("the only numbers are row numbers or timestamps (" + listed(labels) + "): add a column of latencies")
	}
	order, err := r.order(candidates)
	if err != nil {
		return nil, err
	}
	best := kept[order[0]]
	r.skips.merge(best.skips)
	if r.Meaning != "samples" {
		if err := r.refuseStatistics(s, best); err != nil {
			return nil, err
		}
	}
	partner, meaning := s.partnerOf(best, all)
	if r.Meaning != "" {
		meaning = r.Meaning
	}
	if doubt := r.columnDoubt(s, best, kept, meaning); doubt != "" && r.Column == "" && (r.Meaning == "" || len(kept) > 1) {
		if len(all) == 2 && meaning == "?" {
			candidates, order = []candidate{{&all[0].Series, 0}, {&all[1].Series, 0}}, []int{0, 1}
		}
		return nil, columnQuestion(doubt, candidates, order)
	}
	if doubt := s.meaningDoubt(best, partner, meaning); doubt != "" && r.Meaning == "" {
		q := &Question{Option: "meaning", Text: doubt + " What do the numbers of " + quote(best.Name) + " mean?", Choices: slices.Clone(meanings)}
		if partner == nil {
			q.Choices = q.Choices[:1]
		}
		for i := range q.Choices {
			q.Choices[i].Marks = best.Marks
		}
		if best.quantity() == isTime && !best.unnamed && r.tool.instead == "" {
			return nil, evident{q}
		}
		return nil, q
	}
	if meaning != "" && meaning != "samples" {
		return r.readPairs(s, best, partner, meaning)
	}
	if len(labels) > 0 {
		r.note("Left out as row numbers or timestamps: " + listed(labels) + ".")
	}
	columns := []*column{best}
	for _, i := range order[1:] {
		if col := kept[i]; col.quantity() != notTime && parseLabel(col.Name).statistic == noStatistic && (s.layout != nil && !col.unnamed || col.quantity() == isTime) {
			columns = append(columns, col)
		}
	}
	return r.settle(columns)
}

// refuseStatistics turns down a column of means or percentiles.
func (r *reader) refuseStatistics(s sheet, best *column) error {
	switch l := parseLabel(best.Name); {
	case best.unnamed && len(s.names) == 0:
	case l.statistic == mean && best.quantity() != notTime, slices.ContainsFunc(s.names, func(name string) bool { return strings.HasSuffix(name, "s/op") }):
		return r.meansError()
	case l.statistic != noStatistic && best.Count > 1 && best.quantity() != notTime && l.level >= 0.5:
		return r.intervalsError("the rows of " + quote(best.Name))
	}
	return nil
}

// columnDoubt says why best may not be the column of latencies.
func (r *reader) columnDoubt(s sheet, best *column, kept []*column, meaning string) string {
	rivals := 0
	for _, col := range kept {
		if col != best && col.quantity() >= best.quantity() && col.least < col.most && !col.isClock() && (roleIn(col.Name) == "" || roleIn(best.Name) == "") {
			rivals++
		}
	}
	const tolerated = 2 // such as a title
	known := best.quantity() == isTime || r.tool.rank(best.Name) > 0
	switch strays := r.skips.strays; {
	case strays >= tolerated && strays > best.Count/2 && (strays > tolerated || !known && best.Count <= strays), !known && strays > tolerated && strays > best.Count/4:
		return "Many lines with numbers do not fit the rest."
	case best.quantity() == notTime:
		return "No column is named as a latency."
	case meaning != "" && meaning != "?" && meaning != "samples" && r.Meaning == "":
		return ""
	case !known && (rivals > 0 || s.layout == nil || r.tool.instead != "" || r.wary && s.layout.width > 1), best.unnamed && rivals > 0, best.isClock() && len(kept) > 1,
		hasWord(best.Name, minorWords) && len(kept) > 1, meaning == "?" && best.unnamed:
		return "The text does not single out one column of times."
	}
	return ""
}

// meaningDoubt says why the rows may not be single requests.
func (s sheet) meaningDoubt(best, partner *column, meaning string) string {
	const sumsUp = ", so the rows may each sum up an interval, and such means do not add up to a distribution."
	switch meaning {
	case "?":
		return "The rows may be a histogram, with " + quote(partner.Name) + " counting requests, or may each sum up an interval."
	case "percentiles":
		return ""
	}
	for _, name := range s.names {
		if l := parseLabel(name); name != best.Name && (isRate(name) || l.statistic == mean || l.statistic == spread || l.statistic == percentile && l.level >= 0.5 && l.subject == "") {
			return "The text has " + quote(name) + sumsUp
		}
		if best.unnamed && hasWord(name, " gc pause compaction ") {
			return "The text has " + quote(name) + ", so these may not be the times of requests."
		}
		if hasWord(name, " slow slowlog ") {
			return "The text has " + quote(name) + ", so it may list only the slow requests."
		}
	}
	if parseLabel(best.Name).statistic != noStatistic && best.Count > 1 && !best.unnamed {
		return "Its name is that of a statistic" + sumsUp
	}
	if meaning != "" {
		return ""
	}
	return s.doubt
}

// partnerOf is the column that may count or rank the latencies of best, and what
// it shows them to mean: "" if they are samples, and "?" if it cannot tell.
func (s sheet) partnerOf(best *column, all []*column) (partner *column, meaning string) {
	for _, col := range all {
		isCount := col.counts()
		switch {
		case col == best:
			continue
		case isCount && col.isIndex() && !best.isRising(), isCount && col.least == col.most && col.most == 1:
		case isCount && s.layout != nil && (best.rises == best.Count-1 || len(best.parts) > 1) &&
			!slices.ContainsFunc(all, func(other *column) bool { return other != best && !other.counts() }):
			switch cumulativeName := hasWord(col.Name, " cumulative cum cdf ") || hasWord(best.Name, " le "); {
			case col.rises == col.Count-1 && cumulativeName:
				return col, "cumulative"
			case col.rises == col.Count-1 && col.Count > 2, cumulativeName, hasWord(best.Name, " lower from start ge min "):
				return col, "?"
			}
			return col, "counts"
		case isCount, hasWord(col.Name, levelWords):
			return col, "?"
		case partner == nil || col.place == best.place+1:
			partner = col
		}
	}
	if s.layout == nil {
		return nil, ""
	}
	if len(all) == 2 && s.layout.holdsLevels(all[0].place) {
		return partner, "percentiles"
	}
	// Limits only ever rise, and counts are whole.
	if partner != nil && best.Count > 3 && best.rises == best.Count-1 && !best.isIndex() && !partner.isLabel() && partner.least < partner.most &&
		!partner.hasUnit() && !partner.marks.sure[point] && partner.quantity() == unsaid {
		return partner, "?"
	}
	// Whole numbers that rise once and fall once beside an index are likely counts.
	const enough = 6
	if len(all) == 2 && best.unnamed && all[0].isRising() && !all[0].isTimestamp() && all[1].Count >= enough && all[1].turns <= 1+all[1].Count/8 && !all[1].hasUnit() && !all[1].marks.sure[point] {
		return partner, "?"
	}
	return partner, ""
}

// counts reports whether the name is that of a number or share of requests.
func (col *column) counts() bool {
	return !col.unnamed && !slices.ContainsFunc(words(col.Name), func(word string) bool { return !among(word, countWords+"of request ") }) &&
		!among(strings.ToLower(col.Name), " n total # ")
}

// settle fixes the decimal mark and unit of each column. Only the first, the
// default, may raise a question: a doubt about another is noted.
func (r *reader) settle(columns []*column) (drafts []draft, err error) {
	var file marks
	for _, col := range columns {
		file.join(&col.marks)
	}
	for i, col := range columns {
		d := draft{Series: col.Series, tool: r.tool}
		decimal, err := r.decimalMark(&col.marks, &file)
		if err != nil && i > 0 {
			r.note("Left out: " + quote(col.Name) + ", whose decimal mark is unclear.")
			continue
		}
		bare := noUnit
		if err == nil && col.used[noUnit] > 0 {
			bare, err = r.bareUnit(&d, col.titleUnit)
		}
		if err != nil && i == 0 {
			return nil, err
		} else if err != nil {
			bare = unitOf(drafts[0].Unit)
			d.warn("No unit is named for " + quote(col.Name) + ". It is taken to be that of " + quote(columns[0].Name) + ".")
		}
		if col.skips.count != columns[0].skips.count {
			d.note(quote(col.Name) + " has no usable value in " + counted(col.skips.count, "row") + ".")
		}
		drafts = append(drafts, col.drafts(d, bare, decimal)...)
	}
	if r.skips.count > columns[0].Count/10 && r.skips.count > 2 {
		drafts[0].warn(counted(r.skips.count, "line") + " gave no latency. If they are requests that failed or timed out, the law is too fast.")
	}
	return drafts[:min(len(drafts), maxSeries)], nil
}
