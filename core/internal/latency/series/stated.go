package series

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/notation"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
	"quorumage/core/internal/latency/tool"
	"quorumage/core/model"
)

func (r *chooser) reportDrafts(p *table.Report) ([]law.Draft, error) {
	p.Accept()
	drafts, err := r.tableDrafts(p.Tables)
	if err == nil && p.CrookedRow > 0 {
		if drafts[0].Role != "write" && slices.ContainsFunc(p.Skips.First, func(skip model.Line) bool { return notation.RoleIn(skip.Text) == "write" }) {
			return nil, p.Refusal()
		}
		drafts[0].Warn("Line " + strconv.Itoa(p.CrookedRow) + " is left out, because its cells do not match the header.")
	}
	return drafts, err
}

// lendEnds gives a table the minimum and maximum that stand apart from it.
func lendEnds(tables []*table.Table) {
	const reach = 12
	for i, t := range tables {
		for step := 1; step <= 2*reach && t.Shape == table.Levels && t.IsUsable(); step++ {
			j := i - (step+1)/2 // the nearest first, and above before below
			if step%2 == 0 {
				j = i + step/2
			}
			if j < 0 || j >= len(tables) || tables[j].Key != t.Key && (len(tables) > 2 || tables[j].Quantity != notation.IsTime || notation.HasWord(tables[j].Name, notation.MinorWords)) || tables[j].Quantity == notation.NotTime || tables[j].Timed {
				continue
			}
			if ends := tables[j]; ends.Shape == table.Levels && !ends.HasLevel(1e-9, 0.49) && !ends.HasLevel(0.51, 0.9999999) &&
				(!ends.HasLevel(0.5, 0.5) || step == 1 && t.HasLevel(0.51, 0.9999999) && ends.View == t.View) {
				for _, row := range ends.Rows {
					row.Unit = cmp.Or(row.Unit, ends.TitleUnit)
					if !t.HasLevel(row.Level, row.Level) {
						t.Rows, t.Marks = append(t.Rows, row), append(t.Marks, ends.Marks...)
					}
				}
				t.Warnings = append(t.Warnings, ends.Warnings...)
				ends.Rows = nil
			}
		}
	}
}

// wholeRuns keeps the usable tables, but for those that cover one interval each,
// those that a fuller one replaces, and histograms of what percentiles state.
func (r *chooser) wholeRuns(all []*table.Table) (kept []*table.Table, err error) {
	var tables []*table.Table
	repeats, lastPart, hasCounted, hasLevels := map[string]int{}, map[string]int{}, map[string]bool{}, map[string]bool{}
	for _, t := range all {
		isLevels := t.Shape == table.Levels
		if !t.IsUsable() {
			// In a list of p50 over time and then of p99, only the two rows at the seam make a table.
			if t.Timed && isLevels && t.HasLevel(0.5, 0.9999999) && !t.IsEmpty() {
				repeats[t.Key+"\n"+t.View]++
			}
			continue
		}
		tables = append(tables, t)
		if isLevels || !hasLevels[t.Key] {
			repeats[t.Key+"\n"+t.View]++
		}
		lastPart[t.Key] = t.Part
		hasLevels[t.Key] = hasLevels[t.Key] || isLevels && t.HasLevel(1e-9, 0.75)
		hasCounted[t.Key] = hasCounted[t.Key] || isLevels && t.Count > 0
	}
	for _, t := range tables {
		times := repeats[t.Key+"\n"+t.View]
		oneLine := t.Rows[0].Line == t.Rows[len(t.Rows)-1].Line
		beforeSummary, inFirstPart := t.Part < lastPart[t.Key], t.Part == tables[0].Part
		switch {
		case times > 1 && beforeSummary && (oneLine || t.Part == 0 && t.Tool.Format == ""): // the summary replaces it
		case t.Shape != table.Levels && hasLevels[t.Key] && t.Source == "": // percentiles say the same
		case t.Count == 0 && hasCounted[t.Key] && t.Tool.Format == "wrk2": // the detailed spectrum follows
		case times > 1 && t.Timed && (!oneLine || t.Part == 0 || beforeSummary || inFirstPart):
			err = r.IntervalsError("line " + format.Count(t.Rows[0].Line) + " and those like it")
		default:
			t.Vague = t.Vague || times > 2 && t.Tool.Format == "" && (inFirstPart || !oneLine)
			kept = append(kept, t)
		}
	}
	if len(kept) == 0 || err != nil && !slices.ContainsFunc(kept, func(t *table.Table) bool { return t.Part > 0 || !t.Timed }) {
		return nil, cmp.Or(err, r.IntervalsError("the rows"))
	}
	return kept, nil
}

