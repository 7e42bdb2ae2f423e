package core

import (
	"quorumage/internal/advisor"
	"quorumage/internal/job"
	"quorumage/internal/scenario"
	"quorumage/internal/sim"
	"quorumage/internal/study"
	"quorumage/internal/visibility"
)

// The types that questions take and give.
type (
	Store        = scenario.Store
	Edit         = scenario.Edit
	Pin          = scenario.Pin
	View         = scenario.View
	Goal         = scenario.Goal
	Measure      = scenario.Measure
	Estimate     = job.Estimate
	MeasureCurve = study.Curve
	Summary      = study.Summary
	Run          = study.RunJob
	Trials       = visibility.Job
	Write        = sim.Write
	Candidate    = advisor.Candidate
	Comparison   = advisor.Advice
)

// Their values.
const (
	Choose         = scenario.Choose
	Explore        = scenario.Explore
	Learn          = scenario.Learn
	GoalAge        = scenario.GoalAge
	GoalLatency    = scenario.GoalLatency
	GoalP99        = scenario.GoalP99
	GoalVisibility = scenario.GoalVisibility
	Mean           = scenario.Mean
	Median         = scenario.Median
	P99            = scenario.P99
	P999           = scenario.P999
	Peak           = scenario.Peak
)
