package core

import (
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"quorumage/core/delay"
	"quorumage/core/internal/figure"
	"quorumage/core/internal/job"
)

// task is all that a Work depends on.
type task struct {
	kind, argument string
	store          Store // in its simplest form
	needs          Needs // of a comparison
}

// starters make each kind of work: its job, and the state that the job fills in.
var starters = map[string]func(task) (job.Job, any, error){
	"summary":     startSummary,
	"run":         startRun,
	"tail":        startTail,
	"percentiles": startPercentiles,
	"curve":       startCurve,
	"sweep":       startSweep,
	"visibility":  startTrials,
}

func (t task) start(identity uint64) (*Work, error) {
	starter, ok := starters[t.kind]
	if !ok {
		return nil, fmt.Errorf("there is no work of the kind %q", t.kind)
	}
	work := &Work{identity: identity, early: map[int][]byte{}}
	err := contained(func() (err error) {
		work.job, work.state, err = starter(t)
		return err
	})
	if err != nil {
		return nil, err
	}
	return work, nil
}

// startTable starts work whose state is a table.
func startTable(r figure.Request) (job.Job, any, error) {
	table, err := figure.NewTable(r)
	return table.Job(), table, err
}

// blankScenario is what the empty link means.
var blankScenario, _ = Parse("")

// name is the kind, the argument and a link, with bars between.
func (t task) name() string {
	s := blankScenario
	s.Store = t.store
	if t.needs != (Needs{}) {
		s.Needs = t.needs
	}
	return t.kind + "|" + t.argument + "|" + s.Link()
}

func taskNamed(name string) (task, error) {
	kind, rest, _ := strings.Cut(name, "|")
	argument, text, _ := strings.Cut(rest, "|")
	s, err := Parse(text)
	return task{kind: kind, argument: argument, store: s.Store, needs: s.Needs}, err
}

// identityOf is a hash that tells one task from another. A caller's own laws are
// all spelled alike in a name, so they are told apart by some of their quantiles.
func identityOf(name string, s Store) uint64 {
	for _, law := range []delay.Law{s.Write, s.Ack, s.Request, s.Response, s.ApplyDelay, s.Every} {
		if hasOwnPart(law) {
			name += fmt.Sprint(law.Quantile(0.1), law.Quantile(0.5), law.Quantile(0.99))
		}
	}
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(name)) // a hash takes any bytes
	return hash.Sum64()
}

func hasOwnPart(law delay.Law) bool {
	switch law := law.(type) {
	case delay.Own:
		return true
	case delay.Mixture:
		return slices.ContainsFunc(law.Parts, func(part delay.Part) bool { return hasOwnPart(part.Law) })
	}
	return false
}
