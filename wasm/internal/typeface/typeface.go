// Package typeface holds the canvas's two Go fonts. They lack the hints, which the
// canvas does not use and which double a font's download. web/style/fonts/subset.sh
// makes them, and their licence is beside it.
package typeface

import _ "embed"

// Regular is the TrueType file of plain text.
//
//go:embed go-regular.ttf
var Regular []byte

// Medium is the TrueType file of bold text.
//
//go:embed go-medium.ttf
var Medium []byte
