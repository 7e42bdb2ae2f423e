package latency

import (
	"errors"
	"fmt"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/format"
)

// Source is what was measured, in ms.
type Source struct {
	Write, Read delay.Law // Read may be nil

	// Coordinator says that the times are those of whole requests, each
	// waiting for W or R of N replicas. Otherwise they are one replica's own.
	Coordinator bool
	N, W, R     int
	Fastest     bool // a read asked all N replicas, not just R of them

	// RoundTrip is the network's time to a replica and back. It is added to a
	// replica's own times. A coordinator's include it, and it only says how
	// much of them is the way back.
	RoundTrip float64
}

// Delays are the four delays of a real store, and how they were arrived at.
type Delays struct {
	Write, Ack, Request, Response delay.Law
	Statement                     []string
}

// Split shares measured times among the four delays. One leg of each exchange
// is a constant and the other has all the variation, because two independent
// halves would add up to a narrower law than the one measured.
func Split(s Source) (Delays, error) {
	if s.Write == nil {
		return Delays{}, errors.New("there are no write latencies to split: choose a series for writes")
	}
	if !(s.RoundTrip >= 0 && s.RoundTrip <= longest) {
		return Delays{}, fmt.Errorf("the network round trip is %v ms: give a time from 0 to 1e9", s.RoundTrip)
	}
	var d Delays
	var err error
	if d.Write, d.Ack, err = s.exchange(&d, s.Write, s.N, s.W, "Writes", "the acknowledgement", "the copy's delay"); err != nil {
		return Delays{}, err
	}
	if s.Read == nil {
		d.Request, d.Response = d.Ack, d.Ack
		d.Statement = append(d.Statement, "Reads were not measured: a request and a response each take as long as an acknowledgement, so read latencies are too low.")
		return d, nil
	}
	asked := s.R
	if s.Fastest || s.R < 1 || s.R > s.N {
		asked = s.N
	}
	if d.Response, d.Request, err = s.exchange(&d, s.Read, asked, s.R, "Reads", "the request", "the response"); err != nil {
		return Delays{}, err
	}
	return d, nil
}

// exchange splits the time of one kind of request into its varying and its
// fixed leg, and adds to the statement of d.
func (s Source) exchange(d *Delays, law delay.Law, n, quorum int, kind, fixedName, varyingName string) (varying, fixed delay.Law, err error) {
	leg := roundLeg(s.RoundTrip / 2)
	shift := leg
	how := fixedName + " takes half the network round trip, a fixed " + milliseconds(leg) + ", and " + varyingName + " is the measured time plus the other half."
	if s.Coordinator {
		var note string
		if law, note, err = FromCoordinator(law, n, quorum); err != nil {
			return nil, nil, err
		}
		d.Statement = append(d.Statement, kind+": "+strings.ToLower(note[:1])+note[1:])
		basis := "half the network round trip"
		if fastest := law.Quantile(0); leg == 0 || 2*leg > fastest {
			leg, basis = roundLeg(fastest/2), "half the fastest time measured"
		}
		shift = -leg
		how = fixedName + " takes " + basis + ", a fixed " + milliseconds(leg) + ", and " + varyingName + " is the rest."
	} else if leg == 0 {
		how = varyingName + " is the measured time, and " + fixedName + " is instant. No network time is added."
	}
	d.Statement = append(d.Statement, kind+": "+how)
	if shift != 0 {
		knots := knotsOf(law)
		for i := range knots {
			knots[i].Value += shift
		}
		o := outline{pins: usualLevels}
		law, err = lawThrough(o.reduce(knots), statedDigits)
	}
	return law, delay.Constant{Value: leg}, err
}

func roundLeg(leg float64) float64 {
	if leg < shortest {
		return 0
	}
	return format.Round(leg, computedDigits)
}
