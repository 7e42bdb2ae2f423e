// Package model holds the types that the questions of package core take and give:
// a [Store], the [Needs] of its operator, and the figures that answers are made of,
// each an [Estimate]. Package core has a name of its own for most of them, so a
// program need not import this one.
//
// Times are in the unit of the store's delays.
package model
