// Package core tells how stale reads from a quorum-replicated store are, and
// which quorums keep them freshest. It is the engine of the Quorum Age page,
// which asks it the same questions as any Go program.
//
// Describe a [Store] by its fields, or [Parse] a link. Each Ask function then
// makes a [Question], whose Answer is exact where a formula covers the store, and
// otherwise comes from a seeded simulation on all cores. [NewPath] gives the
// simulated writes one by one.
//
// Times are in the unit of the store's delays. A number that does not apply is
// NaN, and an unbounded one is +Inf. Every function is safe for concurrent use,
// and gives the same answer each time, on any number of cores.
package core
