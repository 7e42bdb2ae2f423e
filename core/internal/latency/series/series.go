// Package series is the importer's third stage, from tables to series. It settles
// which numbers are latencies, their unit and the default, or else asks or refuses.
package series

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"quorumage/core/format"
	"quorumage/core/internal/latency/law"
	"quorumage/core/internal/latency/sentence"
	"quorumage/core/internal/latency/table"
	"quorumage/core/internal/latency/text"
	"quorumage/core/internal/latency/tool"
	"quorumage/core/model"
)

// chooser settles which of a file's tables are latencies, and in what unit.
type chooser struct{ *table.File }

// Find finds the series of a file. The first is the default.
func Find(file *table.File) (drafts []law.Draft, err error) {
	r := &chooser{file}
	found, err := r.Structured()
	if found == nil && err == nil {
		drafts, err = r.readText()
	} else {
		drafts, err = r.draftsOf(found, err)
	}
	return drafts, r.withKnownCause(err)
}

// withKnownCause replaces a guess at why a text cannot be read with what is known of its tool.
func (r *chooser) withKnownCause(err error) error {
	// The lags of many moments are samples, and raise the questions of any others.
	if err == nil || r.Tool.Only == "" || r.Tool.IsLag && !errors.Is(err, table.ErrNoLatencies) {
		return err
	}
	return errors.New(r.Tool.Only + ": " + r.Tool.Instead)
}

// readText reads samples if most lines are plain rows, and a report otherwise.
// Each falls back on the other, and the more telling refusal is kept.
func (r *chooser) readText() ([]law.Draft, error) {
	head, _ := r.ScanReport(text.HeadLines)
	file := *r.File
	sampler := &chooser{&file}
	var drafts []law.Draft
	var sampleErr error
	sampler.Wary = head.HoldsSeries()
	if !sampler.Wary || head.PlainLines > head.StatedLines {
		drafts, sampleErr = sampler.draftsOf(sampler.ReadSamples())
		if sampleErr == nil || asks(sampleErr, "unit") || asks(sampleErr, "decimal") && !sampler.Wary {
			*r.File = file
			return drafts, sampleErr
		}
	}
	r.Done = sampler.Done
	whole, err := r.ScanReport(table.MaxRows)
	switch {
	case err != nil && head.StatedLines == 0:
		return nil, sampleErr
	case err != nil:
		return nil, err
	case whole.HoldsSeries() && r.Tool == tool.None && r.Column == "" && whole.BareLines > 3*whole.StatedLines+5 && sampleErr != nil:
		return nil, sampleErr // the report would leave most numbers unexplained
	case whole.HoldsSeries():
		return r.reportDrafts(whole)
	case errors.As(sampleErr, new(table.Evident)) && whole.IntervalLine == 0:
		return nil, sampleErr
	}
	if cause := whole.Refusal(); cause != nil {
		return nil, cause
	}
	return nil, sampleErr
}

func asks(err error, option string) bool {
	question, ok := errors.AsType[*model.LatencyQuestion](err)
	return ok && question.Option == option
}

// draftsOf continues from the result of a reader of tables.
func (r *chooser) draftsOf(found *table.Found, err error) ([]law.Draft, error) {
	switch {
	case err != nil:
		return nil, err
	case found.Sheet != nil:
		return r.sheetDrafts(found.Sheet)
	case found.Requests != nil:
		return r.requestDrafts(found.Requests), nil
	}
	return r.statedDrafts(found.Tables)
}

// candidate is a series that may become the default, as the highest rank does.
type candidate struct {
	*model.MeasuredLatency
	rank int
}

// order gives the candidates names of their own, and lists the places of the
// best. The one that the column option names comes first.
func (r *chooser) order(all []candidate) ([]int, error) {
	order, uses := make([]int, len(all)), map[string]int{}
	for i, c := range all {
		c.Name = cmp.Or(sentence.Clip(c.Name, 200), table.PlainName)
		order[i], uses[c.Name] = i, uses[c.Name]+1
		if uses[c.Name] > 1 {
			c.Name += fmt.Sprintf(" (%d)", uses[c.Name])
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return all[b].rank - all[a].rank })
	if r.Column != "" {
		at := slices.IndexFunc(order, func(i int) bool { return strings.EqualFold(all[i].Name, r.Column) })
		if at < 0 {
			return nil, columnQuestion("The file has no column or series "+sentence.Quote(r.Column)+".", inOrder(all, order))
		}
		order = slices.Concat(order[at:at+1], order[:at], order[at+1:])
	}
	if len(all) > table.MaxSeries {
		r.Note(fmt.Sprintf("The file has %s series, of which %d are offered. To use another, paste it alone.", format.Count(len(all)), table.MaxSeries))
	}
	return order[:min(len(order), table.MaxSeries)], nil
}

func inOrder(all []candidate, order []int) (series []*model.MeasuredLatency) {
	for _, i := range order {
		series = append(series, all[i].MeasuredLatency)
	}
	return series
}

func columnQuestion(doubt string, offered []*model.MeasuredLatency) *model.LatencyQuestion {
	const most = 20
	q := &model.LatencyQuestion{Option: "column", Text: doubt + " Which numbers are the latencies?"}
	for _, s := range offered[:min(len(offered), most)] {
		q.Choices = append(q.Choices, model.LatencyChoice{Value: s.Name, Label: s.Name, Marks: s.Marks})
	}
	return q
}