// tableRank says how likely t is to hold the writes that a client saw.
func tableRank(t *table.Table, mostCounted float64) int {
	name := t.Name
	if t.Key == "" {
		name = "overall" // what has no name is of all the requests
	}
	rank := 2*notation.NameRank(name, t.Role) + t.Tool.Rank(t.Name)
	for _, clue := range []struct {
		holds  bool
		weight int
	}{
		{t.Quantity == notation.IsTime, 32},
		{t.Internal, -20},
		{t.Shape != table.Levels || t.HasLevel(1e-9, 0.75), 1}, // it is no fragment of the tail
		{t.Tool.At == tool.AtCoordinator || notation.HasWord(t.Name, " client coordinator "), 1},
		{t.Total > 0 && !t.Shares && t.Total < mostCounted/1000, -1}, // such as a store's own housekeeping
		{notation.HasWord(t.Name, " system "), -1},                   // Cassandra's own keyspaces
	} {
		if clue.holds {
			rank += clue.weight
		}
	}
	return rank
}

// doubtTables asks which table to read, or refuses them if all time a program's own work.
func doubtTables(tables []*table.Table, order []int) error {
	var offered []*model.MeasuredLatency
	var internal []string
	for _, i := range order {
		if t := tables[i]; t.Internal || notation.HasWord(t.Name, notation.InternalWords) {
			internal = append(internal, t.Name)
		} else {
			offered = append(offered, &t.Series)
		}
	}
	if len(offered) == 0 {
		return errors.New("the only distributions are of " + sentence.Listed(internal) + ", which time a program's own work or its queues: give those of whole requests")
	}
	return columnQuestion("It is not clear which of these holds the latencies of whole requests over a whole run.", offered)
}

// tableDrafts picks the tables that are distributions of latencies, and settles
// their decimal marks and units.
func (r *chooser) tableDrafts(all []*table.Table) ([]law.Draft, error) {
	lendEnds(all)
	tables, err := r.wholeRuns(all)
	if err != nil {
		return nil, err
	}
	var file notation.Decimals
	mostCounted := 0.0
	for _, t := range tables {
		file.Join(&t.Decimals)
		mostCounted = max(mostCounted, t.Total)
	}
	several := slices.ContainsFunc(tables, func(t *table.Table) bool { return t.Source != tables[0].Source || t.View != tables[0].View })
	candidates := make([]candidate, len(tables))
	for i, t := range tables {
		if title := strings.Fields(t.Source); several && t.Tool.Sample > 0 && len(title) == 2 && title[1] == "histograms" && title[0] != "proxy" && t.Tool.At == tool.AtReplica {
			t.Name += ", " + title[0]
		} else if several && t.Tool.Sample > 0 {
			t.Name += ", " + t.Tool.At
		}
		candidates[i] = candidate{&t.Series, tableRank(t, mostCounted)}
	}
	order, err := r.order(candidates)
	if err != nil {
		return nil, err
	}
	if best := tables[order[0]]; r.Column == "" && (best.Vague || best.Internal || notation.HasWord(best.Name, notation.MinorWords) && best.Tool.Format != "wrk2") {
		return nil, doubtTables(tables, order)
	}
	var drafts []law.Draft
	var failure error
	for _, i := range order {
		d, err := r.tableDraft(tables[i], &file)
		switch _, asked := errors.AsType[*model.LatencyQuestion](err); {
		case err == nil && (failure == nil || len(drafts) > 0 || candidates[i].rank >= candidates[order[0]].rank):
			drafts = append(drafts, d)
		case len(drafts) == 0 && (asked || err == nil || r.Column != ""):
			return nil, cmp.Or(failure, err) // a lesser series is no stand-in
		case asked:
			r.Note("Left out: " + sentence.Quote(tables[i].Name) + ", whose unit or decimal mark is unclear.")
		default:
			failure = cmp.Or(failure, r.LeaveOut(err))
		}
	}
	if len(drafts) == 0 {
		return nil, failure
	}
	if drafts[0].Role != "write" && slices.ContainsFunc(all, func(t *table.Table) bool { return t.Role == "write" && t.IsEmpty() }) {
		drafts[0].Warn("There are no writes recorded: their latencies are all zero or missing.")
	}
	if tables[order[0]].Shape != table.Levels && r.Format == "percentiles" {
		r.Format, r.FormatName = "histogram", "Histogram"
	}
	return drafts, nil
}

