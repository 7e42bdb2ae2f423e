package delay

// Uniform is spread evenly from Lo to Hi, where Lo < Hi.
type Uniform struct{ Lo, Hi float64 }

// CDF implements Law.
func (u Uniform) CDF(x float64) float64 { return max(0, min(1, (x-u.Lo)/(u.Hi-u.Lo))) }

// Survival implements Law.
func (u Uniform) Survival(x float64) float64 { return max(0, min(1, (u.Hi-x)/(u.Hi-u.Lo))) }

// Density implements Law.
func (u Uniform) Density(x float64) float64 {
	if x < u.Lo || x > u.Hi {
		return 0
	}
	return 1 / (u.Hi - u.Lo)
}

// Quantile implements Law.
func (u Uniform) Quantile(p float64) float64 { return between(u.Lo, u.Hi, p) }

// InverseSurvival implements Law.
func (u Uniform) InverseSurvival(s float64) float64 { return between(u.Hi, u.Lo, s) }

// between goes the given share of the way from a to b, and is exact at both ends.
func between(a, b, share float64) float64 {
	if share == 1 {
		return b
	}
	return a + share*(b-a)
}

// Kinks implements Law.
func (u Uniform) Kinks() []float64 { return []float64{u.Lo, u.Hi} }

// TailIndex implements Law.
func (Uniform) TailIndex() float64 { return lightTail }

// Fill implements Law.
func (u Uniform) Fill(src *Source, out []float64) {
	src.FillUniform(out)
	for i, p := range out {
		out[i] = u.Quantile(p)
	}
}

func (u Uniform) String() string { return spell(u) }

func (u Uniform) describe() (string, []float64) { return "uniform", []float64{u.Lo, u.Hi} }
