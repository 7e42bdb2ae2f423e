package delay

// DrawCost is roughly the nanoseconds that one draw from law takes in a browser.
// Simulations are sized by it and not by a clock, so that a link gives the same
// run on every machine.
func DrawCost(law Law) float64 {
	switch law := law.(type) {
	case Constant:
		return 1
	case Exponential, Uniform:
		return 5
	case Pareto, Lognormal:
		return 25
	case Mixture:
		cost := 15.0
		for _, part := range law.Parts {
			cost += 1 + part.Weight*DrawCost(part.Law)
		}
		return cost
	}
	return 60
}
