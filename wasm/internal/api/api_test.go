package api_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"quorumage/core"
	"quorumage/wasm/internal/api"
	"quorumage/wasm/internal/task"
	"quorumage/wasm/internal/wire"
)

type result struct {
	Notices []string
	Caution *string
}

// call answers as the page would, with a worker doing up to so many parts.
func call(c api.Call, parts int, into any) error {
	jobs, worker := task.Order{Board: new(task.Board)}, new(task.Runner)
	answer, err := api.Answer(c, &jobs)
	for _, e := range jobs.Entries {
		for part := range min(parts, e.Parts()) {
			data, _ := worker.Run(e.Name, part)
			if err := e.Add(part, data); err != nil {
				return err
			}
		}
	}
	if err == nil {
		answer, err = api.Answer(c, &jobs)
	}
	if err != nil {
		return err
	}
	return json.Unmarshal(wire.JSON(answer), into)
}

func TestEveryObjectHasItsNoticesAndCaution(t *testing.T) {
	for _, name := range []string{"evaluate", "curve", "simulate", "visibility", "operations", "advise"} {
		var got struct {
			Notices []string
			Caution *string
		}
		err := call(api.Call{Name: name, Link: "n=3&w=2&r=2&lamda=2"}, 1, &got)
		if err != nil || len(got.Notices) != 1 || !strings.Contains(got.Notices[0], "lamda") || got.Caution == nil || *got.Caution != "" {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestAnErrorBarThatCannotBeTrustedSaysSo(t *testing.T) {
	for name, link := range map[string]string{
		"simulate":   "n=5&w=5&r=1&write=pareto:1:2.05",
		"evaluate":   "n=5&w=5&r=1&write=pareto:1:2.05&ack=exp:1",
		"operations": "n=5&w=4&r=1&write=pareto:1:0.9&stragglers=finish",
		"visibility": "n=3&w=1&order=log&stragglers=finish",
	} {
		var got result
		if err := call(api.Call{Name: name, Link: link}, 1, &got); err != nil || *got.Caution == "" {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestPercentilesAreThoseOfTheGoPackage(t *testing.T) {
	const link = "n=5&w=3&r=1&write=pareto:1:1.2"
	levels := []float64{1e-9, 0.5, 1 - 1e-10}
	s, _ := core.Parse(link)
	want, _ := core.Percentiles(s, levels)
	var got struct{ Ages []float64 }
	if err := call(api.Call{Name: "percentiles", Link: link, Levels: levels}, math.MaxInt, &got); err != nil || !slices.Equal(got.Ages, want) || got.Ages[2] < 8800 {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
}

func TestAdviseTakesItsOptionsOverTheLinks(t *testing.T) {
	var got struct {
		Best struct{ WriteLevel, ReadLevel string }
	}
	err := call(api.Call{
		Name: "advise", Link: "regions=eu:3,us:3&rtt=70&reader=us&stragglers=finish&every=const:100&levels=cassandra&survive=9",
		Options: []core.Edit{{Key: "surviveFailures", Text: "1"}, {Key: "maxStale", Text: "0"}, {Key: "maxReadP99", Text: "10"}, {Key: "minimize", Text: "latency"}},
	}, 6, &got)
	if err != nil || got.Best.WriteLevel != "EACH_QUORUM" || got.Best.ReadLevel != "LOCAL_QUORUM" {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestBadCallsNameTheCause(t *testing.T) {
	for want, c := range map[string]api.Call{
		"no call named":     {Name: "guess"},
		"w is 7":            {Name: "evaluate", Link: "n=5&w=7"},
		"use writes":        {Name: "simulate", Options: []core.Edit{{Key: "trials", Text: "5"}}},
		"a whole number":    {Name: "visibility", Options: []core.Edit{{Key: "trials", Text: "1.5"}}},
		"maxVisible":        {Name: "advise", Link: "n=3", Options: []core.Edit{{Key: "cost", Text: "1"}}},
		"only one region":   {Name: "advise", Link: "n=3", Options: []core.Edit{{Key: "surviveRegion", Text: "true"}}},
		"unavailable: a wr": {Name: "operations", Link: "n=3&w=3&down=1"},
	} {
		if err := call(c, 0, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", c, err, want)
		}
	}
}
