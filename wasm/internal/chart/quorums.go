package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/words"
)

// Quorums is the comparison of every pair of quorums, which two charts draw.
type Quorums struct {
	Store  core.Store
	Goal   core.Goal
	Advice core.Comparison
	Unit   string

	writes, reads []int // the rows and columns of the comparison to draw
}

// Of is q with a comparison to draw: all of it, or only the quorums that Cassandra
// has names for, and the store's own.
func (q Quorums) Of(advice core.Comparison, namedOnly bool) Quorums {
	q.Advice = advice
	q.Advice.Advised = cmp.Or(advice.Undecided, advice.Advised)
	here := q.current()
	for i, c := range advice.Candidates {
		if i%advice.Columns == 0 && (!namedOnly || c.WriteLevel != "" || c.W == here.W) {
			q.writes = append(q.writes, i/advice.Columns)
		}
		if i < advice.Columns && (!namedOnly || c.ReadLevel != "" || c.R == here.R) {
			q.reads = append(q.reads, i)
		}
	}
	return q
}

// adviceName is what the mark on the advised choice means.
func (q Quorums) adviceName() string {
	if q.Advice.Undecided != nil {
		return "too close to call"
	}
	return "recommended"
}

// at is the candidate in a column and a row of the picture, each from 1.
func (q Quorums) at(write, read int) core.Candidate {
	return q.Advice.Candidates[q.writes[write-1]*q.Advice.Columns+q.reads[read-1]]
}

// current is the store's own choice, or the first if its level asks for more than n.
func (q Quorums) current() core.Candidate { return *cmp.Or(q.Advice.Current, &q.Advice.Candidates[0]) }

// shown is the candidates to draw.
func (q Quorums) shown() []core.Candidate {
	if len(q.writes)*len(q.reads) == len(q.Advice.Candidates) {
		return q.Advice.Candidates
	}
	var shown []core.Candidate
	for write := range q.writes {
		for read := range q.reads {
			shown = append(shown, q.at(write+1, read+1))
		}
	}
	return shown
}

// method is "simulated" if any candidate's value is.
func (q Quorums) method(value func(core.Candidate) core.Estimate) string {
	return methodName(slices.ContainsFunc(q.Advice.Candidates, func(c core.Candidate) bool { return value(c).Simulated }))
}

// unitOf is the unit in which a goal is drawn, and what its values are multiplied by for that.
func (q Quorums) unitOf(goal core.Goal) (unit string, factor float64) {
	if goal.IsShare() {
		return "%", 100
	}
	return q.Unit, 1
}

// amount writes a value of a goal.
func (q Quorums) amount(goal core.Goal, e core.Estimate) string {
	unit, _ := q.unitOf(goal)
	return e.Text(unit)
}

// quorumName gives w and r, with the system's names where it has them.
func quorumName(c core.Candidate) string {
	text := fmt.Sprintf("w = %d, r = %d", c.W, c.R)
	if label := c.Label(); label != text {
		text += " (" + label + ")"
	}
	return text
}

// shortLevel is a quorum in a few characters.
func shortLevel(count int, level core.Level) string {
	short := map[core.Level]string{core.LevelLocalOne: "L1", core.LevelLocalQuorum: "LQ", core.LevelLocalAll: "LA", core.LevelEachQuorum: "EQ"}[level]
	return cmp.Or(short, format.Count(count))
}

// shortWrite is shortLevel for the writes of a choice. Where some are confirmed at receipt
// and others not, the first have an "r".
func (q Quorums) shortWrite(c core.Candidate) string {
	if c.ConfirmAtReceipt && q.mixesConfirms() {
		return shortLevel(c.W, c.WLevel) + "r"
	}
	return shortLevel(c.W, c.WLevel)
}

func (q Quorums) mixesConfirms() bool {
	all := q.Advice.Candidates
	return all[0].ConfirmAtReceipt != all[len(all)-1].ConfirmAtReceipt
}

// Table implements Chart.
func (q Quorums) Table() Table {
	t := Table{Columns: []string{"w", "r", "write_level", "read_level", "strict", "standing", "efficient"}}
	names := []string{"mean_age", "write_p99", "read_p99"}
	if q.Goal == core.GoalP99 {
		names = append(names, "p99_age")
	}
	for _, name := range append(names, "time_to_visible") {
		t.Columns = append(t.Columns, column(name, q.Unit), name+"_standard_error")
	}
	t.Columns = append(t.Columns, "stale_share", "stale_share_standard_error", "survives")
	t.Columns = append(t.Columns, "missed_share", "missed_share_standard_error", column("safe_after", q.Unit), "safe_after_standard_error", "choice", "mark")
	for _, c := range q.Advice.Candidates {
		row := []any{c.W, c.R, c.WriteLevel, c.ReadLevel, c.Strict, words.Standing(q.Advice, c), c.Efficient}
		for _, e := range append([]core.Estimate{c.Age, c.WriteP99, c.ReadP99, c.Goal}[:len(names)], c.Visible, c.Stale) {
			row = append(row, words.Held(e), e.Error)
		}
		var marks []string
		if words.SameChoice(c, q.current()) {
			marks = append(marks, "selected")
		}
		if advised := q.Advice.Advised; advised != nil && words.SameChoice(c, *advised) {
			marks = append(marks, q.adviceName())
		}
		row = append(row, max(c.Survives, 0), c.MissedShare.Value, c.MissedShare.Error, c.SafeAfter.Value, c.SafeAfter.Error, c.Label())
		t.add(row, marks...)
	}
	return t
}

func (q Quorums) tooltip(s *sheet, c core.Candidate) {
	lines := []string{quorumName(c)}
	add := func(name string, goal core.Goal, e core.Estimate) {
		if c.Available && (finite(e.Value) || e.Value > 0) && (e.Value != 0 || goal.IsShare()) {
			lines = append(lines, cmp.Or(name, words.GoalName(goal))+"  "+q.amount(goal, e))
		}
	}
	add("", core.GoalMissed, c.MissedShare)
	add("", core.GoalStale, c.Stale)
	add("", core.GoalAge, c.Age)
	if q.Goal == core.GoalP99 || q.Goal == core.GoalVisibility {
		add("", q.Goal, c.Goal)
	}
	add("p99 write", core.GoalLatency, c.WriteP99)
	add("p99 read", core.GoalLatency, c.ReadP99)
	s.tooltip(append(lines, words.Standing(q.Advice, c))...)
}

// Select is the edits that put a choice into the store.
func Select(c core.Candidate) []Edit {
	side := func(key string, count int, level core.Level) Edit {
		if level != "" {
			return Edit{Key: key + "level", Text: string(level)}
		}
		return Edit{Key: key, Text: strconv.Itoa(count)}
	}
	confirm := Edit{Key: "confirm", Text: "apply"}
	if c.ConfirmAtReceipt {
		confirm.Text = "receipt"
	}
	return []Edit{side("w", c.W, c.WLevel), side("r", c.R, c.RLevel), confirm}
}
