package delay

// Constant is always Value. The zero Constant is an instant step.
type Constant struct{ Value float64 }

// CDF implements Law.
func (c Constant) CDF(x float64) float64 {
	if x < c.Value {
		return 0
	}
	return 1
}

// Survival implements Law.
func (c Constant) Survival(x float64) float64 { return 1 - c.CDF(x) }

// Density implements Law.
func (Constant) Density(float64) float64 { return 0 }

// Quantile implements Law.
func (c Constant) Quantile(float64) float64 { return c.Value }

// InverseSurvival implements Law.
func (c Constant) InverseSurvival(float64) float64 { return c.Value }

// Kinks implements Law.
func (c Constant) Kinks() []float64 { return []float64{c.Value} }

// TailIndex implements Law.
func (Constant) TailIndex() float64 { return lightTail }

// Fill implements Law. It takes nothing from the source.
func (c Constant) Fill(_ *Source, out []float64) {
	for i := range out {
		out[i] = c.Value
	}
}

func (c Constant) String() string { return spell(c) }

func (c Constant) describe() (string, []float64) { return "const", []float64{c.Value} }

func (c Constant) atoms() []Atom { return []Atom{{c.Value, 1}} }
