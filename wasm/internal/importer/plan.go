package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/core/format"
	"quorumage/core/link"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/shape"
)

// Choice is what the user says about a file. The numbers are as typed.
type Choice struct {
	Link   string // the state on screen
	Series int
	At     string // "replica", "coordinator" or "client"
	Fit    bool   // use the best shifted exponential
	Store  bool   // fill the delays of a real store, not the write delay alone

	// The cluster when it was measured. An empty N or RoundTrip is the link's.
	N, RoundTrip          string
	WriteLevel, ReadLevel string // values of Plan.Levels and Plan.ReadLevels
	ViaReplica            bool

	Width, Height float64
	Dark          bool
}

// Plan is what using a Choice would do.
type Plan struct {
	SVG, Fit            string
	Statement, Warnings []string
	Levels, ReadLevels  []Option // that may have been in force; reads may have no choice
	HasReads            bool
	Edits               []core.Edit
	Problem             string // why there are no edits
}

// Plan works out a choice for the file last read.
func (im *Importer) Plan(c Choice) (Plan, error) {
	if im.reading == nil || c.Series < 0 || c.Series >= len(im.reading.Series) {
		return Plan{}, errors.New("no latencies have been read yet")
	}
	m := core.Measurement{At: c.At, Write: im.reading.Series[c.Series]}
	plan := Plan{Warnings: slices.Clone(m.Write.Warnings)}
	plan.SVG, plan.Fit = c.picture(m.Write)
	if beside := im.readsBeside(c.Series); beside != nil && c.Store {
		m.Read, plan.HasReads = *beside, true
	}
	place, err := c.cluster()
	if err != nil {
		plan.Problem = err.Error()
		return plan, nil
	}
	if c.Store && !plan.HasReads && !hasMeasuredReads(place.before) {
		plan.Warnings = append(plan.Warnings, "The file has no read latencies, so the delays of reads stay as they are, and are not yours.")
	}
	plan.Levels, plan.ReadLevels = place.writeLevels(), place.readLevels()
	place, use, err := c.useFittingTrip(place, m)
	if err != nil {
		plan.Problem = err.Error()
		return plan, nil
	}
	use.thinForCode(place.before)
	plan.Edits, plan.Statement, plan.Warnings = use.edits, use.Notes, append(plan.Warnings, c.warnings(place, use)...)
	if note := m.Write.TailNote; note != "" && !c.Fit {
		plan.Statement = append(plan.Statement, note+c.extremes(place, m, use))
	}
	return plan, nil
}

func (c Choice) picture(series core.MeasuredLatency) (svg, verdict string) {
	fit, verdict := core.FitExponential(series.Law)
	var stated, assumed []chart.Percentile
	for _, knot := range series.Data {
		stated = append(stated, chart.Percentile(knot))
	}
	for _, knot := range series.Assumed {
		assumed = append(assumed, chart.Percentile(knot))
	}
	picture := chart.Preview(series.Law, fit, stated, assumed, chart.Frame{Width: c.Width, Height: c.Height, Dark: c.Dark})
	return shape.Document{Width: c.Width, Height: c.Height, Shapes: picture.Shapes}.SVG(), verdict
}

// usage is a calibration as edits of the link, and the scenario that they make.
type usage struct {
	core.Calibration
	edits       []core.Edit
	after       core.Scenario
	guessedTrip bool     // the round trip within a region was made to fit the times
	keptDoubt   []string // about the reads of an earlier import, which stay
}

func hasMeasuredReads(s core.Scenario) bool {
	_, measured := s.Response.(delay.Quantiles)
	return measured
}

// useFittingTrip is use, but the page's made-up round trip gives way to times that are
// too quick for it. The user's own never does.
func (c Choice) useFittingTrip(place cluster, m core.Measurement) (cluster, usage, error) {
	u, err := c.use(place, m)
	if !c.Store || strings.TrimSpace(c.RoundTrip) != "" || !hasExampleTrip(place.before) {
		return place, u, err
	}
	median := m.Write.Law.Quantile(0.5)
	if m.Read.Law != nil {
		median = min(median, m.Read.Law.Quantile(0.5))
	}
	for _, share := range []float64{0.5, 0.2} {
		trip := format.Round(share*median, 1)
		if fits := err == nil && len(u.Misfits) == 0; fits || trip >= place.store.LAN {
			continue
		}
		c.RoundTrip = format.Exact(trip)
		nearer, failed := c.cluster()
		if failed != nil {
			continue
		}
		if tried, failed := c.use(nearer, m); failed == nil && (err != nil || len(tried.Misfits) < len(u.Misfits)) {
			tried.guessedTrip = true
			place, u, err = nearer, tried, nil
		}
	}
	return place, u, err
}

// doubt is the link's record of the p99s that the data cannot tell, which keeps the warning beside the answer.
func (u usage) doubt() string {
	if len(u.Misfits) > 0 || slices.Contains(u.keptDoubt, "fit") {
		return "fit"
	}
	levels := slices.Clone(u.keptDoubt)
	for _, d := range u.Doubts {
		if d.Percentile == 0.99 {
			levels = append(levels, cmp.Or(string(d.Level), "other")) // the link drops repeats
		}
	}
	return strings.Join(levels, ",")
}

