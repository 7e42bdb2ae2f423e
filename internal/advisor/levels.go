package advisor

import "fmt"

// LevelName is Cassandra's consistency level for k of n replicas, or "" if it has
// none. Where several names mean the same k, it is the one most often used.
func LevelName(n, k int) string {
	switch {
	case k < 1 || k > n:
		return ""
	case k == 1:
		return "ONE"
	case k == majority(n):
		return "QUORUM"
	case k == n:
		return "ALL"
	case k == 2:
		return "TWO"
	case k == 3:
		return "THREE"
	}
	return ""
}

// LevelPair is the levels of both quorums, as in "QUORUM/ONE", or "" if either
// has none.
func LevelPair(n, w, r int) string {
	if write, read := LevelName(n, w), LevelName(n, r); write != "" && read != "" {
		return write + "/" + read
	}
	return ""
}

func majority(n int) int { return n/2 + 1 }

// choice is the order to give, in lower case: "write at QUORUM (w = 2) and read
// at ONE (r = 1)".
func (a *adviser) choice(c *Candidate) string {
	side := func(verb, unnamed, key string, k int) string {
		if name := LevelName(a.grid.N, k); name != "" {
			return fmt.Sprintf("%s at %s (%s = %d)", verb, name, key, k)
		}
		return fmt.Sprintf("%s %s %d nodes (%s = %d)", verb, unnamed, k, key, k)
	}
	return side("write", "to", "w", c.W) + " and " + side("read", "from", "r", c.R)
}

// label names a choice in passing: "QUORUM/ONE", or "(w = 7, r = 4)".
func (a *adviser) label(c *Candidate) string {
	if pair := LevelPair(a.grid.N, c.W, c.R); pair != "" {
		return pair
	}
	return fmt.Sprintf("(w = %d, r = %d)", c.W, c.R)
}

// localForms tells how to keep a choice within one data centre, or is "" if its
// levels have no such forms.
func (a *adviser) localForms(c *Candidate) string {
	write, read := LevelName(a.grid.N, c.W), LevelName(a.grid.N, c.R)
	for _, name := range []string{write, read} {
		if name != "ONE" && name != "QUORUM" {
			return ""
		}
	}
	if write == read {
		return fmt.Sprintf("If these are the replicas of one data centre among several, use LOCAL_%s for both.", write)
	}
	return fmt.Sprintf("If these are the replicas of one data centre among several, write at LOCAL_%s and read at LOCAL_%s.", write, read)
}
