package delay

import (
	"fmt"
	"math"
	"strings"

	"quorumage/core/format"
)

// The limits of a law.
const (
	MinScale  = 1e-9 // the least time, other than 0, and the least rate
	MaxScale  = 1e9  // the greatest time or rate
	MaxParts  = 16   // of a mixture
	MinWeight = 1e-9 // of a part of a mixture
	MaxKnots  = 1000 // of a measured law
)

// Kind says how a parameter follows the unit of time.
type Kind int

// The kinds of parameter.
const (
	Time  Kind = iota // in units of time
	Rate              // per unit of time
	Shape             // a pure number
)

// Param is one parameter of a Family. A Min of 0 allows 0 itself and the
// values from MinScale on.
type Param struct {
	Name, Symbol      string // in plain words, and as in formulas
	Kind              Kind
	Min, Max, Default float64
}

// Family is a parametric law.
type Family struct {
	Key, Name string  // in a link, and in plain words
	Params    []Param // in link order

	usage string // the grammar, for error messages
	build func(values []float64) Law
}

// shift is the optional last parameter of several families.
func shift(initial float64) Param { return Param{"Fixed delay", "c", Time, 0, MaxScale, initial} }

// Families lists the parametric laws. The limits on shapes keep every finite
// moment, and every draw, within the range of a float64.
var Families = []Family{
	{
		"exp", "Shifted exponential",
		[]Param{{"Rate", "λ", Rate, MinScale, MaxScale, 0.5}, shift(1)},
		"exp:RATE[:SHIFT]", func(v []float64) Law { return Exponential{v[0], v[1]} },
	},
	{
		"pareto", "Pareto (heavy tail)",
		[]Param{{"Shortest delay", "m", Time, MinScale, MaxScale, 1}, {"Tail index", "α", Shape, 0.1, 1000, 2.5}},
		"pareto:MIN:ALPHA", func(v []float64) Law { return Pareto{v[0], v[1]} },
	},
	{
		"lognormal", "Lognormal",
		[]Param{{"Median", "m", Time, MinScale, MaxScale, 2}, {"Spread", "σ", Shape, 0.001, 10, 0.8}, shift(0)},
		"lognormal:MEDIAN:SIGMA[:SHIFT]", func(v []float64) Law { return Lognormal{v[0], v[1], v[2]} },
	},
	{
		"weibull", "Weibull",
		[]Param{{"Scale", "s", Time, MinScale, MaxScale, 2}, {"Shape", "k", Shape, 0.05, 1000, 1.5}, shift(0)},
		"weibull:SCALE:SHAPE[:SHIFT]", func(v []float64) Law { return Weibull{v[0], v[1], v[2]} },
	},
	{
		"gamma", "Gamma",
		[]Param{{"Shape", "k", Shape, 0.05, 10000, 3}, {"Rate", "λ", Rate, MinScale, MaxScale, 1}, shift(0)},
		"gamma:SHAPE:RATE[:SHIFT]", func(v []float64) Law { return Gamma{v[0], v[1], v[2]} },
	},
	{
		"uniform", "Uniform",
		[]Param{{"Shortest delay", "a", Time, 0, MaxScale, 1}, {"Longest delay", "b", Time, 0, MaxScale, 3}},
		"uniform:LO:HI", func(v []float64) Law { return Uniform{v[0], v[1]} },
	},
	{
		"const", "Constant",
		[]Param{{"Delay", "c", Time, 0, MaxScale, 1}},
		"const:VALUE", func(v []float64) Law { return Constant{v[0]} },
	},
}

// Make checks one value for each of Params and builds the law. A uniform law
// with equal ends is a Constant.
func (f Family) Make(values []float64) (Law, error) {
	if len(values) != len(f.Params) {
		return nil, f.countError(len(values))
	}
	checked := make([]float64, len(values))
	for i, param := range f.Params {
		if !param.allows(values[i]) {
			return nil, param.rangeError(f.Key, format.Exact(values[i]))
		}
		checked[i] = math.Abs(values[i]) // -0 is 0
	}
	law := f.build(checked)
	if u, ok := law.(Uniform); ok && u.Lo >= u.Hi {
		if u.Lo == u.Hi {
			return Constant{u.Lo}, nil
		}
		return nil, fmt.Errorf("the shortest delay of uniform is %s, above the longest, %s: put the smaller first",
			format.Exact(u.Lo), format.Exact(u.Hi))
	}
	return law, nil
}

// Describe is the inverse of Make. Mixtures and measured laws have no family.
func Describe(law Law) (f Family, values []float64, ok bool) {
	p, ok := law.(parametric)
	if !ok {
		return Family{}, nil, false
	}
	key, values := p.describe()
	f, ok = familyOf(key)
	return f, values, ok
}

// parametric is a law that belongs to a Family.
type parametric interface {
	describe() (key string, values []float64)
}

func familyOf(key string) (Family, bool) {
	for _, family := range Families {
		if family.Key == key {
			return family, true
		}
	}
	return Family{}, false
}

// spell writes a law as in a link, leaving out a shift of 0.
func spell(law parametric) string {
	text, values := law.describe()
	if family, _ := familyOf(text); family.shifted() && values[len(values)-1] == 0 {
		values = values[:len(values)-1]
	}
	for _, value := range values {
		text += ":" + format.Exact(value)
	}
	return text
}

func (f Family) shifted() bool { return f.Params[len(f.Params)-1].Name == shift(0).Name }

func (f Family) countError(count int) error {
	problem := "too few"
	if count > len(f.Params) {
		problem = "too many"
	}
	return fmt.Errorf("%s has %s numbers: write %s", f.Key, problem, f.usage)
}

func (p Param) allows(x float64) bool {
	return x >= p.Min && x <= p.Max && (x == 0 || x >= MinScale)
}

func (p Param) rangeError(owner, value string) error {
	allowed := "a number from " + format.Exact(max(p.Min, MinScale)) + " to " + format.Exact(p.Max)
	if p.Min == 0 {
		allowed = "0 or " + allowed
	}
	return fmt.Errorf("the %s of %s is %s: choose %s", strings.ToLower(p.Name), owner, value, allowed)
}
