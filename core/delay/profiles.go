package delay

// Profile is a published fit to the latencies of a production store, in
// milliseconds.
type Profile struct {
	Key, Name, Credit string
	Write             Law
	Other             Law // of an ack, a read request and a read response
}

const pbsCredit = `Fit from Bailis et al., "Probabilistically Bounded Staleness for Practical Partial Quorums", VLDB 2012.`

var linkedInSSD = Mixture{[]Part{{0.9122, Pareto{0.235, 10}}, {0.0878, Exponential{Rate: 1.66}}}}

// Profiles lists the production fits.
var Profiles = []Profile{
	{
		Key: "lnkd-ssd", Name: "LinkedIn, SSD", Credit: pbsCredit,
		Write: linkedInSSD,
		Other: linkedInSSD,
	},
	{
		Key: "lnkd-disk", Name: "LinkedIn, spinning disk", Credit: pbsCredit,
		Write: Mixture{[]Part{{0.38, Pareto{1.05, 1.51}}, {0.62, Exponential{Rate: 0.183}}}},
		Other: linkedInSSD,
	},
	{
		Key: "ymmr", Name: "Yammer", Credit: pbsCredit,
		Write: Mixture{[]Part{{0.939, Pareto{3, 3.35}}, {0.061, Exponential{Rate: 0.0028}}}},
		Other: Mixture{[]Part{{0.982, Pareto{1.5, 3.8}}, {0.018, Exponential{Rate: 0.0217}}}},
	},
}
