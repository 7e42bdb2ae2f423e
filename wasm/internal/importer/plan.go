package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"

	"quorumage/core"
	"quorumage/core/delay"
	"quorumage/wasm/internal/chart"
	"quorumage/wasm/internal/shape"
)

// Choice is what the user says about a file. The numbers are as typed.
type Choice struct {
	Link        string // the state on screen
	Series      int
	Coordinator bool
	N, W, R     string // of a coordinator's measurement
	RoundTrip   string
	Fit         bool // use the best shifted exponential
	Store       bool // fill all four delays, not the write delay alone

	Width, Height float64
	Dark          bool
}

// Plan is what using a Choice would do.
type Plan struct {
	SVG, Fit  string
	Statement []string
	Edits     []core.Edit
	Warnings  []string
	Problem   string // why there are no edits
}

// Plan works out a choice for the file last read.
func (im *Importer) Plan(c Choice) (Plan, error) {
	if im.reading == nil || c.Series < 0 || c.Series >= len(im.reading.Series) {
		return Plan{}, errors.New("no latencies have been read yet")
	}
	series := im.reading.Series[c.Series]
	fit, verdict := core.FitExponential(series.Law)
	var stated, assumed []chart.Percentile
	for _, knot := range series.Assumed {
		assumed = append(assumed, chart.Percentile(knot))
	}
	for _, knot := range series.Data {
		stated = append(stated, chart.Percentile(knot))
	}
	picture := chart.Preview(series.Law, fit, stated, assumed, chart.Frame{Width: c.Width, Height: c.Height, Dark: c.Dark})
	plan := Plan{SVG: shape.Document{Width: c.Width, Height: c.Height, Shapes: picture.Shapes}.SVG(), Fit: verdict, Warnings: series.Warnings}

	var reads delay.Law
	if beside := im.readsBeside(c.Series); beside != nil {
		reads = beside.Law
	} else if c.Store {
		plan.Warnings = append(plan.Warnings[:len(plan.Warnings):len(plan.Warnings)], "The file has no read latencies, so those of the model will be too low.")
	}
	use, err := c.use(series.Law, reads)
	if err != nil {
		plan.Problem = err.Error()
		return plan, nil
	}
	plan.Edits, plan.Statement = use.edits, use.statement
	if series.TailNote != "" && !c.Fit {
		lightest, errLight := c.use(series.Light, reads)
		heaviest, errHeavy := c.use(series.Heavy, reads)
		note := series.TailNote
		if errLight == nil && errHeavy == nil {
			note += fmt.Sprintf(" At n = %d, w = %d, r = %d that gives a mean age of %s; the two extremes give %s and %s.",
				use.model.N, use.model.W, use.model.R, meanAge(use.model), meanAge(lightest.model), meanAge(heaviest.model))
		}
		plan.Statement = append([]string{note}, plan.Statement...)
	}
	return plan, nil
}

type usage struct {
	edits     []core.Edit
	statement []string
	model     core.Store
}

// source reads the typed numbers by the rules of a link's own keys.
func (c Choice) source(writes, reads delay.Law) (core.Measurement, error) {
	source := core.Measurement{Write: writes, Read: reads, Coordinator: c.Coordinator}
	paper, _ := core.Parse("")
	typed, err := paper.Apply(core.Edit{Key: "wait", Text: cmp.Or(c.RoundTrip, "0")})
	if err != nil && c.Store && !c.Coordinator {
		return source, fmt.Errorf("the network round trip is “%s”: use 0 or a number of milliseconds", c.RoundTrip)
	}
	if c.Coordinator {
		typed, err = typed.Apply(core.Edit{Key: "n", Text: c.N}, core.Edit{Key: "w", Text: c.W}, core.Edit{Key: "r", Text: c.R})
		source.N, source.W, source.R = typed.N, typed.W, typed.R
		return source, err
	}
	source.RoundTrip = typed.Wait
	return source, nil
}

func (c Choice) use(writes, reads delay.Law) (u usage, err error) {
	source, err := c.source(writes, reads)
	if err != nil {
		return u, err
	}
	delays := core.MeasuredDelays{Write: writes, Statement: []string{"The latencies become the write delay. The other settings stay as they are."}}
	switch {
	case c.Store:
		delays, err = core.SplitLatency(source)
	case c.Coordinator:
		var note string
		delays.Write, note, err = core.ReplicaLatency(writes, source.N, source.W)
		delays.Statement = append(delays.Statement, note)
	}
	if err != nil {
		return u, err
	}
	if c.Fit {
		delays.Write, _ = core.FitExponential(delays.Write)
	}
	u.statement = delays.Statement
	u.edits = []core.Edit{{Key: "unit", Text: "ms"}, {Key: "older"}}
	for i, law := range []delay.Law{delays.Write, delays.Ack, delays.Request, delays.Response} {
		if law != nil {
			u.edits = append(u.edits, core.Edit{Key: []string{"write", "ack", "request", "response"}[i], Text: law.String()})
		}
	}
	if c.Store {
		u.edits = append(u.edits, core.Edit{Key: "stragglers", Text: "finish"})
	}
	if c.Coordinator {
		u.edits = append(u.edits, core.Edit{Key: "n", Text: strconv.Itoa(source.N)}, core.Edit{Key: "w", Text: strconv.Itoa(source.W)})
	}
	state, err := core.Parse(c.Link)
	if err == nil {
		state, err = state.Apply(u.edits...)
	}
	u.model = state.Store
	return u, err
}

// previewDraws keeps a simulated preview to a fraction of a second.
const previewDraws = 600_000

func meanAge(m core.Store) string {
	sum, err := core.Summary{}, error(nil)
	if core.IsExact(m) {
		sum, err = core.AskSummary(m).Answer(context.Background())
	} else if run, failed := core.AskRun(m, max(500, previewDraws/m.N)).Answer(context.Background()); failed == nil {
		sum.Age = run.Age()
	} else {
		err = failed
	}
	if err != nil {
		return "an unknown amount"
	}
	return sum.Age.Text("ms") + " (" + string(sum.Age.Method()) + ")"
}
