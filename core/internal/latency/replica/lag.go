package replica

import (
	"quorumage/core/internal/latency/law"
	"quorumage/core/model"
)

// fitLag gives s the writes under which a standby in the primary's region has the lag
// measured. That lag is how long a write would take that waited for it alone to show
// the write, so the round trip and the replay come out of it as out of any such time.
func (c *calibration) fitLag(s *model.Store, lag model.MeasuredLatency) error {
	standby := model.Store{
		N: 1, W: 1, R: 1,
		Write: s.Write, ApplyDelay: s.ApplyDelay,
		Every: s.Every, Finish: true, Log: s.Log, LAN: s.LAN, Seed: s.Seed,
	}.Complete()
	if err := c.fitWrites(&standby, lag, law.AtClient); err != nil {
		return err
	}
	s.Write, s.Ack, s.ApplyDelay = standby.Write, standby.Ack, standby.ApplyDelay
	// The first note would speak of a store of one replica.
	c.Notes[0] = "The lag includes the round trip to a standby and the replay there, so neither is counted again."
	if len(s.Regions) > 1 {
		c.Notes[0] += " It is taken to be that of standbys in the primary's region, and the others get their round trips on top: leave their lags out."
	}
	return nil
}