func (r *chooser) tableDraft(t *table.Table, file *notation.Decimals) (law.Draft, error) {
	d := law.Draft{Series: t.Series, Tool: t.Tool}
	if t.Broken {
		return d, errors.New("the histogram of " + sentence.Quote(t.Name) + " has rows or columns that are not understood: give a limit and one count in each row")
	}
	decimal, err := r.decimalMark(&t.Decimals, file)
	if err != nil {
		return d, err
	}
	bare, full := notation.NoUnit, 1.0
	least, most := bareRange(t)
	for _, row := range t.Rows {
		if row.Unit == notation.NoUnit && bare == notation.NoUnit && row.Value > 0 && !math.IsInf(row.Value, 1) {
			bare, err = r.bareUnit(&d, t.TitleUnit, least, most)
			if err != nil {
				return d, err
			}
		}
		if row.Bare && row.Level > 1 {
			full = 100
		}
	}
	for i := range t.Rows {
		if t.Rows[i].Bare {
			t.Rows[i].Level = format.Round(t.Rows[i].Level/full, notation.LevelDigits)
		}
	}
	if t.Shape == table.Levels {
		slices.SortStableFunc(t.Rows, func(a, b table.Row) int { return cmp.Compare(a.Level, b.Level) })
	}
	for _, row := range t.Rows {
		unit := cmp.Or(row.Unit, bare, notation.Millisecond)
		if row.Doubtful && row.Mark != decimal {
			row.Value *= 1000
		}
		if !math.IsInf(row.Value, 1) {
			row.Value = format.Round(row.Value*notation.Units[unit].Ms, law.StatedDigits)
			if row.Value > 0 && (d.Unit == "" || row.Level <= 0.5 && t.Shape == table.Levels) {
				d.Unit = notation.Units[min(unit, notation.Second)].Key
			}
		}
		d.Stated = append(d.Stated, model.Knot{Level: row.Level, Value: row.Value})
	}
	if t.Shape != table.Levels {
		return d, bucketKnots(t, &d, d.Stated)
	}
	if !slices.ContainsFunc(d.Stated, func(knot model.Knot) bool { return knot.Level > 0 && knot.Level <= 0.99 }) {
		return d, errors.New(sentence.Quote(t.Name) + " has only levels above 99%, which say nothing of a usual request: paste the whole table, from its median up")
	}
	return d, checkRising(t, &d)
}

// bareRange spans the numbers of t that are above zero and have no unit.
func bareRange(t *table.Table) (least, most float64) {
	least = math.Inf(1)
	for _, row := range t.Rows {
		if row.Unit == notation.NoUnit && row.Value > 0 && !math.IsInf(row.Value, 1) {
			least, most = min(least, row.Value), max(most, row.Value)
		}
	}
	return least, most
}

// checkRising refuses percentiles that fall. The ends are often recorded apart
// from the rest, and may contradict it a little; nodetool's, by much.
func checkRising(t *table.Table, d *law.Draft) error {
	const rounding = 0.85
	for i := 1; i < len(d.Stated); i++ {
		lower, knot := &d.Stated[i-1], &d.Stated[i]
		switch loose := t.Tool.Sample > 0 || knot.Value >= rounding*lower.Value; {
		case knot.Value >= lower.Value:
			continue
		case loose && knot.Level == 1:
			knot.Value = lower.Value
		case (loose || lower.Value-knot.Value < 1 && t.Tool != tool.None) && i == 1 && lower.Level == 0:
			lower.Value = knot.Value
		default:
			return fmt.Errorf("percentiles cannot fall, but %s has %s at %s (line %d) after %s at %s: check the values and their units",
				sentence.Quote(t.Name), law.Milliseconds(knot.Value), format.Percent(knot.Level), t.Rows[i].Line, law.Milliseconds(lower.Value), format.Percent(lower.Level))
		}
		d.Note("The minimum or maximum of " + sentence.Quote(t.Name) + " contradicts its percentiles, and was moved to the nearest of them.")
	}
	return nil
}

// statedDrafts is tableDrafts for tables of which none may be usable.
func (r *chooser) statedDrafts(tables []*table.Table) ([]law.Draft, error) {
	if len(tables) == 0 && r.Tool.IsLag { // an exporter's gauge
		return nil, errors.New(tool.OneMoment + ": " + r.Advice())
	}
	if !slices.ContainsFunc(tables, (*table.Table).IsUsable) {
		return nil, cmp.Or(r.Unusable(tables), errors.New("there are no percentiles or buckets of latencies here: "+r.Advice()))
	}
	return r.tableDrafts(tables)
}
