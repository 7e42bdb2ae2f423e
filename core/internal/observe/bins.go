package observe

import (
	"quorumage/core/delay"
	"quorumage/core/internal/quorum"
	"quorumage/core/internal/stats"
)

// bins are those of each kind of histogram.
type bins struct{ ages, commits, answers, late stats.Bins }

func (s *Survey) chooseBins(gap float64) {
	c, bits := s.cluster, uint(7)
	if pairs := len(s.writes) * len(s.reads); pairs > manyPairs {
		bits = 4
	} else if pairs > 1 {
		bits = 6
	}
	sped := 1.0 // a "slow" replica may be the quicker
	if c.SlowBy > 0 {
		sped = min(1, c.SlowBy)
	}
	ofSum := func(a, b delay.Law, bits uint) stats.Bins {
		least := a.Quantile(0) + b.Quantile(0)
		spread := a.Quantile(0.5) + b.Quantile(0.5) - least
		return stats.Bins{
			Origin: sped * least, Floor: max(spread/16, 1e-6*(least+c.LAN), 1e-12), Bits: bits,
			Atoms: bits > 4 && len(delay.Atoms(a)) > 0 && len(delay.Atoms(b)) > 0,
		}
	}
	s.bins.ages = ofSum(c.Write, c.Response, bits)
	s.bins.ages.Floor, s.bins.ages.Atoms = max(gap/4, 1e-12), false
	s.bins.commits, s.bins.answers = ofSum(c.Write, c.Ack, 7), ofSum(c.Request, c.Response, 7)
	if s.readsFollowWrites {
		s.bins.answers.Bits = bits
	}
	s.bins.late = ofSum(c.Write, c.Request, bits)
	s.bins.late.Origin = 0
	if s.writes[0].Level == quorum.None {
		s.bins.commits.Origin, s.bins.commits.Atoms = 0, true
	}
}
