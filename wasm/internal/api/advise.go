package api

import (
	"fmt"
	"slices"
	"strings"

	"quorumage/core"
	"quorumage/core/format"
	"quorumage/wasm/internal/module"
	"quorumage/wasm/internal/task"
)

// needOptions are advise's options, and needKeys the same needs in a link.
var (
	needOptions = []string{"minimize", "surviveFailures", "surviveRegion", "maxWriteP99", "maxReadP99", "maxStale", "maxMissed", "maxVisible", "strict", "levels"}
	needKeys    = []string{"minimize", "survive", "surviveregion", "maxwrite", "maxread", "maxstale", "maxmissed", "maxvisible", "strict", "levels"}
)

type choice struct {
	W, R                                                int
	Age, Error, Goal, Stale, Visible, WriteP99, ReadP99 float64
	Missed, SafeAfter                                   float64
	Errors                                              choiceErrors
	Survives                                            int
	Available, Strict, Meets, Efficient, Tied           bool
	WriteLevel, ReadLevel                               string
	Confirm                                             string
	Close                                               []string
}

type choiceErrors struct{ Goal, Stale, Visible, WriteP99, ReadP99, Missed, SafeAfter float64 }

func describe(c *core.Candidate) *choice {
	if c == nil {
		return nil
	}
	confirm := "apply"
	if c.ConfirmAtReceipt {
		confirm = "receipt"
	}
	return &choice{
		W: c.W, R: c.R, WriteLevel: c.WriteLevel, ReadLevel: c.ReadLevel, Confirm: confirm,
		Age: c.Age.Value, Error: c.Age.Error, Goal: c.Goal.Value, Stale: c.Stale.Value, Visible: c.Visible.Value,
		Missed: c.MissedShare.Value, SafeAfter: c.SafeAfter.Value, WriteP99: c.WriteP99.Value, ReadP99: c.ReadP99.Value,
		Errors: choiceErrors{
			Goal: c.Goal.Error, Stale: c.Stale.Error, Visible: c.Visible.Error,
			Missed: c.MissedShare.Error, SafeAfter: c.SafeAfter.Error, WriteP99: c.WriteP99.Error, ReadP99: c.ReadP99.Error,
		},
		Survives: max(c.Survives, 0), Available: c.Available, Strict: c.Strict,
		Meets: c.Meets, Efficient: c.Efficient, Tied: c.Tied, Close: c.Close,
	}
}

func advise(r request) (any, error) {
	if module.First {
		return nil, module.NeedWhole()
	}
	s := r.Scenario
	for _, option := range r.Options {
		i := slices.Index(needOptions, option.Key)
		if i < 0 {
			return nil, fmt.Errorf("advise has no option %q: use %s", option.Key, format.List(needOptions, "or"))
		}
		if text, ok := map[string]string{"true": "1", "false": "0", "Infinity": "none"}[option.Text]; ok {
			option.Text = text
		}
		var err error
		if s, err = s.Apply(core.Edit{Key: needKeys[i], Text: option.Text}); err != nil {
			return nil, fmt.Errorf("option %s: %w", option.Key, err)
		}
	}
	found, err := task.Ask(r.jobs, core.AskChoices(s.Store, s.Needs, s.Unit))
	candidates := make([]*choice, len(found.Candidates))
	for i := range candidates {
		candidates[i] = describe(&found.Candidates[i])
	}
	return struct {
		Best, Nearest, Undecided *choice
		Reason                   string
		Assumptions              []string
		Candidates               []*choice
		Writes                   int
		Remarks
	}{
		describe(found.Best), describe(found.Nearest), describe(found.Undecided),
		strings.Join(append([]string{found.Headline}, found.Details...), " "),
		found.Assumptions, candidates, found.Writes, Remarks{r.Notices(), found.Caution},
	}, err
}
