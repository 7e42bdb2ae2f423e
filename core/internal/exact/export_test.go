package exact

// Refined makes the grids of an unused distribution finer by a factor.
func (d *Distribution) Refined(factor int) *Distribution {
	d.cells *= factor
	return d
}
