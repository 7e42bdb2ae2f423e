package model

// Comparison is a recommendation and its grounds. Its pointers are into Candidates.
type Comparison struct {
	// Best has the least goal of the choices that meet the needs. It is nil until
	// Ready, and if no such choice could be measured.
	Best *Candidate
	// Nearest is the choice that comes closest, when none meets the needs.
	Nearest *Candidate
	// Current is the store's own choice. It is nil if the store has none, or if its
	// level asks for more than N replicas.
	Current *Candidate

	// Advised is Best, unless a choice within 5% of it has stronger guarantees.
	Advised *Candidate
	// Relaxed is what Advised would be without the need for strictness.
	Relaxed *Candidate
	// Undecided is nil unless the advice is too close to call. It is then the choice
	// to make if its limits in Close do hold. Best, Nearest and Advised still go by the
	// simulated values, so they may change with the seed; Undecided and Headline do not.
	Undecided *Candidate
	// Fallback is the choice to make if the limits of Undecided do not hold, if one
	// surely meets the needs.
	Fallback *Candidate

	// Candidates has a row of Columns read quorums for each write quorum. The
	// rivals for Efficient are those that meet the needs, or all if none does.
	Candidates []Candidate
	// Columns is the number of read quorums.
	Columns int

	// Headline is the recommendation, or what is in its way, as a sentence.
	Headline string
	// Details are the grounds, a sentence or two each. The first backs up Headline.
	Details []string
	// Grounds are Details less those that only give the leading choice's figures, or say
	// how far they can be trusted. They suit a text that shows the figures in its own way.
	Grounds []string
	// Gains and Costs are what Best gains and costs against QUORUM/QUORUM, each a
	// clause such as "it survives 2 failures instead of 1". Details has them as sentences.
	Gains, Costs []string
	// Assumptions are what the advice rests on, the weightiest first.
	Assumptions []string
	// Caution says why the advice, or the figures of Best or Nearest, cannot be
	// trusted. It is "" if there is no such reason.
	Caution string

	// Ready is true once the choices can be compared, if only roughly as yet.
	Ready bool
	// Refining is true while parts of the work are still to come.
	Refining bool
	// Sure is true once further parts are very unlikely to change Advised, or Nearest.
	// It is false while the advice is too close to call.
	Sure bool
	// Writes is the number simulated so far, which the choices share.
	Writes int
}