func (c Choice) use(place cluster, m core.Measurement) (u usage, err error) {
	measured, levels := place.store, link.InForce{}
	if c.At != "replica" {
		if levels, err = place.levelsInForce(c, m.Read.Law != nil); err != nil {
			return u, err
		}
		measured = place.asMeasured(c, levels)
	}
	if m.Read.Law == nil && hasMeasuredReads(place.before) {
		u.keptDoubt = place.before.Doubt // the link does not tell which of it is about reads
	}
	if u.Calibration, err = core.Calibrate(measured, m); err != nil {
		return u, err
	}
	if levels.BeforeRepair {
		u.Notes = append(u.Notes, "Cassandra stops timing a read before it waits for a repair’s write. The model includes that wait, as a client does.")
	}
	if place.system.Primary { // whose reads have no other level
		u.Doubts = slices.DeleteFunc(u.Doubts, func(d core.Doubt) bool { return d.Read })
	}
	if c.Fit {
		u.Store.Write, _ = core.FitExponential(u.Store.Write)
	}
	laws := []delay.Law{u.Store.Write, u.Store.Ack, u.Store.Request, u.Store.Response}
	switch {
	case !c.Store:
		if laws = laws[:1]; c.At == "replica" {
			u.Notes = nil
		}
		u.Notes = append(u.Notes, "The latencies become the write delay. The other delays stay as they are.")
	case m.Read.Law == nil:
		laws = laws[:2]
	}
	u.edits = slices.Clone(place.edits)
	if measured.N != place.before.N && place.before.WLevel == "" { // the old w was one of another n
		u.edits = append(u.edits, core.Edit{Key: "w", Text: strconv.Itoa(measured.Complete().W)})
	}
	setLaw := func(key string, law delay.Law) {
		if place.ms != 1 {
			law = inUnit(law, place.ms)
		}
		u.edits = append(u.edits, core.Edit{Key: key, Text: law.String()})
	}
	for i, law := range laws {
		setLaw([]string{"write", "ack", "request", "response"}[i], law)
	}
	if u.Store.ApplyDelay.String() != measured.ApplyDelay.String() {
		setLaw("apply", u.Store.ApplyDelay)
	}
	u.edits = append(u.edits, core.Edit{Key: "doubt", Text: u.doubt()}, core.Edit{Key: "measured", Text: c.measuredKey(place, levels, u)})
	u.after, err = place.before.Apply(u.edits...)
	return u, err
}

// inUnit converts a law from milliseconds to a unit of so many. It rounds off the
// division's error, which would only lengthen the link.
func inUnit(law delay.Law, ms float64) delay.Law {
	const digits = 12
	law = delay.Scale(law, 1/ms)
	if measured, ok := law.(delay.Quantiles); ok {
		measured.Values = slices.Clone(measured.Values)
		for i, value := range measured.Values {
			measured.Values[i] = format.Round(value, digits)
		}
		return measured
	}
	return law
}

// measuredKey records the levels in force where the delays were fitted to the write rate,
// so that they can be fitted to another.
func (c Choice) measuredKey(place cluster, levels link.InForce, u usage) string {
	s := u.Store
	if c.At == "replica" || !c.Store || len(u.Misfits) > 0 || !s.Log && !s.Repair && !s.Reread {
		return ""
	}
	if levels.Read == "" {
		// The reads of an earlier import stay. A read of one replica leaves nothing to fit.
		earlier := place.before.Measured
		levels.Read, levels.BeforeRepair = cmp.Or(earlier.Read, "1"), earlier.BeforeRepair
	}
	return levels.String()
}

// extremes says what the two ends of the tail assumption do to the mean age.
func (c Choice) extremes(place cluster, m core.Measurement, usual usage) string {
	if usual.after.Every != nil {
		return "" // the age is then mostly the time between writes
	}
	ages := []any{usual.after.N, usual.after.W, usual.after.R, meanAge(usual.after)}
	for _, law := range []delay.Law{m.Write.Light, m.Write.Heavy} {
		m.Write = core.MeasuredLatency{Law: law}
		extreme, err := c.use(place, m)
		if err != nil {
			return ""
		}
		ages = append(ages, meanAge(extreme.after))
	}
	return fmt.Sprintf(" At n = %d, w = %d, r = %d that gives a mean age of %s; the two extremes give %s and %s.", ages...)
}

// previewDraws keeps a simulated preview to a fraction of a second.
const previewDraws = 100_000

func meanAge(s core.Scenario) string {
	sum, err := core.Summary{}, error(nil)
	if core.IsExact(s.Store) {
		sum, err = core.AskSummary(s.Store).Answer(context.Background())
	} else if run, failed := core.AskRun(s.Store, max(500, previewDraws/s.N)).Answer(context.Background()); failed == nil {
		sum.Age = run.Age()
	} else {
		err = failed
	}
	if err != nil {
		return "an unknown amount"
	}
	return sum.Age.Text(cmp.Or(s.Unit, "ms")) + " (" + string(sum.Age.Method()) + ")"
}
