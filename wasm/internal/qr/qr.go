// Package qr draws a link as a QR code.
package qr

import (
	"fmt"
	"strings"

	"rsc.io/qr/coding"
)

const (
	// Capacity is the bytes in a code of version 25, the densest that a phone can
	// read from a projected slide.
	Capacity  = 1273
	quietZone = 4
)

// SVG is the code for text, black on white.
func SVG(text string) (string, error) {
	if len(text) > Capacity {
		return "", fmt.Errorf("this link is too long for a QR code: it has %d characters, and a phone can scan %d. "+
			"The link itself works, so send it or put it on a page", len(text), Capacity)
	}
	data, version := coding.String(text), coding.Version(coding.MinVersion)
	for data.Bits(version) > 8*version.DataBytes(coding.L) {
		version++
	}
	plan, err := coding.NewPlan(version, coding.L, 0)
	if err != nil {
		return "", err
	}
	code, err := plan.Encode(data)
	if err != nil {
		return "", err
	}
	var path strings.Builder
	for y := range code.Size {
		for x := range code.Size {
			if code.Black(x, y) {
				fmt.Fprintf(&path, "M%d %dh1v1h-1z", x+quietZone, y+quietZone)
			}
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]d %[1]d" shape-rendering="crispEdges">`+
		`<rect width="%[1]d" height="%[1]d" fill="#fff"/><path d="%s"/></svg>`, code.Size+2*quietZone, path.String()), nil
}
