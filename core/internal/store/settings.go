// Package store holds the settings and the rules of a replicated store. It is
// the only code that draws writes and reads, and it knows no formula for the age.
package store

import (
	"cmp"
	"reflect"
	"slices"

	"quorumage/core/delay"
)

// Store is everything that a computed number depends on. The zero value of each
// setting after Write is its default, and together they are the paper's system.
type Store struct {
	N, W, R int // nodes, and those that a write and a read wait for

	Write    delay.Law // from issuing a write to a copy landing
	Ack      delay.Law // from a copy landing to its sender knowing it; nil is instant
	Request  delay.Law // from starting a read to a node being sampled; nil is instant
	Response delay.Law // from a node being sampled to its answer arriving; nil is instant

	Wait   float64   // the pause between a commit and the next write
	Every  delay.Law // if not nil, the time between writes, whatever the commits do
	Finish bool      // stragglers land after the commit; otherwise they are cancelled
	Log    bool      // a node takes writes in order
	Reads  ReadRule
	Repair bool // blocking read repair

	Regions        []Replicas // N is their sum
	RTT            []float64  // round trips between regions: AB, AC, …, BC, …
	LAN            float64    // the round trip within a region
	Writer, Reader string     // the clients' regions; "" is the first
	ViaReplica     bool       // a replica of the client's region coordinates, not the client
	Down, Slow     []Replicas
	SlowBy         float64 // multiplies a slow replica's delays; 0 is DefaultSlowBy
	WLevel, RLevel Level   // if not "", in place of W and R

	Seed uint64 // fixes every simulation
}

// Replicas are so many nodes of a region. In Down and Slow, "" is the first region.
type Replicas struct {
	Region string
	Count  int
}

// ReadRule says which nodes a read uses.
type ReadRule int

// The rules for reads.
const (
	RandomReads  ReadRule = iota // ask R at random, and wait for all
	FastestReads                 // ask all, and use the first R answers
	NearestReads                 // ask the R nearest to the coordinator
)

// DefaultSlowBy is how many times slower a slow replica is, unless a store says.
const DefaultSlowBy = 10

// Settings are fields of Store, by name.
type Settings []string

// PaperSettings and RealSettings are those of the paper's system, and those that
// a real store of equal nodes adds.
var (
	PaperSettings = Settings{"N", "W", "R", "Write", "Seed"}
	RealSettings  = slices.Concat(PaperSettings, Settings{"Ack", "Request", "Response", "Wait", "Finish", "Reads"})
)

var fields = reflect.VisibleFields(reflect.TypeFor[Store]())

// Cover reports whether s leaves every other setting at its default. So a
// setting that is added to Store is covered by no list until one names it.
func (names Settings) Cover(s Store) bool {
	v := reflect.ValueOf(&s).Elem()
	for i, field := range fields {
		if value := v.Field(i); !value.IsZero() && !slices.Contains(names, field.Name) && !isDefault(value) {
			return false
		}
	}
	return true
}

func isDefault(value reflect.Value) bool {
	law, isLaw := value.Interface().(delay.Law)
	return isLaw && delay.IsInstant(law) || value.Kind() == reflect.Slice && value.Len() == 0
}

// And is a longer list.
func (names Settings) And(more ...string) Settings { return slices.Concat(names, more) }

// Complete fills in what a store may leave out: instant delays, N beside
// regions, and the W and R that its levels stand for.
func Complete(s Store) Store {
	for _, law := range []*delay.Law{&s.Write, &s.Ack, &s.Request, &s.Response} {
		if *law == nil {
			*law = delay.Constant{}
		}
	}
	s.N = cmp.Or(s.N, Total(s.Regions))
	if s.WLevel != "" {
		s.W = max(1, min(s.N, Awaited(s, Writing(s))))
	}
	if s.RLevel != "" {
		s.R = max(1, min(s.N, Awaited(s, Reading(s))))
	}
	return s
}

// Simplest is a store that behaves as s does, without the settings that make no
// difference to it.
func Simplest(s Store) Store {
	if len(s.Regions) <= 1 {
		if Awaited(s, Writing(s)) == s.W {
			s.WLevel = ""
		}
		if Awaited(s, Reading(s)) == s.R {
			s.RLevel = ""
		}
		s.Regions, s.RTT, s.Writer, s.Reader = nil, nil, "", ""
		s.Down, s.Slow = inOneRegion(s.Down), inOneRegion(s.Slow)
	}
	if len(s.Slow) == 0 {
		s.SlowBy = 0
	}
	if s.Every != nil {
		s.Wait = 0
	}
	if s.Reads == NearestReads && s.Regions == nil && !s.ViaReplica {
		s.Reads = RandomReads
	}
	return s
}

func inOneRegion(groups []Replicas) []Replicas {
	if count := Total(groups); count > 0 {
		return []Replicas{{Count: count}}
	}
	return nil
}

// Total is the number of replicas in all groups.
func Total(groups []Replicas) (count int) {
	for _, group := range groups {
		count += group.Count
	}
	return count
}

// Strict reports whether, with every replica up, every set of replicas that can
// commit a write meets every set that can answer a read.
func (s Store) Strict() bool {
	s = Complete(s)
	s.Down = nil
	return NewCluster(s).Overlap(Writing(s), Reading(s))
}

// PaperRules reports whether s leaves every setting but the write law as the paper has it.
func (s Store) PaperRules() bool { return PaperSettings.Cover(Simplest(s)) }

// PaperModel reports whether s has the paper's rules and the paper's law.
func (s Store) PaperModel() bool {
	_, exponential := s.Write.(delay.Exponential)
	return exponential && s.PaperRules()
}
