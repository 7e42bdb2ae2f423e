package advisor

import (
	"quorumage/core/internal/figure"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
	"quorumage/core/model"
)

// rival is a candidate, with what the advisor needs to weigh it against others.
type rival struct {
	*model.Candidate
	write, read  quorum.Quorum
	age, goal    stats.Result
	latency      stats.Result // the sum of the two p99s
	mayBeVisible bool         // its time to visibility came out infinite, but could as well be finite
	missed       needSet      // going by the values of its figures
	close        needSet      // the limits that those are too near to call
}

// candidate is nil for a nil rival.
func (c *rival) candidate() *model.Candidate {
	if c == nil {
		return nil
	}
	return c.Candidate
}

func meets(c *rival) bool       { return c.missed == 0 }
func mayMeet(c *rival) bool     { return c.missed&^c.close == 0 }
func surelyMeets(c *rival) bool { return c.missed|c.close == 0 }

// Weighs is the figure that is traded against latency: the goal, unless that is
// latency itself. At a fixed write rate no write quorum changes the age, so then it
// is the share of stale reads.
func Weighs(s model.Store, needs model.Needs) model.Goal {
	switch {
	case needs.Minimize != model.GoalLatency:
		return needs.Minimize
	case s.Every != nil:
		return model.GoalStale
	}
	return model.GoalAge
}

// judge makes a candidate of every pair of quorums.
func (a *adviser) judge() {
	writes, reads := a.sides()
	a.Candidates = make([]model.Candidate, len(writes)*len(reads))
	a.rivals = make([]rival, len(a.Candidates))
	var names [allNeeds + 1][]string
	namesOf := func(set needSet) []string {
		if names[set] == nil {
			names[set] = set.describe(shortName)
		}
		return names[set]
	}
	for i, write := range writes {
		for j, read := range reads {
			c := &a.rivals[i*len(reads)+j]
			c.Candidate = &a.Candidates[i*len(reads)+j]
			a.describe(c, write, read)
			a.measure(c, i, j)
			a.holdToNeeds(c, write, read)
			c.Meets, c.Fails, c.Close = meets(c), namesOf(c.missed), namesOf(c.close)
			a.occurs[c.missed] = c.Available
		}
	}
}

// describe sets what follows from the quorums alone.
func (a *adviser) describe(c *rival, write, read side) {
	c.write, c.read = write.Quorum, read.Quorum
	c.W, c.WLevel, c.WriteLevel = write.awaited, model.Level(write.Level), write.name
	c.R, c.RLevel, c.ReadLevel = read.awaited, model.Level(read.Level), read.name
	c.ConfirmAtReceipt = write.atReceipt
	c.Survives = min(write.survives, read.survives)
	c.SurvivesRegion = write.survivesRegion && read.survivesRegion
	c.Available = c.Survives >= 0
	c.Strict = !write.atReceipt && a.whole.Overlap(write.Quorum, read.Quorum)
	c.System, c.N, c.Against = a.needs.System, a.store.N, Weighs(a.store, a.needs)
}

// measure sets the figures of the cell of two quorums.
func (a *adviser) measure(c *rival, write, read int) {
	at := func(f figure.Figure) figure.Value {
		// Stale reads come free with the ages, so they are read even if they were not asked for.
		if !a.Ready || !a.grid.Figures.Has(f) && f.Kind != figure.Stale {
			return figure.None
		}
		return a.grid.Figures.At(f, write, read)
	}
	age, stale, visible := at(figure.Of(figure.MeanAge)), at(figure.Of(figure.Stale)), at(figure.Visible)
	writeP99, readP99 := at(figure.WriteP99), at(figure.ReadP99)
	missed, latency := at(figure.Of(figure.Missed)), writeP99.Plus(readP99)
	goal := age
	switch a.needs.Minimize {
	case model.GoalP99:
		goal = at(figure.AgeP99)
	case model.GoalVisibility:
		goal = visible
	case model.GoalLatency:
		goal = latency
	case model.GoalStale:
		goal = stale
	case model.GoalMissed:
		goal = missed
	}
	c.age, c.goal, c.latency = age.Result, goal.Result, latency.Result
	c.mayBeVisible = visible.Unsure()
	c.MissedShare, c.SafeAfter = missed.Estimate(), at(figure.SafeAfter).Estimate()
	c.Age, c.Stale, c.Visible = age.Estimate(), stale.Estimate(), visible.Estimate()
	c.WriteP99, c.ReadP99, c.Goal = writeP99.Estimate(), readP99.Estimate(), goal.Estimate()
}
