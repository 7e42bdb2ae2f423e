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
	WriteLevel, ReadLevel string // values of Plan.Levels
	ViaReplica            bool

	Width, Height float64
	Dark          bool
}

// Plan is what using a Choice would do.
type Plan struct {
	SVG, Fit            string
	Statement, Warnings []string
	Levels              []Option // that may have been in force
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
	} else if c.Store {
		plan.Warnings = append(plan.Warnings, "The file has no read latencies, so the delays of reads stay as they are, and are not yours.")
	}
	place, err := c.cluster()
	if err != nil {
		plan.Problem = err.Error()
		return plan, nil
	}
	plan.Levels = place.levels()
	use, err := c.use(place, m)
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
	edits []core.Edit
	after core.Scenario
}

// doubt is the link's record of the p99s that the data cannot tell, which keeps the warning beside the answer.
func (u usage) doubt() string {
	if len(u.Misfits) > 0 {
		return "fit"
	}
	var levels []string
	for _, d := range u.Doubts {
		if d.Percentile == 0.99 {
			levels = append(levels, cmp.Or(string(d.Level), "other")) // the link drops repeats
		}
	}
	return strings.Join(levels, ",")
}

func (c Choice) use(place cluster, m core.Measurement) (u usage, err error) {
	measured, err := place.atLevels(c, m.Read.Law != nil)
	if err != nil {
		return u, err
	}
	if u.Calibration, err = core.Calibrate(measured, m); err != nil {
		return u, err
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
	if measured.N != place.before.N && measured.WLevel == "" { // the old w was one of another n
		u.edits = append(u.edits, core.Edit{Key: "w", Text: strconv.Itoa(measured.W)})
	}
	for i, law := range laws {
		if place.ms != 1 {
			law = delay.Scale(law, 1/place.ms)
		}
		u.edits = append(u.edits, core.Edit{Key: []string{"write", "ack", "request", "response"}[i], Text: law.String()})
	}
	u.edits = append(u.edits, core.Edit{Key: "doubt", Text: u.doubt()})
	u.after, err = place.before.Apply(u.edits...)
	return u, err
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
