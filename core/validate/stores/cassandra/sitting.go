package cassandra

import (
	"context"
	"fmt"
	"os"

	"quorumage/core/validate/internal/crew"
	"quorumage/core/validate/internal/recording"
	"quorumage/core/validate/internal/trace"
	"quorumage/core/validate/internal/workload"
)

// firstNode is the range of coordinators that holds no other.
func firstNode() (from, to int) { return 0, 1 }

// calibration goes through the first node. Its writes wait for one more, and its reads for none.
var calibration = scenario{write: "LOCAL_QUORUM", read: "LOCAL_ONE", keys: 1}

func (r *ring) sitAll(ctx context.Context, inTurn []plan, span workload.Span) (sittings []recording.Sitting, err error) {
	if r.ownCopyFirst { // its gaps are large, and have no target
		span.Length /= 2
	}
	for _, p := range inTurn {
		r.condition = p.condition
		fmt.Fprintf(os.Stderr, "  %s, and %d more\n", p.scenarios[0].name(p.condition), len(p.scenarios)-1)
		sitting, err := r.sit(ctx, p.scenarios, span)
		if err != nil {
			return sittings, err
		}
		sittings = append(sittings, sitting)
	}
	return sittings, nil
}

// sit runs scenarios side by side, with the calibration beside them.
func (r *ring) sit(ctx context.Context, scenarios []scenario, span workload.Span) (recording.Sitting, error) {
	var sitting recording.Sitting
	steadyTable, err := r.newTable(ctx, "steady", calibration)
	if err != nil {
		return sitting, err
	}
	memtable := "drawn"
	if r.slow {
		memtable = "one_slow"
	}
	tables := make([]table, len(scenarios))
	for i, s := range scenarios {
		if tables[i], err = r.newTable(ctx, memtable, s); err != nil {
			return sitting, err
		}
	}
	if r.down {
		if err := r.crash(ctx, steadyTable); err != nil {
			return sitting, err
		}
	}

	sitting.Traces = make([]*trace.Trace, len(scenarios))
	sitting.Configured = r.configured()
	all, ctx := crew.New(ctx)
	for i, s := range scenarios {
		all.Start(func() (err error) {
			sitting.Traces[i], _, err = workload.Drive(ctx, s.setup(r.condition), tables[i].items(s), span)
			return err
		})
	}
	all.Start(func() (err error) {
		sitting.Calibration, err = r.calibrate(ctx, steadyTable, span)
		return err
	})
	err = all.Wait()
	return sitting, err
}

// compile has the Java machines compile their code, on a table without delays. Until
// they have, a load that does not wait for them would swamp them.
func (r *ring) compile(ctx context.Context) error {
	const writes = 400 // through each node
	s := scenario{write: "LOCAL_QUORUM", read: "LOCAL_QUORUM"}
	t, err := r.newTable(ctx, "default", s)
	if err != nil {
		return err
	}
	var items []workload.Item
	for number := range r.nodes {
		own := func() (from, to int) { return number, number + 1 }
		item := t.item(s, number, own, own)
		item.Period, item.ReadsBack = 0, true
		items = append(items, item)
	}
	_, _, err = workload.Drive(ctx, trace.Setup{Name: "warming up"}, items, workload.Span{LeastWrites: writes})
	return err
}

func (r *ring) calibrate(ctx context.Context, t table, span workload.Span) (*trace.Trace, error) {
	item := t.item(calibration, 0, firstNode, firstNode)
	item.ReadGap = period
	seen, _, err := workload.Drive(ctx, trace.Setup{Name: "overhead"}, []workload.Item{item}, span)
	if err != nil {
		return nil, err
	}
	for _, write := range seen.WriteLatencies() {
		seen.Late = append(seen.Late, write.Value-r.configured().Write)
	}
	return seen, nil
}

// configured is what the calibration's operations would take without overhead.
func (c condition) configured() recording.Times {
	copyTime := steady.Write.Fixed + steady.Ack.Fixed
	times := recording.Times{
		Write: lan + lan + copyTime, // to the coordinator, and on to a second replica
		Read:  lan + steady.Request.Fixed + steady.Response.Fixed,
	}
	if c.ownCopyFirst {
		times.Write += copyTime
	}
	return times
}
